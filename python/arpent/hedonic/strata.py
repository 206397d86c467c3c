"""Fit every stratum and vintage, from Arrow to Arrow."""

import math
from collections import defaultdict
from collections.abc import Container, Iterable, Iterator
from typing import Any

import numpy as np
import pyarrow as pa
from threadpoolctl import threadpool_limits

from arpent.hedonic.design import Variable, encode
from arpent.hedonic.estimation import HedonicModel, estimate

# Every other column of the input is a candidate characteristic.
_IDENTIFIERS = ("fit_key", "stratum_key", "period", "sale_id", "property_type", "log_price")
_TIME_INDICATORS = ("sale_year", "sale_month", "sale_quarter")

_COEFFICIENT = {
    "variable": pa.string(),
    "characteristic": pa.string(),
    "class_name": pa.string(),
    "entry_order": pa.int32(),
    "estimate": pa.float64(),
    "standard_error": pa.float64(),
    "p_value": pa.float64(),
}
_OUTLIER = {"sale_id": pa.string(), "standardized_residual": pa.float64(), "leverage": pa.float64()}
SCHEMA = pa.schema(
    {
        "fit_key": pa.int32(),
        "sales_count": pa.int64(),
        "r_squared": pa.float64(),
        "press": pa.float64(),
        "sigma": pa.float64(),
        "coefficients": pa.list_(pa.struct(_COEFFICIENT)),
        "outliers": pa.list_(pa.struct(_OUTLIER)),
    }
)


def fit_strata(
    sales: Iterable[pa.RecordBatch],
    reference_classes: pa.Table,
    entry_p_value: float,
    residual_limit: float,
) -> pa.Table:
    """One row for each `fit_key` of the sales, which must come sorted by it."""
    references = defaultdict(set)
    for row in reference_classes.to_pylist():
        references[row["property_type"]].add(Variable(row["characteristic"], row["class_name"]))
    fits = []
    # On matrices this small, the thread pools of NumPy and SciPy only slow each other down.
    with threadpool_limits(1):
        for group in _split_by_fit(sales):
            own_references = references[group["property_type"][0].as_py()]
            fits.append(_fit_one(group, own_references, entry_p_value, residual_limit))
    return pa.Table.from_pylist(fits, SCHEMA)


def _split_by_fit(batches: Iterable[pa.RecordBatch]) -> Iterator[pa.Table]:
    """Regroup a stream, so that one stratum at a time is in memory."""
    pending: list[pa.RecordBatch] = []
    for batch in batches:
        _, starts, counts = np.unique(batch["fit_key"], return_index=True, return_counts=True)
        for start, count in zip(starts, counts, strict=True):
            if pending and pending[0]["fit_key"][0] != batch["fit_key"][start]:
                yield pa.Table.from_batches(pending)
                pending = []
            pending.append(batch.slice(start, count))
    if pending:
        yield pa.Table.from_batches(pending)


def _fit_one(
    sales: pa.Table, references: Container[Variable], entry_p_value: float, residual_limit: float
) -> dict[str, Any]:
    sales = sales.sort_by("sale_id")
    characteristics = [c for c in sales.column_names if c not in _IDENTIFIERS + _TIME_INDICATORS]
    forced = encode(sales, [c for c in _TIME_INDICATORS if c in sales.column_names], references)
    columns = forced | encode(sales, characteristics, references)
    model = estimate(
        np.column_stack(list(columns.values())),
        sales["log_price"].to_numpy(),
        [variable.name for variable in columns],
        len(forced),
        entry_p_value,
        residual_limit,
    )
    return {
        "fit_key": sales["fit_key"][0].as_py(),
        "sales_count": len(sales),
        "r_squared": _finite(model.final_fit.r_squared),
        "press": _finite(model.final_fit.press),
        "sigma": _finite(model.final_fit.sigma),
        "coefficients": _coefficients(model, list(columns), len(forced)),
        "outliers": [
            {
                "sale_id": sales["sale_id"][row].as_py(),
                "standardized_residual": model.first_fit.standardized_residuals[row],
                "leverage": model.first_fit.leverage[row],
            }
            for row in np.flatnonzero(model.is_outlier)
        ],
    }


def _coefficients(
    model: HedonicModel, variables: list[Variable], forced_count: int
) -> list[dict[str, Any]]:
    chosen = [variables[column] for column in model.selected if column >= forced_count]
    terms = [Variable("constant"), *(variables[column] for column in model.refitted)]
    return [
        {
            "variable": variable.name,
            **variable._asdict(),
            "entry_order": chosen.index(variable) + 1 if variable in chosen else 0,
            "estimate": model.final_fit.estimates[position],
            "standard_error": _finite(model.final_fit.standard_errors[position]),
            "p_value": _finite(model.final_fit.p_values[position]),
        }
        for position, variable in enumerate(terms)
    ]


def _finite(value: float) -> float | None:
    """DuckDB would keep a NaN, and sort it above every number."""
    return value if math.isfinite(value) else None
