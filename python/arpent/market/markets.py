"""Fit and value one market, from Arrow to Arrow. Each function depends on its arguments alone."""

from dataclasses import dataclass
from datetime import date
from typing import Any

import numpy as np
import pyarrow as pa
from numpy.typing import NDArray

from arpent.market import regression
from arpent.market.homes import Homes, to_homes
from arpent.market.regression import Fit
from arpent.market.terms import Terms
from arpent.market.trend import Trend
from arpent.market.valuation import ADJUSTMENTS, Estimates, Valuer
from arpent.runtime.arrays import Flags, Floats, Integers

_MAIN_COMPARABLES = 8
_FLOATS = pa.list_(pa.float64())
_FIT_ARRAYS = (
    "coefficients",
    "fills",
    "unstated_effects",
    "commune_effects",
    "district_effects",
    "base_tails",
)
_FIT_PAIRS = ("term_tails", "unstated_tails")
_DEVIATIONS = dict.fromkeys(("low_deviation", "high_deviation"), pa.float64())
_BACKTEST = {
    "subject_id": pa.string(),
    "is_placed": pa.bool_(),
    "log_estimate": pa.float64(),
    **_DEVIATIONS,
}
FITS = pa.schema(
    {
        "market": pa.string(),
        "cutoff": pa.date32(),
        "sales_count": pa.int64(),
        "terms": pa.list_(pa.string()),
        **dict.fromkeys(_FIT_ARRAYS, _FLOATS),
        **dict.fromkeys(_FIT_PAIRS, pa.list_(_FLOATS)),
        "first_month": pa.int64(),
        "levels": _FLOATS,
        "uses_index": pa.bool_(),
        "scale": pa.float64(),
        "backtest": pa.list_(pa.struct(_BACKTEST | {"is_blinded": pa.bool_()})),
    }
)
ESTIMATES = pa.schema(
    {
        "subject_id": pa.string(),
        "uses_index": pa.bool_(),
        "is_on_map": pa.bool_(),
        "is_placed": pa.bool_(),
        "base": pa.float64(),
        "adjustments": pa.struct(dict.fromkeys(ADJUSTMENTS, pa.float64())),
        "log_estimate": pa.float64(),
        **_DEVIATIONS,
        # Their mean, which is what the queries in a warehouse of version 0.3 read.
        "deviation": pa.float64(),
        "sample_size": pa.int32(),
        "effective_sample_size": pa.float64(),
        "main_comparable": pa.int64(),
        "main_comparables": pa.list_(pa.int64()),
        "comparables": pa.list_(pa.int64()),
        **dict.fromkeys(("weights", "time_adjustments", "total_adjustments"), _FLOATS),
    }
)


@dataclass(frozen=True)
class Market:
    name: str
    sales: pa.Table
    index: pa.Table
    terms: pa.Table


def fit_market(market: Market, cutoffs: pa.Table, backtest: pa.Table) -> pa.Table:
    """One row a cut-off: its fit and, while the sales are at hand, its backtest."""
    study = _Study(market, backtest)
    rows = []
    for cutoff in sorted(cutoffs["cutoff"].to_pylist()):
        fit = study.fit(cutoff)
        row = {
            "market": market.name,
            "cutoff": cutoff,
            "sales_count": len(study.known_at(cutoff)),
            "terms": study.terms.names,
            "fills": _with_nulls(fit.fills),
            **{name: getattr(fit, name).tolist() for name in _FIT_PAIRS},
            "backtest": study.backtest(cutoff, fit, backtest["is_to_blind"].to_numpy()),
        }
        rows.append(vars(fit) | vars(fit.trend) | row)
    return pa.Table.from_pylist(rows, FITS)


def value_market(
    market: Market, subjects: pa.Table, fits: pa.Table, *, list_comparables: bool
) -> pa.Table:
    """A cut-off that `fits` lacks, which is that of a subject dated in the past, is fitted here.

    So is one whose fit is of an earlier version, and has no tails or other terms.
    """
    study = _Study(market, subjects)
    stored = {
        row["cutoff"]: _restore(row)
        for row in fits.to_pylist()
        if "base_tails" in row and row["terms"] == study.terms.names
    }
    return pa.concat_tables(
        study.value(
            cutoff, stored.get(cutoff) or study.fit(cutoff), list_comparables=list_comparables
        )
        for cutoff in subjects["cutoff"].unique().to_pylist()
    )


