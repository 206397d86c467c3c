"""The robust fit of local prices, on sales whose trend is known."""

import numpy as np
import pytest
from scipy import sparse

from arpent.market.local.fitting import fit
from arpent.market.local.noise import Sales
from arpent.market.local.quality import Characteristics, adjust


def areas_of(sales, quarters):
    """The communes of one intercommunalité, from sales that state nothing of their homes."""
    count, places = len(sales.quarters), sales.communes.max() + 1
    adjusted = adjust(sales, Characteristics(np.empty((count, 0)), *np.empty((3, 0))))
    posterior = fit([(sales, adjusted)], np.tile([1.0, 0], (places, 1)), quarters)
    return posterior.of_areas(0, 1, sparse.csr_array(np.eye(places)))


def fitted(log_prices, quarters, communes, neighbourhoods=None, buildings=None):
    """Each commune's log price by quarter, against its first year, and the errors of that."""
    count, length = len(quarters), quarters.max() + 1
    sales = Sales(
        log_prices,
        quarters,
        communes,
        communes if neighbourhoods is None else neighbourhoods,
        np.arange(count) if buildings is None else buildings,
    )
    areas = areas_of(sales, length)
    contrasts = np.eye(length) - np.eye(length)[:4].mean(axis=0)
    return areas.log_prices @ contrasts.T, np.sqrt(areas.variances(contrasts))


def towns(noise):
    """Nine towns that stand still, with 15 sales in each of 20 quarters."""
    numbers = np.arange(9 * 20 * 15)
    return np.random.default_rng(0).normal(0, noise, len(numbers)), numbers // 9 % 20, numbers % 9


@pytest.mark.parametrize(("count", "quarters"), [(1, 1), (1, 9), (2, 2), (50, 1), (50, 200)])
def test_equal_prices_in_one_commune_are_its_price(count, quarters):
    zeros = np.zeros(count, dtype=np.int64)
    sales = Sales(np.full(count, 0.1), np.arange(count) % quarters, zeros, zeros, np.arange(count))
    areas = areas_of(sales, quarters)
    assert areas.log_prices[0, 0] == pytest.approx(0.1, abs=0.005)
    assert np.isfinite(areas.variances(np.eye(quarters))).all()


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
