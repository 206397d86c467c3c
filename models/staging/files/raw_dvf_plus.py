import pyarrow as pa
from duckdb import DuckDBPyConnection

from arpent.inputs.coordinates import with_degrees
from arpent.inputs.layouts import DVF_PLUS
from arpent.inputs.rows import read_rows
from arpent.runtime.dbt_context import DbtContext


def model(dbt: DbtContext, session: DuckDBPyConnection) -> pa.Table:
    deeds = read_rows(session, dbt.ref("readable_files"), "sales", DVF_PLUS)
    return with_degrees(deeds.to_arrow_table())
