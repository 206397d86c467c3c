"""Run the dbt project in this process, with a progress bar and its notes in place of dbt's log."""

import gc
import os
import re
import tempfile
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import duckdb
from dbt.cli.main import dbtRunner, dbtRunnerResult
from tqdm import tqdm

from arpent.language import retell, say
from arpent.runtime.errors import ArpentError
from arpent.runtime.project import as_environment, folder_options, make_work_folder
from arpent.warehouse import unopenable

WORK_FOLDER = Path(".arpent")
_LOG = WORK_FOLDER / "logs" / "dbt.log"
# The unit tests do not depend on the data, and a hook loads the seeds faster than dbt does.
_COMMAND = [
    *("build", "--exclude-resource-types", "unit_test", "seed"),
    *("--log-level=none", "--log-level-file=info"),
]


def run_build(
    warehouse: Path,
    settings: Mapping[str, object],
    flags: Mapping[str, str],
    *,
    full_refresh: bool = False,
) -> None:
    """Messages name each setting by its entry in `flags`."""
    scratch = make_work_folder(Path.cwd()) / "tmp"
    scratch.mkdir(exist_ok=True)
    # Those of the user's own dbt project would select, defer or move things here.
    for name in [name for name in os.environ if name.startswith("DBT_")]:
        del os.environ[name]
    os.environ.update(as_environment({**settings, "db": warehouse}), TMPDIR=str(scratch))
    tempfile.tempdir = str(scratch)
    _check_warehouse(warehouse)
    # dbt makes a thousand objects for each macro that it calls, and collecting them as often as
    # Python does by default takes a sixth of a small build.
    gc.freeze()
    gc.set_threshold(200_000)

    def in_our_words(text: str) -> str:
        text = re.sub(r"^\w+(?= must be )", lambda name: f"ARPENT_{name[0].upper()}", text)
        return re.sub(rf"(?<![\w/])({'|'.join(flags)})(?=[: ])", lambda m: flags[m[0]], text)

    with tqdm(desc=say("Building"), unit=" " + say("steps"), leave=False, disable=None) as bar:

        def follow(event: Any) -> None:  # noqa: ANN401
            if event.info.name in ("LogModelResult", "LogTestResult"):
                bar.total = getattr(event.data, "total", None) or bar.total
                bar.update()
            elif note := re.match(r"(?:\[WARNING\]: )?Arpent: (.*)", event.info.msg, re.S):
                bar.write(retell(in_our_words(note[1])))

        options = [*folder_options(WORK_FOLDER), *(["--full-refresh"] if full_refresh else [])]
        outcome = dbtRunner(callbacks=[follow]).invoke([*_COMMAND, *options])
    if isinstance(outcome.exception, KeyboardInterrupt):
        raise outcome.exception
    if not outcome.success:
        raise ArpentError(in_our_words(_cause(outcome)))


def _check_warehouse(warehouse: Path) -> None:
    """What dbt would find only later, and tell less well."""
    if limit := os.environ.get("ARPENT_MEMORY_LIMIT"):
        try:
            duckdb.connect(config={"memory_limit": limit}).close()
        except duckdb.Error:
            raise ArpentError(
                f"ARPENT_MEMORY_LIMIT must be a size like 4GB, not {limit!r}"
            ) from None
    warehouse.parent.mkdir(parents=True, exist_ok=True)
    if not warehouse.exists():
        return
    try:
        with duckdb.connect(warehouse) as session:
            is_built = ("build_info",) in session.sql("show tables").fetchall()
            is_real = is_built and session.sql("from build_info where not is_demo").fetchall()
    except duckdb.Error as error:
        raise unopenable(warehouse, error) from None
    if is_real and not any(name.startswith("ARPENT_SALES_") for name in os.environ):
        raise ArpentError(
            f"the demo would replace the real sales of {warehouse}: "
            "give --sales, or another --warehouse for the demo"
        )


def _cause(outcome: dbtRunnerResult) -> str:
    results = getattr(outcome.result, "results", [])
    failure = next((result for result in results if result.status in ("error", "fail")), None)
    text = str(failure.message if failure else outcome.exception)
    # The project's own messages come after these, from SQL and from Jinja.
    ours = re.search(
        r"(?:Invalid Input Error: |Compilation Error.*\n\s*)(.+(?:\n.*_path: .+)*)", text
    )
    if ours and "Traceback" not in text:
        first, *others = ours[1].rstrip(".").splitlines()
        return first + (f" (and {len(others)} more, in {_LOG})" if others else "")
    lines = [line.strip() for line in text.splitlines() if line.strip()]
    cause = next((line for line in reversed(lines) if "Error: " in line), lines[-1])
    cause = cause.rstrip(".")
    if failure:
        return f"the build failed at {failure.node.name} ({cause}): see {_LOG}, then run it again"
    return f"the build failed ({cause}): see {_LOG}, then run it again"
