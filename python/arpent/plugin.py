"""A dbt-duckdb plugin. It lets the hooks of macros/build/publish.sql call Python."""

from typing import Any

from dbt.adapters.duckdb.plugins import BasePlugin
from duckdb import DuckDBPyConnection
from duckdb.sqltypes import BOOLEAN, VARCHAR

from arpent.publish.edition import LesserPublicationError
from arpent.publish.folder import check_folder, publish_folder
from arpent.runtime.errors import ArpentError
from arpent.warehouse import HalfBuiltError, Warehouse


class Plugin(BasePlugin):
    def configure_connection(self, conn: DuckDBPyConnection) -> None:
        def publish(path: str, target_schema: str, force: bool) -> str:
            """One text, as DuckDB would call this again for each field of a struct."""
            try:
                with conn.cursor() as session:
                    warehouse = Warehouse(session, target_schema)
                    return f"published: {publish_folder(warehouse, path, force=force)}"
            except (HalfBuiltError, LesserPublicationError) as error:
                return f"withheld: {error}."
            except ArpentError as error:
                return f"failed: {error}"

        # A process that runs dbt twice may meet its first database again.
        if not conn.sql(
            "from duckdb_functions() where function_name = 'arpent_publish'"
        ).fetchall():
            options: dict[str, Any] = {"side_effects": True, "null_handling": "special"}
            conn.create_function(
                "arpent_publish", publish, [VARCHAR, VARCHAR, BOOLEAN], VARCHAR, **options
            )
            conn.create_function("arpent_folder_problem", _problem, [VARCHAR], VARCHAR, **options)


def _problem(path: str) -> str | None:
    try:
        check_folder(path)
    except ArpentError as error:
        return str(error)
    return None
