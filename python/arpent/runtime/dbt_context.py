"""The type of the `dbt` argument that a Python model receives."""

from typing import Protocol

from duckdb import DuckDBPyRelation


class DbtContext(Protocol):
    def ref(self, name: str) -> DuckDBPyRelation: ...
