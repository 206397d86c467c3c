"""The level of prices by month: a noisy series, smoothed, and carried a little way forward."""

from dataclasses import dataclass

import numpy as np

from arpent.runtime.arrays import Floats, Integers

# How far the level moves in a month, in logs, as a random walk.
MONTHLY_DEVIATION = 0.018
_MONTHS_OF_DRIFT, _MOST_MONTHS_AHEAD = 6, 240


@dataclass(frozen=True)
class Trend:
    first_month: int
    levels: Floats

    def months_ahead(self, months: Integers) -> Integers:
        return np.clip(months - (self.first_month + len(self.levels) - 1), 0, _MOST_MONTHS_AHEAD)

    def at(self, months: Integers) -> Floats:
        """Past the last month, the last twelve months' drift goes on for six, and then stops."""
        drift = (self.levels[-1] - self.levels[-13]) / 12 if len(self.levels) > 12 else 0
        known = self.levels[np.clip(months - self.first_month, 0, len(self.levels) - 1)]
        return np.asarray(known + drift * np.minimum(self.months_ahead(months), _MONTHS_OF_DRIFT))


def smooth(mixes: Floats, observed: Floats, precisions: Floats) -> Floats:
    """The likeliest random walk, given that each observation is a mix of its months plus noise."""
    steps = np.diff(np.eye(mixes.shape[1]), axis=0) / MONTHLY_DEVIATION
    weighted = mixes.T * precisions
    return np.asarray(np.linalg.solve(weighted @ mixes + steps.T @ steps, weighted @ observed))


def smooth_index(
    own_means: Floats, precisions: Floats, last_months: Integers, log_index: Floats
) -> Floats | None:
    """Monthly levels from an index of rolling quarters, or None if it misses half of the sales.

    The months that it does miss take their own means, brought to its level.
    """
    lags = last_months[:, None] - np.arange(len(precisions))
    weights = ((lags >= 0) & (lags < 3)) * precisions
    is_missed, totals = ~weights.any(axis=0), weights.sum(axis=1)
    if 2 * precisions[is_missed].sum() >= precisions.sum():
        return None
    rows = totals > 0
    mixes = weights[rows] / totals[rows, None]
    shift = np.average(log_index[rows] - mixes @ own_means, weights=totals[rows])
    return smooth(
        np.vstack([mixes, np.eye(len(precisions))[is_missed]]),
        np.append(log_index[rows], own_means[is_missed] + shift),
        # Each sale is in three rolling quarters.
        np.append(totals[rows] / 3, precisions[is_missed]),
    )