class _Study:
    """A market's sales and subjects as arrays, seen from one cut-off at a time."""

    def __init__(self, market: Market, subjects: pa.Table) -> None:
        self.terms = Terms.from_table(market.terms, department_code=market.name.split("/")[0])
        sales = market.sales.sort_by(
            [(key, "ascending") for key in ("date", "tie_break", "last_tie_break")]
        )
        self._sales, self._subjects = to_homes(sales, subjects, self.terms.variables)
        self._sale_numbers = sales["sale_number"].to_numpy()
        self._subject_ids = subjects["subject_id"].combine_chunks()
        self._cutoffs = subjects["cutoff"].to_numpy()
        self._index = market.index

    def known_at(self, cutoff: date) -> Homes:
        return self._sales.before((cutoff - date(1970, 1, 1)).days)

    def fit(self, cutoff: date) -> Fit:
        is_known = self._index["known_from"].to_numpy() <= np.datetime64(cutoff)
        months = self._index["period"].to_numpy().astype("datetime64[M]").astype(np.int64)
        log_index = self._index["log_index"].to_numpy()
        return regression.fit(
            self.known_at(cutoff), self.terms, months[is_known], log_index[is_known]
        )

    def value(self, cutoff: date, fit: Fit, *, list_comparables: bool) -> pa.Table:
        due = np.flatnonzero(self._cutoffs == np.datetime64(cutoff))
        return self._value(cutoff, fit, due, self._subjects[due], list_comparables)

    def backtest(self, cutoff: date, fit: Fit, is_to_blind: Flags) -> list[dict[str, Any]]:
        """Some homes are valued again without their place, to calibrate for subjects with none."""
        whole = self.value(cutoff, fit, list_comparables=False)
        due = np.flatnonzero((self._cutoffs == np.datetime64(cutoff)) & is_to_blind)
        blinded = self._value(cutoff, fit, due, self._subjects[due].unplaced(), False)
        return [
            row | {"is_blinded": estimates is blinded}
            for estimates in (whole, blinded)
            for row in estimates.select(list(_BACKTEST)).to_pylist()
        ]

    def _value(
        self, cutoff: date, fit: Fit, due: Integers, subjects: Homes, list_comparables: bool
    ) -> pa.Table:
        batches = []
        for estimates in Valuer(self.known_at(cutoff), self.terms, fit).value(subjects):
            columns = _columns(
                estimates, self._sale_numbers[estimates.comparables], list_comparables
            )
            columns["subject_id"] = self._subject_ids.take(due[estimates.subjects])
            columns["uses_index"] = np.full(len(estimates.base), fit.uses_index)
            batches.append(pa.RecordBatch.from_pydict(columns, ESTIMATES))
        return pa.Table.from_batches(batches, ESTIMATES).combine_chunks()


def _restore(row: dict[str, Any]) -> Fit:
    return Fit(
        **{name: np.array(row[name], dtype=float) for name in (*_FIT_ARRAYS, *_FIT_PAIRS)},
        trend=Trend(row["first_month"], np.array(row["levels"])),
        uses_index=row["uses_index"],
        scale=row["scale"],
    )


def _columns(
    estimates: Estimates, sale_numbers: Integers, list_comparables: bool
) -> dict[str, Any]:
    count, size = estimates.weights.shape
    listed = size if list_comparables else 0
    lists = {
        "comparables": sale_numbers,
        "weights": estimates.weights,
        "time_adjustments": estimates.time_adjustments,
        "total_adjustments": estimates.total_adjustments,
    }
    heaviest = np.argsort(-estimates.weights, axis=1, kind="stable")[:, :_MAIN_COMPARABLES]
    main = np.take_along_axis(sale_numbers, heaviest, axis=1)
    return {
        "is_on_map": np.full(count, estimates.is_on_map),
        "is_placed": estimates.is_placed,
        "base": estimates.base,
        "adjustments": pa.StructArray.from_arrays(list(estimates.adjustments.T), ADJUSTMENTS),
        "log_estimate": estimates.base + estimates.adjustments.sum(axis=1),
        **dict(zip(_DEVIATIONS, estimates.deviations.T, strict=True)),
        "deviation": estimates.deviations.mean(axis=1),
        "sample_size": np.full(count, size, dtype=np.int32),
        "effective_sample_size": 1 / (estimates.weights**2).sum(axis=1),
        "main_comparable": main[:, 0],
        "main_comparables": _as_lists(main),
    } | {name: _as_lists(values[:, :listed]) for name, values in lists.items()}


def _as_lists(rows: NDArray[np.number]) -> pa.ListArray:
    offsets = pa.array(np.arange(len(rows) + 1) * rows.shape[1], pa.int32())
    return pa.ListArray.from_arrays(offsets, rows.ravel())


def _with_nulls(values: Floats) -> list[float | None]:
    return [None if np.isnan(value) else value for value in values]
