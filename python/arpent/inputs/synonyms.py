"""What headings mean, in every input. A layout says which meanings fill each of its columns."""

from typing import NamedTuple


class Synonyms(NamedTuple):
    """The headings of one meaning. Where a file has several, the first is read."""

    # Those of our own layout.
    usual: tuple[str, ...]
    # Those of DVF in all its editions, of listing sites, and of people who rename their columns.
    borrowed: tuple[str, ...]


def _with_unit(units: str, headings: str) -> str:
    endings = ["", *(f" {word}{unit}" for unit in units.split() for word in ("", "en "))]
    return ", ".join(heading + ending for heading in headings.split(", ") for ending in endings)


def _euros(headings: str) -> str:
    return _with_unit("€ eur euros euro", headings)


def _area(headings: str) -> str:
    return _with_unit("m² sqm", headings)


def _count_of(things: str) -> str:
    openings = ("nombre de", "nombre d'", "nombre", "nb de", "nb", "nbre de", "nbre", "nbr", "")
    return ", ".join(f"{opening} {thing}" for thing in things.split(", ") for opening in openings)


def _carrez_of_lot(lot: int) -> str:
    ordinal = "1er" if lot == 1 else f"{lot}ème"
    return (
        f"lot{lot}_surface_carrez, surface Carrez du {ordinal} lot, surface Carrez du lot {lot}, "
        f"surface lot {lot}, surface Carrez {lot}, Carrez {lot}, Carrez lot {lot}"
    )


