"""Options that several commands take."""

from pathlib import Path

import click

warehouse_option = click.option(
    "--warehouse",
    type=click.Path(dir_okay=False, path_type=Path),
    default="arpent.duckdb",
    envvar="ARPENT_DB",
    show_default=True,
    show_envvar=True,
    help="The warehouse file.",
)
target_schema_option = click.option(
    "--target-schema", metavar="NAME", help="Which dbt target's build, if the file holds several."
)


def flag(name: str) -> str:
    return "--" + name.replace("_", "-")
