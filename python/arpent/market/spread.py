"""How far a price may fall below its estimate, and how far above.

The two tails differ: in Paris, many tiny flats go for far less than their like, and few for far
more. Arrays hold the lower tail and then the upper one on their last axis.
"""

import numpy as np

from arpent.runtime.arrays import Floats

_SIDES = np.array([-1, 1])
_ROUNDS = 5
# A miss counts for this many usual ones at most.
_WIDEST_MISS = 4
# The variance of a tail's misses, against their squared mean, and the doubt over each effect.
_DISPERSION, _PRIOR_DEVIATION = 3, 0.3
# The comparables' usual mean miss: of all, then of the near ones below and above, against that.
_USUAL_MISS, _USUAL_NEAR_MISSES = 0.87, np.array([0.53, 0.37])
# So few sales tell a spread badly. Of a small gap from the usual, in logs, only this share counts.
_SMALL_GAP, _SHARE_OF_SMALL_GAP = 0.5, 0.4
# How each tail (a column) follows the near comparables' misses on each side (a row).
_NEAR_POWERS = np.array([[0.62, 0.62], [0.7, 0.97]])
_LIKE_SIZES = 0.5
# The share of a correction for size and land by which the interval widens.
_DOUBT_OVER_CORRECTIONS = 0.6


def fit_tails(columns: Floats, residuals: Floats) -> Floats:
    """By how much each centred column widens each tail, in logs: a ridge gamma regression."""
    design = np.column_stack([np.ones(len(columns)), columns])
    penalties = np.append(1e-6, np.full(columns.shape[1], _PRIOR_DEVIATION**-2))
    precision = design.T @ design / _DISPERSION + np.diag(penalties)
    misses = np.clip(residuals[:, None] * _SIDES, 0, _WIDEST_MISS) + 0.01
    misses /= misses.mean(axis=0)
    effects = np.zeros((design.shape[1], len(_SIDES)))
    for _ in range(_ROUNDS):
        excess = np.minimum(misses * np.exp(-design @ effects) - 1, 10)
        slope = design.T @ excess / _DISPERSION - penalties[:, None] * effects
        effects += np.linalg.solve(precision, slope)
    return effects[1:]


def local_widening(misses: Floats, nearness: Floats, size_gaps: Floats, tails: Floats) -> Floats:
    """From how far the comparables stray from the estimate, given their own `tails`."""
    sizes = np.abs(misses) / np.exp(tails.mean(axis=2))
    widest = _WIDEST_MISS * np.median(sizes, axis=1, keepdims=True) + 0.1
    mean_miss = np.minimum(sizes, widest).mean(axis=1, keepdims=True) + 0.05
    gap = np.log(mean_miss / (_USUAL_MISS + 0.05))
    of_all = gap * (gap**2 + _SHARE_OF_SMALL_GAP * _SMALL_GAP**2) / (gap**2 + _SMALL_GAP**2)

    weights = (nearness + 0.01) ** 2 * (np.exp(np.abs(size_gaps) / -_LIKE_SIZES) + 0.1)
    by_side = np.clip((misses / mean_miss)[..., None] * _SIDES, 0, _WIDEST_MISS) / np.exp(tails)
    near = np.einsum("sc,sct->st", weights / weights.sum(axis=1, keepdims=True), by_side)
    # The constant keeps a few lucky neighbours from closing a tail.
    return np.asarray(of_all + np.log((near + 0.3) / (_USUAL_NEAR_MISSES + 0.3)) @ _NEAR_POWERS)


def unusual_widening(corrections: Floats) -> Floats:
    """A home unlike its comparables rests on the regression, whose slopes may not hold for it."""
    return _DOUBT_OVER_CORRECTIONS * np.minimum(np.abs(corrections), 1)[:, None]
