"""Fit every stratum and vintage, from Arrow to Arrow."""

import math
from collections.abc import Iterable, Iterator, Mapping
from functools import partial
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from arpent.index.hedonic.design import Design, Variable
from arpent.index.hedonic.estimation import HedonicModel, estimate
from arpent.runtime.arrays import Integers
from arpent.runtime.executor import Executor

# Every other column of the input is a candidate characteristic.
_IDENTIFIERS = (
    *("fit_key", "stratum_key", "period", "sale_id", "property_type", "log_price"),
    "is_fixed_model",
)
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
    executor: Executor,
    sales: Iterable[pa.RecordBatch],
    reference_classes: pa.Table,
    settings: Mapping[str, Any],
    only_characteristic: str | None = None,
) -> pa.Table:
    """One row for each `fit_key` of the sales, which must come sorted by it.

    A fit whose sales are marked `is_fixed_model` takes all its variables, with no selection.
    With `only_characteristic`, the other coefficients and the outliers are not listed.
    """
    fit = partial(
        fit_shard,
        reference_classes=reference_classes,
        entry_p_value=float(settings["entry_p_value"]),
        residual_limit=float(settings["residual_limit"]),
        only_characteristic=only_characteristic,
    )
    shards = ((shard,) for shard in _whole_fits(sales))
    return pa.concat_tables(
        [SCHEMA.empty_table(), *executor.map("batches of strata fitted", fit, shards)]
    )


def fit_shard(
    shard: pa.Table,
    reference_classes: pa.Table,
    entry_p_value: float,
    residual_limit: float,
    only_characteristic: str | None = None,
) -> pa.Table:
    forced = [name for name in _TIME_INDICATORS if name in shard.column_names]
    candidates = [name for name in shard.column_names if name not in (*_IDENTIFIERS, *forced)]
    fits = []
    for sales, references in _by_property_type(shard, reference_classes):
        design = Design(sales, forced + candidates, references)
        log_prices = sales["log_price"].to_numpy()
        for key, rows in _rows_by_fit(sales):
            variables, columns = design.columns(rows)
            forced_count = sum(variable.characteristic in forced for variable in variables)
            if "is_fixed_model" in shard.column_names and sales["is_fixed_model"][rows[0]].as_py():
                forced_count = len(variables)
            names = [variable.name for variable in variables]
            model = estimate(
                columns, log_prices[rows], names, forced_count, entry_p_value, residual_limit
            )
            coefficients = _coefficients(model, variables, forced_count, only_characteristic)
            outliers = [] if only_characteristic else _outliers(model, sales["sale_id"].take(rows))
            fits.append(
                {"fit_key": key, "sales_count": len(rows)}
                | _goodness_of_fit(model)
                | {"coefficients": coefficients, "outliers": outliers}
            )
    return pa.Table.from_pylist(fits, SCHEMA).sort_by("fit_key")


def _by_property_type(
    shard: pa.Table, reference_classes: pa.Table
) -> Iterator[tuple[pa.Table, set[Variable]]]:
    """Each type's sales, with the classes of its reference dwelling."""
    for property_type in shard["property_type"].unique():
        is_own = pc.field("property_type") == property_type
        references = {
            Variable(row["characteristic"], row["class_name"])
            for row in reference_classes.filter(is_own).to_pylist()
        }
        yield shard.filter(pc.equal(shard["property_type"], property_type)), references


def _rows_by_fit(sales: pa.Table) -> Iterator[tuple[int, Integers]]:
    """By id within each fit, so that the order of rows cannot even move the rounding."""
    order = pc.sort_indices(sales, [("fit_key", "ascending"), ("sale_id", "ascending")]).to_numpy()
    keys, starts, counts = np.unique(sales["fit_key"], return_index=True, return_counts=True)
    for key, start, count in zip(keys, starts, counts, strict=True):
        yield key, order[start : start + count]


def _goodness_of_fit(model: HedonicModel) -> dict[str, Any]:
    return {
        "r_squared": _finite(model.final_fit.r_squared),
        "press": _finite(model.final_fit.press),
        "sigma": _finite(model.final_fit.sigma),
    }


def _whole_fits(batches: Iterable[pa.RecordBatch]) -> Iterator[pa.Table]:
    """The same stream, cut only between fits."""
    pending: list[pa.RecordBatch] = []
    for batch in batches:
        keys = batch["fit_key"].to_numpy()
        if last_start := int(np.searchsorted(keys, keys[-1])):
            yield pa.Table.from_batches([*pending, batch.slice(0, last_start)])
            pending = []
        # A slice would carry its whole batch to the worker.
        pending.append(batch.take(np.arange(last_start, len(keys))))
    if pending:
        yield pa.Table.from_batches(pending)


def _outliers(model: HedonicModel, sale_ids: pa.ChunkedArray) -> list[dict[str, Any]]:
    rows = np.flatnonzero(model.is_outlier)
    return [
        {
            "sale_id": sale_id,
            "standardized_residual": model.first_fit.standardized_residuals[row],
            "leverage": model.first_fit.leverage[row],
        }
        for row, sale_id in zip(rows, sale_ids.take(rows).to_pylist(), strict=True)
    ]


def _coefficients(
    model: HedonicModel,
    variables: list[Variable],
    forced_count: int,
    only_characteristic: str | None,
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
        if only_characteristic in (None, variable.characteristic)
    ]


def _finite(value: float) -> float | None:
    """DuckDB would keep a NaN, and sort it above every number."""
    return value if math.isfinite(value) else None
