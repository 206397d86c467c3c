"""Gather what the marts hold on some homes."""

from collections.abc import Sequence
from dataclasses import dataclass
from importlib.resources import files
from typing import Any

from arpent.answer.rounding import Step, rounded, rounded_steps
from arpent.runtime.errors import ArpentError
from arpent.warehouse import Warehouse

Row = dict[str, Any]

_QUERIES = (
    *("market_estimates", "market_steps", "fixed_steps"),
    *("comparables", "warnings", "revaluations"),
)


@dataclass(frozen=True)
class Estimate:
    """Rounded, but for `exact_price`. `method` is `market` or `comparables`."""

    method: str
    exact_price: int
    price: int
    low: int
    high: int
    price_per_m2: int
    steps: list[Step]

    @classmethod
    def of(cls, method: str, prices: Sequence[int], home: Row, lines: Sequence[Row]) -> "Estimate":
        price, low, high = map(rounded, prices)
        per_m2 = int(round(price / home["surface_m2"], -1))
        return cls(method, prices[0], price, low, high, per_m2, rounded_steps(lines, prices[0]))


@dataclass(frozen=True)
class Answer:
    # Its row of `valuations`, with what was understood of it.
    home: Row
    # Its row of `market_valuations`, if that has a price.
    market: Row | None
    estimate: Estimate | None
    cross_check: Estimate | None
    capped_equipment: Row | None
    # Those behind the estimate, the weightiest first.
    comparables: list[Row]
    # None if the build did not look for any.
    warnings: list[Row] | None
    revaluation: Row | None


def answers(warehouse: Warehouse, wanted: Sequence[str]) -> list[Answer]:
    """For these subjects, or for the first twenty. It leaves them in the table `shown`."""
    homes = []
    if "valuations" in warehouse.marts:
        warehouse.stand_in_for_missing()
        warehouse.session.execute("set variable wanted = ?", [list(wanted)])
        warehouse.session.execute(f"create or replace temp table shown as {_query('homes')}")
        homes = warehouse.rows("from shown order by position")
    if unknown := set(wanted) - {home["subject_id"] for home in homes}:
        raise ArpentError(
            f"no subject has the id {min(unknown)!r}: give a subject_id of the valuations table"
        )
    found = {name: warehouse.rows(_query(name)) for name in _QUERIES if homes}
    return [_answer(home, found, "valuation_warnings" in warehouse.marts) for home in homes]


def _answer(home: Row, found: dict[str, list[Row]], was_checked: bool) -> Answer:
    own = {
        name: [row for row in rows if row["subject_id"] == home["subject_id"]]
        for name, rows in found.items()
    }
    market, estimates = next(iter(own["market_estimates"]), None), []
    if market:
        prices = [market[f"price_{name}"] for name in ("estimate", "low", "high")]
        estimates.append(Estimate.of("market", prices, home, own["market_steps"]))
    if home["status"] == "ok":
        prices = [home[f"price_{name}"] for name in ("median", "low", "high")]
        estimates.append(Estimate.of("comparables", prices, home, own["fixed_steps"]))
    capped = (
        line
        for line in own["fixed_steps"]
        if line["step"] == "equipment" and line["uncapped_rate"] - line["rate"] > 1e-9
    )
    return Answer(
        home=home,
        market=market,
        estimate=next(iter(estimates), None),
        cross_check=next(iter(estimates[1:]), None),
        capped_equipment=next(capped, None),
        comparables=own["comparables"],
        warnings=own["warnings"] if was_checked else None,
        revaluation=next(iter(own["revaluations"]), None),
    )


def _query(name: str) -> str:
    return (files("arpent.answer") / "queries" / f"{name}.sql").read_text("utf-8")
