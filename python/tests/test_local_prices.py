"""Local prices of a simulated countryside, and of small markets that each pose one difficulty."""

import numpy as np
import pandas as pd
import pytest

from benchmarks.local_truth import errors, summary
from benchmarks.rural_market import simulate
from markets import flats, growing, with_variety
from project import ROOT, Warehouse

RURAL = ("03", "15", "19", "23", "48", "53")
UNTOUCHED, FALSIFIED, RAISED = "53", "48", "15"
RAISED_COMMUNE = "15122"
KEYS = ["area_level", "area_id", "property_type", "period"]
RISE = growing(0.04)


def summer_peak(month):
    return RISE(month) * (1.06 if month.quarter == 3 else 0.98)


def better_and_better():
    """Prices stand still, but small flats, which are dearer by the m², take over the sales."""
    sales = flats("44109", "2021-01", "2025-12", 30)
    random = np.random.default_rng(0)
    surface = (np.linspace(80, 30, len(sales)) * random.lognormal(0, 0.3, len(sales))).round()
    price = 4000 * surface * (surface / 60) ** -0.3 * random.lognormal(0, 0.03, len(sales))
    return sales.assign(surface_m2=surface, rooms=(surface / 20).round().clip(1), price=price)


def small_markets():
    noisy = [
        flats("33063", "2021-01", "2025-12", 40, summer_peak),
        flats("75111", "2024-01", "2025-12", 10),
        flats("75107", "2024-01", "2025-12", 10, lambda month: 1.5),
        flats("69381", "2024-01", "2025-12", 5),
        flats("69123", "2024-01", "2025-12", 5),
        flats("13201", "2024-01", "2025-12", 5),
        flats(None, "2024-01", "2025-12", 20, RISE).assign(postal_code="21078"),
        flats(None, "2024-01", "2025-12", 5).assign(postal_code="89000"),
        flats("25056", "2016-01", "2016-12", 30, RISE),
        flats("25056", "2022-01", "2022-12", 30, RISE),
        flats("27229", "2015-03", "2015-03", 2),
        flats("27229", "2024-01", "2025-12", 5),
        # A resort that doubles in five years, among communes that stand still.
        flats("74056", "2021-01", "2025-12", 4, growing(0.15)),
        *(flats(f"7400{n}", "2021-01", "2025-12", 4) for n in range(1, 10)),
    ]
    exact = [flats("55029", "2025-01", "2025-01", 1), flats("09122", "2025-01", "2025-03", 20)]
    return pd.concat([with_variety(pd.concat(noisy), seed=2), *exact, better_and_better()])


def build(folder, sales, *models):
    sales.to_parquet(folder / "sales.parquet")
    selection = ("+local_prices", *models)
    return Warehouse(folder).run("--select", *selection, sales_path=folder / "sales.parquet")


@pytest.fixture(scope="module")
def market():
    return simulate(seed=11, departments=RURAL)


@pytest.fixture(scope="module")
def built(tmp_path_factory, market):
    sales = pd.concat([market.sales, small_markets()])
    return build(tmp_path_factory.mktemp("local"), sales, "+int_market__notes")


@pytest.fixture(scope="module")
def prices(built):
    return built.frame("from local_prices order by all")


@pytest.fixture(scope="module")
def false_sale(market):
    """The first sale of a house in a commune that has three."""
    houses = market.sales.query("property_type == 'house'")
    houses = houses[houses.commune_code.str.startswith(FALSIFIED)]
    return houses[houses.groupby("commune_code").price.transform("size") == 3].iloc[0]


@pytest.fixture(scope="module")
def changed(tmp_path_factory, market, false_sale):
    """Most départements go, one comes, two have other prices, and the rows are shuffled."""
    sales = market.sales[market.sales.commune_code.str[:2].isin([UNTOUCHED, FALSIFIED, RAISED])]
    is_raised = (sales.commune_code == RAISED_COMMUNE) & (sales.property_type == "house")
    factors = np.select([sales.id == false_sale.id, is_raised], [8, 1.01], 1)
    neighbour = with_variety(flats("72181", "2019-01", "2026-06", 10, RISE), seed=1)
    sales = pd.concat([sales.assign(price=sales.price * factors), neighbour])
    built = build(tmp_path_factory.mktemp("changed"), sales.sample(frac=1, random_state=0))
    return built.frame("from local_prices order by all")


