from duckdb import DuckDBPyConnection, DuckDBPyRelation

from arpent.inputs.layouts import SUBJECTS
from arpent.inputs.rows import read_rows
from arpent.runtime.dbt_context import DbtContext


def model(dbt: DbtContext, session: DuckDBPyConnection) -> DuckDBPyRelation:
    return read_rows(session, dbt.ref("readable_files"), "subjects", SUBJECTS)
