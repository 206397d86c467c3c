"""List the files of every input, each with its layout or with why it cannot be used."""

import zlib
from collections.abc import Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import asdict
from functools import partial
from pathlib import Path

import duckdb
import pyarrow as pa
from duckdb import DuckDBPyConnection

from arpent.inputs import InputError, UnknownLayoutError, containers, files, paths
from arpent.inputs.layouts import INSEE_DOWNLOADS, LAYOUTS_BY_INPUT

Entry = dict[str, object]

SCHEMA = pa.schema(
    {
        "file_id": pa.int32(),
        "input_name": pa.string(),
        "source_file": pa.string(),
        "path": pa.string(),
        "layout": pa.string(),
        "reader": pa.string(),
        "header": pa.list_(pa.string()),
        "delimiter": pa.string(),
        "lines_above_header": pa.int32(),
        "rows_read": pa.int64(),
        "ignored_columns": pa.list_(pa.string()),
        "problem": pa.string(),
    }
)


def find_files(
    session: DuckDBPyConnection, patterns: Mapping[str, Sequence[str]], scratch: Path
) -> pa.Table:
    """One row a file. A fault fills `problem` rather than raising: dbt would print a traceback."""
    entries: list[Entry] = []
    with ThreadPoolExecutor(max_workers=4) as pool:
        for input_name, input_patterns in patterns.items():
            try:
                found = paths.expand(input_patterns)
            except InputError as error:
                entries.append({"problem": f"{input_name}_path: {error}"})
                continue
            for tables in pool.map(partial(_describe_file, session, input_name, scratch), found):
                entries += [{"input_name": input_name, **table} for table in tables]
    numbered = [{"file_id": number, **entry} for number, entry in enumerate(entries, start=1)]
    return pa.Table.from_pylist(numbered, SCHEMA)


def _describe_file(
    session: DuckDBPyConnection, input_name: str, scratch: Path, path: Path
) -> list[Entry]:
    try:
        with session.cursor() as cursor:
            if input_name in INSEE_DOWNLOADS:
                return _describe_download(cursor, input_name, path, scratch)
            return [_describe_table(cursor, input_name, str(path), path)]
    except InputError as error:
        cause = str(error)
    except (OSError, EOFError, zlib.error, duckdb.Error) as error:
        cause = f"the file is damaged or cannot be opened ({str(error).splitlines()[0]})"
    return [{"problem": f"{input_name}_path: {path}: {cause}"}]


def _describe_download(
    session: DuckDBPyConnection, input_name: str, path: Path, scratch: Path
) -> list[Entry]:
    """The tables of a known layout. INSEE packs them with others, which document them."""
    entries, refusal = [], InputError("the archive is empty")
    for name, table in containers.unpack(path, str(path), scratch):
        try:
            entries.append(_describe_table(session, input_name, name, table))
        except UnknownLayoutError as error:
            refusal = error
    if not entries:
        raise refusal
    return entries


def _describe_table(session: DuckDBPyConnection, input_name: str, name: str, path: Path) -> Entry:
    layouts = LAYOUTS_BY_INPUT[input_name]
    file = files.inspect(session, path, layouts)
    layout = next(layout for layout in layouts if layout.name == file.layout)
    known = {"", *layout.columns, *layout.period_columns(file.header)}
    ignored = [column for column in file.header if column not in known]
    return {"source_file": name, "ignored_columns": ignored, **asdict(file)}
