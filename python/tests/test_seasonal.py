import datetime

import numpy as np
import pandas as pd
import pyarrow as pa
import pytest

from arpent.index.seasonal import batch
from arpent.index.seasonal.batch import adjust_all
from arpent.runtime.executor import Executor

MONTHS = np.arange(96)
# From March, so that a shift of the calendar would show.
SEASON = np.exp(0.02 * np.cos(2 * np.pi * (MONTHS + 2 - 7) / 12))
LEVELS = (SEASON * np.exp(0.003 * MONTHS + np.random.default_rng(0).normal(0, 0.001, 96)))[:72]
NOISE = np.exp(np.random.default_rng(1).normal(0, 0.01, 72))


def adjust(*series, method="x13", x13_path=None, periods_a_year=12, first=(2015, 3)):
    rows = [
        {
            "input_key": key,
            "periods_a_year": periods_a_year,
            "first_period": datetime.date(*first, 1),
            "levels": list(levels),
        }
        for key, levels in enumerate(series)
    ]
    return adjust_all(Executor(), pa.Table.from_pylist(rows), method, x13_path).to_pylist()


@pytest.mark.parametrize("method", ["x13", "stl"])
def test_a_known_season_is_found_and_projected_two_years(method):
    with_a_gap = [*LEVELS[:30], None, *LEVELS[31:]]
    for result in adjust(LEVELS, with_a_gap, method=method):
        assert result["method"] == method
        assert result["factors"] == pytest.approx(SEASON, abs=0.003)


@pytest.mark.parametrize("method", ["x13", "stl"])
def test_m7_tells_a_season_from_noise(method):
    seasonal, unseasonal = adjust(LEVELS, NOISE, method=method)
    assert seasonal["m7"] < 1 < unseasonal["m7"]


def test_x13_reports_its_quality():
    seasonal, unseasonal = adjust(LEVELS, NOISE)
    assert seasonal["q"] < 1 < unseasonal["q"]


def test_a_rejected_series_gets_its_reason_and_the_others_go_on():
    too_short, whole = adjust(LEVELS[:20], LEVELS)
    assert too_short["factors"] is None
    assert too_short["rejection"].startswith("X-13: ")
    assert whole["rejection"] is None


def test_stl_serves_where_there_is_no_binary(monkeypatch):
    monkeypatch.setattr(batch, "find_binary", lambda: None)
    assert adjust(LEVELS)[0]["method"] == "stl"


def test_the_user_s_binary_is_the_one_that_runs(tmp_path):
    binary = tmp_path / "my x13"
    binary.write_text("#!/bin/sh\necho ' ERROR: mine ran' > series.err\n")
    binary.chmod(0o755)
    assert adjust(LEVELS, x13_path=str(binary))[0]["rejection"] == "X-13: mine ran"


def test_insee_s_raw_series_give_its_adjusted_ones(real_data):
    """The 2022 release has its factors from the series up to December 2021."""
    insee = pd.read_csv(real_data / "insee" / "notaires-insee-2022-release.csv.gz")
    gaps = []
    for _, rows in insee.query("quarter < '2022'").groupby(["geography", "property_type"]):
        series = rows.pivot(index="quarter", columns="adjustment", values="value")
        if len(series.columns) < 2:
            continue
        quarters = pd.period_range(series.raw.first_valid_index(), "2021-Q4", freq="Q")
        series = series.reindex(quarters.strftime("%Y-Q%q"))
        levels = [None if np.isnan(value) else value for value in series.raw]
        (result,) = adjust(levels, periods_a_year=4, first=(quarters[0].year, quarters[0].month))
        adjusted = series.raw / result["factors"][: len(series)]
        gaps.append(100 * (adjusted / series.sa - 1)["2016":].abs().mean())
    print(f"Mean gap to INSEE's adjusted series: {np.mean(gaps):.2f}%")
    assert len(gaps) == 69
    assert np.mean(gaps) < 0.3
