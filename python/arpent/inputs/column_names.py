"""The setting `column_names`, by which the user says what a heading is, or to ignore it."""

import json
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from arpent.inputs import InputError
from arpent.inputs.headings import heading_key
from arpent.inputs.layouts import LAYOUTS
from arpent.inputs.matching import IGNORE, Layout


def layouts_with(setting: str | None) -> Mapping[str, Sequence[Layout]]:
    """The layouts of each input, knowing the user's headings. `setting` is in JSON."""
    given = json.loads(setting or "{}")
    if not isinstance(given, dict):
        raise InputError("give a mapping from each heading to its column")
    names: dict[str, dict[str, str]] = {name: {} for name in LAYOUTS}
    # What is said of one input comes last, and so wins.
    for input_name, heading, column in sorted(_entries(given), key=lambda entry: bool(entry[0])):
        inputs = [input_name] if input_name else list(LAYOUTS)
        _check(heading, column, [layout for name in inputs for layout in LAYOUTS[name]])
        for name in inputs:
            names[name][heading_key(heading)] = column
    return {
        name: [replace(layout, user_names=names[name]) for layout in layouts]
        for name, layouts in LAYOUTS.items()
    }


def _entries(given: Mapping[str, object]) -> Iterator[tuple[str | None, str, str]]:
    """Each input, heading and column. A heading is for all inputs, unless as `subjects:Date`."""
    for key, value in given.items():
        column = str(value or IGNORE).strip().lower()
        input_name, colon, heading = key.partition(":")
        yield (
            (input_name, heading, column)
            if colon and input_name in LAYOUTS
            else (None, key, column)
        )


def _check(heading: str, column: str, layouts: Sequence[Layout]) -> None:
    if not heading_key(heading):
        raise InputError(f"the heading {heading!r} has no letter or digit: rename its column")
    if column != IGNORE and not any(layout.columns_named(column) for layout in layouts):
        raise InputError(
            f"{heading!r} cannot be read as {column!r}: give a column such as price, or ignore"
        )
