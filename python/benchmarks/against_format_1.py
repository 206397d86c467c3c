"""Time a town's first build, and one valuation, against format version 1 on the same files."""

import shutil
import subprocess
from collections.abc import Iterator
from functools import partial
from pathlib import Path

from benchmarks.build import ROOT, build
from benchmarks.release import write_paris, write_town
from benchmarks.timing import Comparison, Run, in_turn, time_command

# Version 0.2.
COMMIT = "a503b5db6514b90388a8dbb05214dec8f92aa83c"
_VALUE = ("value", "--type=apartment", "--surface=65", "--rooms=3", "--postal-code=75011")


def extract(folder: Path) -> None:
    """It raises LookupError in a shallow clone."""
    archive = subprocess.run(["git", "archive", COMMIT], cwd=ROOT, capture_output=True, check=False)
    if archive.returncode != 0:
        raise LookupError(
            f"the history lacks version 0.2 ({COMMIT[:7]}): run `git fetch --unshallow`"
        )
    folder.mkdir(parents=True, exist_ok=True)
    subprocess.run(["tar", "-x", "-C", folder], input=archive.stdout, check=True)


def compare(folder: Path, france: Path, files: list[Path]) -> Iterator[Comparison]:
    """`france` holds today's build of `files`. Each version reads a warehouse of its own making."""
    earlier = folder / "format-1"
    extract(earlier)
    town = write_town(folder)[0].parent

    def first_build(project: Path) -> Run:
        shutil.rmtree(folder / "town", ignore_errors=True)
        return time_command(folder / "town", "build", "--sales", str(town), project=project)

    now, before = in_turn(3, partial(first_build, ROOT), partial(first_build, earlier))
    yield Comparison("A town's first `arpent build`", now, "Format 1", before, 0.5)

    marts, paris = ("marts.sales", "marts.valuation", "marts.market"), write_paris(folder)
    build(folder / "paris", "marts", sales_path=paris)
    for name, today, sales in (("Paris", folder / "paris", paris), ("France", france, files)):
        theirs = build(earlier / name, *marts, "build_info", project=earlier, sales_path=sales)
        now, before = in_turn(
            9,
            partial(time_command, today, *_VALUE),
            partial(time_command, theirs.parent, *_VALUE, project=earlier),
        )
        yield Comparison(f"`arpent value` on {name}", now, "Format 1", before, 0.4)
