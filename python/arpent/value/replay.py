"""Run the build's own models on one more home, in temporary tables."""

import re
import runpy
from collections.abc import Mapping
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass

import duckdb
from duckdb import DuckDBPyRelation

from arpent.inputs.cells import conform
from arpent.inputs.layouts import SUBJECTS
from arpent.runtime.errors import ArpentError, first_line
from arpent.runtime.project import PROJECT
from arpent.warehouse import REBUILD, Warehouse, quoted_name, quoted_text

_MARTS = (
    *("valuations", "valuation_adjustments", "valuation_comparables"),
    *("market_valuations", "market_breakdown", "market_comparables"),
)
_FIRST_MODEL = "int_subjects__screened"
_PYTHON_MODEL = "models/intermediate/market/int_market__estimates.py"
# What stands in for the models that read files, or that bring other homes along.
_STAND_INS = {
    "raw_subjects": "select 0 as file_id, 1::bigint as row_number, * from given_home",
    "int_inputs__files": "select 0 as file_id, 'options' as source_file",
    "settings": "select * replace (true as list_comparables, null as dask_scheduler) from {}",
    "stg_own_sales": "from {} limit 0",
    "stg_listings": "from {} limit 0",
    "int_backtest__subjects": "from {} limit 0",
}


def value_home(warehouse: Warehouse, home: Mapping[str, str]) -> None:
    """`home` is a row of a subjects file. The marts' bare names then hold that home alone."""
    session, replay = warehouse.session, _Replay(warehouse, _plan(warehouse))
    # The SQL comes from a file that may have come from elsewhere.
    session.execute("set enable_external_access = false; set lock_configuration = true")
    cells = (f"{quoted_text(text)} as {quoted_name(name)}" for name, text in home.items())
    row = session.sql(f"select false as is_malformed, {', '.join(cells)}")
    session.register("given_home", conform(row, {name: name for name in home}, SUBJECTS))
    try:
        # Its imports take as long as the SQL that comes before it.
        with ThreadPoolExecutor() as pool:
            python_model = pool.submit(runpy.run_path, str(PROJECT / _PYTHON_MODEL))
            for name in replay.names:
                model = warehouse.models[name]
                if name in _STAND_INS:
                    query = _STAND_INS[name].format(model.relation)
                elif model.compiled_sql:
                    query = replay.redirect(model.compiled_sql)
                else:
                    session.register("result", python_model.result()["model"](replay, session))
                    query = "from result"
                session.execute(f"create temp table {quoted_name(name)} as {query}")
    except duckdb.Error as error:
        raise ArpentError(
            f"the warehouse cannot value a home ({first_line(error)}): {REBUILD}"
        ) from None


@dataclass(frozen=True)
class _Replay:
    warehouse: Warehouse
    names: list[str]

    def redirect(self, sql: str) -> str:
        for name in self.names:
            relation = re.escape(self.warehouse.models[name].relation)
            sql = re.sub(rf"{relation}(?!\w)", f"temp.main.{quoted_name(name)}", sql)
        return sql

    def ref(self, name: str) -> DuckDBPyRelation:
        relation = self.redirect(self.warehouse.models[name].relation)
        return self.warehouse.session.sql(f"from {relation}")


def _plan(warehouse: Warehouse) -> list[str]:
    """The models of the `subjects` selector that the marts need, parents first."""
    models = warehouse.models
    if not all(name in warehouse.marts and models[name].compiled_sql for name in _MARTS):
        warehouse.check_whole(_MARTS)
        raise ArpentError(
            "the warehouse is a published copy, is of an earlier version or lacks a method: "
            f"give the one that a whole build writes, or {REBUILD}"
        )
    after_subjects = {_FIRST_MODEL}
    for name, model in models.items():
        if after_subjects.intersection(model.parents):
            after_subjects.add(name)

    needed, plan = set(_MARTS), []
    for name, model in reversed(models.items()):
        if name in needed and name in _STAND_INS:
            plan.append(name)
        elif name in needed and (name in after_subjects or model.reads_subjects):
            plan.append(name)
            needed.update(model.parents)
    warehouse.check_whole(needed - set(plan))
    return plan[::-1]
