"""The repeat-sales index of Bailey, Muth and Nourse."""

import numpy as np
import pyarrow as pa
from scipy.sparse import csr_array
from scipy.sparse.csgraph import connected_components

from arpent.runtime.arrays import Floats, Integers

SCHEMA = pa.schema(
    {
        "series_key": pa.int32(),
        "held_out_fold": pa.int32(),
        "period": pa.date32(),
        "log_level": pa.float64(),
    }
)


def solve(
    first: Integers, second: Integers, pair_counts: Floats, log_changes: Floats
) -> tuple[Integers, Floats]:
    """The periods, and the log level of each that best explains the pairs' log changes.

    A row sums `pair_counts` pairs from period `first` to `second`. Periods that no chain of pairs
    ties to the largest group cannot be compared with it, and are left out.
    """
    periods, ends = np.unique(np.concatenate([first, second]), return_inverse=True)
    counts = np.zeros((len(periods), len(periods)))
    np.add.at(counts, tuple(np.split(ends, 2)), pair_counts)
    counts += counts.T
    moments = np.bincount(ends, np.concatenate([-log_changes, log_changes]))

    _, groups = connected_components(csr_array(counts))
    kept = np.flatnonzero(groups == np.bincount(groups, counts.sum(axis=0)).argmax())
    # X'X is the Laplacian of the graph of pairs. The first period is the base.
    gram = np.diag(counts.sum(axis=0)) - counts
    levels = np.linalg.solve(gram[np.ix_(kept[1:], kept[1:])], moments[kept[1:]])
    return periods[kept], np.append(0.0, levels)


def fit_series(pairs: pa.Table) -> pa.Table:
    """Each series' index on all its pairs (a null `held_out_fold`), then without each fold."""
    names = ("series_key", "fold", "first_period", "second_period", "pair_count", "log_change")
    pairs = pairs.sort_by([(name, "ascending") for name in names[:4]])
    series_keys, folds, *columns = (pairs[name].to_numpy() for name in names)
    rows = []
    for key, start, count in zip(
        *np.unique(series_keys, return_index=True, return_counts=True), strict=True
    ):
        own = np.arange(start, start + count)
        samples = {None: own} | {fold: own[folds[own] != fold] for fold in np.unique(folds[own])}
        for fold, sample in samples.items():
            if len(sample):
                periods, levels = solve(*(column[sample] for column in columns))
                rows += [
                    (key, fold, *level) for level in zip(periods.tolist(), levels, strict=True)
                ]
    return pa.Table.from_pylist([dict(zip(SCHEMA.names, row, strict=True)) for row in rows], SCHEMA)
