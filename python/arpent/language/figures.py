"""Numbers and dates as the language writes them. Each style is also a format in a message."""

from collections.abc import Callable
from datetime import date
from typing import Any

from arpent.language.choice import spoken


def _number(pattern: str) -> Callable[[float | str | None], str]:
    """A number may come as English wrote it."""

    def write(value: float | str | None) -> str:
        if value is None:
            return ""
        language = spoken()
        signs = {",": language.thousands, ".": language.decimal_mark, "%": language.percent_sign}
        signs["-"] = "\u2212"
        number = float(value.replace(",", "")) if isinstance(value, str) else value
        return "".join(signs.get(sign, sign) for sign in pattern.format(number))

    return write


def _day(value: date | str) -> str:
    day = date.fromisoformat(value) if isinstance(value, str) else value
    return day.strftime(spoken().date_pattern)


def _month(value: date | str) -> str:
    pattern = spoken().date_pattern.replace("-%d", "").replace("%d/", "")
    return date.fromisoformat(f"{str(value)[:7]}-01").strftime(pattern)


STYLES: dict[str, Callable[[Any], str]] = {
    "number": _number("{:,.10g}"),
    "whole": _number("{:,.0f}"),
    "tenths": _number("{:,.1f}"),
    "hundredths": _number("{:,.2f}"),
    "euros": _number("{:,.0f}\u00a0€"),
    "signed_euros": _number("{:+,.0f}\u00a0€"),
    "whole_percent": _number("{:z.0%}"),
    "percent": _number("{:z.1%}"),
    "signed_percent": _number("{:+z.1%}"),
    "day": _day,
    "month": _month,
}
