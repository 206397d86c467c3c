"""What the commands that measure real sales share: their data, and the pages that they rewrite."""

import argparse
import os
import re
from pathlib import Path

import pandas as pd

from benchmarks.build import ROOT


def parse_with_data(parser: argparse.ArgumentParser) -> argparse.Namespace:
    default = os.environ.get("ARPENT_REAL_DATA", ROOT.parent / "shared" / "data")
    parser.add_argument("--data", type=Path, default=default, help="the folder of real data")
    arguments = parser.parse_args()
    arguments.data = arguments.data.resolve()
    if not arguments.data.is_dir():
        parser.error(f"no real data in {arguments.data}: set ARPENT_REAL_DATA")
    return arguments


def marked(text: str, is_met: bool) -> str:
    """A figure that misses its aim is in bold."""
    return text if is_met else f"**{text}**"


def markdown(table: pd.DataFrame) -> str:
    rows = [list(table.columns), ["---"] * len(table.columns), *table.to_numpy().tolist()]
    return "\n".join(f"| {' | '.join(row)} |" for row in rows)


def write_table(page: str, name: str, table: pd.DataFrame) -> None:
    """Print a table, and put it between the two `<!-- name -->` marks of a page of the docs."""
    print(markdown(table), end="\n\n")
    mark, path = f"<!-- {name} -->", ROOT / "docs" / page
    text = path.read_text(encoding="utf-8")
    text = re.sub(f"(?s){mark}.*{mark}", f"{mark}\n\n{markdown(table)}\n\n{mark}", text)
    path.write_text(text, encoding="utf-8")
