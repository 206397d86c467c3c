"""Seasonal factors by STL, for machines with no X-13 binary."""

import numpy as np
from statsmodels.tsa.seasonal import STL

from arpent.index.seasonal import Adjustment, Series


def adjust_with_stl(series: Series, horizon: int) -> Adjustment:
    """On logs, so that the factors multiply. The last year's are repeated as the projection."""
    period = series.periods_a_year
    # A local constant rather than a line: a slope in each month's factor is mostly noise.
    decomposition = STL(np.log(series.values), period=period, seasonal=7, seasonal_deg=0).fit()
    factors = np.exp(decomposition.seasonal)
    return Adjustment(np.concatenate([factors, np.resize(factors[-period:], horizon)]))
