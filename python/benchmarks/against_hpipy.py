"""Our index beside hpipy's hedonic one, on the Seattle sales that it ships."""

import subprocess
import time
import venv
from pathlib import Path

import numpy as np
import pandas as pd

from benchmarks.build import quarterly_index

HPIPY = "hpipy==0.1.5"
M2_PER_SQUARE_FOOT = 0.09290304


def hpipy_python(environment: Path) -> Path:
    """hpipy needs pandas 2, so it lives in an environment of its own."""
    python = environment / "bin" / "python"
    if not python.exists():
        venv.create(environment, with_pip=True)
    subprocess.run([python, "-m", "pip", "install", "--quiet", HPIPY], check=True)
    return python


def in_our_layout(seattle: pd.DataFrame) -> pd.DataFrame:
    """As the houses of one French commune, with the assessor's areas as districts."""
    return pd.DataFrame(
        {
            "id": seattle.pinx,
            "date": seattle.sale_date,
            "price": seattle.sale_price,
            "property_type": "house",
            "surface_m2": (seattle.tot_sf * M2_PER_SQUARE_FOOT).round(),
            "land_m2": (seattle.lot_sf * M2_PER_SQUARE_FOOT).round(),
            "rooms": seattle.beds + 1,
            "bathrooms": np.ceil(seattle.baths),
            "construction_year": seattle.sale_date.dt.year - seattle.age,
            "district": seattle.area,
            "commune_code": "33063",
        }
    )


def score(index: pd.Series, seattle: pd.DataFrame) -> dict[str, str]:
    """On every resale of a parcel after six months or more, whichever index is scored."""
    sales = seattle.sort_values("sale_date")
    log_index = np.log(index[sales.sale_date.dt.to_period("Q")].to_numpy())
    by_home = sales.assign(deflated=np.log(sales.sale_price) - log_index).groupby("pinx")
    errors = by_home.deflated.diff()[by_home.sale_date.diff().dt.days >= 183].abs()
    return {
        "Repeat sales": f"{len(errors):,}",
        "Median error": f"{errors.median():.2%}",
        "Volatility": f"{np.log(index).diff().rolling(3).std().mean():.2%}",
    }


def compare(folder: Path, environment: Path) -> pd.DataFrame:
    script = Path(__file__).with_name("hpipy_index.py")
    subprocess.run([hpipy_python(environment), script, folder], check=True)
    seattle = pd.read_csv(folder / "seattle.csv", parse_dates=["sale_date"])
    in_our_layout(seattle).to_csv(folder / "houses.csv", index=False)

    start = time.perf_counter()
    ours = quarterly_index(folder / "seattle", [folder / "houses.csv"], "33", "house").index_raw
    our_seconds = time.perf_counter() - start
    theirs = pd.Series(np.loadtxt(folder / "hpipy_index.txt"), index=ours.index)
    their_seconds = float((folder / "hpipy_seconds.txt").read_text())
    return pd.DataFrame(
        {
            "Index": name,
            **score(index, seattle),
            "Time, hpipy = 1": f"{seconds / their_seconds:.1f}",
        }
        for name, index, seconds in (
            ("Arpent", ours, our_seconds),
            ("hpipy", theirs, their_seconds),
        )
    )
