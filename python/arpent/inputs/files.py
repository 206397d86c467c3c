"""Copy one table, in a single pass, to Parquet: the columns of its layout, as text."""

import glob
from bisect import bisect
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass
from itertools import islice
from pathlib import Path
from uuid import uuid4

import duckdb
import pyarrow as pa
from duckdb import (
    ColumnExpression,
    ConstantExpression,
    DuckDBPyConnection,
    DuckDBPyRelation,
    StarExpression,
)

from arpent.inputs import InputError, delimited, limits, sample, streams
from arpent.inputs.cells import conform
from arpent.inputs.coordinates import with_degrees
from arpent.inputs.delimited import Header
from arpent.inputs.headings import is_unneeded
from arpent.inputs.layouts import DVF_PLUS, recognise
from arpent.inputs.matching import Layout
from arpent.inputs.odd_rows import HEADER, OddRows

_BATCH_ROWS = 50_000


@dataclass(frozen=True)
class InputFile:
    copy_path: str
    layout: str
    # "parquet" (or a table), "csv" (DuckDB's own reader) or "untidy_csv" (line by line).
    reader: str
    read_columns: list[str]
    # Those under another heading than their name, as "prix = price".
    renamed_columns: list[str]
    ignored_columns: list[str]
    # Those of the ignored columns that are no usual part of a public file.
    unknown_columns: list[str]
    doubts: list[str]
    has_usual_headings: bool
    rows_read: int
    page_count: int
    # The `row_number` and `reason` of each row of totals or units. They count among those read.
    set_aside_rows: list[dict[str, int | str]]


class _UntidyError(Exception):
    """A file that DuckDB read, but that has rows to look at one by one."""


def copy_table(
    session: DuckDBPyConnection, path: Path, layouts: Sequence[Layout], folder: str
) -> InputFile:
    start = streams.first_bytes(path)
    if start.startswith(b"PAR1"):
        rows = session.read_parquet(literal(path), hive_partitioning=False)
        limits.check_size(rows)
        return copy_typed_rows(session, rows, layouts, folder)
    header = delimited.find_header(path, layouts)
    if header.is_plain and not streams.wide_encoding(start):
        try:
            return _write(session, _scan(session, path, header), header, "csv", folder)
        except (duckdb.InvalidInputException, _UntidyError):
            pass
    return _write(
        session, session.from_arrow(_read_untidy(path, header)), header, "untidy_csv", folder
    )


def copy_typed_rows(
    session: DuckDBPyConnection, rows: DuckDBPyRelation, layouts: Sequence[Layout], folder: str
) -> InputFile:
    names = delimited.tidy_names(rows.columns)
    first_rows = _filled_rows(rows.limit(sample.MAX_ROWS), read=()).select("* exclude is_malformed")
    header = Header(recognise(names, layouts, first_rows.fetchall()), rows.columns)
    read = header.match.positions.values()
    return _write(session, _filled_rows(rows, read), header, "parquet", folder)


def literal(path: Path) -> str:
    """DuckDB reads every path as a glob."""
    return glob.escape(str(path.resolve()))


def _filled_rows(rows: DuckDBPyRelation, read: Collection[int]) -> DuckDBPyRelation:
    """Columns go by position, so that no heading is ever read as SQL."""
    fields = [
        # A fourth decimal, so that 312.125 cannot pass for thousands.
        rf"regexp_replace(#{n + 1}::varchar, '\.\d{{3}}$', '\00') as field_{n}"
        if n in read and kind.id in ("decimal", "double", "float")
        else f"#{n + 1}::varchar as field_{n}"
        for n, kind in enumerate(rows.types)
    ]
    filled = rows.select(", ".join(fields)).filter("concat(*columns(*)) != ''")
    return filled.select("*, false as is_malformed")


def _scan(session: DuckDBPyConnection, path: Path, header: Header) -> DuckDBPyRelation:
    return session.read_csv(
        literal(path),
        auto_detect=False,
        columns={f"field_{position}": "varchar" for position in range(len(header.names))},
        header=True,
        sep=header.delimiter,
        quotechar='"',
        escapechar='"',
        compression="none",
        hive_partitioning=False,
    ).select("*, false as is_malformed")


def _read_untidy(path: Path, header: Header) -> pa.Table:
    width = len(header.names)
    fields = [(f"field_{position}", pa.string()) for position in range(width)]
    schema = pa.schema([*fields, ("is_malformed", pa.bool_())])
    malformed = [*[None] * width, True]

    def batches() -> Iterator[pa.RecordBatch]:
        records = delimited.read_records(path, header)
        while chunk := list(islice(records, _BATCH_ROWS)):
            rows = ([*record, False] if record else malformed for record in chunk)
            yield pa.record_batch(list(zip(*rows, strict=True)), schema=schema)

    return pa.Table.from_batches(batches(), schema)


