"""The index of rural départements, whose truth is known, and what must not move it."""

import numpy as np
import pandas as pd
import pytest

from benchmarks.against_truth import SERIES, errors, groups, scores
from benchmarks.rural_market import RURAL_DEPARTMENTS, simulate
from markets import flats, growing, with_variety
from project import Warehouse

UNTOUCHED, FALSIFIED = RURAL_DEPARTMENTS[:2], RURAL_DEPARTMENTS[5:]
VALUES = [*SERIES, "period"]
MARTS = ("+price_index_monthly", "+price_index_quarterly", "+strata", "+areas", "+hedonic_fits")


def build(folder, sales):
    sales.to_parquet(folder / "sales.parquet")
    return Warehouse(folder).run(
        "--select", *MARTS, "+sales", "+int_index__notes", sales_path=folder / "sales.parquet"
    )


@pytest.fixture(scope="module")
def market():
    return simulate(seed=1)


@pytest.fixture(scope="module")
def built(tmp_path_factory, market):
    return build(tmp_path_factory.mktemp("rural"), market.sales)


@pytest.fixture(scope="module")
def measured(built, market):
    values = errors(market, built.folder / "arpent.duckdb")
    return groups(values.assign(series=values.groupby(SERIES).ngroup()))


@pytest.fixture(scope="module")
def changed(tmp_path_factory, market):
    """Three départements go, five come, and seven have one false price for each type."""
    sales = market.sales.assign(department=market.sales.commune_code.str[:2])
    sales = sales[sales.department.isin(UNTOUCHED + FALSIFIED)].copy()
    false = (
        sales[sales.department.isin(FALSIFIED)]
        .groupby(["department", "property_type"])
        .sample(1, random_state=1)
    )
    sales.loc[false.index, "price"] *= np.resize([5, 5, 0.2, 0.2], len(false))

    rise = growing(0.1)
    resort = flats("74014", "2021-01", "2025-12", 2, lambda month: 3 * rise(month))
    newcomers = [
        # A large city, a quarter later than all the others.
        flats("63113", "2021-01", "2026-03", 40, rise).assign(latitude=46, longitude=2.5),
        flats("74010", "2021-01", "2025-12", 30, rise),
        resort,
        # Too few for a selection, and too few for any fit.
        flats("09122", "2021-01", "2025-12", 3, rise),
        flats("55029", "2021-01", "2025-12", 1, rise)[::2],
        # A city with a tenth of its stratum's sales.
        flats("02691", "2021-01", "2025-12", 2, rise),
        flats("02408", "2021-01", "2025-12", 18, rise),
    ]
    newcomers = with_variety(pd.concat(newcomers), seed=5)
    sales = pd.concat([sales.drop(columns="department"), newcomers])
    return build(tmp_path_factory.mktemp("changed"), sales)


def monthly(warehouse, departments):
    """The series of these départements and of their strata."""
    values = warehouse.frame(
        "select *, regexp_extract(area_id, '[0-9]{2}') as department from price_index_monthly "
        "where area_level in ('stratum', 'department') order by all"
    )
    return values[values.department.isin(departments)].set_index(VALUES)


@pytest.mark.parametrize("level", ["Strata", "Départements"])
def test_intervals_hold_the_truth_92_to_97_times_in_100(measured, level):
    score = scores(measured[level])
    assert 0.92 < score.coverage < 0.97
    # A year's changes are fewer, and one seed leaves them more to chance.
    assert 0.90 < score.yearly_coverage < 0.98


@pytest.mark.parametrize("strata", ["… the cheapest third", "… the dearest third"])
def test_no_level_of_prices_is_biased(measured, strata):
    assert abs(scores(measured[strata]).bias) < 0.01


@pytest.mark.parametrize("level", ["Strata", "Départements", "Graded `poor`"])
def test_adjusted_changes_are_nearer_to_the_trend_than_raw_ones(measured, level):
    score = scores(measured[level])
    assert score.adjusted_change_error < score.raw_change_error


def test_grades_follow_the_true_errors(measured):
    good, fair, poor = (scores(measured[f"Graded `{g}`"]).error for g in ("good", "fair", "poor"))
    assert good < fair < poor


def test_no_stratum_crosses_a_department(built):
    crossing = (
        "select stratum_id from strata group by all having count(distinct commune_code[:2]) > 1"
    )
    assert built.rows(crossing) == []


def test_a_market_stands_alone(built, changed):
    columns = ["index_raw", "standard_error", "reliability", "is_provisional", "sales_count"]
    before, after = (monthly(w, UNTOUCHED).query("not is_imputed") for w in (built, changed))
    assert before.is_provisional.any()
    pd.testing.assert_frame_equal(after[columns], before[columns], check_exact=True)


def test_an_aggregate_is_provisional_with_any_of_its_departments(changed):
    def provisional(area_id):
        series = changed.index(area_id, "all")
        return list(series.index[series.is_provisional].to_period("Q").astype(str))

    assert provisional("63") == ["2026Q1"]
    assert provisional("58") == ["2025Q4"]
    assert provisional("FR") == ["2025Q4", "2026Q1"]


def test_one_false_price_moves_no_value_by_its_standard_error(built, changed):
    before, after = monthly(built, FALSIFIED), monthly(changed, FALSIFIED)
    moves = (after.index_raw - before.index_raw).abs() / before.standard_error
    assert moves.notna().all()
    assert 0 < moves.max() < 1


def test_a_dear_resort_keeps_its_sales(changed):
    assert changed.rows(
        "select count(*), count_if(is_atypical_price) from sales where commune_code = '74014'"
    ) == [(120, 0)]
    # The trim drops one sale at each end of a quarter's 96, and the screen none.
    kept = changed.rows(
        "select median(sales_kept) from main_intermediate.int_index__reference_prices "
        "inner join main_intermediate.int_index__fit_periods using (fit_key) "
        "where stratum_id like 'apartment-74%'"
    )
    assert kept == [(94,)]


def test_few_sales_get_a_fixed_model_and_fewer_a_reason(changed):
    kinds = (
        "select distinct is_fixed_model from hedonic_fits where stratum_id like 'apartment-{}-%'"
    )
    assert changed.rows(kinds.format("09")) == [(True,)]
    assert changed.rows(kinds.format("63")) == [(False,)]
    series = changed.index("09", "apartment")
    gaps = series.yearly_change.dropna() - 0.1
    assert len(gaps) == 16
    assert (gaps.abs() < 3 * series.yearly_change_error.dropna()).all()

    assert changed.index("55", "apartment").empty
    notes = changed.frame("from main_intermediate.int_index__notes").message
    assert notes.str.startswith("No index for the apartment stratum apartment-55-1").any()


def test_a_city_says_how_much_it_borrows(changed):
    city = changed.index("02691", "apartment")
    assert list(city.own_share) == pytest.approx([0.1] * 20)
    assert "good" not in set(city.reliability)
    assert set(changed.index("02", "apartment").own_share) == {1}
