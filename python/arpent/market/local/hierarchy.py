"""The exact posterior of one département, given its variances.

    log price = département(type, quarter) + basis · departure(commune) + noise
    departure(commune) = its intercommunalité's + log population · a common effect + its own

Communes are independent given the rest, so each is solved alone, in a matrix of its knots.
That leaves one dense system, "the top": the département's quarters, then each parent's knots.
"""

from dataclasses import dataclass, replace

import numpy as np
from scipy import linalg, sparse

from arpent.market.local.priors import USUAL_POPULATION_EFFECT, Priors
from arpent.runtime.arrays import Floats

# By how much a departure's squared size may exceed its expected one before its tie is loosened.
_USUAL_EXCESS = 5


@dataclass(frozen=True)
class Cells:
    """One row a commune, and one column a type and quarter."""

    precisions: Floats
    weighted_sums: Floats
    # One column a parent: whether it is in each intercommunalité, and last its log population.
    parents: Floats


class Posterior:
    def __init__(self, cells: Cells, priors: Priors) -> None:
        self.cells, self.priors = cells, priors
        basis, parents = priors.basis, cells.parents
        self._periods, self._knots = basis.shape
        self._commune_precision = _inverse(priors.commune.covariance())
        self._epci_precision = _inverse(priors.epci.covariance())
        self._population_precision = _inverse(priors.by_population)
        self._department_precision = _inverse(priors.department_covariance())
        self._parent_pairs = (parents[:, :, None] * parents[:, None]).reshape(len(parents), -1)

        # Given the top, a departure is alone + on_parents · its parents' - on_department · trend.
        self._weighted_basis = basis.T * cells.precisions[:, None]
        self._information = self._weighted_basis @ basis
        tied = priors.ties[:, None, None] * self._commune_precision
        self._conditional = np.asarray(np.linalg.inv(self._information + tied), dtype=np.float64)
        self._on_parents = self._conditional @ tied
        self._on_department = self._conditional @ self._weighted_basis
        alone = np.matvec(self._conditional, cells.weighted_sums @ basis)

        self._top_covariance = _inverse(self._top_precision())
        scores = self._top_scores(cells.weighted_sums).sum(axis=0)
        scores[-self._knots :] += USUAL_POPULATION_EFFECT * self._population_precision.sum(axis=1)
        top = self._top_covariance @ scores
        self._department = top[: self._periods]
        self._parents = top[self._periods :].reshape(-1, self._knots)
        self._departures = (
            alone
            + np.matvec(self._on_parents, parents @ self._parents)
            - self._on_department @ self._department
        )

    def fitted(self) -> Floats:
        """Each cell's log price, with its season."""
        return np.asarray(self._department + self._departures @ self.priors.basis.T)

    def degrees_of_freedom(self, types: int) -> Floats:
        """Those that each commune's own departure uses, by type."""
        used = 1 - np.diagonal(self._on_parents, axis1=1, axis2=2)
        return np.asarray(used.reshape(len(used), types, -1).sum(axis=2))

    def refitted_priors(self) -> Priors:
        periods, knots, priors = self._periods, self._knots, self.priors
        count, parents = len(self._parents), self.cells.parents
        of_department = self._top_covariance[:periods, :periods]
        across = self._top_covariance[periods:, :periods].reshape(count, -1)
        of_parents = self._top_covariance[periods:, periods:].reshape(count, knots, count, knots)
        of_parents = of_parents.transpose(0, 2, 1, 3)

        # A commune's own part is its departure less its parents'.
        on_parents, on_department = self._on_parents - np.eye(knots), -self._on_department
        own_across = (parents @ across).reshape(-1, knots, periods)
        own_parents = (self._parent_pairs @ of_parents.reshape(count**2, -1)).reshape(
            -1, knots, knots
        )
        covariances = (
            self._conditional
            + on_parents @ own_parents @ on_parents.mT
            + (on_department @ of_department + 2 * on_parents @ own_across) @ on_department.mT
        )
        total = np.tensordot(priors.ties, covariances, 1)

        # A resort or a boom town is let go, so that it neither is held back nor loosens the others.
        own = self._departures - parents @ self._parents
        sizes = np.vecdot(own @ self._commune_precision, own)
        allowed = self.degrees_of_freedom(1)[:, 0] + _USUAL_EXCESS
        ties = allowed / np.maximum(sizes, allowed)
        return replace(
            priors,
            department=priors.department.refitted(
                self._department_precision, self._department[None], of_department
            ),
            epci=priors.epci.refitted(
                self._epci_precision, self._parents[:-1], np.trace(of_parents[:-1, :-1])
            ),
            commune=priors.commune.refitted(
                self._commune_precision, np.sqrt(ties)[:, None] * own, (total + total.T) / 2
            ),
            ties=ties,
        )

    def of_areas(self, kind: int, types: int, shares: sparse.csr_array) -> "Areas":
        """One type's prices, without the season, in areas that are weighted means of communes."""
        periods = slice(*(np.array([kind, kind + 1]) * self._periods // types))
        knots = slice(*(np.array([kind, kind + 1]) * self._knots // types))
        season = self.priors.department.covariance("season")[periods]
        to_season = season @ self._department_precision
        to_trend = np.eye(self._periods)[periods] - to_season
        basis, count = self.priors.basis[periods, knots], len(self._departures)

        def mean(weights: sparse.csr_array, values: Floats) -> Floats:
            return np.asarray(weights @ values.reshape(count, -1)).reshape(-1, *values.shape[1:])

        on_parents = self.cells.parents[:, None, :, None] * self._on_parents[:, knots, None]
        on_parents = on_parents.reshape(count, basis.shape[1], -1)
        on_top = mean(shares, np.concatenate([-self._on_department[:, knots], on_parents], axis=2))
        with_top = (on_top.reshape(-1, on_top.shape[2]) @ self._top_covariance).reshape(
            on_top.shape
        )
        of_department = self._top_covariance[: self._periods, : self._periods]

        # An area's own weight is how far it would move if all of its own sales moved by 1.
        moved = np.zeros_like(self.cells.precisions)
        moved[:, periods] = self.cells.precisions[:, periods]
        top_moves = mean(shares.sign(), self._top_scores(moved)) @ self._top_covariance
        own_moves = mean(shares, self._on_department[:, knots, periods].sum(axis=2))
        own_moves += np.matvec(on_top, top_moves)
        return Areas(
            log_prices=to_trend @ self._department + shares @ self._departures[:, knots] @ basis.T,
            own_weights=top_moves[:, : self._periods] @ to_trend.T + own_moves @ basis.T,
            basis=basis,
            of_trend=to_trend @ of_department @ to_trend.T + season @ to_trend.T,
            of_departures=mean(shares**2, self._conditional[:, knots, knots])
            + with_top @ on_top.mT,
            across=with_top[..., : self._periods] @ to_trend.T,
        )

    def _top_scores(self, weighted_sums: Floats) -> Floats:
        """What each commune's sales say of the top, once its own departure is allowed for."""
        of_knots = weighted_sums @ self.priors.basis
        of_parents = self.cells.parents[:, :, None] * np.vecmat(of_knots, self._on_parents)[:, None]
        of_department = weighted_sums - np.vecmat(of_knots, self._on_department)
        return np.hstack([of_department, of_parents.reshape(len(of_knots), -1)])

    def _top_precision(self) -> Floats:
        parents, knots = self.cells.parents, self._knots
        communes, count = parents.shape
        of_department = (
            self._department_precision
            + np.diag(self.cells.precisions.sum(axis=0))
            - self._weighted_basis.reshape(-1, self._periods).T
            @ self._on_department.reshape(-1, self._periods)
        )
        across = parents.T * self.priors.ties @ self._on_department.reshape(communes, -1)
        across = self._commune_precision @ across.reshape(count, knots, -1)
        across = across.reshape(count * knots, -1)
        passed_up = (self._information @ self._on_parents).reshape(communes, -1)
        by_pair = (self._parent_pairs.T @ passed_up).reshape(count, count, knots, knots)
        of_parents = by_pair.transpose(0, 2, 1, 3).reshape(count * knots, -1)
        of_parents += linalg.block_diag(
            *[self._epci_precision] * (count - 1), self._population_precision
        )
        return np.block([[of_department, across.T], [across, of_parents]])


@dataclass(frozen=True)
class Areas:
    """One row an area, and one column a quarter."""

    log_prices: Floats
    own_weights: Floats
    basis: Floats
    # The covariances of the département's trend, of each area's knots, and between the two.
    of_trend: Floats
    of_departures: Floats
    across: Floats

    def variances(self, contrasts: Floats) -> Floats:
        """Those of `log_prices @ contrasts.T`."""
        on_knots = (contrasts @ self.basis).T
        local = (self.of_departures @ on_knots + 2 * self.across @ contrasts.T) * on_knots
        common = (contrasts @ self.of_trend * contrasts).sum(axis=1)
        return np.asarray(np.maximum(common + local.sum(axis=1), 0))


def _inverse(matrix: Floats) -> Floats:
    """Of a positive definite matrix. LAPACK fills only the upper triangle."""
    upper, _ = linalg.lapack.dpotri(linalg.cholesky(matrix, check_finite=False))
    return np.asarray(upper + np.triu(upper, 1).T)
