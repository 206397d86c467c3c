"""Weigh comparables by how much they tell: ordinary kriging, with less trust in the odd ones.

Variances are in units of the fit's squared scale. They are the same in every market, and
docs/market.md says how they were chosen.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from arpent.market.homes import BUILDING, COMMUNE, NEIGHBOURHOOD, POSTCODE, UNKNOWN, Homes
from arpent.market.regression import robust_weights
from arpent.runtime.arrays import Floats

Pairs = NDArray[np.float32]

_NOISE = 0.45
_ROUNDS = 3
# Part shares and family deals make a low price more suspect than a high one.
_DISTRUST_OF_HIGH, _DISTRUST_OF_LOW = 1.2, 1.45
_YEARLY_NOISE_GROWTH = 0.05
# The local price of a m² of floor or of land may differ from the market's.
_SURFACE_SLOPE, _LAND_SLOPE = 0.06, 0.05
_LIKE_SIZES = 0.3


class Covariances:
    """Between the homes of each row, which holds the comparables and then the subject."""

    def __init__(self, homes: Homes, is_on_map: bool) -> None:
        if is_on_map:
            metres = homes.metres - homes.metres[:, -1:]
            distance = np.sqrt(_gaps(metres[..., 0]) ** 2 + _gaps(metres[..., 1]) ** 2)
            # A subject that is somewhere along its street is, on average, further from every sale.
            distance[:, -1, :-1] = np.hypot(distance[:, -1, :-1], homes.location_error[:, -1:])
            building = np.maximum(distance < 1, _same(homes, BUILDING))
            town, quarter = np.exp(distance / -3000), np.exp(distance / -600)
            region = np.exp(distance / -15_000)
            street = 0.08 * np.exp(distance / -150) + 0.1 * np.exp(distance / -40)
        else:
            building, neighbourhood = _same(homes, BUILDING), _same(homes, NEIGHBOURHOOD)
            commune, postcode = _same(homes, COMMUNE), _same(homes, POSTCODE)
            town = 0.4 * commune + 0.2 * postcode + 0.3 * neighbourhood + 0.1 * building
            quarter = 0.3 * commune + 0.4 * neighbourhood + 0.3 * building
            region = 0.6 * postcode + 0.4 * commune
            street = 0.04 * neighbourhood + 0.14 * building
        same_time = np.exp(np.abs(_gaps(homes.day - homes.day[:, -1:])) / -365)
        self._homes, self._town = homes, town
        self._of_like_sizes = 0.12 * quarter + 0.1 * building
        self._of_places = (
            0.3 * region + 0.3 * town + quarter * (0.1 + 0.08 * same_time) + street + 0.3 * building
        )

    @property
    def nearness(self) -> Floats:
        """The subject's covariance with each comparable, whatever their sizes."""
        return np.asarray(self._of_places[:, -1, :-1], dtype=np.float64)

    def matrices(self) -> Floats:
        sizes, lands = self._homes.log_surface, self._homes.log_land
        slopes = _SURFACE_SLOPE * _products(sizes) + _LAND_SLOPE * _products(lands)
        like_sizes = np.exp(np.abs(_gaps(sizes)) / -_LIKE_SIZES)
        matrices = (
            self._of_places + self._town * slopes + self._of_like_sizes * like_sizes
        ).astype(np.float64)
        # The subject's row is exact, so that two homes which differ only in size stay in order.
        own = self.by_size(sizes[:, -1:]) + self.by_land(lands[:, -1:])
        matrices[:, -1, :-1] = self.nearness + own[:, 0]
        return np.asarray(matrices)

    def by_size(self, log_surfaces: Floats) -> Floats:
        """The part of the subject's row that follows its size, for each of these sizes."""
        theirs = self._homes.log_surface[:, :-1]
        # exp(-|a - b|) is the lesser of two ratios, which saves an exponential for each pair.
        own, others = np.exp(log_surfaces / _LIKE_SIZES), np.exp(theirs / _LIKE_SIZES)
        shares = self._of_like_sizes[:, -1, :-1]
        like_sizes = np.minimum(
            own[..., None] * (shares / others)[:, None], (shares * others)[:, None] / own[..., None]
        )
        return np.asarray(like_sizes + self._along(log_surfaces, theirs, _SURFACE_SLOPE))

    def by_land(self, log_lands: Floats) -> Floats:
        return self._along(log_lands, self._homes.log_land[:, :-1], _LAND_SLOPE)

    def _along(self, own: Floats, theirs: Floats, variance: float) -> Floats:
        of_sales = variance * self._town[:, -1, :-1] * _centred(theirs, theirs)
        return np.asarray(_centred(own, theirs)[..., None] * of_sales[:, None])


