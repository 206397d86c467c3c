"""Build the quarterly index alone, in a folder of its own."""

import json
import os
import subprocess
import sys
from pathlib import Path

import duckdb
import pandas as pd

ROOT = Path(__file__).parents[2]


def quarterly_index(
    folder: Path, sales: list[Path], department_code: str, property_type: str
) -> pd.DataFrame:
    """`index_raw` and `sales_count` of one département, by quarter."""
    folder.mkdir(parents=True, exist_ok=True)
    warehouse = folder / "warehouse.duckdb"
    environment = {name: value for name, value in os.environ.items() if "ARPENT_" not in name}
    command = [str(Path(sys.executable).with_name("dbt")), "run", "--quiet"]
    command += ["--select", "+price_index_quarterly", "--target-path", str(folder / "target")]
    command += ["--vars", json.dumps({"sales_path": [str(path) for path in sales]})]
    subprocess.run(command, cwd=ROOT, env=environment | {"ARPENT_DB": str(warehouse)}, check=True)
    with duckdb.connect(warehouse, read_only=True) as connection:
        series = connection.execute(
            "select period, index_raw, sales_count from price_index_quarterly "
            "where area_level = 'department' and area_id = ? and property_type = ? order by period",
            [department_code, property_type],
        ).df()
    return series.set_index(pd.PeriodIndex(series.pop("period"), freq="Q"))
