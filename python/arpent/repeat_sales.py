"""The repeat-sales index of Bailey, Muth and Nourse."""

import numpy as np
import pandas as pd
import pyarrow as pa
from scipy.sparse.csgraph import connected_components

SCHEMA = pa.schema(
    {
        "series_key": pa.int32(),
        "held_out_fold": pa.int32(),
        "period": pa.date32(),
        "log_level": pa.float64(),
    }
)


def solve(pairs: pd.DataFrame) -> pd.Series:
    """The log level by period that best explains the pairs' log changes, by least squares.

    A row sums `pair_count` pairs: `first_period`, `second_period` and `log_change`. Periods that no
    chain of pairs ties to the largest group cannot be compared with it, and are left out.
    """
    ends, periods = pd.factorize(pd.concat([pairs.first_period, pairs.second_period]), sort=True)
    first, second = np.split(ends, 2)
    counts = np.zeros((len(periods), len(periods)))
    np.add.at(counts, (first, second), pairs.pair_count)
    counts += counts.T
    moments = np.bincount(ends, np.concatenate([-pairs.log_change, pairs.log_change]))

    _, groups = connected_components(counts)
    kept = np.flatnonzero(groups == np.bincount(groups, counts.sum(axis=0)).argmax())
    # X'X is the Laplacian of the graph of pairs. The first period is the base.
    gram = np.diag(counts.sum(axis=0)) - counts
    levels = np.linalg.solve(gram[np.ix_(kept[1:], kept[1:])], moments[kept[1:]])
    return pd.Series([0.0, *levels], index=periods[kept])


def fit_series(pairs: pa.Table) -> pa.Table:
    """Each series' index on all its pairs (a null `held_out_fold`), then without each fold."""
    rows = []
    for series_key, own in pairs.to_pandas().groupby("series_key"):
        samples = {None: own} | {fold: own[own.fold != fold] for fold in own.fold.unique()}
        for fold, sample in samples.items():
            if len(sample):
                keys = {"series_key": series_key, "held_out_fold": fold}
                levels = solve(sample).items()
                rows += [{**keys, "period": period, "log_level": level} for period, level in levels]
    return pa.Table.from_pylist(rows, SCHEMA)
