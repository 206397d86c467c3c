import numpy as np
import pytest
import statsmodels.api as sm

from arpent.index.repeat_sales import solve


def test_the_index_equals_a_regression_on_every_pair():
    random = np.random.default_rng(0)
    first = random.integers(0, 5, 200)
    second = first + random.integers(1, 4, 200)
    changes = 0.02 * (second - first) + random.normal(0, 0.1, 200)
    design = np.eye(8)[second] - np.eye(8)[first]
    _, levels = solve(first, second, np.ones(200), changes)
    assert list(levels) == pytest.approx([0, *sm.OLS(changes, design[:, 1:]).fit().params])


def test_periods_that_no_pair_ties_to_the_rest_are_left_out():
    pairs = np.array([(0, 2, 1, 0.5), (1, 3, 2, 0.2), (3, 5, 1, 0.3)])
    assert dict(zip(*solve(*pairs.T), strict=True)) == pytest.approx({1: 0, 3: 0.1, 5: 0.4})
