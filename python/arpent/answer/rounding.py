"""Prices no more exact than an estimate can be, with steps that still add up."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any


@dataclass(frozen=True)
class Step:
    name: str
    amount: int
    rate: float | None = None
    detail: str | None = None


def rounded(price: float) -> int:
    """To three figures, or to two under 100,000 €."""
    return _nearest(price, _unit(price))


def rounded_steps(lines: Sequence[Mapping[str, Any]], price: float) -> list[Step]:
    """From each line's subtotal. They have one more figure than their sum, the rounded price."""
    steps, reached = [], 0
    for line in lines:
        # A step that would read 0.0% goes with the next.
        if line["rate"] is not None and not round(line["rate"], 3) and not line["detail"]:
            continue
        subtotal = _nearest(line["subtotal"], max(_unit(price) // 10, 1))
        steps.append(Step(line["step"], subtotal - reached, line["rate"], line["detail"]))
        reached = subtotal
    if steps:
        steps.append(Step("rounding", rounded(price) - reached))
    return [step for step in steps if step.amount or step.detail]


def _unit(price: float) -> int:
    digits = len(str(int(price)))
    return int(10 ** max(digits - (3 if digits > 5 else 2), 0))


def _nearest(value: float, unit: int) -> int:
    return unit * math.floor(value / unit + 0.5)
