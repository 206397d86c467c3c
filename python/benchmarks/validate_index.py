"""Measure the index against INSEE's and hpipy's, and write the tables into docs/validation.md."""

import argparse
import tempfile
from pathlib import Path

from benchmarks import against_hpipy, against_insee
from benchmarks.build import ROOT
from benchmarks.pages import parse_with_data, write_table


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--hpipy-environment", type=Path, default=ROOT / ".venv-hpipy")
    arguments = parse_with_data(parser)
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        write_table("validation.md", "insee", against_insee.compare(arguments.data, folder))
        write_table(
            "validation.md", "hpipy", against_hpipy.compare(folder, arguments.hpipy_environment)
        )


if __name__ == "__main__":
    main()