def series(prices, area_id, property_type="apartment"):
    is_wanted = (prices.area_id == area_id) & (prices.property_type == property_type)
    return prices[is_wanted].set_index("period")


def note(built, topic):
    query = f"select message from main_intermediate.int_market__notes where topic = '{topic}'"
    ((message,),) = built.rows(query)
    return message


def perfect_index(market):
    """The true trend of each département, which its index can at best equal."""
    keys = [market.communes.department_code.rename("area_id"), market.communes.property_type]
    weights = market.communes.yearly_sales
    logs = market.log_trend.mul(weights / weights.groupby(keys).transform("sum"), axis=0)
    quarters = logs.columns.asfreq("Q").start_time.rename("period")
    logs = logs.groupby(keys).sum().T.groupby(quarters).mean().T
    return np.exp(logs).stack().rename("index").reset_index()


@pytest.mark.parametrize("types", [["house"], ["house", "apartment"]])
def test_the_truth_is_found_better_than_by_an_index_or_a_median(prices, market, types):
    score = summary(errors(market, prices, perfect_index(market)).query("property_type in @types"))
    assert score["growth_ratio"] < 0.7
    assert score["level_ratio"] < 0.5
    assert score["revaluation"] < 0.03
    assert 0.92 < score["price_coverage"] < 0.97
    assert 0.92 < score["index_coverage"] < 0.97


def test_every_commune_has_every_quarter_with_sales_or_not(prices):
    communes = pd.read_csv(ROOT / "seeds" / "geography" / "communes.csv", dtype=str)
    wanted = communes.commune_code[communes.department_code.isin(RURAL)]
    own = prices[(prices.area_level == "commune") & prices.department_code.isin(RURAL)]
    by_series = own.groupby(["area_id", "property_type"])
    assert by_series.size().to_dict() == {
        (code, kind): 20 for code in wanted for kind in ("apartment", "house")
    }
    is_unsold = by_series.sales_count.transform("sum") == 0
    assert is_unsold.any()
    assert set(own.own_weight[is_unsold]) == {0}
    values = prices[["price_per_m2", "index", "price_error", "standard_error", "own_weight"]]
    assert np.isfinite(values).all(axis=None)
    assert prices.area_name.notna().all()
    assert not prices.duplicated(KEYS).any()


def test_a_department_is_the_geometric_mean_of_its_communes_by_their_sales(prices):
    houses = prices.query("property_type == 'house' and department_code == @UNTOUCHED")
    communes = houses.query("area_level == 'commune'")
    logs = np.log(communes.pivot(index="period", columns="area_id", values="price_per_m2"))
    weights = communes.groupby("area_id").sales_count.sum()
    department = series(houses, UNTOUCHED, "house")
    assert list(department.price_per_m2) == pytest.approx(
        list(np.exp(logs @ weights / weights.sum())), rel=1e-4
    )
    assert department.sales_count.sum() == weights.sum()
    assert department.loc["2021", "index"].mean() == pytest.approx(100)


def test_a_market_stands_alone(prices, changed):
    before, after = (
        table.query("department_code == @UNTOUCHED and area_level != 'epci'").set_index(KEYS)
        for table in (prices, changed)
    )
    assert len(before) > 9000
    pd.testing.assert_frame_equal(after, before, check_exact=True)


def test_a_false_price_hardly_moves_a_commune_of_three_sales(prices, changed, false_sale):
    """It would double their geometric mean."""
    before, after = (series(table, false_sale.commune_code, "house") for table in (prices, changed))
    moves = (after.price_per_m2 - before.price_per_m2).abs() / before.price_error
    assert 0 < moves.max() < 1


def test_own_weight_is_how_far_a_price_follows_the_area_s_own_sales(prices, changed):
    before, after = (series(table, RAISED_COMMUNE, "house") for table in (prices, changed))
    followed = np.log(after.price_per_m2 / before.price_per_m2) / np.log(1.01)
    assert list(followed) == pytest.approx(list(before.own_weight), abs=0.05)


