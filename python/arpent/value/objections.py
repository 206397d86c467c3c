"""Why a home has no price, or why to doubt the one it has. `typed` is each column's option."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from arpent.answer.answers import Answer, Row
from arpent.language import say
from arpent.language.codes import reason
from arpent.runtime.errors import ArpentError
from arpent.warehouse import Warehouse

_FAR_KM = 10


def refuse_unvalued(warehouse: Warehouse, typed: Mapping[str, str]) -> None:
    (home,) = warehouse.rows("select status, department_code from valuations")
    status, department = home["status"], home["department_code"]
    if status == "ok":
        return
    column = "surface_m2" if status == "implausible_surface" else status.partition("_")[2]
    if column in typed:
        raise ArpentError(
            say("{option} cannot be used: give {form}", option=typed[column], form=_form(column))
        )
    sentences = {
        "unknown_place": say(
            "the place is not one of France: check --postal-code or --commune-code"
        ),
        "town_not_found": say("the town was not found: check its spelling, or give --postal-code"),
        "town_ambiguous": say(
            "the town is ambiguous, as several fit that name: "
            "give --postal-code or --department-code"
        ),
        "no_town": say(
            "the address names no town: add the town or the postcode to it, or give --postal-code"
        ),
        "department_not_in_dvf": say(
            "DVF has no sales for département {code}: build with sales of your own", code=department
        ),
        "no_sales_in_department": say(
            "the warehouse has no sale in département {code} by the valuation date: "
            "build it with those sales, or give a later --date",
            code=department,
        )
        if _is_given(typed, "date")
        else say(
            "the warehouse has no sale in département {code}: build it with those sales",
            code=department,
        ),
    }
    otherwise = say("the home has no price ({why}): check its options", why=reason(status))
    raise ArpentError(sentences.get(status, otherwise))


def _is_given(typed: Mapping[str, str], column: str) -> bool:
    return column in typed and not typed[column].endswith(" ''")


def _form(column: str) -> str:
    """The warehouse of an earlier version also refuses a feature that it cannot read."""
    if column.startswith(("has_", "is_")):
        return say("yes or no")
    return {
        "property_type": say("apartment or house"),
        "surface_m2": say("the living area, in m²"),
        "floor": say("a number, 0 being the ground floor"),
        "condition": say("new, renovated, good, to_refresh or to_renovate"),
        "radius_km": say("a distance in km, within which to take comparables"),
        "date": say("the valuation date, as 2025-06-30"),
    }.get(column, say("a number"))


def doubts(warehouse: Warehouse, typed: Mapping[str, str], *, is_warned: bool) -> Iterator[str]:
    """With `is_warned`, the warnings are printed with the answer, and are not said again."""
    (home,) = warehouse.rows("""
        select
            commune_code,
            ignored_fields,
            (select min(distance_km) from market_comparables) as nearest_km
        from valuations
    """)
    if not home["commune_code"] and _is_given(typed, "postal_code"):
        yield say(
            "no commune has {option}, so only its département places the home",
            option=typed["postal_code"],
        )
    if is_warned:
        return
    yield from _left_out(_ignored(home), typed)
    if (home["nearest_km"] or 0) > _FAR_KM:
        yield say(
            "the nearest sale is {km:whole} km away: check the coordinates", km=home["nearest_km"]
        )


def with_reasons(answer: Answer, typed: Mapping[str, str]) -> Answer:
    """Each option that was left out gets a warning that says why, in place of the bare list."""
    if answer.warnings is None:
        return answer
    ignored = _ignored(answer.home)
    reasons = [
        {"code": "value_ignored", "cause": "option", "message": f"{why[0].upper()}{why[1:]}."}
        for why in _left_out(ignored, typed)
    ]
    # The list stays if it names what no option gave, such as a postcode inside the address.
    is_all_said = len(reasons) == len(ignored)
    others = [w for w in answer.warnings if not (is_all_said and w["cause"] == "ignored_fields")]
    return replace(answer, warnings=[*others, *reasons])


def _ignored(home: Row) -> list[str]:
    return str(home["ignored_fields"]).split(", ") if home["ignored_fields"] else []


def _left_out(ignored: Sequence[str], typed: Mapping[str, str]) -> Iterator[str]:
    for column in ignored:
        if _is_given(typed, column):
            yield say("{option} is left out, as {why}", option=typed[column], why=_why(column))


def _why(column: str) -> str:
    return {
        "latitude": say("coordinates go in pairs, and in France"),
        "longitude": say("coordinates go in pairs, and in France"),
        "radius_km": say("it needs --latitude and --longitude"),
        "postal_code": say("it is not a postcode of the home's commune"),
        "commune_code": say("no commune has that code"),
    }.get(column, say("it is unreadable or impossible"))
