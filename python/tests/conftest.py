import os
import shutil
from pathlib import Path

import pytest
from filelock import FileLock
from playwright.sync_api import sync_playwright

from consumer import Consumer, build_production
from project import ROOT, Warehouse, arpent, output
from reports import opened
from town import write_town

QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync"]


@pytest.fixture
def warehouse(tmp_path):
    return Warehouse(tmp_path)


@pytest.fixture(scope="session")
def real_data():
    folder = Path(os.environ.get("ARPENT_REAL_DATA", ROOT.parent / "shared" / "data")).resolve()
    if not folder.is_dir():
        pytest.skip("no real data: set ARPENT_REAL_DATA to a folder of it")
    return folder


@pytest.fixture(scope="session")
def built_once(tmp_path_factory, worker_id):
    """A folder that one worker fills for all of them. Tests only read it."""
    base = tmp_path_factory.getbasetemp()

    def folder_filled_by(build):
        folder = (base if worker_id == "master" else base.parent) / build.__name__
        with FileLock(folder.with_suffix(".lock")):
            if not folder.exists():
                folder.mkdir()
                build(folder)
        return folder

    return folder_filled_by


def build_town(folder):
    paths = write_town(folder).items()
    options = [f"--{name.removesuffix('_path')}={path.name}" for name, path in paths]
    result = arpent(folder, "build", *options, "--publish", "published")
    (folder / "output.txt").write_text(output(result))


@pytest.fixture(scope="session")
def town(built_once):
    """Built and published by `arpent build`."""
    built = Warehouse(built_once(build_town))
    built.log = (built.folder / "output.txt").read_text()
    return built


@pytest.fixture(scope="session")
def agency(built_once):
    """The example project, built and published from its production target."""
    return Consumer(built_once(build_production) / "consumer")


@pytest.fixture
def agency_copy(agency, tmp_path):
    return agency.copy(tmp_path / "agency")


@pytest.fixture
def town_copy(town, tmp_path):
    return Warehouse(shutil.copytree(town.folder, tmp_path / "town", symlinks=True))


@pytest.fixture(scope="module")
def browser():
    if not (program := shutil.which("chromium") or shutil.which("google-chrome")):
        pytest.skip("no browser: put chromium on the PATH, as .ci/run does")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=program, args=QUIET)


@pytest.fixture(scope="session")
def report(town, tmp_path_factory):
    path = tmp_path_factory.mktemp("report") / "report.html"
    output(arpent(town.folder, "report", "--output", path))
    return path


@pytest.fixture(scope="module")
def page(browser, report):
    with opened(browser, report) as page:
        yield page


def pytest_collection_modifyitems(items):
    """The slowest files start first, so that the workers end together."""
    slowest = (
        "guest",
        "upgrade",
        "public_surface",
        "releases",
        "thin_markets",
        "local_prices",
        "national",
        "keeping",
        "real_data",
        "index",
        "demo",
        "bad_input",
        "publish",
        "package",
        "market",
    )
    items.sort(key=lambda item: item.path.stem.removeprefix("test_") not in slowest)
