"""Place and value later sales from their addresses, and write the tables into docs/addresses.md."""

import argparse
import os
import tempfile
from collections.abc import Iterator
from itertools import cycle
from pathlib import Path
from random import Random
from typing import Any

import duckdb
import numpy as np
import pandas as pd

from benchmarks.build import build, query, start
from benchmarks.pages import marked, parse_with_data, write_table
from benchmarks.retyping import STYLES, Address

PARIS, LATER_PARIS, BAN = "dvf/paris-2021.parquet", "dvf/paris-2025h1", "ban/adresses-75.csv.gz"
# The sales, and the day from which they are valued from the earlier ones.
SETS = {
    "Paris": (PARIS, "2021-07-01"),
    "Toulon": ("dvf/toulon-2024-2025-excel.csv", "2025-01-01"),
    "Rennes suburbs": ("dvf/rennes-suburbs", "2020-01-01"),
}
HOME = ["property_type", "surface_m2", "rooms", "land_m2", "outbuildings"]
TIMED_HOMES = 100_000


def read_rows(path: Path) -> pd.DataFrame:
    if path.suffix == ".parquet":
        return pd.read_parquet(path)
    files = str(path / "*.csv" if path.is_dir() else path)
    return duckdb.read_csv(files, all_varchar=True, na_values=["", "None", "nan"]).df()


def sales_with_addresses(folder: Path, path: Path) -> pd.DataFrame:
    """The usable sales that have coordinates, with the address of their dwelling's row."""
    sales = query(build(folder, "sales", sales_path=path), "from sales")
    with duckdb.connect() as session:
        session.register("sales", sales)
        session.register("dvf", read_rows(path))
        return session.sql("""
            select distinct on (sale_id)
                sales.*,
                concat_ws(' ', adresse_numero::double::integer, adresse_suffixe) as number,
                adresse_nom_voie as street,
                nom_commune as town
            from sales
            inner join dvf on sale_id = id_mutation and parcel_id = id_parcelle
            where
                code_type_local::double in (1, 2) and street is not null
                and sales.latitude is not null and postal_code is not null
            order by sale_id, number, street
        """).df()


def retyped(homes: pd.DataFrame, *styles: str) -> list[str]:
    """In each of these styles by turns."""
    random, rows = Random(1), homes[list(Address._fields)].itertuples(index=False)
    turns = zip(rows, cycle(styles), strict=False)
    return [STYLES[style](Address(*row), random) for row, style in turns]


def metres(a: pd.DataFrame, b: pd.DataFrame) -> np.ndarray:
    north = a.latitude.to_numpy() - b.latitude.to_numpy()
    east = (a.longitude.to_numpy() - b.longitude.to_numpy()) * np.cos(np.radians(a.latitude))
    return np.asarray(111_195 * np.hypot(north, east))


def placing(folder: Path, data: Path) -> Iterator[dict[str, str]]:
    sales = sales_with_addresses(folder / "later", data / LATER_PARIS)
    typed = (sales.assign(style=style, address=retyped(sales, style)) for style in STYLES)
    homes = pd.concat(typed, ignore_index=True)
    subjects = folder / "retyped.parquet"
    homes[["property_type", "surface_m2", "address"]].to_parquet(subjects)
    streets = pd.concat([read_rows(data / PARIS), read_rows(data / LATER_PARIS)])
    streets = streets[["adresse_nom_voie", "latitude", "longitude"]].dropna().drop_duplicates()
    streets = streets.astype({"latitude": float, "longitude": float})
    for source, ban in {"BAN and DVF": data / BAN, "DVF alone": ""}.items():
        warehouse = build(
            folder / source,
            "subjects",
            sales_path=data / PARIS,
            subjects_path=subjects,
            addresses_path=ban,
        )
        placed = query(warehouse, "from subjects order by subject_number")
        placed = placed.assign(distance=metres(homes, placed), street=homes.street)
        far = placed[placed.distance > 150].reset_index()
        pairs = far.merge(
            streets, left_on="street", right_on="adresse_nom_voie", suffixes=("_", "")
        )
        found = pd.DataFrame({"latitude": pairs.latitude_, "longitude": pairs.longitude_})
        nearest = pd.Series(metres(found, pairs)).groupby(pairs["index"]).min()
        placed["is_astray"] = nearest.reindex(placed.index) > 150
        for style, rows in placed.groupby(homes["style"], sort=False):
            near, astray = (rows.distance <= 50).mean(), rows.is_astray.mean()
            yield {
                "Gazetteer": source,
                "Typed": str(style),
                "At the number": f"{(rows.address_match == 'number').mean():.1%}",
                "Within 50 m": marked(f"{near:.1%}", near >= 0.97 or not ban),
                "Wrong street": marked(f"{astray:.2%}", astray < 0.005),
                "Not placed": f"{rows.latitude.isna().mean():.1%}",
            }


