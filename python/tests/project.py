"""Run the real dbt project on files of a test's own, and query what it built."""

import json
import os
import subprocess
import sys
from pathlib import Path

import duckdb
import pandas as pd

ROOT = Path(__file__).parents[2]
_parsed_projects = {}


class Warehouse:
    def __init__(self, folder, project=ROOT):
        self.folder = folder
        self.project = project
        self.log = ""

    def dbt(self, *arguments, environment=None, as_vars=False, **settings):
        """Whether the command succeeded. Its output is left in `log`."""
        variables = {k: v for k, v in os.environ.items() if not k.startswith(("ARPENT_", "DBT_"))}
        command = [Path(sys.executable).with_name("dbt"), "--no-use-colors", arguments[0]]
        command += ["--project-dir", self.project, "--profiles-dir", self.project, *arguments[1:]]
        command += ["--target-path", self.folder / "target", "--log-path", self.folder / "logs"]
        settings = {"backtest_sample_size": 200} | settings
        if as_vars:
            command += ["--vars", _as_json(settings)]
        else:
            # New vars make dbt parse the whole project again, and the environment does not.
            for name, value in settings.items():
                text = _as_json(value) if isinstance(value, list) else str(value)
                variables[f"ARPENT_{name.upper()}"] = text
        parsed = self.folder / "target" / "partial_parse.msgpack"
        parsed.parent.mkdir(exist_ok=True)
        if self.project in _parsed_projects:
            parsed.write_bytes(_parsed_projects[self.project])
        result = subprocess.run(
            command,
            cwd=self.folder,
            env=variables | (environment or {}),
            capture_output=True,
            text=True,
            check=False,
        )
        if result.returncode == 0 and not as_vars:
            _parsed_projects.setdefault(self.project, parsed.read_bytes())
        self.log = result.stdout + result.stderr
        return result.returncode == 0

    def run(self, *arguments, **settings):
        assert self.dbt("run", *arguments, **settings), self.log
        return self

    def build(self, with_market=False, **settings):
        """With the data tests. The unit tests do not depend on the data."""
        skipped = ["--exclude-resource-types", "unit_test", "seed"]
        skipped += [] if with_market else ["--exclude", "int_market__markets+"]
        assert self.dbt("build", *skipped, **settings), self.log
        return self

    def frame(self, query):
        with duckdb.connect(self.folder / "arpent.duckdb", read_only=True) as connection:
            return connection.sql(query).df()

    def rows(self, query):
        with duckdb.connect(self.folder / "arpent.duckdb", read_only=True) as connection:
            return connection.sql(query).fetchall()

    def index(self, area_id, property_type, table="price_index_quarterly"):
        """One series, by period."""
        series = self.frame(f"from {table} order by period")
        is_wanted = (series.area_id == area_id) & (series.property_type == property_type)
        return series[is_wanted].set_index("period")

    def topics(self):
        return {topic for (topic,) in self.rows("select topic from build_notes")}


def _as_json(value):
    return json.dumps(value, default=str, ensure_ascii=False)


def write_csv(path, rows):
    pd.DataFrame(rows).to_csv(path, index=False)
    return path
