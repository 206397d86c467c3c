"""Time the real build on an invented national release, against DuckDB loading the same files."""

import argparse
import os
import shutil
from collections.abc import Iterator
from itertools import chain
from pathlib import Path

import pandas as pd

from benchmarks import against_format_1, against_statsmodels, growth
from benchmarks.build import ROOT, query
from benchmarks.pages import markdown, marked
from benchmarks.release import NATIONAL_ROWS, write_next_half_year, write_release, write_subjects
from benchmarks.timing import Comparison, Run, time_command, time_floor, time_run

_LOCAL_MODELS = "^(int_local__|int_revaluation__|local_prices$|revaluations$)"
_PARTS = ("commands", "subjects", "reruns", "growth", "format-1")


def local_seconds(run: Run) -> tuple[float, float]:
    """Those of the models of local prices and revaluations, and those of all the others."""
    local = run.seconds_by_model.filter(regex=_LOCAL_MODELS).sum()
    return local, run.seconds_by_model.sum() - local


def main() -> None:
    arguments = _arguments()
    folder, rows = arguments.folder.resolve(), arguments.rows
    count = rows // 20 if arguments.subjects is None else arguments.subjects
    if arguments.memory_limit:
        os.environ["ARPENT_MEMORY_LIMIT"] = arguments.memory_limit

    files = write_release(folder / f"release-{rows}", rows)
    built = folder / "build"
    shutil.rmtree(built, ignore_errors=True)
    floor = time_floor(files, folder / "floor.duckdb")
    first = time_run(built, sales_path=files)
    _describe(built / "arpent.duckdb", first)

    # In this order, as the reruns change the warehouse.
    parts = {
        "commands": _commands(built, floor),
        "format-1": against_format_1.compare(built / "earlier", built, files),
        "subjects": growth.of_subjects(folder, built, files[-1], count) if count else (),
        "growth": growth.of_sales(built / "growth", rows, files[-1], first),
        "reruns": _reruns(built, files, rows, first),
    }
    comparisons = chain(
        [Comparison("The first `dbt run`", first, "The floor", floor, 4)],
        *(part for name, part in parts.items() if name not in arguments.skip),
    )
    print("\n" + markdown(pd.DataFrame(map(_row, comparisons))))


def _arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rows", type=int, default=NATIONAL_ROWS, help="rows of geo-DVF, roughly")
    parser.add_argument(
        "--subjects", type=int, help="by default a twentieth of the rows; 0 for none"
    )
    parser.add_argument("--memory-limit", help="DuckDB's, such as 4GB")
    parser.add_argument("--skip", nargs="+", choices=_PARTS, default=[], help="parts to leave out")
    parser.add_argument("--folder", type=Path, default=ROOT / "target" / "national")
    return parser.parse_args()


def _commands(built: Path, floor: Run) -> Iterator[Comparison]:
    for name, *options in (("report",), ("publish", "--to", "published")):
        yield Comparison(
            f"`arpent {name}`", time_command(built, name, *options), "The floor", floor
        )


def _reruns(built: Path, files: list[Path], rows: int, first: Run) -> Iterator[Comparison]:
    """Each is a whole `dbt run`, with one more change."""
    homes = write_subjects(files[-1], built / "homes.csv", 1_000)
    half_year = write_next_half_year(files[0].parent, rows)
    changes: list[tuple[str, dict[str, object], float]] = [
        ("1,000 new homes and another rate", {"subjects_path": homes, "equipment_cap": 0.2}, 0.5),
        ("another setting of the index", {"base_year": 2022}, 0.5),
        ("another rule for every sale", {"min_price": 5_000}, 0.5),
        ("a half-year added", {"sales_path": [*files, half_year]}, 0.65),
    ]
    settings: dict[str, object] = {"sales_path": files}
    for name, change, aim in changes:
        settings |= change
        run = time_run(built, **settings)
        yield Comparison(f"Again, with {name}", run, "The first run", first, aim)


def _describe(warehouse: Path, first: Run) -> None:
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
    local, others = local_seconds(first)
    print(
        f"Local prices and revaluations add {local / others:.1%} to the build: "
        f"{local:.0f} seconds of models, to the others' {others:.0f}."
    )
    speed_up = against_statsmodels.speed_up(warehouse)
    print(f"A stratum's fit is {speed_up:.0f} times faster than refitting with statsmodels.")


def _row(comparison: Comparison) -> dict[str, str]:
    """It also prints the slowest models, as the table is long in coming."""
    run, base, aim = comparison.run, comparison.base, comparison.aim
    print(f"\n{comparison.work}: {run.seconds:.1f} seconds, against {base.seconds:.1f}", flush=True)
    if len(run.seconds_by_model):
        print(run.seconds_by_model.head(30).round(1).to_string(), flush=True)
    ratio = run.seconds / base.seconds
    return {
        "Work": comparison.work,
        "Seconds": f"{run.seconds:.3g}",
        "Peak GB": f"{run.peak_bytes / 1e9:.1f}",
        "Against": comparison.against,
        "Its seconds": f"{base.seconds:.3g}",
        "Its GB": f"{base.peak_bytes / 1e9:.1f}" if base.peak_bytes else "",
        "Ratio of times": marked(f"{ratio:.2f}", aim is None or ratio <= aim),
        "Aim": f"{aim:g}" if aim else "",
    }


if __name__ == "__main__":
    main()
