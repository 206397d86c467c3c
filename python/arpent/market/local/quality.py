"""Bring the sales of one market to its reference home."""

from dataclasses import dataclass

import numpy as np
from scipy import sparse

from arpent.market.local.noise import tame
from arpent.runtime.arrays import Floats, Integers

_ROUNDS = 3
# The sales at which a place's own level counts as much as that of the place around it.
_COMMUNE_SALES, _NEIGHBOURHOOD_SALES = 1, 10


@dataclass(frozen=True)
class Sales:
    """Places and quarters are numbered from 0. A neighbourhood lies within one commune."""

    log_prices: Floats
    quarters: Integers
    communes: Integers
    neighbourhoods: Integers
    buildings: Integers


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

    counts = np.bincount(sales.communes)
    leverages = 1 / np.maximum(counts + _COMMUNE_SALES, 2)
    members = sparse.csr_array((np.ones(len(columns)), sales.communes, np.arange(len(columns) + 1)))
    totals = members.T @ columns
    within = columns.T @ columns - (totals.T * leverages) @ totals
    penalties = terms.prior_deviation**-2.0

    coefficients = terms.prior
    residuals = sales.log_prices - columns @ coefficients
    residuals -= np.median(residuals)
    by_quarter = _Effects(sales.quarters, 0.1)
    by_commune = _Effects(sales.communes, _COMMUNE_SALES)
    for effects in (by_commune, by_quarter):
        residuals -= effects.step(residuals)
    for _ in range(_ROUNDS):
        tamed = tame(residuals, leverages, sales.communes, sales.buildings)
        left, precision = tamed.residuals.copy(), tamed.precisions.mean()
        for effects in (by_quarter, by_commune):
            left -= effects.step(left)
        covariance = np.linalg.inv(precision * within + np.diag(penalties))
        change = covariance @ (
            precision * columns.T @ left - penalties * (coefficients - terms.prior)
        )
        coefficients = coefficients + change
        left -= columns @ change
        left -= by_commune.step(left)
        residuals -= tamed.residuals - left

    premiums = _neighbourhood_premiums(sales, left)
    return Adjusted(
        sales.log_prices - columns @ coefficients + to_reference @ coefficients - premiums,
        residuals - premiums,
        leverages,
        float(to_reference @ covariance @ to_reference),
    )


class _Effects:
    """A level for each group, drawn toward 0 as by `shrinkage` more sales."""

    def __init__(self, groups: Integers, shrinkage: float) -> None:
        self._groups, self._shrinkage = groups, shrinkage
        self._counts = np.bincount(groups) + shrinkage
        self._levels = np.zeros(len(self._counts))

    def step(self, residuals: Floats) -> Floats:
        """Refits the levels, and returns by how much each sale's has moved."""
        totals = np.bincount(self._groups, residuals)
        change = (totals - self._shrinkage * self._levels) / self._counts
        self._levels += change
        return np.asarray(change[self._groups])


def _neighbourhood_premiums(sales: Sales, residuals: Floats) -> Floats:
    """Against the commune's average sale, so that a shift of sales across town is not a trend."""
    counts = np.bincount(sales.neighbourhoods)
    premiums = np.bincount(sales.neighbourhoods, residuals) / (counts + _NEIGHBOURHOOD_SALES)
    of_sales = np.where(counts >= _NEIGHBOURHOOD_SALES, premiums, 0)[sales.neighbourhoods]
    means = np.bincount(sales.communes, of_sales) / np.maximum(np.bincount(sales.communes), 1)
    return np.asarray(of_sales - means[sales.communes])
