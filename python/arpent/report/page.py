"""Query the marts, and fill the page. Tables are written here, and charts drawn by the browser."""

import gzip
import json
from base64 import b64encode
from collections.abc import Sequence
from dataclasses import asdict
from importlib.resources import files
from pathlib import Path
from typing import Any

from jinja2 import Environment, PackageLoader, StrictUndefined

from arpent.answer import sentences
from arpent.answer.answers import answers
from arpent.export.results import Results, can_give_results
from arpent.language import catalogue, plural, say, spoken
from arpent.report.words import FILTERS
from arpent.runtime.drafts import draft_of
from arpent.runtime.errors import ArpentError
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
}
_SCRIPTS = ("words", "charts", "sheet", "map", "communes", "page")


def write_report(warehouse: Warehouse, path: Path, subjects: Sequence[str]) -> None:
    warehouse.check_spares(path, "report")
    if "build_info" not in warehouse.marts:
        raise ArpentError(f"the warehouse holds only part of a build: {REBUILD}")
    shown = answers(warehouse, subjects)
    _find_unsure_quarters(warehouse)
    data = {
        name: warehouse.rows(_query(name)) if mart in warehouse.marts else []
        for name, mart in QUERIES.items()
    }
    data["trends"] = warehouse.rows(_query("trends")) if shown else []
    # A report on chosen homes is for their owners, who are not to see the totals of the others.
    data |= {"totals": []} | ({} if subjects else _portfolio(warehouse))
    scripts = "\n".join(_read(f"assets/{name}.js") for name in _SCRIPTS)
    environment = Environment(
        loader=PackageLoader("arpent.report", "assets"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters.update(FILTERS)
    environment.globals.update(say=say, plural=plural, words=sentences)
    environment.policies["json.dumps_function"] = _as_json
    page = environment.get_template("page.html").render(
        data,
        answers=shown,
        was_checked="valuation_warnings" in warehouse.marts,
        listed_sales=sentences.LISTED_SALES,
        language=_language_for(scripts),
        scripts=scripts,
        build=warehouse.rows("from build_info")[0],
        curves=_packed_curves(warehouse),
        leads_with_sheets=bool(subjects),
        plotly=(files("plotly") / "package_data" / "plotly.min.js").read_text("utf-8"),
    )
    with draft_of(path) as draft:
        draft.write_text(page, "utf-8")


def _read(name: str) -> str:
    return (files("arpent.report") / name).read_text("utf-8")


def _query(name: str) -> str:
    return _read(f"queries/{name}.sql")


def _language_for(scripts: str) -> dict[str, object]:
    messages = {english: text for english, text in catalogue().items() if f'"{english}"' in scripts}
    return asdict(spoken()) | {"messages": messages}


def _find_unsure_quarters(warehouse: Warehouse) -> None:
    """Leaves them in the tables `provisional` and `empty_quarters`."""
    execute = warehouse.session.execute
    execute("create temp table provisional (area_level varchar, area_id varchar, period date)")
    if "price_index_quarterly" in warehouse.marts:
        execute(f"insert into provisional {_query('provisional')}")
    warehouse.stand_in_for_missing()
    execute(f"create temp table empty_quarters as {_query('empty_quarters')}")


def _portfolio(warehouse: Warehouse) -> dict[str, Rows]:
    if can_give_results(warehouse) and Results(warehouse).count:
        return {
            "totals": warehouse.rows("from totals"),
            "unvalued": warehouse.rows(_query("unvalued")),
            "warned": warehouse.rows(_query("warned")),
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
