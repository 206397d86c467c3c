import pyarrow as pa
from duckdb import DuckDBPyConnection

from arpent.index.seasonal.batch import adjust_all
from arpent.runtime.dbt_context import DbtContext
from arpent.runtime.executor import Executor


def model(dbt: DbtContext, session: DuckDBPyConnection) -> pa.Table:
    # It is never kept: X-13 is a program apart, which may be replaced, or fail for once.
    (settings,) = dbt.ref("settings").to_arrow_table().to_pylist()
    inputs = dbt.ref("int_seasonal__inputs").to_arrow_table()
    return adjust_all(
        Executor.from_settings(settings), inputs, settings["seasonal_method"], settings["x13_path"]
    )
