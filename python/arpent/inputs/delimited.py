"""Read delimited text line by line: for headers, and for files that DuckDB's strict reader refuses.

DuckDB can skip bad rows itself, but one stray quote then swallows the good rows after it.
"""

import csv
from collections import deque
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import islice
from pathlib import Path

from arpent.inputs import InputError, UnknownLayoutError, limits
from arpent.inputs.layouts import Layout, recognise
from arpent.inputs.streams import read_lines

_DELIMITERS = ",;\t|"
_LINES_SEARCHED_FOR_A_HEADER = 30
_MAX_HEADER_LENGTH = 100_000
_MAX_LINES_IN_A_RECORD = 500

csv.field_size_limit(max(csv.field_size_limit(), limits.MAX_ROW_BYTES))


@dataclass(frozen=True)
class Header:
    layout: Layout
    # As the file has them.
    headings: list[str]
    delimiter: str = ","
    # From the top of the file, with any title.
    line_count: int = 1

    @property
    def names(self) -> list[str]:
        return tidy_names(self.headings)


def tidy_names(names: Sequence[str]) -> list[str]:
    return [" ".join(name.lower().split()) for name in names]


def find_header(path: Path, layouts: Sequence[Layout]) -> Header:
    """The first line that has a layout, or the error of the line that comes nearest to one."""
    first_lines = islice(read_lines(path), _LINES_SEARCHED_FOR_A_HEADER)
    lines = [line[:_MAX_HEADER_LENGTH] for line in first_lines]
    errors = []
    for position, line in enumerate(lines):
        if not line.strip(_DELIMITERS + " \n"):
            continue
        delimiter = max(_DELIMITERS, key=line.count)
        # A heading may run over two lines of its cell.
        reader = csv.reader(lines[position:], delimiter=delimiter, skipinitialspace=True)
        headings = next(reader)
        names = tidy_names(headings)
        try:
            layout = recognise(names, layouts)
            return Header(layout, headings, delimiter, position + reader.line_num)
        except InputError as error:
            errors.append((-max(known.resemblance(names) for known in layouts), position, error))
    raise min(errors)[-1] if errors else UnknownLayoutError("the file is empty")


def read_records(path: Path, header: Header) -> Iterator[list[str] | None]:
    """The fields of each record that is not blank, or None for a line that starts no record."""
    lines = islice(read_lines(path), header.line_count, None)
    width, delimiter = len(header.names), header.delimiter
    named_width = max(position + 1 for position, name in enumerate(header.names) if name)
    ahead: deque[str] = deque()
    while True:
        ahead.extend(islice(lines, 0 if ahead else 1))
        if not ahead:
            return
        fields, line_count = _split(ahead, lines, delimiter)
        is_whole = len(fields) >= named_width and not "".join(fields[width:]).strip()
        is_blank = not ahead[0].strip(delimiter + ' "\t\n\x1a') and not "".join(fields[1:]).strip()
        for _ in range(line_count if is_whole else 1):
            ahead.popleft()
        if not is_blank:
            yield fields[:width] + [""] * (width - len(fields)) if is_whole else None


def _split(ahead: deque[str], lines: Iterator[str], delimiter: str) -> tuple[list[str], int]:
    """The fields of the record that starts `ahead`, and its number of lines."""
    plain_fields = ahead[0].removesuffix("\n").split(delimiter)
    if '"' not in ahead[0]:
        return plain_fields, 1
    reader = csv.reader(
        _look_ahead(ahead, lines), delimiter=delimiter, strict=True, skipinitialspace=True
    )
    try:
        return next(reader), reader.line_num
    except csv.Error:
        # Files with these delimiters often quote nothing: the mark is then part of a name.
        return plain_fields if delimiter in "|\t" else [], 1


def _look_ahead(ahead: deque[str], lines: Iterator[str]) -> Iterator[str]:
    """The lines from the start of `ahead`, which keeps them in case they are no record."""
    for position in range(_MAX_LINES_IN_A_RECORD):
        ahead.extend(islice(lines, 0 if position < len(ahead) else 1))
        if position == len(ahead):
            return
        yield ahead[position]
