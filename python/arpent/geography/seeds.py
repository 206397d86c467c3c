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
    """One file of the package, without the overseas collectivities, which have no département."""
    with tarfile.open(package) as archive:
        member = archive.extractfile(f"package/data/{name}.json")
        if member is None:
            raise ValueError(f"{package} holds no {name}.json")
        return [record for record in json.load(member) if record.get("zone") != "com"]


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
            *sorted({(code, c["code"]) for c in communes for code in c.get("anciensCodes", [])}),
        ],
    }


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


def write_seeds(package: Path, folder: Path, cities: Path | None = None) -> None:
    communes = read_records(package, "communes")
    seeds = commune_seeds(communes) | epci_seeds(read_records(package, "epci"))
    if cities:
        seeds["large_cities"] = city_seed(communes, cities)
        seeds["town_centres"] = town_seed(communes, cities)
    seeds["departments"] = department_seed(
        read_records(package, "departements"), read_records(package, "regions")
    )
    for name, rows in seeds.items():
        with (folder / f"{name}.csv").open("w", encoding="utf-8", newline="") as file:
            csv.writer(file, lineterminator="\n").writerows(rows)
