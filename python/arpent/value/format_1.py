"""The steps of a valuation in a warehouse of version 0.2, which has no table macros.

Its ledger keeps each model's compiled SQL, whose table names are here turned to the temporary ones.
"""

import re
from collections.abc import Collection
from graphlib import TopologicalSorter

from arpent.warehouse import Warehouse, quoted_name

# What stands in for the models that read files, or that bring other homes along.
_STAND_INS = {
    "int_inputs__files": "select 0 as file_id, 'options' as source_file",
    "settings": "select * replace (true as list_comparables) from {}",
    "stg_own_sales": "from {} limit 0",
    "stg_listings": "from {} limit 0",
    "int_backtest__subjects": "from {} limit 0",
}


def queries(warehouse: Warehouse, marts: Collection[str]) -> dict[str, str]:
    """Each step that the marts need, parents first. None, unless version 0.2 built them all."""
    ledger = warehouse.ledger and warehouse.rows(f"from {warehouse.ledger}.arpent_models")
    rows = {row["name"]: row for row in ledger or []}
    if not all(rows.get(name, {}).get("compiled_sql") for name in marts):
        return {}
    steps = _steps(warehouse, marts)

    def redirect(sql: str) -> str:
        for name in [*steps, "raw_subjects"]:
            relation = re.escape(rows[name]["relation"])
            sql = re.sub(rf"{relation}(?!\w)", f"temp.main.{quoted_name(name)}", sql)
        return sql

    return {
        name: _STAND_INS[name].format(rows[name]["relation"])
        if name in _STAND_INS
        else redirect(rows[name]["compiled_sql"] or "")
        for name in steps
    }


def _steps(warehouse: Warehouse, marts: Collection[str]) -> list[str]:
    models = warehouse.models
    graph = {name: sorted(models.keys() & model.parents) for name, model in models.items()}
    graph |= {name: [] for name in ("raw_subjects", "readable_files")}
    order = list(TopologicalSorter(graph).static_order())
    after_subjects = {"int_subjects__screened"}
    for name in order:
        if after_subjects.intersection(graph[name]):
            after_subjects.add(name)

    needed, steps = set(marts), []
    for name in reversed(order):
        if name not in needed or name == "raw_subjects":
            continue
        if name in _STAND_INS:
            steps.append(name)
        elif name in after_subjects or models[name].reads_subjects:
            steps.append(name)
            needed.update(graph[name])
    warehouse.check_whole(needed - set(steps))
    return steps[::-1]
