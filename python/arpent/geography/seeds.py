"""Regenerate the geography seeds from the npm package `@etalab/decoupage-administratif`."""

import csv
import json
import tarfile
from pathlib import Path
from typing import Any

from arpent.geography.cities import city_seed, town_seed

Record = dict[str, Any]
Rows = list[tuple[object, ...]]

# Sales there go to a separate land register, which DVF does not publish.
OUTSIDE_DVF = {"57", "67", "68", "976"}

# Saint-Barthélemy and Saint-Martin left Guadeloupe in 2007. DVF has them under either code.
ISLANDS = {"97123": "97701", "97127": "97801"}
OLDEST_NAMES = "1970-01-01"

# The regions that were merged in 2016, which the package does not hold. The others kept their code.
MERGED_REGIONS = {
    ("21", "Champagne-Ardenne"): "08 10 51 52",
    ("22", "Picardie"): "02 60 80",
    ("23", "Haute-Normandie"): "27 76",
    ("25", "Basse-Normandie"): "14 50 61",
    ("26", "Bourgogne"): "21 58 71 89",
    ("31", "Nord-Pas-de-Calais"): "59 62",
    ("41", "Lorraine"): "54 55 57 88",
    ("42", "Alsace"): "67 68",
    ("43", "Franche-Comté"): "25 39 70 90",
    ("54", "Poitou-Charentes"): "16 17 79 86",
    ("72", "Aquitaine"): "24 33 40 47 64",
    ("73", "Midi-Pyrénées"): "09 12 31 32 46 65 81 82",
    ("74", "Limousin"): "19 23 87",
    ("82", "Rhône-Alpes"): "01 07 26 38 42 69 73 74",
    ("83", "Auvergne"): "03 15 43 63",
    ("91", "Languedoc-Roussillon"): "11 30 34 48 66",
}


def read_records(package: Path, name: str) -> list[Record]:
    """One file of the package, without the overseas collectivities that DVF does not cover."""
    islands = {code[:3] for code in ISLANDS.values()}
    with tarfile.open(package) as archive:
        member = archive.extractfile(f"package/data/{name}.json")
        if member is None:
            raise ValueError(f"{package} holds no {name}.json")
        return [r for r in json.load(member) if r.get("zone") != "com" or r["code"][:3] in islands]


def former_codes(records: list[Record]) -> dict[str, str]:
    """The present commune of each code that is no longer in use."""
    codes = {record["code"] for record in records}
    islands = {former: code for former, code in ISLANDS.items() if code in codes}
    return islands | {code: r["code"] for r in records for code in r.get("anciensCodes", [])}


def commune_seeds(records: list[Record]) -> dict[str, Rows]:
    communes = [r for r in records if r["type"] in ("commune-actuelle", "arrondissement-municipal")]
    cities_with_arrondissements = {c["commune"] for c in communes if "commune" in c}
    return {
        "communes": [
            ("commune_code", "commune_name", "department_code", "city_code", "population"),
            *sorted(
                (c["code"], c["nom"], c["departement"], c.get("commune"), c.get("population", 0))
                for c in communes
            ),
        ],
        "postal_codes": [
            ("postal_code", "commune_code"),
            *sorted(
                {
                    (postal_code, c["code"])
                    for c in communes
                    if c["code"] not in cities_with_arrondissements
                    for postal_code in c["codesPostaux"]
                }
            ),
        ],
        "former_communes": [
            ("former_code", "commune_code"),
            *sorted(former_codes(communes).items()),
        ],
    }


def former_name_seed(records: list[Record], history: list[Record]) -> Rows:
    """Each name that a commune, or a part of it, has had, with the département that it was in."""
    names = {r["code"]: r["nom"] for r in records if r["type"] == "commune-actuelle"}
    present = former_codes(records) | {code: code for code in names}
    named = [
        *((r["code"], r["nom"], r["chefLieu"]) for r in records if "chefLieu" in r),
        *((code, names[island], island) for code, island in ISLANDS.items() if island in names),
        *(
            (r["code"], r["nom"], present.get(r["code"]))
            for r in history
            if r["type"] == "COM" and r.get("dateFin", OLDEST_NAMES) >= OLDEST_NAMES
        ),
    ]
    rows = {
        (commune, _department_of(code), name)
        for code, name, commune in named
        if commune in names
        and (_department_of(code), name) != (_department_of(commune), names[commune])
    }
    return [("commune_code", "former_department_code", "former_name"), *sorted(rows)]


def _department_of(commune_code: str) -> str:
    return commune_code[: 3 if commune_code.startswith("97") else 2]


def department_seed(departments: list[Record], regions: list[Record]) -> Rows:
    region_names = {region["code"]: region["nom"] for region in regions}
    former = {code: region for region, codes in MERGED_REGIONS.items() for code in codes.split()}
    rows: Rows = [
        (
            "department_code",
            "department_name",
            "region_code",
            "region_name",
            "former_region_code",
            "former_region_name",
            "is_in_dvf",
        )
    ]
    for department in sorted(departments, key=lambda record: record["code"]):
        code = department["code"]
        region = (department["region"], region_names[department["region"]])
        is_in_dvf = str(code not in OUTSIDE_DVF).lower()
        rows.append((code, department["nom"], *region, *former.get(code, region), is_in_dvf))
    return rows


def epci_seeds(epcis: list[Record]) -> dict[str, Rows]:
    return {
        "epcis": [("epci_code", "epci_name"), *sorted((e["code"], e["nom"]) for e in epcis)],
        "epci_communes": [
            ("commune_code", "epci_code"),
            *sorted((member["code"], e["code"]) for e in epcis for member in e["membres"]),
        ],
    }


def write_seeds(
    package: Path, folder: Path, cities: Path | None = None, history: Path | None = None
) -> None:
    communes = read_records(package, "communes")
    seeds = commune_seeds(communes) | epci_seeds(read_records(package, "epci"))
    past = read_records(history, "historique-communes") if history else []
    seeds["former_names"] = former_name_seed(communes, past)
    if cities:
        seeds["large_cities"] = city_seed(communes, cities)
        seeds["town_centres"] = town_seed(communes, cities)
    seeds["departments"] = department_seed(
        read_records(package, "departements"), read_records(package, "regions")
    )
    for name, rows in seeds.items():
        with (folder / f"{name}.csv").open("w", encoding="utf-8", newline="") as file:
            csv.writer(file, lineterminator="\n").writerows(rows)
