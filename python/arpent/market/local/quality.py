"""Bring the sales of one market to its reference home."""

from dataclasses import dataclass

import numpy as np
from scipy import linalg, sparse

from arpent.market.local.noise import Sales, tame
from arpent.runtime.arrays import Floats, Integers

_ROUNDS, _PREMIUM_ROUNDS = 3, 6
# A quarter's level starts at the median of this many sales around it, and is expected to lie this
# near the last one's. Left free, it would fit a quarter's only sale exactly, false or not.
_STARTING_SALES, _QUARTERLY_DEVIATION = 11, 0.04
# The sales at which a place's own level counts as much as that of the place around it.
_COMMUNE_SALES, _NEIGHBOURHOOD_SALES = 1, 10


@dataclass(frozen=True)
class Characteristics:
    """One column a term of the regression. NaN stands for what a home does not state."""

    of_sales: Floats
    of_reference: Floats
    prior: Floats
    prior_deviation: Floats


@dataclass(frozen=True)
class Adjusted:
    # What the reference home would have fetched in the place of each sale.
    log_prices: Floats
    # From a rough fit by commune and quarter, which the hierarchical one starts from.
    residuals: Floats
    leverages: Floats
    # The doubt over the step from the average home to the reference one.
    reference_variance: float


def adjust(sales: Sales, terms: Characteristics) -> Adjusted:
    """A robust ridge regression within communes. What a home leaves blank is the average."""
    is_stated = ~np.isnan(terms.of_sales)
    means = terms.of_sales.sum(axis=0, where=is_stated) / is_stated.sum(axis=0)
    columns = np.where(is_stated, terms.of_sales - means, 0)
    to_reference = np.nan_to_num(terms.of_reference - means)

    # Terms and quarters are solved together, or a drift in what sells would pass for a trend.
    counts = np.bincount(sales.communes)
    leverages = 1 / np.maximum(counts + _COMMUNE_SALES, 2)
    in_commune, in_quarter = _members(sales.communes), _members(sales.quarters)
    totals = np.hstack([in_commune @ columns, (in_commune @ in_quarter.T).toarray()])
    across, quarter_counts = in_quarter @ columns, np.bincount(sales.quarters)
    within = np.block([[columns.T @ columns, across.T], [across, np.diag(quarter_counts)]])
    within -= (totals.T / (counts + _COMMUNE_SALES)) @ totals
    each = np.eye(len(quarter_counts))
    steps = np.diff(each, axis=0) / _QUARTERLY_DEVIATION
    penalties = linalg.block_diag(np.diag(terms.prior_deviation**-2.0), each + steps.T @ steps)
    of_terms, of_quarters = slice(len(means)), slice(len(means), None)

    residuals = sales.log_prices - columns @ terms.prior
    residuals -= np.median(residuals)
    by_commune = _Effects(sales.communes, _COMMUNE_SALES)
    residuals -= by_commune.step(residuals)
    from_prior = np.append(np.zeros(len(means)), _running_medians(residuals, sales.quarters))
    residuals -= from_prior[of_quarters][sales.quarters]
    for _ in range(_ROUNDS):
        tamed = tame(residuals, leverages, sales)
        left, precision = tamed.residuals.copy(), tamed.precisions.mean()
        left -= by_commune.step(left)
        covariance = np.linalg.inv(precision * within + penalties)
        scores = np.append(left @ columns, in_quarter @ left)
        change = covariance @ (precision * scores - penalties @ from_prior)
        from_prior = from_prior + change
        left -= columns @ change[of_terms] + change[of_quarters][sales.quarters]
        left -= by_commune.step(left)
        residuals -= tamed.residuals - left

    coefficients = terms.prior + from_prior[of_terms]
    premiums = _neighbourhood_premiums(sales, left)
    return Adjusted(
        sales.log_prices - columns @ coefficients + to_reference @ coefficients - premiums,
        residuals - premiums,
        leverages,
        float(to_reference @ covariance[of_terms, of_terms] @ to_reference),
    )


def _running_medians(values: Floats, quarters: Integers) -> Floats:
    """Of each quarter's values, with the nearest in time where it has few."""
    in_order, counts = values[np.argsort(quarters, kind="stable")], np.bincount(quarters)
    sizes = np.clip(counts, min(_STARTING_SALES, len(values)), None)
    starts = np.clip(np.cumsum(counts) - (counts + sizes) // 2, 0, len(values) - sizes)
    return np.array([np.median(in_order[a:b]) for a, b in zip(starts, starts + sizes, strict=True)])


def _members(groups: Integers) -> sparse.csc_array:
    """One row a group, and one column a sale."""
    return sparse.csc_array((np.ones(len(groups)), groups, np.arange(len(groups) + 1)))


class _Effects:
    """A level for each group, drawn toward 0 as by `shrinkage` more sales."""

    def __init__(self, groups: Integers, shrinkage: float) -> None:
        self._groups, self._shrinkage = groups, shrinkage
        self._counts = np.maximum(np.bincount(groups) + shrinkage, 1)
        self.levels = np.zeros(len(self._counts))

    def step(self, residuals: Floats) -> Floats:
        """Refits the levels, and returns by how much each sale's has moved."""
        totals = np.bincount(self._groups, residuals)
        change = (totals - self._shrinkage * self.levels) / self._counts
        self.levels += change
        return np.asarray(change[self._groups])


def _neighbourhood_premiums(sales: Sales, residuals: Floats) -> Floats:
    """Against the commune's average sale, so that a shift of sales across town is not a trend.

    Only sales of one quarter are compared, or a name given from some date on would take the trend.
    """
    by_quarter = _Effects(sales.communes * (sales.quarters.max() + 1) + sales.quarters, 0)
    by_neighbourhood = _Effects(sales.neighbourhoods, _NEIGHBOURHOOD_SALES)
    left = residuals.copy()
    for _ in range(_PREMIUM_ROUNDS):
        left -= by_quarter.step(left)
        left -= by_neighbourhood.step(left)
    is_known = np.bincount(sales.neighbourhoods) >= _NEIGHBOURHOOD_SALES
    of_sales = np.where(is_known, by_neighbourhood.levels, 0)[sales.neighbourhoods]
    means = np.bincount(sales.communes, of_sales) / np.maximum(np.bincount(sales.communes), 1)
    return np.asarray(of_sales - means[sales.communes])
