"""Invented deeds, and the rows that each layout would give them."""

import json
from dataclasses import dataclass
from datetime import date, timedelta

import pandas as pd

# Commune, postcode, longitude and latitude.
PLACES = [
    ("01053", "01000", 5.22, 46.2),
    ("2A004", "20000", 8.73, 41.92),
    ("75111", "75011", 2.38, 48.86),
    ("97411", "97400", 55.45, -20.88),
]
HOUSE, FLAT, OUTBUILDING, SHOP = 1, 2, 3, 4


@dataclass
class Deed:
    number: int
    day: date
    price: int
    place: tuple
    nature: str
    # The type, area and rooms of each.
    premises: list
    land_pieces: list

    @property
    def parcel(self):
        return f"{self.place[0]}000{'NA' if self.number % 2 else '0B'}{self.number:04}"

    @property
    def is_sale(self):
        kinds = [kind for kind, *_ in self.premises if kind != OUTBUILDING]
        return self.nature == "Vente" and kinds in ([HOUSE], [FLAT])

    @property
    def outbuildings(self):
        return sum(kind == OUTBUILDING for kind, *_ in self.premises)


def draw_deeds(random, count):
    deeds = []
    for number in range(1, count + 1):
        area, rooms = random.randint(30, 120), random.randint(1, 4)
        flat, house, cellar = (FLAT, area, rooms), (HOUSE, area, rooms), (OUTBUILDING, None, 0)
        premises = random.choice(
            [
                [flat],
                [flat, cellar, cellar],
                [house],
                [house, cellar],
                [flat, flat],
                [flat, (SHOP, 20, 0)],
                [],
            ]
        )
        land = random.sample(range(100, 2000), random.randint(1, 3))
        deeds.append(
            Deed(
                number,
                date(2021, 1, 1) + timedelta(random.randrange(365)),
                area * 3000 + number,
                random.choice(PLACES),
                random.choice(["Vente"] * 9 + ["Adjudication"]),
                premises,
                [] if flat in premises else land,
            )
        )
    return deeds


def geo_dvf(deeds, release="2021"):
    return pd.DataFrame(
        {
            "id_mutation": f"{release}-{deed.number}",
            "date_mutation": deed.day,
            "nature_mutation": deed.nature,
            "valeur_fonciere": deed.price,
            "code_postal": deed.place[1],
            "code_commune": deed.place[0],
            "id_parcelle": deed.parcel,
            "lot1_numero": None if deed.land_pieces else lot,
            "code_type_local": kind,
            "surface_reelle_bati": area,
            "nombre_pieces_principales": rooms,
            "code_nature_culture": land and use,
            "surface_terrain": land,
            "longitude": deed.place[2],
            "latitude": deed.place[3],
        }
        for deed in deeds
        for use, land in zip("STJ", deed.land_pieces or [None], strict=False)
        for lot, (kind, area, rooms) in enumerate(deed.premises or [(None, None, None)], start=1)
    )


def dgfip(deeds, first_column="Identifiant de document"):
    rows = geo_dvf(deeds)
    return pd.DataFrame(
        {
            first_column: None,
            "No disposition": "000001",
            "Date mutation": [day.strftime("%d/%m/%Y") for day in rows.date_mutation],
            "Nature mutation": rows.nature_mutation,
            "Valeur fonciere": rows.valeur_fonciere.astype(str) + ",00",
            "Code postal": rows.code_postal.astype(int),
            "Code departement": [c[:3] if c >= "97" else c[:2] for c in rows.code_commune],
            "Code commune": [int(c[3:] if c >= "97" else c[2:]) for c in rows.code_commune],
            "Prefixe de section": None,
            "Section": rows.id_parcelle.str[8:10].str.lstrip("0"),
            "No plan": rows.id_parcelle.str[10:].astype(int),
            "1er lot": rows.lot1_numero,
            "Code type local": rows.code_type_local,
            "Surface reelle bati": rows.surface_reelle_bati,
            "Nombre pieces principales": rows.nombre_pieces_principales,
            "Nature culture": rows.code_nature_culture,
            "Surface terrain": rows.surface_terrain,
        }
    )


def dvf_plus(deeds):
    codes = {(FLAT,): "12131", (HOUSE,): "111", (FLAT, FLAT): "122", (FLAT, SHOP): "152", (): "21"}
    return pd.DataFrame(
        {
            "idmutinvar": f"cerema{deed.number}",
            "datemut": str(deed.day),
            "libnatmut": deed.nature,
            "vefa": "f",
            "valeurfonc": f"{deed.price}.00",
            "l_codinsee": f"{{{deed.place[0]}}}",
            "l_idpar": f"{{{deed.parcel}}}",
            "sterr": sum(deed.land_pieces),
            "nblocmut": len(deed.premises),
            "sbati": sum(area or 0 for _, area, _ in deed.premises),
            "codtypbien": codes[tuple(k for k, *_ in deed.premises if k != OUTBUILDING)],
        }
        | {
            f"nb{name}{rooms}pp": sum((k, r) == (kind, rooms) for k, _, r in deed.premises)
            for name, kind in (("apt", FLAT), ("mai", HOUSE))
            for rooms in range(1, 6)
        }
        for deed in deeds
    )


def dvf_plus_geojson(deeds):
    features = []
    for deed, properties in zip(deeds, dvf_plus(deeds).to_dict("records"), strict=True):
        corners = [(-1, -1), (1, -1), (1, 1), (-1, 1), (-1, -1)]
        ring = [[deed.place[2] + x / 1000, deed.place[3] + y / 1000] for x, y in corners]
        geometry = {"type": "MultiPolygon", "coordinates": [[ring]]}
        features.append({"type": "Feature", "properties": properties, "geometry": geometry})
    return json.dumps({"type": "FeatureCollection", "features": features})


def french_sheet(deeds):
    return pd.DataFrame(
        {
            "Date de vente": deed.day,
            "Prix (€)": f"{deed.price:,} €".replace(",", "\u202f"),
            "Type": "Maison" if deed.premises[0][0] == HOUSE else "Appartement",
            "Surface": f"{deed.premises[0][1]} m²",
            "Pièces": f"T{deed.premises[0][2]}",
            "Code postal": int(deed.place[1]),
            "Code INSEE": deed.place[0],
            "Parcelle": deed.parcel,
            "Terrain": sum(deed.land_pieces) or None,
            "Dépendances": deed.outbuildings,
        }
        for deed in deeds
        if deed.is_sale
    )
