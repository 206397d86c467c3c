import re
from pathlib import Path

import click

from arpent.cli.options import force_option, target_schema_option, warehouse_option
from arpent.language import retell
from arpent.runtime.errors import ArpentError


@click.command()
@click.option(
    "--to",
    "destination",
    required=True,
    envvar="ARPENT_PUBLISH_TO",
    show_envvar=True,
    metavar="URL|FOLDER",
    help="postgresql://user@host/database, or a folder.",
)
@click.option("--schema", default="arpent", show_default=True, help="The schema, in PostgreSQL.")
@force_option
@warehouse_option
@target_schema_option
def publish(
    destination: str, schema: str, force: bool, warehouse: Path, target_schema: str | None
) -> None:
    """Copy the tables to PostgreSQL or to a folder, all or none.

    Give the password in PGPASSWORD or ~/.pgpass: other users of a machine can read a command line.
    """
    from arpent.publish.folder import publish_folder
    from arpent.warehouse import open_warehouse

    is_postgres = destination.startswith(("postgresql://", "postgres://"))
    if not is_postgres and re.search(r":/|:.*@|\b(host|dbname|password)=", destination):
        raise ArpentError("--to is neither a folder nor PostgreSQL: start it with postgresql://")
    with open_warehouse(warehouse, target_schema) as built:
        if not is_postgres:
            click.echo(retell(publish_folder(built, destination, force=force)))
            return
        try:
            from arpent.publish.postgres import publish_postgres
        except ImportError:
            raise ArpentError(
                "PostgreSQL needs psycopg: install Arpent with its [postgres] extra"
            ) from None
        click.echo(retell(publish_postgres(built, destination, schema, force=force)))
