import json
from pathlib import Path

import click

from arpent.cli.options import flag, force_option, warehouse_option
from arpent.language import say

_INPUTS = {
    "sales": "DVF files or your own sales. Without them, a demo market is built.",
    "subjects": "Homes to value.",
    "listings": "Adverts, used as comparables.",
    "addresses": "Files of the Base Adresse Nationale, which place addresses that DVF lacks.",
    "urban_units": "INSEE's urban units.",
    "areas": "Your own areas.",
    "strata": "Your own strata.",
    "commune_centres": "The centres of communes.",
    "tax_totals": "The base of transfer duties.",
    "legacy_index": "An index to continue.",
    "official_index": "INSEE's series, to revalue at dates that the sales do not cover.",
    "previous": "An earlier warehouse or published folder, whose settled index is kept.",
}


def _pairs(
    _context: click.Context, _option: click.Parameter, given: tuple[str, ...]
) -> dict[str, str]:
    parts = [text.rpartition("=") for text in given]
    if not all(heading and column for heading, _, column in parts):
        raise click.UsageError("--column takes a heading and a column, such as 'Prix net=price'")
    return {heading: column for heading, _, column in parts}


@click.command(
    params=[
        click.Option([flag(name), f"{name}_path"], multiple=True, metavar="PATH", help=meaning)
        for name, meaning in _INPUTS.items()
    ]
)
@click.option(
    "--column",
    "column_names",
    multiple=True,
    metavar="HEADING=COLUMN",
    callback=_pairs,
    help="What a heading of your files is, such as 'Prix net=price', or 'Date=ignore'.",
)
@click.option("--publish", metavar="FOLDER", help="Where to publish the tables, if all goes well.")
@click.option("--full-refresh", is_flag=True, help="Build every step again, changed or not.")
@force_option
@warehouse_option
def build(
    warehouse: Path,
    publish: str | None,
    full_refresh: bool,
    force: bool,
    column_names: dict[str, str],
    **paths: tuple[str, ...],
) -> None:
    """Build the valuations and the index in the current folder.

    A PATH is a file, a folder or a glob in quotes, and each option can be repeated. Every other
    setting is read from its variable, such as ARPENT_BASE_YEAR.
    """
    from arpent.cli.dbt_build import run_build

    settings: dict[str, object] = {name: list(given) for name, given in paths.items() if given}
    flags = {f"{name}_path": flag(name) for name in [*_INPUTS, "publish"]}
    if column_names:
        settings["column_names"] = json.dumps(column_names, ensure_ascii=False)
    if publish:
        settings["publish_path"] = publish
    if force:
        settings["publish_force"] = True
    run_build(warehouse, settings, flags, full_refresh=full_refresh)
    click.echo(say("Built {file}. Next: `arpent value --help` or `arpent report`.", file=warehouse))
