"""Adjust every series, from Arrow to Arrow."""

import os
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from typing import Any

import numpy as np
import pyarrow as pa

from arpent.seasonal import Adjustment, RejectedSeriesError, Series
from arpent.seasonal.x13 import DIAGNOSTICS, adjust_with_x13, find_binary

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


def adjust_all(inputs: pa.Table, method: str, x13_path: str | None) -> pa.Table:
    """One row for each input: `input_key`, `periods_a_year`, `first_period` and `levels`.

    `method` is "x13" or "stl". X-13 yields to STL where there is no binary.
    """
    binary = (x13_path or find_binary()) if method == "x13" else None
    adjust: Adjuster
    if binary:
        adjust = partial(adjust_with_x13, binary=binary)
    else:
        # statsmodels takes a second to import.
        from arpent.seasonal.stl import adjust_with_stl

        method, adjust = "stl", adjust_with_stl
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        rows = pool.map(partial(_adjust_one, adjust), inputs.to_pylist())
        return pa.Table.from_pylist([{"method": method, **row} for row in rows], SCHEMA)


def _adjust_one(adjust: Adjuster, row: dict[str, Any]) -> dict[str, Any]:
    periods_a_year, first = row["periods_a_year"], row["first_period"]
    log_levels = np.log(np.array(row["levels"], dtype=np.float64))
    known = np.flatnonzero(np.isfinite(log_levels))
    bridged = np.exp(np.interp(np.arange(len(log_levels)), known, log_levels[known]))
    series = Series(bridged, periods_a_year, first.year, first.month * periods_a_year // 12)
    try:
        adjustment = adjust(series, PROJECTED_YEARS * periods_a_year)
    except RejectedSeriesError as error:
        return {"input_key": row["input_key"], "rejection": str(error)}
    return {"input_key": row["input_key"], "factors": adjustment.factors, **adjustment.diagnostics}
