"""`arpent fetch`, on a local server."""

import csv
import gzip
import io
import threading
import time
import zipfile
from datetime import date
from email.utils import formatdate

import pytest
from click.testing import CliRunner

from arpent.cli.fetch import fetch as command
from arpent.fetch.release import urban_units_editions
from arpent.runtime.errors import ArpentError
from open_data import OpenData, price_series, year_of_sales
from project import arpent, output

YEAR = "full-2025.csv.gz"


@pytest.fixture
def server():
    with OpenData() as server:
        threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        yield server
        server.shutdown()


@pytest.fixture
def addresses(server):
    names = {"dataset": "dataset", "urban-units": "units.zip", "official-index": "series"}
    return [f"--{option}-url={server.url}/{name}" for option, name in names.items()]


@pytest.fixture
def fetch(addresses, tmp_path, monkeypatch):
    monkeypatch.setattr("arpent.fetch.download._PAUSES_IN_SECONDS", (0, 0, 0))

    def run(*options):
        arguments = [*addresses, f"--to={tmp_path}", *options]
        result = CliRunner().invoke(command, arguments, catch_exceptions=False)
        assert result.exit_code == 0, result.output
        return {path.name: path.read_bytes() for path in (tmp_path / "dvf").iterdir()}

    return run


def starts(server):
    return [start for name, start in server.requests if name == YEAR]


def test_it_takes_each_year_once_and_the_urban_units(server, addresses, tmp_path):
    for _ in range(2):
        printed = output(arpent(tmp_path, "fetch", *addresses))

    assert printed.splitlines()[-1] == (
        "Next: arpent build --sales data/dvf --urban-units data/urban_units.zip "
        "--official-index data/official_index.csv"
    )
    fetched = {path.name: path.read_bytes() for path in (tmp_path / "data/dvf").iterdir()}
    assert fetched == {name: server.files[name] for name in (YEAR, "full-2026-s1.csv.gz")}
    assert (tmp_path / "data/urban_units.zip").read_bytes() == server.files["units.zip"]
    assert starts(server) == [0]


def test_it_takes_insee_s_series_anew_each_time_in_the_layout_of_its_export(
    server, fetch, tmp_path
):
    fetch()
    server.files["series"] = price_series(last_value="105.1")
    server.faults["series"] = [503]
    fetch()

    header, values, codes = (tmp_path / "official_index.csv").read_text().splitlines()
    assert header == "Libellé;Période;2025-T4;2026-T1"
    assert values.endswith("Paris - Appartements - Base 100 - Série CVS;;103.2;105.1")
    assert codes == "Codes;;A;P"


def test_it_takes_the_series_from_the_zip_of_insee_s_site(server, fetch, tmp_path):
    export, packed = "Libellé;idBank;Période;2025-T4\nIndice;1;;103.2\n", io.BytesIO()
    with zipfile.ZipFile(packed, "w") as archive:
        archive.writestr("caractéristiques.csv", "Libellé;idBank;Périodicité\nIndice;1;T\n")
        archive.writestr("valeurs_trimestrielles.csv", export)
    server.files["series"] = packed.getvalue()
    fetch()
    assert (tmp_path / "official_index.csv").read_text() == export


@pytest.mark.parametrize("answer", [b"<html>Maintenance</html>", price_series()[:-30], b"PK\3\4"])
def test_an_answer_that_is_not_the_series_leaves_the_last_ones(server, fetch, tmp_path, answer):
    fetch()
    before = (tmp_path / "official_index.csv").read_text()
    server.files["series"] = answer
    with pytest.raises(ArpentError, match="does not give INSEE's series"):
        fetch()
    assert (tmp_path / "official_index.csv").read_text() == before


def test_a_job_that_does_not_name_the_series_goes_on_without_them(
    server, addresses, tmp_path, monkeypatch
):
    monkeypatch.setattr("arpent.fetch.release.OFFICIAL_INDEX_URL", f"{server.url}/moved")
    result = CliRunner().invoke(command, [*addresses[:2], f"--to={tmp_path}"])
    assert result.exit_code == 0
    assert "Warning: INSEE's price series were not fetched" in result.stderr
    assert result.stdout.endswith("urban_units.zip\n")


def test_it_keeps_some_years_and_departments_cell_for_cell(server, fetch):
    def rows(packed):
        return list(csv.reader(gzip.decompress(packed).decode().splitlines()))

    fetch("--year=2025", "--department=1")
    fetched = fetch("--year=2025", "--department=01,2a")

    header, *national = rows(server.files[YEAR])
    assert {name: rows(packed) for name, packed in fetched.items()} == {
        f"full-2025-{code}.csv.gz": [header, *(row for row in national if row[3] == code)]
        for code in ("01", "2A")
    }


