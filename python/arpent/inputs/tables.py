"""Inputs that are already in the warehouse. From here on, each is treated as a file."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from duckdb import DuckDBPyRelation


@dataclass(frozen=True)
class GivenTable:
    setting: str
    name: str
    rows: DuckDBPyRelation


def given_tables(
    settings: Mapping[str, Any], **rows_by_input: DuckDBPyRelation
) -> dict[str, GivenTable]:
    """The inputs for which the user has named a model or a table."""
    return {
        input_name: GivenTable(setting, settings[setting], rows)
        for input_name, rows in rows_by_input.items()
        for setting in (f"{input_name}_model", f"{input_name}_table")
        if settings[setting]
    }
