"""The input layouts, and how a header tells them apart."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from arpent.inputs import InputError, UnknownLayoutError


@dataclass(frozen=True)
class Layout:
    name: str
    # Each entry is a column, or several of which one is enough.
    required: tuple[tuple[str, ...], ...]
    optional: tuple[str, ...] = ()
    # For a layout with one column for each period, the form of their names.
    period_pattern: str | None = None

    @property
    def columns(self) -> list[str]:
        return [*(column for choice in self.required for column in choice), *self.optional]

    def period_columns(self, header: Sequence[str]) -> list[str]:
        pattern = self.period_pattern
        return [name for name in header if pattern and re.fullmatch(pattern, name)]

    def missing_from(self, header: Sequence[str]) -> list[str]:
        return [" or ".join(choice) for choice in self.required if set(choice).isdisjoint(header)]

    def resemblance(self, header: Sequence[str]) -> int:
        return len(self.required) - len(self.missing_from(header))


GEO_DVF = Layout(
    "geo_dvf",
    required=(
        ("id_mutation",),
        ("date_mutation",),
        ("nature_mutation",),
        ("valeur_fonciere",),
        ("code_commune", "code_postal"),
        ("code_type_local", "type_local"),
        ("surface_reelle_bati",),
    ),
    optional=(
        "id_parcelle",
        "lot1_numero",
        "nombre_pieces_principales",
        "code_nature_culture",
        "code_nature_culture_speciale",
        "surface_terrain",
        "longitude",
        "latitude",
    ),
)

_HOME = (("property_type",), ("surface_m2",), ("postal_code", "commune_code"))
_CHARACTERISTICS = (
    "id",
    "rooms",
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
    "title",
    "description",
)
PRICED_HOMES = Layout("arpent", (*_HOME, ("date",), ("price",)), _CHARACTERISTICS)
SUBJECTS = Layout("arpent", _HOME, ("date", "radius_km", *_CHARACTERISTICS))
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
INSEE_INDEX = Layout("insee", (("libellé",), ("période",)), period_pattern=r"\d{4}-t[1-4]")

LAYOUTS_BY_INPUT = {
    "sales": (GEO_DVF, PRICED_HOMES),
    "listings": (PRICED_HOMES,),
    "subjects": (SUBJECTS,),
    "strata": (STRATA,),
    "commune_centres": (COMMUNE_CENTRES,),
    "areas": (AREAS,),
    "tax_totals": (TAX_TOTALS,),
    "urban_units": (URBAN_COMMUNES, URBAN_UNITS),
    "legacy_index": (OWN_INDEX, INSEE_INDEX),
}
INSEE_DOWNLOADS = ("urban_units", "legacy_index")


def normalise(header: Sequence[str]) -> list[str]:
    return [name.strip().lower() for name in header]


def recognise(header: Sequence[str], layouts: Sequence[Layout]) -> Layout:
    """The layout that a normalised header has, or an error that says what it lacks."""
    layout = max(
        layouts, key=lambda known: (not known.missing_from(header), known.resemblance(header))
    )
    missing = layout.missing_from(header)
    if layout.resemblance(header) <= len(missing):
        expected = "; or ".join(
            f"{known.name} ({', '.join(known.missing_from([]))})" for known in layouts
        )
        found = ", ".join(header)[:80]
        raise UnknownLayoutError(
            f"unknown layout. The header starts {found!r}; expected {expected}"
        )
    if missing:
        raise InputError(
            f"missing required column {', '.join(missing)} of the {layout.name} layout"
        )
    repeated = [column for column in layout.columns if header.count(column) > 1]
    if repeated:
        raise InputError(f"column {repeated[0]} appears twice: keep one")
    return layout
