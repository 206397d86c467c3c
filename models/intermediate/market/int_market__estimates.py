import pyarrow as pa
from duckdb import DuckDBPyConnection

from arpent.dbt_context import DbtContext
from arpent.market.batch import Evidence, value_markets


def model(dbt: DbtContext, session: DuckDBPyConnection) -> pa.Table:
    evidence = Evidence(
        dbt.ref("int_market__sales"), dbt.ref("int_market__index"), dbt.ref("int_market__terms")
    )
    subjects, fits = dbt.ref("int_market__subjects"), dbt.ref("int_market__fits")
    return value_markets(evidence, subjects, fits, list_comparables=True)
