import numpy as np
import pandas as pd
import pyarrow as pa
import pytest

import plain_regression
from arpent.index.hedonic.estimation import estimate, is_atypical
from arpent.index.hedonic.strata import fit_strata
from arpent.runtime.executor import Executor

FORCED = ["year", "month_1", "month_2", "year_again"]


def random_problem(seed):
    random = np.random.default_rng(seed)
    count = int(random.integers(40, 300))
    month, zone = random.integers(0, 3, count), random.integers(0, 3, count)
    frame = pd.DataFrame({"year": random.random(count) < 0.5})
    frame = frame.assign(month_1=month == 1, month_2=month == 2, year_again=~frame.year)
    for number in range(4):
        frame[f"x{number}"] = random.normal(100 * number, 1 + number, count)
        frame[f"flag{number}"] = random.random(count) < random.uniform(0.05, 0.5)
    frame = frame.assign(
        twin_of_x0=frame.x0,
        sum_of_flags=1.0 * frame.flag0 + frame.flag1,
        zone_a=zone == 0,
        zone_b=zone == 1,
        zone_c=zone == 2,
        never=False,
        always=True,
        lone=np.arange(count) == 0,
        pair=np.isin(np.arange(count), [1, 2]),
    ).astype(float)
    effects = random.normal(0, 0.1, frame.shape[1]) * (random.random(frame.shape[1]) < 0.6)
    response = 8 + frame.to_numpy() @ effects + 0.1 * random.standard_t(4, count)
    # One sale that only its own column explains, and two that share a column but disagree.
    response[:3] += [5, 4, 2]
    return frame, response + 0.3 * frame.x0.to_numpy()


def fit(frame, response, forced_count):
    return estimate(frame.to_numpy(), response, list(frame), forced_count, 0.05, 2)


@pytest.mark.parametrize("seed", range(25))
def test_estimation_equals_statsmodels(seed):
    frame, response = random_problem(seed)
    selected, leverage, dropped, final = plain_regression.estimate(frame, response, FORCED)

    model = fit(frame, response, len(FORCED))

    assert list(frame.columns[model.selected]) == selected
    assert model.first_fit.leverage == pytest.approx(leverage)
    assert list(model.is_outlier) == list(dropped)
    assert ["const", *frame.columns[model.refitted]] == list(final.params.index)
    assert model.final_fit.estimates == pytest.approx(final.params.to_numpy(), abs=1e-8)
    assert model.final_fit.standard_errors == pytest.approx(final.bse.to_numpy())
    assert model.final_fit.p_values == pytest.approx(final.pvalues.to_numpy(), abs=1e-9)
    assert model.final_fit.r_squared == pytest.approx(final.rsquared)
    assert model.final_fit.sigma == pytest.approx(np.sqrt(final.scale))
    slack = 1 - final.get_influence().hat_matrix_diag
    left_out_errors = final.resid[slack > 1e-9] / slack[slack > 1e-9]
    assert model.final_fit.press == pytest.approx((left_out_errors**2).sum())


def test_the_random_problems_hold_the_hard_cases():
    frame, response = random_problem(0)
    model = fit(frame, response, len(FORCED))
    selected, refitted = set(frame.columns[model.selected]), set(frame.columns[model.refitted])

    assert "twin_of_x0" in selected
    assert {"x0", "year_again", "never", "always"}.isdisjoint(selected)
    assert model.first_fit.leverage[0] == pytest.approx(1)
    assert not model.is_outlier[0]
    assert selected - refitted == {"pair"}


def test_the_interval_of_residuals_is_open_below_and_closed_above():
    residuals = np.array([-2.0, -1.999, 2.0, 2.001, np.nan])
    assert list(is_atypical(residuals, 2)) == [True, False, False, True, False]


@pytest.mark.parametrize(("t_statistic", "enters"), [(2.30, False), (2.31, True)])
def test_a_variable_enters_under_five_percent(t_statistic, enters):
    """Ten sales leave 8 degrees of freedom, on which Student's table gives 2.306."""
    x = np.repeat([-1.0, 1.0], 5)
    noise = np.tile([-1.0, 1.0, 0.0, 1.0, -1.0], 2)
    response = noise + x * t_statistic / np.sqrt(10)
    assert fit(pd.DataFrame({"x": x}), response, 0).selected == ([0] if enters else [])


def test_a_perfect_fit_drops_nothing_and_stops_selecting():
    frame, _ = random_problem(1)
    model = fit(frame, 8 + 0.25 * frame.flag2.to_numpy(), 0)

    assert list(frame.columns[model.selected]) == ["flag2"]
    assert not model.is_outlier.any()
    assert model.final_fit.estimates == pytest.approx([8, 0.25])


def test_strata_are_fitted_across_batches_and_undefined_figures_are_null():
    sales = pa.table(
        {
            "fit_key": pa.array([1, 1, 1, 1, 1, 2], pa.int32()),
            "sale_id": list("abcdef"),
            "property_type": ["house"] * 6,
            "log_price": [1.0, 1.0, 1.0, 3.0, 3.0, 7.0],
            "sale_year": pa.nulls(6, pa.string()),
            "sale_month": pa.nulls(6, pa.string()),
            "cellar": ["no", "no", "no", "yes", "yes", "no"],
            "log_land": pa.nulls(6, pa.float64()),
        }
    )
    references = pa.table(
        {"property_type": ["house"], "characteristic": ["cellar"], "class_name": ["no"]}
    )

    five, one = fit_strata(
        Executor(), sales.to_batches(2), references, {"entry_p_value": 0.05, "residual_limit": 2}
    ).to_pylist()

    estimates = {term["variable"]: term["estimate"] for term in five["coefficients"]}
    assert estimates == pytest.approx({"constant": 1, "cellar=yes": 2})
    assert (five["sales_count"], one["sales_count"]) == (5, 1)
    assert (one["sigma"], one["r_squared"], one["press"]) == (None, None, None)
