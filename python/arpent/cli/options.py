"""Options that several commands take."""

from pathlib import Path

import click

from arpent.language import say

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
force_option = click.option(
    "--force",
    is_flag=True,
    envvar="ARPENT_PUBLISH_FORCE",
    help="Publish even if that loses tables, puts the demo over real sales, or replaces the "
    "publication of another dbt target.",
)


def warn(message: str) -> None:
    click.echo(say("Warning: {message}.", message=message), err=True)


def flag(name: str) -> str:
    return "--" + name.replace("_", "-")
