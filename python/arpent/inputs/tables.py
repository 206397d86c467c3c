"""Inputs that are already in the warehouse. From here on, each is treated as a file."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from duckdb import DuckDBPyRelation

from arpent import __version__


@dataclass(frozen=True)
class GivenTable:
    setting: str
    name: str
    rows: DuckDBPyRelation


def tables_by_input(
    settings: Mapping[str, Any], given: DuckDBPyRelation, *inputs: str
) -> dict[str, GivenTable]:
    """Those of `inputs` for which the user names a model or a table. `given` is `given_tables`."""
    return {
        name: GivenTable(
            setting,
            settings[setting],
            given.filter(f"input_name = '{name}'").select(f"unnest({name})"),
        )
        for name in inputs
        for setting in (f"{name}_model", f"{name}_table")
        if settings[setting]
    }


def given_tables(_settings: Mapping[str, Any], **rows_by_input: DuckDBPyRelation) -> dict[str, str]:
    """Only the dbt package 0.2 calls this. It checks no version, but stops at a problem."""
    problem = (
        f"the dbt package is Arpent 0.2.0 and the Python library {__version__}: "
        "install the same revision with pip and dbt deps"
    )
    return {"subjects": problem} if "subjects" in rows_by_input else {}