def test_own_weight_grows_with_sales(prices):
    houses = prices.query("property_type == 'house' and area_level == 'commune'")
    communes = houses.groupby("area_id").agg({"sales_count": "sum", "own_weight": "mean"})
    sizes = pd.cut(communes.sales_count, [0, 2, 10, 100, np.inf])
    weights = communes.own_weight.groupby(sizes, observed=True).mean()
    assert weights.is_monotonic_increasing
    assert weights.iloc[0] < 0.4 < 0.9 < weights.iloc[-1]


def test_prices_are_free_of_season(prices):
    """Summer is 8% dearer than the other quarters."""
    bordeaux = series(prices, "33063")
    changes = np.log(bordeaux["index"]).diff().dropna()
    assert list(changes) == pytest.approx([np.log(1.04) / 4] * 19, abs=0.006)
    assert bordeaux.yearly_change.isna().sum() == 4
    assert bordeaux.yearly_change.mean() == pytest.approx(0.04, abs=0.004)


def test_the_price_is_the_reference_home_s_whatever_sells(prices):
    """The €/m² of the flats that sell rises by a third."""
    assert list(series(prices, "44109").price_per_m2) == pytest.approx([4000] * 20, rel=0.01)


def test_a_resort_keeps_its_trend_and_leaves_the_others_theirs(prices):
    assert series(prices, "74056").yearly_change.mean() == pytest.approx(0.15, abs=0.015)
    for number in range(1, 10):
        assert series(prices, f"7400{number}").yearly_change.mean() == pytest.approx(0, abs=0.015)


def test_paris_lyon_and_marseille_come_by_arrondissement(prices):
    communes = set(prices.area_id[prices.area_level == "commune"])
    for city, first, count in (("75056", 75101, 20), ("69123", 69381, 9), ("13055", 13201, 16)):
        assert city not in communes
        assert communes >= {str(first + number) for number in range(count)}
    ratio = series(prices, "75107").price_per_m2 / series(prices, "75111").price_per_m2
    assert ratio.mean() == pytest.approx(1.5, rel=0.03)
    # Half of Lyon's sales name only the city.
    assert series(prices, "69").sales_count.sum() == 240


def test_sales_that_name_no_commune_price_their_department(prices):
    department, dijon = series(prices, "21"), series(prices, "21231")
    assert set(department.area_level) == {"department"}
    assert department.sales_count.sum() == 480
    assert department.yearly_change.mean() == pytest.approx(0.04, abs=0.02)
    assert set(dijon.own_weight) == {0}
    assert (dijon.price_error > 0.1 * dijon.price_per_m2).all()


def test_sales_with_only_a_postcode_are_its_main_commune_s(prices):
    assert series(prices, "89024").sales_count.sum() == 120


def test_one_quarter_of_equal_prices_in_one_commune(prices):
    (foix,) = series(prices, "09122").itertuples()
    assert (foix.index, foix.standard_error, foix.base_period) == (100, 0, "2025-Q1")
    assert np.isnan(foix.yearly_change)
    # From 50 m² to 60 by the prior of `market_terms`, as no sale tells otherwise.
    assert foix.price_per_m2 == pytest.approx(4000 * (60 / 50) ** -0.1, rel=0.002)


def test_a_gap_of_years_is_bridged_with_wider_errors(prices):
    besancon = series(prices, "25056")
    assert len(besancon) == 28
    assert besancon.loc["2022", "index"].mean() == pytest.approx(100 * 1.04**6, rel=0.02)
    assert besancon.price_error["2019"].min() > besancon.price_error["2022"].max()


def test_one_sale_gives_no_price_and_a_note(built, prices):
    assert "55" not in set(prices.department_code)
    assert note(built, "no_local_prices").startswith("No local prices for apartments in 55:")


def test_stray_sales_stretch_no_series_and_give_a_note(built, prices):
    assert series(prices, "27229").index.min() == pd.Timestamp("2024-01-01")
    assert note(built, "stray_sales").startswith("Local prices leave out 2 sales in 27:")
