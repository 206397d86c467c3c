"""The files of the current DVF release, as data.gouv.fr's API lists them."""

import csv
import re
from collections.abc import Collection
from datetime import date

from arpent.fetch.download import Resource, get_json
from arpent.runtime.errors import ArpentError
from arpent.runtime.project import PROJECT

DATASET_URL = "https://www.data.gouv.fr/api/1/datasets/5cc1b94a634f4165e96436c1/"
URBAN_UNITS_URL = "https://www.insee.fr/fr/statistiques/fichier/4802589/UU2020_au_01-01-{}.zip"
_KNOWN_URBAN_UNITS_YEAR = 2026
OFFICIAL_INDEX_URL = "https://bdm.insee.fr/series/sdmx/data/IPLA-IPLNA-2015"
ADDRESSES_URL = "https://adresse.data.gouv.fr/data/ban/adresses/latest/csv"

# The dataset also holds every year again in one file, and documents.
_YEARLY_FILE = re.compile(r"full-(\d{4})(-s[12])?\.csv\.gz")


def yearly_files(dataset_url: str, years: Collection[str]) -> list[Resource]:
    """Those of these years, or all."""
    dataset = get_json(dataset_url)
    try:
        listed = [
            Resource(
                entry["url"],
                entry.get("filesize"),
                (entry.get("checksum") or {}).get("value"),
                entry.get("last_modified"),
            )
            for entry in dataset["resources"]
        ]
    except (KeyError, TypeError, AttributeError):
        listed = []
    by_name = {file.name: file for file in reversed(listed)}
    year_by_name = {
        name: match[1] for name in sorted(by_name) if (match := _YEARLY_FILE.fullmatch(name))
    }
    offered = set(year_by_name.values())
    if not offered:
        raise ArpentError(
            f"{dataset_url} lists no file named like full-2025.csv.gz: "
            "download the sales from data.gouv.fr by hand, or give --dataset-url"
        )
    if missing := set(years) - offered:
        raise ArpentError(
            f"the current release has no year {min(missing)}: "
            f"choose from {min(offered)} to {max(offered)}"
        )
    names = [name for name, year in year_by_name.items() if year in (years or offered)]
    return [by_name[name] for name in names if not any(covers(other, name) for other in names)]


def covers(name: str, other: str) -> bool:
    """Whether a file holds all of another: a year its halves, and France its départements."""
    parts = (re.fullmatch(r"full-(\d{4})(-s.)?(-\w+)?\.csv\.gz", file) for file in (name, other))
    wide, narrow = (match.groups() if match else None for match in parts)
    if not wide or not narrow or wide == narrow:
        return False
    return all(ours in (None, theirs) for ours, theirs in zip(wide, narrow, strict=True))


def urban_units_editions(today: date) -> list[str]:
    """The newest first. A year's edition comes out in its spring, at an address of its own."""
    years = (today.year, today.year - 1, _KNOWN_URBAN_UNITS_YEAR)
    wanted = {max(year, _KNOWN_URBAN_UNITS_YEAR) for year in years}
    return [URBAN_UNITS_URL.format(year) for year in sorted(wanted, reverse=True)]


def address_files(folder_url: str, departments: Collection[str]) -> list[str]:
    """The BAN's file for each of these départements, or for each one that DVF covers."""
    codes = departments or [
        code for code, row in _departments().items() if row["is_in_dvf"] == "true"
    ]
    return [f"{folder_url.rstrip('/')}/adresses-{code}.csv.gz" for code in codes]


def _departments() -> dict[str, dict[str, str]]:
    with (PROJECT / "seeds/geography/departments.csv").open(encoding="utf-8") as seed:
        return {row["department_code"]: row for row in csv.DictReader(seed)}


def department_codes(given: Collection[str]) -> list[str]:
    known = _departments()
    wanted = {code.upper().zfill(2) for code in given}
    # DVF may file Saint-Barthélemy and Saint-Martin under Guadeloupe, which they have left.
    codes = sorted(wanted | ({"971"} if wanted & {"977", "978"} else set()))
    for code in codes:
        if code not in known:
            raise ArpentError(f"{code} is not a département: give a code such as 75, 2A or 974")
        if known[code]["is_in_dvf"] != "true":
            raise ArpentError(
                f"DVF has no sales for {known[code]['department_name']}: leave {code} out"
            )
    return codes
