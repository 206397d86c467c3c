"""Try local prices within the market valuation, and write the table into docs/market.md.

Each quarter is valued from local prices that are fitted on the sales before it. They are taken out
of those sales' prices, the market method values what is left, and they are put back.
"""

import argparse
import tempfile
from collections.abc import Iterator
from datetime import date
from pathlib import Path

import duckdb
import numpy as np
import pandas as pd
import pyarrow as pa

from arpent.market.local.departments import Department, price_department
from arpent.market.markets import Market, fit_market
from benchmarks.build import build
from benchmarks.pages import parse_with_data, write_table

# The sales, and the first quarter reported.
SETS = {
    "Ain": ("dvf/ain-2020-head.csv", "2020Q2"),
    "Maine and Anjou": ("dvf/dgfip-maine-anjou-r.csv.gz", "2017Q3"),
    "Rennes suburbs": ("dvf/rennes-suburbs", "2020Q1"),
    "Lyon": ("panels/lyon-2014-2017.csv.gz", "2017Q3"),
}
# Whether each takes the local trend, and the local level.
VARIANTS = {
    "As built": (False, False),
    "Local trend": (True, False),
    "Local level": (False, True),
    "Both": (True, True),
}


class Trial:
    """One market on the eve of one quarter."""

    def __init__(self, session: duckdb.DuckDBPyConnection, market: str, cutoff: date) -> None:
        self._session, self._market, self._cutoff = session, market, cutoff
        self._department, self._kind = market.split("/")
        self._sales = self._rows("int_market__sales", f"market = '{market}' and date < '{cutoff}'")
        self._homes = self._rows(
            "int_backtest__homes", f"market = '{market}' and cutoff = '{cutoff}'"
        )
        self._log_prices = self._local_prices()

    def errors(self, *, trend: bool, level: bool, on_map: bool) -> pd.DataFrame:
        """The log of each estimate over its price, and whether the interval holds that price."""
        prices, own = self._log_prices, f"market = '{self._market}'"
        departures = prices - prices.loc[self._department]
        latest = departures.iloc[:, -1]
        communes = self._sales["commune_code"].fill_null(self._department).to_pylist()
        quarters = pd.PeriodIndex(self._sales["date"].to_numpy(), freq="Q")
        then = departures.to_numpy()[
            prices.index.get_indexer(communes),
            prices.columns.get_indexer(quarters, method="nearest"),
        ]
        now = latest[communes].to_numpy()
        log_prices = self._sales["log_price"].to_numpy() + trend * (now - then) - level * now
        sales = self._sales.drop("log_price").append_column("log_price", pa.array(log_prices))
        homes = self._homes.drop("is_to_blind")
        homes = homes.append_column("is_to_blind", [[not on_map] * len(homes)])
        index = self._local_index() if trend else self._rows("int_market__index", own)
        terms = self._rows("int_market__terms", f"property_type = '{self._kind}'")
        market = Market(self._market, sales, index.sort_by("period"), terms.sort_by("term_number"))
        (backtest,) = fit_market(market, pa.table({"cutoff": [self._cutoff]}), homes)["backtest"]
        rows = pd.DataFrame(backtest.as_py()).merge(homes.to_pandas(), on="subject_id")
        rows = rows[rows.is_blinded != on_map]
        error = rows.log_estimate - rows.log_price
        error += level * rows.commune_code.map(latest).fillna(0)
        known = self._rows(
            "int_market__calibrations",
            f"{own} and is_placed = {on_map} and known_from <= '{self._cutoff}'",
        )
        ends = known.sort_by("known_from").to_pylist()[-1]
        is_held = (-error).between(
            ends["low"] * rows.low_deviation, ends["high"] * rows.high_deviation
        )
        return pd.DataFrame({"error": error, "is_held": is_held})

    def _rows(self, model: str, condition: str) -> pa.Table:
        return self._session.table(f"main_intermediate.{model}").filter(condition).to_arrow_table()

    def _local_prices(self) -> pd.DataFrame:
        """One row a commune, and one for the département. One column a quarter."""
        last = pd.Period(self._cutoff, "Q") - 1
        number, here = 4 * last.year + last.quarter - 1, f"department_code = '{self._department}'"
        sales = self._rows("int_local__sales", f"{here} and quarter <= {number}")
        markets = [
            row | {"last_quarter": number, "base_quarters": [number]}
            for row in self._rows("int_local__markets", here).to_pylist()
            if row["property_type"] in sales["property_type"].unique().to_pylist()
        ]
        communes, terms = (
            self._rows("int_local__communes", here),
            self._rows("int_local__terms", "true"),
        )
        fits = price_department(Department(pa.Table.from_pylist(markets), communes, sales, terms))
        rows = fits.to_pandas().query("area_level != 'epci'")
        rows = rows[rows.property_type == self._kind].drop_duplicates("area_id", keep="last")
        values = np.stack(rows.log_prices)
        return pd.DataFrame(values, rows.area_id, pd.period_range(end=last, periods=len(values.T)))

    def _local_index(self) -> pa.Table:
        """The département's trend, as rolling quarters."""
        trend = self._log_prices.loc[self._department]
        months = trend.set_axis(trend.index.asfreq("M")).resample("M").interpolate()
        periods = months.index.to_timestamp().date
        return pa.table({"period": periods, "log_index": months.to_numpy(), "known_from": periods})


def compare(name: str, warehouse: Path, first: pd.Period) -> Iterator[dict[str, str]]:
    with duckdb.connect(warehouse, read_only=True) as session:
        homes = session.table("main_intermediate.int_backtest__homes")
        due = homes.filter(f"cutoff >= '{first.start_time}'").select("market, cutoff").distinct()
        trials = [Trial(session, *row) for row in due.order("market, cutoff").fetchall()]
        is_located = homes.filter("latitude is not null").shape[0] > 0
        for on_map in (True, False) if is_located else (False,):
            row = {"Sales": name, "Place": "Coordinates" if on_map else "Commune"}
            for variant, (trend, level) in VARIANTS.items():
                rows = pd.concat(t.errors(trend=trend, level=level, on_map=on_map) for t in trials)
                misses = np.expm1(rows.error)
                row["Count"] = f"{len(rows):,}"
                error, bias, held = misses.abs().median(), misses.median(), rows.is_held.mean()
                row[variant] = f"{error:.1%}, {bias:+.1%}, {held:.0%}"
            yield row


def main() -> None:
    arguments = parse_with_data(argparse.ArgumentParser(description=__doc__))
    rows: list[dict[str, str]] = []
    with tempfile.TemporaryDirectory() as folder:
        for name, (path, first) in SETS.items():
            warehouse = build(
                Path(folder, name),
                "int_market__calibrations",
                "int_local__fits",
                sales_path=arguments.data / path,
                backtest_quarters=12,
                backtest_sample_size=20_000,
            )
            rows += compare(name, warehouse, pd.Period(first))
    write_table("market.md", "local", pd.DataFrame(rows))


if __name__ == "__main__":
    main()
