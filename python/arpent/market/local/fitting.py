"""Fit one département: tame the prices, estimate the variances, and do both again."""

from collections.abc import Sequence

import numpy as np

from arpent.market.local.hierarchy import Cells, Posterior
from arpent.market.local.noise import Sales, tame
from arpent.market.local.priors import Priors
from arpent.market.local.quality import Adjusted
from arpent.runtime.arrays import Floats

_ROUNDS, _STEPS_A_ROUND = 3, 2
_MOST_LEVERAGE = 0.6


def fit(markets: Sequence[tuple[Sales, Adjusted]], parents: Floats, quarters: int) -> Posterior:
    """`markets` has one item a type, with log prices near 0. `parents` is that of `Cells`."""
    types, shape = len(markets), (len(parents), len(markets), quarters)
    priors = Priors.first(*shape)
    cell_numbers = [sales.communes * quarters + sales.quarters for sales, _ in markets]
    residuals = [adjusted.residuals for _, adjusted in markets]
    leverages = [adjusted.leverages for _, adjusted in markets]
    for _ in range(_ROUNDS):
        precisions, sums = np.zeros(shape), np.zeros(shape)
        for kind, (sales, adjusted) in enumerate(markets):
            tamed = tame(residuals[kind], leverages[kind], sales)
            prices = adjusted.log_prices - residuals[kind] + tamed.residuals
            for totals, terms in ((precisions, 1), (sums, prices)):
                totals[:, kind] = np.bincount(
                    cell_numbers[kind], tamed.precisions * terms, len(parents) * quarters
                ).reshape(-1, quarters)
        cells = Cells(precisions.reshape(len(parents), -1), sums.reshape(len(parents), -1), parents)
        for _ in range(_STEPS_A_ROUND):
            posterior = Posterior(cells, priors)
            priors = posterior.refitted_priors()

        fitted, freedom = posterior.fitted().reshape(shape), posterior.degrees_of_freedom(types)
        for kind, (sales, adjusted) in enumerate(markets):
            residuals[kind] = adjusted.log_prices - fitted[:, kind].ravel()[cell_numbers[kind]]
            counts = np.bincount(sales.communes, minlength=len(parents)).clip(1)
            leverages[kind] = np.clip(freedom[:, kind] / counts, 0, _MOST_LEVERAGE)
    return posterior
