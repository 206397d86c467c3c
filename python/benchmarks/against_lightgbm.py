"""Measure both valuations against LightGBM, and write the tables into docs/market.md."""

import argparse
import tempfile
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

import lightgbm
import numpy as np
import pandas as pd

from benchmarks import intervals
from benchmarks.build import build, query
from benchmarks.pages import marked, parse_with_data, write_table

# The sales, and the first and last quarters reported. The method was tuned on earlier ones.
SETS = {
    "Paris": ("dvf/paris-2021.parquet", "2021Q4", "2021Q4"),
    "Paris, 2025": ("dvf/paris-2025h1", "2025Q2", "2025Q2"),
    "Ain": ("dvf/ain-2020-head.csv", "2020Q2", "2020Q4"),
    "Toulon": ("dvf/toulon-2024-2025-excel.csv", "2025Q1", "2025Q2"),
    "Rennes suburbs": ("dvf/rennes-suburbs", "2020Q1", "2021Q4"),
    "Gentilly": ("dvf/dvfplus-gentilly.geojson", "2021Q1", "2024Q2"),
    "Malakoff": ("dvf/dvfplus-malakoff.geojson", "2021Q1", "2024Q2"),
    "Lyon": ("panels/lyon-2014-2017.csv.gz", "2017Q1", "2017Q4"),
    "Marseille houses": ("panels/marseille-houses-2017-2021.csv.gz", "2020Q1", "2021Q2"),
    "Maine and Anjou": ("dvf/dgfip-maine-anjou-r.csv.gz", "2017Q4", "2017Q4"),
    "Lille": ("dvf/dgfip-lille-2022-resaved.csv", "2022Q4", "2022Q4"),
}
PARIS_CUTOFF = pd.Timestamp("2021-11-01")
_EXISTING_HOMES = "from sales where is_new_build is not true order by sale_date, sale_id"


def features_of(sales: pd.DataFrame, cutoff: pd.Timestamp) -> pd.DataFrame:
    features = sales[["surface_m2", "rooms", "latitude", "longitude", "land_m2", "outbuildings"]]
    features = features.astype(float).assign(
        is_house=sales.property_type == "house", day=(sales.sale_date - cutoff).dt.days
    )
    if sales.latitude.isna().all():
        features["commune"] = sales.commune_code.astype("category")
        features["section"] = sales.parcel_id.str[:10].astype("category")
    return features


def rivals(sales: pd.DataFrame, cutoff: pd.Timestamp, sale_ids: pd.Index) -> pd.DataFrame:
    """LightGBM's price and the two rival intervals, from the sales before the cut-off."""
    features = features_of(sales, cutoff).assign(carrez=sales.carrez_m2 / sales.surface_m2)
    ends = np.hstack(
        [
            intervals.boosted_ends(features, sales, sale_ids),
            intervals.commune_ends(sales, cutoff, sale_ids),
        ]
    )
    names = ["lightgbm_low", "lightgbm_high", "commune_low", "commune_high"]
    prices = pd.DataFrame(ends, sale_ids, names).mul(sales.surface_m2[sale_ids], axis=0)
    return prices.assign(lightgbm=boosted_prices(sales, cutoff, sale_ids))


def boosted_prices(sales: pd.DataFrame, cutoff: pd.Timestamp, sale_ids: pd.Index) -> pd.Series:
    """LightGBM's prices for these sales, from those before the cut-off."""
    features = features_of(sales, cutoff)
    known = features.day < 0
    parameters = {"objective": "l1", "num_leaves": 63, "learning_rate": 0.03}
    model = lightgbm.train(
        parameters | {"verbose": -1, "num_threads": 1, "deterministic": True},
        lightgbm.Dataset(features[known], np.log(sales.price_per_m2[known])),
        num_boost_round=1200,
    )
    return sales.surface_m2[sale_ids] * np.exp(model.predict(features.loc[sale_ids]))


def backtest(folder: Path, path: Path, first: str, last: str) -> tuple[pd.DataFrame, pd.DataFrame]:
    """The sales, and the project's own backtest of the reported quarters beside LightGBM's."""
    reported = pd.period_range(first, last, freq="Q")
    warehouse = build(
        folder,
        "sales",
        "valuation_backtest",
        sales_path=path,
        backtest_quarters=len(reported) + 4,
        backtest_sample_size=10**9,
    )
    sales = query(warehouse, _EXISTING_HOMES).set_index("sale_id")
    both = query(warehouse, "from valuation_backtest where sale_date >= ?", reported[0].start_time)
    rows = both[both.method == "market"].set_index("sale_id")
    rows["comparables"] = both[both.method == "comparables"].set_index("sale_id").price_estimate
    others = pd.concat(
        rivals(sales, eve + pd.Timedelta(days=1), quarter.index)
        for eve, quarter in rows.groupby("evidence_until")
    )
    place = np.where(sales.latitude.notna(), "Coordinates", "Parcel")
    return sales, rows.join(others).join(sales[["surface_m2"]].assign(place=place))


