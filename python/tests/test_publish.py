"""The published folder, as its readers see it."""

import os
import shutil
import struct
import subprocess
import sys
from pathlib import Path
from unittest.mock import Mock

import duckdb
import pytest

from arpent.publish import folder as publishing
from arpent.runtime.errors import ArpentError
from arpent.warehouse import open_warehouse
from project import ROOT, Warehouse, arpent, output, refusal, write_csv
from town import FLAT, SUBJECTS

NEW_SUBJECTS = ("--selector", "subjects")


def published_subjects(folder):
    """From the Parquet files and from the database, which must agree."""
    with duckdb.connect() as session:
        session.execute(f"attach '{folder.resolve()}/arpent.duckdb' as copy (read_only)")
        tables = ["copy.valuations", f"'{folder}/market_valuations.parquet'"]
        one, other = (session.sql(f"select subject_id from {table}").fetchall() for table in tables)
    assert set(one) == set(other)
    return {subject_id for (subject_id,) in one}


def one_subject(town):
    path = write_csv(town.folder / "one.csv", [FLAT | {"id": "new"}])
    return {"subjects_path": path, "publish_path": "published"}


def test_both_forms_hold_every_mart(town):
    folder = town.folder / "published"
    assert {path.stem for path in folder.glob("*.parquet")} == town.marts()
    described = "select table_name, column_name, data_type, comment from duckdb_columns() "
    described += "where schema_name = 'main' and not internal order by all"
    copy = Warehouse(folder)
    assert copy.rows(described) == town.rows(described)
    for mart in town.marts():
        digest = "select count(*), sum(hash(mart)) from {} as mart".format
        parquet = duckdb.sql(digest(f"'{folder}/{mart}.parquet'")).fetchall()
        assert parquet == copy.rows(digest(mart)) == town.rows(digest(mart))
    # The format's number follows a checksum and `DUCK`. That of DuckDB 1.0 is 64.
    assert struct.unpack("<8x4sQ", (folder / "arpent.duckdb").read_bytes()[:20]) == (b"DUCK", 64)


def test_a_1_x_driver_reads_it(town):
    if "TEST_DUCKDB_1" not in os.environ:
        pytest.skip("no DuckDB 1.x: set TEST_DUCKDB_1 to a folder where pip has installed one")
    script = """
import duckdb
db = duckdb.connect('arpent.duckdb', read_only=True)
rows = {name: db.sql(f'from {name}').fetchall() for (name,) in db.sql('show tables').fetchall()}
print(duckdb.__version__[:2], len(rows['sales']), len(db.sql("from 'sales.parquet'").fetchall()))
live = duckdb.connect('live.duckdb', read_only=True)
print(len(live.sql('from sales').fetchall()))
"""
    printed = subprocess.check_output(
        [sys.executable, "-c", script],
        cwd=town.folder / "published",
        env={"PYTHONPATH": os.environ["TEST_DUCKDB_1"]},
    )
    assert printed.split() == [b"1.", b"1200", b"1200", b"1200"]


def test_a_pool_of_connections_sees_each_publication_through_the_live_views(town_copy):
    """DuckDB 1.4 gives a new connection the database that the process already has open."""
    if "TEST_DUCKDB_1_4" not in os.environ:
        pytest.skip("no DuckDB 1.4: set TEST_DUCKDB_1_4 to a folder where pip has installed it")
    script = """
import duckdb, sys
held = duckdb.connect(sys.argv[1], read_only=True)
for _ in sys.stdin:
    pool = held, duckdb.connect(sys.argv[1], read_only=True)
    prices = [db.sql('select max(price_median) from valuations').fetchone()[0] for db in pool]
    print(*prices, flush=True)
"""

    def publish(price):
        with duckdb.connect(town_copy.folder / "arpent.duckdb") as session:
            session.execute("update valuations set price_median = ?", [price])
            session.execute(f"alter table valuations add column added_{price} integer")
        output(arpent(town_copy.folder, "publish", "--to", "live [1]"))

    publish(0)
    with subprocess.Popen(
        [sys.executable, "-c", script, town_copy.folder / "live [1]" / "live.duckdb"],
        env={"PYTHONPATH": os.environ["TEST_DUCKDB_1_4"]},
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        text=True,
    ) as reader:
        # By the last, the version that the reader opened has been deleted.
        for price in range(4):
            if price:
                publish(price)
            print(file=reader.stdin, flush=True)
            assert reader.stdout.readline().split() == [str(price)] * 2


def test_the_demo_replaces_real_sales_only_if_asked(town_copy):
    with duckdb.connect(town_copy.folder / "arpent.duckdb") as session:
        session.execute("update build_info set is_demo = true")
    publish = ("publish", "--to", "published")
    published = Warehouse(town_copy.folder / "published")

    assert "the demo would replace" in refusal(arpent(town_copy.folder, *publish))
    assert published.rows("select is_demo from build_info") == [(False,)]
    output(arpent(town_copy.folder, *publish, "--force"))
    assert published.rows("select is_demo from build_info") == [(True,)]


def test_a_reader_neither_blocks_a_build_nor_sees_it(town_copy):
    folder = town_copy.folder / "published"
    with duckdb.connect(folder / "arpent.duckdb", read_only=True) as reader:
        town_copy.run(*NEW_SUBJECTS, **one_subject(town_copy))
        assert reader.sql("select count(*) from valuations").fetchall() == [(len(SUBJECTS),)]
    assert published_subjects(folder) == {"new"}


