from duckdb import DuckDBPyConnection, DuckDBPyRelation

from arpent.dbt_context import DbtContext
from arpent.inputs.layouts import DGFIP, DVF
from arpent.inputs.rows import read_rows


def model(dbt: DbtContext, session: DuckDBPyConnection) -> DuckDBPyRelation:
    return read_rows(session, dbt.ref("readable_files"), "sales", DVF, DGFIP)
