"""Invented sales around Toulon and in the Ain, and homes to value there, ordinary or not."""

import numpy as np
import pandas as pd

from project import Warehouse, write_csv

TOULON = {"commune_code": "83137", "postal_code": "83000", "latitude": 43.125, "longitude": 5.93}
SAINT_TROPEZ = {"postal_code": "83990", "latitude": 43.268, "longitude": 6.64}
LA_SEYNE = {"commune_code": "83126", "postal_code": "83500"}
# Its postcode also serves Lajoux, in the Jura.
CHEZERY = {"commune_code": "01104", "postal_code": "01410"}
FLAT = {"property_type": "apartment", "surface_m2": 65, "rooms": 3}
HOUSE = {"property_type": "house", "surface_m2": 90, "rooms": 4, "land_m2": 600}
MARTS = ("arpent.marts.valuation", "arpent.marts.market", "local_prices", "price_index_*")

SUBJECTS = {
    "flat": FLAT | TOULON | {"purchase_price": 180_000, "purchase_date": "2019-03-15"},
    "flat by postcode": FLAT | {"postal_code": "83000"},
    "flat in the past": FLAT | TOULON | {"date": "2021-08-10"},
    "flat next spring": FLAT | TOULON | {"date": "2022-04-15"},
    "village house": HOUSE | CHEZERY | {"purchase_price": 200_000, "purchase_date": "2019-03-15"},
    "next village": HOUSE | {"commune_code": "01210"},
    "Saint-Tropez": FLAT | SAINT_TROPEZ,
    "Saint-Tropez by postcode": FLAT | {"postal_code": "83990"},
    # A village near it, that neither a sale nor the seed of towns locates.
    "Rayol": FLAT | {"commune_code": "83152"},
    "La Valette": FLAT | {"commune_code": "83144"},
    "years later": FLAT | TOULON | {"date": "2025-06-30"},
    "La Seyne": FLAT | LA_SEYNE,
    "650 for 65": FLAT | TOULON | {"surface_m2": 650, "rooms": None},
    "6.5 for 65": FLAT | TOULON | {"surface_m2": 6.5, "rooms": None},
    "12 rooms": FLAT | TOULON | {"rooms": 12},
    "5 ha": HOUSE | CHEZERY | {"land_m2": 50_000},
    "house among flats": HOUSE | TOULON,
    "Toulon in Paris": FLAT | TOULON | {"latitude": 48.853, "longitude": 2.349},
    "Saint-Tropez in Toulon": FLAT | TOULON | {"commune_code": None, "postal_code": "83990"},
    "postcode of Hyères": FLAT | TOULON | {"postal_code": "83400"},
    "postcode of Lille": FLAT | TOULON | {"postal_code": "59000"},
    "CEDEX": FLAT | TOULON | {"postal_code": "83041"},
    "label Z": FLAT | TOULON | {"energy_label": "Z"},
    "no area": FLAT | TOULON | {"surface_m2": None},
}


def sales(place, property_type, first_day, last_day, count, price_per_m2=3000):
    """Homes of 30 to 110 m², whose prices rise by 4% a year. The last sells on the last day."""
    random = np.random.default_rng(int(place["commune_code"]))
    days = pd.date_range(first_day, last_day, periods=count).normalize()
    surface = random.integers(30, 111, count)
    level = price_per_m2 * 1.04 ** ((days - pd.Timestamp("2021-01-01")).days.to_numpy() / 365)
    homes = pd.DataFrame(place | {"property_type": property_type, "date": days})
    for axis in {"latitude", "longitude"} & set(place):
        homes[axis] += np.random.default_rng(len(axis)).uniform(-0.01, 0.01, count)
    return homes.assign(
        surface_m2=surface,
        rooms=surface // 22,
        land_m2=random.integers(200, 1500, count) if property_type == "house" else None,
        price=(surface * level * random.lognormal(0, 0.1, count)).round(),
    )


def own_sales():
    """They end with a link of the index's chain, in December of an odd year."""
    return pd.concat(
        [
            sales(TOULON, "apartment", "2018-01-02", "2021-12-30", 1400),
            sales(LA_SEYNE, "apartment", "2018-01-02", "2018-12-20", 100),
            sales(CHEZERY, "house", "2018-01-02", "2021-11-15", 300),
        ]
    )


def build(folder, all_sales, adverts, **settings):
    """The sales have no id, and so are named by their row. The backtest has its default size."""
    subjects = [home | {"id": name} for name, home in SUBJECTS.items()]
    return Warehouse(folder).run(
        *("--select", *(f"+{mart}" for mart in MARTS)),
        sales_path=write_csv(folder / "sales.csv", all_sales),
        listings_path=write_csv(folder / "adverts.csv", adverts),
        subjects_path=write_csv(folder / "subjects.csv", subjects),
        backtest_sample_size="",
        **settings,
    )


LATER_ADVERT = FLAT | TOULON | {"id": "later", "date": "2022-11-02", "price": 600_000}


def build_coast(folder):
    build(folder, own_sales(), [LATER_ADVERT], list_comparables=False)
