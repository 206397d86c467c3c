import pyarrow as pa
from duckdb import DuckDBPyConnection

from arpent.dbt_context import DbtContext
from arpent.executor import Executor
from arpent.inputs.manifest import find_files, with_problem

# After those of the other inputs, whose numbers the warehouse already holds.
FIRST_FILE_ID = 1_000_000


def model(dbt: DbtContext, session: DuckDBPyConnection) -> pa.Table:
    (settings,) = dbt.ref("settings").to_arrow_table().to_pylist()
    demo = dbt.ref("found_files").select("demo_subjects").limit(1).fetchall()
    patterns = settings["subjects_path"] or demo[0][0]
    files = find_files(session, {"subjects": patterns}, settings["copies_folder"], FIRST_FILE_ID)
    return with_problem(files, Executor.from_settings(settings).problem())
