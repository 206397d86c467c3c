"""Invented streets in real communes, as DVF, the DGFiP's raw file and the BAN would list them."""

from itertools import count

import pandas as pd

from project import write_csv

# The commune, its postcode, the street's code and name, and the latitude along which it runs.
STREETS = {
    "leclerc": ("94080", "94300", "0410", "AV DU GAL LECLERC", 48.840),
    "provins": ("94080", "94300", "0520", "RTE DE PROVINS", 48.842),
    "cut": ("94080", "94300", "0630", "RUE DES LAVANDIERES STE OPPORT", 48.844),
    "may": ("94080", "94300", "0640", "RUE DU 8 MAI 1945", 48.846),
    "high": ("94080", "94300", "0650", "GR GRANDE RUE", 48.848),
    "secret": ("94080", "94300", "0660", "RUE ZWYCKAERT", 48.850),
    "martin": ("94080", "94300", "0670", "RUE MARTINET", 48.852),
    "martel": ("94080", "94300", "0680", "RUE MARTINOT", 48.854),
    "paris 3": ("75103", "75003", "7100", "RUE PAUL BERT", 48.860),
    "rousseau": ("94080", "94300", "0690", "RUE JEAN JACQUES ROUSSEAU", 48.858),
    "prince": ("94080", "94300", "0700", "RUE MONSIEUR LE PRINCE", 48.859),
    "long 6": ("75106", "75006", "9600", "RUE DE VAUGIRARD", 48.849),
    "viriat": ("01451", "01440", "0100", "RUE DU MOULIN", 46.25),
    "church": ("49092", "49120", "0100", "RUE DE L EGLISE", 47.210),
    "other church": ("49092", "49310", "0900", "RUE DE L EGLISE", 47.150),
    "two codes": ("83137", "83000", "0200", "BD DES ARMATEURS", 43.120),
    "naveil": ("41158", "41100", "0300", "RUE DES VIGNES", 47.790),
    "naveil mill": ("41158", "41100", "0310", "RUE DU MOULIN", 47.792),
    "pezou mill": ("41175", "41100", "0310", "RUE DU MOULIN", 47.870),
    "also in the BAN": ("92046", "92240", "0400", "RUE DES TILLEULS", 48.810),
    "like one of the BAN": ("92046", "92240", "0410", "RUE BOULARD", 48.812),
}
SOLD_NUMBERS = (2, 10, 12, 20, 30)
BAN_STREETS = {
    "Rue des Tilleuls": ("92046_0400", 48.820),
    "Rue Boulart": (None, 48.822),
    "Allée Maryse Bastié": ("92046_0500", 48.824),
    "Rue du Docteur Roux": (None, 48.826),
}


def east(number):
    """Each number is some 7 m from the last."""
    return round(2.4 + number / 10_000, 6)


def parcel(street, number):
    commune, _, code, *_ = STREETS[street]
    return f"{commune}000AB{code[1:3]}{number:02}"


