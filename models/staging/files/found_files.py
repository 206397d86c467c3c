from pathlib import Path

import pyarrow as pa
from duckdb import DuckDBPyConnection

from arpent.dbt_context import DbtContext
from arpent.demo.files import write_demo
from arpent.inputs.layouts import LAYOUTS_BY_INPUT
from arpent.inputs.manifest import empty_scratch, find_files


def model(dbt: DbtContext, session: DuckDBPyConnection) -> pa.Table:
    (settings,) = dbt.ref("settings").to_arrow_table().to_pylist()
    paths = {name: settings[name + "_path"] for name in LAYOUTS_BY_INPUT}
    given = {name: patterns for name, patterns in paths.items() if patterns is not None}
    folder = Path(settings["target_folder"])
    demo = {} if "sales" in given else write_demo(folder / "demo")
    return find_files(session, demo | given, empty_scratch(session, folder))
