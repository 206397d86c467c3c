"""Format version 1, from the repository's history, and how to run it beside today's code."""

import json
import os
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path

import duckdb
import pytest

from arpent.runtime.project import as_environment
from benchmarks.against_format_1 import extract
from project import BIN, ROOT, clean_environment, output

MARKET_TOLERANCE = 0.05


@dataclass(frozen=True)
class Release:
    """A checkout, whose library comes before the installed one in all that it runs."""

    root: Path

    def arpent(self, folder, *arguments, **settings):
        return self._run(folder, [BIN / "arpent", *arguments], settings)

    def dbt(self, folder, *arguments, **settings):
        program = [BIN / "dbt", "--no-use-colors", "--log-level-file=none"]
        return self._run(folder, [*program, *arguments], settings)

    def value(self, folder, *options):
        return json.loads(output(self.arpent(folder, "value", "--json", *options)))

    def evaluate(self, folder, script, *arguments, **settings):
        """The JSON that a Python script prints last."""
        printed = output(self._run(folder, [sys.executable, "-c", script, *arguments], settings))
        return json.loads(printed.splitlines()[-1])

    def _run(self, folder, command, settings):
        library = {"PYTHONPATH": str(self.root / "python")}
        return subprocess.run(
            list(map(str, command)),
            cwd=folder,
            env=clean_environment() | as_environment(settings) | library,
            capture_output=True,
            text=True,
            check=False,
        )


TODAY = Release(ROOT)


def check_out(folder):
    try:
        extract(folder)
    except LookupError as error:
        (pytest.fail if os.environ.get("CI") else pytest.skip)(str(error))
    release = Release(folder)
    script = "import json, arpent.cli; print(json.dumps(arpent.cli.__file__))"
    assert Path(release.evaluate(folder, script)).is_relative_to(folder)
    return release


def rows(database, query):
    with duckdb.connect(database, read_only=True) as session:
        return session.sql(query).fetchall()


def settings(database):
    ((recorded,),) = rows(database, "select settings from build_info")
    return json.loads(recorded)


def without_additions(now, before):
    """A JSON value, less the keys that `before` did not have, at any depth."""
    if isinstance(now, dict) and isinstance(before, dict):
        return {key: without_additions(now[key], before[key]) for key in before if key in now}
    if isinstance(now, list) and isinstance(before, list) and len(now) == len(before):
        return list(map(without_additions, now, before))
    return now


def assert_same_valuation(now, before):
    """The market method, and the index that it follows, have been corrected since."""
    assert without_additions(now, before) | {"market": None} == before | {"market": None}
    assert now["market"]["priceEstimate"] == pytest.approx(
        before["market"]["priceEstimate"], rel=MARKET_TOLERANCE
    )


def changed_marts(now, before, ignored=(), expressions=None):
    """The marts of the database `before` whose rows differ in `now`, on the columns they had.

    `ignored` holds (mart, column) pairs. `expressions` gives the SQL to compare for some columns.
    """
    with duckdb.connect() as session:
        for name, path in {"now": now, "before": before}.items():
            session.execute(f"attach '{path}' as \"{name}\" (read_only)")
        marts = session.sql("""
            select table_name, list(column_name) from duckdb_columns()
            where database_name = 'before' and schema_name = 'main' and not internal
            group by all
        """).fetchall()
        assert marts
        changed = set()
        for mart, columns in marts:
            compared = ", ".join(
                (expressions or {}).get(column, f'"{column}"')
                for column in columns
                if (mart, column) not in ignored
            )
            digest = f'select count(*), sum(hash({compared})) from "{{}}".main.{mart}'.format
            if session.sql(digest("now")).fetchall() != session.sql(digest("before")).fetchall():
                changed.add(mart)
    return changed
