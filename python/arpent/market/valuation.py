"""Value subjects from one fit and the sales that it knew."""

from collections.abc import Iterator
from dataclasses import dataclass, fields

import numpy as np

from arpent.market import kriging, neighbours
from arpent.market.homes import Homes
from arpent.market.regression import Fit
from arpent.market.terms import Terms
from arpent.market.trend import MONTHLY_DEVIATION
from arpent.runtime.arrays import Floats, Integers

# The adjustments, in the order of the columns below. Terms belong to those from `place` to `other`.
ADJUSTMENTS = (
    *("time", "place", "surface", "rooms", "land", "outbuildings"),
    *("floor", "condition", "equipment", "other", "unstated"),
)
_SUBJECTS_AT_ONCE = 64


@dataclass(frozen=True)
class Estimates:
    """One row a subject. `base` plus the adjustments is the estimate."""

    subjects: Integers
    is_on_map: bool
    base: Floats
    adjustments: Floats
    deviation: Floats
    comparables: Integers
    weights: Floats
    time_adjustments: Floats
    total_adjustments: Floats


class Valuer:
    def __init__(self, sales: Homes, terms: Terms, fit: Fit) -> None:
        self._sales, self._terms, self._fit = sales, terms, fit
        self._adjustment_of_term = np.equal.outer(terms.adjustment, ADJUSTMENTS).astype(float)
        self._variable_of_term = np.eye(len(terms.variables))[terms.variable]

    def value(self, subjects: Homes) -> Iterator[Estimates]:
        if not len(subjects):
            return
        can_use_map = neighbours.can_use_map(self._sales, subjects)
        for is_on_map, search in ((True, neighbours.on_map), (False, neighbours.by_place)):
            rows = np.flatnonzero(can_use_map == is_on_map)
            if len(rows):
                comparables = search(self._sales, subjects[rows])
                for start in range(0, len(rows), _SUBJECTS_AT_ONCE):
                    batch = slice(start, start + _SUBJECTS_AT_ONCE)
                    yield self._estimate(subjects, rows[batch], comparables[batch], is_on_map)

    def _estimate(
        self, all_subjects: Homes, rows: Integers, comparables: Integers, is_on_map: bool
    ) -> Estimates:
        fit, subjects, sales = self._fit, all_subjects[rows], self._sales[comparables]
        gaps, unstated_variance = self._gaps(subjects, sales)
        total_gaps = gaps.sum(axis=2)
        weights, variance = kriging.weigh(
            kriging.covariances(_side_by_side(sales, subjects), is_on_map),
            (sales.log_price + total_gaps) / fit.scale,
            ages_in_years=(self._sales.day[-1] - sales.day) / 365.25,
        )
        future_variance = MONTHLY_DEVIATION**2 * fit.trend.months_ahead(subjects.month)
        return Estimates(
            rows,
            is_on_map,
            base=(weights * sales.log_price).sum(axis=1),
            adjustments=np.einsum("sc,sca->sa", weights, gaps),
            deviation=np.sqrt(variance * fit.scale**2 + unstated_variance + future_variance),
            comparables=comparables,
            weights=weights,
            time_adjustments=gaps[..., ADJUSTMENTS.index("time")],
            total_adjustments=total_gaps,
        )

    def _gaps(self, subjects: Homes, sales: Homes) -> tuple[Floats, Floats]:
        """What brings each comparable to its subject, by adjustment, and the variance left."""
        fit, terms = self._fit, self._terms
        values = terms.values(sales.variables.reshape(-1, len(terms.variables)))
        theirs = fit.term_effects(values).reshape(*sales.day.shape, -1)
        own_values = terms.values(subjects.variables)
        is_unstated = np.isnan(own_values)[:, None]
        # In what it does not state, a subject is like its comparables, the extremes aside.
        in_order, end = np.sort(theirs, axis=1), theirs.shape[1] // 10
        usual = in_order[:, end : in_order.shape[1] - end].mean(axis=1, keepdims=True)
        by_term = np.where(is_unstated, usual, fit.term_effects(own_values)[:, None]) - theirs
        gaps = (by_term * ~is_unstated) @ self._adjustment_of_term
        is_about_home = self._adjustment_of_term[:, ADJUSTMENTS.index("place")] == 0
        doubts = (by_term * is_unstated * is_about_home) @ self._variable_of_term

        premiums = np.isnan(sales.variables) * fit.unstated_effects
        own_premiums = premiums.mean(axis=1, keepdims=True) * np.isnan(subjects.variables)[:, None]
        gaps[..., ADJUSTMENTS.index("unstated")] = (doubts + own_premiums - premiums).sum(axis=2)
        months = fit.trend.at(subjects.month)[:, None] - fit.trend.at(sales.month)
        gaps[..., ADJUSTMENTS.index("time")] = months
        gaps[..., ADJUSTMENTS.index("place")] += fit.place_gaps(subjects, sales)
        # A few wild values would widen the interval far more than they move its quantiles.
        return gaps, np.minimum(doubts**2, (3 * fit.scale) ** 2).mean(axis=1).sum(axis=1)


def _side_by_side(sales: Homes, subjects: Homes) -> Homes:
    return Homes(
        *(
            np.concatenate([getattr(sales, f.name), getattr(subjects, f.name)[:, None]], axis=1)
            for f in fields(Homes)
        )
    )
