from pathlib import Path

import pyarrow as pa
from duckdb import DuckDBPyConnection

from arpent.inputs.demo.files import write_demo
from arpent.inputs.layouts import LAYOUTS_BY_INPUT
from arpent.inputs.manifest import find_files
from arpent.inputs.tables import given_tables
from arpent.runtime.dbt_context import DbtContext


def model(dbt: DbtContext, session: DuckDBPyConnection) -> pa.Table:
    (settings,) = dbt.ref("settings").to_arrow_table().to_pylist()
    paths = {name: settings[name + "_path"] for name in LAYOUTS_BY_INPUT}
    given = {name: patterns for name, patterns in paths.items() if patterns is not None}
    tables = given_tables(
        settings, sales=dbt.ref("given_sales"), listings=dbt.ref("given_listings")
    )
    given = dict.fromkeys(tables) | given
    demo = write_demo(Path(settings["target_folder"], "demo")) if settings["is_demo"] else {}
    inputs = {name: (demo | given).get(name) for name in paths if name != "subjects"}
    files = find_files(session, inputs, settings["copies_folder"], tables=tables)
    demo_subjects = pa.array([demo.get("subjects")] * len(files), pa.list_(pa.string()))
    return files.append_column("demo_subjects", demo_subjects)
