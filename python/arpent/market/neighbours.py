"""Each subject's comparables: the nearest sales on the map, or else in its narrowest places.

A subject's size has no say in the choice, or its estimate would jump from one m² to the next.
"""

from collections.abc import Callable

import numpy as np

from arpent.market.homes import BUILDING, COMMUNE, NEIGHBOURHOOD, POSTCODE, UNKNOWN, Homes
from arpent.runtime.arrays import Flags, Floats, Integers

COUNT = 48
# A year is as far as this many metres.
_METRES_A_YEAR = 30
# Some comparables must come from the wider place, which tells how the narrow one differs.
_QUOTAS = {
    (BUILDING,): 12,
    (NEIGHBOURHOOD,): 36,
    # A large commune has several postcodes.
    (COMMUNE, POSTCODE): COUNT,
    (COMMUNE,): COUNT,
    (POSTCODE,): COUNT,
    (): COUNT,
}
# The comparables from a busy place stand for this many of its sales, from this many days.
_MOST_REPRESENTED, _DAYS_REPRESENTED = 1000, 730
_GOLDEN_RATIO = (1 + 5**0.5) / 2

# How dear each of these sales was for what it is.
Dearness = Callable[[Integers], Floats]


def can_use_map(sales: Homes, subjects: Homes) -> Flags:
    """Whether a subject has coordinates, and so do enough of the sales of its commune."""
    communes, wanted = sales.places[:, COMMUNE] + 1, subjects.places[:, COMMUNE] + 1
    size = max(communes.max(), wanted.max()) + 1
    located = np.bincount(communes, sales.is_located, size)[wanted]
    everyone = np.bincount(communes, minlength=size)[wanted]
    is_market_located = sales.is_located.sum() >= min(COUNT, len(sales) / 2)
    return np.asarray(subjects.is_located & is_market_located & (3 * located >= everyone))


def on_map(sales: Homes, subjects: Homes) -> Integers:
    # It takes a third of a second, which a one-off valuation with no coordinates is spared.
    from scipy.spatial import KDTree

    located = np.flatnonzero(sales.is_located)
    ages = _METRES_A_YEAR * (sales.day[-1] - sales.day) / 365.25
    tree = KDTree(np.column_stack([sales.metres, ages])[located], balanced_tree=False)
    ranks = np.arange(1, min(COUNT, len(located)) + 1)
    return np.asarray(located[tree.query(np.pad(subjects.metres, ((0, 0), (0, 1))), k=ranks)[1]])


def by_place(sales: Homes, subjects: Homes, dearness: Dearness) -> Integers:
    candidates = []
    for levels, quota in _QUOTAS.items():
        theirs = _place_keys(sales, levels)
        places, place_of_subject = np.unique(_place_keys(subjects, levels), return_inverse=True)
        rows = np.flatnonzero(np.isin(theirs, places[places != UNKNOWN]))[::-1]
        rows = rows[np.argsort(theirs[rows], kind="stable")]
        chosen = np.full((len(places), quota), UNKNOWN)
        of_places = np.split(rows, np.searchsorted(theirs[rows], places[1:]))
        for own, latest in zip(chosen, of_places, strict=True):
            own[: len(latest)] = _representatives(latest, quota, sales.day, dearness)
        candidates.append(chosen[place_of_subject])
    return _first_distinct(np.hstack(candidates), min(COUNT, len(sales)))


def _place_keys(homes: Homes, levels: tuple[int, ...]) -> Integers:
    places = homes.places[:, list(levels)]
    keys = (places << 32 * np.arange(len(levels))).sum(axis=1)
    return np.where((places == UNKNOWN).any(axis=1), UNKNOWN, keys)


def _representatives(latest: Integers, count: int, days: Integers, dearness: Dearness) -> Integers:
    """Sales spread evenly from a place's cheapest to its dearest, as are the first few of them.

    The latest 48 alone would miss its level by some 5%, for every subject in it alike.
    """
    if len(latest) <= count:
        return latest
    latest = latest[:_MOST_REPRESENTED]
    pool = latest[: max(count, (days[latest] > days[latest[0]] - _DAYS_REPRESENTED).sum())]
    ranks = np.argsort((np.arange(count) - count // 2) * _GOLDEN_RATIO % 1)
    in_order = pool[np.argsort(dearness(pool), kind="stable")]
    return np.asarray(in_order[((ranks + 0.5) * len(pool) / count).astype(int)])


def _first_distinct(candidates: Integers, count: int) -> Integers:
    order = np.argsort(candidates, axis=1, kind="stable")
    in_order = np.take_along_axis(candidates, order, axis=1)
    is_spare = np.empty(candidates.shape, dtype=bool)
    np.put_along_axis(is_spare, order, np.diff(in_order, axis=1, prepend=UNKNOWN) == 0, axis=1)
    kept = np.argsort(is_spare, axis=1, kind="stable")[:, :count]
    return np.take_along_axis(candidates, kept, axis=1)
