"""A bare `dbt run` on an empty warehouse."""

import json

import numpy as np
import pandas as pd
import pytest
import yaml

import arpent
import plain_valuation
from project import ROOT, Warehouse


@pytest.fixture(scope="module")
def demo(tmp_path_factory):
    return Warehouse(tmp_path_factory.mktemp("demo")).run()


def demo_file(demo, name):
    codes = {"postal_code": str, "commune_code": str, "department_code": str}
    return pd.read_csv(demo.folder / "target" / "demo" / f"{name}.csv", dtype=codes)


def mean_error(demo, query, column="level"):
    """The mean gap in % between the truth and each département's series, both 100 in 2015."""
    truth = demo_file(demo, "true_index")
    truth["period"] = pd.to_datetime(truth.month).dt.to_period("Q").dt.start_time
    truth = (
        truth.groupby(["department_code", "property_type", "period"])[column].mean().rename("level")
    )
    series = demo.frame(query).rename(columns={"area_id": "department_code"})
    series = series.merge(truth.reset_index())
    assert len(series) == 9 * 40
    gaps = []
    for _, rows in series.groupby(["department_code", "property_type"]):
        base = rows[rows.period.dt.year == 2015]
        gaps += list((rows.value / base.value.mean()) / (rows.level / base.level.mean()) - 1)
    return 100 * np.abs(gaps).mean()


def test_the_index_finds_the_truth_and_the_median_does_not(demo):
    where = "where area_level = 'department'"
    index = mean_error(demo, f"select *, index_raw as value from price_index_quarterly {where}")
    median = mean_error(demo, f"select *, price_per_m2_median as value from market_stats {where}")
    print(f"Mean error on the demo: index {index:.2f}%, median {median:.2f}%")
    assert index < 0.4
    assert median > 3


def test_the_adjusted_index_finds_the_true_trend(demo):
    query = "select *, index_sa as value from price_index_quarterly where area_level = 'department'"
    error = mean_error(demo, query, "trend")
    print(f"Mean error on the demo: adjusted index {error:.2f}%")
    assert error < 0.4
    assert demo.rows(
        "select distinct seasonal_method, seasonal_status from price_index_monthly"
    ) == [("x13", "ok")]


def test_factors_stop_at_the_last_update_and_are_projected_two_years(demo):
    """The demo ends in December 2024, after that year's update."""
    factors = demo.index("FR", "all", "seasonal_factors")
    assert factors.is_indirect.all()
    assert list(factors.index[factors.is_projected]) == list(
        pd.date_range("2024-01", "2025-12", freq="MS")
    )
    quarter = demo.index("FR", "all").loc["2024-07-01"]
    assert quarter.index_raw / quarter.index_sa == pytest.approx(
        factors.seasonal_factor["2024-09-01"]
    )


def test_methods_that_hold_quality_fixed_predict_repeat_sales_better_than_the_median(demo):
    scores = demo.frame(
        "from index_comparison_scores where area_id = '69' and property_type = 'apartment'"
    )
    errors = scores.set_index("method").repeat_sale_error
    # Two draws of 5% noise differ by a median 0.6745 * 0.05 * sqrt(2).
    assert list(errors.drop("median")) == pytest.approx([0.048] * 3, abs=0.004)
    assert errors.idxmax() == "median"


def test_dbt_s_own_tests_pass(demo):
    """The unit tests of the rules, and the identities that hold on any data."""
    checked = Warehouse(demo.folder)
    assert checked.dbt("test"), checked.log
    assert " WARN=0 ERROR=0 SKIP=0 " in checked.log


def test_the_demo_says_what_it_is(demo):
    version, is_demo, settings = demo.rows("select version, is_demo, settings from build_info")[0]
    assert "DEMO" in demo.log
    assert is_demo
    assert json.loads(settings)["index_trim_share"] == 0.02
    assert version == arpent.__version__
    assert version == yaml.safe_load((ROOT / "dbt_project.yml").read_text())["version"]


def test_only_areas_that_the_data_covers_are_whole(demo):
    whole = demo.rows(
        "select distinct area_id from price_index_quarterly "
        "where area_level not in ('stratum', 'city') and not is_partial"
    )
    assert whole == []
    coverage = demo.index("75", "apartment").query("area_level == 'department'").population_coverage
    # The 5th, 11th and 19th arrondissements hold some 370,000 of 2.1 million people.
    assert coverage.iloc[0] == pytest.approx(0.177, abs=0.005)


def test_valuations_equal_a_plain_calculation(demo):
    sales = demo_file(demo, "sales")
    pool = pd.concat([sales[~sales.is_new_build], demo_file(demo, "listings")])
    pool = pool.assign(date=pd.to_datetime(pool.date), department_code=pool.commune_code.str[:2])
    subjects = demo_file(demo, "subjects")
    subjects["department_code"] = subjects.commune_code.str[:2]
    valuations = demo.frame("from valuations").set_index("subject_id")

    assert len(valuations) == len(subjects) == 30
    for _, subject in subjects.iterrows():
        expected = plain_valuation.value(subject, pool)
        assert valuations.loc[subject.id, list(expected)].to_dict() == expected


def test_market_stats_equal_a_plain_calculation(demo):
    sales = demo_file(demo, "sales").query("commune_code == '75111' and date >= '2024-10-01'")
    prices = sales.price / sales.surface_m2
    (row,) = demo.rows(
        "select sales_count, columns('price_per_m2') from market_stats "
        "where area_id = '75111' and period = '2024-10-01'"
    )
    quantiles = prices.quantile([0.1, 0.25, 0.5, 0.75, 0.9])
    assert row == pytest.approx((len(prices), prices.mean(), *quantiles))


def test_strata_fed_back_give_the_same_index(demo, warehouse):
    strata = warehouse.folder / "strata.csv"
    demo.frame("from strata").to_csv(strata, index=False)

    warehouse.run("--selector", "index", strata_path=strata, stratum_yearly_sales=5000)

    assert "DEMO" in warehouse.log
    assert not warehouse.marts() & {"valuations", "market_valuations", "valuation_backtest"}
    for query in ("from strata order by all", "from price_index_monthly order by all"):
        pd.testing.assert_frame_equal(
            warehouse.frame(query), demo.frame(query), rtol=1e-6, atol=1e-6
        )
