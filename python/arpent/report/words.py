"""How the report and the terminal write the marts' codes and numbers."""

from collections.abc import Callable
from datetime import date
from typing import Any

_REASONS = {
    "malformed_row": "The row has too few or too many fields",
    "auction": "An auction",
    "exchange": "An exchange",
    "expropriation": "An expropriation",
    "building_land": "Land to build on",
    "unknown_nature": "A deed of an unknown kind",
    "no_dwelling": "Only land, outbuildings or commercial premises",
    "several_dwellings": "One price for several homes",
    "commercial_premises": "One price for a home and commercial premises",
    "block_price": "A whole block's price, repeated on each home",
    "unknown_place": "No known commune or postcode",
    "department_not_in_dvf": "DVF has no sales for the département",
    "token_price": "A token price",
    "duplicate": "Already counted, from another row or file",
}
_FIELDS = {"surface_m2": "living area", "price_per_m2": "price by m²"}
_NAMES = {
    "apartment": "Flats",
    "house": "Houses",
    "all": "Flats and houses",
    "country": "Country",
    "region": "Regions",
    "department": "Départements",
    "city": "Cities",
    "commune": "Communes",
    "group": "Groups",
    "custom": "Your areas",
    "stratum": "Strata",
    "market": "Market model",
    "comparables": "Comparables",
    "unstated": "Not stated",
}


def reason(code: str) -> str:
    kind, _, field = code.partition("_")
    field = _FIELDS.get(field, field.replace("_", " "))
    sentences = {
        "missing": f"No {field}",
        "invalid": f"An unreadable {field}",
        "implausible": f"An implausible {field}",
    }
    return _REASONS.get(code) or sentences.get(kind) or name(code)


def name(code: str) -> str:
    return _NAMES.get(code) or code.replace("_", " ").capitalize()


def search(strategy: str, count: int) -> str:
    homes = f"{count:,} comparable{'s' * (count > 1)}"
    return {
        "strict_postal": f"{homes} in the postcode",
        "moderate_postal": f"{homes} in the postcode, by a wider search",
        "wide_department": f"{homes} across the département, as the postcode has too few",
        "department_fallback": (
            "the département's mean, as no home is alike in type, size, date and radius"
        ),
    }.get(strategy, homes)


def quarter(period: date) -> str:
    return f"{period.year} Q{(period.month + 2) // 3}"


def _number(pattern: str) -> Callable[[float | None], str]:
    return lambda value: "" if value is None else pattern.format(value).replace("-", "\u2212")


FILTERS: dict[str, Callable[..., Any]] = {
    "reason": reason,
    "name": name,
    "search": search,
    "quarter": quarter,
    "whole": _number("{:,.0f}"),
    "tenths": _number("{:,.1f}"),
    "hundredths": _number("{:,.2f}"),
    "euros": _number("{:,.0f}\u00a0€"),
    "signed_euros": _number("{:+,.0f}\u00a0€"),
    "percent": _number("{:.1%}"),
    "signed_percent": _number("{:+z.1%}"),
}
