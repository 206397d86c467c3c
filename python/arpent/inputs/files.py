"""One input file: what it is, and its rows as text."""

import glob
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import islice
from pathlib import Path

import duckdb
import pyarrow as pa
from duckdb import DuckDBPyConnection, DuckDBPyRelation

from arpent.inputs import InputError, UnknownLayoutError, delimited
from arpent.inputs.layouts import Layout, normalise, recognise

_LINES_SEARCHED_FOR_A_HEADER = 10
_BATCH_ROWS = 50_000


@dataclass(frozen=True)
class InputFile:
    path: str
    layout: str
    # "parquet", "csv" (DuckDB's own reader) or "untidy_csv" (line by line).
    reader: str
    header: list[str]
    delimiter: str = ","
    lines_above_header: int = 0
    rows_read: int = 0


def inspect(session: DuckDBPyConnection, path: Path, layouts: Sequence[Layout]) -> InputFile:
    """Recognise a file and read it through once, so that a broken one fails before any mart."""
    with path.open("rb") as stream:
        magic = stream.read(4)
    if magic in (b"PK\x03\x04", b"\xd0\xcf\x11\xe0"):
        raise InputError("unknown layout. Zip archives and workbooks are not read: save as CSV")
    if magic == b"PAR1":
        header = normalise(session.read_parquet(_literal(path), hive_partitioning=False).columns)
        file = InputFile(str(path), recognise(header, layouts).name, "parquet", header)
    else:
        file = _recognise_text(path, layouts)
        if delimited.is_gzip(path):
            delimited.verify_gzip(path)
    try:
        return replace(file, rows_read=_count_rows(session, file))
    except duckdb.InvalidInputException:
        if file.reader != "csv":
            raise
        file = replace(file, reader="untidy_csv")
        return replace(file, rows_read=_count_rows(session, file))


def scan(session: DuckDBPyConnection, file: InputFile) -> DuckDBPyRelation:
    """The file's columns in header order, then `is_malformed`."""
    path = Path(file.path)
    if file.reader == "untidy_csv":
        return session.from_arrow(_read_untidy(file))
    if file.reader == "parquet":
        rows = session.read_parquet(_literal(path), hive_partitioning=False)
    else:
        rows = session.read_csv(
            _literal(path),
            auto_detect=False,
            columns={f"field_{position}": "varchar" for position in range(len(file.header))},
            header=True,
            sep=file.delimiter,
            quotechar='"',
            escapechar='"',
            compression="gzip" if delimited.is_gzip(path) else "none",
            hive_partitioning=False,
        )
    return rows.select("*, false as is_malformed")


def _literal(path: Path) -> str:
    """DuckDB reads every path as a glob."""
    return glob.escape(str(path.resolve()))


def _recognise_text(path: Path, layouts: Sequence[Layout]) -> InputFile:
    errors = []
    for position, line in enumerate(
        islice(delimited.read_lines(path), _LINES_SEARCHED_FOR_A_HEADER)
    ):
        if not line.strip():
            continue
        delimiter, names = delimited.split_header(line)
        header = normalise(names)
        try:
            layout = recognise(header, layouts)
        except InputError as error:
            errors.append((-max(known.resemblance(header) for known in layouts), position, error))
            continue
        reader = "untidy_csv" if position else "csv"
        return InputFile(str(path), layout.name, reader, header, delimiter, position)
    raise min(errors)[-1] if errors else UnknownLayoutError("the file is empty")


def _count_rows(session: DuckDBPyConnection, file: InputFile) -> int:
    # Counting each column makes DuckDB decode it, which is where it meets a bad encoding.
    return int(scan(session, file).aggregate("count(*), count(columns(*))").fetchall()[0][0])


def _read_untidy(file: InputFile) -> pa.Table:
    width = len(file.header)
    lines = islice(delimited.read_lines(Path(file.path)), file.lines_above_header + 1, None)
    records = delimited.read_records(lines, file.delimiter, width)
    fields = [(f"field_{position}", pa.string()) for position in range(width)]
    schema = pa.schema([*fields, ("is_malformed", pa.bool_())])
    malformed = [*[None] * width, True]
    batches = []
    while chunk := list(islice(records, _BATCH_ROWS)):
        rows = ([*record, False] if record else malformed for record in chunk)
        batches.append(pa.record_batch(list(zip(*rows, strict=True)), schema=schema))
    return pa.Table.from_batches(batches, schema)
