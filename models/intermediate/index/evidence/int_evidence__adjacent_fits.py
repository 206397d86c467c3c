import pyarrow as pa
from duckdb import DuckDBPyConnection

from arpent.index.hedonic.strata import fit_strata
from arpent.runtime.dbt_context import DbtContext
from arpent.runtime.executor import Executor


def model(dbt: DbtContext, session: DuckDBPyConnection) -> pa.Table:
    dbt.config(materialized="kept_table")
    (settings,) = dbt.ref("fit_settings").to_arrow_table().to_pylist()
    reference_classes = dbt.ref("reference_classes").to_arrow_table()
    return fit_strata(
        Executor.from_settings(settings),
        dbt.ref("int_evidence__adjacent_sales").order("fit_key").to_arrow_reader(100_000),
        reference_classes,
        settings,
        only_characteristic="sale_quarter",
    )
