"""The input layouts, and how a header tells them apart."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

from arpent.inputs import InputError, UnknownLayoutError, dvf_or_own
from arpent.inputs.matching import Layout, Match
from arpent.inputs.sample import Sample

ADDRESS_PARTS = (
    "street_number",
    "street_suffix",
    "street_type",
    "street_name",
    "address_complement",
)
ADDRESS = ("address", "commune_name", "department_code", *ADDRESS_PARTS)
_DVF_ADDRESS = (
    "adresse_numero",
    "adresse_suffixe",
    "type_de_voie",
    "adresse_nom_voie",
    "adresse_code_voie",
)
_POINT = {"latitude": ("latitude", "point"), "longitude": ("longitude", "point")}
_DEPARTMENT = ("department_code", "department_name")
_PROPERTY_TYPE = ("property_type", "any_type", "typology")

_DVF_ROW = (
    ("date_mutation",),
    ("valeur_fonciere",),
    ("code_commune", "code_postal", "nom_commune", "id_parcelle"),
    ("code_type_local", "type_local"),
    ("surface_reelle_bati",),
)
_CADASTRE = ("section", "prefixe_de_section", "no_plan")
# The three forms of DVF have the same rows, and are read into the same columns.
DVF = Layout(
    "geo_dvf",
    required=_DVF_ROW,
    optional=(
        "id_mutation",
        "nature_mutation",
        "numero_disposition",
        "code_departement",
        "ancien_id_parcelle",
        *_CADASTRE,
        "lot1_numero",
        *(f"lot{lot}_surface_carrez" for lot in range(1, 6)),
        "nombre_pieces_principales",
        "code_nature_culture",
        "code_nature_culture_speciale",
        "surface_terrain",
        "longitude",
        "latitude",
        *_DVF_ADDRESS,
    ),
    meanings={
        # Not any id: one that numbers the rows would cut each deed in pieces.
        "id_mutation": ("deed_id",),
        "date_mutation": ("sale_date", "date"),
        "valeur_fonciere": ("price",),
        "type_local": _PROPERTY_TYPE,
        "surface_reelle_bati": ("built_area", "surface_m2"),
        "nombre_pieces_principales": ("rooms",),
        "surface_terrain": ("land_m2",),
        "lot1_surface_carrez": ("lot1_surface_carrez", "carrez_m2"),
        "code_postal": ("postal_code",),
        "code_commune": ("commune_code",),
        "nom_commune": ("commune_name",),
        "code_departement": _DEPARTMENT,
        "id_parcelle": ("parcel_id",),
        "ancien_id_parcelle": ("former_parcel_id",),
        "adresse_numero": ("street_number",),
        "adresse_suffixe": ("street_suffix",),
        "type_de_voie": ("street_type",),
        "adresse_nom_voie": ("street_name",),
        "adresse_code_voie": ("street_code",),
        **_POINT,
    },
    guesses={
        "valeur_fonciere": ("any_amount",),
        "surface_reelle_bati": ("carrez_m2", "usable_area"),
    },
    marks=(
        *("id_mutation", "date_mutation", "nature_mutation", "numero_disposition"),
        *("valeur_fonciere", "surface_reelle_bati", "code_nature_culture"),
        *("type_local", "code_type_local"),
    ),
    shared=_DVF_ADDRESS,
)
GEO_DVF = replace(DVF, required=(("id_mutation",), *_DVF_ROW))
DGFIP = replace(DVF, name="dgfip", required=(*_DVF_ROW, _CADASTRE))

DVF_PLUS = Layout(
    "dvf_plus",
    required=(("datemut",), ("valeurfonc",), ("l_codinsee",), ("codtypbien",), ("sbati",)),
    optional=(
        "idmutinvar",
        "libnatmut",
        "vefa",
        "sterr",
        "l_idpar",
        "l_idlocmut",
        "nblocmut",
        *(f"nb{kind}{rooms}pp" for kind in ("apt", "mai") for rooms in range(1, 5)),
        "geompar_x",
        "geompar_y",
        "longitude",
        "latitude",
    ),
    meanings={
        "datemut": ("sale_date", "date"),
        "valeurfonc": ("price",),
        "l_codinsee": ("commune_code",),
        "sbati": ("built_area", "surface_m2"),
        "sterr": ("land_m2",),
        "libnatmut": ("nature_mutation",),
    },
    guesses={"valeurfonc": ("any_amount",)},
    marks=("datemut", "valeurfonc", "l_codinsee", "codtypbien", "sbati"),
)

_PLACE = ("postal_code", "commune_code", "commune_name", "address", "parcel_id")
_HOME = (("property_type",), ("surface_m2",), _PLACE)
_CHARACTERISTICS = (
    "id",
    "rooms",
    "carrez_m2",
    "latitude",
    "longitude",
    "district",
    "land_m2",
    "outbuildings",
    "floor",
    "levels",
    "bathrooms",
    "parking_spaces",
    "construction_year",
    "energy_label",
    "is_new_build",
    "condition",
    "has_pool",
    "has_garden",
    "has_parking",
    "has_terrace",
    "has_elevator",
    "has_view",
    "has_balcony",
    "has_fireplace",
    "has_double_glazing",
    "has_cellar",
    "has_attic",
    # A French sheet may have a column for each of `parking` and `garage`, and so on.
    "has_garage",
    "has_pantry",
    "has_loft",
    "title",
    "description",
    *ADDRESS,
)
_HOME_MEANINGS = {
    "id": ("id", "deed_id"),
    "property_type": _PROPERTY_TYPE,
    "surface_m2": ("surface_m2", "built_area"),
    "carrez_m2": ("carrez_m2", "lot1_surface_carrez"),
    "department_code": _DEPARTMENT,
    "street_number": ("street_number", "any_number"),
    **_POINT,
}
_OTHER_AREAS = ("carrez_m2", "usable_area", "lot1_surface_carrez")
PRICED_HOMES = Layout(
    "arpent",
    required=(*_HOME, ("date",), ("price",)),
    optional=(*_CHARACTERISTICS, "sale_terms", "is_life_annuity", "advert_type"),
    meanings={
        **_HOME_MEANINGS,
        "date": ("sale_date", "advert_date", "valuation_date"),
        "sale_terms": ("sale_terms", "nature_mutation"),
    },
    # Not the area of a lot: sales that have no other are DVF's, with their houses left blank.
    guesses={"price": ("any_amount",), "surface_m2": ("carrez_m2", "usable_area")},
    shared=ADDRESS,
)
SCRAPED_ADVERTS = replace(
    PRICED_HOMES,
    guesses={
        "property_type": ("any_category",),
        "price": ("any_amount",),
        "surface_m2": (*_OTHER_AREAS, "any_size"),
        "address": ("any_place",),
        "date": ("any_date",),
    },
)
PURCHASE = ("purchase_price", "purchase_date")
SUBJECTS = Layout(
    "arpent",
    # A purchase is revalued without a surface.
    required=(("property_type",), ("surface_m2", "purchase_price"), _PLACE),
    optional=("date", "radius_km", *PURCHASE, *_CHARACTERISTICS),
    meanings=_HOME_MEANINGS | {"date": ("valuation_date",)},
    guesses={"surface_m2": _OTHER_AREAS, "date": ("sale_date", "advert_date")},
    hints={"date": ("sale_date",)},
    keeps_other_columns=True,
    shared=ADDRESS,
)
PURCHASES = replace(
    SUBJECTS,
    required=(("property_type",), ("purchase_price",), _PLACE),
    optional=("surface_m2", *SUBJECTS.optional),
    # Beside a purchase, the date of a deed or of a signature is not the one to value the home on.
    guesses={"surface_m2": _OTHER_AREAS},
    hints={"purchase_date": ("sale_date",)},
)
STRATA = Layout(
    "strata",
    required=(("commune_code",), ("property_type",), ("stratum_id",)),
    optional=("zone_id",),
    meanings={"property_type": _PROPERTY_TYPE},
)
COMMUNE_CENTRES = Layout(
    "commune_centres", (("commune_code",), ("latitude",), ("longitude",)), meanings=_POINT
)
AREAS = Layout("areas", (("area_id",), ("commune_code",)), ("area_name",))
TAX_TOTALS = Layout("tax_totals", (("department_code",), ("month",), ("amount",)))
URBAN_COMMUNES = Layout(
    "urban_communes",
    required=(("codgeo",), ("uu2020",), ("statut_com_uu",)),
    meanings={"codgeo": ("commune_code",)},
)
URBAN_UNITS = Layout("urban_units", (("uu2020",), ("tuu2017",)), ("libuu2020",))
OWN_INDEX = Layout(
    "arpent",
    (("area_level",), ("area_id",), ("property_type",), ("period",), ("index_raw",)),
    ("is_provisional",),
    meanings={"property_type": _PROPERTY_TYPE},
)
INSEE_INDEX = Layout("insee", (("libelle",), ("periode",)), period_pattern=r"\d{4}[- ]?[tq][1-4]")
BAN = Layout(
    "ban",
    required=(("numero",), ("nom_voie",), ("code_insee",), ("lon",), ("lat",)),
    optional=("rep", "code_postal", "id_fantoir", "code_insee_ancienne_commune"),
    meanings={
        "numero": ("street_number", "any_number"),
        "rep": ("street_suffix",),
        "nom_voie": ("street_name",),
        "code_postal": ("postal_code",),
        "code_insee": ("commune_code",),
        "code_insee_ancienne_commune": ("former_commune_code",),
        "lon": _POINT["longitude"],
        "lat": _POINT["latitude"],
    },
)

# The first that fits a header is the file's, but for sales that fit both DVF and our own layout.
LAYOUTS_BY_INPUT = {
    "sales": (PRICED_HOMES, GEO_DVF, DVF_PLUS, DGFIP, DVF),
    "listings": (PRICED_HOMES, SCRAPED_ADVERTS),
    "subjects": (PURCHASES, SUBJECTS),
    "strata": (STRATA,),
    "commune_centres": (COMMUNE_CENTRES,),
    "areas": (AREAS,),
    "tax_totals": (TAX_TOTALS,),
    "urban_units": (URBAN_COMMUNES, URBAN_UNITS),
    "legacy_index": (OWN_INDEX, INSEE_INDEX),
}
# Later inputs go here: the dbt package 0.2 asks for a setting for each of those above, and would
# fail before it can be told that it is too old.
LAYOUTS = LAYOUTS_BY_INPUT | {"official_index": (INSEE_INDEX,), "addresses": (BAN,)}
INSEE_DOWNLOADS = ("urban_units", "legacy_index", "official_index")


def recognise(
    header: Sequence[str], layouts: Sequence[Layout], rows: Iterable[Sequence[str | None]] = ()
) -> Layout:
    """The layout that a header has, or an error that says what it lacks.

    Its first `rows` settle what the header leaves open.
    """
    matches = [layout.match(header) for layout in layouts]
    fitting = [match for match in matches if not match.missing]
    if not fitting:
        raise _refusal(header, matches)
    match, sample = fitting[0], Sample.of(rows)
    if forms_of_dvf := [other for other in fitting if other.layout.marks]:
        dvf = max(forms_of_dvf, key=lambda form: len(form.marks))
        match = dvf if match.layout.marks else dvf_or_own.choose(dvf, match, sample)
    for first, *others in match.required_columns:
        if not others and match.is_repeated(first):
            raise InputError(f"column {header[match.positions[first]]} appears twice: keep one")
    return sample.settled(match)


def _refusal(header: Sequence[str], matches: Sequence[Match]) -> InputError:
    def nearness(match: Match) -> tuple[bool, float, int]:
        is_plausible = bool(match.marks or not match.layout.marks)
        signs = len(match.marks) if match.layout.marks else match.has_usual_headings
        read = len(set(match.positions.values()))
        return is_plausible, match.resemblance / len(match.layout.required), read + signs

    match = max(reversed(matches), key=nearness)
    missing, layout = match.missing, match.layout
    if match.resemblance > len(missing):
        # A workbook's sheet of contacts has addresses too, and must not stop the build.
        is_sure = not any(set(given) <= set(layout.shared) for given in match.required_columns)
        is_near = len(missing) == 1 and is_sure and match.has_usual_headings
        return (InputError if is_near else UnknownLayoutError)(
            f"missing required column {', '.join(missing)} of the {layout.name} layout. "
            "If it has another heading, give that in column_names"
        )
    columns = {other.layout.name: ", ".join(other.layout.match([]).missing) for other in matches}
    expected = "; or ".join(f"{name} ({required})" for name, required in columns.items())
    found = ", ".join(header)[:80]
    return UnknownLayoutError(
        f"unknown layout. The header starts {found!r}; expected {expected}. "
        "Give other headings in column_names"
    )
