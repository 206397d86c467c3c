"""Find the records of a JSON file, wherever a web service or pandas puts them."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator
from functools import partial
from itertools import islice
from pathlib import Path
from typing import Any

import ijson

from arpent.inputs import limits
from arpent.inputs.json_text import JsonText
from arpent.inputs.layouts import PRICED_HOMES

Record = dict[str, Any]

# Places are as ijson names them. These hold the records of an answer, or of a list of answers.
_TOP = ""
_ANSWERS = {
    f"{page}{key}.item" for page in ("", "item.") for key in ("resultats", "results", "records")
}
# An advert may have `features` too, so in a list they count only for a FeatureCollection.
_FEATURES = {"type": "features.item", "item.type": "item.features.item"}
# Those of a home to value.
_FEWEST_FIELDS = 3


def find_records(path: Path) -> Callable[[], Iterator[Record]] | None:
    """What reads them, as often as it is called. None if their list is there, and empty."""
    place = _place_of_records(path)
    if place == _TOP or next(_objects(path, place), None) is not None:
        return partial(_records, path, place)
    return None


def _place_of_records(path: Path) -> str:
    """A usual list, else the top if it has a record a line, else the likeliest list of objects."""
    objects: Counter[str] = Counter()
    fields: dict[str, set[str]] = defaultdict(set)
    is_list = False
    text = JsonText(path)
    for place, event, value in ijson.parse(ijson.from_iter(text), multiple_values=True):
        if event == "start_array":
            is_list |= place == _TOP
            if f"{place}.item" in _ANSWERS:
                return f"{place}.item"
        elif event == "map_key" and place in objects and len(fields[place]) < limits.MAX_COLUMNS:
            fields[place].add(value)
        elif value == "FeatureCollection" and place in _FEATURES:
            return _FEATURES[place]
        elif event == "start_map" and (place == _TOP or place.endswith("item")):
            text.start_record()
            objects[place] += 1
            is_repeated = place in (_TOP, "item") and objects[place] > 1
            if is_repeated or place in ("features.item", "data.item"):
                return str(place)
    if is_list:
        return "item"
    longest = (place for place, _ in objects.most_common() if place.count("item") == 1)
    if place := next(longest, None):
        # A lone record may list its photos, which say less of a home than it does.
        return _TOP if _known_headings(fields[_TOP]) > _known_headings(fields[place]) else place
    return _TOP


def _objects(path: Path, place: str) -> Iterator[Record]:
    text = JsonText(path)
    for item in ijson.items(ijson.from_iter(text), place, use_float=True, multiple_values=True):
        text.start_record()
        yield item if isinstance(item, dict) else {}


def _records(path: Path, place: str) -> Iterator[Record]:
    if place == _TOP and len(first := list(islice(_objects(path, place), 2))) == 1:
        return iter(_rows_of(first[0]))
    return _objects(path, place)


def _rows_of(whole: Record) -> list[Record]:
    """Those of a table that pandas wrote as one object. Any other object is a record."""
    names, rows = whole.get("columns"), whole.get("data")
    if isinstance(names, list) and isinstance(rows, list):
        lists = (row if isinstance(row, list) else [] for row in rows)
        return [dict(zip(map(str, names), row, strict=False)) for row in lists]
    if not all(isinstance(part, dict | list) for part in whole.values()):
        return [whole] if len(whole) >= _FEWEST_FIELDS else []
    parts = {
        key: part if isinstance(part, dict) else {str(n): cell for n, cell in enumerate(part)}
        for key, part in whole.items()
    }
    if _known_headings(next(iter(parts.values()), {})) > _known_headings(parts):
        return list(parts.values())
    by_index: dict[str, Record] = defaultdict(dict)
    for name, column in parts.items():
        for index, cell in column.items():
            by_index[index][name] = cell
    return list(by_index.values())


def _known_headings(names: Iterable[str]) -> int:
    return len(PRICED_HOMES.positions(list(islice(names, limits.MAX_COLUMNS))))
