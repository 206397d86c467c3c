"""The market method on an invented town whose prices are known, through the real build."""

import numpy as np
import pandas as pd
import pytest

from project import Warehouse, write_csv

NOISE = 0.08
CHANGE_DAY = "2021-08-15"
PLACE = {"property_type": "apartment", "commune_code": "33063", "postal_code": "33000"}
HOME = PLACE | {"surface_m2": 60, "rooms": 3, "latitude": 44.84, "longitude": -0.575}


def true_price(homes):
    """8% a year, dearer to the east, and cheaper by the m² as homes get larger."""
    years = (pd.to_datetime(homes["date"]) - pd.Timestamp("2017-01-01")) / pd.Timedelta(days=365)
    level = 0.08 * years + 10 * (homes["longitude"] + 0.575)
    return 200_000 * (homes["surface_m2"] / 60) ** 0.8 * np.exp(level)


@pytest.fixture(scope="module")
def sales():
    random, count = np.random.default_rng(5), 8000
    buildings = random.uniform(-0.02, 0.02, (600, 2))[random.integers(600, size=count)]
    homes = pd.DataFrame(
        PLACE
        | {
            "id": [f"sale {n}" for n in range(count)],
            "date": np.datetime64("2017-01-01") + random.integers(1826, size=count),
            "surface_m2": random.integers(25, 120, count),
            "latitude": 44.84 + buildings[:, 0],
            "longitude": -0.575 + buildings[:, 1],
        }
    )
    is_part_share = random.random(count) < 0.03
    price = true_price(homes) * random.lognormal(0, NOISE, count) * np.where(is_part_share, 0.5, 1)
    return homes.assign(rooms=homes.surface_m2 // 22, price=price.round())


SUBJECTS = {
    "plain": {},
    "east": {"longitude": -0.56},
    "large": {"surface_m2": 110, "rooms": 5},
    "nowhere": {"latitude": None, "longitude": None, "rooms": None},
    "next year": {"date": "2022-12-31"},
    "ground floor": {"floor": 0},
    "fifth floor": {"floor": 5},
    "to renovate": {"condition": "to_renovate"},
    "renovated": {"condition": "renovated"},
    "lift": {"has_elevator": True},
    "no lift": {"has_elevator": False},
    "past": {"date": "2021-08-10"},
    "long ago": {"date": "2018-05-20"},
    "first days": {"date": "2017-01-10"},
    "too early": {"date": "2016-01-01"},
    "house": {"property_type": "house"},
    "postcode": {"commune_code": None},
    "no area": {"surface_m2": None},
}


def inputs(folder, sales):
    subjects = [HOME | {"id": name} | changes for name, changes in SUBJECTS.items()]
    return {
        "sales_path": write_csv(folder / "sales.csv", sales),
        "subjects_path": write_csv(folder / "subjects.csv", subjects),
        "backtest_sample_size": 1200,
    }


@pytest.fixture(scope="module")
def built(tmp_path_factory, sales):
    folder = tmp_path_factory.mktemp("market")
    return Warehouse(folder).build(with_market=True, **inputs(folder, sales))


@pytest.fixture(scope="module")
def valued(built):
    return built.frame("from market_valuations").set_index("subject_id")


@pytest.mark.parametrize("name", ["plain", "east", "large", "past", "long ago"])
def test_the_estimate_is_near_the_true_price(valued, name):
    truth = true_price(HOME | {"date": "2021-12-31"} | SUBJECTS[name])
    assert valued.price_estimate[name] == pytest.approx(truth, rel=0.05)


def test_comparables_are_moved_in_time_by_the_index(built, valued):
    comparables = built.frame("from market_comparables where subject_id = 'plain'")
    years = (pd.Timestamp("2021-12-31") - comparables.comparable_date).dt.days / 365
    moves = comparables.time_adjusted_price / comparables.price
    assert moves.to_numpy() == pytest.approx(np.exp(0.08 * years), rel=0.04)
    # In 2018 the index is backcast from sales still to come.
    assert list(valued.time_basis[["plain", "past", "long ago"]]) == [
        "index",
        "index",
        "own_trend",
    ]


def test_what_the_sales_lack_moves_the_price_around_the_average_home(valued):
    """The rates are 4% for a lift, which half of flats have, and -15% and +5% for the condition."""
    moves = valued.price_estimate / valued.price_estimate["plain"]
    assert (moves["lift"], moves["no lift"]) == pytest.approx((1.04**0.5, 1.04**-0.5), rel=1e-4)
    assert moves["to renovate"] / moves["renovated"] == pytest.approx(0.85 / 1.05, rel=1e-4)
    assert moves["ground floor"] < 1 < moves["fifth floor"]


def test_the_interval_is_wider_where_the_evidence_is_thin(valued):
    widths = valued.price_high / valued.price_low
    assert (widths[["nowhere", "next year", "first days"]] > widths["plain"]).all()
    assert list(valued.location_basis[["plain", "nowhere"]]) == ["coordinates", "commune"]


def test_coordinates_place_a_subject_that_names_no_commune(valued):
    assert valued.price_estimate["postcode"] == pytest.approx(
        valued.price_estimate["plain"], rel=0.002
    )


def test_a_subject_without_evidence_says_why(valued):
    assert valued.status[valued.price_estimate.isna()].to_dict() == {
        "too early": "no_sales_in_department",
        "house": "no_sales_of_this_type",
        "no area": "missing_surface_m2",
    }


def test_the_backtest_is_bounded_and_its_intervals_hold(built):
    overall = built.frame(
        "from valuation_accuracy where department_code = '33' and property_type = 'all' "
        "and confidence_band = 'all' and not is_trimmed"
    ).set_index("method")
    assert list(overall.sales_count) == [1200, 1200]
    assert overall.interval_coverage["market"] == pytest.approx(0.8, abs=0.06)
    # The median of a normal error is 0.674 deviations, and nothing can do better.
    assert 0.6 * NOISE < overall.median_error["market"] < 0.85 * NOISE
    assert overall.median_error["market"] < overall.median_error["comparables"]
    assert built.rows("from valuation_comparables anti join valuations using (subject_id)") == []


@pytest.mark.parametrize("is_trimmed", [False, True])
def test_the_ratio_study_equals_a_plain_calculation(built, is_trimmed):
    rows = built.frame("from valuation_backtest where method = 'market'")
    ratio = rows.price_estimate / rows.price
    if is_trimmed:
        low, high = ratio.quantile([0.25, 0.75])
        ratio = ratio[ratio.between(low - 1.5 * (high - low), high + 1.5 * (high - low))]
        rows = rows.loc[ratio.index]
    median = ratio.median()
    value = np.log(0.5 * rows.price + 0.5 * rows.price_estimate / median) / np.log(2)
    assert built.rows(
        "select sales_count, median_error, share_within_10, median_ratio, cod, prd, prb "
        "from valuation_accuracy where method = 'market' and department_code = 'all' "
        f"and property_type = 'all' and confidence_band = 'all' and is_trimmed = {is_trimmed}"
    ) == [
        pytest.approx(
            (
                len(rows),
                (ratio - 1).abs().median(),
                ratio.between(0.9, 1.1).mean(),
                median,
                100 * (ratio - median).abs().mean() / median,
                ratio.mean() / (rows.price_estimate.sum() / rows.price.sum()),
                np.polyfit(value, (ratio - median) / median, 1)[0],
            )
        )
    ]


def test_changing_later_prices_moves_no_earlier_valuation(built, sales, warehouse):
    factors = np.where(
        sales.date >= CHANGE_DAY, np.random.default_rng(1).uniform(1, 3, len(sales)), 1
    )
    changed = sales.assign(price=sales.price * factors).sample(frac=1, random_state=1)
    warehouse.run("--selector", "valuation", **inputs(warehouse.folder, changed))
    assert not warehouse.marts() & {"price_index_quarterly", "hedonic_fits", "seasonal_factors"}

    def valuations(warehouse, condition):
        return warehouse.rows(
            "select method, sale_id, subject_id, price_estimate, price_low, price_high "
            "from (from valuation_backtest union all by name from market_valuations) "
            f"where evidence_until {condition} '{CHANGE_DAY}' order by all"
        )

    assert len(valuations(built, "<")) == 2 * 900 + 3
    assert valuations(warehouse, "<") == valuations(built, "<")
    assert not set(valuations(warehouse, ">=")) & set(valuations(built, ">="))