@pytest.mark.parametrize("has_checksums", [True, False])
@pytest.mark.parametrize(
    ("faults", "expected_starts"),
    [
        ([503, 429], [0, 0, 0]),
        # More cuts than there are retries, as each gets further.
        (["cut"] * 5, [0, 1000, 2000, 3000, 4000, 5000]),
        (["cut", "no ranges"], [0, 1000]),
        (["corrupt"], [0, 0]),
        (["encoded"], [0]),
    ],
)
def test_it_gets_past_faults(server, fetch, has_checksums, faults, expected_starts):
    server.has_checksums = has_checksums
    server.faults = {"dataset": [502], YEAR: list(faults)}
    assert fetch()[YEAR] == server.files[YEAR]
    assert starts(server) == expected_starts


def test_it_waits_as_long_as_the_server_asks(server, fetch, monkeypatch):
    pauses = []
    monkeypatch.setattr("arpent.fetch.download.time.sleep", pauses.append)
    asked = ["7", formatdate(time.time() + 200, usegmt=True), "soon"]
    server.faults[YEAR] = [{"status": 429, "retry_after": text} for text in asked]

    assert fetch()[YEAR] == server.files[YEAR]
    assert pauses == [7, pytest.approx(150, abs=50), 0]


def test_it_says_when_the_wait_is_too_long(server, fetch):
    server.faults["dataset"] = [{"status": 503, "retry_after": "3600"}]
    with pytest.raises(ArpentError, match="asks to wait 60 minutes"):
        fetch()
    assert len(server.requests) == 1


def test_it_goes_on_without_the_urban_units(server, addresses, tmp_path):
    del server.files["units.zip"]
    result = arpent(tmp_path, "fetch", *addresses)

    assert output(result).endswith("--sales data/dvf --official-index data/official_index.csv\n")
    assert "Warning: INSEE's urban units were not fetched" in result.stderr


def test_it_takes_the_newest_urban_units_that_are_out(server, addresses, tmp_path, monkeypatch):
    monkeypatch.setattr("arpent.fetch.release.URBAN_UNITS_URL", server.url + "/{}.zip")
    editions = urban_units_editions(date(2029, 2, 1))
    assert editions == [f"{server.url}/{year}.zip" for year in (2029, 2028, 2026)]
    monkeypatch.setattr("arpent.fetch.release.urban_units_editions", lambda _: editions)
    server.files["2028.zip"] = server.files["units.zip"]

    result = CliRunner().invoke(command, [*addresses[::2], f"--to={tmp_path}"])

    assert (result.exit_code, result.stderr) == (0, "")
    assert (tmp_path / "urban_units.zip").read_bytes() == server.files["2028.zip"]


def test_a_failed_download_has_no_final_name_and_is_resumed(server, fetch, tmp_path):
    server.faults[YEAR] = ["cut", 500, 500, 500, 500]
    with pytest.raises(ArpentError, match=r"the server answers 500.*to resume"):
        fetch()
    assert not any((tmp_path / "dvf").iterdir())

    assert fetch()[YEAR] == server.files[YEAR]
    assert starts(server)[-1] == 1000


def test_a_file_that_never_matches_leaves_the_last_good_one(server, fetch, tmp_path):
    before = fetch()[YEAR]
    server.files[YEAR] = year_of_sales(2025, rows=20)
    server.faults[YEAR] = ["corrupt"] * 4
    with pytest.raises(ArpentError, match="checksum"):
        fetch()
    assert (tmp_path / "dvf" / YEAR).read_bytes() == before


def test_a_new_release_replaces_a_half_year_and_keeps_the_years_that_it_drops(server, fetch):
    fetch()
    fetch("--year=2026,", "--department=75")
    assert server.requests.count(("full-2026-s1.csv.gz", 0)) == 1
    del server.files[YEAR]
    server.files["full-2026.csv.gz"] = year_of_sales(2026)
    assert set(fetch()) == {YEAR, "full-2026.csv.gz"}


@pytest.mark.parametrize(
    ("option", "cause"),
    [
        ("--year=2019", "no year 2019: choose from 2025 to 2026"),
        ("--department=20", "20 is not a département"),
        ("--department=67", "no sales for Bas-Rhin"),
        ("--dataset-url={}/moved", "answers 404"),
        ("--dataset-url={}/units.zip", "not JSON"),
    ],
)
def test_what_cannot_be_fetched_is_named(server, fetch, option, cause):
    with pytest.raises(ArpentError, match=cause):
        fetch(option.format(server.url))


def test_it_takes_the_addresses_of_the_same_departments_again_once_they_change(
    server, addresses, tmp_path
):
    name = "adresses-2A.csv.gz"
    options = [*addresses, "--department=2a", "--addresses", f"--addresses-url={server.url}/ban/"]
    for rows in (b"1;Rue A\n", b"1;Rue A\n2;Rue du Dernier Lotissement\n"):
        server.files[name] = gzip.compress(b"numero;nom_voie\n" + rows)

        printed = output(arpent(tmp_path, "fetch", *options))

        fetched = {path.name: path.read_bytes() for path in (tmp_path / "data/addresses").iterdir()}
        assert fetched == {name: server.files[name]}
    assert printed.endswith(" --addresses data/addresses\n")