# Each meaning has its usual headings, then its borrowed ones, of which its own name is the last.
# A heading such as `valeur_fon` is what a shapefile leaves of a name.
_TABLE: dict[str, tuple[str, str]] = {
    "id": (
        "identifiant, id annonce, id vente, id bien, référence, réf",
        "list id, listing id, ad id, annonce id, référence annonce, numéro annonce, "
        "référence du bien, sale id, transaction id, id transaction, property id",
    ),
    "deed_id": (
        "",
        "id_mutation, identifiant de mutation (Etalab), identifiant de mutation, mutation id, "
        "id_mutatio",
    ),
    "date": ("", ""),
    "sale_date": (
        "date de vente, date vente, date de la vente, date de l'acte, date acte, "
        "date de signature, date de transaction, date transaction",
        "date_mutation, datemut, mutation date, date_mutat, sale date, date of sale, sold date, "
        "transaction date, date de cession, vendu le",
    ),
    "advert_date": (
        "date de publication, date publication, date de l'annonce, date annonce",
        "first publication date, publication date, date de première publication, published at, "
        "date de parution, date de mise en ligne, publié le, publiée le, listing date, "
        "date posted, posted at",
    ),
    "valuation_date": ("date d'estimation, date estimation", "date d'évaluation"),
    "price": (
        _euros("price, prix de vente, prix vente, prix vendu, prix net vendeur, prix, prix FAI"),
        _euros(
            "valeur foncière, valeurfonc, valeur_fon, val foncière, sale price, sold price, "
            "asking price, prix de transaction, prix de la mutation, prix du bien, prix total, "
            "prix affiché, prix demandé, prix HAI, montant de la vente, valeur de vente, "
            "prix de vente net, prix net, property value"
        ),
    ),
    # It may as well be a fee, a loan or a price per m².
    "any_amount": ("", _euros("valeur, montant")),
    "purchase_price": (
        _euros(
            "purchase price, prix d'achat, prix achat, prix d'acquisition, prix acquisition, "
            "valeur d'achat, valeur d'acquisition, montant d'achat, montant d'acquisition"
        ),
        "",
    ),
    "purchase_date": (
        "date d'achat, date achat, date de l'achat, date d'acquisition, date acquisition, "
        "date de l'acquisition",
        "",
    ),
    "property_type": (
        "type de bien, type bien, type du bien, type de logement, type logement, type de local, "
        "type local, nature du bien",
        "real estate type, estate type, type de propriété, libellé type local, type d'habitation, "
        "type de bâtiment",
    ),
    # Of the home, unless another column says that: a site's `type` may be that of the advertiser.
    "any_type": ("type", ""),
    "typology": ("", "typologie"),
    # What scrapers write. These are guessed at, in adverts that could not be read without them.
    "any_category": ("catégorie, category, category name, bien, nature", ""),
    "any_size": (_area("area, size, taille, surface totale"), ""),
    "any_place": ("localisation, location, lieu, emplacement", ""),
    "any_date": (
        "date de création, dtCreation, creation date, created at, index date, date de scraping, "
        "scraped at, date de collecte, date d'extraction, date de mise à jour, modification date, "
        "updated at",
        "",
    ),
    "surface_m2": (
        _area("surface habitable, surface, superficie habitable, superficie"),
        _area(
            "living area, living space, surface area, surface du logement, surface du bien, "
            "surface hab, SHAB, square"
        ),
    ),
    "built_area": (
        "",
        _area(
            "surface réelle bâti, surface_relle_bati, surface réelle bâtie, surface bâti, "
            "surface bâtie, surface réelle, surface_re, sbati, built area"
        ),
    ),
    "usable_area": ("", _area("surface utile, superficie utile")),
    "carrez_m2": (_area("surface Carrez, surface loi Carrez, Carrez"), "loi Carrez"),
    **{f"lot{lot}_surface_carrez": ("", _carrez_of_lot(lot)) for lot in range(1, 6)},
    "rooms": (
        _count_of("pièces principales, pièces, pièce"),
        "nombre_pie, rooms quantity, rooms count, room count, number of rooms, nb rooms, "
        "num rooms, n pièces",
    ),
    "postal_code": ("code postal, CP, postcode", "zip code, zip, code_posta"),
    "commune_code": (
        "code commune, code INSEE, code commune INSEE, code INSEE commune, INSEE",
        "code officiel commune / arrondissement municipal, com_arm_code, "
        "com_code, code officiel commune, commune INSEE, INSEE code, INSEE_COM, code_commu, "
        "codgeo, depcom, l_codinsee, citycode",
    ),
    "commune_name": (
        "nom de la commune, nom commune, libellé commune, commune du bien, ville du bien, "
        "commune, ville, localité, city, town",
        "nom officiel commune / arrondissement municipal, com_arm_name, "
        "com_name, nom officiel commune, commune nom, nom_com, nom_commun, nom de la ville, "
        "city name, municipality",
    ),
    "department_code": (
        "code département, département, dépt, dép, dpt, department",
        "dep_code, code INSEE du département, code officiel département, numéro de département, "
        "code dép, code dépt, coddep, code_depar, INSEE_DEP, department id",
    ),
    "department_name": ("", "nom du département, dep_name, nom officiel département"),
    "former_commune_code": (
        "",
        "ancien code commune, code INSEE ancienne commune, commune déléguée INSEE",
    ),
    "address": (
        "adresse du bien, adresse bien, adresse complète, adresse, adresse postale, adresse 1, "
        "adresse ligne 1, numéro et rue, n° et rue, numéro et voie, n° et voie, street address",
        "full address",
    ),
    "address_complement": (
        "complément d'adresse, complément adresse, adresse 2, adresse ligne 2, lieu-dit",
        "",
    ),
    "street_number": (
        "numéro de voie, numéro voie, numéro de rue, numéro rue, n° de voie, n° voie, n° de rue, "
        "n° rue, no voie, num voie, num rue, adresse numéro, house number",
        "",
    ),
    # These head a number in a street only beside that street. Elsewhere they may number the rows.
    "any_number": ("numéro, n°, no, num, number", ""),
    "street_suffix": (
        "indice de répétition, suffixe, adresse suffixe, B/T/Q, bis/ter, rep",
        "suffixe du numéro (bis/ter), suffixe du numéro",
    ),
    "street_type": ("type de voie, type voie", ""),
    "street_name": (
        "nom de la voie, nom de voie, nom voie, libellé de voie, libellé voie, nom de la rue, "
        "nom de rue, nom rue, adresse nom voie, voie, rue, street",
        "voie nom, toponyme",
    ),
    "street_code": ("", "adresse code voie, code voie, code Fantoir/Rivoli de la voie"),
    "latitude": ("lat", ""),
    "longitude": ("lon, lng, long", ""),
    # The latitude, then the longitude.
    "point": ("", "geo_point, geo_point_2d, géolocalisation, coordonnées GPS, lat lon, lat lng"),
    "parcel_id": (
        "id parcelle, parcelle",
        "identifiant de la parcelle cadastrale, identifiant de parcelle, code parcelle, "
        "parcelle id, id_parcell, idpar, id parcelle cadastre",
    ),
    "former_parcel_id": (
        "",
        "ancien id parcelle, ancien identifiant de la parcelle cadastrale, "
        "ancien identifiant de parcelle",
    ),
    "prefixe_de_section": ("", "préfixe de section"),
    "section": ("", "section cadastrale"),
    "no_plan": ("", "numéro de plan, n° de plan, num plan"),
    "lot1_numero": ("", "1er lot, numéro du lot 1, lot 1, premier lot"),
    "numero_disposition": (
        "",
        "numéro de disposition, no disposition, n° de disposition, num disposition, disposition",
    ),
    "nature_mutation": (
        "",
        "libnatmut, nature_mut, type de mutation, nature de la vente, nature de la transaction",
    ),
    "sale_terms": (
        "type de vente, mode de vente, type de transaction",
        "immo sell type, sale type",
    ),
    "is_life_annuity": ("viager, en viager, vente en viager", "life annuity, is viager"),
    "advert_type": ("type d'annonce", "ad type, type d'offre, transaction type"),
    "code_type_local": ("", "code_type_"),
    "code_nature_culture": ("", "nature culture"),
    "code_nature_culture_speciale": ("", "nature culture spéciale"),
    "idmutinvar": ("", "idopendata, idmutation"),
    "l_idpar": ("", "l_idparmut"),
    "district": ("quartier", "neighbourhood, neighborhood"),
    "land_m2": (
        _area("surface du terrain, surface terrain, superficie terrain, terrain"),
        _area("land plot surface, land surface area, land surface, land area, surface_te, sterr"),
    ),
    "outbuildings": (_count_of("dépendances"), ""),
    "floor": ("étage, numéro d'étage", "floor number"),
    "levels": (_count_of("niveaux"), "nb floors house"),
    "bathrooms": (
        _count_of("salles de bain, salles de bains, salle de bain, salle de bains, SDB"),
        "bathrooms quantity, nb bathrooms",
    ),
    "parking_spaces": (_count_of("places de parking, parkings"), "parking places quantity"),
    "construction_year": (
        "année de construction, année construction",
        "building year, year of construction, year built",
    ),
    "energy_label": (
        "DPE, classe DPE, classe énergie, classe énergétique, étiquette énergie",
        "étiquette DPE, energy rate, energy class, energy classification",
    ),
    "is_new_build": ("VEFA, neuf", "new property"),
    "condition": ("état du bien, état général, état", ""),
    "has_pool": ("piscine", "swimming pool"),
    "has_garden": ("jardin", "garden"),
    "has_parking": ("parking/garage, parking, stationnement", ""),
    "has_garage": ("garage", ""),
    "has_terrace": ("terrasse", "terrace"),
    "has_elevator": ("ascenseur", "elevator"),
    "has_view": ("vue", ""),
    "has_balcony": ("balcon", "balcony"),
    "has_fireplace": ("cheminée", "fireplace"),
    "has_double_glazing": ("double vitrage", ""),
    "has_cellar": ("cave/cellier, cave", "cellar"),
    "has_pantry": ("cellier", ""),
    "has_attic": ("grenier/combles, grenier", "attic"),
    "has_loft": ("combles", ""),
    "title": ("titre, titre de l'annonce", "subject, intitulé"),
    "description": (
        "descriptif, texte, texte de l'annonce",
        "description du bien, description de l'annonce, body",
    ),
    "radius_km": (_with_unit("km", "rayon"), ""),
    "stratum_id": ("strate", ""),
    "zone_id": ("zone", ""),
    "area_id": ("secteur", ""),
    "area_name": ("nom du secteur", ""),
    "month": ("mois", ""),
    "amount": (_euros("amount, montant, assiette"), ""),
}
SYNONYMS = {
    meaning: Synonyms(
        usual=tuple(filter(None, usual.split(", "))),
        borrowed=(*filter(None, borrowed.split(", ")), meaning),
    )
    for meaning, (usual, borrowed) in _TABLE.items()
}

# What DVF, the BAN, R and pandas are known to add, and a note need not name. It matches keys.
UNNEEDED = (
    r"(x|var)?([1-5]articlescgi|[2-5]emelot)|(numerodu)?lot[2-5](numero)?|articlescgi[1-5]"
    r"|(no|numero(du)?)volume|nombre(de)?lots|nature(de)?culture(speciale)?|sectionprefixe"
    r"|identifiant(dedocument|local)|codeservice(ch|sages)|referencedocument"
    r"|ancien(code|nom)(dela)?commune|unnamed\d+|x?\d*|index|indexlevel0"
)
