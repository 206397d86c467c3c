"""Copy the inputs to Parquet beside the warehouse, where the staging models read them."""

import shutil
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any
from urllib.parse import quote
from uuid import uuid4

import pyarrow as pa
from duckdb import DuckDBPyConnection, DuckDBPyRelation

from arpent.inputs.cells import no_rows
from arpent.inputs.demo.files import write_demo
from arpent.inputs.layouts import LAYOUTS
from arpent.inputs.manifest import SCHEMA, find_files, with_problem
from arpent.inputs.previous import copy_previous
from arpent.inputs.reuse import Copies, Entry
from arpent.inputs.tables import GivenTable, tables_by_input
from arpent.runtime.dbt_context import Relation
from arpent.runtime.executor import Executor
from arpent.runtime.project import make_work_folder

Settings = Mapping[str, Any]

# After those of the other inputs, whose numbers the warehouse already holds. The macro
# `is_evidence_file` knows it too.
_FIRST_SUBJECT_FILE_ID = 1_000_000


def load_evidence(
    session: DuckDBPyConnection, settings: Settings, given: DuckDBPyRelation, model: Relation
) -> pa.Table:
    """Every input but the user's subjects. With no sales, the demo fills what is not given."""
    paths = {name: settings[f"{name}_path"] for name in LAYOUTS if name != "subjects"}
    tables = tables_by_input(settings, given, "sales", "listings")
    if settings["is_demo"]:
        demo = write_demo(Path(settings["target_folder"], "demo"))
        paths |= {
            name: files
            for name, files in demo.items()
            if paths.get(name) is None and name not in tables
        }
    files = _load(session, settings, model, paths, tables, first_file_id=1, with_previous=True)
    return files.append_column("is_demo", pa.repeat(settings["is_demo"], len(files)))


def load_subjects(
    session: DuckDBPyConnection, settings: Settings, given: DuckDBPyRelation, model: Relation
) -> pa.Table:
    """With INSEE's series, which a run on new subjects may so bring up to date.

    Every run reads its subjects, so the settings that point outside are checked here too.
    """
    paths = {name: settings[f"{name}_path"] for name in ("subjects", "official_index")}
    tables = tables_by_input(settings, given, "subjects")
    files = _load(session, settings, model, paths, tables, _FIRST_SUBJECT_FILE_ID)
    if settings["x13_path"] and not Path(settings["x13_path"]).is_file():
        files = with_problem(files, f"x13_path: {settings['x13_path']} is not a file")
    return with_problem(files, Executor.from_settings(settings).problem())


def _load(
    session: DuckDBPyConnection,
    settings: Settings,
    model: Relation,
    paths: Mapping[str, Sequence[str] | None],
    tables: Mapping[str, GivenTable],
    first_file_id: int,
    *,
    with_previous: bool = False,
) -> pa.Table:
    """Each `copy_path` is from the warehouse's folder, so that the two can move together."""
    if settings["is_empty_run"]:
        paths, tables = dict.fromkeys(paths), {}
    warehouse = _warehouse_file(session, model)
    # Warehouses may share a folder, and targets a warehouse.
    own_name = quote(f"{model.schema}.{model.identifier}", safe="")
    home = make_work_folder(warehouse.parent) / "inputs" / warehouse.name / own_name
    folder, kept = home / uuid4().hex, Copies(home / "copies")
    names = settings["column_names"]
    found = find_files(session, paths, str(folder), first_file_id, tables, names, kept)
    entries = found.to_pylist()
    entries += list(_blank_copies(session, list(paths), entries, folder))
    if with_previous:
        entries += copy_previous(session, settings, warehouse, folder)
    entries = list(map(kept.keep, entries))
    # A problem fails the model, and the table that stands still names the earlier copies.
    has_failed = any(entry.get("problem") for entry in entries)
    for run in set(home.iterdir()) - {kept.folder}:
        if (run == folder) == has_failed:
            shutil.rmtree(run, ignore_errors=True)
    if not has_failed:
        kept.drop_unused()
    for entry in entries:
        if entry.get("copy_path"):
            entry["copy_path"] = Path(entry["copy_path"]).relative_to(warehouse.parent).as_posix()
    files = pa.Table.from_pylist(entries, SCHEMA)
    return files.append_column("library_digest", pa.repeat(kept.reader, len(files)))


def _warehouse_file(session: DuckDBPyConnection, model: Relation) -> Path:
    """One that is in memory counts as being in the current folder."""
    ((path,),) = session.execute(
        "select path from duckdb_databases() where lower(database_name) = lower(?)",
        [model.database],
    ).fetchall()
    return Path(path or "memory").absolute()


def _blank_copies(
    session: DuckDBPyConnection, inputs: Sequence[str], entries: Sequence[Entry], folder: Path
) -> Iterator[Entry]:
    """A copy with no row for each layout that no file has: staging needs its columns."""
    found = {(entry["input_name"], entry["layout"]) for entry in entries}
    for name in inputs:
        for layout in {layout.name: layout for layout in LAYOUTS[name]}.values():
            if (name, layout.name) not in found:
                (folder / name).mkdir(parents=True, exist_ok=True)
                copy = str(folder / name / f"blank-{layout.name}.parquet")
                no_rows(session, layout).write_parquet(copy)
                yield {"file_id": 0, "input_name": name, "layout": layout.name, "copy_path": copy}
