"""The robust hedonic fit of one market."""

from dataclasses import dataclass

import numpy as np
import pyarrow as pa

from arpent.market import trend
from arpent.market.homes import COMMUNE, DISTRICT, NEIGHBOURHOOD, UNKNOWN, Homes
from arpent.market.terms import Terms
from arpent.market.trend import Trend
from arpent.runtime.arrays import Floats, Integers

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
    trend: Trend
    uses_index: bool
    scale: float

    def term_effects(self, values: Floats) -> Floats:
        """What each term adds to the price, against the average home."""
        return np.nan_to_num((values - self.fills) * self.coefficients)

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
    """Backfit the places, the terms and the months in turn, weighing the sales anew each round."""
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
    design = np.hstack([np.where(np.isnan(values), 0, values), is_unstated[:, partly_stated]])
    design -= design[_LATEST].mean(axis=0)
    extra = int(partly_stated.sum())
    prior = np.append(terms.prior[stated_terms], np.zeros(extra))
    prior_deviation = np.append(terms.prior_deviation[stated_terms], [_UNSTATED_DEVIATION] * extra)

    months = sales.month - sales.month[0]
    recency = np.exp((sales.day - sales.day[-1]) / _DAYS_OF_MEMORY)
    groups = _place_groups(sales)
    effects = [np.zeros(numbers.max() + 1) for numbers, _ in groups]
    estimates, levels = prior, np.zeros(months[-1] + 1)
    residuals = sales.log_price - design @ estimates
    residuals -= np.median(residuals)
    scale = _scale(residuals)
    for _ in range(_ROUNDS):
        precisions = robust_weights(residuals / scale) / scale**2
        month_precisions = np.bincount(months, precisions).astype(np.float64)
        residuals += levels[months]
        means = np.bincount(months, precisions * residuals) / np.maximum(month_precisions, 1e-12)
        levels = trend.smooth(np.eye(len(levels)), means, month_precisions)
        residuals -= levels[months]

        weights = precisions * recency
        # A sale pulls its own places toward it. Without it, its residual would be this much larger.
        inflation = np.ones(len(weights[_LATEST]))
        for (numbers, shrinkage), effect in zip(groups, effects, strict=True):
            if len(effect) > 1:
                prior_weight = shrinkage / scale**2
                totals = np.bincount(numbers, weights) + prior_weight
                # Number 0 is for the sales with no such place, and so has no effect.
                totals[0] = np.inf
                change = (
                    np.bincount(numbers, weights * residuals) - prior_weight * effect
                ) / totals
                effect += change
                residuals -= change[numbers]
                inflation += weights[_LATEST] / (totals[numbers[_LATEST]] - weights[_LATEST])

        weighted = design[_LATEST].T * weights[_LATEST]
        penalties = prior_deviation**-2.0
        change = np.linalg.solve(
            weighted @ design[_LATEST] + np.diag(penalties),
            weighted @ residuals[_LATEST] - penalties * (estimates - prior),
        )
        estimates = estimates + change
        residuals -= design @ change
        scale = _scale(residuals[_LATEST] * inflation)

    coefficients, unstated_effects = terms.prior.copy(), np.zeros(len(terms.variables))
    coefficients[stated_terms], unstated_effects[partly_stated] = np.split(
        estimates, [stated_terms.sum()]
    )
    index_levels = trend.smooth_index(
        means, month_precisions, index_months - sales.month[0], log_index
    )
    return Fit(
        coefficients,
        fills,
        unstated_effects,
        commune_effects=effects[0][1:],
        district_effects=effects[1][1:],
        trend=Trend(int(sales.month[0]), levels if index_levels is None else index_levels),
        uses_index=index_levels is not None,
        scale=scale,
    )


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
