"""Copy one table, in a single pass, to Parquet: the columns of its layout, as text."""

import glob
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass
from itertools import islice
from pathlib import Path
from uuid import uuid4

import duckdb
import pyarrow as pa
from duckdb import DuckDBPyConnection, DuckDBPyRelation

from arpent.inputs import InputError, delimited, limits, streams
from arpent.inputs.cells import conform
from arpent.inputs.coordinates import with_degrees
from arpent.inputs.delimited import Header
from arpent.inputs.layouts import DVF_PLUS, Layout, recognise

_BATCH_ROWS = 50_000


@dataclass(frozen=True)
class InputFile:
    copy_path: str
    layout: str
    # "parquet" (or a table), "csv" (DuckDB's own reader) or "untidy_csv" (line by line).
    reader: str
    read_columns: list[str]
    ignored_columns: list[str]
    rows_read: int


class _UntidyError(Exception):
    """A file that DuckDB read, but that has rows to look at one by one."""


def copy_table(
    session: DuckDBPyConnection, path: Path, layouts: Sequence[Layout], folder: str
) -> InputFile:
    start = streams.first_bytes(path)
    if start.startswith(b"PAR1"):
        rows = session.read_parquet(literal(path), hive_partitioning=False)
        return copy_typed_rows(session, rows, layouts, folder)
    header = delimited.find_header(path, layouts)
    if header.line_count == 1 and not streams.wide_encoding(start):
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
    header = Header(recognise(delimited.tidy_names(rows.columns), layouts), rows.columns)
    read = header.layout.positions(header.names).values()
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
    positions = header.layout.positions(header.names)
    sources = {column: rows.columns[position] for column, position in positions.items()}
    read = set(positions.values())
    taken = {place for column, place in positions.items() if column not in header.layout.shared}
    others = _other_columns(rows, header, taken) if header.layout.keeps_other_columns else None
    copy = f"{folder}/{header.layout.name}-{uuid4().hex}.parquet"
    conform(rows, sources, header.layout, others).write_parquet(copy, use_tmp_file=False)

    columns = [column for column in header.layout.columns if column in positions]
    written = session.read_parquet(literal(Path(copy)), hive_partitioning=False).select(*columns)
    ((row_count, empty_rows, *lengths),) = written.aggregate(
        "count(*), count_if(concat(*columns(*)) = ''), max(strlen(columns(*)))"
    ).fetchall()
    if empty_rows and reader == "csv":
        Path(copy).unlink()
        raise _UntidyError
    for column, length in zip(columns, lengths, strict=True):
        if (length or 0) > limits.MAX_FIELD_BYTES:
            raise InputError(
                f"column {header.names[positions[column]]} has a value of {length:,} bytes, "
                f"over the limit of {limits.MAX_FIELD_BYTES:,}"
            )
    if header.layout is DVF_PLUS:
        _turn_into_degrees(session, copy)
    ignored = [name for position, name in enumerate(header.names) if name and position not in read]
    return InputFile(copy, header.layout.name, reader, columns, ignored, row_count)


def _other_columns(rows: DuckDBPyRelation, header: Header, read: Collection[int]) -> dict[str, str]:
    """The source of each column that is not read, under a heading that no other has."""
    others: dict[str, str] = {}
    for position, given in enumerate(header.headings):
        source = rows.columns[position]
        is_void = not given.strip() and not rows.filter(f"{source} != ''").limit(1).fetchall()
        if position in read or is_void:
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
