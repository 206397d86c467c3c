"""Write the features of a GeoJSON file, or the records of other JSON, as a CSV file."""

import csv
import re
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

import ijson
from shapely.errors import ShapelyError
from shapely.geometry import shape

from arpent.inputs import InputError, limits
from arpent.inputs.cells import as_text
from arpent.inputs.json_records import Record, find_records
from arpent.inputs.layouts import COMMUNE_CENTRES
from arpent.inputs.streams import open_text

# Where a feature and a record of Opendatasoft put their own fields.
_ENVELOPES = ("properties", "fields")
_AXES = ("longitude", "latitude")


def is_json(path: Path) -> bool:
    with open_text(path) as file:
        return bool(re.match(r'\{["}]|\[[\[\]{]', "".join(file.read(512).split())))


def write_records(path: Path, table: Path) -> Path:
    """One row a record. That of a feature has its properties, and the centre of its geometry.

    An empty list of records gives an empty file.
    """
    try:
        records = find_records(path)
        if not records:
            table.touch()
            return table
        names: dict[str, None] = {}
        has_geometry, size = False, path.stat().st_size
        for count, record in enumerate(records(), 1):
            names |= dict.fromkeys(_fields(record))
            has_geometry |= "geometry" in record
            limits.check_columns(len(names))
            limits.check_unpacked_size(count * len(names), size)
        if not names:
            raise InputError(
                "the file is JSON, but holds no list of records, "
                "and no GeoJSON feature with properties"
            )
        given = COMMUNE_CENTRES.positions([name.lower() for name in names])
        axes = [axis for axis in _AXES if has_geometry and axis not in given]
        with table.open("w", encoding="utf-8", newline="") as file:
            writer = csv.DictWriter(file, [*names, *axes], extrasaction="ignore")
            writer.writeheader()
            for record in records():
                writer.writerow((_centre(record) if axes else {}) | _fields(record))
    except (ijson.JSONError, UnicodeError) as error:
        raise InputError("the file is damaged (its JSON is cut short or not valid)") from error
    return table


def _fields(record: Record) -> Record:
    for envelope in _ENVELOPES:
        if isinstance(record.get(envelope), dict):
            return {name: as_text(value) for name, value in record[envelope].items()}
    return {} if record.get("type") == "Feature" else dict(_flattened(record))


def _flattened(record: Record, prefix: str = "") -> Iterator[tuple[str, object]]:
    """As pandas names nested fields: `location.city`."""
    for name, value in record.items():
        if isinstance(value, dict) and not prefix and name != "geometry":
            yield from _flattened(value, f"{name}.")
        elif _is_list_of_attributes(value):
            for pair in value:
                yield f"{name}.{pair['key']}", as_text(pair.get("value_label", pair.get("value")))
        else:
            is_single = isinstance(value, list) and len(value) == 1
            yield prefix + name, as_text(value[0] if is_single else value)


def _is_list_of_attributes(value: object) -> bool:
    """Some listing sites give a home's facts as `[{"key": "rooms", "value": "3"}]`."""
    return isinstance(value, list) and all(isinstance(v, dict) and "key" in v for v in value)


def _centre(feature: Record) -> Record:
    # A sale with no outline, or a broken one, is still a sale.
    with suppress(ShapelyError, AttributeError, LookupError, TypeError, ValueError):
        centre = shape(feature["geometry"]).centroid
        return {"longitude": round(centre.x, 6), "latitude": round(centre.y, 6)}
    return {}
