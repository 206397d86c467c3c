"""Start dbt from a process that has already imported it, which saves a few seconds a run."""

import gc
import multiprocessing
import os

_CONTEXT = multiprocessing.get_context("forkserver")
_CONTEXT.set_forkserver_preload(
    ["dbt.cli.main", "dbt.adapters.duckdb", "pandas", "pyarrow.dataset", "scipy.stats", "pytest"]
)


def start(arguments, folder, environment, log):
    process = _CONTEXT.Process(
        target=_run, args=(list(map(str, arguments)), folder, environment, log)
    )
    process.start()
    return process


def _run(arguments, folder, environment, log):
    from dbt.cli.main import cli

    gc.freeze()
    gc.set_threshold(100_000)
    os.chdir(folder)
    os.environ.clear()
    os.environ.update(environment)
    with log.open("w") as file:
        for stream in (1, 2):
            os.dup2(file.fileno(), stream)
    try:
        cli(arguments)
    finally:
        # At its exit, this process would wait for them.
        for worker in multiprocessing.active_children():
            worker.terminate()
