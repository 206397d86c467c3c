"""A stratum's fit, beside a forward selection that refits each candidate with statsmodels."""

import time
from pathlib import Path

import duckdb
import numpy as np
import statsmodels.api as sm
from threadpoolctl import threadpool_limits

from arpent.index.hedonic.design import Design
from arpent.index.hedonic.estimation import estimate
from arpent.runtime.arrays import Floats

_STRATA = 5
_FORCED = ("sale_year", "sale_month")
_ENTRY_P_VALUE = 0.05


def select_by_refitting(columns: Floats, response: Floats, forced_count: int) -> list[int]:
    def refit(chosen: list[int]) -> sm.regression.linear_model.RegressionResults:
        return sm.OLS(response, np.column_stack([np.ones(len(response)), columns[:, chosen]])).fit()

    selected = list(range(forced_count))
    while True:
        current = refit(selected)
        fits = {n: refit([*selected, n]) for n in range(columns.shape[1]) if n not in selected}
        best = min(fits, key=lambda column: fits[column].ssr)
        if not fits[best].compare_f_test(current)[1] < _ENTRY_P_VALUE:
            return selected
        selected.append(best)


def speed_up(warehouse: Path) -> float:
    """On the first few fits of a build. Ours also drops the outliers and fits again."""
    ours = theirs = 0.0
    with duckdb.connect(warehouse, read_only=True) as connection, threadpool_limits(1):
        reference_sales = connection.table("main_intermediate.int_index__reference_sales")
        selections = reference_sales.filter("not is_fixed_model").select("fit_key").distinct()
        for (fit_key,) in selections.order("fit_key").limit(_STRATA).fetchall():
            sales = reference_sales.filter(f"fit_key = {fit_key}").to_arrow_table()
            candidates = sales.drop_columns(
                ["fit_key", "property_type", "sale_id", "log_price", "is_fixed_model", *_FORCED]
            )
            variables, columns = Design(sales, [*_FORCED, *candidates.column_names], ()).columns(
                slice(None)
            )
            forced_count = sum(variable.characteristic in _FORCED for variable in variables)
            names, response = (
                [variable.name for variable in variables],
                sales["log_price"].to_numpy(),
            )
            # A class that every sale has is the constant over again, and is no candidate.
            varying = columns[:, np.ptp(columns, axis=0) > 0]

            started = time.perf_counter()
            estimate(columns, response, names, forced_count, _ENTRY_P_VALUE, residual_limit=2)
            halfway = time.perf_counter()
            select_by_refitting(varying, response, forced_count)
            ours, theirs = ours + halfway - started, theirs + time.perf_counter() - halfway
    return theirs / ours
