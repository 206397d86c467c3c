from typing import Any

from duckdb import DuckDBPyConnection, DuckDBPyRelation

# Nothing more of it is imported, as it may be of any version. Version 0.2 does not say which it is.
import arpent


def model(dbt: Any, session: DuckDBPyConnection) -> DuckDBPyRelation:  # noqa: ANN401
    return session.sql("select ? as version", params=[getattr(arpent, "__version__", "0.2.0")])
