"""The command on real sales, outside the checkout, from a wheel and from a git URL."""

import json
import subprocess
import sys
import sysconfig
import venv

import pytest

from project import ROOT, Warehouse, arpent, commit_checkout, output, write_csv

HOME = {"property_type": "apartment", "surface_m2": 65, "rooms": 3, "postal_code": 75011}
OPTIONS = ["--type", "apartment", "--surface", 65, "--rooms", 3, "--postal-code", 75011]


def pip(*arguments):
    options = ["--quiet", "--no-deps", "--no-build-isolation"]
    subprocess.run([sys.executable, "-m", "pip", *arguments, *options], check=True)


def install(folder, requirement):
    """In an environment that borrows our dependencies, and cannot see the checkout."""
    venv.create(folder)
    (packages,) = folder.glob("lib/*/site-packages")
    (packages / "borrowed.pth").write_text(sysconfig.get_path("purelib"))
    pip("--python", folder / "bin" / "python", "install", "--ignore-installed", requirement)
    return folder / "bin" / "arpent", packages / "arpent"


def contents(package):
    files = (path for path in package.rglob("*") if path.is_file() and path.suffix != ".pyc")
    return {path.relative_to(package): path.read_bytes() for path in files}


@pytest.fixture(scope="module")
def from_wheel(tmp_path_factory):
    folder = tmp_path_factory.mktemp("wheel")
    pip("wheel", "--wheel-dir", folder, ROOT)
    return install(folder / "environment", next(folder.glob("*.whl")))


def test_a_git_url_installs_what_the_wheel_does(from_wheel, tmp_path):
    program, package = install(tmp_path / "environment", "git+" + commit_checkout(tmp_path / "git"))
    assert contents(package) == contents(from_wheel[1])
    assert "version" in output(arpent(tmp_path, "--version", program=program))
    assert "Utilisation" in output(arpent(tmp_path, "--lang=fr", "--help", program=program))


def test_the_wheel_builds_and_values_paris_without_writing_in_itself(
    from_wheel, real_data, tmp_path
):
    program, package = from_wheel
    installed = contents(package)
    subjects = write_csv(tmp_path / "homes.csv", [HOME])
    sales = real_data / "dvf" / "paris-2025h1"

    output(arpent(tmp_path, "build", "--sales", sales, "--subjects", subjects, program=program))
    result = json.loads(output(arpent(tmp_path, "value", *OPTIONS, "--json", program=program)))
    output(arpent(tmp_path, "report", program=program))

    assert 8_000 < result["pricePerSqmMedian"] < 12_000
    assert [(result["priceMedian"], result["market"]["priceEstimate"])] == Warehouse(tmp_path).rows(
        "select price_median, price_estimate from valuations, market_valuations"
    )
    assert str(package) in (tmp_path / ".arpent" / "target" / "manifest.json").read_text()
    assert contents(package) == installed
