"""The type of the `dbt` argument that a Python model receives."""

from typing import Protocol

from duckdb import DuckDBPyRelation


class Relation(Protocol):
    database: str
    schema: str
    identifier: str


class DbtContext(Protocol):
    this: Relation

    def config(self, *, materialized: str) -> None: ...

    def ref(self, name: str) -> DuckDBPyRelation: ...
