"""Measure local prices, and write the tables into docs/local-prices.md."""

import argparse
import tempfile
from pathlib import Path

from benchmarks import local_held_out, local_truth
from benchmarks.pages import parse_with_data, write_table

_PAGE = "local-prices.md"


def main() -> None:
    arguments = parse_with_data(argparse.ArgumentParser(description=__doc__))
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        write_table(_PAGE, "simulation", local_truth.compare(folder))
        sales = local_held_out.real_sales(arguments.data, folder / "real")
        pricer = local_held_out.pricer(folder / "real")
        write_table(_PAGE, "held-out", local_held_out.held_out_prices(sales, pricer))
        write_table(_PAGE, "few-sales", local_held_out.levels_from_few_sales(sales, pricer))


if __name__ == "__main__":
    main()
