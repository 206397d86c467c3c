import pyarrow as pa
from duckdb import DuckDBPyConnection

from arpent.inputs.loading import load_subjects
from arpent.runtime.dbt_context import DbtContext


def model(dbt: DbtContext, session: DuckDBPyConnection) -> pa.Table:
    dbt.ref("installed_library")
    (settings,) = dbt.ref("settings").to_arrow_table().to_pylist()
    return load_subjects(session, settings, dbt.ref("given_tables"), dbt.this)
