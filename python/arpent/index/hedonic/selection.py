"""Forward selection on the Gram matrix, with no refit for each candidate."""

from collections.abc import Sequence

import numpy as np
from scipy import special

from arpent.runtime.arrays import Floats

# A column is spanned by the model when less than this share of its variance is left unexplained.
_SPANNED = 1e-10
# Gains this close are equal but for rounding.
_TIED = 1e-9


class PartialGram:
    """Cross-products of the columns and the response, net of the constant and entered columns.

    Entering column k takes the Schur complement G - G[:, k] G[k, :] / G[k, k]. The last diagonal
    term is then the model's SSE, and entering v would lower it by G[v, y]² / G[v, v].
    """

    def __init__(self, columns: Floats, response: Floats) -> None:
        data = np.column_stack([columns, response])
        rounding_noise = 1e-24 * (data**2).sum(axis=0)
        data -= data.mean(axis=0)
        self._gram = data.T @ data
        self._negligible = _SPANNED * self._gram.diagonal() + rounding_noise
        self.entered: list[int] = []

    @property
    def sse(self) -> float:
        return float(self._gram[-1, -1])

    def is_spanned(self, column: int) -> bool:
        """Whether the model already explains this column. Column -1 is the response."""
        return bool(self._gram[column, column] <= self._negligible[column])

    def gains(self) -> Floats:
        """The fall in SSE that each column would bring; zero for a collinear one."""
        variance = self._gram.diagonal()[:-1]
        is_free = variance > self._negligible[:-1]
        gains: Floats = self._gram[-1, :-1] ** 2 / np.where(is_free, variance, np.inf)
        return gains

    def enter(self, column: int) -> None:
        """Add a column to the model, unless it is collinear with those already in."""
        if not self.is_spanned(column):
            pivot = self._gram[column]
            self._gram -= pivot[:, None] * (pivot / pivot[column])
            self.entered.append(column)


def independent_columns(columns: Floats) -> list[int]:
    """The columns that are not collinear with the constant and the columns before them."""
    gram = PartialGram(columns, np.zeros(len(columns)))
    for column in range(columns.shape[1]):
        gram.enter(column)
    return gram.entered


def select_forward(
    columns: Floats, response: Floats, names: Sequence[str], forced_count: int, entry_p_value: float
) -> list[int]:
    """The columns of the model in order of entry, starting with the first `forced_count`.

    The j-th regressor has F = (SSE before - SSE after) / (SSE after / (n - j - 1)), on 1 and
    n - j - 1 degrees of freedom. The largest gain so has the smallest p-value. Ties go by name.
    """
    gram = PartialGram(columns, response)
    for column in range(forced_count):
        gram.enter(column)
    while (freedom := len(response) - len(gram.entered) - 2) > 0 and not gram.is_spanned(-1):
        gains = gram.gains()
        gain = gains.max(initial=0.0)
        if gain == 0:
            break
        remaining = gram.sse - gain
        f_statistic = gain * freedom / remaining if remaining > 0 else np.inf
        if special.fdtrc(1, freedom, f_statistic) >= entry_p_value:
            break
        tied = np.flatnonzero(gains >= gain * (1 - _TIED)).tolist()
        gram.enter(min(tied, key=names.__getitem__))
    return gram.entered
