"""The robust hedonic fit of one market."""

from dataclasses import dataclass

import numpy as np
import pyarrow as pa

from arpent.market import shape, spread, trend
from arpent.market.homes import COMMUNE, DISTRICT, NEIGHBOURHOOD, UNKNOWN, Homes
from arpent.market.terms import Terms
from arpent.market.trend import Trend
from arpent.runtime.arrays import Flags, Floats, Integers

_ROUNDS = 6
_DEGREES_OF_FREEDOM = 3
# A sale weighs e times less for each of these.
_DAYS_OF_MEMORY = 3 * 365
# How many sales a place needs for its own level to count as much as the market's.
_COMMUNE_SHRINKAGE, _CELL_SHRINKAGE = 4, 8
_CELL_METRES = (1000, 250)
# The scale of residuals before any is seen, and how many sales that belief is worth.
_PRIOR_SCALE, _PRIOR_SCALE_SALES = 0.18, 10
_UNSTATED_DEVIATION = 0.1
# The coefficients gain nothing from more than the latest of the sales.
_LATEST = slice(-10_000, None)


@dataclass(frozen=True)
class Fit:
    coefficients: Floats
    # What stands in for a term that a sale does not state; NaN if the term cannot be used.
    fills: Floats
    # For each variable, the premium of the sales that do not state it.
    unstated_effects: Floats
    commune_effects: Floats
    district_effects: Floats
    # How much each term, and each blank, widens the two tails of prices, in logs, from a base.
    term_tails: Floats
    unstated_tails: Floats
    base_tails: Floats
    trend: Trend
    uses_index: bool
    scale: float

    def term_effects(self, values: Floats) -> Floats:
        """What each term adds to the price, against the average home."""
        return np.nan_to_num((values - self.fills) * self.coefficients)

    def tails(self, values: Floats, is_unstated: Flags) -> Floats:
        """How much wider than usual the two tails of these homes' prices are, in logs."""
        of_terms = np.nan_to_num(values - self.fills) @ self.term_tails
        return np.asarray(self.base_tails + of_terms + is_unstated @ self.unstated_tails)

    def place_gaps(self, subjects: Homes, sales: Homes) -> Floats:
        """From its comparables' places to a subject's. Where it names none, they keep theirs."""
        total = np.zeros(sales.day.shape)
        for level, effects in ((COMMUNE, self.commune_effects), (DISTRICT, self.district_effects)):
            padded, own = np.append(effects, 0), subjects.places[:, level, None]
            is_seen = (own != UNKNOWN) & (own < len(effects))
            total += is_seen * (
                padded[np.minimum(own, len(effects))] - padded[sales.places[..., level]]
            )
        return total


def robust_weights(standardized: Floats) -> Floats:
    """Those of a Student's t, under which a far price counts for little."""
    return (_DEGREES_OF_FREEDOM + 1) / (_DEGREES_OF_FREEDOM + standardized**2)


def fit(sales: Homes, terms: Terms, index_months: Integers, log_index: Floats) -> Fit:
    """Backfit the months, the places and the terms in turn, weighing the sales anew each round."""
    design = _design(sales, terms)
    recency = np.exp((sales.day - sales.day[-1]) / _DAYS_OF_MEMORY)
    backfit = _Backfit(sales, design)
    scale = _scale(backfit.residuals)
    for _ in range(_ROUNDS):
        precisions = robust_weights(backfit.residuals / scale) / scale**2
        month_means, month_precisions = backfit.update_months(precisions)
        weights = precisions * recency
        inflation = backfit.update_places(weights, scale)
        backfit.update_terms(weights)
        scale = _scale(backfit.residuals[_LATEST] * inflation)

    coefficients, unstated_effects = _split_estimates(backfit.estimates, design, terms.prior)
    tails = spread.fit_tails(
        design.columns[_LATEST], backfit.residuals[_LATEST] * inflation / scale
    )
    term_tails, unstated_tails = _split_estimates(tails, design, np.zeros((len(terms.names), 2)))
    index_levels = trend.smooth_index(
        month_means, month_precisions, index_months - sales.month[0], log_index
    )
    return Fit(
        coefficients,
        design.fills,
        unstated_effects,
        commune_effects=backfit.place_effects[0][1:],
        district_effects=backfit.place_effects[1][1:],
        term_tails=term_tails,
        unstated_tails=unstated_tails,
        base_tails=-design.means @ tails,
        trend=Trend(int(sales.month[0]), backfit.levels if index_levels is None else index_levels),
        uses_index=index_levels is not None,
        scale=scale,
    )


@dataclass(frozen=True)
class _Design:
    """A centred column for each stated term, then one for each partly stated variable's blanks."""

    columns: Floats
    means: Floats
    prior: Floats
    prior_deviation: Floats
    constraints: Floats
    fills: Floats
    stated_terms: Flags
    partly_stated: Flags


