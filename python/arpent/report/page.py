"""Query the marts, and fill the page. Tables are written here, and charts drawn by the browser."""

import json
from collections.abc import Sequence
from importlib.resources import files
from pathlib import Path
from typing import Any
from uuid import uuid4

from jinja2 import Environment, PackageLoader, StrictUndefined

from arpent.report.words import FILTERS
from arpent.runtime.errors import ArpentError, first_line
from arpent.warehouse import REBUILD, Warehouse

Rows = list[dict[str, Any]]

# Each query with a mart that it reads. A build of one method lacks some, and so lacks those parts.
QUERIES = {
    "index": "price_index_quarterly",
    "levels": "market_stats",
    "accuracy": "valuation_accuracy",
    "errors": "valuation_backtest",
    "excluded_sales": "excluded_sales",
    "excluded_rows": "excluded_rows",
    "notes": "build_notes",
    "steps": "valuation_adjustments",
    "comparables": "valuation_comparables",
    "market_estimates": "market_valuations",
    "market_steps": "market_breakdown",
}


def write_report(warehouse: Warehouse, path: Path, subjects: Sequence[str]) -> None:
    files_in_use = warehouse.rows("select path from duckdb_databases() where path is not null")
    if path.exists() and any(path.samefile(file["path"]) for file in files_in_use):
        raise ArpentError(f"{path} is the warehouse: give the report another name")
    if "build_info" not in warehouse.marts:
        raise ArpentError(f"the warehouse holds only part of a build: {REBUILD}")
    data = {"subjects": _choose_subjects(warehouse, subjects)}
    _find_provisional_quarters(warehouse)
    for name, mart in QUERIES.items():
        data[name] = warehouse.rows(_query(name)) if mart in warehouse.marts else []
    environment = Environment(
        loader=PackageLoader("arpent.report", "assets"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters.update(FILTERS)
    environment.policies["json.dumps_function"] = lambda value, **_: json.dumps(
        value, default=str, separators=(",", ":"), allow_nan=False
    )
    page = environment.get_template("page.html").render(
        data,
        build=warehouse.rows("from build_info")[0],
        leads_with_sheets=bool(subjects),
        plotly=(files("plotly") / "package_data" / "plotly.min.js").read_text("utf-8"),
    )
    _write(path, page)


def _query(name: str) -> str:
    return (files("arpent.report") / "queries" / f"{name}.sql").read_text("utf-8")


def _choose_subjects(warehouse: Warehouse, wanted: Sequence[str]) -> Rows:
    """Leaves them in the table `shown`, which the other queries read."""
    chosen = []
    if "valuations" in warehouse.marts:
        warehouse.session.execute("set variable wanted = ?", [list(wanted)])
        warehouse.session.execute(f"create temp table shown as {_query('subjects')}")
        chosen = warehouse.rows("from shown order by position")
    if unknown := set(wanted) - {subject["subject_id"] for subject in chosen}:
        raise ArpentError(
            f"no subject has the id {min(unknown)!r}: give a subject_id of the valuations table"
        )
    return chosen


def _find_provisional_quarters(warehouse: Warehouse) -> None:
    """Leaves them in the table `provisional`, which is empty for a build without the index."""
    execute = warehouse.session.execute
    execute("create temp table provisional (area_level varchar, area_id varchar, period date)")
    if "price_index_quarterly" in warehouse.marts:
        execute(f"insert into provisional {_query('provisional')}")


def _write(path: Path, page: str) -> None:
    draft = path.with_name(f".{uuid4().hex}")
    try:
        draft.write_text(page, "utf-8")
        draft.replace(path)
    except OSError as error:
        raise ArpentError(
            f"{path} cannot be written ({first_line(error)}): name a file in a folder of yours"
        ) from None
    finally:
        if draft.exists():
            draft.unlink()
