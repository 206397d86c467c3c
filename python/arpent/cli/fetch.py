import shlex
from datetime import date
from pathlib import Path

import click

from arpent.cli.options import warn
from arpent.language import say


def _comma_separated(_: click.Context, __: click.Parameter, given: tuple[str, ...]) -> list[str]:
    return [item.strip() for text in given for item in text.split(",") if item.strip()]


@click.command()
@click.option(
    "--to",
    "folder",
    type=click.Path(file_okay=False, path_type=Path),
    default="data",
    show_default=True,
    help="The folder to fill.",
)
@click.option(
    "--year",
    "years",
    multiple=True,
    callback=_comma_separated,
    metavar="YEAR",
    help="Keep only these years, such as 2024,2025.",
)
@click.option(
    "--department",
    "departments",
    multiple=True,
    callback=_comma_separated,
    metavar="CODE",
    help="Keep only these départements, such as 75,92.",
)
@click.option(
    "--addresses",
    "with_addresses",
    is_flag=True,
    help="Also the Base Adresse Nationale, for the same départements.",
)
@click.option("--dataset-url", metavar="URL", help="DVF's address in data.gouv.fr's API.")
@click.option("--urban-units-url", metavar="URL", help="The address of INSEE's zip file.")
@click.option("--official-index-url", metavar="URL", help="The address of INSEE's price series.")
@click.option("--addresses-url", metavar="URL", help="The folder of the BAN's files.")
def fetch(
    folder: Path,
    years: list[str],
    departments: list[str],
    with_addresses: bool,
    dataset_url: str | None,
    urban_units_url: str | None,
    official_index_url: str | None,
    addresses_url: str | None,
) -> None:
    """Download the current DVF release, the urban units and INSEE's price series.

    Run it again to resume, or to get a new release: files that are up to date are kept.
    """
    from arpent.fetch import release
    from arpent.fetch.folder import Downloads
    from arpent.runtime.errors import ArpentError

    codes = release.department_codes(departments)
    files = release.yearly_files(dataset_url or release.DATASET_URL, years)
    with Downloads.open(folder) as downloads:
        for file in files:
            for path in downloads.fetch_sales(file, codes):
                click.echo(path)
        try:
            downloads.fetch_urban_units(
                [urban_units_url] if urban_units_url else release.urban_units_editions(date.today())
            )
            click.echo(downloads.urban_units)
        except ArpentError as error:
            warn(say("INSEE's urban units were not fetched. {error}", error=error))
        if with_addresses or addresses_url:
            for url in release.address_files(addresses_url or release.ADDRESSES_URL, codes):
                click.echo(downloads.fetch_addresses(url))
        try:
            downloads.fetch_official_index(official_index_url or release.OFFICIAL_INDEX_URL)
            click.echo(downloads.official_index)
        except ArpentError as error:
            if official_index_url:
                raise
            # Only revaluations need them, so a job that does not ask for them goes on.
            warn(say("INSEE's price series were not fetched. {error}", error=error))
    command = ["arpent", "build", "--sales", downloads.sales]
    if downloads.urban_units.exists():
        command += ["--urban-units", downloads.urban_units]
    if downloads.official_index.exists():
        command += ["--official-index", downloads.official_index]
    if any(downloads.addresses.glob("*.csv.gz")):
        command += ["--addresses", downloads.addresses]
    click.echo(say("Next: {command}", command=shlex.join(map(str, command))))
