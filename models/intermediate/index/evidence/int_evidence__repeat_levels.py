import pyarrow as pa
from duckdb import DuckDBPyConnection

from arpent.index.repeat_sales import fit_series
from arpent.runtime.dbt_context import DbtContext


def model(dbt: DbtContext, session: DuckDBPyConnection) -> pa.Table:
    dbt.config(materialized="kept_table")
    return fit_series(dbt.ref("int_evidence__repeat_sales").to_arrow_table())
