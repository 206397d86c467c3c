"""Column headings as people write them."""

import re
import unicodedata
from collections.abc import Mapping
from functools import lru_cache

# The other headings of a column. Where a file has several, the first is read.
Synonyms = Mapping[str, tuple[str, ...]]


@lru_cache(maxsize=4096)
def heading_key(heading: str) -> str:
    """What is left without case, accents, spaces or punctuation."""
    return re.sub(r"[^a-z0-9]", "", unicodedata.normalize("NFKD", heading).lower())


def _with_unit(units: str, headings: str) -> str:
    endings = ["", *(f" {word}{unit}" for unit in units.split() for word in ("", "en "))]
    return ", ".join(heading + ending for heading in headings.split(", ") for ending in endings)


def _count_of(things: str) -> str:
    openings = (
        "nombre de ",
        "nombre d'",
        "nombre ",
        "nb de ",
        "nb ",
        "nbre de ",
        "nbre ",
        "nbr ",
        "",
    )
    return ", ".join(opening + thing for thing in things.split(", ") for opening in openings)


# These head a number in a street only beside that street. Elsewhere they may number the rows.
ANY_NUMBER = ("numéro", "n°", "no", "num", "number")
_VALUATION_DATE = "date d'estimation, date estimation"
_FRENCH = {
    "id": "identifiant, id annonce, id vente, id bien, référence, réf",
    "date": "date de vente, date vente, date de la vente, date de l'acte, date acte, "
    "date de signature, date de transaction, date transaction, date de publication, "
    f"date publication, date de l'annonce, date annonce, {_VALUATION_DATE}",
    "price": _with_unit(
        "€ eur euros",
        "price, prix de vente, prix vente, prix vendu, prix net vendeur, prix, prix FAI",
    ),
    "purchase_price": _with_unit(
        "€ eur euros",
        "purchase price, prix d'achat, prix achat, prix d'acquisition, prix acquisition, "
        "valeur d'achat, valeur d'acquisition, montant d'achat, montant d'acquisition",
    ),
    "purchase_date": "date d'achat, date achat, date de l'achat, date d'acquisition, "
    "date acquisition, date de l'acquisition",
    "property_type": "type de bien, type bien, type du bien, type de logement, type logement, "
    "type de local, type local, nature du bien, type",
    "surface_m2": _with_unit(
        "m²", "surface habitable, surface, superficie habitable, superficie, surface Carrez"
    ),
    "carrez_m2": _with_unit("m²", "surface Carrez, surface loi Carrez, Carrez"),
    "rooms": _count_of("pièces principales, pièces, pièce"),
    "postal_code": "code postal, CP, postcode",
    "commune_code": "code commune, code INSEE, code commune INSEE, code INSEE commune, INSEE",
    "commune_name": "nom de la commune, nom commune, libellé commune, commune du bien, "
    "ville du bien, commune, ville, localité, city, town",
    "department_code": "code département, département, dépt, dép, dpt, department",
    "address": "adresse du bien, adresse bien, adresse complète, adresse, adresse postale, "
    "adresse 1, adresse ligne 1, numéro et rue, n° et rue, numéro et voie, n° et voie, "
    "street address",
    "address_complement": "complément d'adresse, complément adresse, adresse 2, adresse ligne 2, "
    "lieu-dit",
    "street_number": "numéro de voie, numéro voie, numéro de rue, numéro rue, n° de voie, n° voie, "
    "n° de rue, n° rue, no voie, num voie, num rue, adresse numéro, house number, "
    + ", ".join(ANY_NUMBER),
    "street_suffix": "indice de répétition, suffixe, adresse suffixe, B/T/Q, bis/ter, rep",
    "street_type": "type de voie, type voie",
    "street_name": "nom de la voie, nom de voie, nom voie, libellé de voie, libellé voie, "
    "nom de la rue, nom de rue, nom rue, adresse nom voie, voie, rue, street",
    "latitude": "lat",
    "longitude": "lon, lng, long",
    "parcel_id": "id parcelle, parcelle",
    "district": "quartier",
    "land_m2": _with_unit("m²", "surface du terrain, surface terrain, superficie terrain, terrain"),
    "outbuildings": _count_of("dépendances"),
    "floor": "étage, numéro d'étage",
    "levels": _count_of("niveaux"),
    "bathrooms": _count_of("salles de bain, salles de bains, salle de bain, salle de bains, SDB"),
    "parking_spaces": _count_of("places de parking, parkings"),
    "construction_year": "année de construction, année construction",
    "energy_label": "DPE, classe DPE, classe énergie, classe énergétique, étiquette énergie",
    "is_new_build": "VEFA, neuf",
    "condition": "état du bien, état général, état",
    "has_pool": "piscine",
    "has_garden": "jardin",
    "has_parking": "parking/garage, parking, stationnement",
    "has_garage": "garage",
    "has_terrace": "terrasse",
    "has_elevator": "ascenseur",
    "has_view": "vue",
    "has_balcony": "balcon",
    "has_fireplace": "cheminée",
    "has_double_glazing": "double vitrage",
    "has_cellar": "cave/cellier, cave",
    "has_pantry": "cellier",
    "has_attic": "grenier/combles, grenier",
    "has_loft": "combles",
    "title": "titre, titre de l'annonce",
    "description": "descriptif, texte, texte de l'annonce",
    "radius_km": _with_unit("km", "rayon"),
    "stratum_id": "strate",
    "zone_id": "zone",
    "area_id": "secteur",
    "area_name": "nom du secteur",
    "month": "mois",
    "amount": _with_unit("€ eur euros", "amount, montant, assiette"),
}
FRENCH: Synonyms = {column: tuple(headings.split(", ")) for column, headings in _FRENCH.items()}
# Beside a purchase, the date of a deed or of a signature is not the one to value the home on.
PURCHASES: Synonyms = {**FRENCH, "date": tuple(_VALUATION_DATE.split(", "))}

DVF: Synonyms = {
    "numero_disposition": ("No disposition",),
    "code_commune": ("com_code",),
    "nom_commune": ("Commune", "com_name"),
    "code_departement": ("dep_code", "Département"),
    "adresse_numero": ("No voie",),
    "adresse_suffixe": ("B/T/Q",),
    "adresse_code_voie": ("Code voie",),
    "adresse_nom_voie": ("Voie",),
    "lot1_numero": ("1er lot", "X1er.lot"),
    "lot1_surface_carrez": ("Surface Carrez du 1er lot",),
    **{f"lot{n}_surface_carrez": (f"Surface Carrez du {n}eme lot",) for n in range(2, 6)},
    "code_nature_culture": ("Nature culture",),
    "code_nature_culture_speciale": ("Nature culture speciale",),
    "longitude": ("lon",),
    "latitude": ("lat",),
}

# Those of a commune's own file, the Base Adresse Locale.
BAN: Synonyms = {
    "rep": ("suffixe",),
    "nom_voie": ("voie_nom", "toponyme"),
    "code_insee": ("commune_insee", "code_commune"),
    "code_insee_ancienne_commune": ("commune_deleguee_insee",),
    "lon": ("long", "longitude"),
    "lat": ("latitude",),
}

DVF_PLUS: Synonyms = {
    "idmutinvar": ("idopendata", "idmutation"),
    "l_idpar": ("l_idparmut",),
}
