"""Time the real build on an invented national release, against DuckDB loading the same files."""

import argparse
import json
import shutil
import subprocess
import sys
import time
from contextlib import suppress
from dataclasses import dataclass, field, replace
from pathlib import Path

import duckdb
import pandas as pd
import psutil

from benchmarks import against_statsmodels
from benchmarks.build import ROOT, query, start
from benchmarks.pages import markdown
from benchmarks.release import write_release, write_subjects

_COMMANDS = (
    "value --type apartment --surface 65 --rooms 3 --postal-code 75011",
    "report",
    "publish --to published",
)
_LOCAL_MODELS = "^(int_local__|int_revaluation__|local_prices$|revaluations$)"


@dataclass(frozen=True)
class Run:
    seconds: float
    peak_bytes: int
    seconds_by_model: pd.Series = field(default_factory=pd.Series)


def local_seconds(run: Run) -> tuple[float, float]:
    """Those of the models of local prices and revaluations, and those of all the others."""
    local = run.seconds_by_model.filter(regex=_LOCAL_MODELS).sum()
    return local, run.seconds_by_model.sum() - local


def time_floor(files: list[Path], database: Path) -> float:
    started = time.perf_counter()
    with duckdb.connect(database) as connection:
        connection.execute("set enable_progress_bar = false")
        connection.execute(
            "create or replace table dvf as from read_csv(?, all_varchar = true)",
            [list(map(str, files))],
        )
    seconds = time.perf_counter() - started
    database.unlink()
    return seconds


def time_run(folder: Path, *arguments: str, **settings: object) -> Run:
    run = _watch(start(folder, *arguments, **settings))
    results = json.loads((folder / "target" / "run_results.json").read_text())["results"]
    by_model = {result["unique_id"].split(".")[-1]: result["execution_time"] for result in results}
    return replace(run, seconds_by_model=pd.Series(by_model).sort_values(ascending=False))


def time_command(folder: Path, arguments: str) -> Run:
    command = [str(Path(sys.executable).with_name("arpent")), *arguments.split()]
    command += ["--warehouse", "arpent.duckdb"]
    return _watch(subprocess.Popen(command, cwd=folder, stdout=subprocess.DEVNULL))


def _watch(process: subprocess.Popen[bytes]) -> Run:
    """The memory is that of the process and its workers together."""
    started, peak_bytes = time.perf_counter(), 0
    while process.poll() is None:
        with suppress(psutil.Error):
            parent = psutil.Process(process.pid)
            family = [parent, *parent.children(recursive=True)]
            peak_bytes = max(peak_bytes, sum(member.memory_info().rss for member in family))
        time.sleep(0.2)
    if process.returncode:
        raise SystemExit(f"This failed: {process.args!r}")
    return Run(time.perf_counter() - started, peak_bytes)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rows", type=int, default=20_000_000, help="rows of geo-DVF, roughly")
    parser.add_argument(
        "--subjects", type=int, help="by default a twentieth of the rows; 0 for none"
    )
    parser.add_argument("--memory-limit", help="DuckDB's, such as 4GB")
    parser.add_argument("--folder", type=Path, default=ROOT / "target" / "national")
    arguments = parser.parse_args()
    folder = arguments.folder.resolve()
    count = arguments.rows // 20 if arguments.subjects is None else arguments.subjects
    limit = {"memory_limit": arguments.memory_limit} if arguments.memory_limit else {}

    files = write_release(folder / f"release-{arguments.rows}", arguments.rows)
    build = folder / "build"
    shutil.rmtree(build, ignore_errors=True)
    floor = time_floor(files, folder / "floor.duckdb")
    runs = {"The whole build": time_run(build, sales_path=files, **limit)}
    for command in _COMMANDS:
        runs[f"`arpent {command.split()[0]}`"] = time_command(build, command)
    selectors = {"subjects_by_comparables": count, "subjects": count // 5} if count else {}
    for selector, size in selectors.items():
        subjects = write_subjects(files[-1], folder / "subjects.csv", size)
        runs[f"`{selector}`, {size:,} homes"] = time_run(
            build, "--selector", selector, subjects_path=subjects, list_comparables=False, **limit
        )

    warehouse = build / "arpent.duckdb"
    sizes = query(
        warehouse,
        """select
            (select sum(rows_read)::bigint from input_files where input_name = 'sales') as rows,
            (select count(*) from sales) as sales,
            (select count(distinct stratum_id) from hedonic_fits) as strata,
            (select count(*) from seasonal_diagnostics) as "adjusted series"
        """,
    )
    print(", ".join(f"{size:,} {name}" for name, size in sizes.iloc[0].items()))
    for name, run in runs.items():
        if len(run.seconds_by_model):
            print(f"\n{name}, in seconds:\n{run.seconds_by_model.head(30).round(1).to_string()}")
    rows = [["The floor", f"{floor:.0f}", "1.0", ""]]
    for name, run in runs.items():
        rows.append(
            [
                name,
                f"{run.seconds:.0f}",
                f"{run.seconds / floor:.1f}",
                f"{run.peak_bytes / 1e9:.1f}",
            ]
        )
    print(
        "\n" + markdown(pd.DataFrame(rows, columns=["", "Seconds", "Times the floor", "Peak GB"]))
    )
    local, others = local_seconds(runs["The whole build"])
    print(
        f"\nLocal prices and revaluations add {local / others:.1%} to the build: "
        f"{local:.0f} seconds of models, to the others' {others:.0f}."
    )
    speed_up = against_statsmodels.speed_up(warehouse)
    print(f"\nA stratum's fit is {speed_up:.0f} times faster than refitting with statsmodels.")


if __name__ == "__main__":
    main()
