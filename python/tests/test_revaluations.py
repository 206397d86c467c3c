"""Revaluations, against plain arithmetic on the published tables and against a known truth."""

import json
import shutil

import numpy as np
import pandas as pd
import pytest

from benchmarks.rural_market import simulate
from project import Warehouse, arpent, output, refusal, write_csv

QUARTERS = pd.period_range("2005Q1", "2026Q2", freq="Q")
# The quarterly growth and first quarter of invented series. The town's sales cover 2020 to 2024.
SERIES = {
    ("Province", "Appartements", "CVS"): (0.01, "2005Q1"),
    ("Province", "Appartements", "brute"): (0.05, "2005Q1"),
    ("Province", "Maisons", "brute"): (-0.005, "2005Q1"),
    ("France métropolitaine", "Appartements", "CVS"): (0.03, "2005Q1"),
    ("Agglomération de Lille", "Maisons", "CVS"): (0.02, "2010Q1"),
}
BOOK = """N° prêt;Référence;Type;Code postal;Prix d'achat;Date d'achat;Date d'estimation
001;within;appartement;33000;200 000 €;15/03/2021;
002;older;appartement;33000;200 000 €;mai 2012;
003;later;appartement;33000;200 000 €;15/03/2021;30/05/2026
004;recent;appartement;33000;200 000 €;15/08/2025;
005;no sales;maison;59000;200 000 €;15/01/2008;15/01/2012
006;too old;appartement;33000;200 000 €;15/03/1999;
007;too late;appartement;33000;200 000 €;15/03/2021;15/07/2026
008;overseas;appartement;97400;200 000 €;15/03/2021;
009;year alone;appartement;33000;200 000 €;2021;
010;no purchase;appartement;33000;;;
011;a code;appartement;33000;9,1E+19;15/03/2021;
"""


def write_export(path):
    rows = [
        {
            "Libellé": f"Indice des prix des logements anciens - {area} - {homes} - Base 100 "
            f"en moyenne annuelle 2015 - Série {kind}",
            "Période": "",
        }
        | {
            f"{quarter.year}-T{quarter.quarter}": 80 * (1 + growth) ** number
            for number, quarter in enumerate(QUARTERS)
            if quarter >= pd.Period(first)
        }
        for (area, homes, kind), (growth, first) in SERIES.items()
    ]
    pd.DataFrame(rows).to_csv(path, sep=";", index=False)
    return path


@pytest.fixture(scope="module")
def book(town, tmp_path_factory):
    """Another book and INSEE's series, on the town's warehouse."""
    folder = shutil.copytree(town.folder, tmp_path_factory.mktemp("book") / "town", symlinks=True)
    (folder / "book.csv").write_text(BOOK, encoding="cp1252")
    export = write_export(folder / "insee.csv")
    return Warehouse(folder).run(
        "--selector", "subjects", subjects_path=folder / "book.csv", official_index_path=export
    )


def revaluations(warehouse):
    return warehouse.frame("from revaluations").set_index("subject_id")


def town_levels(warehouse):
    """Bordeaux's published index, carried both ways at the provinces' 1% a quarter."""
    prices = warehouse.frame(
        "from local_prices where area_id = '33063' and property_type = 'apartment' order by period"
    )
    local = prices["index"].to_numpy()
    before, after = local[0] / 1.01 ** np.arange(60, 0, -1), local[-1] * 1.01 ** np.arange(1, 7)
    return pd.Series([*before, *local, *after], QUARTERS)


def test_a_purchase_follows_the_town_s_true_growth(town):
    home = revaluations(town).loc["plain"]
    assert home.valuation_date == pd.Timestamp("2024-12-15")
    assert home.indexed_value == pytest.approx(200_000 * 1.03**3.75, rel=0.015)
    assert (home.index_source, home.prudent_years) == ("commune", 5)


def test_with_no_series_a_purchase_has_a_status_and_a_note(town):
    home = revaluations(town).loc["far away"]
    assert home.status == "no_index"
    assert home[["indexed_value", "value_low", "prudent_value", "index_source"]].isna().all()
    assert "1 purchases are not revalued: no_index." in town.log


