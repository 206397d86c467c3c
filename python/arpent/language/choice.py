"""Which language is spoken. It is English until a command chooses, as under dbt."""

import locale
import re
import sys
from collections.abc import Mapping
from dataclasses import dataclass


@dataclass(frozen=True)
class Language:
    code: str
    thousands: str
    decimal_mark: str
    percent_sign: str
    date_pattern: str
    is_singular_under_two: bool


# French wants a narrow space in numbers, but Windows' code pages have only the wide one.
LANGUAGES = {
    "en": Language("en", ",", ".", "%", "%Y-%m-%d", is_singular_under_two=False),
    "fr": Language("fr", "\u00a0", ",", "\u00a0%", "%d/%m/%Y", is_singular_under_two=True),
}
_spoken = LANGUAGES["en"]


def speak(code: str) -> None:
    global _spoken
    _spoken = LANGUAGES[code]


def spoken() -> Language:
    return _spoken


def from_locale(environment: Mapping[str, str]) -> str:
    """By the first variable that is set, in POSIX's order. Any other language gives English."""
    names = filter(None, map(environment.get, ("LC_ALL", "LC_MESSAGES", "LANG")))
    code = re.split(r"[_.@-]", next(names, None) or _system_locale())[0].lower()
    return code if code in LANGUAGES else "en"


def _system_locale() -> str:
    if sys.platform != "win32":
        return ""
    import ctypes

    return locale.windows_locale.get(ctypes.windll.kernel32.GetUserDefaultUILanguage(), "")
