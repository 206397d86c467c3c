"""A built warehouse, as its ledger describes it (see macros/build/ledger.sql)."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from datetime import datetime
from functools import cached_property
from graphlib import TopologicalSorter
from pathlib import Path
from typing import Any

import duckdb
from duckdb import DuckDBPyConnection

from arpent.errors import ArpentError, first_line
from arpent.project import PROJECT

REBUILD = "run the whole build again"

_DESCRIBE_TABLES = """
    select
        format('"{}"."{}"."{}"', database_name, schema_name, table_name),
        tables.comment,
        list((column_name, data_type, columns.comment) order by column_index)
    from (
        select database_name, schema_name, table_name, comment from duckdb_tables()
        union all
        select database_name, schema_name, view_name, comment from duckdb_views() where not internal
    ) as tables
    inner join duckdb_columns() as columns using (database_name, schema_name, table_name)
    group by all
"""


class HalfBuiltError(ArpentError):
    """A warehouse whose marts are not all of one build."""


@dataclass(frozen=True)
class Model:
    name: str
    relation: str
    is_mart: bool = True
    reads_subjects: bool = False
    parents: Iterable[str] = ()
    built_at: datetime = datetime.min
    compiled_sql: str | None = None
    open_runs: int = 0


@dataclass(frozen=True)
class Column:
    name: str
    type: str
    comment: str | None


@dataclass(frozen=True)
class Mart:
    name: str
    relation: str
    comment: str | None
    columns: list[Column]


class Warehouse:
    def __init__(self, session: DuckDBPyConnection, ledger_schema: str | None = None) -> None:
        self.session = session
        models = {model.name: model for model in _read_ledger(session, ledger_schema)}
        graph = {name: sorted(models.keys() & model.parents) for name, model in models.items()}
        # Parents first.
        self.models = {name: models[name] for name in TopologicalSorter(graph).static_order()}

    @cached_property
    def marts(self) -> dict[str, Mart]:
        """Those that have been built."""
        tables = self.session.sql(_DESCRIBE_TABLES).fetchall()
        names = {model.relation: name for name, model in self.models.items() if model.is_mart}
        return {
            names[relation]: Mart(names[relation], relation, comment, [Column(*c) for c in columns])
            for relation, comment, columns in sorted(tables, key=lambda table: table[0])
            if relation in names
        }

    def rows(self, query: str) -> list[dict[str, Any]]:
        result = self.session.execute(query)
        names = [column[0] for column in result.description]
        return [dict(zip(names, row, strict=True)) for row in result.fetchall()]

    def check_whole(self, names: Iterable[str]) -> None:
        """Refuse models that a killed run left in doubt, or that are older than what they read."""
        # Only what comes from the inputs counts. A build that stops at a bad file has already
        # remade what comes from seeds alone, and the `subjects` selector remakes its own readers.
        from_inputs: set[str] = set()
        behind: set[str] = set()
        for name, model in self.models.items():
            parents = [self.models[parent] for parent in model.parents if parent in self.models]
            sources = [parent for parent in parents if parent.name in from_inputs]
            if model.reads_subjects or not (sources or any(p.reads_subjects for p in parents)):
                continue
            from_inputs.add(name)
            if model.open_runs or any(
                source.name in behind or source.built_at > model.built_at for source in sources
            ):
                behind.add(name)
        if found := sorted(behind.intersection(names)):
            raise HalfBuiltError(
                f"a build that failed, was cut short or was partial left {found[0]} out of date: "
                + REBUILD
            )


@contextmanager
def open_warehouse(path: Path) -> Iterator[Warehouse]:
    """Read only, with the marts under their bare names. Temporary tables go in front of them."""
    if not path.is_file():
        raise ArpentError(
            f"there is no warehouse at {path}: run `arpent build` here, or give --warehouse"
        )
    with duckdb.connect() as session:
        session.execute("set enable_progress_bar = false")
        _attach(session, path, "warehouse")
        # Its views and its SQL name the database as it was called when built.
        database = Warehouse(session).models["sales"].relation.split('"')[1]
        session.execute("use memory; detach warehouse")
        _attach(session, path, database)
        warehouse = Warehouse(session)
        if "sales" not in warehouse.marts:
            raise ArpentError(f"{path} holds no finished build of Arpent: run `arpent build`")
        session.execute("use " + warehouse.marts["sales"].relation.rpartition('."')[0])
        yield warehouse


def quoted_name(name: str) -> str:
    return '"' + name.replace('"', '""') + '"'


def quoted_text(text: object) -> str:
    return "'" + str(text).replace("'", "''") + "'"


def unopenable(path: Path, error: BaseException) -> ArpentError:
    if "lock" in str(error):
        return ArpentError(
            f"another program has {path} open: wait for its build to end, or close it"
        )
    return ArpentError(
        f"{path} cannot be opened as a warehouse ({first_line(error)}): "
        "give another file with --warehouse"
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


def _read_ledger(session: DuckDBPyConnection, schema: str | None) -> list[Model]:
    ((database, schemas),) = session.sql("""
        select
            current_database(),
            list(schema_name order by schema_name != 'main_build', schema_name)
        from duckdb_tables()
        where database_name = current_database() and table_name = 'arpent_models'
    """).fetchall()
    if not schemas:
        # A published file has no ledger, nor has a warehouse of version 0.1.
        names = (path.stem for path in PROJECT.glob("models/marts/*/*.sql"))
        return [Model(name, f'{quoted_name(database)}."main"."{name}"') for name in names]
    rows = session.sql(f"from {quoted_name(schema or schemas[0])}.arpent_models")
    return [Model(**dict(zip(rows.columns, row, strict=True))) for row in rows.fetchall()]
