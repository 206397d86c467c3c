from pathlib import Path

import click

from arpent.cli.options import target_schema_option, warehouse_option, warn
from arpent.language import plural, say
from arpent.runtime.errors import ArpentError


@click.command()
@click.option(
    "--to",
    "destination",
    required=True,
    type=click.Path(dir_okay=False, path_type=Path),
    help="The file to write, such as results.xlsx or results.csv.",
)
@click.option(
    "--french",
    is_flag=True,
    help="Write CSV as French Excel opens it: semicolons, decimal commas and 31/12/2025. "
    "A workbook suits any language.",
)
@warehouse_option
@target_schema_option
def export(destination: Path, french: bool, warehouse: Path, target_schema: str | None) -> None:
    """Write each subject's own columns, estimate, warnings and revaluation to a workbook or CSV.

    A workbook also has totals by département and type, and keeps leading zeros in Excel.
    """
    from arpent.export.delimited import write_csv
    from arpent.export.results import Results
    from arpent.export.workbook import write_workbook
    from arpent.runtime.drafts import draft_of
    from arpent.warehouse import open_warehouse

    suffix = destination.suffix.lower()
    if suffix not in (".xlsx", ".csv"):
        raise ArpentError(f"the format of {destination} is unclear: end its name in .xlsx or .csv")
    with open_warehouse(warehouse, target_schema) as built:
        built.check_spares(destination, "export")
        results, sheets = Results(built), 1
        if not results.count:
            raise ArpentError("the warehouse has no subject: build it with --subjects FILE")
        with draft_of(destination) as draft:
            if suffix == ".csv":
                write_csv(draft, results.by_subject(), french=french)
            else:
                sheets = write_workbook(draft, results.by_subject(), results.totals())
        if french and suffix == ".csv" and results.has_fragile_digits():
            warn(
                say(
                    "Excel drops leading zeros and long codes' last digits from CSV: "
                    ".xlsx keeps them"
                )
            )
        if "build_info" in built.marts and built.rows("from build_info where is_demo"):
            warn(say("these prices come from the demo, whose sales are invented"))

    if results.missing_marts:
        warn(
            say(
                "the warehouse has no table {names}, so some columns are empty or absent: "
                "run the whole build again",
                names=" or ".join(results.missing_marts),
            )
        )
    for given, heading in results.own_headings.items():
        if heading != given:
            warn(
                say(
                    "your column {given!r} is headed {heading!r}, as a result has that name",
                    given=given,
                    heading=heading,
                )
            )
    what = plural(results.count, "{count:whole} subject", "{count:whole} subjects")
    click.echo(
        say("Wrote {what} to {file}.", what=what, file=destination)
        if sheets == 1
        else say(
            "Wrote {what} to {file}, over {sheets} sheets as one holds too few rows.",
            what=what,
            file=destination,
            sheets=sheets,
        )
    )
