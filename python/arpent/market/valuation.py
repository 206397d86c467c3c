"""Value subjects from one fit and the sales that it knew."""

from collections.abc import Iterator
from dataclasses import dataclass, fields
from functools import partial

import numpy as np

from arpent.market import kriging, neighbours, shape, spread
from arpent.market.homes import NEIGHBOURHOOD, UNKNOWN, Homes
from arpent.market.regression import Fit
from arpent.market.terms import Terms
from arpent.market.trend import MONTHLY_DEVIATION
from arpent.runtime.arrays import Flags, Floats, Integers

# The adjustments, in the order of the columns below. Terms belong to those from `place` to `other`.
ADJUSTMENTS = (
    *("time", "place", "surface", "rooms", "land", "outbuildings"),
    *("floor", "condition", "equipment", "other", "unstated"),
)
_SURFACE, _LAND = ADJUSTMENTS.index("surface"), ADJUSTMENTS.index("land")
_SUBJECTS_AT_ONCE = 64


@dataclass(frozen=True)
class Estimates:
    """One row a subject. `base` plus the adjustments is the estimate."""

    subjects: Integers
    is_on_map: bool
    # Whether more is known of its place than its commune or postcode.
    is_placed: Flags
    base: Floats
    adjustments: Floats
    # Of its lower and its upper tail.
    deviations: Floats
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
        by_place = partial(neighbours.by_place, dearness=self._dearness)
        for is_on_map, search in ((True, neighbours.on_map), (False, by_place)):
            rows = np.flatnonzero(can_use_map == is_on_map)
            if len(rows):
                comparables = search(self._sales, subjects[rows])
                for start in range(0, len(rows), _SUBJECTS_AT_ONCE):
                    batch = slice(start, start + _SUBJECTS_AT_ONCE)
                    yield self._estimate(subjects, rows[batch], comparables[batch], is_on_map)

    def _dearness(self, rows: Integers) -> Floats:
        sales, fit = self._sales[rows], self._fit
        of_terms = fit.term_effects(self._terms.values(sales.variables)).sum(axis=1)
        return np.asarray(sales.log_price - of_terms - fit.trend.at(sales.month))

    def _estimate(
        self, all_subjects: Homes, rows: Integers, comparables: Integers, is_on_map: bool
    ) -> Estimates:
        fit, subjects, sales = self._fit, all_subjects[rows], self._sales[comparables]
        values, own_values = (self._terms.values(homes.variables) for homes in (sales, subjects))
        gaps, unstated_variance = self._gaps(subjects, sales, own_values, values)
        covariances = kriging.Covariances(_side_by_side(sales, subjects), is_on_map)
        prices = (sales.log_price + gaps.sum(axis=2)) / fit.scale
        ages_in_years = (self._sales.day[-1] - sales.day) / 365.25
        weighing = kriging.weigh(covariances.matrices(), prices, ages_in_years)
        weights, pulls = weighing.weights, fit.scale * weighing.pulls
        for step, correction, local in (
            (_SURFACE, shape.surface_correction, covariances.by_size),
            (_LAND, shape.land_correction, covariances.by_land),
        ):
            effect = shape.LocalEffect(local, pulls)
            gaps[..., step] += correction(subjects, self._terms, fit.coefficients, effect)[:, None]
        adjustments = np.einsum("sc,sca->sa", weights, gaps)

        misses = prices - (weights * prices).sum(axis=1, keepdims=True)
        # A home far from its comparables is in more doubt than they can show among themselves.
        shown = np.minimum(weighing.variance, weighing.scatter)[:, None]
        widening = (
            self._own_tails(subjects, sales, own_values, values)
            + spread.unusual_widening(adjustments[:, _SURFACE : _LAND + 1].sum(axis=1))
            + spread.local_widening(
                misses / np.sqrt(shown),
                covariances.nearness,
                size_gaps=sales.log_surface - subjects.log_surface[:, None],
                tails=fit.tails(values, np.isnan(sales.variables)),
            )
        )
        future_variance = MONTHLY_DEVIATION**2 * fit.trend.months_ahead(subjects.month)
        variance = weighing.variance * fit.scale**2 + unstated_variance + future_variance
        return Estimates(
            rows,
            is_on_map,
            is_placed=is_on_map | (subjects.places[:, : NEIGHBOURHOOD + 1] != UNKNOWN).any(axis=1),
            base=(weights * sales.log_price).sum(axis=1),
            adjustments=adjustments,
            deviations=np.sqrt(variance)[:, None] * np.exp(widening),
            comparables=comparables,
            weights=weights,
            time_adjustments=gaps[..., ADJUSTMENTS.index("time")],
            total_adjustments=gaps.sum(axis=2),
        )

    def _own_tails(
        self, subjects: Homes, sales: Homes, own_values: Floats, values: Floats
    ) -> Floats:
        """In what it does not state, a subject may be like any of its comparables."""
        tails = self._fit.tails(
            np.where(np.isnan(own_values)[:, None], values, own_values[:, None]),
            np.isnan(subjects.variables)[:, None] & np.isnan(sales.variables),
        )
        return np.asarray(np.log(np.exp(tails).mean(axis=1)))

    def _gaps(
        self, subjects: Homes, sales: Homes, own_values: Floats, values: Floats
    ) -> tuple[Floats, Floats]:
        """What brings each comparable to its subject, by adjustment, and the variance left."""
        fit = self._fit
        theirs, own = fit.term_effects(values), fit.term_effects(own_values)
        is_unstated = np.isnan(own_values)[:, None]
        # In what it does not state, a subject is like its comparables, the extremes aside.
        in_order, end = np.sort(theirs, axis=1), theirs.shape[1] // 10
        usual = in_order[:, end : in_order.shape[1] - end].mean(axis=1, keepdims=True)
        by_term = np.where(is_unstated, usual, own[:, None]) - theirs
        gaps = (by_term * ~is_unstated) @ self._adjustment_of_term
        is_about_home = self._adjustment_of_term[:, ADJUSTMENTS.index("place")] == 0
        doubts = (by_term * is_unstated * is_about_home) @ self._variable_of_term

        premiums = np.isnan(sales.variables) * fit.unstated_effects
        own_premiums = premiums.mean(axis=1, keepdims=True) * np.isnan(subjects.variables)[:, None]
        gaps[..., ADJUSTMENTS.index("unstated")] = (doubts + own_premiums - premiums).sum(axis=2)
        months = fit.trend.at(subjects.month)[:, None] - fit.trend.at(sales.month)
        gaps[..., ADJUSTMENTS.index("time")] = months
        gaps[..., ADJUSTMENTS.index("place")] += fit.place_gaps(subjects, sales)
        gaps[..., ADJUSTMENTS.index("other")] -= shape.overlap(own, sales, self._terms)[:, None]
        # A few wild values would widen the interval far more than they move its quantiles.
        return gaps, np.minimum(doubts**2, (3 * fit.scale) ** 2).mean(axis=1).sum(axis=1)


def _side_by_side(sales: Homes, subjects: Homes) -> Homes:
    return Homes(
        *(
            np.concatenate([getattr(sales, f.name), getattr(subjects, f.name)[:, None]], axis=1)
            for f in fields(Homes)
        )
    )