def by_postcode(folder: Path, sales: pd.DataFrame, first: str) -> pd.DataFrame:
    """The first quarter reported, as subjects that give a type, a size and a postcode."""
    quarter = pd.Period(first)
    homes = sales.rename_axis("id").rename(columns={"sale_date": "date"})
    subjects = homes[homes.date.dt.to_period("Q") == quarter].dropna(subset="postal_code")
    stated = ["date", "property_type", "surface_m2", "rooms", "land_m2", "postal_code"]
    rows = value(folder, homes[homes.date < quarter.start_time], subjects[stated])
    return rows.assign(price=subjects.price, place="Postcode").dropna(subset="price_estimate")


def value(folder: Path, sales: pd.DataFrame, subjects: pd.DataFrame) -> pd.DataFrame:
    folder.mkdir()
    sales.to_csv(folder / "sales.csv")
    subjects.to_csv(folder / "subjects.csv")
    warehouse = build(
        folder,
        "market_valuations",
        sales_path=folder / "sales.csv",
        subjects_path=folder / "subjects.csv",
    )
    return query(
        warehouse,
        "select market.*, price_median as comparables "
        "from market_valuations as market join valuations using (subject_id)",
    ).set_index("subject_id")


def held_out(folder: Path, sales: pd.DataFrame, *, with_carrez: bool) -> pd.DataFrame:
    """The flats sold after the cut-off, as subjects of a build that never sees their prices."""
    homes = sales.rename_axis("id").rename(columns={"sale_date": "date"})
    homes = homes if with_carrez else homes.drop(columns="carrez_m2")
    subjects = homes[(homes.date >= PARIS_CUTOFF) & (homes.property_type == "apartment")]
    unpriced = subjects.drop(columns=["price", "price_per_m2"])
    rows = value(folder, homes[homes.date < PARIS_CUTOFF], unpriced)
    return rows.assign(
        price=subjects.price, lightgbm=boosted_prices(sales, PARIS_CUTOFF, rows.index)
    )


def score(name: str, period: str, rows: pd.DataFrame) -> dict[str, str]:
    ratios = (
        rows[["comparables", "lightgbm", "price_estimate"]].astype(float).div(rows.price, axis=0)
    )
    errors = (ratios - 1).abs()
    random = np.random.default_rng(0)
    resampled = [
        errors.sample(frac=1, replace=True, random_state=random).median() for _ in range(200)
    ]
    gains = [1 - error.price_estimate / error.lightgbm for error in (errors.median(), *resampled)]
    coverage = rows.price.between(rows.price_low, rows.price_high).mean()
    ratio = ratios.price_estimate.median()

    return {
        "Sales": name,
        "Valued": period,
        "Count": f"{len(rows):,}",
        "Comparables": f"{errors.comparables.median():.1%}",
        "LightGBM": f"{errors.lightgbm.median():.1%}",
        "Market": f"{errors.price_estimate.median():.1%}",
        "Gain": marked(f"{gains[0]:.1%}", gains[0] >= 0.05) + f" ± {np.std(gains[1:]):.0%}",
        "Coverage": marked(f"{coverage:.1%}", 0.77 <= coverage <= 0.83),
        "Median ratio": marked(f"{ratio:.3f}", 0.97 <= ratio <= 1.03),
    }


@dataclass(frozen=True)
class Measures:
    scores: list[dict[str, str]]
    backtest: pd.DataFrame
    by_postcode: pd.DataFrame


def measure(data: Path, folder: Path, name: str) -> Measures:
    path, first, last = SETS[name]
    sales, rows = backtest(folder / name, data / path, first, last)
    scores = [score(name, first if first == last else f"{first} to {last}", rows)]
    if name == "Paris":
        for label, with_carrez in (("Paris flats", True), ("The same, no Carrez area", False)):
            flats = held_out(folder / label, sales, with_carrez=with_carrez)
            scores.append(score(label, "Nov. and Dec. 2021", flats))
    return Measures(scores, rows, by_postcode(folder / f"{name} by postcode", sales, first))


def main() -> None:
    arguments = parse_with_data(argparse.ArgumentParser(description=__doc__))
    with tempfile.TemporaryDirectory() as folder, ThreadPoolExecutor(2) as pool:
        measures = pool.map(lambda name: measure(arguments.data, Path(folder), name), SETS)
        sets = dict(zip(SETS, measures, strict=True))
    scores = pd.DataFrame(row for each in sets.values() for row in each.scores)
    write_table("market.md", "lightgbm", scores)
    backtests = {name: each.backtest for name, each in sets.items()}
    write_table("intervals.md", "scores", intervals.score_table(backtests))
    both = {name: pd.concat([each.backtest, each.by_postcode]) for name, each in sets.items()}
    write_table("intervals.md", "coverage", intervals.coverage_table(both))


if __name__ == "__main__":
    main()