def _write(
    session: DuckDBPyConnection, rows: DuckDBPyRelation, header: Header, reader: str, folder: str
) -> InputFile:
    """`rows` has the file's columns in header order, then `is_malformed`."""
    layout, match = header.layout, header.match
    sources = {column: rows.columns[position] for column, position in match.positions.items()}
    others = _other_columns(rows, header) if layout.keeps_other_columns else None
    odd_rows = OddRows(match, rows.columns)
    copy = f"{folder}/{layout.name}-{uuid4().hex}.parquet"
    conform(rows, sources, layout, others, odd_rows).write_parquet(copy, use_tmp_file=False)

    ((row_count,),) = _numbered(session, copy).count("*").fetchall()
    suspects = _numbered(session, copy).filter("odd_row is not null")
    empty_rows = _count_empty_rows(suspects, header)
    texts = dict(suspects.select("row_number, odd_row").fetchall())
    kinds = odd_rows.kinds(texts, _numbered(session, copy), row_count)
    headers = sorted(number for number, kind in kinds.items() if kind == HEADER)
    is_in_order = all(odd_rows.is_in_order(texts[number]) for number in headers)
    if reader == "csv" and (empty_rows or not is_in_order):
        Path(copy).unlink()
        raise _UntidyError
    if headers:
        _turn_into_pages(session, copy, headers)
    if layout.name == DVF_PLUS.name:
        _turn_into_degrees(session, copy)
    return InputFile(
        copy,
        layout.name,
        reader,
        read_columns=list(match.chosen),
        renamed_columns=match.renamed,
        ignored_columns=match.ignored,
        unknown_columns=[name for name in match.ignored if not is_unneeded(name)],
        doubts=list(match.doubts()),
        has_usual_headings=match.has_usual_headings,
        rows_read=row_count - len(headers),
        page_count=len(headers) + 1,
        set_aside_rows=[
            {"row_number": number - bisect(headers, number), "reason": kind}
            for number, kind in sorted(kinds.items())
            if kind != HEADER
        ],
    )


def _numbered(session: DuckDBPyConnection, copy: str) -> DuckDBPyRelation:
    rows = session.read_parquet(literal(Path(copy)), hive_partitioning=False, file_row_number=True)
    return rows.select("* exclude (file_row_number), file_row_number + 1 as row_number")


def _count_empty_rows(suspects: DuckDBPyRelation, header: Header) -> int:
    """It raises if a value is too long."""
    columns = header.match.chosen
    summary = "count(*) filter (concat(*columns(*)) = ''), max(strlen(columns(*)))"
    ((empty_rows, *lengths),) = suspects.select(*columns).aggregate(summary).fetchall()
    for found, length in zip(columns.values(), lengths, strict=True):
        if (length or 0) > limits.MAX_FIELD_BYTES:
            raise InputError(
                f"column {header.names[found.position]} has a value of {length:,} bytes, "
                f"over the limit of {limits.MAX_FIELD_BYTES:,}"
            )
    return int(empty_rows)


def _turn_into_pages(session: DuckDBPyConnection, copy: str, headers: Sequence[int]) -> None:
    """Drop the rows of these numbers, and start a new `page` after each."""
    is_header = ColumnExpression("row_number").isin(*map(ConstantExpression, headers))
    rows = _numbered(session, copy).select(StarExpression(), is_header.alias("is_header"))
    paged = rows.select(
        "* replace (1 + sum(is_header::integer) over (rows unbounded preceding)::integer as page)"
    )
    records = paged.filter("not is_header").select("* exclude (row_number, is_header)")
    records.write_parquet(f"{copy}.paged", use_tmp_file=False)
    Path(f"{copy}.paged").replace(copy)


def _other_columns(rows: DuckDBPyRelation, header: Header) -> dict[str, str]:
    """The source of each column to hand back, under a heading that no other has.

    One that is read under a borrowed heading is among them: the user may keep it for other ends.
    """
    read = {
        found.position
        for column, found in header.match.chosen.items()
        if found.is_usual and column not in header.layout.shared
    }
    others: dict[str, str] = {}
    unnamed = [rows.columns[at] for at, given in enumerate(header.headings) if not given.strip()]
    greatest = rows.select(*unnamed).aggregate("max(columns(*))").fetchall()[0] if unnamed else ()
    void = {source for source, text in zip(unnamed, greatest, strict=True) if not text}
    for position, given in enumerate(header.headings):
        source = rows.columns[position]
        if position in read or source in void:
            continue
        heading = stem = given if given.strip() else f"column {position + 1}"
        copies = 1
        while heading in others or (heading != given and heading in header.headings):
            copies += 1
            heading = f"{stem} ({copies})"
        others[heading] = source
    return others


def _turn_into_degrees(session: DuckDBPyConnection, copy: str) -> None:
    deeds = session.read_parquet(literal(Path(copy)), hive_partitioning=False).to_arrow_table()
    session.from_arrow(with_degrees(deeds)).write_parquet(copy)