def geo_dvf():
    numbers = count()
    rows = [
        {
            "id_mutation": f"2024-{(serial := next(numbers))}",
            "date_mutation": f"2024-{1 + serial % 12:02}-15",
            "nature_mutation": "Vente",
            "valeur_fonciere": 300_000 + 100 * serial,
            "adresse_numero": number,
            "adresse_suffixe": suffix,
            "adresse_nom_voie": name,
            "adresse_code_voie": code,
            "code_postal": "83200" if street == "two codes" and number > 12 else postal_code,
            "code_commune": commune,
            "id_parcelle": parcel(street, number + bool(suffix)),
            "code_type_local": 2,
            "surface_reelle_bati": 50,
            "nombre_pieces_principales": 2,
            "longitude": east(number + bool(suffix)),
            "latitude": latitude,
        }
        for street, (commune, postal_code, code, name, latitude) in STREETS.items()
        for number, suffix in [*((number, None) for number in SOLD_NUMBERS), (12, "B")]
    ]
    # A sale that is left out, a field and a fictitious number teach the gazetteer too.
    secret = next(row for row in rows if "ZWYCKAERT" in row["adresse_nom_voie"])
    rows.append(secret | {"id_mutation": "token", "valeur_fonciere": 1})
    field = {"adresse_nom_voie": "LES GRANDS CHAMPS", "adresse_code_voie": "B001"}
    field |= {"adresse_numero": 5001, "code_type_local": None, "latitude": 48.856}
    # Further along, the street is in another arrondissement.
    start = next(row for row in rows if "VAUGIRARD" in row["adresse_nom_voie"])
    for number in (100, 110):
        there = {"code_commune": "75115", "code_postal": "75015", "longitude": east(number)}
        ids = {"id_mutation": f"long {number}", "id_parcelle": f"75115000AB0{number}"}
        rows.append(start | there | ids | {"adresse_numero": number})
    return [*rows, rows[0] | field | {"id_mutation": "field"}]


def raw_dvf():
    """Three sales where there is a BAN, and one in Tours, where there is none."""
    addresses = [
        (92, 46, 92240, 4, "RUE", "0450", "DU DOC ROUX"),
        (92, 46, 92240, 6, "ALL", "0500", "DU NOM D AVANT"),
        (92, 46, 92240, 8, "RUE", "0460", "QUI A DISPARU"),
        (37, 261, 37000, 8, "RUE", "0470", "DES TANNEURS"),
    ]
    headings = ["Code departement", "Code commune", "Code postal", "No voie", "Type de voie"]
    rows = pd.DataFrame(addresses, columns=[*headings, "Code voie", "Voie"])
    return rows.assign(
        **{"Date mutation": "15/06/2024", "Nature mutation": "Vente", "Section": "ZC"},
        **{"Valeur fonciere": 201_000 + 1000 * rows.index, "No plan": 1 + rows.index},
        **{"Code type local": 2, "Surface reelle bati": 50},
    )


def ban():
    rows = [
        {"id_fantoir": code, "numero": number, "rep": None, "nom_voie": name}
        | {"code_postal": "92240", "code_insee": "92046", "lon": east(number), "lat": latitude}
        for name, (code, latitude) in BAN_STREETS.items()
        for number in range(1, 31)
    ]
    # DVF has these two of the rue des Tilleuls as well: one is 11 m from its parcel's centre, and
    # one 67 m.
    for row in rows[:30]:
        row["lat"] = {10: 48.8101, 20: 48.8106}.get(row["numero"], row["lat"])
    # The rue Boulart is 2 km long.
    rows.append(rows[30] | {"numero": 300, "lon": east(300)})
    return pd.DataFrame([*rows, rows[0] | {"lat": None}, rows[0] | {"code_insee": "00000"}])


def write_evidence(folder):
    sales = folder / "sales"
    sales.mkdir()
    write_csv(sales / "geo.csv", geo_dvf())
    raw_dvf().to_csv(sales / "raw.txt", sep="|", index=False)
    flat = {"type": "appartement", "surface": 50, "date": "2024-06-15", "prix": 310_000}
    homes = [
        {"id": "own", "adresse": "Mme Quillevère, 10 rue Zwyckaert, Vincennes"},
        {"id": "vague", "adresse": "rue Boulart", "ville": "Malakoff"},
        {"id": "named", "ville": "St-Ouen", "département": 41},
        {"id": "lost", "adresse": "10 rue Zwyckaert", "ville": "Saint-Ouen"},
    ]
    rows = [flat | home | {"surface": 51 + n} for n, home in enumerate(homes)]
    write_csv(sales / "own.csv", rows)
    write_csv(folder / "adverts.csv", rows)
    ban().to_csv(folder / "adresses-92.csv.gz", sep=";", index=False)
    return ["--sales=sales", "--listings=adverts.csv", "--addresses=adresses-92.csv.gz"]
