import os
from pathlib import Path

import pytest

from project import ROOT, Warehouse


@pytest.fixture
def warehouse(tmp_path):
    return Warehouse(tmp_path)


@pytest.fixture(scope="session")
def real_data():
    folder = Path(os.environ.get("ARPENT_REAL_DATA", ROOT.parent / "shared" / "data")).resolve()
    if not folder.is_dir():
        pytest.skip("no real data: set ARPENT_REAL_DATA to a folder of it")
    return folder


def pytest_collection_modifyitems(items):
    """The slowest files start first, so that the workers end together."""
    slowest = ("test_national.py", "test_real_data.py", "test_index.py", "test_bad_input.py")
    items.sort(key=lambda item: item.path.name not in slowest)
