"""Run the real dbt project on files of a test's own, and query what it built."""

import json
import os
import shutil
import subprocess
import sys
import threading
import time
from pathlib import Path

import duckdb
import pandas as pd

import forked_dbt
from arpent.runtime.project import as_environment, folder_options

ROOT = Path(__file__).parents[2]
BIN = Path(sys.executable).parent
_parsed_projects = {}


class Warehouse:
    def __init__(self, folder, project=ROOT):
        self.folder = folder
        self.project = project
        self.log = ""
        self.log_level = "none"

    def dbt(self, *arguments, environment=None, as_vars=False, **settings):
        """Whether the command succeeded. Its output is left in `log`."""
        variables = clean_environment()
        command = ["--no-use-colors", arguments[0]]
        command += folder_options(self.folder, self.project)
        # These files cost a tenth of a small build.
        command += ["--log-level-file", self.log_level, "--no-write-json", *arguments[1:]]
        settings = {"backtest_sample_size": 200} | settings
        if as_vars:
            command += ["--vars", json.dumps(settings, default=str, ensure_ascii=False)]
        else:
            variables |= as_environment(settings)
        parsed = self.folder / "target" / "partial_parse.msgpack"
        parsed.parent.mkdir(exist_ok=True)
        if self.project in _parsed_projects:
            parsed.write_bytes(_parsed_projects[self.project])
        log = self.folder / "target" / "output.txt"
        self.process = forked_dbt.start(command, self.folder, variables | (environment or {}), log)
        self.process.join()
        # dbt parses anew under other vars or another profile, so those are not worth sharing.
        if self.process.exitcode == 0 and not as_vars and "--profiles-dir" not in arguments:
            _parsed_projects.setdefault(self.project, parsed.read_bytes())
        self.log = log.read_text()
        return self.process.exitcode == 0

    def run(self, *arguments, **settings):
        assert self.dbt("run", *arguments, **settings), self.log
        return self

    def build(self, *marts, with_market=False, **settings):
        """These marts, or all, with their data tests. The unit tests do not depend on the data."""
        selection = ["--exclude-resource-types", "unit_test", "seed"]
        if marts:
            selection += ["--indirect-selection=cautious", "--select", *(f"+{m}" for m in marts)]
        selection += [] if with_market else ["--exclude", "int_market__markets+"]
        assert self.dbt("build", *selection, **settings), self.log
        return self

    def when_logged(self, text, action):
        """Act, from another thread, once dbt has logged this text."""
        self.log_level = "debug"

        def wait():
            log = self.folder / "logs" / "dbt.log"
            while not log.exists():
                time.sleep(0.1)
            with log.open(errors="replace") as file:
                recent = ""
                while text not in recent:
                    time.sleep(0.1)
                    recent = recent[-len(text) :] + file.read()
            action()

        thread = threading.Thread(target=wait, daemon=True)
        thread.start()
        return thread

    def kill_dbt(self):
        self.process.kill()

    def connect(self):
        return duckdb.connect(self.folder / "arpent.duckdb", read_only=True)

    def frame(self, query):
        with self.connect() as connection:
            return connection.sql(query).df()

    def rows(self, query):
        with self.connect() as connection:
            return connection.sql(query).fetchall()

    def index(self, area_id, property_type, table="price_index_quarterly"):
        """One series, by period."""
        series = self.frame(f"from {table} order by period")
        is_wanted = (series.area_id == area_id) & (series.property_type == property_type)
        return series[is_wanted].set_index("period")

    def marts(self):
        return set(self.frame("from duckdb_tables() where schema_name = 'main'").table_name)

    def digests(self):
        """Every mart to its last digit, but for the time of the build."""
        return {
            name: self.rows(f"select count(*), sum(hash(mart)) from {name} as mart")
            for name in self.marts() - {"build_info"}
        }

    def topics(self):
        return {topic for (topic,) in self.rows("select topic from build_notes")}


def clean_environment():
    """Without the machine's settings, and in English whatever its locale."""
    kept = {k: v for k, v in os.environ.items() if not k.startswith(("ARPENT_", "DBT_"))}
    return kept | {"LC_ALL": "C.UTF-8"}


def arpent(folder, *arguments, program=BIN / "arpent", environment=None, **settings):
    """Run the command line in a folder."""
    return subprocess.run(
        [program, *map(str, arguments)],
        cwd=folder,
        env=clean_environment() | as_environment(settings) | (environment or {}),
        capture_output=True,
        text=True,
        check=False,
    )


def altered(built, folder, statements):
    """A copy of a build's publication, with these statements run on it."""
    shutil.copy(built.folder / "published" / "arpent.duckdb", folder)
    with duckdb.connect(folder / "arpent.duckdb") as session:
        session.execute(statements)
    return Warehouse(folder)


def output(result):
    assert result.returncode == 0, result.stdout + result.stderr
    return result.stdout


def refusal(result):
    """The one line that a command must fail with."""
    assert result.returncode != 0
    (line,) = result.stderr.splitlines()
    assert line.startswith("Error: ")
    assert "fault of Arpent" not in line
    return line


def commit_checkout(folder):
    """The git URL of a repository that holds the project as it is now, committed or not."""
    listing = ["git", "ls-files", "-z", "--cached", "--others", "--exclude-standard"]
    for name in subprocess.check_output(listing, cwd=ROOT, text=True).split("\0"):
        if (ROOT / name).is_file():
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(ROOT / name, folder / name)
    git = ["git", "-C", folder, "-c", "user.name=Test", "-c", "user.email=test@example.org"]
    for command in ("init -q -b main", "add -A", "commit -q --no-gpg-sign -m Test"):
        subprocess.run([*git, *command.split()], check=True)
    return folder.as_uri()


def write_csv(path, rows):
    pd.DataFrame(rows).to_csv(path, index=False)
    return path
