"""The hierarchical model against the dense formulas of a Gaussian process."""

from dataclasses import replace

import numpy as np
import pytest
from scipy import sparse

from arpent.market.local.hierarchy import Cells, Posterior
from arpent.market.local.priors import USUAL_POPULATION_EFFECT, Priors

COMMUNES, TYPES, QUARTERS = 7, 2, 10
EPCIS = np.eye(3)[[0, 0, 0, 1, 1, 1, 2]]
# Each commune, and then two wider areas.
SHARES = np.vstack([np.eye(COMMUNES), [0.5, 0.3, 0.2, 0, 0, 0, 0], np.arange(1, 8) / 28])


def prior_moments(priors, parents):
    """The mean and covariance of all cells, and the covariance of their season."""
    epcis, sizes, everyone = parents[:, :-1], parents[:, -1], np.ones((len(parents),) * 2)

    def by_quarter(of_knots):
        return priors.basis @ of_knots @ priors.basis.T

    covariance = (
        np.kron(everyone, priors.department_covariance())
        + np.kron(epcis @ epcis.T, by_quarter(priors.epci.covariance()))
        + np.kron(np.outer(sizes, sizes), by_quarter(priors.by_population))
        + np.kron(np.diag(1 / priors.ties), by_quarter(priors.commune.covariance()))
    )
    mean = np.repeat(USUAL_POPULATION_EFFECT * sizes, len(priors.basis))
    return mean, covariance, np.kron(everyone, priors.department.covariance("season"))


@pytest.fixture(scope="module")
def case():
    """Half of the cells have no sale, one commune has none, and two have loosened ties."""
    random, shape = np.random.default_rng(0), (COMMUNES, TYPES * QUARTERS)
    precisions = random.uniform(10, 400, shape) * (random.random(shape) < 0.5)
    precisions[1] = 0
    parents = np.column_stack([EPCIS, random.normal(0, 1, COMMUNES)])
    priors = Priors.first(COMMUNES, TYPES, QUARTERS)
    priors = replace(priors, ties=np.array([1, 1, 0.2, 1, 0.6, 1, 1]))
    return Cells(precisions, precisions * random.normal(0, 0.2, shape), parents), priors


@pytest.mark.parametrize("kind", range(TYPES))
def test_prices_errors_and_own_weights_are_those_of_the_dense_posterior(case, kind):
    cells, priors = case
    mean, covariance, season = prior_moments(priors, cells.parents)
    seen = np.flatnonzero(cells.precisions)
    noise = 1 / cells.precisions.ravel()[seen]
    surprises = cells.weighted_sums.ravel()[seen] * noise - mean[seen]
    inverse = np.linalg.inv(covariance[np.ix_(seen, seen)] + np.diag(noise))
    trend = covariance - season
    gain = trend[:, seen] @ inverse
    left = trend - gain @ trend[seen]
    contrasts = np.vstack([np.eye(QUARTERS), np.random.default_rng(1).normal(size=(3, QUARTERS))])

    posterior = Posterior(cells, priors)
    areas = posterior.of_areas(kind, TYPES, sparse.csr_array(SHARES))

    with_season = mean + covariance[:, seen] @ inverse @ surprises
    np.testing.assert_allclose(posterior.fitted().ravel(), with_season, atol=1e-7)
    of_type = np.kron(np.eye(TYPES)[kind], np.eye(QUARTERS))
    for area, shares in enumerate(SHARES):
        rows = np.kron(shares, of_type)
        is_own = np.kron(shares > 0, of_type.sum(axis=0))[seen]
        variances = np.diag(contrasts @ rows @ left @ rows.T @ contrasts.T)
        expected = rows @ (mean + gain @ surprises)
        np.testing.assert_allclose(areas.log_prices[area], expected, atol=1e-7)
        np.testing.assert_allclose(areas.variances(contrasts)[area], variances, rtol=1e-5)
        np.testing.assert_allclose(areas.own_weights[area], rows @ gain @ is_own, atol=1e-6)


@pytest.mark.parametrize("spread", [0.04, 0.3])
def test_the_spread_between_communes_is_estimated(spread):
    """It starts at 0.12."""
    random, count = np.random.default_rng(0), 400
    parents = np.column_stack([np.eye(8)[np.arange(count) % 8], np.zeros(count)])
    precisions = np.full((count, 8), 100.0)
    prices = random.normal(0, spread, (count, 1)) + random.normal(0, 0.1, precisions.shape)
    priors = Priors.first(count, 1, 8)
    for _ in range(6):
        priors = Posterior(
            Cells(precisions, precisions * prices, parents), priors
        ).refitted_priors()
    assert np.sqrt(priors.commune.covariance("level")[0, 0]) == pytest.approx(spread, rel=0.12)
