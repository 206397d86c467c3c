"""The two phases of estimation: select and fit, drop atypical sales, fit again."""

from collections.abc import Sequence
from dataclasses import dataclass

from arpent.index.hedonic.least_squares import LeastSquares, fit_least_squares
from arpent.index.hedonic.selection import independent_columns, select_forward
from arpent.runtime.arrays import Flags, Floats


@dataclass(frozen=True)
class HedonicModel:
    # Column numbers, in order of entry.
    selected: list[int]
    first_fit: LeastSquares
    is_outlier: Flags
    # The selected columns, less any that only the outliers told apart.
    refitted: list[int]
    final_fit: LeastSquares


def is_atypical(standardized_residuals: Floats, limit: float) -> Flags:
    """Outside ]-limit, limit]. A sale with no standardized residual is kept."""
    return (standardized_residuals <= -limit) | (standardized_residuals > limit)


def estimate(
    columns: Floats,
    log_prices: Floats,
    names: Sequence[str],
    forced_count: int,
    entry_p_value: float,
    residual_limit: float,
) -> HedonicModel:
    selected = select_forward(columns, log_prices, names, forced_count, entry_p_value)
    first_fit = fit_least_squares(columns[:, selected], log_prices)
    is_outlier = is_atypical(first_fit.standardized_residuals, residual_limit)
    kept = columns[~is_outlier]
    refitted = [selected[position] for position in independent_columns(kept[:, selected])]
    final_fit = fit_least_squares(kept[:, refitted], log_prices[~is_outlier])
    return HedonicModel(selected, first_fit, is_outlier, refitted, final_fit)