def valuing(folder: Path, name: str, path: Path, first_day: str) -> dict[str, str]:
    sales = sales_with_addresses(folder / "all", path)
    later = sales[(sales.sale_date >= first_day) & ~sales.is_new_build.astype(bool)]
    rows = read_rows(path)
    days = rows.date_mutation.astype(str).str.replace(r"(..)/(..)/(....)", r"\3-\2-\1", regex=True)
    rows[days < first_day].to_parquet(folder / "earlier.parquet")
    places = {
        "Postcode": later[[*HOME, "postal_code"]],
        "Address": later[HOME].assign(address=retyped(later, *STYLES)),
        "Coordinates": later[[*HOME, "postal_code", "latitude", "longitude"]],
    }
    pd.concat(places.values()).to_parquet(folder / "homes.parquet", index=False)
    inputs = {"sales_path": folder / "earlier.parquet", "subjects_path": folder / "homes.parquet"}
    estimates = query(
        build(folder, "market_valuations", "subjects", list_comparables=False, **inputs),
        "from subjects left join market_valuations using (subject_id) order by subject_number",
    ).price_estimate.to_numpy(float, na_value=np.inf)
    misses = np.abs(estimates.reshape(len(places), -1) / later.price.to_numpy() - 1)
    by_postcode, by_address, by_point = errors = np.median(misses, axis=1)
    gain = by_postcode - by_point
    share = (by_postcode - by_address) / gain
    return {
        "Sales": name,
        "Count": f"{len(later):,}",
        **{place: f"{error:.1%}" for place, error in zip(places, errors, strict=True)},
        "Gain won back": marked(f"{share:.0%}", share >= 2 / 3) if gain > 0 else "No gain",
    }


def timing(folder: Path, data: Path) -> dict[str, str]:
    """In processor time, which other work on the machine hardly moves."""
    ban = pd.read_csv(data / BAN, sep=";", dtype=str).sample(TIMED_HOMES, random_state=1)
    names = {"numero": "number", "nom_voie": "street", "code_postal": "postal_code"}
    ban = ban.rename(columns=names | {"nom_commune": "town"})
    surfaces = np.random.default_rng(1).integers(15, 120, TIMED_HOMES)
    homes = pd.DataFrame({"property_type": "apartment", "surface_m2": surfaces}, ban.index)
    places = {
        "Coordinates": homes.join(ban[["postal_code", "lat", "lon"]]),
        "Addresses": homes.assign(address=retyped(ban, *STYLES)),
    }
    settings: dict[str, Any] = {
        "sales_path": data / PARIS,
        "addresses_path": data / BAN,
        "list_comparables": False,
    }
    seconds = {}
    if start(folder, **settings).wait():
        raise SystemExit(f"The build in {folder} failed")
    for place, rows in places.items():
        rows.to_parquet(subjects := folder / "homes.parquet", index=False)
        before = os.times().children_user
        if start(folder, "--selector", "subjects", subjects_path=subjects, **settings).wait():
            raise SystemExit(f"The valuation in {folder} failed")
        seconds[place] = os.times().children_user - before
    more = seconds["Addresses"] / seconds["Coordinates"] - 1
    times = {f"By {place.lower()}": f"{time:.0f} s" for place, time in seconds.items()}
    return {"Homes": f"{TIMED_HOMES:,}", **times, "Added": marked(f"{more:.0%}", more < 0.3)}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    tables = ("placing", "valuing", "timing")
    parser.add_argument("--only", choices=tables, nargs="+", default=tables, help="these tables")
    arguments = parse_with_data(parser)
    data = arguments.data
    for table in arguments.only:
        with tempfile.TemporaryDirectory() as name:
            folder = Path(name)
            if table == "placing":
                rows = list(placing(folder, data))
            elif table == "valuing":
                rows = [valuing(folder / s, s, data / path, day) for s, (path, day) in SETS.items()]
            else:
                rows = [timing(folder, data)]
        write_table("addresses.md", table, pd.DataFrame(rows))


if __name__ == "__main__":
    main()
