"""The index against a plain calculation, and the properties that it promises."""

import shutil

import numpy as np
import pandas as pd
import pytest

import plain_regression
from markets import flats, growing, with_variety
from project import ROOT, Warehouse, write_csv

# Stratum "across" straddles Gironde and the Landes, and has a zone in each.
STRATA = {"33063": "city", "33318": "across", "40088": "across"}
GROWTH = {"33063": 0.08, "33318": 0.01, "40088": -0.02}


@pytest.fixture(scope="module")
def sales():
    towns = [flats(town, "2015-01", "2021-06", 20, growing(rate)) for town, rate in GROWTH.items()]
    return with_variety(pd.concat(towns, ignore_index=True), seed=1)


def inputs(folder, sales):
    strata = [
        {"commune_code": town, "property_type": "apartment", "stratum_id": stratum, "zone_id": town}
        for town, stratum in STRATA.items()
    ]
    return {
        "sales_path": write_csv(folder / "sales.csv", sales),
        "strata_path": write_csv(folder / "strata.csv", strata),
    }


@pytest.fixture(scope="module")
def built(tmp_path_factory, sales):
    folder = tmp_path_factory.mktemp("index")
    return Warehouse(folder).build(**inputs(folder, sales))


@pytest.fixture(scope="module")
def built_by_zone(tmp_path_factory, built, sales):
    folder = shutil.copytree(built.folder, tmp_path_factory.mktemp("by_zone"), dirs_exist_ok=True)
    return Warehouse(folder).run(
        "--select",
        "int_index__reference_prices+,+price_index_monthly",
        index_trim_scope="zone",
        **inputs(folder, sales),
    )


def trimmed(prices, ranks):
    """Less 2% at each end."""
    count = len(prices) // 50
    return prices[ranks.sort_values().index[count : len(prices) - count]]


def plain_stratum(sales, first_year, trim_scope):
    """A stratum's reference price by rolling quarter, and its stock's value by département."""
    month = pd.PeriodIndex(sales.date, freq="M")
    columns = pd.DataFrame(
        {"year": month.year == first_year} | {f"m{m}": month.month == m for m in range(1, 12)},
        index=sales.index,
    )
    forced = list(columns)
    columns = columns.assign(
        **{f"floor{floor}": sales.floor == floor for floor in (1, 2, 3)},
        no_bathroom=sales.bathrooms == 0,
        two_bathrooms=sales.bathrooms == 2,
        zone=sales.commune_code == "40088",
    ).astype(float)
    log_price = np.log(sales.price / sales.surface_m2)
    in_reference = month.year.isin([first_year, first_year + 1])
    _, _, dropped, fit = plain_regression.estimate(
        columns[in_reference], log_price[in_reference], forced
    )
    betas = fit.params.drop(["const", *forced])
    quality = columns[betas.index] @ betas

    prices = {}
    for period in month.unique():
        window = (log_price - quality)[(month > period - 3) & (month <= period)]
        zones = window.groupby(sales.commune_code)
        if trim_scope == "zone":
            kept = pd.concat(trimmed(zone, zone) for _, zone in zones)
        else:
            kept = trimmed(window, window - zones.transform("median"))
        prices[period] = np.exp(kept.mean())
    stock = (sales.surface_m2 * np.exp(quality))[in_reference][~dropped]
    weights = stock.groupby(sales.commune_code.str[:2]).sum()
    return pd.Series(prices), weights * prices[pd.Period(f"{first_year + 1}-12", "M")]


def plain_link(strata, period, base):
    """Each area's index at a period, on a base."""
    link = {name: prices[period] / prices[base] for name, (prices, _) in strata.items()}
    city, across = strata["city"][1], strata["across"][1]
    gironde = city["33"] + across["33"]
    link["33"] = link["city"] ** (city["33"] / gironde) * link["across"] ** (across["33"] / gironde)
    link["40"] = link["across"]
    link["FR"] = (gironde * link["33"] + across["40"] * link["40"]) / (gironde + across["40"])
    return pd.Series(link)


@pytest.mark.parametrize(("trim_scope", "build"), [("stratum", "built"), ("zone", "built_by_zone")])
def test_every_month_equals_a_plain_calculation(request, sales, trim_scope, build):
    built = request.getfixturevalue(build)
    by_stratum = sales.groupby(sales.commune_code.map(STRATA))
    levels = {}
    december = pd.Period("2017-12", "M")
    for first_year, link_years in ((2015, [2018, 2019]), (2017, [2020, 2021])):
        strata = {name: plain_stratum(rows, first_year, trim_scope) for name, rows in by_stratum}
        bases = pd.period_range(end=f"{link_years[0] - 1}-12", periods=3, freq="M")
        levels = levels or {base: plain_link(strata, base, december) for base in bases}
        for period in strata["city"][0].index:
            if period.year in link_years:
                base = bases[(period.month - 1) % 3]
                levels[period] = levels[base] * plain_link(strata, period, base)

    expected = pd.DataFrame(levels).T.to_timestamp()
    for area_id in expected:
        series = built.index(area_id, "apartment", "price_index_monthly").index_raw
        # Each track is compared on its own: their levels come from the years before these.
        for _, track in expected[area_id].groupby(expected.index.month % 3):
            actual = series[track.index]
            assert list(actual / actual.iloc[0]) == pytest.approx(list(track / track.iloc[0]))
        assert list(series[expected.index] / series["2017-12-01"]) == pytest.approx(
            list(expected[area_id]), rel=1e-3
        )


