"""The sales and subjects of one market, as arrays."""

from collections.abc import Iterable
from dataclasses import dataclass, fields
from typing import Self

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from arpent.arrays import Flags, Floats, Integers

# From the narrowest.
PLACE_LEVELS = ("building", "neighbourhood", "district", "commune_code", "postal_code")
BUILDING, NEIGHBOURHOOD, DISTRICT, COMMUNE, POSTCODE = range(len(PLACE_LEVELS))
UNKNOWN = -1

_METRES_A_DEGREE = 111_195


@dataclass(frozen=True)
class Homes:
    # Days and months since 1970.
    day: Integers
    month: Integers
    log_price: Floats
    # NaN stands for what a home does not state.
    metres: Floats
    log_surface: Floats
    log_land: Floats
    variables: Floats
    # One column for each level of place.
    places: Integers

    def __len__(self) -> int:
        return len(self.day)

    def __getitem__(self, rows: slice | Integers | Flags) -> Self:
        return type(self)(*(getattr(self, field.name)[rows] for field in fields(self)))

    @property
    def is_located(self) -> Flags:
        return np.isfinite(self.metres[..., 0])

    def before(self, cutoff_day: int) -> Self:
        """All that a valuation at this cut-off may know. The sales must be in order of date."""
        return self[: int(np.searchsorted(self.day, cutoff_day))]


def to_homes(homes: pa.Table, sales: pa.Table, variables: Iterable[str]) -> Homes:
    """Places are numbered in the order of the sales, so later sales never renumber them."""
    days = homes["date"].to_numpy()
    latitude, longitude = _floats(homes, "latitude"), _floats(homes, "longitude")
    known_latitudes = sales["latitude"].drop_null()
    parallel = known_latitudes[0].as_py() if len(known_latitudes) else 0
    return Homes(
        day=days.astype("datetime64[D]").astype(np.int64),
        month=days.astype("datetime64[M]").astype(np.int64),
        log_price=_floats(homes, "log_price"),
        metres=_METRES_A_DEGREE
        * np.column_stack([longitude * np.cos(np.radians(parallel)), latitude]),
        log_surface=np.log(_floats(homes, "surface_m2")),
        log_land=np.log(_floats(homes, "land_m2") + 50),
        variables=np.column_stack([_floats(homes, name) for name in variables]),
        places=np.column_stack([_numbered(homes[level], sales[level]) for level in PLACE_LEVELS]),
    )


def _floats(homes: pa.Table, column: str) -> Floats:
    return np.asarray(homes[column].cast(pa.float64()).to_numpy(), dtype=np.float64)


def _numbered(names: pa.ChunkedArray, known: pa.ChunkedArray) -> Integers:
    numbers = pc.index_in(names, known.unique().drop_null()).fill_null(UNKNOWN)
    return np.asarray(numbers.to_numpy(), dtype=np.int64)
