"""Why a home has no price, or why to doubt the one it has. `typed` is each column's option."""

from collections.abc import Iterator, Mapping

from arpent.runtime.errors import ArpentError
from arpent.warehouse import Warehouse

_FAR_KM = 10
_WHY_IGNORED = {
    "latitude": "coordinates go in pairs, and in France",
    "longitude": "coordinates go in pairs, and in France",
    "radius_km": "it needs --latitude and --longitude",
    "postal_code": "it is not in the département of --commune-code",
    "commune_code": "no commune has that code",
}


def refuse_unvalued(
    warehouse: Warehouse, typed: Mapping[str, str], meanings: Mapping[str, str]
) -> None:
    (home,) = warehouse.rows("select status, department_code from valuations")
    status, department = home["status"], home["department_code"]
    if status == "ok":
        return
    column = "surface_m2" if status == "implausible_surface" else status.partition("_")[2]
    if column in typed:
        form = meanings.get(column, "Yes or no.").partition(". ")[0].rstrip(".")
        raise ArpentError(f"{typed[column]} cannot be used: give {form[0].lower()}{form[1:]}")
    sentences = {
        "unknown_place": "the place is not one of France: check --postal-code or --commune-code",
        "department_not_in_dvf": (
            f"DVF has no sales for département {department}: build with sales of your own"
        ),
        "no_sales_in_department": (
            f"the warehouse has no sale in département {department} by the valuation date: "
            "build it with those sales, or give a later --date"
        ),
    }
    raise ArpentError(sentences.get(status, f"the home has no price ({status}): check its options"))


def doubts(warehouse: Warehouse, typed: Mapping[str, str]) -> Iterator[str]:
    (home,) = warehouse.rows("""
        select
            commune_code,
            coalesce(string_split(ignored_fields, ', '), []) as ignored,
            (select min(distance_km) from market_comparables) as nearest_km
        from valuations
    """)
    for column in home["ignored"]:
        if not typed[column].endswith(" ''"):
            why = _WHY_IGNORED.get(column, "it is unreadable or impossible")
            yield f"{typed[column]} is left out, as {why}"
    if not home["commune_code"]:
        yield f"no commune has {typed['postal_code']}, so only its département places the home"
    if (home["nearest_km"] or 0) > _FAR_KM:
        yield f"the nearest sale is {home['nearest_km']:.0f} km away: check the coordinates"
