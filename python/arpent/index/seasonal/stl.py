"""Seasonal factors by STL, for machines with no X-13 binary."""

import numpy as np
from statsmodels.tsa.seasonal import STL

from arpent.index.seasonal import Adjustment, Series
from arpent.runtime.arrays import Floats


def adjust_with_stl(series: Series, horizon: int) -> Adjustment:
    """On logs, so that the factors multiply. The last year's are repeated as the projection."""
    period = series.periods_a_year
    # A local constant rather than a line: a slope in each month's factor is mostly noise.
    decomposition = STL(np.log(series.values), period=period, seasonal=7, seasonal_deg=0).fit()
    factors = np.exp(decomposition.seasonal)
    return Adjustment(
        np.concatenate([factors, np.resize(factors[-period:], horizon)]),
        identifiable_seasonality(decomposition.seasonal + decomposition.resid, period),
    )


def identifiable_seasonality(detrended: Floats, period: int) -> dict[str, float]:
    """X-11's M7, from two analyses of variance: is there a season, and does it move?"""
    years = len(detrended) // period
    table = detrended[-years * period :].reshape(years, period)
    sizes = np.abs(table)
    interactions = sizes - sizes.mean(axis=0) - sizes.mean(axis=1, keepdims=True) + sizes.mean()
    noise = (interactions**2).sum() / ((years - 1) * (period - 1))
    if not noise > 0:
        return {}
    stable = years * table.mean(axis=0).var(ddof=1) / table.var(axis=0, ddof=1).mean()
    moving = period * sizes.mean(axis=1).var(ddof=1) / noise
    m7 = np.sqrt((min(7 / stable, 9) + min(3 * moving / stable, 9)) / 2)
    return {"m7": m7, "stable_seasonality_f": stable, "moving_seasonality_f": moving}
