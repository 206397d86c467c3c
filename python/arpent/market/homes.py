"""The sales and subjects of one market, as arrays."""

from collections.abc import Iterable
from dataclasses import dataclass, fields, replace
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
    # How far a home may be from that point, in metres.
    location_error: Floats
    log_surface: Floats
    land: Floats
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

    @property
    def log_land(self) -> Floats:
        return log_land(self.land)

    def unplaced(self) -> Self:
        """The same homes, known by their commune and postcode alone."""
        places = np.where(np.arange(len(PLACE_LEVELS)) < COMMUNE, UNKNOWN, self.places)
        return replace(self, metres=np.full_like(self.metres, np.nan), places=places)

    def before(self, cutoff_day: int) -> Self:
        """All that a valuation at this cut-off may know. The sales must be in order of date."""
        return self[: int(np.searchsorted(self.day, cutoff_day))]


def log_land(land: Floats) -> Floats:
    return np.log(land + 50)


def _location_errors(subjects: pa.Table) -> Floats:
    """Past sales have none, nor have the subjects of a warehouse that knows no addresses."""
    if "location_error_m" not in subjects.column_names:
        return np.zeros(len(subjects))
    return np.asarray(subjects["location_error_m"].cast(pa.float64()).fill_null(0).to_numpy())


def to_homes(sales: pa.Table, subjects: pa.Table, variables: Iterable[str]) -> tuple[Homes, Homes]:
    """Places are numbered in the order of the sales, so later sales never renumber them."""

    def column(name: str) -> pa.ChunkedArray:
        return pa.chunked_array(
            [*sales[name].chunks, *subjects[name].cast(sales[name].type).chunks], sales[name].type
        )

    def floats(name: str) -> Floats:
        # A build that stops at a bad file leaves the terms of this version with earlier sales.
        if name not in sales.column_names or (values := column(name)).null_count == len(values):
            return np.full(len(sales) + len(subjects), np.nan)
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
        location_error=np.append(np.zeros(len(sales)), _location_errors(subjects)),
        log_surface=np.log(floats("surface_m2")),
        land=floats("land_m2"),
        # Column by column in memory, which is how they are read.
        variables=np.array([floats(name) for name in variables]).T,
        places=np.array([numbered(level) for level in PLACE_LEVELS]).T,
    )
    return homes[: len(sales)], homes[len(sales) :]
