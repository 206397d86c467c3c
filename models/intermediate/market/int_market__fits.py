import pyarrow as pa
from duckdb import DuckDBPyConnection

from arpent.market.batch import Evidence, fit_markets
from arpent.runtime.dbt_context import DbtContext
from arpent.runtime.executor import Executor


def model(dbt: DbtContext, session: DuckDBPyConnection) -> pa.Table:
    dbt.config(materialized="kept_table")
    (settings,) = dbt.ref("fit_settings").to_arrow_table().to_pylist()
    evidence = Evidence(
        dbt.ref("int_market__sales"), dbt.ref("int_market__index"), dbt.ref("int_market__terms")
    )
    cutoffs = dbt.ref("int_market__markets").select("market, unnest(cutoffs) as cutoff")
    backtest = dbt.ref("int_backtest__homes").to_arrow_table()
    return fit_markets(
        Executor.from_settings(settings), evidence, cutoffs.to_arrow_table(), backtest
    )
