"""How far prices scatter, and how much each one tells."""

from dataclasses import dataclass

import numpy as np
from scipy import ndimage

from arpent.runtime.arrays import Floats, Integers

# Tukey's biweight gives no say to a price this many robust deviations away.
_REJECTION = 4.685
_LEAST_SCALE, _LEAST_SLOPE = 0.01, 0.4
# The sales at which a commune's own scatter counts as much as its market's.
_SCATTER_SALES = 40
# The correlation within a building before any is seen, and the buildings that this is worth.
_PRIOR_CORRELATION, _PRIOR_BUILDINGS = 0.4, 10
# Prices have moved where most of a commune's year lies this many deviations to one side of the fit,
# in more than this many buildings.
_MOVE_DEVIATIONS, _MOVE_BUILDINGS = 2, 8


@dataclass(frozen=True)
class Sales:
    """Places and quarters are numbered from 0. A neighbourhood lies within one commune."""

    log_prices: Floats
    quarters: Integers
    communes: Integers
    neighbourhoods: Integers
    buildings: Integers


@dataclass(frozen=True)
class Tamed:
    """Huber's pseudo-residuals: least squares on them is one Newton step of the robust fit."""

    residuals: Floats
    precisions: Floats


def tame(residuals: Floats, leverages: Floats, sales: Sales) -> Tamed:
    """`leverages` has one value a commune: the share of a sale's noise that the fit has taken."""
    inflation = (1 / np.sqrt(1 - leverages))[sales.communes]
    scales = _scales(np.abs(residuals) * inflation, sales.communes)
    moves = _shared_moves(residuals, scales, sales)
    residuals = residuals - moves
    closeness = np.maximum(1 - (residuals / (_REJECTION * scales)) ** 2, 0)
    slope = max(float(np.mean(closeness * (5 * closeness - 4))), _LEAST_SLOPE)
    tamed = residuals * closeness**2 / slope
    standardized = tamed * inflation / scales
    variance = max(float(np.mean(standardized**2)), 1)
    overlaps = _design_effects(standardized / np.sqrt(variance), sales.buildings)
    return Tamed(moves + tamed, 1 / (variance * scales**2 * overlaps))


def _shared_moves(residuals: Floats, scales: Floats, sales: Sales) -> Floats:
    """The part of each residual that its neighbours bear out, and that is thus no false price."""
    # Years are counted back from the last quarter, so that the latest is whole.
    years = (sales.quarters.max() - sales.quarters) // 4
    groups = sales.communes * (years.max() + 1) + years
    votes = 1 / np.bincount(sales.buildings)[sales.buildings]
    majority = np.maximum(np.bincount(groups, votes) / 2, _MOVE_BUILDINGS)
    moves = np.zeros(len(majority))
    for side in (-1, 1):
        is_far = side * residuals > _MOVE_DEVIATIONS * scales
        has_moved = np.bincount(groups, votes * is_far) > majority
        if has_moved.any():
            rows = is_far & has_moved[groups]
            moved = np.flatnonzero(has_moved)
            moves[moved] = ndimage.median(residuals[rows], groups[rows], moved)
    return np.asarray(moves[groups])


def _scales(sizes: Floats, communes: Integers) -> Floats:
    """Each sale's robust deviation. 1.4826 turns a median absolute one into a standard one."""
    scale = max(1.4826 * float(np.median(sizes)), _LEAST_SCALE)
    capped = np.clip(sizes, _LEAST_SCALE / 10, 3 * scale)
    totals = np.bincount(communes, capped) / capped.mean()
    ratios = (totals + _SCATTER_SALES) / (np.bincount(communes) + _SCATTER_SALES)
    return np.asarray((scale * ratios)[communes])


def _design_effects(standardized: Floats, buildings: Integers) -> Floats:
    """Kish's: the homes that one building sells together tell less than as many strangers."""
    counts = np.bincount(buildings)
    is_shared = counts > 1
    products = np.bincount(buildings, standardized) ** 2 - np.bincount(buildings, standardized**2)
    mean_products = products[is_shared] / (counts * (counts - 1))[is_shared]
    correlation = (mean_products.sum() + _PRIOR_CORRELATION * _PRIOR_BUILDINGS) / (
        len(mean_products) + _PRIOR_BUILDINGS
    )
    return np.asarray((1 + (counts - 1) * np.clip(correlation, 0, 1))[buildings])
