"""A dbt-duckdb plugin. It lets the hooks of macros/build/publish.sql call Python."""

from typing import Any

import duckdb
from dbt.adapters.duckdb.plugins import BasePlugin
from duckdb import DuckDBPyConnection
from duckdb.sqltypes import VARCHAR

from arpent.publish.folder import check_folder, publish_folder
from arpent.runtime.errors import ArpentError
from arpent.warehouse import HalfBuiltError, Warehouse


class Plugin(BasePlugin):
    def configure_connection(self, conn: DuckDBPyConnection) -> None:
        def publish(path: str, target_schema: str) -> tuple[str, str]:
            try:
                with conn.cursor() as session:
                    return "published", publish_folder(Warehouse(session, target_schema), path)
            except HalfBuiltError as error:
                return "withheld", f"{error}."
            except ArpentError as error:
                return "failed", str(error)

        # A process that runs dbt twice may meet its first database again.
        if not conn.sql(
            "from duckdb_functions() where function_name = 'arpent_publish'"
        ).fetchall():
            outcome = duckdb.struct_type({"outcome": VARCHAR, "message": VARCHAR})
            options: dict[str, Any] = {"side_effects": True, "null_handling": "special"}
            conn.create_function("arpent_publish", publish, [VARCHAR] * 2, outcome, **options)
            conn.create_function("arpent_folder_problem", _problem, [VARCHAR], VARCHAR, **options)


def _problem(path: str) -> str | None:
    try:
        check_folder(path)
    except ArpentError as error:
        return str(error)
    return None
