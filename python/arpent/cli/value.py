import gc
import json
import shutil
import sys
from pathlib import Path

import click

from arpent.cli.options import flag, target_schema_option, warehouse_option, warn
from arpent.inputs.layouts import PURCHASE, SUBJECTS
from arpent.language import say
from arpent.runtime.imports import as_if_missing

# The values stay text, and go through the same SQL as the cells of a file.
_MEANINGS = {
    "property_type": "apartment or house.",
    "surface_m2": "The living area, in m².",
    "address": "As you would write it, with its postcode or its town. It places the home.",
    "postal_code": "Such as 75011. An address, a code or a name is required.",
    "commune_code": "INSEE's code, such as 75111.",
    "commune_name": "Such as Vincennes.",
    "department_code": "Such as 94. It tells apart communes of the same name.",
    "street_number": "For an address in parts: such as 12.",
    "street_suffix": "Such as bis.",
    "street_type": "Such as avenue.",
    "street_name": "Such as du Général Leclerc.",
    "address_complement": "A building, a staircase or the like.",
    "rooms": "The number of main rooms.",
    "floor": "A number, 0 being the ground floor.",
    "condition": "new, renovated, good, to_refresh or to_renovate.",
    "latitude": "In degrees. With the longitude, it stands for the address.",
    "longitude": "In degrees.",
    "radius_km": "A distance in km, within which to take comparables. It needs coordinates.",
    "date": "The valuation date, as 2025-06-30. By default, that of the latest sale.",
    "purchase_price": "What it was bought for, in euros. With the date, it is also revalued.",
    "purchase_date": "When it was bought, as 2019-06-30.",
    "land_m2": "The land, in m².",
    "carrez_m2": "The Carrez area, in m².",
    "parcel_id": "The cadastral parcel, in 14 characters.",
    "district": "As your own sales name it.",
    "outbuildings": "The number of garages, cellars and the like.",
    "levels": "The number of levels in the home.",
    "bathrooms": "A number.",
    "parking_spaces": "A number.",
    "construction_year": "Such as 1930.",
    "energy_label": "A to G.",
    "title": "An advert's title, in French.",
    "description": "An advert's text, which fills the floor, condition and equipment.",
    "id": "A name for the home, in the report.",
    "is_new_build": "Sold off plan.",
}
_REQUIRED = ("property_type", "surface_m2")
_PLACES = ("address", "postal_code", "commune_code", "commune_name")
_SHORT_NAMES = {"property_type": "type", "surface_m2": "surface", "land_m2": "land"}


def _option(column: str) -> click.Option:
    """Under its short name, and under that of its column."""
    prefix, _, short = column.partition("_")
    if prefix in ("has", "is"):
        pair = f"{flag(short)}/{flag('no_' + short)}"
        return click.Option([pair, flag(column), column], default=None, help=_MEANINGS.get(column))
    names = dict.fromkeys(map(flag, (_SHORT_NAMES.get(column, column), column)))
    return click.Option(
        [*names, column], required=column in _REQUIRED, metavar="VALUE", help=_MEANINGS.get(column)
    )


_OPTIONS = [_option(column) for column in dict.fromkeys([*_MEANINGS, *SUBJECTS.columns])]


@click.command(params=[*_OPTIONS])
@click.option("--json", "as_json", is_flag=True, help="Print the result as one JSON object.")
@click.option(
    "--report",
    type=click.Path(dir_okay=False, path_type=Path),
    help="Also write the HTML report, with this home's sheet.",
)
@warehouse_option
@target_schema_option
def value(
    warehouse: Path,
    target_schema: str | None,
    as_json: bool,
    report: Path | None,
    **columns: object,
) -> None:
    """Estimate one home, and say why, from the built warehouse."""
    # The run is short and mostly imports, which the collector only slows.
    gc.disable()
    from arpent.answer.answers import answers
    from arpent.value.objections import doubts, refuse_unvalued, with_reasons
    from arpent.value.result import answer_object, result_object
    from arpent.value.steps import value_home
    from arpent.value.text import as_text
    from arpent.warehouse import open_warehouse

    home = {name: str(given) for name, given in columns.items() if given is not None}
    if home.keys().isdisjoint(_PLACES):
        raise click.UsageError(
            "The home has no place, from --address, --postal-code, --commune-code or --commune-name"
        )
    purchase = home.keys() & PURCHASE
    if len(purchase) == 1:
        raise click.UsageError("A purchase needs both --purchase-price and --purchase-date")
    typed = {
        str(option.name): f"{option.opts[0]} {home.get(str(option.name), '')!r}"
        for option in _OPTIONS
    }
    # Arrow and DuckDB would spend a third of a second on importing it.
    with as_if_missing("pandas"), open_warehouse(warehouse, target_schema) as built:
        value_home(built, {"id": say("Your home")} | home)
        refuse_unvalued(built, typed)
        (answer,) = answers(built, [])
        for doubt in doubts(built, typed, is_warned=answer.warnings is not None and not as_json):
            warn(doubt)
        result = answer_object(answer) | result_object(built, with_revaluation=bool(purchase))
        if report:
            from arpent.report.page import write_report

            write_report(built, report, [answer.home["subject_id"]])
    # JSON is UTF-8 whatever the terminal.
    as_bytes = json.dumps(result, default=str, ensure_ascii=False, indent=2).encode()
    width = min(max(shutil.get_terminal_size().columns, 70), 100) if sys.stdout.isatty() else None
    told = with_reasons(answer, typed)
    click.echo(as_bytes if as_json else as_text(told, is_demo=result["isDemo"], width=width))
