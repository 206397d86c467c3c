"""A warning's sentence in the user's language, from its template and its figures."""

import csv
import json
from collections.abc import Mapping
from contextlib import suppress
from functools import cache
from typing import Any

from arpent.language import catalogue, say
from arpent.language.codes import field
from arpent.runtime.project import PROJECT


def warning_sentence(warning: Mapping[str, Any]) -> str:
    """It stays as the build wrote it if its cause or its figures are another version's."""
    if catalogue() and (template := templates().get(warning["cause"], "")) in catalogue():
        with suppress(KeyError, TypeError, ValueError):
            figures = json.loads(warning["details"] or "{}")
            if "fields" in figures:
                figures["fields"] = ", ".join(map(field, figures["fields"].split(", ")))
            return say(template, **figures)
    return str(warning["message"])


@cache
def templates() -> dict[str, str]:
    with (PROJECT / "seeds" / "valuation" / "warning_messages.csv").open(encoding="utf-8") as file:
        return {row["cause"]: row["template"] for row in csv.DictReader(file)}