@dataclass(frozen=True)
class Weighing:
    # They sum to 1.
    weights: Floats
    # How far the estimate moves with the subject's covariance with each comparable.
    pulls: Floats
    # Of the subject's error.
    variance: Floats
    # The variance to expect of the comparables about their own mean.
    scatter: Floats


def weigh(covariances: Floats, residuals: Floats, ages_in_years: Floats) -> Weighing:
    count = residuals.shape[1]
    diagonal = np.arange(count)
    # The last row and column hold the weights to their sum.
    system = covariances.copy()
    targets = np.stack([system[:, -1], np.pad(residuals, ((0, 0), (0, 1)))], axis=2)
    own_variance = system[:, -1, -1].copy()
    system[:, -1], system[:, :, -1], system[:, -1, -1], targets[:, -1, 0] = 1, 1, 0, 1
    shared_variances = system[:, diagonal, diagonal].copy()
    surprises = (residuals - np.median(residuals, axis=1, keepdims=True)) / 1.5
    usual_noise = _NOISE * np.exp(_YEARLY_NOISE_GROWTH * ages_in_years)
    for _ in range(_ROUNDS):
        distrust = np.where(surprises < 0, _DISTRUST_OF_LOW, _DISTRUST_OF_HIGH)
        # A price is odd against how much the others vary.
        variety = np.minimum(np.abs(surprises), 4).mean(axis=1, keepdims=True) + 0.01
        noise = usual_noise / robust_weights(distrust * surprises / variety**0.7)
        system[:, diagonal, diagonal] = shared_variances + noise
        solution = np.linalg.solve(system, targets)
        surprises = solution[:, :count, 1] * noise / np.sqrt(_NOISE)
    explained = (solution[..., 0] * targets[..., 0]).sum(axis=1)
    weights, pulls = np.moveaxis(solution[:, :count], 2, 0)
    scatter = shared_variances.mean(axis=1) - covariances[:, :count, :count].mean(axis=(1, 2))
    return Weighing(
        weights, pulls, _NOISE + np.maximum(own_variance - explained, 0), _NOISE + scatter
    )


def _gaps(values: NDArray[np.float64 | np.int64]) -> Pairs:
    narrow = values.astype(np.float32)
    return narrow[:, :, None] - narrow[:, None, :]


def _products(values: Floats) -> Pairs:
    centred = _centred(values, values[:, :-1]).astype(np.float32)
    return centred[:, :, None] * centred[:, None, :]


def _centred(values: Floats, theirs: Floats) -> Floats:
    """From the comparables' mean, and no further than they go. A blank is at the mean."""
    is_stated = np.isfinite(theirs)
    count = np.maximum(is_stated.sum(axis=1, keepdims=True), 1)
    mean = theirs.sum(axis=1, keepdims=True, where=is_stated) / count
    lowest, highest = (end.reduce(theirs, axis=1, keepdims=True) for end in (np.fmin, np.fmax))
    return np.asarray(np.nan_to_num(np.clip(values, lowest, highest) - mean))


def _same(homes: Homes, level: int) -> Pairs:
    """An unknown place is like no other."""
    places = homes.places[..., level]
    places = np.where(places == UNKNOWN, UNKNOWN - np.arange(places.shape[1]), places)
    return np.asarray(places[:, :, None] == places[:, None, :], dtype=np.float32)
