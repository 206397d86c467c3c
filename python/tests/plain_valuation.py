"""The comparables method for one subject, in plain Python with the method's own figures."""

import math
from fractions import Fraction
from statistics import mean

import numpy as np
import pandas as pd

STRATEGIES = [
    ("strict_postal", "postal_code", 10, 1, 90, 8),
    ("moderate_postal", "postal_code", 20, 2, 180, 5),
    ("wide_department", "department_code", 30, 3, 365, 1),
]
CONDITIONS = {"new": 10, "renovated": 5, "good": 0, "to_refresh": -5, "to_renovate": -15}
EQUIPMENT = {
    "has_pool": 7,
    "has_garden": 5,
    "has_parking": 3,
    "has_terrace": 3,
    "has_elevator": 4,
    "has_view": 3,
    "has_balcony": 2,
    "has_fireplace": 2,
    "has_double_glazing": 2,
    "has_cellar": 2,
    "has_attic": 2,
}
CONFIDENCE = {20: 90, 15: 85, 10: 80, 8: 75, 5: 70, 3: 65, 1: 60}


def search(subject, pool, equipment):
    surface = int(subject.surface_m2)
    for strategy, place, tolerance, rooms, days, needed in STRATEGIES:
        found = pool[
            (pool[place] == subject[place])
            & (pool.property_type == subject.property_type)
            & (pool.surface_m2 >= math.floor(Fraction(surface * (100 - tolerance), 100)))
            & (pool.surface_m2 <= math.ceil(Fraction(surface * (100 + tolerance), 100)))
            & ((pool.rooms - subject.rooms).abs() <= rooms)
            & (pool.date > pool.date.max() - pd.Timedelta(days=days))
        ]
        alike = found[found[equipment].all(axis=1) & (found.condition == subject.condition)]
        if subject.property_type == "apartment":
            alike = alike[(alike.floor - subject.floor).abs() <= 1]
        for comparables, is_relaxed in ((alike, False), (found, True)):
            if len(comparables) >= needed:
                return strategy, is_relaxed, comparables
    raise AssertionError("the fallback is not covered here")


def value(subject, pool):
    is_flat = subject.property_type == "apartment"
    equipment = [e for e in EQUIPMENT if subject[e] and (is_flat or e != "has_elevator")]
    strategy, is_relaxed, comparables = search(subject, pool, equipment)
    size = len(comparables)
    prices = sorted(comparables.price / comparables.surface_m2)[size // 10 : size - size // 10]
    low, median, high = np.quantile(prices, [0.25, 0.5, 0.75])

    lines = [
        0 if is_flat else 5,
        CONDITIONS[subject.condition],
        (min(2 * int(subject.floor), 10) or -3) if is_flat else 0,
        2 * max(-5, min(5, int(subject.rooms - comparables.rooms.mean()))),
        max(-5, min(5, int((subject.surface_m2 - comparables.surface_m2.mean()) / 10))),
    ]
    bonus = min(25, sum(EQUIPMENT[piece] for piece in equipment))
    exact = math.prod(Fraction(100 + rate, 100) for rate in [*lines, bonus])
    factor = math.floor(100 * exact + Fraction(1, 2)) / 100

    dispersion = (high - low) / median
    score = next(base for least, base in CONFIDENCE.items() if size >= least)
    score += 5 * (int(dispersion < 0.15) + int(dispersion < 0.25))
    score -= 5 * (int(dispersion > 0.4) + int(dispersion > 0.5))
    score -= min(10, len(equipment) + sum(rate != 0 for rate in lines))
    return {
        "strategy": strategy,
        "filters_relaxed": is_relaxed,
        "sample_size": size,
        "adjustment_factor": factor,
        "price_low": math.floor(low * subject.surface_m2 * factor + 0.500001),
        "price_median": math.floor(median * subject.surface_m2 * factor + 0.500001),
        "price_high": math.floor(high * subject.surface_m2 * factor + 0.500001),
        "price_per_m2_average": math.floor(mean(prices) * factor + 0.500001),
        "confidence": min(90, max(60, score)) / 100,
    }
