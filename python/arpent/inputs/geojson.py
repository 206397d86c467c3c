"""Write the features of a GeoJSON file as a CSV file."""

import csv
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import ijson
from shapely.errors import ShapelyError
from shapely.geometry import shape

from arpent.inputs import InputError
from arpent.inputs.cells import as_text
from arpent.inputs.streams import open_text


def is_json(path: Path) -> bool:
    with open_text(path) as file:
        return "".join(file.read(512).split()).startswith(('{"', "[{"))


def write_features(path: Path, table: Path) -> Path:
    """One row a feature: its properties, and the centre of its geometry."""
    try:
        names = {name: None for found in _items(path, "features.item.properties") for name in found}
        if not names:
            raise InputError("the file is JSON, but holds no GeoJSON feature with properties")
        with table.open("w", encoding="utf-8", newline="") as file:
            centre = [
                axis for axis in ("longitude", "latitude") if axis not in map(str.lower, names)
            ]
            writer = csv.DictWriter(file, [*names, *centre], extrasaction="ignore")
            writer.writeheader()
            writer.writerows(map(_row, _items(path, "features.item")))
    except (ijson.JSONError, UnicodeError) as error:
        raise InputError("the file is damaged (its JSON is cut short or not valid)") from error
    return table


def _items(path: Path, prefix: str) -> Iterator[dict[str, Any]]:
    with open_text(path) as file:
        chunks = (chunk.encode() for chunk in iter(lambda: file.read(1 << 16), ""))
        for item in ijson.items(ijson.from_iter(chunks), prefix, use_float=True):
            yield item if isinstance(item, dict) else {}


def _row(feature: dict[str, Any]) -> dict[str, Any]:
    given = feature.get("properties")
    properties = {name: as_text(given[name]) for name in given} if isinstance(given, dict) else {}
    try:
        centre = shape(feature["geometry"]).centroid
        return {"longitude": round(centre.x, 6), "latitude": round(centre.y, 6)} | properties
    except (ShapelyError, AttributeError, LookupError, TypeError, ValueError):
        # A sale with no outline, or a broken one, is still a sale.
        return properties
