"""Score 80% intervals, and make the two rivals of the market method's."""

import lightgbm
import numpy as np
import pandas as pd

from benchmarks.pages import marked

_TAILS = (0.1, 0.9)
# The score's price for a miss, which is 2 / 20%.
_PENALTY = 10
_LARGE_SET = 1000
_LEAST_IN_A_COMMUNE = 10


def winkler(prices: pd.Series, low: pd.Series, high: pd.Series) -> pd.Series:
    """In logs: the width, plus ten times the miss, which counts for 1 at most."""
    price, low, high = (np.log(values.astype(float)) for values in (prices, low, high))
    return high - low + _PENALTY * np.maximum(low - price, price - high).clip(0, 1)


def boosted_ends(features: pd.DataFrame, sales: pd.DataFrame, ids: pd.Index) -> np.ndarray:
    """LightGBM's deciles of the €/m², conformalised on a fifth of the known sales."""
    known, log_prices = features[features.day < 0], np.log(sales.price_per_m2)
    held = known.sample(frac=0.2, random_state=0)
    fitted = known.drop(held.index)
    parameters = {"objective": "quantile", "num_leaves": 31, "learning_rate": 0.05, "verbose": -1}
    low, high = (
        lightgbm.train(
            parameters | {"alpha": tail, "num_threads": 1, "deterministic": True},
            lightgbm.Dataset(fitted, log_prices[fitted.index]),
            num_boost_round=300,
        )
        for tail in _TAILS
    )
    truth = log_prices[held.index]
    margin = np.maximum(low.predict(held) - truth, truth - high.predict(held)).quantile(0.8)
    due = features.loc[ids]
    ends = np.column_stack([low.predict(due) - margin, high.predict(due) + margin])
    return np.asarray(np.exp(ends))


def commune_ends(sales: pd.DataFrame, cutoff: pd.Timestamp, ids: pd.Index) -> np.ndarray:
    """The deciles of the €/m² of the type over a year: in the commune, else in all the sales."""
    year = sales[sales.sale_date.between(cutoff - pd.DateOffset(years=1), cutoff, "left")]
    place = ["property_type", "commune_code"]
    busy = year[year.groupby(place).price.transform("size") >= _LEAST_IN_A_COMMUNE]

    def deciles(known: pd.DataFrame, keys: list[str]) -> np.ndarray:
        ends = known.groupby(keys).price_per_m2.quantile(_TAILS).unstack()
        found = sales.loc[ids, keys].join(ends.reindex(columns=_TAILS), on=keys)
        return np.asarray(found[list(_TAILS)], float)

    own = deciles(busy, place)
    return np.where(np.isnan(own), deciles(year, place[:1]), own)


def score_table(sets: dict[str, pd.DataFrame]) -> pd.DataFrame:
    def row(name: str, rows: pd.DataFrame, aim: float) -> dict[str, str]:
        scores = pd.DataFrame(
            {
                method: winkler(rows.price, rows[f"{method}_low"], rows[f"{method}_high"])
                for method in ("commune", "lightgbm", "price")
            }
        ).dropna()
        means = scores.mean()
        gain = 1 - means.price / means.lightgbm
        error = (scores.price - scores.lightgbm).sem() / means.lightgbm
        return {
            "Sales": name,
            "Commune's deciles": f"{means.commune:.3f}",
            "LightGBM": f"{means.lightgbm:.3f}",
            "Market": f"{means.price:.3f}",
            "Gain": marked(f"{gain:.1%}", gain >= aim) + f" ± {error:.1%}",
            "High over low": f"{(rows.price_high / rows.price_low).median():.2f}",
        }

    each = [row(n, rows, 0.05 if len(rows) >= _LARGE_SET else 0) for n, rows in sets.items()]
    return pd.DataFrame([*each, row("Pooled", pd.concat(sets, names=["set", "id"]), 0.08)])


def coverage_table(sets: dict[str, pd.DataFrame]) -> pd.DataFrame:
    """Each set is cut in thirds of its own."""
    rows = pd.concat(sets, names=["set", "id"]).reset_index()

    def thirds(column: str) -> pd.Series:
        ranks = rows.groupby("set")[column].rank(pct=True)
        return pd.cut(ranks.astype(float), 3, labels=["Lowest third", "Middle third", "Top third"])

    is_held = rows.price.between(rows.price_low, rows.price_high).astype(float)
    groups = {
        "Place": rows.place,
        "Estimate": thirds("price_estimate"),
        "Size": thirds("surface_m2"),
    }
    lines = [
        ("All", "", len(rows), marked(f"{is_held.mean():.1%}", 0.78 <= is_held.mean() <= 0.82))
    ]
    lines += [
        (by, str(name), len(held), marked(f"{held.mean():.1%}", 0.75 <= held.mean() <= 0.85))
        for by, group in groups.items()
        for name, held in is_held.groupby(group, observed=True)
    ]
    table = pd.DataFrame(lines, columns=["By", "Homes", "Count", "Coverage"])
    return table.assign(Count=table.Count.map("{:,}".format))
