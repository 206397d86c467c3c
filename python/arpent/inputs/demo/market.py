"""Draw homes and price them by a known hedonic model."""

import numpy as np
import pandas as pd
from numpy.random import Generator

from arpent.inputs.demo.places import GROWTH, TOWNS, Town
from arpent.runtime.arrays import Floats

FIRST_MONTH = np.datetime64("2015-01")
YEARS = 10
NOISE = 0.05

_CONDITIONS = {"new": 0.0, "renovated": 0.0, "good": 0.0, "to_refresh": -0.07, "to_renovate": -0.18}
_ENERGY = {"A": 0.05, "B": 0.05, "C": 0.02, "D": 0.0, "E": -0.02, "F": -0.07, "G": -0.07}
_DISTRICTS = {"Centre": 0.10, "Gare": 0.0, "Faubourg": -0.08}
# Share of flats, then of houses, that have each piece of equipment.
_EQUIPMENT = {
    "has_pool": (0.0, 0.1),
    "has_garden": (0.05, 0.8),
    "has_terrace": (0.15, 0.6),
    "has_elevator": (0.6, 0.0),
    "has_view": (0.1, 0.1),
    "has_balcony": (0.4, 0.1),
    "has_fireplace": (0.1, 0.4),
    "has_double_glazing": (0.7, 0.7),
    "has_cellar": (0.5, 0.4),
    "has_attic": (0.05, 0.4),
}


def true_log_trend(department_code: str, property_type: str, months: Floats) -> Floats:
    """Growth plus a cycle, at a number of months after the first."""
    years = months / 12
    growth = GROWTH[department_code] + (0.004 if property_type == "house" else 0)
    return growth * years - 0.05 * np.sin(2 * np.pi * years / 8.5)


def true_log_season(property_type: str, months: Floats) -> Floats:
    """Highest in August, and more marked for houses."""
    amplitude = 0.015 if property_type == "house" else 0.01
    return amplitude * np.cos(2 * np.pi * (months - 7) / 12)


def draw_market(random: Generator) -> pd.DataFrame:
    """Sales in Arpent's own layout, by date."""
    sales = pd.concat(
        _draw_sales(random, town, property_type, yearly * YEARS)
        for town in TOWNS
        for property_type, yearly in (
            ("apartment", town.flats_a_year),
            ("house", town.houses_a_year),
        )
        if yearly
    )
    return sales.sort_values("date", kind="stable", ignore_index=True)


def with_purchases(random: Generator, sales: pd.DataFrame) -> pd.DataFrame:
    """The same homes, each with an earlier purchase in place of its sale."""
    sold = (sales["date"].to_numpy().astype("datetime64[M]") - FIRST_MONTH).astype(int)
    bought = random.integers(0, sold)
    log_change = [
        np.diff(true_log_trend(code[:2], property_type, np.array(months))).item()
        for code, property_type, *months in zip(
            sales["commune_code"], sales["property_type"], bought, sold, strict=True
        )
    ]
    return sales.drop(columns=["date", "price"]).assign(
        purchase_price=(sales["price"] / np.exp(log_change)).round(-2).astype(int),
        purchase_date=((FIRST_MONTH + bought).astype("datetime64[D]") + 14).astype(str),
    )


