import pyarrow as pa
from duckdb import DuckDBPyConnection

from arpent.market.batch import Evidence, value_markets
from arpent.runtime.dbt_context import DbtContext
from arpent.runtime.executor import Executor


def model(dbt: DbtContext, session: DuckDBPyConnection) -> pa.Table:
    (settings,) = dbt.ref("settings").to_arrow_table().to_pylist()
    evidence = Evidence(
        dbt.ref("int_market__sales"), dbt.ref("int_market__index"), dbt.ref("int_market__terms")
    )
    subjects = dbt.ref("int_market__subjects").to_arrow_table()
    fits = dbt.ref("int_market__fits").select("* exclude (backtest)").to_arrow_table()
    return value_markets(
        Executor.from_settings(settings),
        evidence,
        subjects,
        fits,
        list_comparables=settings["list_comparables"],
    )
