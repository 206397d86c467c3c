"""Adjust every series, from Arrow to Arrow."""

from collections.abc import Callable, Sequence
from datetime import date
from functools import partial
from typing import Any

import numpy as np
import pyarrow as pa

from arpent.index.seasonal import Adjustment, RejectedSeriesError, Series
from arpent.index.seasonal.x13 import DIAGNOSTICS, adjust_with_x13, find_binary
from arpent.runtime.executor import Executor

PROJECTED_YEARS = 2
SCHEMA = pa.schema(
    {
        "input_key": pa.int32(),
        "method": pa.string(),
        "rejection": pa.string(),
        "factors": pa.list_(pa.float64()),
        **dict.fromkeys(DIAGNOSTICS, pa.float64()),
    }
)

Adjuster = Callable[[Series, int], Adjustment]


def adjust_all(executor: Executor, inputs: pa.Table, method: str, x13_path: str | None) -> pa.Table:
    """One row for each input: `input_key`, `periods_a_year`, `first_period` and `levels`.

    `method` is "x13" or "stl". X-13 yields to STL where there is no binary.
    """
    rows = inputs.to_pylist()
    # A stratum, its city and its département can be one and the same series.
    keys = [(row["periods_a_year"], row["first_period"], tuple(row["levels"])) for row in rows]
    distinct = list(dict.fromkeys(keys))
    results = executor.map("series adjusted", partial(adjust_series, method, x13_path), distinct)
    by_key = dict(zip(distinct, results, strict=True))
    return pa.Table.from_pylist(
        [row | by_key[key] for row, key in zip(rows, keys, strict=True)], SCHEMA
    )


def adjust_series(
    method: str,
    x13_path: str | None,
    periods_a_year: int,
    first: date,
    levels: Sequence[float | None],
) -> dict[str, Any]:
    binary = (x13_path or find_binary()) if method == "x13" else None
    adjust: Adjuster
    if binary:
        adjust = partial(adjust_with_x13, binary=binary)
    else:
        # statsmodels takes a second to import.
        from arpent.index.seasonal.stl import adjust_with_stl

        method, adjust = "stl", adjust_with_stl
    log_levels = np.log(np.array(levels, dtype=np.float64))
    known = np.flatnonzero(np.isfinite(log_levels))
    bridged = np.exp(np.interp(np.arange(len(log_levels)), known, log_levels[known]))
    series = Series(bridged, periods_a_year, first.year, first.month * periods_a_year // 12)
    try:
        adjustment = adjust(series, PROJECTED_YEARS * periods_a_year)
    except RejectedSeriesError as error:
        return {"method": method, "rejection": str(error)}
    return {"method": method, "factors": adjustment.factors, **adjustment.diagnostics}
