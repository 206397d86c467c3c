"""Weigh comparables by how much they tell: ordinary kriging, with less trust in the odd ones.

Variances are in units of the fit's squared scale. They are the same in every market, and
docs/market.md says how they were chosen.
"""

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


def covariances(homes: Homes, is_on_map: bool) -> Pairs:
    """Between the homes of each row, which holds the comparables and then the subject."""
    if is_on_map:
        metres = homes.metres - homes.metres[:, -1:]
        distance = np.sqrt(_gaps(metres[..., 0]) ** 2 + _gaps(metres[..., 1]) ** 2)
        building = (distance < 1).astype(np.float32)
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
    size_gap = np.abs(_gaps(homes.log_surface))
    same_size = np.exp(size_gap / -0.3)
    same_time = np.exp(np.abs(_gaps(homes.day - homes.day[:, -1:])) / -365)
    # The local price of a m² of floor or of land may differ from the market's.
    slopes = 0.06 * _products(homes.log_surface) + 0.05 * _products(homes.log_land)
    # One building and one area is most often one dwelling, sold before.
    same_dwelling = (size_gap < 0.005).astype(np.float32)
    return np.asarray(
        0.3 * region
        + town * (0.3 + slopes)
        + quarter * (0.1 + 0.12 * same_size + 0.08 * same_time)
        + street
        + building * (0.3 + 0.1 * same_size + 0.15 * same_dwelling)
    )


def weigh(covariance: Pairs, residuals: Floats, ages_in_years: Floats) -> tuple[Floats, Floats]:
    """The comparables' weights, which sum to 1, and the variance of each subject's error."""
    count = residuals.shape[1]
    diagonal = np.arange(count)
    # The last row and column hold the weights to their sum.
    system = covariance.astype(np.float64)
    targets = np.stack([system[:, -1], np.pad(residuals, ((0, 0), (0, 1)))], axis=2)
    own_variance = system[:, -1, -1].copy()
    system[:, -1], system[:, :, -1], system[:, -1, -1], targets[:, -1, 0] = 1, 1, 0, 1
    shared_variances = system[:, diagonal, diagonal].copy()
    surprises = (residuals - np.median(residuals, axis=1, keepdims=True)) / 1.5
    usual_noise = _NOISE * np.exp(_YEARLY_NOISE_GROWTH * ages_in_years)
    for _ in range(_ROUNDS):
        distrust = np.where(surprises < 0, _DISTRUST_OF_LOW, _DISTRUST_OF_HIGH)
        noise = usual_noise / robust_weights(distrust * surprises)
        system[:, diagonal, diagonal] = shared_variances + noise
        solution = np.linalg.solve(system, targets)
        surprises = solution[:, :count, 1] * noise / np.sqrt(_NOISE)
    explained = (solution[..., 0] * targets[..., 0]).sum(axis=1)
    return np.asarray(solution[:, :count, 0], dtype=np.float64), own_variance + _NOISE - explained


def _gaps(values: NDArray[np.float64 | np.int64]) -> Pairs:
    narrow = values.astype(np.float32)
    return narrow[:, :, None] - narrow[:, None, :]


def _products(values: Floats) -> Pairs:
    from_subject = np.nan_to_num(values - values[:, -1:]).astype(np.float32)
    return from_subject[:, :, None] * from_subject[:, None, :]


def _same(homes: Homes, level: int) -> Pairs:
    """An unknown place is like no other."""
    places = homes.places[..., level]
    places = np.where(places == UNKNOWN, UNKNOWN - np.arange(places.shape[1]), places)
    return np.asarray(places[:, :, None] == places[:, None, :], dtype=np.float32)
