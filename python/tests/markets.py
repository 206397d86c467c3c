"""Small invented markets, in our own layout."""

import numpy as np
import pandas as pd


def flats(commune_code, first_month, last_month, monthly=10, level=lambda month: 1.0):
    """Identical flats, whose price is 4,000 € a m² times the level of their month."""
    return pd.DataFrame(
        {
            "date": month.strftime("%Y-%m-15"),
            "price": 200_000 * level(month),
            "property_type": "apartment",
            "surface_m2": 50,
            "rooms": 2,
            "commune_code": commune_code,
        }
        for month in pd.period_range(first_month, last_month, freq="M")
        for _ in range(monthly)
    )


def with_variety(sales, seed):
    """The same sales with noise, and characteristics that move the price."""
    random = np.random.default_rng(seed)
    floor, bathrooms = random.integers(0, 4, len(sales)), random.integers(0, 3, len(sales))
    log_quality = 0.03 * floor + 0.05 * bathrooms + random.normal(0, 0.08, len(sales))
    price = (sales.price * np.exp(log_quality)).round()
    return sales.assign(floor=floor, bathrooms=bathrooms, price=price)


def growing(yearly_rate):
    return lambda month: (1 + yearly_rate) ** (month.year - 2015 + month.month / 12)
