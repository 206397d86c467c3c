"""Write the demo as files, which the build then reads like a user's."""

from pathlib import Path
from uuid import uuid4

import duckdb
import numpy as np
import pandas as pd

from arpent.inputs.demo import market, streets
from arpent.inputs.demo.places import GROWTH

_SEED = 2015


def write_demo(folder: Path) -> dict[str, list[str]]:
    """Write the inputs and `true_index.csv`, and return the paths of each input."""
    random = np.random.default_rng(_SEED)
    homes = market.draw_market(random)
    recent = homes.tail(3000)
    listings, subjects = recent.iloc[::15], recent.iloc[1::100]
    inputs = {
        "sales": homes.drop(listings.index.union(subjects.index)),
        "listings": _numbered(listings, "demo-listing"),
        "subjects": _numbered(market.with_purchases(random, subjects), "demo-subject"),
        "addresses": streets.invented_addresses(),
    }
    folder.mkdir(parents=True, exist_ok=True)
    for name, rows in (inputs | {"true_index": true_index()}).items():
        _write(rows, folder / f"{name}.csv")
    return {name: [str(folder / f"{name}.csv")] for name in inputs}


def true_index() -> pd.DataFrame:
    """The price level of each département, type and month, with and without the season."""
    months = np.arange(12.0 * market.YEARS)
    series = []
    for department_code in GROWTH:
        for property_type in ("apartment", "house"):
            trend = market.true_log_trend(department_code, property_type, months)
            columns = {
                "department_code": department_code,
                "property_type": property_type,
                "month": (market.FIRST_MONTH + months.astype(int))
                .astype("datetime64[D]")
                .astype(str),
                "trend": np.exp(trend),
                "level": np.exp(trend + market.true_log_season(property_type, months)),
            }
            series.append(pd.DataFrame(columns))
    return pd.concat(series)


def _numbered(homes: pd.DataFrame, prefix: str) -> pd.DataFrame:
    return homes.assign(id=[f"{prefix}-{number + 1}" for number in range(len(homes))])


def _write(rows: pd.DataFrame, path: Path) -> None:
    """Through a rename, as another build may be reading the same demo."""
    draft = path.with_name(f".{uuid4().hex}")
    with duckdb.connect() as connection:
        connection.from_df(rows).write_csv(str(draft))
    draft.replace(path)
