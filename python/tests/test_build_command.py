"""`arpent build`, and what the marts tell a BI tool."""

import re
from datetime import date
from itertools import product

import duckdb
import pytest

from project import ROOT, arpent, output, refusal, write_csv
from town import ready_queries

FLAT = {"property_type": "apartment", "surface_m2": 50}
COMMUNES = ("33063", "33281")
UNITS = (
    r"in euros|€/m²|in m²|in km|in metres|degrees|as a (fraction|ratio)|index points|in percent"
    r"|natural logs|standard deviations|variable's unit|number of|\byear\b|from (0|1)"
)


def test_it_writes_the_warehouse_and_its_notes(town):
    assert town.rows("select count(*) from sales") == [(1200,)]
    assert "3 of 1203 rows of sales were left out" in town.log
    written = {path.name for path in town.folder.iterdir() if path.suffix not in (".csv", ".txt")}
    assert written == {"arpent.duckdb", ".arpent", "published", ".published.versions"}


def test_bad_input_is_one_sentence_and_spoils_nothing(town_copy):
    published = (town_copy.folder / "published").resolve()
    result = arpent(town_copy.folder, "build", "--sales", "nowhere", "--publish", "published")

    assert refusal(result).startswith("Error: --sales: 'nowhere' matches no file")
    assert (town_copy.folder / "published").resolve() == published
    home = ("--type", "apartment", "--surface", 50, "--postal-code", 33000)
    assert "By comparables" in output(arpent(town_copy.folder, "value", *home))


def test_neither_the_demo_nor_a_report_replaces_real_sales(town_copy):
    assert "the demo would replace" in refusal(arpent(town_copy.folder, "build"))
    assert "is the warehouse" in refusal(arpent(town_copy.folder, "report", "-o", "arpent.duckdb"))
    assert town_copy.rows("select count(*) from sales") == [(1200,)]


def test_a_full_refresh_keeps_no_step(town_copy):
    output(arpent(town_copy.folder, "build", "--sales", "it's*.csv", "--full-refresh"))
    log = (town_copy.folder / ".arpent" / "logs" / "dbt.log").read_text()
    assert "int_homes__sales" in log
    assert "KEPT" not in log


def test_an_open_reader_is_named(town_copy):
    with town_copy.connect():
        assert "another program has arpent.duckdb open" in refusal(
            arpent(town_copy.folder, "build")
        )


@pytest.mark.parametrize(
    ("arguments", "cure"),
    [
        (["report"], "run `arpent build --sales PATH`"),
        (["report", "--warehouse", "notes.txt"], "give another file"),
        (["biuld"], "(did you mean 'build'?)"),
        (["build", "--sale"], "arpent build --help"),
    ],
)
def test_a_slip_names_its_cure(tmp_path, arguments, cure):
    (tmp_path / "notes.txt").write_text("not a database")
    assert cure in refusal(arpent(tmp_path, *arguments))


def test_every_column_is_described_in_the_database_with_its_unit(town):
    columns = town.frame("from duckdb_columns() where schema_name = 'main' and not internal")
    tables = town.frame("from duckdb_tables() where schema_name = 'main'")
    assert set(tables.table_name) == {path.stem for path in ROOT.glob("models/marts/*/*.sql")}
    assert tables.comment.str.len().min(skipna=False) > 10
    assert columns.comment.str.len().min(skipna=False) > 5
    numbers = columns[columns.data_type.isin(["DOUBLE", "INTEGER", "BIGINT"])]
    assert [text for text in numbers.comment if not re.search(UNITS, text)] == []


def test_areas_know_where_they_lie(town):
    areas = town.frame("from areas").set_index(["area_level", "area_id"])
    bordeaux = areas.loc["commune", "33063"]
    assert list(bordeaux[["area_name", "department_name", "region_name", "has_sales"]]) == [
        "Bordeaux",
        "Gironde",
        "Nouvelle-Aquitaine",
        True,
    ]
    assert not areas.has_sales["department", "75"]
    assert areas.department_code.isna()["region", "75"]
    # Paris is counted once, whether whole or by arrondissement.
    paris = [("commune", "75056"), ("city", "75056"), ("department", "75")]
    assert list(areas.population[paris]) == pytest.approx([2.1e6] * 3, rel=0.03)


def test_the_ready_queries_of_the_docs_run(town):
    for query in ready_queries():
        assert town.rows(query), query


@pytest.fixture(scope="module")
def years_apart(tmp_path_factory):
    """Half of 2021 and of 2025 in two busy communes, built under a name that DuckDB keeps."""
    folder = tmp_path_factory.mktemp("years_apart")
    sales = [
        FLAT | {"date": f"{year}-{month:02}-15", "price": 200_000 + 500 * n, "commune_code": code}
        for year, month, code, n in product((2021, 2025), range(1, 7), COMMUNES, range(35))
    ]
    write_csv(folder / "sales.csv", sales)
    built = arpent(folder, "build", "--sales=sales.csv", "--warehouse=Temp.duckdb", "--publish=out")
    return folder, output(built)


def test_a_gap_of_years_is_one_line(years_apart):
    folder, log = years_apart
    quality = duckdb.read_parquet(str(folder / "out/data_quality.parquet"))

    assert quality.filter("status != 'ok'").select("area_id, month, last_month").fetchall() == [
        ("33", date(2021, 7, 1), date(2024, 12, 1))
    ]
    assert "There is no sale from 2021-07 to 2024-12, as in department 33" in log
    assert "months are missing" not in log


def test_a_warehouse_may_bear_a_name_that_duckdb_keeps(years_apart):
    folder, _ = years_apart
    home = ("--type=apartment", "--surface=50", "--commune-code=33063")
    assert "By comparables" in output(arpent(folder, "value", "--warehouse=Temp.duckdb", *home))
