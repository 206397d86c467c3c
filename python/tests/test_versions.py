"""A dbt package and a library of different versions."""

import re
import shutil

import pytest

import arpent
import format_1
from arpent.runtime.project import folder_options
from format_1 import TODAY
from project import Warehouse


@pytest.fixture(scope="module")
def old(tmp_path_factory):
    return format_1.check_out(tmp_path_factory.mktemp("format_1"))


@pytest.mark.parametrize("older", ["package", "library"])
def test_they_stop_with_one_sentence_and_change_no_mart(old, town, tmp_path, older):
    package, library = (old, TODAY) if older == "package" else (TODAY, old)
    # A package does not open the warehouse of a later one.
    if package is TODAY:
        shutil.copy(town.folder / "arpent.duckdb", tmp_path)

    result = library.dbt(
        tmp_path, "run", *folder_options(tmp_path, package.root), backtest_sample_size=200
    )

    printed = result.stdout + result.stderr
    assert result.returncode != 0, printed
    assert "Traceback" not in printed
    # dbt may give an error twice, after a time or a heading.
    lines = [re.sub(r"^[\d:\s]+", "", line) for line in printed.splitlines()]
    messages = [
        line for line in lines if arpent.__version__ in line and re.search(r"\b0\.2\b", line)
    ]
    assert messages, printed
    sentence = min(messages, key=len)
    assert all(sentence in message for message in messages)
    assert not re.search(r"[.?!] [A-Z]", sentence)
    if package is TODAY:
        assert (
            format_1.changed_marts(tmp_path / "arpent.duckdb", town.folder / "arpent.duckdb")
            == set()
        )
    else:
        assert Warehouse(tmp_path).marts() == set()
