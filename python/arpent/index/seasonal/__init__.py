"""Multiplicative seasonal factors, by the Census X-13 program or else by STL."""

from dataclasses import dataclass, field

from arpent.runtime.arrays import Floats


class RejectedSeriesError(Exception):
    """A series that cannot be adjusted. The message says why, for the user."""


@dataclass(frozen=True)
class Series:
    """Positive values with no gap."""

    values: Floats
    periods_a_year: int
    first_year: int
    # The month or the quarter of the first value, from 1.
    first_period: int


@dataclass(frozen=True)
class Adjustment:
    # One for each value of the series, then one for each projected period.
    factors: Floats
    diagnostics: dict[str, float] = field(default_factory=dict)
