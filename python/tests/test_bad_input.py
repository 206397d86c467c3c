import duckdb
import pandas as pd
import pytest

from markets import flats, with_variety
from project import Warehouse, write_csv

SUBJECT = {"property_type": "apartment", "surface_m2": 50, "commune_code": "23096"}


def marts(warehouse):
    with warehouse.connect() as session:
        names = warehouse.marts()
        return {name: session.sql(f"from {name} order by all").fetchall() for name in names}


@pytest.fixture(scope="module")
def twelve_sales(tmp_path_factory):
    folder = tmp_path_factory.mktemp("twelve")
    return Warehouse(folder).build(
        with_market=True,
        sales_path=write_csv(folder / "sales.csv", flats("23096", "2021-01", "2021-12", 1)),
        subjects_path=write_csv(folder / "subjects.csv", [SUBJECT]),
        strata_path=write_csv(folder / "strata.csv", [SUBJECT | {"stratum_id": None}]),
    )


def test_twelve_sales_give_a_valuation_and_no_index(twelve_sales):
    assert twelve_sales.rows("select strategy, price_median from valuations") == [
        ("moderate_postal", 200_000)
    ]
    assert twelve_sales.rows("select price_estimate, time_basis from market_valuations") == [
        (200_000, "own_trend")
    ]
    assert twelve_sales.rows("from price_index_quarterly") == []
    assert "it has 12 sales, and a fit needs 20" in twelve_sales.log
    assert twelve_sales.rows("select input_name, reason from excluded_rows") == [
        ("strata", "missing_stratum_id")
    ]


@pytest.mark.parametrize(
    ("setting", "content", "cause"),
    [
        ("sales_path", None, "matches no file"),
        ("sales_path", "name,age\nx,1\n", "unknown layout"),
        ("subjects_path", "property_type,postal_code\n", "missing required column surface_m2"),
        (
            "listings_path",
            "date,price,property_type,surface_m2,postal_code\n12/25/2021,,,,\n03/04/2021,,,,\n",
            "month before the day",
        ),
    ],
    ids=["absent", "unknown", "column", "month_first"],
)
def test_an_unusable_file_stops_the_build_once_and_changes_no_mart(
    twelve_sales, tmp_path, setting, content, cause
):
    path = tmp_path / "it's bad.csv"
    if content:
        path.write_text(content)
    other_sales = write_csv(tmp_path / "other.csv", flats("33063", "2021-01", "2021-03"))
    before = marts(twelve_sales)

    assert not twelve_sales.dbt("run", **{"sales_path": other_sales} | {setting: path})

    (message,) = [line for line in twelve_sales.log.splitlines() if cause in line]
    assert str(path) in message
    assert "Traceback" not in twelve_sales.log
    assert marts(twelve_sales) == before


def test_an_empty_sales_path_is_not_the_demo(warehouse):
    assert not warehouse.dbt("run", "--select", "+readable_files", sales_path="")
    assert "matches no file" in warehouse.log


def test_a_table_of_the_user_s_is_never_replaced_by_a_mart(warehouse):
    with duckdb.connect(warehouse.folder / "arpent.duckdb") as session:
        session.execute("create table sales as select 'mine' as note")
    assert not warehouse.dbt("run", sales_table="sales")
    assert "main.sales exists and is not Arpent's to replace" in warehouse.log
    assert warehouse.rows("from sales") == [("mine",)]


def test_a_setting_must_be_a_number(warehouse):
    assert not warehouse.dbt("run", environment={"ARPENT_INDEX_TRIM_SHARE": "2%"})
    assert "index_trim_share must be a number from 0 to 0.49, not '2%'" in warehouse.log


def test_one_quarter_of_houses(warehouse):
    sales = with_variety(flats("23096", "2021-04", "2021-06"), seed=1).assign(property_type="house")
    part_share = sales.head(1).assign(id="part share", price=60_000)

    warehouse.build(
        sales_path=write_csv(warehouse.folder / "s.csv", pd.concat([sales, part_share]))
    )

    assert warehouse.rows(
        "select distinct property_type, index_raw, base_period, sales_count "
        "from price_index_quarterly order by 1"
    ) == [("all", 100, "2021-Q2", 30), ("house", 100, "2021-Q2", 30)]
    assert warehouse.rows("select sale_id from sales where is_atypical_price") == [("part share",)]
    assert {"absent_type", "single_quarter", "short_history"} <= warehouse.topics()


def test_a_file_with_no_row(warehouse):
    warehouse.build(
        with_market=True,
        sales_path=write_csv(warehouse.folder / "s.csv", flats("23096", "2021-01", "2021-01")[:0]),
        subjects_path=write_csv(warehouse.folder / "subjects.csv", [SUBJECT]),
    )
    assert warehouse.rows("select status from valuations") == [("no_sales_in_department",)]
    assert warehouse.topics() == {"absent_type", "unvalued_subjects"}
