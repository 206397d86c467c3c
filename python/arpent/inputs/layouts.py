"""The input layouts, and how a header tells them apart."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

from arpent.inputs import InputError, UnknownLayoutError, headings
from arpent.inputs.headings import heading_key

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


@dataclass(frozen=True)
class Layout:
    name: str
    # Each entry is a column, or several of which one is enough.
    required: tuple[tuple[str, ...], ...]
    optional: tuple[str, ...] = ()
    synonyms: headings.Synonyms = field(default_factory=lambda: headings.FRENCH)
    # For a layout with one column for each period, the form of their names.
    period_pattern: str | None = None
    # Whether the file's other columns are handed back to the user, in `other_columns`.
    keeps_other_columns: bool = False
    # A file may have these for ends of its own, such as an owner's address beside the home's. So
    # they are not read if they are in doubt, and are handed back even when they are read.
    shared: tuple[str, ...] = ()

    @property
    def columns(self) -> list[str]:
        required = (column for choice in self.required for column in choice)
        return sorted({*required, *self.optional})

    def positions(self, header: Sequence[str]) -> dict[str, int]:
        """Where each column that the header has is in it, the periods included."""
        keys = [heading_key(heading) for heading in header]
        found = {}
        for column in self.columns:
            for key in map(heading_key, (column, *self.synonyms.get(column, ()))):
                if key in keys:
                    found[column] = header.index(column) if column in header else keys.index(key)
                    break
        for column in [column for column in self.shared if column in found]:
            if _is_in_doubt(column, found, keys):
                del found[column]
        pattern = self.period_pattern
        periods = [name for name in header if pattern and re.fullmatch(pattern, name)]
        return found | {period: header.index(period) for period in periods}

    def missing_from(self, header: Sequence[str]) -> list[str]:
        found = self.positions(header)
        missing = [" or ".join(choice) for choice in self.required if set(choice).isdisjoint(found)]
        lacks_periods = self.period_pattern and found.keys() <= set(self.columns)
        return [*missing, "a column a quarter such as 2024-T1"] if lacks_periods else missing

    def resemblance(self, header: Sequence[str]) -> int:
        return len(self.required) - len(self.missing_from(header))


def _is_in_doubt(column: str, positions: Mapping[str, int], keys: Sequence[str]) -> bool:
    key = keys[positions[column]]
    if key in map(heading_key, headings.ANY_NUMBER):
        parts = {positions.get(part) for part in ("street_suffix", "street_type", "street_name")}
        beside = {positions[column] - 1, positions[column] + 1}
        if "street_name" not in positions or parts.isdisjoint(beside):
            return True
    return keys.count(key) > 1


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
        "ancien_code_commune",
        "ancien_nom_commune",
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
    synonyms=headings.DVF,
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
    synonyms=headings.DVF_PLUS,
)

_PLACE = ("postal_code", "commune_code", "commune_name", "address")
_HOME = (("property_type",), ("surface_m2",), _PLACE)
_CHARACTERISTICS = (
    "id",
    "rooms",
    "carrez_m2",
    "latitude",
    "longitude",
    "parcel_id",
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
PRICED_HOMES = Layout("arpent", (*_HOME, ("date",), ("price",)), _CHARACTERISTICS, shared=ADDRESS)
PURCHASE = ("purchase_price", "purchase_date")
SUBJECTS = Layout(
    "arpent",
    # A purchase is revalued without a surface.
    required=(("property_type",), ("surface_m2", "purchase_price"), _PLACE),
    optional=("date", "radius_km", *PURCHASE, *_CHARACTERISTICS),
    keeps_other_columns=True,
    shared=ADDRESS,
)
PURCHASES = replace(
    SUBJECTS,
    required=(("property_type",), ("purchase_price",), _PLACE),
    optional=("surface_m2", *SUBJECTS.optional),
    synonyms=headings.PURCHASES,
)
STRATA = Layout("strata", (("commune_code",), ("property_type",), ("stratum_id",)), ("zone_id",))
COMMUNE_CENTRES = Layout("commune_centres", (("commune_code",), ("latitude",), ("longitude",)))
AREAS = Layout("areas", (("area_id",), ("commune_code",)), ("area_name",))
TAX_TOTALS = Layout("tax_totals", (("department_code",), ("month",), ("amount",)))
URBAN_COMMUNES = Layout("urban_communes", (("codgeo",), ("uu2020",), ("statut_com_uu",)))
URBAN_UNITS = Layout("urban_units", (("uu2020",), ("tuu2017",)), ("libuu2020",))
OWN_INDEX = Layout(
    "arpent",
    (("area_level",), ("area_id",), ("property_type",), ("period",), ("index_raw",)),
    ("is_provisional",),
)
INSEE_INDEX = Layout("insee", (("libelle",), ("periode",)), period_pattern=r"\d{4}[- ]?[tq][1-4]")
BAN = Layout(
    "ban",
    required=(("numero",), ("nom_voie",), ("code_insee",), ("lon",), ("lat",)),
    optional=("rep", "code_postal", "id_fantoir", "code_insee_ancienne_commune"),
    synonyms=headings.BAN,
)

# The first layout that a header has in full is the file's.
LAYOUTS_BY_INPUT = {
    "sales": (GEO_DVF, PRICED_HOMES, DVF_PLUS, DGFIP, DVF),
    "listings": (PRICED_HOMES,),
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


def recognise(header: Sequence[str], layouts: Sequence[Layout]) -> Layout:
    """The layout that a header has, or an error that says what it lacks."""
    for layout in layouts:
        if not layout.missing_from(header):
            _refuse_repeated_columns(header, layout)
            return layout
    layout = max(
        reversed(layouts), key=lambda known: known.resemblance(header) / len(known.required)
    )
    missing = layout.missing_from(header)
    if layout.resemblance(header) > len(missing):
        # A workbook's sheet of contacts has addresses too, and must not stop the build.
        is_near = len(missing) == 1 and not _rests_on_shared_columns(header, layout)
        raise (InputError if is_near else UnknownLayoutError)(
            f"missing required column {', '.join(missing)} of the {layout.name} layout"
        )
    columns = {known.name: ", ".join(known.missing_from([])) for known in layouts}
    expected = "; or ".join(f"{name} ({required})" for name, required in columns.items())
    found = ", ".join(header)[:80]
    raise UnknownLayoutError(f"unknown layout. The header starts {found!r}; expected {expected}")


def _rests_on_shared_columns(header: Sequence[str], layout: Layout) -> bool:
    found = layout.positions(header).keys()
    given = (found & set(choice) for choice in layout.required)
    return any(columns and columns <= set(layout.shared) for columns in given)


def _refuse_repeated_columns(header: Sequence[str], layout: Layout) -> None:
    keys = [heading_key(heading) for heading in header]
    for column, position in layout.positions(header).items():
        if keys.count(keys[position]) > 1 and header.count(column) != 1:
            raise InputError(f"column {header[position]} appears twice: keep one")
