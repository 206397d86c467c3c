"""An invented town for the tests of the command line, with text that must stay text."""

import re

import numpy as np
import pandas as pd

from markets import flats, growing, with_variety
from project import ROOT, write_csv

AWKWARD = "</script><img src=x onerror=alert(1)> {{ 1/0 }} '; --\"\\ é"
FLAT = {"property_type": "apartment", "surface_m2": 50, "rooms": 2, "postal_code": "33000"}
SUBJECTS = {
    "plain": FLAT,
    "described": FLAT
    | {"description": "Au 3e étage avec ascenseur, balcon. À rénover. " + AWKWARD},
    "past": FLAT | {"surface_m2": "52,5", "date": "10/06/2023"},
    "house": FLAT | {"property_type": "maison", "surface_m2": 120, "land_m2": 400},
    AWKWARD: FLAT
    | {"latitude": 44.84, "longitude": -0.575, "radius_km": 2, "floor": 3, "condition": "new"}
    | {"has_parking": True, "has_balcony": True, "has_elevator": True, "has_pool": False},
    "far away": FLAT | {"postal_code": "59000"},
}
PURCHASES = {
    "plain": {"purchase_price": 200_000, "purchase_date": "2021-03-15"},
    AWKWARD: {"purchase_price": 240_000, "purchase_date": "2023-10-02"},
    "far away": {"purchase_price": 150_000, "purchase_date": "2021-03-15"},
}


def write_town(folder):
    """The settings that build it: 1,200 usable sales over five years, and three that are not."""
    sales = with_variety(flats("33063", "2020-01", "2024-12", 20, growing(0.03)), seed=3)
    east, north = np.random.default_rng(3).uniform(-0.01, 0.01, (2, len(sales)))
    sales = sales.assign(
        id=[f"{number} {AWKWARD}" for number in range(len(sales))],
        postal_code="33000",
        latitude=44.84 + north,
        longitude=-0.575 + east,
    )
    unusable = sales.head(3).assign(id=["a", "b", "c"], price=[1, 1, None])
    adverts = sales.tail(2).assign(
        id=["x", "y"], price=[270_000, 280_000], title="T2\n\\.\navec balcon"
    )
    areas = [{"area_id": AWKWARD, "area_name": AWKWARD, "commune_code": "33063"}]
    subjects = [
        {"Loan no": f"{number:05}", "id": name}
        | home
        | PURCHASES.get(name, {})
        | {"Branch": "=1+1"}
        for number, (name, home) in enumerate(SUBJECTS.items(), 123)
    ]
    return {
        "sales_path": write_csv(folder / "it's {{ sales }}.csv", pd.concat([sales, unusable])),
        "listings_path": write_csv(folder / "adverts.csv", adverts),
        "subjects_path": write_csv(folder / "homes.csv", subjects),
        "areas_path": write_csv(folder / "areas.csv", areas),
    }


def ready_queries():
    """Those of the docs, for this town in place of Paris."""
    page = (ROOT / "docs" / "queries.md").read_text()
    queries = re.findall(r"```sql\n(.*?)```", page, re.S)
    assert len(queries) == page.count("\n## ")
    in_town = {"'75'": "'33'", "'75111'": "'33063'", "'bastille'": "'plain'"}
    return [re.sub("|".join(in_town), lambda found: in_town[found[0]], query) for query in queries]
