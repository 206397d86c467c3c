"""The shape that an estimate must have: a better home is never worth less, and nothing jumps."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from arpent.market.homes import Homes, log_land
from arpent.market.terms import Terms
from arpent.runtime.arrays import Floats

# Each coefficient of the first variable is at least that of the second, None standing for 0.
_ORDERS = (
    ("carrez_ratio", None),
    ("land_m2", None),
    ("is_new", "is_renovated"),
    ("is_renovated", None),
    (None, "is_to_refresh"),
    ("is_to_refresh", "is_to_renovate"),
    (None, "energy_rank"),
    (None, "walk_up_floors"),
)
# The power of the area in each variable, when the rooms and the Carrez area stay as they are.
_POWERS_OF_AREA = {"surface_m2": 1, "m2_per_room": 1, "carrez_ratio": -1}
# 1% more area adds between these to the price, in %.
_LEAST_ELASTICITY, _MOST_ELASTICITY = 0.05, 1.6
_LOG_SURFACES = np.log([1, 4, *np.geomspace(8, 400, 66), 600, 1000, 10_000])
_LANDS = np.array([0, 1, *np.geomspace(10, 100_000, 33)])


@dataclass(frozen=True)
class LocalEffect:
    """What its comparables add to the regression, were a subject's size or land another."""

    covariances: Callable[[Floats], Floats]
    pulls: Floats

    def __call__(self, logs: Floats) -> Floats:
        return np.asarray(self.covariances(logs) @ self.pulls[..., None])[..., 0]


def constraints(terms: Terms) -> Floats:
    """Rows whose product with the coefficients may not be negative."""
    each = np.eye(len(terms.names))

    def rows(variable: str | None) -> Floats:
        return each[terms.of(variable)] if variable else np.zeros((1, len(each)))

    pairs = ((rows(more), rows(less)) for more, less in _ORDERS)
    return np.array([a - b for more, less in pairs for a in more for b in less]).reshape(
        -1, len(each)
    )


def constrain(estimates: Floats, precision: Floats, rows: Floats) -> Floats:
    """The likeliest coefficients that keep to the constraints, from the dual of that programme."""
    if (rows @ estimates >= 0).all():
        return estimates
    # A one-off valuation seldom fits, and this import would slow them all.
    from scipy.optimize import nnls

    root = np.linalg.cholesky(precision)
    multipliers, _ = nnls(np.linalg.solve(root, rows.T), -root.T @ estimates)
    return np.asarray(estimates + np.linalg.solve(precision, rows.T @ multipliers))


def surface_correction(
    subjects: Homes, terms: Terms, coefficients: Floats, local: LocalEffect
) -> Floats:
    """What puts each subject on a curve of price by area that only rises, and never steeply."""
    log_surfaces = _with_own(_LOG_SURFACES, subjects.log_surface)
    growth = np.exp(log_surfaces - subjects.log_surface[:, None])
    curves = log_surfaces + local(log_surfaces)
    for variable, power in _POWERS_OF_AREA.items():
        values = terms.column(subjects.variables, variable)[:, None] * growth**power
        curves += terms.curve(variable, values, coefficients)
    least, most = _LEAST_ELASTICITY * _LOG_SURFACES, _MOST_ELASTICITY * _LOG_SURFACES
    rising = least + _never_falling(curves[:, :-1] - least)
    gentle = most - _never_falling(most - rising)
    return _read(gentle, _LOG_SURFACES, subjects.log_surface) - curves[:, -1]


def land_correction(
    subjects: Homes, terms: Terms, coefficients: Floats, local: LocalEffect
) -> Floats:
    """The same for its land, if it states any."""
    lands = _with_own(_LANDS, np.nan_to_num(subjects.land))
    curves = local(log_land(lands)) + terms.curve("land_m2", lands, coefficients)
    on_curve = _read(_never_falling(curves[:, :-1]), log_land(_LANDS), log_land(lands[:, -1]))
    return np.where(np.isnan(subjects.land), 0, on_curve - curves[:, -1])


def overlap(term_effects: Floats, sales: Homes, terms: Terms) -> Floats:
    """What a subject would be charged, or paid, twice: a label and a condition go together.

    It is half of the smaller of the two, unless its comparables state both and so tell them apart.
    """
    of_label, of_condition = terms.of("energy_rank"), np.equal(terms.adjustment, "condition")
    label, condition = term_effects @ of_label, term_effects @ of_condition
    shared = (label * condition > 0) * np.sign(label) * np.minimum(abs(label), abs(condition)) / 2
    both = sales.variables[..., terms.variable[of_label | of_condition]]
    return np.asarray(shared * np.isnan(both).any(axis=2).mean(axis=1))


def _with_own(grid: Floats, own: Floats) -> Floats:
    return np.column_stack([np.tile(grid, (len(own), 1)), own])


def _never_falling(curves: Floats) -> Floats:
    """Halfway between the nearest such curves above and below. Two curves keep their order."""
    above = np.maximum.accumulate(curves, axis=1)
    below = np.minimum.accumulate(curves[:, ::-1], axis=1)[:, ::-1]
    return np.asarray((above + below) / 2)


def _read(curves: Floats, grid: Floats, at: Floats) -> Floats:
    position = np.interp(at, grid, np.arange(len(grid)))
    shares = np.maximum(1 - np.abs(position[:, None] - np.arange(len(grid))), 0)
    return np.asarray((curves * shares).sum(axis=1))
