"""Turn the map coordinates of DVF+ into degrees."""

import numpy as np
import pandas as pd
import pyarrow as pa

from arpent.runtime.arrays import Floats

_LAMBERT_93 = 2154
_OVERSEAS_PROJECTIONS = {
    "971": 5490,
    "972": 5490,
    "973": 2972,
    "974": 2975,
    "977": 5490,
    "978": 5490,
}


def with_degrees(deeds: pa.Table) -> pa.Table:
    """The same rows, with `longitude` and `latitude` in WGS 84 wherever they were in metres."""
    if not len(deeds):
        return deeds
    from pyproj import Transformer  # Slow to import, and most builds have no DVF+.

    x, y = _numbers(deeds, "longitude", "geompar_x"), _numbers(deeds, "latitude", "geompar_y")
    prefixes = deeds["l_codinsee"].to_pandas().str.extract(r"(97\d)\d\d", expand=False)
    projections = prefixes.map(_OVERSEAS_PROJECTIONS).fillna(_LAMBERT_93).to_numpy(dtype=int)
    is_in_metres = np.abs(y) > 1000
    for code in np.unique(projections[is_in_metres]):
        rows = is_in_metres & (projections == code)
        to_degrees = Transformer.from_crs(int(code), 4326, always_xy=True)
        x[rows], y[rows] = to_degrees.transform(x[rows].tolist(), y[rows].tolist())
    for name, degrees in (("longitude", x), ("latitude", y)):
        text = pa.array(degrees.round(6), from_pandas=True).cast(pa.string())
        deeds = deeds.set_column(deeds.column_names.index(name), name, text)
    return deeds


def _numbers(deeds: pa.Table, column: str, fallback: str) -> Floats:
    text = deeds[column].to_pandas().fillna(deeds[fallback].to_pandas()).str.replace(",", ".")
    return np.array(pd.to_numeric(text, errors="coerce"), dtype=float)
