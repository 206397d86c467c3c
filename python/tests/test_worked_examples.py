"""The two methods' own examples, from files to marts."""

import pandas as pd
import pytest

from markets import flats
from project import Warehouse, write_csv

LEVELS = {"2017Q4": 1.01, "2018Q1": 1.01 * 1.03, "2019Q4": 1.01 * 1.1, "2020Q1": 1.01 * 1.1 * 0.95}
FLAT = {"property_type": "apartment", "surface_m2": 65, "rooms": 3, "postal_code": "75008"}
FEATURES = {"condition": "new", "has_parking": 1, "has_balcony": 1, "has_elevator": 1, "floor": 3}


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    folder = tmp_path_factory.mktemp("examples")
    sales = flats("33063", "2015-01", "2020-03", level=lambda m: LEVELS.get(str(m.asfreq("Q")), 1))
    comparables = [
        FLAT | {"id": f"at {price}", "date": "2020-03-20", "price": 65 * price}
        for price in range(7300, 8701, 100)
    ]
    subjects = [
        FLAT | FEATURES | {"id": "example"},
        FLAT | FEATURES | {"id": "house", "property_type": "house"},
        FLAT | {"id": "new build", "is_new_build": True},
        FLAT | {"id": "elsewhere", "postal_code": "29200"},
        FLAT | {"id": "alsace", "postal_code": "67000"},
        FLAT | {"id": "nowhere", "postal_code": "00000"},
        FLAT | {"id": "typo", "date": "soon"},
        FLAT | {"id": "no area", "surface_m2": None},
    ]
    return Warehouse(folder).build(
        *("arpent.marts.valuation", "listings", "hedonic_fits", "price_index_*"),
        sales_path=write_csv(folder / "sales.csv", sales),
        listings_path=write_csv(folder / "listings.csv", comparables),
        subjects_path=write_csv(folder / "subjects.csv", subjects),
    )


def test_the_valuation_example(built):
    """Thirteen comparables remain, with quartiles of 7,700 and 8,300: 85% + 10% - 5 lines."""
    assert built.rows(
        "select strategy, price_median, price_per_m2_median, price_low, price_high, sample_size, "
        "adjustment_factor, confidence from valuations where subject_id = 'example'"
    ) == [("strict_postal", 660_400, 10_160, 635_635, 685_165, 15, 1.27, 0.9)]
    assert built.rows(
        "select label from valuation_adjustments where subject_id = 'example' order by line_number"
    ) == [
        ("État Neuf (+10%)",),
        ("Parking/Garage (+3%)",),
        ("Balcon (+2%)",),
        ("Ascenseur (+4%)",),
        ("Étage 3 (+6%)",),
    ]
    trimmed = built.rows(
        "select comparable_id from valuation_comparables where is_trimmed group by all"
    )
    assert sorted(trimmed) == [("at 7300",), ("at 8700",)]


def test_a_new_build_that_states_no_condition_is_new(built):
    """65 m² at 8,000 €/m², and 10% more."""
    price = built.rows("select price_median from valuations where subject_id = 'new build'")
    assert price == [(572_000,)]


def test_a_house_among_flats_falls_back(built):
    """1.15 for the type, 1.10 for the condition, 1.05 for the equipment; no lift or floor."""
    assert built.rows(
        "select strategy, adjustment_factor, price_median, confidence from valuations "
        "where subject_id = 'house'"
    ) == [("department_fallback", 1.33, 691_600, 0.6)]


def test_a_subject_with_no_price_says_why(built):
    assert dict(built.rows("select subject_id, status from valuations where status != 'ok'")) == {
        "elsewhere": "no_sales_in_department",
        "alsace": "department_not_in_dvf",
        "nowhere": "unknown_place",
        "typo": "invalid_date",
        "no area": "missing_surface_m2",
    }


@pytest.mark.parametrize("area_id", ["33", "75", "FR"])
def test_the_chaining_example(built, area_id):
    """75 is Nouvelle-Aquitaine: the adverts of Paris make no index."""
    series = built.index(area_id, "apartment").index_raw
    quarters = pd.to_datetime(["2017-10-01", "2018-01-01", "2019-10-01", "2020-01-01"])
    assert list(series[quarters]) == pytest.approx([101, 104.03, 111.1, 105.545])
    assert built.rows("select vintage, year(reference_start) from hedonic_fits order by 1") == [
        (2018, 2015),
        (2020, 2017),
    ]


def test_a_rolling_quarter_is_named_by_its_last_month(built):
    series = built.index("FR", "all", "price_index_monthly").index_raw
    assert series["2018-01-01"] == pytest.approx(101 * 1.03 ** (1 / 3))
    assert series["2020-02-01"] == pytest.approx(111.1 * 0.95 ** (2 / 3))
    assert (series.index.min(), series.index.max()) == tuple(pd.to_datetime(["2015-03", "2020-03"]))
