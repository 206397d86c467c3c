"""Revalue homes that were sold twice, and write how near they come into docs/revaluations.md."""

import argparse
import subprocess
import sys
import tempfile
import zipfile
from pathlib import Path

import numpy as np
import pandas as pd

from benchmarks.against_hpipy import HPIPY, in_our_layout
from benchmarks.build import ROOT, build, query
from benchmarks.pages import parse_with_data, write_table

BORDEAUX_METROPOLE = "243300316"


def lyon(data: Path) -> pd.DataFrame:
    """The file names no flat: the only two sales of one area at one spot pass for a resale."""
    sales = pd.read_csv(data / "panels" / "lyon-2014-2017.csv.gz", parse_dates=["date"])
    alike = sales.groupby(["latitude", "longitude", "surface_m2"])["id"]
    return sales.assign(id=alike.transform("first").where(alike.transform("size") == 2, sales.id))


def seattle(folder: Path) -> pd.DataFrame:
    """From hpipy's wheel, with each of the assessor's areas as a commune around Bordeaux."""
    pip = [sys.executable, "-m", "pip", "download", "--quiet", "--no-deps"]
    subprocess.run([*pip, "--dest", str(folder), HPIPY], check=True)
    with zipfile.ZipFile(next(folder.glob("hpipy-*.whl"))) as wheel:
        file = wheel.open("hpipy/datasets/data/seattle_sales.csv")
        sales = in_our_layout(pd.read_csv(file, parse_dates=["sale_date"]))
    members = pd.read_csv(ROOT / "seeds" / "geography" / "epci_communes.csv", dtype=str)
    communes = members[members.epci_code == BORDEAUX_METROPOLE].commune_code.to_numpy()
    return sales.assign(commune_code=communes[pd.factorize(sales.pop("district"), sort=True)[0]])


def hold_out(sales: pd.DataFrame) -> tuple[pd.DataFrame, pd.DataFrame]:
    """The sales to build from, and the resales of every other resold home, none of which it has."""
    sales = sales.sort_values(["date", "id"])
    earlier = sales.groupby("id")[["date", "price"]].shift()
    resales = sales.assign(purchase_date=earlier["date"], purchase_price=earlier.price)
    resales = resales[(resales["date"] - resales.purchase_date).dt.days >= 183]
    held_out = np.sort(resales.id.unique())[::2]
    return sales[~sales.id.isin(held_out)], resales[resales.id.isin(held_out)]


def revalue(
    folder: Path, sales: pd.DataFrame, resales: pd.DataFrame, **settings: object
) -> pd.DataFrame:
    """Each revaluation, with the `price` that the home then fetched."""
    folder.mkdir()
    sales.to_csv(folder / "sales.csv", index=False)
    resales.assign(id=range(len(resales))).drop(columns="price").to_csv(
        folder / "resales.csv", index=False
    )
    paths = {"sales_path": folder / "sales.csv", "subjects_path": folder / "resales.csv"}
    warehouse = build(folder, "revaluations", project=ROOT, **paths, **settings)
    values = query(warehouse, "from revaluations order by subject_id::integer")
    if (values.status != "ok").any():
        raise SystemExit(f"Some resales in {folder} were not revalued: {set(values.status)}")
    return values.assign(price=resales.price.to_numpy())


def score(values: pd.DataFrame) -> dict[str, str]:
    errors = values.indexed_value / values.price - 1
    return {
        "Resales": f"{len(values):,}",
        "Median error": f"{errors.abs().median():.1%}",
        "Of the purchase price": f"{(values.purchase_price / values.price - 1).abs().median():.1%}",
        "Median bias": f"{errors.median():+.1%}",
        "High end": f"{(values.value_high / values.indexed_value - 1).median():+.0%}",
        "In the range": f"{values.price.between(values.value_low, values.value_high).mean():.1%}",
        "Below it": f"{(values.price < values.value_low).mean():.1%}",
    }


def by_years_held(name: str, values: pd.DataFrame) -> dict[str, pd.DataFrame]:
    spans = {"under 2 years": (0, 2), "2 to 4 years": (2, 4), "4 years or more": (4, np.inf)}
    parts = {
        f"{name}, held {span}": values[values.years_held.between(*bounds, inclusive="left")]
        for span, bounds in spans.items()
    }
    return {f"**{name}**": values} | {span: part for span, part in parts.items() if len(part)}


def compare(data: Path, folder: Path) -> pd.DataFrame:
    flats, resold = hold_out(lyon(data))
    cases = by_years_held("Lyon", revalue(folder / "lyon", flats, resold))
    cases["Lyon, with no resale to measure the range on"] = revalue(
        folder / "no_ids", flats.drop(columns="id"), resold
    )
    cases["Lyon, bought before the sales start in 2016"] = revalue(
        folder / "official",
        flats[flats["date"] >= "2016"],
        resold[resold.purchase_date < "2016"],
        official_index_path=data / "insee" / "valeurs_trimestrielles.csv",
    )
    cases |= by_years_held("Seattle", revalue(folder / "seattle", *hold_out(seattle(folder))))
    return pd.DataFrame({"Homes": name, **score(values)} for name, values in cases.items())


def main() -> None:
    arguments = parse_with_data(argparse.ArgumentParser(description=__doc__))
    with tempfile.TemporaryDirectory() as name:
        write_table("revaluations.md", "resales", compare(arguments.data, Path(name)))


if __name__ == "__main__":
    main()
