"""Places that come and go in the data must not pass their price level off as a change."""

import pandas as pd
import pytest

from markets import flats, growing
from project import Warehouse, write_csv


def at(multiple):
    return lambda month: multiple * growing(0.2)(month) / 3


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    """All prices rise by 20% a year."""
    folder = tmp_path_factory.mktemp("uneven")
    sales = pd.concat(
        [
            flats("33243", "2019-01", "2024-12", 40, at(0.5)),
            flats("24322", "2019-01", "2024-12", 30, at(0.5)),
            # Two dear towns after the reference period: one in a new stratum, one in that of 24322.
            flats("33063", "2023-01", "2024-12", 50, at(1.5)),
            flats("24037", "2023-01", "2024-12", 50, at(1.5)),
            # Another département during the first link, and a small dear one much later.
            flats("44109", "2019-07", "2022-12", 40, at(1)),
            flats("74010", "2023-04", "2024-12", 5, at(2)),
            flats("87085", "2019-01", "2024-12", 5, at(0.3)),
        ]
    )
    return Warehouse(folder).build(sales_path=write_csv(folder / "sales.csv", sales))


def test_every_series_rises_at_the_true_rate(built):
    changes = built.frame("from price_index_quarterly where quarterly_change is not null")
    assert set(changes.area_id) >= {"FR", "33", "44", "74", "87"}
    assert list(changes.quarterly_change) == pytest.approx([1.2**0.25 - 1] * len(changes))


@pytest.mark.parametrize("department", ["24", "33"])
def test_adjacent_periods_take_the_same_sales(built, department):
    series = built.index(department, "all", "index_comparison").query(
        "method == 'adjacent_periods'"
    )
    assert list(series.index_value.pct_change()[1:]) == pytest.approx([1.2**0.25 - 1] * 23)


def test_sales_that_no_fit_can_price_are_reported(built):
    assert "1200 sales in 1 communes are not in the index" in built.log
    assert set(built.index("24", "all").sales_count) == {90}
