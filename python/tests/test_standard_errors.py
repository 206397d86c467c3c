"""Each département is a market of its own, so that one build gives many independent trials."""

import numpy as np
import pandas as pd
import pytest

from markets import flats, growing, with_variety
from project import ROOT, Warehouse, write_csv


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    folder = tmp_path_factory.mktemp("errors")
    communes = pd.read_csv(ROOT / "seeds" / "geography" / "communes.csv", dtype=str)
    communes = communes[~communes.department_code.isin(["977", "978"])]
    towns = communes.groupby("department_code").commune_code.agg(lambda codes: list(codes[-2:]))
    markets, strata = [], []
    for town in towns.explode():
        monthly = (4, 10, 25)[len(markets) % 3]
        markets.append(flats(town, "2015-01", "2020-12", monthly, growing(0.05)))
        strata.append({"commune_code": town, "property_type": "apartment", "stratum_id": town})
    return Warehouse(folder).run(
        "--select",
        "+price_index_monthly",
        sales_path=write_csv(folder / "sales.csv", with_variety(pd.concat(markets), seed=4)),
        strata_path=write_csv(folder / "strata.csv", strata),
        seasonal_method="stl",
    )


@pytest.mark.parametrize("area_level", ["stratum", "department", "region"])
def test_the_interval_holds_the_truth_95_times_in_100(built, area_level):
    series = built.frame(f"from price_index_monthly where area_level = '{area_level}'")
    years = series.period.dt.year - 2015 + series.period.dt.month / 12
    truth = 100 * 1.05**years / np.mean(1.05 ** (np.array([3, 6, 9, 12]) / 12))

    share = ((series.index_raw - truth).abs() < 1.96 * series.standard_error).mean()

    print(f"{area_level}: {share:.1%} of {series.area_id.nunique()} markets' values")
    assert 0.92 < share < 0.97


def test_the_method_of_adjustment_is_named(built):
    assert built.rows("select distinct seasonal_method from price_index_monthly") == [("stl",)]
