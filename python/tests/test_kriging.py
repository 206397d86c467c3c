import numpy as np
import pytest

from arpent.market import kriging, trend
from arpent.market.homes import DISTRICT, PLACE_LEVELS, UNKNOWN, Homes
from arpent.market.regression import Fit


def test_two_comparables_share_the_weight_as_the_textbook_says():
    """With own variance s and noise n, w1 - w2 = (c1 - c2) / (s + n - c12)."""
    covariance = np.array([[[1, 0.2, 0.6], [0.2, 1, 0.1], [0.6, 0.1, 1]]], dtype=np.float32)
    weights, _ = kriging.weigh(covariance, np.zeros((1, 2)), np.zeros((1, 2)))
    # A sale right on its neighbours' level has 3/4 of the usual noise of 0.45.
    gap = (0.6 - 0.1) / (1 + 0.75 * 0.45 - 0.2)
    assert weights[0] == pytest.approx([(1 + gap) / 2, (1 - gap) / 2])


def test_an_odd_price_counts_for_little():
    covariance = np.full((1, 11, 11), 0.5, dtype=np.float32)
    residuals = np.array([[-8.0] + [0] * 9])
    weights, _ = kriging.weigh(covariance, residuals, np.zeros((1, 10)))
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
        return Homes(np.zeros(np.shape(districts)), *[None] * 6, places)

    fit = Fit(None, None, None, np.zeros(1), np.array([0.3, -0.3]), None, False, 0.1)
    gaps = fit.place_gaps(homes([UNKNOWN, 0]), homes([[0, 1], [0, 1]]))
    assert gaps == pytest.approx(np.array([[0, 0], [0, 0.6]]))
