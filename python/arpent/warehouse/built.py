"""The marts of an open warehouse, and whether they can be trusted."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any

from duckdb import DuckDBPyConnection

from arpent.runtime.errors import ArpentError
from arpent.warehouse.ledger import REBUILD, HalfBuiltError, find_ledger, out_of_date, read_models
from arpent.warehouse.quoting import quoted_name
from arpent.warehouse.stand_ins import COLUMNS, with_missing_columns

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
        self.ledger = find_ledger(session, target_schema)
        self.models = read_models(session, self.ledger)

    def relation(self, name: str) -> str:
        return ".".join(map(quoted_name, self.models[name].place))

    @cached_property
    def marts(self) -> dict[str, Mart]:
        """Those that have been built."""
        tables = {
            tuple(map(str.lower, place)): (comment, [Column(*column) for column in columns])
            for place, comment, columns in self.session.sql(_DESCRIBE_TABLES).fetchall()
        }
        return {
            name: Mart(name, self.relation(name), *tables[place])
            for name, model in sorted(self.models.items())
            if model.is_mart and (place := tuple(map(str.lower, model.place))) in tables
        }

    def rows(self, query: str) -> list[dict[str, Any]]:
        result = self.session.execute(query)
        names = [column[0] for column in result.description]
        return [dict(zip(names, row, strict=True)) for row in result.fetchall()]

    def stand_in_for_missing(self) -> None:
        """Under its bare name, a missing mart is then empty, and a missing column null."""
        for name in COLUMNS:
            mart = self.marts.get(name)
            present = {column.name for column in mart.columns} if mart else set()
            query = with_missing_columns(name, mart.relation if mart else None, present)
            self.session.execute(f"create or replace view {name} as {query}")

    def check_whole(self, names: Iterable[str]) -> None:
        if found := sorted(out_of_date(self.models).intersection(names)):
            raise HalfBuiltError(
                f"a build that failed, was cut short or was partial left {found[0]} out of date: "
                + REBUILD
            )

    def check_spares(self, path: Path, output: str) -> None:
        """That writing this output at `path` destroys neither the warehouse nor a file it read."""
        if not path.exists():
            return
        opened = self.rows("select path from duckdb_databases() where path is not null")
        databases = [Path(row["path"]) for row in opened]
        read = self.rows("from input_files") if "input_files" in self.marts else []
        # A name is as it was given to the build, with that of any sheet or member after it.
        inputs = [
            file
            for folder in (Path(), *(database.parent for database in databases))
            for row in read
            for file in (folder / row["source_file"], *(folder / row["source_file"]).parents)
        ]
        for what, files in {"the warehouse": databases, "an input of the build": inputs}.items():
            if any(file.exists() and path.samefile(file) for file in files):
                raise ArpentError(f"{path} is {what}: give the {output} another name")

    def check_publishable(self) -> None:
        self.check_whole(self.marts)
        if self.ledger:
            failures = self.rows(f"from {self.ledger}.arpent_failures order by was_skipped, node")
            if failures:
                node = failures[0]["node"]
                raise HalfBuiltError(
                    f"the last build did not get past {node}: mend it, and run it until it passes"
                )
        if not {"sales", "build_info"} <= self.marts.keys():
            raise HalfBuiltError(f"the warehouse holds only part of a build: {REBUILD}")
