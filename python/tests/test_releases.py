"""A chain of four releases, each built from nothing but its five years and the build before."""

import shutil

import duckdb
import numpy as np
import pandas as pd
import pytest

from benchmarks.against_truth import SERIES, errors
from benchmarks.rural_market import simulate
from project import Warehouse, arpent, output

FREQUENCIES = ("quarterly", "monthly")
WINDOWS = [("2014-01", "2019"), ("2014-07", "2019-07"), ("2016-01", "2021"), ("2020-01", "2025")]
NEWCOMER = "15"
# Banassac-Canilhac, and a commune that it has absorbed.
MERGED, FORMER = "48017", "48033"
SELECTION = ("--exclude", "int_market__markets+")


@pytest.fixture(scope="module")
def market():
    return simulate(7, ("23", "48", NEWCOMER), "2014-01", "2024-12")


def sales_of(market, number):
    sales = market.sales[market.sales.date.between(*WINDOWS[number])]
    return sales[(number >= 2) | (sales.commune_code.str[:2] != NEWCOMER)]


def with_sales(folder, sales):
    folder.mkdir(exist_ok=True)
    sales.to_parquet(folder / "sales.parquet")
    return Warehouse(folder), {"sales_path": folder / "sales.parquet"}


def copy_of(release, folder):
    return shutil.copytree(release.folder, folder, symlinks=True, dirs_exist_ok=True)


@pytest.fixture(scope="module")
def releases(tmp_path_factory, market):
    """The second reads a warehouse, the third a publication, and the fourth rebuilds in place."""
    root = tmp_path_factory.mktemp("releases")
    first, sales = with_sales(root / "first", sales_of(market, 0))
    first.build(previous_path=first.folder / "arpent.duckdb", **sales)

    # As if the merger had come between the two releases.
    before_merger = shutil.copy(first.folder / "arpent.duckdb", root)
    with duckdb.connect(before_merger) as session:
        for mart in ("strata", "zones"):
            session.execute(
                f"update {mart} set commune_code = ? where commune_code = ?", [FORMER, MERGED]
            )
    second, sales = with_sales(root / "second", sales_of(market, 1))
    second.build(previous_path=before_merger, **sales)
    output(arpent(second.folder, "publish", "--to", "it's published"))

    third, sales = with_sales(root / "third", sales_of(market, 2))
    third.build(previous_path=second.folder / "it's published", **sales)

    fourth, sales = with_sales(copy_of(third, root / "fourth"), sales_of(market, 3))
    fourth.build(previous_path=fourth.folder / "arpent.duckdb", **sales)
    return [first, second, third, fourth]


def values(release, frequency):
    frame = release.frame(f"from price_index_{frequency}")
    return frame.set_index([*SERIES, "period"]).sort_index()


def notes(release, topic):
    messages = release.frame("from build_notes").query("topic == @topic").message
    return " ".join(messages)


@pytest.mark.parametrize("frequency", FREQUENCIES)
@pytest.mark.parametrize("number", [1, 2, 3])
def test_every_settled_value_stays_to_the_last_digit(releases, number, frequency):
    settled = values(releases[number - 1], frequency).query("not is_provisional")
    now = values(releases[number], frequency)
    columns = ["index_raw", "standard_error", "base_period", "sales_count", "is_provisional"]

    assert set(settled.index.get_level_values(0)) >= {"stratum", "department", "region", "country"}
    pd.testing.assert_frame_equal(
        now.loc[settled.index, columns], settled[columns], check_exact=True
    )
    assert "previous" in releases[number].topics()
    assert not releases[number].topics() & {
        *("previous_sales", "previous_settings", "previous_unchained", "settled_values_moved")
    }


def test_strata_and_zones_stay_even_for_a_merged_commune(releases):
    strata = "from strata where commune_code[:2] in ('23', '48') order by all"
    zones = "select property_type, commune_code, neighbourhood, zone_id from zones"
    for release in releases[1:]:
        assert release.rows(strata) == releases[0].rows(strata)
        assert set(release.rows(zones)) >= set(releases[0].rows(zones))


