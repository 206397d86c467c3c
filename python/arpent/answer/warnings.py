"""A warning's sentence in the user's language, from its template and its figures."""

import csv
import json
from collections.abc import Mapping
from functools import cache
from typing import Any

from arpent.language import catalogue, say
from arpent.runtime.project import PROJECT


def warning_sentence(warning: Mapping[str, Any]) -> str:
    """It stays as the build wrote it if its cause or its figures are another version's."""
    if catalogue() and (template := templates().get(warning["cause"], "")) in catalogue():
        try:
            return say(template, **json.loads(warning["details"] or "{}"))
        except (KeyError, TypeError, ValueError):
            pass
    return str(warning["message"])


@cache
def templates() -> dict[str, str]:
    with (PROJECT / "seeds" / "valuation" / "warning_messages.csv").open(encoding="utf-8") as file:
        return {row["cause"]: row["template"] for row in csv.DictReader(file)}
