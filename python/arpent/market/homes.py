"""The sales and subjects of one market, as arrays."""

from collections.abc import Iterable
from dataclasses import dataclass, fields
from typing import Self

import numpy as np
import pyarrow as pa

from arpent.runtime.arrays import Flags, Floats, Integers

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


def to_homes(sales: pa.Table, subjects: pa.Table, variables: Iterable[str]) -> tuple[Homes, Homes]:
    """Places are numbered in the order of the sales, so later sales never renumber them."""

    def column(name: str) -> pa.ChunkedArray:
        return pa.chunked_array(
            [*sales[name].chunks, *subjects[name].cast(sales[name].type).chunks], sales[name].type
        )

    def floats(name: str) -> Floats:
        values = column(name)
        if values.null_count == len(values):
            return np.full(len(values), np.nan)
        return np.asarray(values.cast(pa.float64()).to_numpy(), dtype=np.float64)

    def numbered(name: str) -> Integers:
        numbers = (
            column(name).combine_chunks().dictionary_encode().indices.fill_null(UNKNOWN).to_numpy()
        )
        is_sold_in = numbers <= numbers[: len(sales)].max()
        return np.where(is_sold_in, numbers, UNKNOWN).astype(np.int64)

    days, latitude = column("date").to_numpy(), floats("latitude")
    parallel = np.radians(np.nan_to_num(latitude[np.isfinite(latitude).argmax()]))
    homes = Homes(
        day=days.astype("datetime64[D]").astype(np.int64),
        month=days.astype("datetime64[M]").astype(np.int64),
        log_price=floats("log_price"),
        metres=_METRES_A_DEGREE
        * np.column_stack([floats("longitude") * np.cos(parallel), latitude]),
        log_surface=np.log(floats("surface_m2")),
        log_land=np.log(floats("land_m2") + 50),
        # Column by column in memory, which is how they are read.
        variables=np.array([floats(name) for name in variables]).T,
        places=np.array([numbered(level) for level in PLACE_LEVELS]).T,
    )
    return homes[: len(sales)], homes[len(sales) :]
