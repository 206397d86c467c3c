"""How prices may move in a département, and how a place may depart from the one around it.

Each tier's covariance is a sum of shapes in time. A shape comes once for what flats and houses
share, and once for each type alone, so the sales tell how much one type says of the other.
"""

from dataclasses import dataclass, replace
from typing import Self

import numpy as np

from arpent.runtime.arrays import Floats

# Deviations in logs, over a year, as (shared, of one type). They are where the estimates start, and
# weigh as one observation each.
_DEPARTMENT = {"walk": (0.012, 0.004), "turn": (0.02, 0.003), "season": (0.01, 0.003)}
_EPCI = {"level": (0.15, 0.035), "slope": (0.008, 0.0015), "walk": (0.01, 0.003)}
_COMMUNE = {"level": (0.12, 0.025), "slope": (0.004, 0.001), "walk": (0.005, 0.002)}
# These two are single coefficients, so their priors are wide and stay as they are.
_DEPARTMENT_LINE = {"level": (1, 1), "slope": (0.1, 0.02)}
_BY_LOG_POPULATION = {"level": (0.05, 0.03), "slope": (0.002, 0.001), "walk": (0.001, 0.001)}
_MOST_KNOTS = 13
# Larger places are dearer nearly everywhere, which matters where few communes have sales.
USUAL_POPULATION_EFFECT = 0.05


@dataclass(frozen=True)
class Tier:
    names: list[str]
    shapes: Floats
    variances: Floats
    first_variances: Floats

    @classmethod
    def of(cls, deviations: dict[str, tuple[float, float]], years: Floats, types: int) -> Self:
        across_types = [np.ones((types, types)), *map(np.diag, np.eye(types))]
        names, shapes, variances = [], [], []
        for name, (shared, own) in deviations.items():
            names += [name] * len(across_types)
            shapes += [np.kron(across, _shape(name, years)) for across in across_types]
            variances += [shared**2] + [own**2] * types
        return cls(names, np.array(shapes), np.array(variances), np.array(variances))

    def covariance(self, only: str | None = None) -> Floats:
        is_wanted = [only in (None, name) for name in self.names]
        return np.tensordot(self.variances * is_wanted, self.shapes, 1)

    def refitted(self, precision: Floats, means: Floats, total_covariance: Floats) -> Self:
        """One step toward the likeliest variances, by Fellner and Schall's rule.

        Each is its effects' sum of squares over the degrees of freedom that they use. This takes
        a member's prior precision, each member's posterior mean, and the sum of their covariances.
        """
        scores = means @ precision
        information = len(means) * precision - precision @ total_covariance @ precision
        squares = self.variances**2 * np.tensordot(self.shapes, scores.T @ scores, 2)
        freedom = self.variances * np.tensordot(self.shapes, information, 2)
        return replace(self, variances=(squares + self.first_variances) / (freedom.clip(0) + 1))


@dataclass(frozen=True)
class Priors:
    """The département has a value a quarter. A departure is straight between knots a year apart."""

    # From the knots to the quarters, type after type.
    basis: Floats
    department_line: Floats
    by_population: Floats
    department: Tier
    epci: Tier
    commune: Tier
    # From 1 to 0 for each commune: its variances are the tier's divided by this.
    ties: Floats

    @classmethod
    def first(cls, communes: int, types: int, quarters: int) -> Self:
        years = np.arange(quarters) / 4
        knots = np.linspace(0, years[-1], min(int(np.ceil(years[-1])) + 1, _MOST_KNOTS))
        hats = np.column_stack([np.interp(years, knots, peak) for peak in np.eye(len(knots))])
        return cls(
            np.asarray(np.kron(np.eye(types), hats), dtype=np.float64),
            Tier.of(_DEPARTMENT_LINE, years, types).covariance(),
            Tier.of(_BY_LOG_POPULATION, knots, types).covariance(),
            Tier.of(_DEPARTMENT, years, types),
            Tier.of(_EPCI, knots, types),
            Tier.of(_COMMUNE, knots, types),
            np.ones(communes),
        )

    def department_covariance(self) -> Floats:
        return self.department_line + self.department.covariance()


def _shape(name: str, years: Floats) -> Floats:
    """A covariance over time. All but the level are centred, and so leave the level alone."""
    earlier, later = np.minimum.outer(years, years), np.maximum.outer(years, years)
    shape = {
        "level": np.ones_like(earlier),
        "slope": np.outer(years, years),
        "walk": earlier,
        # A slope that walks: growth that speeds up or slows down, and then lasts.
        "turn": earlier**2 * (3 * later - earlier) / 6,
        "season": ((later - earlier) % 1 == 0) - 0.25,
    }[name]
    if name in ("level", "season"):
        return np.asarray(shape)
    centring = np.eye(len(years)) - 1 / len(years)
    return np.asarray(centring @ shape @ centring)
