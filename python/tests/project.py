"""Run the real dbt project on files of a test's own, and query what it built."""

import json
import os
import subprocess
import sys
from pathlib import Path

import duckdb
import pandas as pd

ROOT = Path(__file__).parents[2]


class Warehouse:
    def __init__(self, folder, project=ROOT):
        self.folder = folder
        self.project = project
        self.log = ""

    def dbt(self, *arguments, environment=None, **settings):
        """Whether the command succeeded. Its output is left in `log`."""
        variables = {k: v for k, v in os.environ.items() if not k.startswith(("ARPENT_", "DBT_"))}
        variables |= {
            "ARPENT_DB": str(self.folder / "warehouse.duckdb"),
            "DBT_TARGET_PATH": str(self.folder / "target"),
            "DBT_LOG_PATH": str(self.folder / "logs"),
            **(environment or {}),
        }
        command = [Path(sys.executable).with_name("dbt"), "--no-use-colors", *arguments]
        command += ["--vars", json.dumps(settings, default=str, ensure_ascii=False)]
        result = subprocess.run(
            command, cwd=self.project, env=variables, capture_output=True, text=True, check=False
        )
        self.log = result.stdout + result.stderr
        return result.returncode == 0

    def run(self, *arguments, **settings):
        assert self.dbt("run", *arguments, **settings), self.log
        return self

    def build(self, **settings):
        """With the data tests. The unit tests do not depend on the data."""
        skipped = ["--exclude-resource-types", "unit_test", "seed"]
        assert self.dbt("build", *skipped, **settings), self.log
        return self

    def frame(self, query):
        with duckdb.connect(self.folder / "warehouse.duckdb", read_only=True) as connection:
            return connection.sql(query).df()

    def rows(self, query):
        with duckdb.connect(self.folder / "warehouse.duckdb", read_only=True) as connection:
            return connection.sql(query).fetchall()

    def index(self, area_id, property_type, table="price_index_quarterly"):
        """One series, by period."""
        series = self.frame(f"from {table} order by period")
        is_wanted = (series.area_id == area_id) & (series.property_type == property_type)
        return series[is_wanted].set_index("period")

    def topics(self):
        return {topic for (topic,) in self.rows("select topic from build_notes")}


def write_csv(path, rows):
    pd.DataFrame(rows).to_csv(path, index=False)
    return path
