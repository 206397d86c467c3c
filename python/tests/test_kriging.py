import numpy as np
import pytest

from arpent.market import kriging, shape, trend
from arpent.market.homes import DISTRICT, PLACE_LEVELS, UNKNOWN, Homes
from arpent.market.regression import Fit


def test_two_comparables_share_the_weight_as_the_textbook_says():
    """With own variance s and noise n, w1 - w2 = (c1 - c2) / (s + n - c12)."""
    covariance = np.array([[[1, 0.2, 0.6], [0.2, 1, 0.1], [0.6, 0.1, 1]]])
    weights = kriging.weigh(covariance, np.zeros((1, 2)), np.zeros((1, 2))).weights
    # A sale right on its neighbours' level has 3/4 of the usual noise of 0.45.
    gap = (0.6 - 0.1) / (1 + 0.75 * 0.45 - 0.2)
    assert weights[0] == pytest.approx([(1 + gap) / 2, (1 - gap) / 2])


def test_an_odd_price_counts_for_little():
    covariance = np.full((1, 11, 11), 0.5)
    residuals = np.array([[-8.0] + [0] * 9])
    weights = kriging.weigh(covariance, residuals, np.zeros((1, 10))).weights
    assert weights[0, 0] < weights[0, 1] / 20


def test_a_precise_index_is_followed_and_the_sales_fill_a_small_hole_in_it():
    levels, precisions, months = 0.01 * np.arange(12), np.full(12, 1e9), np.arange(2, 12)
    rolling = np.convolve(levels, np.ones(3) / 3, "valid")
    whole = trend.smooth_index(np.zeros(12), precisions, months, rolling)
    assert whole == pytest.approx(levels, abs=0.005)
    patched = trend.smooth_index(levels + 8, precisions, months[:-2], rolling[:-2])
    assert patched == pytest.approx(levels, abs=0.005)
    assert trend.smooth_index(levels, precisions, months[:2], rolling[:2]) is None


def test_the_drift_goes_on_for_six_months():
    rising = trend.Trend(0, 0.01 * np.arange(24))
    assert rising.at(np.array([23, 25, 29, 99])) == pytest.approx([0.23, 0.25, 0.29, 0.29])


def test_a_subject_that_names_no_district_keeps_that_of_its_comparables():
    def homes(districts):
        places = np.zeros((*np.shape(districts), len(PLACE_LEVELS)), dtype=np.int64)
        places[..., DISTRICT] = districts
        return Homes(np.zeros(np.shape(districts)), *[None] * 7, places)

    fit = Fit(None, None, None, np.zeros(1), np.array([0.3, -0.3]), *[None] * 4, False, 0.1)
    gaps = fit.place_gaps(homes([UNKNOWN, 0]), homes([[0, 1], [0, 1]]))
    assert gaps == pytest.approx(np.array([[0, 0], [0, 0.6]]))


def test_a_subject_somewhere_along_a_street_is_less_sure_and_leans_less_on_one_door():
    def weighing(location_error):
        metres = np.column_stack([[0, 60, 120, 180, 240, 0], np.zeros(6)])[None]
        errors, days = np.array([[0] * 5 + [location_error]]), np.zeros((1, 6))
        places = np.full((1, 6, len(PLACE_LEVELS)), UNKNOWN)
        homes = Homes(days, days, None, metres, errors, days, days, None, places)
        covariances = kriging.Covariances(homes, is_on_map=True).matrices()
        return kriging.weigh(covariances, np.zeros((1, 5)), np.zeros((1, 5)))

    exact, near, far = map(weighing, (0, 50, 500))
    assert exact.variance < near.variance < far.variance
    assert exact.weights[0, 0] > near.weights[0, 0] > far.weights[0, 0]


def test_coefficients_out_of_order_meet_at_their_weighted_mean():
    """The first must be at least the second, and is known three times better."""
    estimates = shape.constrain(np.array([0.0, 0.4]), np.diag([3.0, 1.0]), np.array([[1.0, -1.0]]))
    assert estimates == pytest.approx([0.1, 0.1])
