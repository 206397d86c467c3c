"""The method's estimation, written the slow and obvious way with statsmodels."""

import numpy as np
import statsmodels.api as sm
from scipy import stats


def with_constant(frame):
    return sm.add_constant(frame, has_constant="add")


def is_independent(frame):
    design = with_constant(frame).to_numpy()
    return np.linalg.matrix_rank(design) == design.shape[1]


def independent(frame, names):
    kept = []
    for name in names:
        if is_independent(frame[[*kept, name]]):
            kept.append(name)
    return kept


def select(frame, response, forced):
    model = independent(frame, forced)
    while True:
        sse = sm.OLS(response, with_constant(frame[model])).fit().ssr
        freedom = len(frame) - (len(model) + 1) - 1
        scores = {}
        for name in sorted(set(frame) - set(model)):
            if freedom > 0 and is_independent(frame[[*model, name]]):
                new_sse = sm.OLS(response, with_constant(frame[[*model, name]])).fit().ssr
                scores[name] = (sse - new_sse) / (new_sse / freedom)
        best = max(scores.values(), default=0)
        if not scores or stats.f.sf(best, 1, freedom) >= 0.05:
            return model
        model.append(next(name for name, score in scores.items() if np.isclose(score, best)))


def estimate(frame, response, forced):
    """The selected names, the leverage, which rows are dropped, and the final fit."""
    selected = select(frame, response, forced)
    influence = sm.OLS(response, with_constant(frame[selected])).fit().get_influence()
    leverage = influence.hat_matrix_diag
    with np.errstate(all="ignore"):
        residuals = influence.resid_studentized_internal
    dropped = ((residuals <= -2) | (residuals > 2)) & ~np.isclose(leverage, 1)
    kept = frame[~dropped]
    final = sm.OLS(response[~dropped], with_constant(kept[independent(kept, selected)])).fit()
    return selected, leverage, dropped, final
