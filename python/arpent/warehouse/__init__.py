"""A built warehouse, as its ledger describes it (see macros/build/ledger.sql)."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from datetime import datetime
from functools import cached_property
from graphlib import TopologicalSorter
from pathlib import Path
from typing import Any

import duckdb
from duckdb import DuckDBPyConnection

from arpent.runtime.errors import ArpentError, first_line
from arpent.runtime.project import PROJECT

REBUILD = "run the whole build again"

_DESCRIBE_TABLES = """
    select
        [database_name, schema_name, table_name],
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
    # As the compiled SQL writes it, and as database, schema and table.
    relation: str
    place: Sequence[str]
    is_mart: bool = True
    reads_subjects: bool = False
    parents: Iterable[str] = ()
    built_at: datetime = datetime.min
    compiled_sql: str | None = None
    open_runs: int = 0
    is_selected: bool = False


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
    def __init__(self, session: DuckDBPyConnection, target_schema: str | None = None) -> None:
        self.session = session
        self._ledger = _find_ledger(session, target_schema)
        models = {model.name: model for model in self._read_models()}
        graph = {name: sorted(models.keys() & model.parents) for name, model in models.items()}
        # Parents first.
        self.models = {name: models[name] for name in TopologicalSorter(graph).static_order()}

    @cached_property
    def marts(self) -> dict[str, Mart]:
        """Those that have been built."""
        tables = {
            tuple(map(str.lower, place)): (comment, [Column(*column) for column in columns])
            for place, comment, columns in self.session.sql(_DESCRIBE_TABLES).fetchall()
        }
        return {
            name: Mart(name, model.relation, *tables[place])
            for name, model in sorted(self.models.items())
            if model.is_mart and (place := tuple(map(str.lower, model.place))) in tables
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

    def check_publishable(self) -> None:
        self.check_whole(self.marts)
        if self._ledger:
            failures = self.rows(f"from {self._ledger}.arpent_failures order by was_skipped, node")
            if failures:
                node = failures[0]["node"]
                raise HalfBuiltError(
                    f"the last build did not get past {node}: mend it, and {REBUILD}"
                )
        if not {"sales", "build_info"} <= self.marts.keys():
            raise HalfBuiltError(f"the warehouse holds only part of a build: {REBUILD}")

    def _read_models(self) -> list[Model]:
        if self._ledger:
            return [Model(**row) for row in self.rows(f"from {self._ledger}.arpent_models")]
        # A published file has no ledger, nor has a warehouse of version 0.1.
        ((database,),) = self.session.sql("select current_database()").fetchall()
        names = (path.stem for path in PROJECT.glob("models/marts/*/*.sql"))
        return [
            Model(name, f"{quoted_name(database)}.main.{name}", (database, "main", name))
            for name in names
        ]


@contextmanager
def open_warehouse(path: Path, target_schema: str | None = None) -> Iterator[Warehouse]:
    """Read only, with the marts under their bare names. Temporary tables go in front of them."""
    if not path.is_file():
        raise ArpentError(
            f"there is no warehouse at {path}: run `arpent build --sales PATH`, or give --warehouse"
        )
    with duckdb.connect() as session:
        session.execute("set enable_progress_bar = false")
        _attach(session, path, "warehouse")
        # Its views and its SQL name the database as it was called when built.
        database = Warehouse(session, target_schema).models["sales"].place[0]
        session.execute("use memory; detach warehouse")
        _attach(session, path, database)
        warehouse = Warehouse(session, target_schema)
        if "sales" not in warehouse.marts:
            raise ArpentError(f"{path} holds no finished build of Arpent: {REBUILD}")
        session.execute("use " + ".".join(map(quoted_name, warehouse.models["sales"].place[:2])))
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


def _find_ledger(session: DuckDBPyConnection, target_schema: str | None) -> str | None:
    """The schema of the ledger. Each dbt target that builds in this file has its own."""
    found = session.sql("""
        select schema_name[:-len('_build') - 1] from duckdb_tables()
        where database_name = current_database() and table_name = 'arpent_models'
        order by all
    """).fetchall()
    schemas = [name for (name,) in found if (target_schema or name).lower() == name.lower()]
    if len(schemas) > 1 or (target_schema and not schemas):
        choices = " or ".join(name for (name,) in found) or "main"
        raise ArpentError(f"the build to read is unclear: give --target-schema {choices}")
    return quoted_name(f"{schemas[0]}_build") if schemas else None