def test_flags_and_changes(built):
    series = built.index("FR", "all")
    assert list(series.index[series.is_backcast].year.unique()) == [2015, 2016, 2017]
    assert list(series.index[series.is_provisional]) == [pd.Timestamp("2021-04-01")]
    assert set(series.sales_count) == {180}
    assert set(series.base_period) == {"2015"}
    assert series.is_partial.all()
    for column, quarters in (("quarterly_change", 1), ("yearly_change", 4)):
        expected = list(series.index_raw.pct_change(quarters))
        assert list(series[column]) == pytest.approx(expected, nan_ok=True)


def test_reference_classes_do_not_change_the_index(tmp_path, sales):
    """With every candidate admitted, so that both builds have the same regressors."""
    project = tmp_path / "project"
    for folder in ("models", "macros", "seeds", "snapshots"):
        shutil.copytree(ROOT / folder, project / folder)
    for file in ("dbt_project.yml", "profiles.yml"):
        shutil.copy(ROOT / file, project)
    warehouse = Warehouse(tmp_path, project)
    settings = inputs(tmp_path, sales) | {"entry_p_value": 1}
    index = "from price_index_monthly order by all"
    variables = "select distinct variable from hedonic_coefficients"

    before = warehouse.run(
        "--select", "+price_index_monthly", "+hedonic_coefficients", **settings
    ).frame(index)
    assert ("floor=0",) not in warehouse.rows(variables)
    seed = project / "seeds" / "index" / "reference_classes.csv"
    text = seed.read_text().replace("floor,0", "floor,3").replace("bathrooms,1", "bathrooms,0")
    seed.write_text(text)
    downstream = (
        "reference_classes+,+price_index_monthly",
        "reference_classes+,+hedonic_coefficients",
    )
    after = warehouse.run("--select", *downstream, **settings).frame(index)

    assert ("floor=0",) in warehouse.rows(variables)
    pd.testing.assert_frame_equal(after, before, rtol=1e-9, atol=1e-12)


def test_empty_periods_never_blank_the_chain(warehouse):
    """One stratum misses a quarter, and all of them miss the base of the 2020 vintage."""
    sales = pd.concat(flats(town, "2015-01", "2020-12", 5, growing(0.1)) for town in STRATA)
    is_lost = sales.date.between("2019-10", "2020") | (
        sales.date.between("2018-04", "2018-07") & (sales.commune_code == "33063")
    )

    warehouse.build(base_year=2016, **inputs(warehouse.folder, sales[~is_lost]))

    for area_id in ("city", "across", "33", "FR"):
        series = warehouse.index(area_id, "apartment")
        assert len(series) == 23
        assert pd.Timestamp("2019-10-01") not in series.index
        assert series.index_raw["2016"].mean() == pytest.approx(100)
        years = series.index.year - 2015 + (series.index.month - 1) / 12
        assert list(series.index_raw / series.index_raw.iloc[0]) == pytest.approx(list(1.1**years))
    imputed = warehouse.rows(
        "select area_id, period::text from price_index_quarterly where is_imputed"
    )
    assert imputed == [("city", "2018-04-01")]
    assert "gap" in warehouse.topics()


def test_later_sales_move_no_stratum_and_no_settled_value(warehouse):
    first = pd.concat(flats(town, "2015-01", "2019-05", 40, growing(0.05)) for town in GROWTH)
    later = pd.concat(flats(town, "2019-06", "2020-06", 70) for town in ("33063", "33243", "24322"))
    settled = (
        "from price_index_monthly where period < '2019-04-01' and property_type != 'house' "
        "and not is_imputed order by all"
    )
    strata = "from strata where commune_code[:2] in ('33', '40') order by all"
    folder = warehouse.folder / "sales"
    folder.mkdir()
    # Houses too few for a fit, until the later sales.
    houses = flats("33063", "2015-01", "2020-06", 2, growing(0.3)).assign(property_type="house")
    first = pd.concat([first, houses.query("date < '2019-04'")[::6]])
    later = pd.concat([later, houses.query("date > '2019-07'")])
    quarters = pd.period_range("2015Q1", "2022Q4", freq="Q").astype(str)
    legacy = {
        "area_level": "department",
        "area_id": "40",
        "property_type": "all",
        "period": quarters,
    }
    legacy_path = write_csv(warehouse.folder / "legacy.csv", legacy | {"index_raw": 100})

    def build():
        marts = ("price_index_*", "strata", "index_revisions")
        warehouse.build(*marts, sales_path=folder, legacy_index_path=legacy_path)
        return warehouse.frame(settled), warehouse.rows(strata)

    write_csv(folder / "first.csv", with_variety(first, seed=2))
    before = build()
    provisional = warehouse.index("FR", "all").index_raw["2019-04-01"]
    write_csv(folder / "later.csv", with_variety(later, seed=3))
    after = build()

    assert after[1] == before[1]
    columns = ["area_id", "property_type", "period", "index_raw", "is_backcast"]
    pd.testing.assert_frame_equal(after[0][columns], before[0][columns], rtol=1e-10)
    revised = warehouse.frame(
        "from index_revisions where revision != 0 and frequency = 'quarterly'"
    )
    assert set(revised.period) == {pd.Timestamp("2019-04-01")}
    assert revised.was_provisional.all()
    (france,) = revised.query("area_id == 'FR' and property_type == 'all'").itertuples()
    assert france.previous_index_raw == pytest.approx(provisional, abs=1e-4)
