import pyarrow as pa
from duckdb import DuckDBPyConnection

from arpent.market.local.departments import price_departments
from arpent.runtime.dbt_context import DbtContext
from arpent.runtime.executor import Executor


def model(dbt: DbtContext, session: DuckDBPyConnection) -> pa.Table:
    dbt.config(materialized="kept_table")
    (settings,) = dbt.ref("fit_settings").to_arrow_table().to_pylist()
    return price_departments(
        Executor.from_settings(settings),
        markets=dbt.ref("int_local__markets").filter("reason is null").to_arrow_table(),
        communes=dbt.ref("int_local__communes").to_arrow_table(),
        sales=dbt.ref("int_local__sales"),
        terms=dbt.ref("int_local__terms").to_arrow_table(),
    )
