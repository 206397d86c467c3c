"""A small national release, for its results: on one machine, killed midway, and on a cluster."""

import socket
import time

import duckdb
import pytest
from distributed import Client

from arpent.runtime.executor import ClusterError, Executor
from benchmarks.against_statsmodels import speed_up
from benchmarks.national import local_seconds
from benchmarks.release import write_release, write_subjects
from benchmarks.timing import time_run
from cluster import running_cluster
from project import ROOT, Warehouse

SUBJECT_MARTS = ("valuations", "valuation_adjustments", "market_valuations", "market_breakdown")


@pytest.fixture(scope="module")
def inputs(tmp_path_factory):
    folder = tmp_path_factory.mktemp("release")
    files = write_release(folder, 200_000)
    return {
        "sales_path": files,
        "subjects_path": write_subjects(files[-1], folder / "homes.csv", 40),
    }


@pytest.fixture(scope="module")
def local(tmp_path_factory, inputs):
    """Built as the benchmark builds it."""
    folder = tmp_path_factory.mktemp("local")
    run = time_run(folder, backtest_sample_size=200, **inputs)
    assert "int_sales__deeds" in run.seconds_by_model
    assert local_seconds(run)[0] > run.seconds_by_model["int_local__fits"]
    return Warehouse(folder)


def test_the_release_gives_its_sales_and_its_growth(local, inputs):
    """Prices grow by 3% a year, in logs."""
    ((lines, deeds),) = duckdb.execute(
        "select count(*), count(distinct id_mutation) from read_csv(?, all_varchar = true)",
        [list(map(str, inputs["sales_path"]))],
    ).fetchall()
    assert local.rows("select sum(rows_read) from input_files where input_name = 'sales'") == [
        (lines,)
    ]
    assert local.rows(
        "select count(*) from (from sales union all by name from excluded_sales)"
    ) == [(deeds,)]
    france = local.index("FR", "all").index_raw
    assert france["2025"].mean() / france["2021"].mean() == pytest.approx(1.1275, rel=0.015)
    assert local.rows("select distinct status from market_valuations") == [("ok",)]


@pytest.mark.parametrize(("limit", "is_lowered"), [({}, True), ({"memory_limit": "5GB"}, False)])
def test_a_small_build_asks_for_less_memory_unless_a_limit_is_set(warehouse, limit, is_lowered):
    """On two threads of DuckDB's, whatever the machine."""
    profile = (ROOT / "profiles.yml").read_text() + "        threads: 2\n"
    (warehouse.folder / "profiles.yml").write_text(profile)
    warehouse.log_level = "debug"
    warehouse.run("--profiles-dir", warehouse.folder, "--select", "+found_files", **limit)
    log = (warehouse.folder / "logs" / "dbt.log").read_text()
    assert ("set memory_limit = '1900MB'" in log) == ("set memory_limit" in log) == is_lowered


def test_the_comparison_with_statsmodels_runs_on_a_build(local):
    assert 0 < speed_up(local.folder / "arpent.duckdb") < float("inf")


def test_a_killed_build_is_mended_on_a_cluster_that_loses_a_worker(local, inputs, warehouse):
    warehouse.when_logged("Began executing node model.arpent.int_sales__deeds", warehouse.kill_dbt)
    assert not warehouse.dbt("run", **inputs)

    # With other counts of threads too.
    profile = (ROOT / "profiles.yml").read_text() + "        threads: 5\n"
    (warehouse.folder / "profiles.yml").write_text(profile.replace("threads: 2", "threads: 1"))
    with running_cluster(warehouse.folder) as (address, workers), Client(address) as client:

        def kill_a_busy_worker():
            while not all(client.processing().values()):
                time.sleep(0.01)
            workers[0].kill()

        killer = warehouse.when_logged(
            "Began executing node model.arpent.int_market__fits", kill_a_busy_worker
        )
        warehouse.run("--profiles-dir", warehouse.folder, dask_scheduler=address, **inputs)
        assert not killer.is_alive()
        assert workers[0].poll() is not None

    assert warehouse.digests() == local.digests()


def test_new_subjects_need_neither_the_sales_files_nor_a_fit(local, inputs):
    before = {name: local.rows(f"from {name} order by all") for name in SUBJECT_MARTS}
    homes = inputs["subjects_path"]
    homes.write_text("".join(homes.read_text().splitlines(keepends=True)[:11]))
    for file in inputs["sales_path"]:
        file.unlink()

    local.run("--selector", "subjects", subjects_path=homes, list_comparables=False)

    kept = {f"homes.csv:{number}" for number in range(1, 11)}
    for name, rows in before.items():
        assert local.rows(f"from {name} order by all") == [row for row in rows if row[0] in kept]
    assert local.rows("from valuation_comparables") == local.rows("from market_comparables") == []
    assert "_fits" not in local.log
    assert local.rows("select is_demo from build_info") == [(False,)]


@pytest.mark.parametrize("is_listening", [False, True])
def test_an_unreachable_scheduler_is_named(monkeypatch, is_listening):
    monkeypatch.setattr("arpent.runtime.executor._SECONDS_TO_CONNECT", 1)
    with socket.socket() as silent:
        silent.bind(("127.0.0.1", 0))
        if is_listening:
            silent.listen()
        address = f"tcp://127.0.0.1:{silent.getsockname()[1]}"
        assert f"no scheduler answers at {address}" in Executor(address).problem()


def test_a_cluster_that_loses_every_worker_is_an_error(monkeypatch, tmp_path):
    with running_cluster(tmp_path) as (address, workers):
        monkeypatch.setattr("arpent.runtime.executor._SECONDS_TO_CONNECT", 2)
        monkeypatch.setattr("arpent.runtime.executor._SECONDS_TO_WAIT_FOR_A_WORKER", 1)

        def shards():
            for worker in workers:
                worker.kill()
            yield (-1,)

        with pytest.raises(ClusterError, match="has no worker"):
            Executor(address).map("signs dropped", abs, shards())
