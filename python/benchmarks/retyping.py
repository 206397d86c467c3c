"""The address of a sale in DVF, typed again as people would."""

import re
from collections.abc import Callable
from random import Random
from typing import NamedTuple


class Address(NamedTuple):
    # With its suffix, as in "12 B".
    number: str
    street: str
    postal_code: str
    town: str


_WRITTEN_OUT = {
    **{"AV": "avenue", "BD": "boulevard", "PL": "place", "IMP": "impasse", "ALL": "allée"},
    **{"CHE": "chemin", "RTE": "route", "SQ": "square", "PAS": "passage", "VLA": "villa"},
    **{"CRS": "cours", "ST": "Saint", "STE": "Sainte", "GAL": "Général", "MAL": "Maréchal"},
    **{"DOC": "Docteur", "FBG": "Faubourg", "CDT": "Commandant", "PDT": "Président"},
}
_SHORTENED = {
    **{"rue": "r.", "avenue": "av.", "boulevard": "bld", "place": "pl.", "impasse": "imp."},
    **{"chemin": "ch.", "saint": "St", "sainte": "Ste", "général": "Gén.", "docteur": "Dr"},
    "faubourg": "Fg",
}
_FIRST_LINES = ("Société X, ", "Bât. B, 3e étage, ", "Appt 12 - ", "Résidence du Parc ", "RDC ")


def _street(address: Address) -> str:
    words = (_WRITTEN_OUT.get(word, word.title()) for word in address.street.split())
    return re.sub(r"\b([DL]) ", r"\1'", " ".join(words))


def _number(address: Address) -> str:
    return address.number.replace(" B", " bis").replace(" T", " ter")


def _city(address: Address) -> str:
    return re.sub(r" \d.*", "", address.town)


def in_full(address: Address, _: Random) -> str:
    return f"{_number(address)}, {_street(address)}, {address.postal_code} {_city(address)}"


def bare(address: Address, _: Random) -> str:
    text = f"{_number(address)} {_street(address)} {_city(address)}".lower()
    return text.translate(str.maketrans("éèêàâ-'", "eeeaa  "))


def shortened(address: Address, _: Random) -> str:
    words = (_SHORTENED.get(word.lower(), word) for word in re.split("[ -]", _street(address)))
    return f"{address.number.replace(' ', '')} {' '.join(words)} {address.postal_code}"


def with_a_slip(address: Address, random: Random) -> str:
    word = max(re.findall(r"\w+", _street(address)), key=len)
    at = random.randrange(1, max(2, len(word) - 1))
    start, end = word[:at], word[at:]
    slips = (
        end[1:],
        end[:1] + end,
        end[1:2] + end[:1] + end[2:],
        random.choice("aeinrst") + end[1:],
    )
    street = _street(address).replace(word, start + random.choice(slips))
    return f"{_number(address)} {street}, {address.town.removesuffix(' Arrondissement')}"


def as_a_letter(address: Address, random: Random) -> str:
    cedex = f"{address.postal_code[:2]}9{random.randrange(10)}9 {_city(address).upper()} CEDEX 2"
    return f"{random.choice(_FIRST_LINES)}{_number(address)} {_street(address)} BP 41 {cedex}"


STYLES: dict[str, Callable[[Address, Random], str]] = {
    "In full": in_full,
    "Lower case, town alone": bare,
    "Abbreviated, postcode alone": shortened,
    "A slip of a letter": with_a_slip,
    "A name or floor, and a CEDEX": as_a_letter,
}
