"""Our index on simulated rural markets, beside their truth."""

from collections.abc import Iterable
from pathlib import Path

import numpy as np
import pandas as pd

from benchmarks.build import build, query
from benchmarks.rural_market import Market, simulate

SERIES = ["area_level", "area_id", "property_type"]
_LEVELS = ("stratum", "department", "region", "country")


def errors(market: Market, warehouse: Path) -> pd.DataFrame:
    """One row for each quarterly value of one type, with its errors in natural logs."""
    index = query(
        warehouse,
        "from price_index_quarterly where property_type != 'all' and area_level in ? order by all",
        _LEVELS,
    )
    index = index.merge(_truth(market, warehouse)).sort_values([*SERIES, "period"])
    in_base = index.period.dt.year.astype(str) == index.base_period
    base = (
        index.true_level.where(in_base).groupby([index[name] for name in SERIES]).transform("mean")
    )
    index["error"] = np.log(index.index_raw / (100 * index.true_level / base))
    index["relative_error"] = index.standard_error / index.index_raw

    def true_change(column: str, quarters: int) -> pd.Series:
        return np.log(index[column] / index.groupby(SERIES)[column].shift(quarters))

    index["yearly_error"] = index.yearly_change - np.expm1(true_change("true_level", 4))
    for name in ("quarterly_change", "quarterly_change_sa"):
        index[f"{name}_error"] = np.log1p(index[name]) - true_change("true_trend", 1)
    return index.dropna(subset="error")


def _truth(market: Market, warehouse: Path) -> pd.DataFrame:
    """A stratum's is the mean of its communes' by expected sales, and strata weigh by value."""
    places = market.communes.merge(query(warehouse, "from strata"), how="left").merge(
        query(
            warehouse,
            "select area_id as commune_code, region_code from areas where area_level = 'commune'",
        ),
        how="left",
    )
    keys = [
        places[name] for name in ("stratum_id", "department_code", "region_code", "property_type")
    ]
    sales = places.yearly_sales.groupby(keys).sum()
    areas = {}
    for name, logs in (("true_level", market.log_level), ("true_trend", market.log_trend)):
        strata = logs.mul(places.yearly_sales, axis=0).groupby(keys).sum().div(sales, axis=0)
        strata = strata.T.groupby(strata.columns.asfreq("Q").start_time).mean().T
        # The weights are those of the end of the second year.
        values = sales * np.exp(strata.iloc[:, 7])
        by_department = ["department_code", "region_code", "property_type"]
        totals = values.groupby(by_department).sum()
        changes = strata.sub(strata.iloc[:, 7], axis=0).mul(values, axis=0)
        worth = np.exp(changes.groupby(by_department).sum().div(totals, axis=0)).mul(totals, axis=0)
        areas[name] = pd.concat(
            {
                "stratum": np.exp(strata).droplevel([1, 2]),
                "department": worth.droplevel(1),
                "region": worth.groupby(["region_code", "property_type"]).sum(),
                "country": pd.concat({"FR": worth.groupby("property_type").sum()}),
            }
        ).stack()
    truth = pd.DataFrame(areas).rename_axis([*SERIES, "period"]).reset_index()
    # Where its true price stands among the strata of its département and type, from 0 to 1.
    first = truth[(truth.area_level == "stratum") & (truth.period == truth.period.min())]
    ranks = first.groupby(first.area_id.str.rsplit("-", n=1).str[0]).true_level
    first = first.assign(price_rank=(ranks.rank() - 0.5) / ranks.transform("size"))
    return truth.merge(first[[*SERIES, "price_rank"]], how="left")


def scores(values: pd.DataFrame) -> pd.Series:
    """The bias is that of the years after the base."""
    later = values[values.period.dt.year > values.base_period.astype(int) + 1]
    yearly = values.dropna(subset="yearly_error")
    adjusted = values.dropna(subset="quarterly_change_sa_error")
    return pd.Series(
        {
            "bias": later.error.mean(),
            "error": values.error.abs().mean(),
            "coverage": (values.error.abs() < 1.96 * values.relative_error).mean(),
            "yearly_coverage": (
                yearly.yearly_error.abs() < 1.96 * yearly.yearly_change_error
            ).mean(),
            "raw_change_error": adjusted.quarterly_change_error.abs().mean(),
            "adjusted_change_error": adjusted.quarterly_change_sa_error.abs().mean(),
        }
    )


def groups(values: pd.DataFrame) -> dict[str, pd.DataFrame]:
    by_level = dict(list(values.groupby("area_level")))
    strata = by_level["stratum"]
    return {
        "Strata": strata,
        "… the cheapest third": strata[strata.price_rank < 1 / 3],
        "… the dearest third": strata[strata.price_rank > 2 / 3],
        "… under 25 sales a quarter": strata[
            strata.groupby("series").sales_count.transform("mean") < 25
        ],
        "Départements": by_level["department"],
        "Regions": by_level["region"],
        "All twelve": by_level["country"],
    } | {
        f"Graded `{grade}`": values[values.reliability == grade]
        for grade in ("good", "fair", "poor")
    }


def trials(folder: Path, seeds: Iterable[int]) -> pd.DataFrame:
    found = []
    for seed in seeds:
        market = simulate(seed)
        market.sales.to_parquet(sales := folder / f"rural-{seed}.parquet")
        marts = ("price_index_quarterly", "strata", "areas")
        found.append(
            errors(market, build(folder / f"rural-{seed}", *marts, sales_path=sales)).assign(
                seed=seed
            )
        )
    values = pd.concat(found, ignore_index=True)
    return values.assign(series=values.groupby(["seed", *SERIES]).ngroup())


def compare(folder: Path, seeds: Iterable[int] = range(1, 7)) -> pd.DataFrame:
    """One row for each level of area, and for each grade."""
    rows = []
    for name, values in groups(trials(folder, seeds)).items():
        score = scores(values)
        rows.append(
            {
                "": name,
                "Series": f"{values.series.nunique()}",
                "Bias": f"{score.bias:+.1%}",
                "Mean error": f"{score.error:.1%}",
                "Levels held": f"{score.coverage:.1%}",
                "Yearly changes held": f"{score.yearly_coverage:.1%}",
                "Quarterly change, raw": f"{score.raw_change_error:.2%}",
                "Adjusted": f"{score.adjusted_change_error:.2%}",
            }
        )
    return pd.DataFrame(rows)