def test_the_series_outgrows_the_data_and_follows_the_truth(releases, market):
    last = releases[-1]
    for area_id, first_year in (("23", "2014"), ("FR", "2014"), (NEWCOMER, "2016")):
        series = last.index(area_id, "house")
        assert list(series.index) == list(pd.date_range(first_year, "2024-10", freq="QS"))
        assert set(series.base_period) == {max(first_year, "2015")}
        assert list(series.index[series.is_provisional]) == [pd.Timestamp("2024-10-01")]
        assert series.index_sa.notna().all()

    found = errors(market, last.folder / "arpent.duckdb")
    chained = found[found.area_level.isin(["stratum", "department"]) & (found.period > "2018-09")]
    assert (chained.error.abs() < 1.96 * chained.relative_error).mean() > 0.88


def test_a_chained_value_has_the_error_of_its_links(releases):
    errors = releases[-1].frame(
        "select area_id, period, base_error from price_index_quarterly "
        "where area_level = 'department' and property_type = 'house' and area_id != '15'"
    )
    by_release = errors.pivot(index="period", columns="area_id", values="base_error").loc[
        ["2018-07-01", "2019-01-01", "2020-07-01", "2024-07-01"]
    ]
    assert (np.diff(by_release, axis=0) > 0).all()


def test_adjusted_values_move_only_at_a_july_update(releases):
    """The first two releases both end before the update of July 2019."""
    first, second, third = (values(r, "monthly").query("not is_provisional") for r in releases[:3])
    assert first.index_sa.notna().all()
    assert second.index_sa[first.index].equals(first.index_sa)
    assert not third.index_sa[first.index].equals(first.index_sa)


def test_a_rebuild_without_it_says_what_it_moves(releases, market, tmp_path):
    rebuilt, sales = with_sales(copy_of(releases[0], tmp_path), sales_of(market, 1))
    rebuilt.run(*SELECTION, **sales)

    before = pd.concat(values(releases[0], f) for f in FREQUENCIES).query("not is_provisional")
    assert "previous_path" in notes(rebuilt, "settled_values_moved")
    assert "--previous" in rebuilt.log
    assert rebuilt.index("23", "house").index_raw["2017-01-01"] not in set(before.index_raw)


def test_a_build_cut_short_leaves_the_last_whole_index_to_continue(releases, market, tmp_path):
    """It has drawn other strata. The same sales as before must then give the same values."""
    first = releases[0]
    rebuilt, sales = with_sales(copy_of(first, tmp_path), sales_of(market, 2))
    rebuilt.run("--select", "+strata", "+zones", stratum_yearly_sales=150, **sales)
    strata = "from strata order by all"
    assert rebuilt.rows(strata) != first.rows(strata)

    rebuilt, sales = with_sales(tmp_path, sales_of(market, 0))
    rebuilt.run("--selector", "index", previous_path=tmp_path / "arpent.duckdb", **sales)

    assert rebuilt.rows(strata) == first.rows(strata)
    for frequency in FREQUENCIES:
        before, after = (values(w, frequency).index_raw for w in (first, rebuilt))
        pd.testing.assert_series_equal(after, before, rtol=1e-9)
    before, after = (values(w, "quarterly").standard_error for w in (first, rebuilt))
    pd.testing.assert_series_equal(after, before, rtol=1e-6)


def test_other_sales_and_settings_are_named(releases, market, tmp_path):
    others = simulate(8, ("23",), "2014-07", "2019-06").sales
    built, sales = with_sales(tmp_path, others)

    built.run(*SELECTION, previous_path=releases[0].folder, index_trim_share=0.05, **sales)

    assert "index_trim_share was 0.02" in notes(built, "previous_settings")
    assert "of other sales in 1 départements: in 23" in notes(built, "previous_sales")
    assert "no settled quarter of départements 48" in notes(built, "previous_sales")
    assert len(built.index("48", "house")) == 19


def test_sales_that_share_no_quarter_with_it_stop_the_build(releases, market, tmp_path):
    built, sales = with_sales(tmp_path, sales_of(market, 3))
    assert not built.dbt("run", "--select", "+strata", previous_path=releases[0].folder, **sales)
    assert "share no settled quarter" in built.log


@pytest.mark.parametrize(
    ("name", "problem"),
    [
        ("nowhere", "there is no warehouse or published folder"),
        ("sales.parquet", "previous_path: "),
        ("arpent.duckdb", "one of the two is the demo"),
    ],
)
def test_what_is_no_earlier_build_of_these_sales_is_refused(releases, warehouse, name, problem):
    previous_path = releases[0].folder / name
    assert not warehouse.dbt("run", "--select", "+readable_files", previous_path=previous_path)
    assert problem in warehouse.log
