import numpy as np
import pandas as pd
import pytest
import statsmodels.api as sm

from arpent.repeat_sales import solve


def test_the_index_equals_a_regression_on_every_pair():
    random = np.random.default_rng(0)
    first = random.integers(0, 5, 200)
    second = first + random.integers(1, 4, 200)
    changes = 0.02 * (second - first) + random.normal(0, 0.1, 200)
    design = np.eye(8)[second] - np.eye(8)[first]
    pairs = pd.DataFrame({"first_period": first, "second_period": second, "change": changes})
    totals = pairs.groupby(["first_period", "second_period"], as_index=False).change.agg(
        pair_count="count", log_change="sum"
    )
    assert list(solve(totals)) == pytest.approx([0, *sm.OLS(changes, design[:, 1:]).fit().params])


def test_periods_that_no_pair_ties_to_the_rest_are_left_out():
    pairs = pd.DataFrame(
        [(0, 2, 1, 0.5), (1, 3, 2, 0.2), (3, 5, 1, 0.3)],
        columns=["first_period", "second_period", "pair_count", "log_change"],
    )
    assert solve(pairs).to_dict() == pytest.approx({1: 0, 3: 0.1, 5: 0.4})
