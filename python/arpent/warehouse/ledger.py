"""The record of what Arpent made and where, which macros/build/ledger.sql writes."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, fields
from datetime import datetime
from graphlib import TopologicalSorter

from duckdb import DuckDBPyConnection

from arpent.runtime.errors import ArpentError
from arpent.runtime.project import mart_names
from arpent.warehouse.quoting import quoted_name

REBUILD = "run the whole build again"


class HalfBuiltError(ArpentError):
    """A warehouse whose marts are not all of one build."""


@dataclass(frozen=True)
class Model:
    """A row of the ledger: a model, a seed or the snapshot, as it was when last built."""

    name: str
    # Its database, schema and table.
    place: Sequence[str]
    is_mart: bool = True
    # Whether it can be built again and leave nothing out of date: it is one of the models that the
    # `subjects` selector runs before `int_subjects__screened`, or it only finds the files.
    reads_subjects: bool = False
    # Whether its query is kept as a table macro: see macros/homes/homes_ref.sql.
    values_homes: bool = False
    parents: Sequence[str] = ()
    built_at: datetime = datetime.min
    open_runs: int = 0
    # Version 0.2 has none of the following.
    is_trial: bool | None = None
    # The name of the dbt target.
    target: str | None = None
    # The file of its database if that is not the warehouse, and where the warehouse then was.
    file: str | None = None
    warehouse_file: str | None = None

    @property
    def is_in_doubt(self) -> bool:
        """A run that was to build it was killed, or it was built on no rows or a sample."""
        return bool(self.open_runs or self.is_trial)


def ledger_schemas(session: DuckDBPyConnection) -> list[str]:
    """Each dbt target that builds in this file has its own ledger, named after its schema."""
    found = session.sql("""
        select schema_name[:-len('_build') - 1] from duckdb_tables()
        where database_name = current_database() and table_name = 'arpent_models'
        order by all
    """).fetchall()
    return [name for (name,) in found]


def find_ledger(session: DuckDBPyConnection, target_schema: str | None) -> str | None:
    """The schema of the ledger."""
    ((database,),) = session.sql("select current_database()").fetchall()
    found = ledger_schemas(session)
    schemas = [name for name in found if (target_schema or name).lower() == name.lower()]
    if len(schemas) > 1 or (target_schema and not schemas):
        choices = " or ".join(found) or "main"
        raise ArpentError(f"the build to read is unclear: give --target-schema {choices}")
    return f"{quoted_name(database)}.{quoted_name(schemas[0] + '_build')}" if schemas else None


def read_models(session: DuckDBPyConnection, ledger: str | None) -> dict[str, Model]:
    """A model that has been built in several places is where it was last."""
    if not ledger:
        # A published file has no ledger, nor has a warehouse of version 0.1.
        ((database,),) = session.sql("select current_database()").fetchall()
        return {name: Model(name, (database, "main", name)) for name in mart_names()}
    recorded = session.sql(f"from {ledger}.arpent_models order by built_at")
    columns = [field.name for field in fields(Model) if field.name in recorded.columns]
    rows = (dict(zip(columns, row, strict=True)) for row in recorded.select(*columns).fetchall())
    return {row["name"]: Model(**row) for row in rows}


def out_of_date(models: Mapping[str, Model]) -> set[str]:
    """The models that are in doubt, or that are older than what they read."""
    # Only what comes from the inputs counts. A build that stops at a bad file has already
    # remade what comes from seeds alone, and the `subjects` selector remakes its own readers.
    graph = {
        name: [] if model.reads_subjects else models.keys() & model.parents
        for name, model in models.items()
    }
    from_inputs: set[str] = set()
    behind = {name for name, model in models.items() if model.is_mart and model.is_in_doubt}
    for name in TopologicalSorter(graph).static_order():
        model, parents = models[name], [models[parent] for parent in graph[name]]
        sources = [parent for parent in parents if parent.name in from_inputs]
        if sources or any(parent.reads_subjects for parent in parents):
            from_inputs.add(name)
            if model.is_in_doubt or any(
                source.name in behind or source.built_at > model.built_at for source in sources
            ):
                behind.add(name)
    return behind
