"""What the sales of other départements, and a later advert, must not move."""

import pandas as pd
import pytest

import coast
from project import Warehouse

OWN = "('01', '83')"
RESULTS = {
    "valuations": "from valuations",
    "adjustments": "from valuation_adjustments",
    "market estimates and intervals": "from market_valuations",
    "their steps": "from market_breakdown",
    "warnings": "from valuation_warnings",
    "revaluations": "from revaluations",
    "backtest": "select * exclude (sale_id) from valuation_backtest "
    f"where department_code in {OWN}",
    "local prices": f"from local_prices where area_level != 'epci' and department_code in {OWN}",
    **{
        f"{frequency} index": "select area_id, property_type, period, index_raw, standard_error, "
        f"is_provisional from price_index_{frequency} "
        f"where area_level = 'department' and area_id in {OWN}"
        for frequency in ("monthly", "quarterly")
    },
}


@pytest.fixture(scope="module")
def alone(built_once):
    return Warehouse(built_once(coast.build_coast))


@pytest.fixture(scope="module")
def among_others(tmp_path_factory):
    """The others start earlier and end later, describe their homes, and shift every row number."""
    marseille = {"commune_code": "13208", "latitude": 43.27, "longitude": 5.38}
    lajoux = {"commune_code": "39274", "postal_code": "01410"}
    others = [
        coast.sales(marseille, "apartment", "2015-01-05", "2024-06-28", 1500, 5000).assign(
            floor=2, condition="good", has_cellar=True, energy_label="D"
        ),
        coast.sales(lajoux, "house", "2020-01-06", "2023-03-20", 400, 9000),
    ]
    sales = pd.concat([coast.own_sales(), *others]).sample(frac=1, random_state=1)
    advert = coast.FLAT | marseille | {"id": "other", "date": "2025-01-10", "price": 300_000}
    folder = tmp_path_factory.mktemp("among_others")
    return coast.build(folder, sales, [advert, coast.LATER_ADVERT])


@pytest.mark.parametrize("result", RESULTS)
def test_other_departments_change_nothing(alone, among_others, result):
    before, after = (
        built.frame(f"{RESULTS[result]} order by all") for built in (alone, among_others)
    )
    assert len(before)
    pd.testing.assert_frame_equal(after, before, rtol=1e-9)


def test_each_market_has_a_whole_draw_of_its_own(among_others):
    """300 sales, or 75 a quarter. The Ain has fewer in its last year, and gives them all."""
    in_the_ain = (coast.own_sales().query("commune_code == '01104'").date >= "2021-01-01").sum()
    drawn = dict(
        among_others.rows(
            "select department_code, count(*) from valuation_backtest where method = 'market' "
            f"and department_code in {OWN} group by all"
        )
    )
    assert drawn == {"83": 300, "01": in_the_ain}


def test_an_undated_home_is_valued_on_the_last_sale_of_its_department(among_others):
    for table in ("valuations", "market_valuations"):
        dates = among_others.frame(f"from {table}").set_index("subject_id").valuation_date
        assert list(dates[["flat", "village house"]].astype(str)) == ["2021-12-30", "2021-11-15"]


def test_a_later_advert_joins_the_sales_of_an_undated_home_alone(among_others):
    sales = coast.own_sales().query("commune_code == '83137'")
    alike = sales[sales.surface_m2.between(58, 72) & (sales.date > "2021-10-01")]
    found = among_others.frame("from valuation_comparables")

    assert sorted(found.query("subject_id == 'flat'").price) == sorted([*alike.price, 600_000])
    assert set(found.query("subject_id == 'flat next spring'").source) == {"sale"}
