"""Each subject's comparables: the nearest sales on the map, or else in its narrowest places."""

import numpy as np
from scipy.spatial import KDTree

from arpent.market.homes import BUILDING, COMMUNE, NEIGHBOURHOOD, POSTCODE, UNKNOWN, Homes
from arpent.runtime.arrays import Flags, Floats, Integers

COUNT = 48
# A year, or a size e times larger, is as far as this many metres.
_METRES_A_YEAR, _METRES_A_LOG_SURFACE = 30, 100
# Some comparables must come from the wider place, which tells how the narrow one differs.
_QUOTAS = {BUILDING: 12, NEIGHBOURHOOD: 36, COMMUNE: COUNT, POSTCODE: COUNT}
_APART = 1e5


def can_use_map(sales: Homes, subjects: Homes) -> Flags:
    """Whether a subject has coordinates, and so do enough of the sales of its commune."""
    communes, wanted = sales.places[:, COMMUNE] + 1, subjects.places[:, COMMUNE] + 1
    size = max(communes.max(), wanted.max()) + 1
    located = np.bincount(communes, sales.is_located, size)[wanted]
    everyone = np.bincount(communes, minlength=size)[wanted]
    is_market_located = sales.is_located.sum() >= min(COUNT, len(sales) / 2)
    return np.asarray(subjects.is_located & is_market_located & (3 * located >= everyone))


def on_map(sales: Homes, subjects: Homes) -> Integers:
    located = np.flatnonzero(sales.is_located)
    points = np.hstack([sales.metres, _likeness(sales)])[located]
    wanted = np.hstack([subjects.metres, _likeness(subjects, sales.day[-1])])
    return located[_nearest(points, wanted, COUNT)[1]]


def by_place(sales: Homes, subjects: Homes) -> Integers:
    likeness, wanted = _likeness(sales), _likeness(subjects, sales.day[-1])
    candidates = []
    for level, quota in _QUOTAS.items():
        places = subjects.places[:, level]
        rows = np.flatnonzero(np.isin(sales.places[:, level], places[places != UNKNOWN]))
        if len(rows):
            points = np.column_stack([_APART * sales.places[rows, level], likeness[rows]])
            distances, found = _nearest(points, np.column_stack([_APART * places, wanted]), quota)
            candidates.append(np.where(distances < _APART / 2, rows[found], UNKNOWN))
    candidates.append(_nearest(likeness, wanted, COUNT)[1])
    return _first_distinct(np.hstack(candidates), min(COUNT, len(sales)))


def _likeness(homes: Homes, day: int | None = None) -> Floats:
    years = (homes.day if day is None else np.full(len(homes), day)) / 365.25
    return np.column_stack([_METRES_A_YEAR * years, _METRES_A_LOG_SURFACE * homes.log_surface])


def _nearest(points: Floats, wanted: Floats, count: int) -> tuple[Floats, Integers]:
    ranks = np.arange(1, min(count, len(points)) + 1)
    distances, rows = KDTree(points, balanced_tree=False).query(wanted, k=ranks)
    return distances, rows


def _first_distinct(candidates: Integers, count: int) -> Integers:
    order = np.argsort(candidates, axis=1, kind="stable")
    in_order = np.take_along_axis(candidates, order, axis=1)
    is_spare = np.empty(candidates.shape, dtype=bool)
    np.put_along_axis(is_spare, order, np.diff(in_order, axis=1, prepend=UNKNOWN) == 0, axis=1)
    kept = np.argsort(is_spare, axis=1, kind="stable")[:, :count]
    return np.take_along_axis(candidates, kept, axis=1)
