"""Measure local prices on real sales that the build never saw, against plain medians."""

from collections.abc import Callable
from pathlib import Path

import numpy as np
import pandas as pd

from benchmarks.build import ROOT, build, query
from benchmarks.pages import marked

FILES = ("dvf/dgfip-maine-anjou-r.csv.gz", "dvf/rennes-suburbs")
REGIONS = {"49": "Maine and Anjou", "53": "Maine and Anjou", "72": "Maine and Anjou"}
REGIONS |= {"35": "Rennes suburbs"}
_FOLDS, _FEW_SALES, _SALES_FOR_A_LEVEL = 5, 3, 20
_CELL = ["commune_code", "property_type", "year"]
_ROW = ["basis", "region", "property_type"]
# Added to the surface, the rooms and the land before their logs are taken.
_OFFSETS = np.array([0, 1, 50])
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


def premiums(sales: pd.DataFrame, is_known: pd.Series) -> pd.Series:
    """Each home's log €/m² over the reference home's, by least squares on the known sales."""
    homes = pd.read_csv(ROOT / "seeds" / "market" / "reference_homes.csv", index_col=0)
    sizes = sales[homes.columns].astype(float) + _OFFSETS
    logs = np.log(sizes / (homes.loc[sales.property_type].to_numpy() + _OFFSETS)).fillna(0)
    columns = logs.join(logs[["surface_m2", "land_m2"]] ** 2, rsuffix="_squared")
    values = columns.assign(price=np.log(sales.price_per_m2))[is_known]
    within = values - values.groupby([sales[key] for key in _CELL]).transform("mean")
    fitted = []
    for _, own in sales.groupby(["region", "property_type"]):
        rows = within[within.index.isin(own.index)]
        slopes = np.linalg.lstsq(rows[columns.columns], rows.price)[0]
        fitted.append(columns.loc[own.index] @ slopes)
    return pd.concat(fitted).sort_index()


def predictions(sales: pd.DataFrame, is_known: pd.Series, local_prices: Pricer) -> pd.DataFrame:
    """The log €/m² of the other sales, and what each method says of it from the known ones."""
    prices = local_prices(sales[is_known]).set_index(["area_id", "property_type", "period"])
    sales = sales.assign(
        region=sales.department_code.map(REGIONS), period=sales.date.dt.to_period("Q").dt.start_time
    ).join(np.log(prices.price_per_m2).rename("local"), on=[*_CELL[:2], "period"])
    tables = []
    for basis, premium in (("As sold", 0), ("Corrected", premiums(sales, is_known))):
        rows = sales.assign(basis=basis, actual=np.log(sales.price_per_m2) - premium)
        known, others = rows[is_known], rows[~is_known]
        for method in ("department", "commune"):
            keys = [f"{method}_code", "property_type", "year"]
            others = others.join(known.groupby(keys).actual.median().rename(method), on=keys)
        tables.append(others.assign(commune=others.commune.fillna(others.department)))
    return pd.concat(tables).dropna(subset=_METHODS)


def held_out_prices(sales: pd.DataFrame, local_prices: Pricer) -> pd.DataFrame:
    folds = pd.Series(np.random.default_rng(0).integers(_FOLDS, size=len(sales)))
    rows = pd.concat(predictions(sales, folds != fold, local_prices) for fold in range(_FOLDS))
    table = []
    for (basis, region, kind), own in rows.groupby(_ROW):
        errors = own[_METHODS].sub(own.actual, axis=0)
        misses = (np.expm1(errors).abs().median(), errors.abs().mean())
        table.append(
            {
                "Prices": basis,
                "Sales": _name(region, kind),
                "Count": f"{len(own):,}",
                "Département's median": ", ".join(f"{m.department:.1%}" for m in misses),
                "Commune's median": ", ".join(f"{m.commune:.1%}" for m in misses),
                "Local price": ", ".join(
                    marked(f"{m.local:.1%}", m.idxmin() == "local") for m in misses
                ),
            }
        )
    return pd.DataFrame(table)


def levels_from_few_sales(sales: pd.DataFrame, local_prices: Pricer) -> pd.DataFrame:
    """The truth is the median of the sales left out, where a commune has many in a year."""
    draws = []
    for seed in range(_FOLDS):
        ranks = sales.sample(frac=1, random_state=seed).groupby(_CELL).cumcount().sort_index()
        cells = predictions(sales, ranks < _FEW_SALES, local_prices)
        cells = cells.groupby([*_ROW, "commune_code", "year"])
        draws.append(cells[["actual", *_METHODS]].median()[cells.size() >= _SALES_FOR_A_LEVEL])
    table = []
    for (basis, region, kind), own in pd.concat(draws).groupby(_ROW):
        misses = np.sqrt((own[_METHODS].sub(own.actual, axis=0) ** 2).mean())
        ratio = misses.local / misses.commune
        table.append(
            {
                "Prices": basis,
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
