from pathlib import Path

import click

from arpent.cli.options import target_schema_option, warehouse_option
from arpent.language import say


@click.command()
@click.option(
    "--output",
    "-o",
    type=click.Path(dir_okay=False, path_type=Path),
    default="report.html",
    show_default=True,
    help="The file to write.",
)
@click.option(
    "--subject",
    "subjects",
    multiple=True,
    metavar="ID",
    help="A subject to give a sheet. It can be repeated. By default, the file's first 20 have one.",
)
@warehouse_option
@target_schema_option
def report(
    output: Path, subjects: tuple[str, ...], warehouse: Path, target_schema: str | None
) -> None:
    """Write the index, a map of prices, accuracy, exclusions and valuations in one HTML file."""
    from arpent.report.page import write_report
    from arpent.warehouse import open_warehouse

    with open_warehouse(warehouse, target_schema) as built:
        built.check_whole(built.marts)
        write_report(built, output, subjects)
    click.echo(say("Wrote {file}.", file=output))