def test_a_killed_build_is_never_published_not_even_by_a_later_run(town_copy):
    town_copy.when_logged("Finished running node model.arpent.valuations", town_copy.kill_dbt)
    assert not town_copy.dbt("run", *NEW_SUBJECTS, **one_subject(town_copy))
    assert town_copy.rows("select subject_id from valuations") == [("new",)]

    town_copy.run("--select", "zones", publish_path="published")

    assert "nothing was published" in town_copy.log
    assert "out of date" in refusal(arpent(town_copy.folder, "publish", "--to", "published"))
    assert published_subjects(town_copy.folder / "published") == set(SUBJECTS)


def test_a_failed_test_of_the_user_s_own_stops_the_publication(town_copy, tmp_path):
    town_copy.project = tmp_path / "project"
    for name in ("macros", "models", "seeds", "snapshots"):
        shutil.copytree(ROOT / name, town_copy.project / name)
    shutil.copytree(ROOT / "tests", town_copy.project / "tests")
    for file in ROOT.glob("*.yml"):
        shutil.copy(file, town_copy.project)
    (town_copy.project / "tests" / "fails.sql").write_text("select 1")
    before = (town_copy.folder / "published").resolve()

    assert not town_copy.dbt(
        "build", "--select", "zones", "fails", "--write-json", publish_path="published"
    )

    assert "OK created sql table model main.zones" in town_copy.log
    assert (town_copy.folder / "published").resolve() == before
    by_hand = arpent(town_copy.folder, "publish", "--to", "published")
    assert "did not get past test.arpent.fails" in refusal(by_hand)

    (town_copy.project / "tests" / "fails.sql").write_text("select 1 where false")
    assert town_copy.dbt("retry", publish_path="published"), town_copy.log
    assert (town_copy.folder / "published").resolve() != before


def test_a_mart_older_than_what_it_reads_is_not_published(town_copy):
    town_copy.run("--select", "valuations", publish_path="published")
    assert "left build_notes out of date" in town_copy.log


def test_part_of_a_first_build_replaces_no_publication(town_copy):
    (town_copy.folder / "arpent.duckdb").unlink()
    town_copy.run("--select", "settings", publish_path="published")
    assert "only part of a build" in town_copy.log
    assert published_subjects(town_copy.folder / "published") == set(SUBJECTS)


def test_a_failure_while_writing_leaves_the_last_version_and_no_draft(town_copy, monkeypatch):
    folder, versions = town_copy.folder / "published", town_copy.folder / ".published.versions"

    def full_disk(_):
        raise OSError(28, "No space left on device")

    with open_warehouse(town_copy.folder / "arpent.duckdb") as warehouse:
        kept = set()
        for _ in range(2):
            publishing.publish_folder(warehouse, str(folder))
            kept.add(folder.resolve())
        assert {path for path in versions.iterdir() if path.is_dir()} == kept
        monkeypatch.setattr("os.fsync", full_disk)
        with pytest.raises(ArpentError, match="No space left"):
            publishing.publish_folder(warehouse, str(folder))
    assert folder.resolve() == max(kept)
    assert {path for path in versions.iterdir() if path.is_dir()} <= kept
    assert published_subjects(folder) == set(SUBJECTS)


def test_the_user_s_own_folder_is_never_replaced(town, tmp_path):
    (tmp_path / "mine").mkdir()
    publish = ("publish", "--warehouse", town.folder / "arpent.duckdb", "--to")
    (tmp_path / "mine" / "notes.txt").write_text("kept")

    assert "not Arpent's to replace" in refusal(arpent(tmp_path, *publish, "mine"))
    early = Warehouse(tmp_path)
    assert not early.dbt("run", publish_path="mine")
    assert "not Arpent's to replace" in early.log
    assert "START sql" not in early.log
    assert (tmp_path / "mine" / "notes.txt").read_text() == "kept"

    (tmp_path / "it's empty").mkdir()
    output(arpent(tmp_path, *publish, "it's empty"))
    assert (tmp_path / "it's empty" / "sales.parquet").exists()


@pytest.fixture
def like_windows(monkeypatch):
    """What Windows does otherwise, by the documentation of Python and of MoveFileEx."""
    fsync, replace, rmdir = os.fsync, Path.replace, Path.rmdir

    def fsync_if_writable(descriptor):
        os.write(descriptor, b"")
        fsync(descriptor)

    def replace_no_folder(path, target):
        if Path(target).is_dir():
            raise PermissionError("Access is denied")
        return replace(path, target)

    monkeypatch.setattr(publishing, "_IS_WINDOWS", True)
    monkeypatch.setattr(os, "fsync", fsync_if_writable)
    monkeypatch.setattr(Path, "is_mount", Mock(side_effect=NotImplementedError))
    monkeypatch.setattr(Path, "replace", replace_no_folder)
    monkeypatch.setattr(Path, "rmdir", lambda p: p.unlink() if p.is_symlink() else rmdir(p))


@pytest.mark.usefixtures("like_windows")
def test_it_keeps_to_what_windows_allows(town, tmp_path, monkeypatch):
    link = tmp_path / "published"
    with open_warehouse(town.folder / "arpent.duckdb") as warehouse:
        publishing.publish_folder(warehouse, str(link))
        first = link.resolve()
        publishing.publish_folder(warehouse, str(link))
        monkeypatch.setattr(Path, "symlink_to", Mock(side_effect=OSError("No privilege")))
        with pytest.raises(ArpentError, match="Developer Mode"):
            publishing.publish_folder(warehouse, str(link))

    assert link.resolve() != first
    assert {path.stem for path in link.glob("*.parquet")} == town.marts()
