"""The project of examples/consumer, which installs Arpent by git URL."""

import os
import shutil
import subprocess

import duckdb
import yaml

from project import BIN, ROOT, clean_environment, commit_checkout, output

ADVERTS = 'crm."it\'s adverts"'


class Consumer:
    def __init__(self, folder):
        self.folder = folder

    @classmethod
    def install(cls, parent):
        url = commit_checkout(parent / "git")
        consumer = cls(shutil.copytree(ROOT / "examples" / "consumer", parent / "consumer"))
        output(consumer.dbt("deps", ARPENT_GIT_URL=url))
        return consumer

    def copy(self, folder, *left_out):
        ignore = shutil.ignore_patterns(*left_out)
        return Consumer(shutil.copytree(self.folder, folder, symlinks=True, ignore=ignore))

    def dbt(self, *arguments, **variables):
        return self._run(["dbt", *arguments], variables)

    def workflow_step(self, name, **variables):
        """The commands of that step of examples/pull-request.yml."""
        workflow = yaml.safe_load((ROOT / "examples" / "pull-request.yml").read_text())
        (step,) = [step for step in workflow["jobs"]["build"]["steps"] if step.get("name") == name]
        return self._run(["bash", "-ec", step["run"]], variables)

    def _run(self, command, variables):
        environment = clean_environment() | {
            "PATH": f"{BIN}{os.pathsep}{os.environ['PATH']}",
            "ARPENT_GIT_URL": "installed",
            "ARPENT_BACKTEST_SAMPLE_SIZE": "200",
            "DBT_USE_COLORS": "false",
            "DBT_LOG_LEVEL_FILE": "none",
        }
        return subprocess.run(
            command,
            cwd=self.folder,
            env=environment | variables,
            capture_output=True,
            text=True,
            check=False,
        )

    def sql(self, statements):
        with duckdb.connect(self.folder / "agency.duckdb") as session:
            return session.execute(statements).fetchall()

    def frame(self, query):
        with duckdb.connect(self.folder / "agency.duckdb", read_only=True) as session:
            return session.sql(query).df()

    def write(self, name, text):
        (self.folder / name).parent.mkdir(parents=True, exist_ok=True)
        (self.folder / name).write_text(text)

    def edit(self, name, old, new):
        text = (self.folder / name).read_text()
        assert old in text
        self.write(name, text.replace(old, new))

    def versions(self):
        """Those of its publication, the oldest first."""
        return sorted(path.name for path in self.folder.glob(".published.versions/2*"))


def build_production(parent):
    """With adverts too, from a table that dbt did not make."""
    consumer = Consumer.install(parent)
    consumer.sql(f"""
        create schema crm;
        create table {ADVERTS} as
        select 'Maison' as "Type", 90.125::decimal(9, 3) as surface, 1000 as "Code postal",
            timestamp '2025-03-01 10:00' as date, 300000 as prix
    """)
    consumer.edit(
        "dbt_project.yml", "    subjects_path", f"    listings_table: {ADVERTS}\n    subjects_path"
    )
    output(consumer.workflow_step("Build production"))