def _draw_sales(random: Generator, town: Town, property_type: str, count: int) -> pd.DataFrame:
    # The mix drifts: cheap towns sell ever more, and homes ever more often need work.
    neighbours = [t.price_per_m2 for t in TOWNS if t.department_code == town.department_code]
    drift = 1.25 if town.price_per_m2 < np.mean(neighbours) else 0.85
    progress = random.power(drift, count)
    months = np.floor(progress * 12 * YEARS)
    # A quarter of the homes are sold twice, under one id.
    numbers = np.arange(count) % (count * 4 // 5)
    homes = _draw_homes(random, town, property_type, progress).iloc[numbers].reset_index(drop=True)
    log_price = (
        np.log(town.price_per_m2)
        + _log_quality(homes, property_type)
        + true_log_trend(town.department_code, property_type, months)
        + true_log_season(property_type, months)
        + random.normal(0, NOISE, count)
    )
    first_days = (FIRST_MONTH + months.astype(int)).astype("datetime64[D]")
    homes.insert(0, "id", [f"demo-{town.commune_code}-{property_type}-{n}" for n in numbers])
    homes.insert(1, "date", (first_days + random.integers(0, 28, count)).astype(str))
    homes.insert(2, "price", np.exp(log_price).round(-2).astype(int))
    return homes


def _draw_homes(
    random: Generator, town: Town, property_type: str, progress: Floats
) -> pd.DataFrame:
    count = len(progress)
    is_house = property_type == "house"
    rooms = (3 if is_house else 1) + random.binomial(5, 0.35 - 0.1 * progress)
    needs_work = random.random(count) < 0.15 + 0.25 * progress
    parking_spaces = random.binomial(2, 0.55 if is_house else 0.25, count)
    return pd.DataFrame(
        {
            "property_type": property_type,
            "surface_m2": ((8 + 19 * rooms) * random.lognormal(0, 0.14, count)).round(),
            "rooms": rooms,
            "postal_code": town.postal_code,
            "commune_code": town.commune_code,
            "district": random.choice(list(_DISTRICTS), count),
            "latitude": random.normal(town.latitude, 0.005, count).round(6),
            "longitude": random.normal(town.longitude, 0.007, count).round(6),
            "land_m2": random.lognormal(6.1, 0.5, count).round() if is_house else np.nan,
            "floor": np.nan if is_house else random.integers(0, 8, count),
            "levels": random.integers(1, 4, count) if is_house else 1,
            "bathrooms": random.binomial(1, 0.97, count) + random.binomial(1, rooms / 10),
            "parking_spaces": parking_spaces,
            "outbuildings": parking_spaces + random.binomial(1, 0.3, count),
            "construction_year": random.integers(1880, 2014, count),
            "energy_label": random.choice(list(_ENERGY), count),
            "is_new_build": random.random(count) < 0.02,
            "condition": np.where(
                needs_work,
                random.choice(["to_refresh", "to_renovate"], count),
                random.choice(["new", "renovated", "good"], count, p=[0.05, 0.25, 0.7]),
            ),
            "has_parking": parking_spaces > 0,
        }
        | {name: random.random(count) < shares[is_house] for name, shares in _EQUIPMENT.items()}
    )


def _log_quality(homes: pd.DataFrame, property_type: str) -> Floats:
    """The log of the price of each home, for a town at 1 € a m²."""
    quality = (
        homes["district"].map(_DISTRICTS)
        + homes["condition"].map(_CONDITIONS)
        + homes["energy_label"].map(_ENERGY)
        + 0.15 * homes["is_new_build"]
        + 0.03 * homes["bathrooms"]
        + 0.04 * homes["parking_spaces"]
        + 0.02 * homes["has_cellar"]
        + 0.04 * (homes["construction_year"] < 1914)
        + 0.06 * (homes["construction_year"] > 1991)
    )
    if property_type == "house":
        quality += (
            np.log(100)
            + 0.85 * np.log(homes["surface_m2"] / 100)
            + 0.10 * np.log(homes["land_m2"] / 450)
            + 0.02 * (homes["levels"] == 1)
        )
    else:
        is_walk_up = (homes["floor"] > 3) & ~homes["has_elevator"]
        quality += (
            np.log(homes["surface_m2"])
            - 0.03 * (homes["rooms"].clip(upper=5) - 3)
            + 0.015 * homes["floor"].clip(upper=4)
            - 0.06 * is_walk_up
            + 0.04 * (homes["has_terrace"] | homes["has_balcony"])
        )
    return np.asarray(quality, dtype=np.float64)
