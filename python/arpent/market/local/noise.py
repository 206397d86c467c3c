"""How far prices scatter, and how much each one tells."""

from dataclasses import dataclass

import numpy as np

from arpent.runtime.arrays import Floats, Integers

# Tukey's biweight gives no say to a price this many robust deviations away.
_REJECTION = 4.685
_LEAST_SCALE, _LEAST_SLOPE = 0.01, 0.4
# The sales at which a commune's own scatter counts as much as its market's.
_SCATTER_SALES = 40
# The correlation within a building before any is seen, and the buildings that this is worth.
_PRIOR_CORRELATION, _PRIOR_BUILDINGS = 0.4, 10


@dataclass(frozen=True)
class Tamed:
    """Huber's pseudo-residuals: least squares on them is one Newton step of the robust fit."""

    residuals: Floats
    precisions: Floats


def tame(residuals: Floats, leverages: Floats, communes: Integers, buildings: Integers) -> Tamed:
    """`leverages` has one value a commune: the share of a sale's noise that the fit has taken."""
    inflation = (1 / np.sqrt(1 - leverages))[communes]
    sizes = np.abs(residuals) * inflation
    scales = _scales(sizes, communes)
    closeness = np.maximum(1 - (residuals / (_REJECTION * scales)) ** 2, 0)
    slope = max(float(np.mean(closeness * (5 * closeness - 4))), _LEAST_SLOPE)
    tamed = residuals * closeness**2 / slope
    standardized = tamed * inflation / scales
    variance = max(float(np.mean(standardized**2)), 1)
    overlaps = _design_effects(standardized / np.sqrt(variance), buildings)
    return Tamed(tamed, 1 / (variance * scales**2 * overlaps))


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
