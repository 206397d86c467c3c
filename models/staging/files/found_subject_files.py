import pyarrow as pa
from duckdb import DuckDBPyConnection

from arpent.inputs.manifest import find_files, with_problem
from arpent.inputs.tables import given_tables
from arpent.runtime.dbt_context import DbtContext
from arpent.runtime.executor import Executor

# After those of the other inputs, whose numbers the warehouse already holds.
FIRST_FILE_ID = 1_000_000


def model(dbt: DbtContext, session: DuckDBPyConnection) -> pa.Table:
    (settings,) = dbt.ref("settings").to_arrow_table().to_pylist()
    demo = dbt.ref("found_files").select("demo_subjects").limit(1).fetchall()
    tables = given_tables(settings, subjects=dbt.ref("given_subjects"))
    patterns = {"subjects": settings["subjects_path"] or (None if tables else demo[0][0])}
    files = find_files(session, patterns, settings["copies_folder"], FIRST_FILE_ID, tables)
    return with_problem(files, Executor.from_settings(settings).problem())
