"""Measure local prices on real sales that the build never saw, against plain medians."""

from collections.abc import Callable
from pathlib import Path

import numpy as np
import pandas as pd

from benchmarks.build import build, query
from benchmarks.pages import marked

FILES = ("dvf/dgfip-maine-anjou-r.csv.gz", "dvf/rennes-suburbs")
REGIONS = {"49": "Maine and Anjou", "53": "Maine and Anjou", "72": "Maine and Anjou"}
REGIONS |= {"35": "Rennes suburbs"}
_FOLDS, _FEW_SALES, _SALES_FOR_A_LEVEL = 5, 3, 20
_CELL = ["commune_code", "property_type", "year"]
_METHODS = ["local", "commune", "department"]

Pricer = Callable[[pd.DataFrame], pd.DataFrame]


def real_sales(data: Path, folder: Path) -> pd.DataFrame:
    warehouse = build(folder, "sales", sales_path=[data / name for name in FILES])
    sales = query(
        warehouse,
        "select * rename (sale_id as id, sale_date as date), year(sale_date) as year from sales "
        "where is_new_build is not true and commune_code is not null order by sale_id",
    )
    return sales[sales.department_code.isin(REGIONS)].reset_index(drop=True)


def pricer(folder: Path) -> Pricer:
    def local_prices(sales: pd.DataFrame) -> pd.DataFrame:
        sales.to_csv(folder / "known.csv", index=False)
        warehouse = build(folder, "local_prices", sales_path=folder / "known.csv")
        return query(warehouse, "from local_prices where area_level = 'commune'")

    return local_prices


def predictions(sales: pd.DataFrame, is_known: pd.Series, local_prices: Pricer) -> pd.DataFrame:
    """The log €/m² of the other sales, and what each method says of it from the known ones."""
    sales = sales.assign(actual=np.log(sales.price_per_m2))
    known, others = sales[is_known], sales[~is_known]
    prices = local_prices(known.drop(columns="actual"))
    local = np.log(prices.set_index(["area_id", "property_type", "period"]).price_per_m2)
    others = others.assign(period=others.date.dt.to_period("Q").dt.start_time)
    others = others.join(local.rename("local"), on=["commune_code", "property_type", "period"])
    for method in ("department", "commune"):
        keys = [f"{method}_code", "property_type", "year"]
        others = others.join(known.groupby(keys).actual.median().rename(method), on=keys)
    return others.assign(
        commune=others.commune.fillna(others.department), region=others.department_code.map(REGIONS)
    ).dropna(subset=_METHODS)


def held_out_prices(sales: pd.DataFrame, local_prices: Pricer) -> pd.DataFrame:
    folds = pd.Series(np.random.default_rng(0).integers(_FOLDS, size=len(sales)))
    rows = pd.concat(predictions(sales, folds != fold, local_prices) for fold in range(_FOLDS))
    table = []
    for (region, kind), own in rows.groupby(["region", "property_type"]):
        misses = np.expm1(own[_METHODS].sub(own.actual, axis=0)).abs().median()
        table.append(
            {
                "Sales": _name(region, kind),
                "Count": f"{len(own):,}",
                "Département's median": f"{misses.department:.1%}",
                "Commune's median": f"{misses.commune:.1%}",
                "Local price": marked(f"{misses.local:.1%}", misses.idxmin() == "local"),
            }
        )
    return pd.DataFrame(table)


def levels_from_few_sales(sales: pd.DataFrame, local_prices: Pricer) -> pd.DataFrame:
    """The truth is the median of the sales left out, where a commune has many in a year."""
    draws = []
    for seed in range(_FOLDS):
        ranks = sales.sample(frac=1, random_state=seed).groupby(_CELL).cumcount().sort_index()
        cells = predictions(sales, ranks < _FEW_SALES, local_prices).groupby(["region", *_CELL])
        draws.append(cells[["actual", *_METHODS]].median()[cells.size() >= _SALES_FOR_A_LEVEL])
    table = []
    for (region, kind), own in pd.concat(draws).groupby(["region", "property_type"]):
        misses = np.sqrt((own[_METHODS].sub(own.actual, axis=0) ** 2).mean())
        ratio = misses.local / misses.commune
        table.append(
            {
                "Sales": _name(region, kind),
                "Communes and years": f"{own.index.nunique():,}",
                "Département's median": f"{misses.department:.1%}",
                "Commune's median": f"{misses.commune:.1%}",
                "Local price": f"{misses.local:.1%}",
                "Ratio": marked(f"{ratio:.2f}", ratio <= 0.7),
            }
        )
    return pd.DataFrame(table)


def _name(region: str, kind: str) -> str:
    return f"{region}, {'houses' if kind == 'house' else 'flats'}"
