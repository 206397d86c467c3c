"""Ordinary least squares with the diagnostics that the method asks for."""

from dataclasses import dataclass

import numpy as np
from scipy import linalg, special

from arpent.runtime.arrays import Floats

# Below this, a residual deviation (in log price) or a 1 - leverage is rounding error.
_ZERO = 1e-9


@dataclass(frozen=True)
class LeastSquares:
    """A fit whose first coefficient is the constant. What is undefined is NaN."""

    estimates: Floats
    standard_errors: Floats
    p_values: Floats
    leverage: Floats
    standardized_residuals: Floats
    sigma: float
    r_squared: float
    press: float


def fit_least_squares(columns: Floats, response: Floats) -> LeastSquares:
    """Regress the response on a constant and linearly independent columns."""
    design = np.column_stack([np.ones(len(response)), columns])
    q, r = linalg.qr(design, mode="economic", check_finite=False)
    r_inverse = linalg.lapack.dtrtri(r)[0]
    estimates = r_inverse @ (q.T @ response)
    residuals = response - design @ estimates
    leverage = (q**2).sum(axis=1)

    freedom = design.shape[0] - design.shape[1]
    sse = float(residuals @ residuals)
    sigma = np.sqrt(sse / freedom) if freedom else np.nan
    standard_errors = sigma * np.linalg.norm(r_inverse, axis=1)
    deviation = response.std()

    # A sale with leverage 1 is fitted exactly, and a perfect fit has no scale to standardize by.
    slack = np.where(1 - leverage > _ZERO, 1 - leverage, np.nan)
    is_perfect = not sigma > _ZERO
    t_statistics = estimates / (np.nan if is_perfect else standard_errors)
    return LeastSquares(
        estimates=estimates,
        standard_errors=standard_errors,
        p_values=2 * special.stdtr(freedom, -np.abs(t_statistics)),
        leverage=leverage,
        standardized_residuals=residuals / (np.nan if is_perfect else sigma * np.sqrt(slack)),
        sigma=float(sigma),
        r_squared=1 - sse / (len(response) * deviation**2) if deviation > _ZERO else np.nan,
        press=float(np.nansum((residuals / slack) ** 2)) if freedom else np.nan,
    )
