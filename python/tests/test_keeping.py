"""A rerun keeps the tables whose sources are unchanged, and gives what a whole build gives."""

import gzip
import json
import os
import re
import shutil

import pytest

from arpent.index.seasonal.x13 import find_binary
from benchmarks.release import NATIONAL_ROWS, write_release, write_subjects
from project import Warehouse, output

FITS = {"int_index__fits", "int_market__fits", "int_local__fits"}
SALES = {"int_sales__deeds", "int_homes__sales"}
TOWN = "^53130"


def kept(log):
    return set(re.findall(r"\.(\w+) \.* ?\[KEPT", log))


@pytest.fixture(scope="module")
def first(tmp_path_factory):
    built = Warehouse(tmp_path_factory.mktemp("first"))
    write_release(built.folder / "dvf", NATIONAL_ROWS // 2, communes=TOWN)
    assert not kept(built.run(sales_path="dvf").log)
    return built


@pytest.fixture
def again(first, tmp_path):
    return Warehouse(shutil.copytree(first.folder, tmp_path / "again"))


def rerun(warehouse, **settings):
    """The tables that it keeps. Its marts must be those of the same run with `--full-refresh`."""
    whole = Warehouse(shutil.copytree(warehouse.folder, warehouse.folder.with_name("whole")))
    assert not kept(whole.run("--full-refresh", sales_path="dvf", **settings).log)
    assert warehouse.run(sales_path="dvf", **settings).digests() == whole.digests()
    return kept(warehouse.log)


def test_new_subjects_and_rates_keep_the_sales_and_every_fit(again):
    write_subjects(again.folder / "dvf" / "full-2025.csv.gz", again.folder / "homes.csv", 10)
    assert rerun(again, subjects_path="homes.csv", equipment_cap=0.01) >= FITS | SALES
    assert again.rows("select count(*) from valuations") == [(10,)]


def test_a_setting_that_python_reads_fits_again(first, again):
    tables = rerun(again, residual_limit=3)
    assert tables >= SALES
    assert not tables & FITS
    outliers = "select count(*) from hedonic_outliers"
    assert again.rows(outliers) < first.rows(outliers)


def test_files_are_added_removed_and_changed_under_one_name_size_and_date(again):
    folder = again.folder / "dvf"
    write_release(folder, NATIONAL_ROWS // 2, [2026], TOWN, months=6)
    changed = folder / "full-2022.csv.gz"
    before, text = changed.stat(), gzip.decompress(changed.read_bytes())
    packed = gzip.compress(text.replace(b"2,Appartement", b"1,Maison"))
    changed.write_bytes(packed.ljust(before.st_size, b"\0"))
    os.utime(changed, ns=(before.st_atime_ns, before.st_mtime_ns))
    assert changed.stat().st_size == before.st_size
    (folder / "full-2025.csv.gz").unlink()

    assert not rerun(again) & (FITS | SALES)
    assert again.rows(
        "select year(sale_date), count(distinct property_type) from sales group by 1 order by 1"
    ) == [(2021, 2), (2022, 1), (2023, 2), (2024, 2), (2026, 2)]


def test_a_partial_run_under_other_settings_leaves_nothing_stale(first, again):
    again.run("--select", "int_sales__screened", "int_homes__sales", min_price=150_000)
    again.run("--select", "+sales", sales_path="dvf")
    count = "select count(*), min(price) from sales"
    assert again.rows(count) == first.rows(count)


def test_a_program_that_did_not_run_is_tried_again(first, again):
    binary = shutil.copyfile(find_binary(), again.folder / "x13")
    adjusted = "select count(index_sa) from price_index_quarterly"
    counts = []
    for mode in (0o644, 0o755):
        binary.chmod(mode)
        again.run("--select", "+price_index_quarterly", sales_path="dvf", x13_path=binary)
        counts += again.rows(adjusted)
    assert counts == [(0,), *first.rows(adjusted)] != [(0,), (0,)]


def test_as_a_package_it_sees_their_rows_and_seeds(agency_copy):
    agency_copy.edit("seeds/condition_rates.csv", "-0.20", "-0.30")
    # The market method reads those rates, and the index does not.
    tables = kept(output(agency_copy.dbt("run")))
    assert tables & (FITS | SALES) == {"int_index__fits", *SALES}
    assert set(agency_copy.frame("from valuation_adjustments").rate) == {-0.3, 0.06}

    model = "models/agency_sales.sql"
    query = (agency_copy.folder / model).read_text()
    agency_copy.write(model, f"select * from ({query}\n) order by date limit 700")
    assert not kept(output(agency_copy.dbt("run", "--select", "+sales"))) & SALES
    assert agency_copy.sql("select count(*) from sales") == [(700,)]


def test_as_a_package_it_runs_their_hooks_and_reads_ephemeral_models(agency_copy):
    hook = "create table if not exists main.hooked (text text); insert into hooked select 'arpent.'"
    ours = {
        "staging": {"stg_strata": {"+materialized": "ephemeral"}},
        "intermediate": {"sales": {"int_sales__contents": {"+post-hook": hook}}},
    }
    agency_copy.edit("dbt_project.yml", "seeds:", f"models: {json.dumps({'arpent': ours})}\nseeds:")
    for _ in range(2):
        output(agency_copy.dbt("run", "--select", "+int_index__members"))
    assert agency_copy.sql("select count(*) from hooked") == [(2,)]
