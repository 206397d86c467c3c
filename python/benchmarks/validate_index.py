"""Measure the index against INSEE's and hpipy's, and write the tables into docs/validation.md."""

import argparse
import os
import re
import tempfile
from pathlib import Path

import pandas as pd

from benchmarks import against_hpipy, against_insee
from benchmarks.build import ROOT

PAGE = ROOT / "docs" / "validation.md"


def write_table(name: str, table: pd.DataFrame) -> None:
    """Replace what lies between the page's two `<!-- name -->` marks."""
    rows = [list(table.columns), ["---"] * len(table.columns), *table.to_numpy().tolist()]
    markdown = "\n".join(f"| {' | '.join(row)} |" for row in rows)
    print(markdown, end="\n\n")
    mark = f"<!-- {name} -->"
    page = PAGE.read_text(encoding="utf-8")
    page = re.sub(f"(?s){mark}.*{mark}", f"{mark}\n\n{markdown}\n\n{mark}", page)
    PAGE.write_text(page, encoding="utf-8")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    default_data = os.environ.get("ARPENT_REAL_DATA", ROOT.parent / "shared" / "data")
    parser.add_argument("--data", type=Path, default=default_data, help="the folder of real data")
    parser.add_argument("--hpipy-environment", type=Path, default=ROOT / ".venv-hpipy")
    arguments = parser.parse_args()
    if not arguments.data.is_dir():
        parser.error(f"no real data in {arguments.data}: set ARPENT_REAL_DATA")
    with tempfile.TemporaryDirectory() as folder:
        write_table("insee", against_insee.compare(arguments.data.resolve(), Path(folder)))
        write_table("hpipy", against_hpipy.compare(Path(folder), arguments.hpipy_environment))


if __name__ == "__main__":
    main()
