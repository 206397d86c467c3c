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

from arpent.inputs import InputError, files, paths
from arpent.inputs.layouts import LAYOUTS_BY_INPUT

SCHEMA = pa.schema(
    {
        "file_id": pa.int32(),
        "input_name": pa.string(),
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


def find_files(session: DuckDBPyConnection, patterns: Mapping[str, Sequence[str]]) -> pa.Table:
    """One row a file. A fault fills `problem` rather than raising: dbt would print a traceback."""
    entries: list[dict[str, object]] = []
    with ThreadPoolExecutor(max_workers=4) as pool:
        for input_name, input_patterns in patterns.items():
            try:
                found = paths.expand(input_patterns)
            except InputError as error:
                entries.append({"input_name": input_name, "problem": f"{input_name}_path: {error}"})
            else:
                entries += pool.map(partial(_describe, session, input_name), found)
    numbered = [{"file_id": number, **entry} for number, entry in enumerate(entries, start=1)]
    return pa.Table.from_pylist(numbered, SCHEMA)


def _describe(session: DuckDBPyConnection, input_name: str, path: Path) -> dict[str, object]:
    layouts = LAYOUTS_BY_INPUT[input_name]
    try:
        with session.cursor() as cursor:
            file = files.inspect(cursor, path, layouts)
    except InputError as error:
        cause = str(error)
    except (OSError, EOFError, zlib.error, duckdb.Error) as error:
        cause = f"the file is damaged or cannot be opened ({str(error).splitlines()[0]})"
    else:
        known = next(layout.columns for layout in layouts if layout.name == file.layout)
        ignored = [name for name in file.header if name and name not in known]
        return {"input_name": input_name, "ignored_columns": ignored, **asdict(file)}
    return {"input_name": input_name, "problem": f"{input_name}_path: {path}: {cause}"}
