"""Query the marts, and fill the page. Tables are written here, and charts drawn by the browser."""

import gzip
import json
from base64 import b64encode
from collections.abc import Sequence
from importlib.resources import files
from pathlib import Path
from typing import Any

from jinja2 import Environment, PackageLoader, StrictUndefined

from arpent.export.results import Results, can_give_results
from arpent.report.words import FILTERS
from arpent.runtime.drafts import draft_of
from arpent.runtime.errors import ArpentError
from arpent.warehouse import REBUILD, Warehouse

Rows = list[dict[str, Any]]

# Each query with a mart that it reads. A build of one method lacks some, and so lacks those parts.
_PAGE_QUERIES = {
    "index": "price_index_quarterly",
    "levels": "market_stats",
    "accuracy": "valuation_accuracy",
    "errors": "valuation_backtest",
    "excluded_sales": "excluded_sales",
    "excluded_rows": "excluded_rows",
    "notes": "build_notes",
}
_SHEET_QUERIES = {
    "steps": "valuation_adjustments",
    "comparables": "valuation_comparables",
    "market_estimates": "market_valuations",
    "market_steps": "market_breakdown",
    "revaluations": "revaluations",
}
QUERIES = _PAGE_QUERIES | _SHEET_QUERIES


def write_report(warehouse: Warehouse, path: Path, subjects: Sequence[str]) -> None:
    warehouse.check_spares(path, "report")
    if "build_info" not in warehouse.marts:
        raise ArpentError(f"the warehouse holds only part of a build: {REBUILD}")
    data = {"subjects": _choose_subjects(warehouse, subjects)}
    _find_provisional_quarters(warehouse)
    for name, mart in QUERIES.items():
        is_shown = mart in warehouse.marts and (name in _PAGE_QUERIES or data["subjects"])
        data[name] = warehouse.rows(_query(name)) if is_shown else []
    # A report on chosen homes is for their owners, who are not to see the totals of the others.
    data |= {"totals": [], "unvalued": []} | ({} if subjects else _portfolio(warehouse))
    environment = Environment(
        loader=PackageLoader("arpent.report", "assets"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters.update(FILTERS)
    environment.policies["json.dumps_function"] = _as_json
    page = environment.get_template("page.html").render(
        data,
        build=warehouse.rows("from build_info")[0],
        curves=_packed_curves(warehouse),
        leads_with_sheets=bool(subjects),
        plotly=(files("plotly") / "package_data" / "plotly.min.js").read_text("utf-8"),
    )
    with draft_of(path) as draft:
        draft.write_text(page, "utf-8")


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


def _portfolio(warehouse: Warehouse) -> dict[str, Rows]:
    if can_give_results(warehouse) and Results(warehouse).count:
        return {
            "totals": warehouse.rows("from totals"),
            "unvalued": warehouse.rows(_query("unvalued")),
        }
    return {}


def _packed_curves(warehouse: Warehouse) -> str | None:
    """JSON by column, zipped and in base 64: all of France has three million numbers."""
    if not {"local_prices", "areas"} <= warehouse.marts.keys():
        return None
    curves = warehouse.session.sql(_query("communes")).to_arrow_table()
    if not curves.num_rows:
        return None
    return b64encode(gzip.compress(_as_json(curves.to_pydict()).encode(), 6, mtime=0)).decode()


def _as_json(value: object, **_: object) -> str:
    return json.dumps(value, default=str, separators=(",", ":"), allow_nan=False)
