"""Measure local prices on simulated markets, whose truth is known."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np
import pandas as pd

from benchmarks.build import build, query
from benchmarks.pages import marked
from benchmarks.rural_market import RURAL_DEPARTMENTS, Market, simulate

# From the simulation's usual homes to the reference ones, by its own rule for surface and land.
_TO_REFERENCE = {"house": 0.1 * np.log(500 / 700), "apartment": -0.2 * np.log(60 / 55)}
_KEYS = ["commune_code", "property_type"]


def thinned(market: Market) -> Market:
    return replace(market, sales=market.sales.sample(frac=0.25, random_state=0))


def dirtied(market: Market) -> Market:
    """One more price in twelve is false, and always too low, as for a share of a home."""
    random, count = np.random.default_rng(0), len(market.sales)
    divisors = np.where(random.random(count) < 1 / 12, random.uniform(2, 5, count), 1)
    return replace(market, sales=market.sales.assign(price=market.sales.price / divisors))


def with_flats_apart(market: Market) -> Market:
    """Flats have levels and trends of their own, about half as spread as those of places."""
    random, places = np.random.default_rng(0), market.communes

    def by_place(epci_spread: float, commune_spread: float) -> pd.Series:
        epcis = pd.factorize(places.epci_code)[0]
        draws = random.normal(0, epci_spread, epcis.max() + 1)[epcis]
        draws += random.normal(0, commune_spread, len(places))
        return draws * (places.property_type == "apartment")

    years = np.arange(market.log_trend.shape[1]) / 12
    shifts = by_place(0.06, 0.06).to_numpy()[:, None] + np.outer(by_place(0.005, 0.002), years)
    rows = pd.MultiIndex.from_frame(places[_KEYS]).get_indexer(
        pd.MultiIndex.from_frame(market.sales[_KEYS])
    )
    months = market.log_trend.columns.get_indexer(pd.PeriodIndex(market.sales.date, freq="M"))
    sales = market.sales.assign(price=market.sales.price * np.exp(shifts[rows, months]))
    return Market(sales, places, market.log_trend + shifts)


@dataclass(frozen=True)
class Scenario:
    seeds: Sequence[int]
    departments: Sequence[str] = RURAL_DEPARTMENTS
    change: Callable[[Market], Market] = lambda market: market


SCENARIOS = {
    "Rural": Scenario((1, 2, 3)),
    "Thin": Scenario((4,), change=thinned),
    "Dirty": Scenario((5,), change=dirtied),
    "Flats apart": Scenario((6,), change=with_flats_apart),
    "Dense": Scenario((7,), ("06", "35", "44", "78", "92", "94")),
}


def errors(market: Market, prices: pd.DataFrame, index: pd.DataFrame) -> pd.DataFrame:
    """One row a commune and type. Errors are in logs, and those of many quarters are mean squares.

    `prices` is `local_prices`, and `index` has the départements' `index` by type and `period`.
    """
    places = market.communes.set_index(_KEYS)
    quarters = market.log_trend.columns.asfreq("Q")
    usual = market.log_trend.T.groupby(quarters).mean().T.set_axis(places.index)
    truth = usual.add(market.communes.property_type.map(_TO_REFERENCE).to_numpy(), axis=0)

    def by_quarter(table: pd.DataFrame, column: str, area: str = "commune_code") -> pd.DataFrame:
        wide = table.pivot(index=["area_id", "property_type"], columns="period", values=column)
        wide = wide.reindex(pd.MultiIndex.from_frame(market.communes[[area, "property_type"]]))
        return wide.set_axis(places.index).to_period("Q", axis=1).reindex(columns=truth.columns)

    def by_year(table: pd.DataFrame) -> pd.DataFrame:
        return table.T.groupby(table.columns.year).mean().T

    prices = prices[prices.area_level == "commune"]
    price, own_index = by_quarter(prices, "price_per_m2"), by_quarter(prices, "index")
    miss = np.log(price) - truth
    index_miss = np.log(by_quarter(index, "index", "department_code")) - truth
    sales = market.sales.assign(year=pd.to_datetime(market.sales.date).dt.year)
    medians = np.log(sales.price / sales.surface_m2).groupby([sales[k] for k in (*_KEYS, "year")])
    median_miss = medians.median().unstack().reindex(places.index) - by_year(usual)
    true_index = 100 * np.exp(truth).div(np.exp(truth).iloc[:, :4].mean(axis=1), axis=0)
    price_errors = (price - np.exp(truth)) / by_quarter(prices, "price_error")
    index_errors = (own_index - true_index) / by_quarter(prices, "standard_error")
    return pd.DataFrame(
        {
            "growth": miss.iloc[:, -1] - miss.iloc[:, 0],
            "index_growth": index_miss.iloc[:, -1] - index_miss.iloc[:, 0],
            "level": (by_year(miss) ** 2).where(median_miss.notna()).mean(axis=1),
            "median_level": (median_miss**2).mean(axis=1),
            "price_coverage": (price_errors.abs() < 1.96).mean(axis=1),
            "index_coverage": (index_errors.abs() < 1.96).mean(axis=1),
            "revaluation": np.expm1(miss.diff(16, axis=1)).abs().mean(axis=1),
        }
    )


def summary(rows: pd.DataFrame) -> dict[str, float]:
    growth, level = np.sqrt((rows.growth**2).mean()), np.sqrt(rows.level.mean())
    return {
        "growth": growth,
        "growth_ratio": growth / np.sqrt((rows.index_growth**2).mean()),
        "level": level,
        "level_ratio": level / np.sqrt(rows.median_level.mean()),
        **rows[["price_coverage", "index_coverage", "revaluation"]].mean(),
    }


def measure(folder: Path, market: Market) -> pd.DataFrame:
    folder.mkdir()
    market.sales.to_csv(folder / "sales.csv", index=False)
    warehouse = build(
        folder, "local_prices", "price_index_quarterly", sales_path=folder / "sales.csv"
    )
    index = query(
        warehouse,
        "select area_id, property_type, period, coalesce(index_sa, index_raw) as index "
        "from price_index_quarterly where area_level = 'department'",
    )
    return errors(market, query(warehouse, "from local_prices"), index)


def compare(folder: Path) -> pd.DataFrame:
    table = []
    for name, scenario in SCENARIOS.items():
        rows = pd.concat(
            measure(folder / f"seed-{seed}", scenario.change(simulate(seed, scenario.departments)))
            for seed in scenario.seeds
        )
        for kind, label in (("house", "houses"), ("apartment", "flats")):
            table.append(_row(f"{name}, {label}", summary(rows.xs(kind, level="property_type"))))
    return pd.DataFrame(table)


def _row(name: str, scores: dict[str, float]) -> dict[str, str]:
    def cell(key: str, layout: str, highest: float, lowest: float = 0) -> str:
        return marked(format(scores[key], layout), lowest <= scores[key] <= highest)

    return {
        "Market": name,
        "Five-year growth": f"{scores['growth']:.1%}",
        "Against the index": cell("growth_ratio", ".2f", 0.7),
        "Level": f"{scores['level']:.1%}",
        "Against the median": cell("level_ratio", ".2f", 0.5),
        "Prices held": cell("price_coverage", ".1%", 0.97, 0.92),
        "Indices held": cell("index_coverage", ".1%", 0.97, 0.92),
        "Revaluation": cell("revaluation", ".1%", 0.03),
    }
