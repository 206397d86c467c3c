"""The hierarchical model against the dense formulas of a Gaussian process."""

from dataclasses import replace

import numpy as np
import pytest
from scipy import sparse

from arpent.market.local.fitting import fit
from arpent.market.local.hierarchy import Cells, Posterior
from arpent.market.local.noise import Sales
from arpent.market.local.priors import USUAL_POPULATION_EFFECT, Priors
from arpent.market.local.quality import Characteristics, adjust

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


@pytest.mark.parametrize(("count", "quarters"), [(1, 1), (1, 9), (2, 2), (50, 1), (50, 200)])
def test_equal_prices_in_one_commune_are_its_price(count, quarters):
    zeros = np.zeros(count, dtype=np.int64)
    sales = Sales(np.full(count, 0.1), np.arange(count) % quarters, zeros, zeros, np.arange(count))
    adjusted = adjust(sales, Characteristics(np.empty((count, 0)), *np.empty((3, 0))))
    posterior = fit([(sales, adjusted)], np.array([[1.0, 0]]), quarters)
    areas = posterior.of_areas(0, 1, sparse.csr_array([[1.0]]))
    assert areas.log_prices[0, 0] == pytest.approx(0.1, abs=0.005)
    assert np.isfinite(areas.variances(np.eye(quarters))).all()


def fitted(log_prices, quarters, communes, neighbourhoods=None, buildings=None):
    """Each commune's log price by quarter, against its first year, and the errors of that."""
    count, places, length = len(quarters), communes.max() + 1, quarters.max() + 1
    sales = Sales(
        log_prices,
        quarters,
        communes,
        communes if neighbourhoods is None else neighbourhoods,
        np.arange(count) if buildings is None else buildings,
    )
    adjusted = adjust(sales, Characteristics(np.empty((count, 0)), *np.empty((3, 0))))
    posterior = fit([(sales, adjusted)], np.tile([1.0, 0], (places, 1)), length)
    areas = posterior.of_areas(0, 1, sparse.csr_array(np.eye(places)))
    contrasts = np.eye(length) - np.eye(length)[:4].mean(axis=0)
    return areas.log_prices @ contrasts.T, np.sqrt(areas.variances(contrasts))


def towns(noise):
    """Nine towns that stand still, with 15 sales in each of 20 quarters."""
    numbers = np.arange(9 * 20 * 15)
    return np.random.default_rng(0).normal(0, noise, len(numbers)), numbers // 9 % 20, numbers % 9


@pytest.mark.parametrize("count", [20, 45])
@pytest.mark.parametrize("last_price", [1, 0.15])
def test_a_sale_a_quarter_makes_no_trend_of_noise_or_of_a_false_price(count, last_price):
    changes, held = [], []
    for seed in range(40):
        random = np.random.default_rng(seed)
        prices = np.append(random.normal(0, 0.2, count), np.log(last_price))
        quarters = np.append(random.integers(20, size=count), 20)
        change, error = fitted(prices, quarters, np.arange(count + 1) % 3)
        changes.append(change[0, -1])
        held.append(np.abs(change) < 1.96 * error)
    # A line through 20 such sales has an error of 0.14 over these years.
    assert np.abs(changes).max() < 0.45
    assert np.mean(held) > 0.9


@pytest.mark.parametrize(("noise", "jump"), [(0, 1.3), (0.05, 1.5), (0.1, 1.8), (0.15, 0.45)])
def test_a_jump_that_a_year_of_sales_share_is_no_false_price(noise, jump):
    prices, quarters, communes = towns(noise)
    changes, _ = fitted(
        prices + np.log(jump) * ((communes == 0) & (quarters >= 16)), quarters, communes
    )
    assert changes[0, 16:].mean() == pytest.approx(np.log(jump), rel=0.2)
    assert np.abs(changes[1:]).max() < 0.05


def test_a_jump_that_one_building_makes_is_not_followed():
    prices, quarters, communes = towns(0.1)
    is_block = (communes == 0) & (quarters >= 16) & (np.arange(len(prices)) < len(prices) * 2 / 3)
    buildings = np.where(is_block, 0, np.arange(len(prices)))
    changes, _ = fitted(prices + np.log(0.3) * is_block, quarters, communes, buildings=buildings)
    assert np.abs(changes[0]).max() < 0.05


def test_a_district_named_only_in_later_sales_takes_none_of_the_trend():
    prices, quarters, communes = towns(0.1)
    districts = np.where((communes == 0) & (quarters >= 10), 9, communes)
    changes, _ = fitted(prices + 0.02 * quarters * (communes == 0), quarters, communes, districts)
    assert changes[0, -1] == pytest.approx(0.02 * 17.5, abs=0.05)


def test_sales_that_move_to_a_dearer_district_make_no_trend():
    prices, quarters, communes = towns(0.05)
    is_dear = (communes == 0) & (np.random.default_rng(1).random(len(prices)) < quarters / 20)
    changes, _ = fitted(prices + 0.15 * is_dear, quarters, communes, np.where(is_dear, 9, communes))
    # The town's mean price rises by 13%.
    assert changes[0, -1] == pytest.approx(0, abs=0.04)
