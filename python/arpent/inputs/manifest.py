"""List the files of every input, each with its layout or with why it cannot be used."""

import csv
import lzma
import zipfile
import zlib
from collections.abc import Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import asdict
from functools import partial
from pathlib import Path

import duckdb
import pyarrow as pa
from duckdb import DuckDBPyConnection
from isal import isal_zlib
from python_calamine import CalamineError

from arpent.inputs import InputError, UnknownLayoutError, containers, files, paths
from arpent.inputs.column_names import layouts_with
from arpent.inputs.layouts import INSEE_DOWNLOADS
from arpent.inputs.matching import Layout
from arpent.inputs.reuse import Copies, Entry
from arpent.inputs.tables import GivenTable
from arpent.runtime.errors import first_line
from arpent.runtime.executor import with_progress

SCHEMA = pa.schema(
    {
        "file_id": pa.int32(),
        "input_name": pa.string(),
        "source_file": pa.string(),
        "copy_path": pa.string(),
        "layout": pa.string(),
        "reader": pa.string(),
        "rows_read": pa.int64(),
        "read_columns": pa.list_(pa.string()),
        "renamed_columns": pa.list_(pa.string()),
        "ignored_columns": pa.list_(pa.string()),
        "unknown_columns": pa.list_(pa.string()),
        "doubts": pa.list_(pa.string()),
        "page_count": pa.int64(),
        "set_aside_rows": pa.list_(pa.struct({"row_number": pa.int64(), "reason": pa.string()})),
        "ignored_tables": pa.list_(pa.string()),
        "problem": pa.string(),
    }
)
# The stubs of isal give its error as an instance, not a class.
DAMAGE: tuple[type[Exception], ...] = (  # type: ignore[assignment]
    OSError,
    EOFError,
    NotImplementedError,
    UnicodeError,
    csv.Error,
    lzma.LZMAError,
    isal_zlib.error,
    zlib.error,
    zipfile.BadZipFile,
    CalamineError,
    duckdb.Error,
)


def find_files(
    session: DuckDBPyConnection,
    patterns: Mapping[str, Sequence[str] | None],
    copies: str,
    first_file_id: int = 1,
    tables: Mapping[str, GivenTable | str] | None = None,
    column_names: str | None = None,
    kept: Copies | None = None,
) -> pa.Table:
    """One row a table. A fault fills `problem` rather than raising: dbt would print a traceback.

    The copies are made in `copies`, unless `kept` has them from an earlier run.
    """
    try:
        layouts = layouts_with(column_names)
    except InputError as error:
        return with_problem(SCHEMA.empty_table(), f"column_names: {error}")
    entries: list[Entry] = []
    with ThreadPoolExecutor(max_workers=8) as pool:
        for input_name, input_patterns in patterns.items():
            folder = f"{copies}/{input_name}"
            Path(folder).mkdir(parents=True, exist_ok=True)
            try:
                found = [] if input_patterns is None else paths.expand(input_patterns)
            except InputError as error:
                entries.append({"problem": f"{input_name}_path: {error}"})
                continue
            read = partial(_read_file, session, input_name, layouts[input_name], folder)
            if kept:
                read = partial(kept.of, read=read, reading=(input_name, column_names))
            for file in with_progress("files read", pool.map(read, found)):
                entries += [{"input_name": input_name, **entry} for entry in file]
            if tables and input_name in tables:
                table = _read_table(session, layouts[input_name], folder, tables[input_name])
                entries.append({"input_name": input_name, **table})
    numbered = [{"file_id": number, **entry} for number, entry in enumerate(entries, first_file_id)]
    return pa.Table.from_pylist(numbered, SCHEMA)


def with_problem(files: pa.Table, problem: str | None) -> pa.Table:
    rows = [{"file_id": 0, "problem": problem}] if problem else []
    return pa.concat_tables([files, pa.Table.from_pylist(rows, files.schema)])


def _read_table(
    session: DuckDBPyConnection, layouts: Sequence[Layout], folder: str, table: GivenTable | str
) -> Entry:
    if isinstance(table, str):
        return {"problem": table}
    try:
        file = files.copy_typed_rows(session, table.rows, layouts, folder)
    except InputError as error:
        return {"problem": f"{table.setting}: {table.name}: {error}"}
    return {"source_file": table.name, **asdict(file)}


def _read_file(
    session: DuckDBPyConnection, input_name: str, layouts: Sequence[Layout], folder: str, path: Path
) -> list[Entry]:
    entries: list[Entry] = []
    unknown: dict[str, InputError] = {}
    sheets: list[str] = []
    name = str(path).encode(errors="backslashreplace").decode()
    try:
        if name != str(path):
            raise InputError("the name of the file is not valid Unicode: rename it")
        with session.cursor() as cursor:
            for table in containers.unpack(path, str(path), Path(folder).resolve()):
                name = table.name
                sheets += [name] * table.is_sheet
                if table.is_empty_answer:
                    table.path.write_text(",".join(choice[0] for choice in layouts[0].required))
                try:
                    file = files.copy_table(cursor, table.path, layouts, folder)
                    entries.append({"source_file": name, **asdict(file)})
                except UnknownLayoutError as error:
                    # Workbooks and INSEE's archives hold notes beside the data.
                    if not (table.is_sheet or input_name in INSEE_DOWNLOADS):
                        raise
                    unknown[name] = error
                name = str(path)
        if not entries:
            raise next(iter(unknown.values()), InputError("the file holds no table"))
        # Beside a sheet of homes to value, one under DVF's headings holds their comparables.
        borrowed = [
            e for e in entries if e["source_file"] in sheets and not e["has_usual_headings"]
        ]
        passed = borrowed if input_name == "subjects" and len(borrowed) < len(entries) else []
        entries = [entry for entry in entries if entry not in passed]
        entries[0]["ignored_tables"] = [*unknown, *(entry["source_file"] for entry in passed)]
        return entries
    except InputError as error:
        cause = str(error)
    except DAMAGE as error:
        cause = (
            f"the file is damaged or cannot be opened ({first_line(error).splitlines()[0][:200]})"
        )
    return [{"problem": f"{input_name}_path: {name}: {cause}"}]
