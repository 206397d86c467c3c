"""An unchanged file is parsed once, and no stale or damaged copy is ever used."""

import multiprocessing
import os
import signal
import zipfile
from pathlib import Path
from tempfile import mkdtemp

import duckdb
import pytest

from arpent.inputs import files, reuse
from arpent.inputs.manifest import find_files

SALES = "date,prix,type,surface,cp,net\n2021-03-04,{},maison,90,01000,7\n"


class Runs:
    def __init__(self, folder):
        self.folder = folder
        self.file = folder / "sales.csv"
        self.file.write_text(SALES.format(100_000))
        self.parsed = 0

    def read(self, column_names=None):
        drafts, kept = mkdtemp(dir=self.folder), reuse.Copies(self.folder / "copies")
        with duckdb.connect() as session:
            paths = {"sales": [str(self.file)]}
            found = find_files(session, paths, drafts, 1, None, column_names, kept)
            self.found = found.drop_columns("copy_path").to_pylist()
            rows = session.read_parquet(found["copy_path"].to_pylist())
            return [price for (price,) in rows.select("price").fetchall()]


@pytest.fixture
def runs(tmp_path, monkeypatch):
    runs, copy_table = Runs(tmp_path), files.copy_table

    def counted(*arguments):
        runs.parsed += 1
        return copy_table(*arguments)

    monkeypatch.setattr(files, "copy_table", counted)
    return runs


def test_an_unchanged_file_is_parsed_once_and_described_the_same(runs):
    first = runs.read(), runs.found
    assert (runs.read(), runs.found) == first
    assert (first[0], runs.parsed) == (["100000"], 1)


def test_a_renamed_archive_is_not_parsed_again_and_goes_by_its_new_name(runs, tmp_path):
    with zipfile.ZipFile(tmp_path / "april.zip", "w") as archive:
        archive.write(runs.file, "sales.csv")
    runs.file = tmp_path / "april.zip"
    runs.read()
    runs.file = runs.file.rename(tmp_path / "october.zip")

    assert (runs.read(), runs.parsed) == (["100000"], 1)
    assert runs.found[0]["source_file"] == f"{runs.file}/sales.csv"


def test_a_changed_file_of_the_same_name_size_and_date_is_read_again(runs):
    runs.read()
    before = runs.file.stat()
    runs.file.write_text(SALES.format(200_000))
    os.utime(runs.file, ns=(before.st_atime_ns, before.st_mtime_ns))
    assert runs.read() == ["200000"]


def test_a_file_that_changes_while_it_is_read_leaves_no_record(runs, monkeypatch):
    copy_table = files.copy_table

    def changed_first(*arguments):
        runs.file.write_text(SALES.format(2_000_000))
        return copy_table(*arguments)

    with monkeypatch.context() as patch:
        patch.setattr(files, "copy_table", changed_first)
        runs.read()
    runs.file.write_text(SALES.format(100_000))
    assert runs.read() == ["100000"]


def test_other_column_names_or_another_reader_read_it_again(runs, monkeypatch):
    runs.read()
    assert runs.read('{"net": "price", "prix": "ignore"}') == ["7"]
    monkeypatch.setattr(reuse, "library_digest", lambda: "later")
    assert (runs.read(), runs.parsed) == (["100000"], 3)


@pytest.mark.parametrize("pattern", ["*.parquet", "*.json"])
@pytest.mark.parametrize(
    "damage",
    [
        lambda file: file.unlink(),
        lambda file: file.write_bytes(file.read_bytes()[:-9]),
        lambda file: file.write_bytes(file.read_bytes().replace(b"1", b"2")),
    ],
)
def test_a_damaged_copy_or_record_is_not_used(runs, tmp_path, pattern, damage):
    runs.read()
    (file,) = tmp_path.glob(f"copies/{pattern}")
    damage(file)
    assert (runs.read(), runs.parsed) == (["100000"], 2)


def die_while_writing(folder):
    def half_written(file, content):
        with file.open("wb") as opened:
            opened.write(content[: len(content) // 2])
        os.kill(os.getpid(), signal.SIGKILL)

    Path.write_bytes = half_written
    Runs(folder).read()


def test_a_run_that_is_killed_in_mid_write_leaves_nothing_to_use(runs, tmp_path):
    process = multiprocessing.get_context("spawn").Process(
        target=die_while_writing, args=[tmp_path]
    )
    process.start()
    process.join()

    assert process.exitcode == -signal.SIGKILL
    assert len(list(tmp_path.glob("copies/*.json"))) == 1
    assert (runs.read(), runs.parsed) == (["100000"], 1)
