"""Reduce a heading to keys, so that it is known however it was typed, saved or renamed."""

import re
import unicodedata
from functools import lru_cache

from arpent.inputs.synonyms import UNNEEDED

_SMALL_WORDS = re.compile(r"(?<![^\W_])(?:de|du|des|d|la|le|l)(?![^\W_])", re.IGNORECASE)
# What R and pandas add: for a byte-order mark, before a digit, for a nested field; after a heading
# that a table has twice, or that both sides of a join have.
_RENAMINGS = re.compile(
    r"^(?:ï\.\.|ï»¿|x\.u\.feff\.|(?:x|var)[._]?(?=\d)"
    r"|(?:properties|fields|resultats|attributes|location|geo_point(?:_2d)?)[./])"
    r"|(?:\.+\d+|[._][xy])$",
    re.IGNORECASE,
)
_IN_FULL = {"surf": "surface", "dt": "date"}
_ABBREVIATION = re.compile(r"^(?:surf(?!ace)|dt)")


@lru_cache(maxsize=4096)
def heading_key(heading: str) -> str:
    """What is left without case, accents, spaces or punctuation."""
    return re.sub(r"[^a-z0-9]", "", unicodedata.normalize("NFKD", heading).lower())


@lru_cache(maxsize=4096)
def given_keys(heading: str) -> tuple[str, ...]:
    """The keys to look a file's heading up by, from the most faithful to the loosest."""
    original = _RENAMINGS.sub("", heading)
    forms = (heading, _SMALL_WORDS.sub("", heading), original, _SMALL_WORDS.sub("", original))
    keys = tuple(map(heading_key, forms))
    return (*keys, _ABBREVIATION.sub(lambda short: _IN_FULL[short[0]], keys[-1]))


@lru_cache(maxsize=4096)
def known_keys(heading: str) -> frozenset[str]:
    """The keys of a synonym, with those that it has once a wrong encoding has spoilt it."""
    spoilt = (heading.encode().decode("cp1252", "ignore"), re.sub("[éèâ]", "", heading))
    # What is left of a short word may be another.
    forms = (heading, *spoilt) if len(heading) > len("étage") else (heading,)
    return frozenset(heading_key(text) for f in forms for text in (f, _SMALL_WORDS.sub("", f)))


def is_unneeded(heading: str) -> bool:
    return bool(re.fullmatch(UNNEEDED, heading_key(heading)))
