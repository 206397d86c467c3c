"""Read delimited text line by line: for headers, and for files that DuckDB's strict reader refuses.

DuckDB can skip bad rows itself, but one stray quote then swallows the good rows after it.
"""

import csv
from collections import deque
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import islice
from pathlib import Path
from typing import Self

from arpent.inputs import InputError, UnknownLayoutError, limits, sample
from arpent.inputs.headings import heading_key
from arpent.inputs.layouts import recognise
from arpent.inputs.matching import Layout, Match
from arpent.inputs.odd_rows import is_header, is_total_label
from arpent.inputs.streams import read_lines

_DELIMITERS = ",;\t|"
_LINES_SEARCHED_FOR_A_HEADER = 30
_MAX_LINES_IN_A_RECORD = 500
_MAX_LINES_READ_AGAIN = 1_000_000

csv.field_size_limit(max(csv.field_size_limit(), limits.MAX_ROW_BYTES))


@dataclass(frozen=True)
class Header:
    layout: Layout
    # As the file has them.
    headings: list[str]
    delimiter: str = ","
    # From the top of the file, with any title.
    line_count: int = 1
    # R numbers its rows in a column that has no place in the header. `headings` gives it one.
    has_row_names: bool = False

    @property
    def is_plain(self) -> bool:
        return self.line_count == 1 and not self.has_row_names and self.delimiter != " "

    @cached_property
    def names(self) -> list[str]:
        return tidy_names(self.headings)

    @cached_property
    def match(self) -> Match:
        return self.layout.match(self.names)


def tidy_names(names: Sequence[str]) -> list[str]:
    return [" ".join(name.lower().split()) for name in names]


def find_header(path: Path, layouts: Sequence[Layout]) -> Header:
    """The first line that has a layout, or the error of the line that comes nearest to one."""
    first_lines = islice(read_lines(path), _LINES_SEARCHED_FOR_A_HEADER)
    lines = [line[: limits.MAX_HEADER_LENGTH] for line in first_lines]
    errors = []
    for position, line in enumerate(lines):
        if not line.strip(_DELIMITERS + " \n"):
            continue
        delimiter = _delimiter(line)
        # A heading may run over two lines of its cell.
        reader = csv.reader(lines[position:], delimiter=delimiter, skipinitialspace=True)
        headings = next(reader)
        names, line_count = tidy_names(headings), position + reader.line_num
        try:
            layout = recognise(names, layouts)
        except InputError as error:
            resemblance = max(known.match(names).resemblance for known in layouts)
            errors.append((-resemblance, position, error))
            continue
        limits.check_header(len(line))
        # A spreadsheet may write a separator for each of its 16,384 columns.
        while len(headings) > limits.MAX_COLUMNS and not headings[-1].strip():
            headings.pop()
        limits.check_columns(len(headings))
        header = Header(layout, headings, delimiter, line_count)
        if _start_with_row_names(list(reader), len(headings)):
            header = replace(header, headings=["", *headings], has_row_names=True)
        rows = filter(None, islice(read_records(path, header), sample.MAX_ROWS))
        return replace(header, layout=recognise(header.names, layouts, rows))
    raise min(errors)[-1] if errors else UnknownLayoutError("the file is empty")


def _delimiter(line: str) -> str:
    delimiter = max(_DELIMITERS, key=line.count)
    # R's `write.table` puts a space between quoted headings.
    return " " if line.count('" "') > line.count(delimiter) else delimiter


def _start_with_row_names(records: Sequence[Sequence[str]], width: int) -> bool:
    # The last may be cut short, as only the first lines are read.
    rows = [record for record in records[:-1] or records if record]
    return any(row[-1].strip() for row in rows) and all(
        len(row) == width + 1 and row[0].isdigit() for row in rows
    )


def read_records(path: Path, header: Header) -> Iterator[list[str] | None]:
    """The fields of each record that is not blank, or None for a line that starts no record.

    Under a repeated header, they are put in the order of the first.
    """
    lines = islice(read_lines(path), header.line_count, None)
    delimiter, headings = header.delimiter, set(filter(None, header.headings))
    page = _Page.under(header.names, header)
    ahead: deque[str] = deque()
    # Lines that were read in search of a closing quote, less those that are done with.
    reread = 0
    while True:
        ahead.extend(islice(lines, 0 if ahead else 1))
        if not ahead:
            return
        fields, line_count = _split(ahead, lines, delimiter)
        is_blank = not ahead[0].strip(delimiter + ' "\t\n\x1a') and not "".join(fields[1:]).strip()
        record = page.record(fields)
        if not headings.isdisjoint(fields) and is_header(fields, header.match):
            page = _Page.under([""] * header.has_row_names + tidy_names(fields), header)
            record = list(header.headings)
        reread += -line_count if record else line_count - 1
        if reread > _MAX_LINES_READ_AGAIN:
            raise InputError("the file is damaged (too many of its quotes are never closed)")
        for _ in range(line_count if record else 1):
            ahead.popleft()
        if not is_blank:
            yield record


@dataclass(frozen=True)
class _Page:
    """The rows under one header."""

    width: int
    # A row may stop short of the columns that have no heading.
    named_width: int
    # For each column of the first header, its place in this one. None if they are the same.
    order: list[int | None] | None
    is_readable: bool

    @classmethod
    def under(cls, names: Sequence[str], first: Header) -> Self:
        named_width = max(position + 1 for position, name in enumerate(names) if name)
        if names == first.names:
            return cls(len(names), named_width, None, is_readable=True)
        match = first.layout.match(names)
        by_key = {heading_key(name): position for position, name in enumerate(names)}
        order = [by_key.get(heading_key(name)) for name in first.names]
        for column, position in first.match.positions.items():
            order[position] = match.positions.get(column)
        # The copy has no room for a column that the first header lacks.
        is_readable = not match.missing and match.positions.keys() <= first.match.positions.keys()
        return cls(len(names), named_width, order, is_readable)

    def record(self, fields: list[str]) -> list[str] | None:
        is_short = len(fields) < self.named_width and not is_total_label("".join(fields[:1]))
        if is_short or "".join(fields[self.width :]).strip() or not self.is_readable:
            return None
        cells = fields[: self.width] + [""] * (self.width - len(fields))
        return ["" if at is None else cells[at] for at in self.order] if self.order else cells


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
        return (plain_fields, 1) if delimiter in "|\t" else ([], reader.line_num)


def _look_ahead(ahead: deque[str], lines: Iterator[str]) -> Iterator[str]:
    """The lines from the start of `ahead`, which keeps them in case they are no record."""
    for position in range(_MAX_LINES_IN_A_RECORD):
        ahead.extend(islice(lines, 0 if position < len(ahead) else 1))
        if position == len(ahead):
            return
        yield ahead[position]