def _design(sales: Homes, terms: Terms) -> _Design:
    is_unstated = np.isnan(sales.variables)
    is_stated_somewhere = np.asarray(np.isfinite(sales.variables).any(axis=0))
    stated_terms = is_stated_somewhere[terms.variable]
    values = terms.values(sales.variables, stated_terms)
    fills = terms.typical.copy()
    fills[stated_terms] = np.where(
        np.isnan(fills[stated_terms]), _means(values), fills[stated_terms]
    )
    # A blank floor or pool stands for the typical one, but a blank Carrez area is a sign.
    partly_stated = is_unstated.any(axis=0) & is_stated_somewhere
    partly_stated[terms.variable[np.isfinite(terms.typical)]] = False
    values -= fills[stated_terms]
    columns = np.hstack([np.where(np.isnan(values), 0, values), is_unstated[:, partly_stated]])
    means = columns[_LATEST].mean(axis=0)
    columns -= means
    extra = int(partly_stated.sum())
    prior = np.append(terms.prior[stated_terms], np.zeros(extra))
    prior_deviation = np.append(terms.prior_deviation[stated_terms], [_UNSTATED_DEVIATION] * extra)
    constraints = np.pad(shape.constraints(terms)[:, stated_terms], ((0, 0), (0, extra)))
    return _Design(
        columns, means, prior, prior_deviation, constraints, fills, stated_terms, partly_stated
    )


class _Backfit:
    """The three parts of a log price. Each update refits one to what the other two leave."""

    def __init__(self, sales: Homes, design: _Design) -> None:
        self._design = design
        self._months = sales.month - sales.month[0]
        self._groups = _place_groups(sales)
        self.levels: Floats = np.zeros(self._months[-1] + 1)
        self.place_effects = [np.zeros(numbers.max() + 1) for numbers, _ in self._groups]
        self.estimates = design.prior
        self.residuals = sales.log_price - design.columns @ self.estimates
        self.residuals -= np.median(self.residuals)

    def update_months(self, precisions: Floats) -> tuple[Floats, Floats]:
        """Returns each month's mean before it is smoothed, and the precision of that mean."""
        totals = np.bincount(self._months, precisions).astype(np.float64)
        self.residuals += self.levels[self._months]
        means = np.bincount(self._months, precisions * self.residuals) / np.maximum(totals, 1e-12)
        self.levels = trend.smooth(np.eye(len(self.levels)), means, totals)
        self.residuals -= self.levels[self._months]
        return means, totals

    def update_places(self, weights: Floats, scale: float) -> Floats:
        """Returns how much larger each of the latest sales' residuals would be without that sale.

        A sale pulls its own places toward it.
        """
        inflation = np.ones(len(weights[_LATEST]))
        for (numbers, shrinkage), effect in zip(self._groups, self.place_effects, strict=True):
            if len(effect) > 1:
                prior_weight = shrinkage / scale**2
                totals = np.bincount(numbers, weights) + prior_weight
                # Number 0 is for the sales with no such place, and so has no effect.
                totals[0] = np.inf
                change = (
                    np.bincount(numbers, weights * self.residuals) - prior_weight * effect
                ) / totals
                effect += change
                self.residuals -= change[numbers]
                inflation += weights[_LATEST] / (totals[numbers[_LATEST]] - weights[_LATEST])
        return inflation

    def update_terms(self, weights: Floats) -> None:
        """A ridge regression, drawn toward the prior, and held to the order of prices."""
        design = self._design
        weighted = design.columns[_LATEST].T * weights[_LATEST]
        penalties = design.prior_deviation**-2.0
        precision = weighted @ design.columns[_LATEST] + np.diag(penalties)
        free = self.estimates + np.linalg.solve(
            precision,
            weighted @ self.residuals[_LATEST] - penalties * (self.estimates - design.prior),
        )
        estimates = shape.constrain(free, precision, design.constraints)
        self.residuals -= design.columns @ (estimates - self.estimates)
        self.estimates = estimates


def _split_estimates(estimates: Floats, design: _Design, prior: Floats) -> tuple[Floats, Floats]:
    """The coefficients and the unstated effects. A term that no sale states keeps its prior."""
    coefficients = prior.copy()
    unstated_effects = np.zeros((len(design.partly_stated), *prior.shape[1:]))
    coefficients[design.stated_terms], unstated_effects[design.partly_stated] = np.split(
        estimates, [design.stated_terms.sum()]
    )
    return coefficients, unstated_effects


def _means(values: Floats) -> Floats:
    return np.asarray(np.mean(values, axis=0, where=np.isfinite(values)))


def _place_groups(sales: Homes) -> list[tuple[Integers, float]]:
    """Only the first two are kept. The finer ones keep place out of the coefficients."""
    groups: list[tuple[Integers, float]] = [(sales.places[:, COMMUNE] + 1, _COMMUNE_SHRINKAGE)]
    groups.append((sales.places[:, DISTRICT] + 1, _COMMUNE_SHRINKAGE))
    located = sales.is_located
    groups.append((np.where(located, 0, sales.places[:, NEIGHBOURHOOD] + 1), _CELL_SHRINKAGE))
    for size in _CELL_METRES:
        cells = np.zeros(len(sales), dtype=np.int64)
        corners = (sales.metres[located] // size) @ [1e6, 1]
        cells[located] = pa.array(corners).dictionary_encode().indices.to_numpy() + 1
        groups.append((cells, _CELL_SHRINKAGE))
    return groups


def _scale(residuals: Floats) -> float:
    """1.4826 turns a median absolute deviation into a standard one."""
    observed = 1.4826 * np.median(np.abs(residuals))
    share = len(residuals) / (len(residuals) + _PRIOR_SCALE_SALES)
    return float(np.sqrt(share * observed**2 + (1 - share) * _PRIOR_SCALE**2))
