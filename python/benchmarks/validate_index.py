"""Measure the index against a known truth, INSEE's and hpipy's, for docs/validation.md."""

import argparse
import tempfile
from pathlib import Path

from benchmarks import against_hpipy, against_insee, against_truth
from benchmarks.build import ROOT
from benchmarks.pages import parse_with_data, write_table


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--hpipy-environment", type=Path, default=ROOT / ".venv-hpipy")
    arguments = parse_with_data(parser)
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        write_table("validation.md", "truth", against_truth.compare(folder))
        write_table("validation.md", "insee", against_insee.compare(arguments.data, folder))
        write_table(
            "validation.md", "hpipy", against_hpipy.compare(folder, arguments.hpipy_environment)
        )


if __name__ == "__main__":
    main()
