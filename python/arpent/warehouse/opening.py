"""Open a warehouse to read, with the other databases in which its user has put models."""

import os
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path

import duckdb
from duckdb import DuckDBPyConnection

from arpent.runtime.errors import ArpentError, first_line
from arpent.warehouse.built import Warehouse
from arpent.warehouse.ledger import REBUILD, Model, ledger_schemas
from arpent.warehouse.quoting import quoted_name, quoted_text

_SCRATCH, _USUAL_NAME = "arpent_scratch", "arpent"


@contextmanager
def open_warehouse(
    path: Path, target_schema: str | None = None, usual_schema: str | None = None
) -> Iterator[Warehouse]:
    """Read only, with the marts under their bare names. Temporary tables go in front of them.

    `usual_schema` is the target to read only if the file holds the builds of several.
    """
    if not path.is_file():
        raise ArpentError(
            f"there is no warehouse at {path}: run `arpent build --sales PATH`, or give --warehouse"
        )
    with duckdb.connect() as session:
        session.execute(f"set enable_progress_bar = false; attach ':memory:' as {_SCRATCH}")
        # A warehouse may bear that name.
        session.execute(f"use {_SCRATCH}; detach memory")
        _attach(session, path, _USUAL_NAME)
        if len(ledger_schemas(session)) > 1:
            target_schema = target_schema or usual_schema
        # Its views and its macros name each database as it was called when built.
        warehouse = Warehouse(session, target_schema)
        files = _files_by_database(warehouse.models.values(), path)
        if files != {_USUAL_NAME: path}:
            session.execute(f"use {_SCRATCH}; detach {_USUAL_NAME}")
            for database, file in files.items():
                _attach(session, file, database)
            warehouse = Warehouse(session, target_schema)
        if "sales" not in warehouse.marts:
            raise ArpentError(f"{path} holds no finished build of Arpent: {REBUILD}")
        session.execute(f"use {_SCRATCH}")
        for mart in warehouse.marts.values():
            session.execute(f"create view {quoted_name(mart.name)} as from {mart.relation}")
        yield warehouse


def unopenable(path: Path, error: BaseException) -> ArpentError:
    if "lock" in str(error):
        return ArpentError(
            f"another program has {path} open: wait for its build to end, or close it"
        )
    return ArpentError(
        f"{path} cannot be opened as a warehouse ({first_line(error)}): "
        "give another file with --warehouse"
    )


def _files_by_database(models: Iterable[Model], warehouse: Path) -> dict[str, Path]:
    """The warehouse's own comes last."""
    inside_first = sorted(models, key=lambda model: (model.file is not None, model.is_mart))
    own = inside_first[0].place[0] if inside_first and not inside_first[0].file else "warehouse"
    others = {model.place[0]: model for model in inside_first if model.place[0] != own}
    files = {database: _other_file(model, warehouse) for database, model in others.items()}
    return files | {own: warehouse}


def _other_file(model: Model, warehouse: Path) -> Path:
    """It may have moved with the warehouse. Version 0.2 did not say where it is."""
    candidates = [warehouse.with_name(f"{model.place[0]}.duckdb")]
    if model.file and model.warehouse_file:
        relative = os.path.relpath(model.file, Path(model.warehouse_file).parent)
        candidates = [warehouse.parent / relative, Path(model.file)]
    for file in candidates:
        if file.is_file():
            return file
    raise ArpentError(
        f"{model.name} was built in the database {model.place[0]}, which is not at "
        f"{candidates[0]}: put it there"
    )


def _attach(session: DuckDBPyConnection, path: Path, name: str) -> None:
    database = quoted_name(name)
    try:
        session.execute(
            f"attach {quoted_text(path.absolute())} as {database} (type duckdb, read_only); "
            f"use {database}"
        )
    except duckdb.Error as error:
        raise unopenable(path, error) from None
