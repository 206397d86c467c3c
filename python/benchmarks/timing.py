"""The time and the memory of a build or a command, and how they compare with another's."""

import json
import subprocess
import sys
import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor, wait
from contextlib import suppress
from dataclasses import dataclass, field, replace
from pathlib import Path
from statistics import median

import duckdb
import pandas as pd
import psutil

from benchmarks.build import ROOT, environment, start


@dataclass(frozen=True)
class Run:
    seconds: float
    peak_bytes: int = 0
    seconds_by_model: pd.Series = field(default_factory=pd.Series)


@dataclass(frozen=True)
class Comparison:
    work: str
    run: Run
    against: str
    base: Run
    aim: float | None = None


def time_floor(files: list[Path], database: Path) -> Run:
    started = time.perf_counter()
    with duckdb.connect(database) as connection:
        connection.execute("set enable_progress_bar = false")
        connection.execute(
            "create or replace table dvf as from read_csv(?, all_varchar = true)",
            [list(map(str, files))],
        )
    seconds = time.perf_counter() - started
    database.unlink()
    return Run(seconds)


def time_run(folder: Path, *arguments: str, **settings: object) -> Run:
    run = _watch(start(folder, *arguments, project=ROOT, **settings))
    results = json.loads((folder / "target" / "run_results.json").read_text())["results"]
    by_model = {result["unique_id"].split(".")[-1]: result["execution_time"] for result in results}
    return replace(run, seconds_by_model=pd.Series(by_model).sort_values(ascending=False))


def time_command(folder: Path, *arguments: str, project: Path = ROOT) -> Run:
    folder.mkdir(parents=True, exist_ok=True)
    command = [str(Path(sys.executable).with_name("arpent")), *arguments]
    command += ["--warehouse", "arpent.duckdb"]
    return _watch(
        subprocess.Popen(command, cwd=folder, env=environment(project), stdout=subprocess.DEVNULL)
    )


def in_turn(count: int, *timers: Callable[[], Run]) -> list[Run]:
    """The median run of each. They take turns, so that a slow spell of the machine meets all."""
    rounds = [[timer() for timer in timers] for _ in range(count)]
    return [
        Run(median(run.seconds for run in runs), max(run.peak_bytes for run in runs))
        for runs in zip(*rounds, strict=True)
    ]


def _watch(process: subprocess.Popen[bytes]) -> Run:
    """The memory is that of the process and its workers together."""
    started, peak_bytes = time.perf_counter(), 0
    with ThreadPoolExecutor(1) as pool:
        end = pool.submit(process.wait)
        while not wait([end], timeout=0.2).done:
            with suppress(psutil.Error):
                parent = psutil.Process(process.pid)
                family = [parent, *parent.children(recursive=True)]
                peak_bytes = max(peak_bytes, sum(member.memory_info().rss for member in family))
    if process.returncode:
        raise SystemExit(f"This failed: {process.args!r}")
    return Run(time.perf_counter() - started, peak_bytes)
