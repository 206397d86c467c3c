"""Build part of the project in a folder of its own."""

import os
import subprocess
import sys
from pathlib import Path

import duckdb
import pandas as pd

from arpent.runtime.project import as_environment, folder_options

ROOT = Path(__file__).parents[2]


def environment(project: Path) -> dict[str, str]:
    """With this checkout's library, and none of the machine's settings but its memory limit."""
    kept = {
        name: value
        for name, value in os.environ.items()
        if "ARPENT_" not in name or name == "ARPENT_MEMORY_LIMIT"
    }
    return kept | {"PYTHONPATH": str(project / "python")}


def start(
    folder: Path, *arguments: str, project: Path = ROOT, **settings: object
) -> subprocess.Popen[bytes]:
    """Start `dbt run` on the folder's warehouse."""
    folder.mkdir(parents=True, exist_ok=True)
    variables = environment(project) | as_environment({**settings, "db": folder / "arpent.duckdb"})
    command = [str(Path(sys.executable).with_name("dbt")), "run", "--quiet", *arguments]
    command += folder_options(folder, project)
    return subprocess.Popen(command, cwd=project, env=variables)


def build(folder: Path, *models: str, project: Path = ROOT, **settings: object) -> Path:
    """The warehouse that holds these models and all that they need."""
    selection = [f"+{model}" for model in models]
    if start(folder, "--select", *selection, project=project, **settings).wait():
        raise SystemExit(f"The build in {folder} failed")
    return folder / "arpent.duckdb"


def query(warehouse: Path, sql: str, *parameters: object) -> pd.DataFrame:
    with duckdb.connect(warehouse, read_only=True) as connection:
        return connection.execute(sql, parameters).df()


def quarterly_index(
    folder: Path, sales: list[Path], department_code: str, property_type: str
) -> pd.DataFrame:
    """`index_raw` and `sales_count` of one département, by quarter."""
    series = query(
        build(folder, "price_index_quarterly", sales_path=sales),
        "select period, index_raw, sales_count from price_index_quarterly "
        "where area_level = 'department' and area_id = ? and property_type = ? order by period",
        department_code,
        property_type,
    )
    return series.set_index(pd.PeriodIndex(series.pop("period"), freq="Q"))