@pytest.mark.parametrize(
    ("name", "bought", "valued", "official_years", "source"),
    [
        ("within", "2021-03-15", "2024-12-15", 0, "commune"),
        ("older", "2012-05-15", "2024-12-15", 7.75, "INSEE Province + commune"),
        ("later", "2021-03-15", "2026-05-30", 1.5, "commune + INSEE Province"),
        ("recent", "2025-08-15", "2026-06-30", 0.75, "INSEE Province"),
    ],
)
def test_values_are_those_of_plain_arithmetic(book, name, bought, valued, official_years, source):
    home, levels = revaluations(book).loc[name], town_levels(book)
    values = (200_000 * levels / levels[pd.Period(bought, "Q")])[: pd.Period(valued, "Q")]
    value, years = values.iloc[-1], (pd.Timestamp(valued) - pd.Timestamp(bought)).days / 365.25
    ratio = np.exp(np.sqrt(0.25**2 + 0.04**2 * years + (0.013 * official_years) ** 2))

    assert (home.valuation_date, home.index_source) == (pd.Timestamp(valued), source)
    assert [home.value_low, home.indexed_value, home.value_high] == pytest.approx(
        [value / ratio, value, value * ratio], abs=1
    )
    assert home.prudent_years == 6
    assert home.prudent_value == pytest.approx(
        min(value, max(200_000, values.tail(24).mean())), abs=1
    )


def test_insee_s_series_move_no_value_within_the_sales(town, book):
    columns = ["indexed_value", "value_low", "value_high"]
    with_series, without = revaluations(book).loc["within"], revaluations(town).loc["plain"]
    assert with_series[columns].tolist() == without[columns].tolist()


def test_a_place_with_no_sale_goes_by_the_closest_series_of_each_quarter(book):
    home = revaluations(book).loc["no sales"]
    assert home.indexed_value == round(200_000 * 0.995**8 * 1.02**8)
    assert home.index_source == "INSEE Province + INSEE Agglomération de Lille"


def test_what_no_series_covers_has_a_status(book):
    assert dict(book.rows("select subject_id, status from revaluations where status != 'ok'")) == {
        "too old": "no_index_at_purchase_date",
        "too late": "no_index_at_valuation_date",
        "overseas": "no_index",
        "year alone": "invalid_purchase_date",
        "a code": "implausible_purchase_price",
    }
    assert "no purchase" not in revaluations(book).index


def test_a_book_needs_no_surface_and_gets_its_own_columns_back(book):
    subjects = book.frame("from subjects order by subject_number")
    assert list(map(json.loads, subjects.other_columns)) == [
        {"N° prêt": f"{number:03}"} for number in range(1, 12)
    ]
    assert dict(
        book.rows("select id, reason from excluded_rows where input_name = 'subjects'")
    ) == {
        "a code": "implausible_purchase_price",
        "no purchase": "missing_surface_m2",
        "year alone": "invalid_purchase_date",
    }
    assert "1 subjects have no price: missing_surface_m2" in book.log


def test_one_home_is_revalued_as_in_the_book(book):
    home = ["value", "--type=apartment", "--surface=50", "--postal-code=33000"]
    home += ["--purchase-price=200 k€", "--purchase-date=05/2012"]
    expected = revaluations(book).loc["older"]

    result = json.loads(output(arpent(book.folder, *home, "--json")))["revaluation"]

    assert [result[key] for key in ("indexedValue", "valueLow", "prudentValue", "indexSource")] == (
        expected[["indexed_value", "value_low", "prudent_value", "index_source"]].tolist()
    )
    assert f"Revalued         {expected.indexed_value:,} €" in output(arpent(book.folder, *home))
    assert "needs both" in refusal(arpent(book.folder, *home[:-1]))


def test_in_a_thin_and_dirty_market_values_follow_the_commune_and_ranges_hold(warehouse):
    market, random = simulate(seed=5, departments=["53"]), np.random.default_rng(5)
    truth = market.log_trend.set_axis(
        pd.MultiIndex.from_frame(market.communes[["commune_code", "property_type"]])
    )
    first = market.sales.query("property_type == 'house' and date < '2022'")
    months = pd.PeriodIndex(first.date, freq="M")
    rows = truth.loc[list(zip(first.commune_code, first.property_type, strict=True))].to_numpy()
    homes, bought = np.arange(len(first)), truth.columns.get_indexer(months)
    true_values = first.price * np.exp(rows[homes, bought + 48] - rows[homes, bought])
    resales = first.assign(
        date=(months + 48).strftime("%Y-%m-15"),
        price=(true_values * np.exp(0.1 * random.standard_t(4, len(first)))).round(),
        purchase_price=first.price,
        purchase_date=first.date,
    )
    known, held_out = resales.iloc[::4], resales.drop(resales.index[::4])

    warehouse.build(
        "revaluations",
        "subjects",
        sales_path=write_csv(
            warehouse.folder / "sales.csv", pd.concat([market.sales, known[market.sales.columns]])
        ),
        subjects_path=write_csv(warehouse.folder / "book.csv", held_out.drop(columns="price")),
    )

    values = revaluations(warehouse).loc[held_out.id].set_index(held_out.index)
    assert len(values) > 2000
    assert (values.indexed_value / true_values[values.index] - 1).abs().mean() < 0.03
    assert 0.76 < held_out.price.between(values.value_low, values.value_high).mean() < 0.84
