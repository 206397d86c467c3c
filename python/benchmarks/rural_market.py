"""An invented market on the real communes of rural départements, whose truth is known.

Communes sell in proportion to their people. Each has a level and a trend of its own around its
intercommunalité's. Prices have heavy tails, flats sell by the building, and some prices are false.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd
from numpy.random import Generator

from arpent.runtime.arrays import Floats
from benchmarks.build import ROOT

RURAL_DEPARTMENTS = ("03", "12", "15", "19", "23", "32", "36", "46", "48", "52", "53", "58")
FALSE_SHARE = 0.02
_SEASON_AMPLITUDE = 0.015


@dataclass(frozen=True)
class Market:
    # In Arpent's own layout.
    sales: pd.DataFrame
    # One row a commune and type: its places, `population`, and expected `yearly_sales`.
    communes: pd.DataFrame
    # The log €/m² of a home of usual size, without the season: those rows, and a column a month.
    log_trend: pd.DataFrame

    @property
    def log_level(self) -> pd.DataFrame:
        return self.log_trend + _season(self.log_trend.columns)


def simulate(
    seed: int,
    departments: Sequence[str] = RURAL_DEPARTMENTS,
    first_month: str = "2021-01",
    last_month: str = "2025-12",
) -> Market:
    """A département's draw depends on the seed and the months, not on the other départements."""
    seeds = ROOT / "seeds" / "geography"
    communes = pd.read_csv(seeds / "communes.csv", dtype=str).astype({"population": int})
    communes = communes.merge(pd.read_csv(seeds / "epci_communes.csv", dtype=str))
    months = pd.period_range(first_month, last_month, freq="M")
    markets = [
        _department(
            np.random.default_rng([seed, *code.encode()]),
            communes[(communes.department_code == code) & (communes.population > 0)],
            months,
        )
        for code in departments
    ]
    return Market(
        *(
            pd.concat([getattr(market, name) for market in markets], ignore_index=True)
            for name in ("sales", "communes", "log_trend")
        )
    )


def _department(random: Generator, communes: pd.DataFrame, months: pd.PeriodIndex) -> Market:
    epci = pd.factorize(communes.epci_code)[0]
    size = np.log(communes.population.to_numpy() / 1000)

    def by_place(epci_spread: float, commune_spread: float) -> Floats:
        of_epci = random.normal(0, epci_spread, epci.max() + 1)[epci]
        return np.asarray(of_epci + random.normal(0, commune_spread, len(epci)))

    def walks(count: int, yearly_growth: float, yearly_step: float) -> Floats:
        """A steady growth of its own and a random walk, each of the given spread."""
        steps = random.normal(0, yearly_step / np.sqrt(12), (count, len(months)))
        return np.cumsum(steps + random.normal(0, yearly_growth / 12, (count, 1)), axis=1)

    years = np.arange(len(months)) / 12
    log_trend = (
        (np.log(1500) + random.normal(0, 0.15) + 0.05 * size + by_place(0.12, 0.12))[:, None]
        + random.normal(0.02, 0.02) * years
        + 0.04 * np.sin(2 * np.pi * (years / 8 + random.random()))
        + walks(epci.max() + 1, 0.01, 0.01)[epci]
        + walks(len(epci), 0.004, 0.005)
    )
    # Large places have most of the flats, and villages hardly any.
    flat_share = 0.6 / (1 + np.exp(-1.3 * (size - 2.5)))
    places = communes[["commune_code", "epci_code", "department_code", "population"]].assign(
        latitude=46 + by_place(0.2, 0.06), longitude=2.5 + by_place(0.3, 0.08)
    )
    both = pd.concat(
        [
            places.assign(property_type=name, yearly_sales=0.014 * places.population * share)
            for name, share in (("house", 1 - flat_share), ("apartment", flat_share))
        ],
        ignore_index=True,
    )
    flats = log_trend + 0.05 + walks(1, 0.005, 0.005)
    truth = pd.DataFrame(np.vstack([log_trend, flats]), columns=months)
    return Market(_sales(random, both, truth + _season(months)), both, truth)


def _season(months: pd.PeriodIndex) -> Floats:
    return np.asarray(_SEASON_AMPLITUDE * np.cos(2 * np.pi * (months.month.to_numpy() - 8) / 12))


def _sales(random: Generator, places: pd.DataFrame, log_level: pd.DataFrame) -> pd.DataFrame:
    # A building sells one house, or a mean of 1.5 flats within a month.
    homes_a_building = np.where(places.property_type == "house", 1, 1.5)
    rates = places.yearly_sales.to_numpy() / homes_a_building / 12
    counts = random.poisson(rates[:, None], log_level.shape)
    cells = np.repeat(np.arange(counts.size), counts.ravel())
    building = np.repeat(
        np.arange(len(cells)), random.geometric(1 / homes_a_building[cells // counts.shape[1]])
    )
    place, month = np.divmod(cells[building], counts.shape[1])
    homes, count = places.iloc[place], len(place)

    is_house = homes.property_type.to_numpy() == "house"
    usual_surface = np.where(is_house, 100, 55)
    surface = (usual_surface * random.lognormal(0, 0.33, count)).round().clip(12, None)
    land = np.where(is_house, (700 * random.lognormal(0, 0.8, count)).round(), np.nan)
    # Student's t with four degrees of freedom has a variance of 2.
    noise = np.where(is_house, 0.25, 0.14) * random.standard_t(4, count) / np.sqrt(2)
    log_price = (
        log_level.to_numpy()[place, month]
        + np.log(surface)
        - 0.2 * np.log(surface / usual_surface)
        + np.nan_to_num(0.1 * np.log(land / 700))
        + np.where(is_house, 0, random.normal(0, 0.16, len(cells))[building])
        + noise
    )
    slip = random.choice([-1, 1], count) * random.uniform(np.log(2), np.log(5), count)
    log_price += slip * (random.random(count) < FALSE_SHARE)

    codes = homes.commune_code.to_numpy()
    days = log_level.columns.to_timestamp().to_numpy()[month].astype("datetime64[D]")
    parcels = [
        f"{code}000A{chr(65 + number // 10_000)}{number % 10_000:04}"
        for code, number in zip(codes, building, strict=True)
    ]
    return pd.DataFrame(
        {
            "id": [f"{code}-{number}" for number, code in enumerate(codes)],
            "date": (days + random.integers(0, 28, count)).astype(str),
            "price": np.exp(log_price).round(-1),
            "property_type": homes.property_type.to_numpy(),
            "surface_m2": surface,
            "rooms": (surface / 23 + random.normal(0, 0.6, count))
            .round()
            .clip(1, None)
            .astype(int),
            "land_m2": land,
            "commune_code": codes,
            "parcel_id": parcels,
        }
        | {
            name: (homes[name].to_numpy() + random.normal(0, 0.005, len(cells))[building]).round(6)
            for name in ("latitude", "longitude")
        }
    )
