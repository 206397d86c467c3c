"""Values as people type them. Each cell has a subject of its own, and one build reads them all."""

import pytest

from project import ROOT, Warehouse, write_csv

UNREADABLE = None
READINGS = {
    "property_type": {
        "apartment": [
            *(
                "Appartement",
                "APPT.",
                "Apt",
                "appartements",
                "Un appartement",
                "T2",
                "f3",
                "T1 bis",
            ),
            *("Studio meublé", "Duplex", "T3 duplex", "3 pièces", "Deux-pièces", "Type 4", "T3/T4"),
            *("Appartement dans maison", "Loft/Atelier", "Bel appartement", "Chambre de bonne"),
            *(
                "T2 avec balcon",
                "Appartement (T3)",
                "flat",
                "Grand T3",
                "Appartement de plain-pied",
            ),
        ],
        "house": [
            *("MAISON", "Chalet", "Longère", "longere", "Mas", "Mas provençal", "Corps de ferme"),
            *("Maison de maître", "Maison / Villa", "Maison avec studio", "Ancienne ferme"),
            *("T4 maison", "Maison - T5", "Maison (5 pièces)", "Hôtel particulier", "Château"),
            *("Propriété", "maison_de_ville", "Vente maison", "Pavillon", "Maison + terrain"),
        ],
        UNREADABLE: [
            *("Terrain", "Terrain avec maison", "Parking", "Local commercial", "Immeuble", "2"),
            *("Maison ou appartement", "Maison de retraite", "2 appartements", "Mastaba"),
            *("Maison à construire", "Bureau 3 pièces", "Bâtiment de ferme", "1 parking", "Type"),
            *("Maison de 3 appartements", "Château d'eau", "Appartement à usage de bureau"),
        ],
    },
    "condition": {
        "new": ["Neuf", "État neuf", "NEUVE", "new"],
        "renovated": [
            "Rénovée",
            "Entièrement refait à neuf",
            "Très bon état, rénové",
            "Rénové en 2019",
            "Rénové (2019)",
            "Travaux terminés en 2020",
        ],
        "good": [
            "Correct",
            "Très bon état général",
            "En bon état",
            "TBE",
            "Sans travaux",
            "Bonne",
            "Bien",
            "Bien entretenu",
            "Pas de travaux à prévoir",
            "Travaux : aucun",
        ],
        "to_refresh": [
            *("Moyen", "Habitable", "État d\u2019usage", "a rafraichir", "to_refresh", "Bon/Moyen"),
            *(
                "Petits travaux",
                "Bon état, mais à rafraîchir",
                "Travaux légers",
                "Bon à rafraîchir",
            ),
            *("Habitable en l'état", "Petits travaux à prévoir"),
        ],
        "to_renovate": [
            *("Mauvais", "Très mauvais état", "À RÉNOVER", "Vétuste", "Travaux à prévoir"),
            *("Bien à rénover", "Bien vétuste", "Bien dégradé", "Bon à rénover", "Travaux : oui"),
            *("Bonne base à rénover", "Habitable après travaux", "À refaire à neuf"),
        ],
        UNREADABLE: [
            *("Pas bon", "Non rénové", "Rénové en partie", "Cuisine neuve", "Vendu", "3"),
            *("Travaux en 2021", "Bon pour démolition", "Excellent potentiel", "Neuf à finir"),
            *("Correct, cuisine à refaire", "Travaux RAS", "Sans gros travaux", "A rénové"),
        ],
    },
    "rooms": {
        1: ["Studio", "T1 bis", "une pièce"],
        3: ["3.0", "T3", "F 3", "3 pièces", "3P", "trois", "Type 3", "3 pièces dont 2 chambres"],
        5: ["5+", "5 et plus", "5 pièces ou plus", "T5+", "5+ pièces"],
        UNREADABLE: ["2.5", "2,5 pièces", "3 chambres", "T3/T4", "3-4", "3 ou 4 pièces", "grand"],
    },
    "floor": {
        -1: ["-1", "Sous-sol", "1er sous-sol"],
        0: ["RDC", "r.d.c.", "Rez-de-chaussée", "RDC surélevé", "rez de jardin", "Plain-pied"],
        1: ["1er", "Premier étage", "1ère", "1st"],
        3: [
            *("3ème étage", "3 -ème", "3ieme", "3°", "Troisième", "Étage 3/6", "3 sur 5", "R+3"),
            *("3e et dernier étage", "3 (dernier)", "Dernier (3e)", "3ème sans ascenseur", "au 3e"),
        ],
        UNREADABLE: ["dernier", "Dernier étage sur 5", "élevé", "2-3", "5 étages"],
    },
    "land_m2": {
        0: ["aucun", "Sans terrain"],
        800: ["800 m²", "env. 800 m2", "800 m² environ", "8 ares", "8a", "00ha 08a 00ca"],
        1250: ["12 a 50 ca", "12a50", "1 250 mètres carrés", "12,5 ares"],
        12_000: ["1,2 ha", "1ha20", "1 hectare et 20 ares", "1 ha 2 000 m²", "1.200 ha"],
        50_000: ["5 ha", "5HA", "5 hectares", "~5 ha"],
        UNREADABLE: ["grand", "oui", "2 à 3 ha", "ha", "5 acres"],
    },
    "carrez_m2": {
        48: ["48 m² Carrez", "environ 48 m²", "48m", "48 m2 (loi Carrez)"],
        48.5: ["48m²50", "48,5 m² hab."],
        UNREADABLE: ["45 à 50", "48 m² + 10"],
    },
    "construction_year": {
        1850: ["XIXe", "19ème siècle"],
        1930: ["1930.0", "vers 1930", "Construit en 1930", "01/01/1930", "1930-06-01", "1 930"],
        1975: ["Années 70", "années 1970", "1970-1980", "entre 1970 et 1980"],
        UNREADABLE: ["ancien", "avant 1948", "1930, agrandie en 1990"],
    },
    "energy_label": {
        "D": ["d", "Classe D", "DPE : D", "D (210)", "D - 210 kWh/m²/an", "210 D", "D / GES B"],
        UNREADABLE: ["Vierge", "210", "D/E", "H", "à faire", "En cours"],
    },
    "levels": {1: ["Plain-pied"], 2: ["R+1", "2 niveaux", "deux"]},
    "bathrooms": {1: ["1 salle d\u2019eau"], 3: ["3+"], UNREADABLE: ["1 sdb + 1 sde"]},
    "parking_spaces": {0: ["Aucune", "non"], 1: ["oui", "un box"], 2: ["2 places"]},
    "is_new_build": {True: ["Oui", "VEFA", "Neuf"], False: ["Ancien", "FAUX", "0.0"]},
    "has_parking": {
        True: ["O", "x", "✓", "2", "Oui (2 places)", "Garage + box", "Sous-sol", "12,5 m²", "deux"],
        False: [
            "N",
            "Sans",
            "Pas de parking",
            "Néant",
            "0,00",
            "Dans la rue",
            "sans garage",
            "0 place",
            "Ni garage ni parking",
            "Non (rue)",
        ],
        UNREADABLE: [
            "Peut-être",
            "oui/non",
            "Parking en option",
            "Possible",
            "Non précisé",
            "Non couvert",
            "Garage vendu séparément",
            "Parking : non",
            "Pas sûr",
            "Oui, mais loué",
        ],
    },
    "has_view": {
        True: ["Vue mer", "Dégagée", "Sans vis-à-vis"],
        False: ["Sur cour", "Aucune"],
        UNREADABLE: ["Vue sur mur", "Vue quelconque", "Pas de vis-à-vis"],
    },
    "has_pool": {True: ["8x4", "Oui, chauffée"], UNREADABLE: ["Non chauffée", "Piscine à rénover"]},
    "has_double_glazing": {
        True: ["Double"],
        False: ["Simple vitrage", "Sans double vitrage"],
        UNREADABLE: ["Oui sauf cuisine"],
    },
    "radius_km": {0.5: ["500 m", "0,5 km"]},
    "purchase_price": {
        250_000: ["250 000 € FAI", "250.000 euros net vendeur", "env. 250 k€"],
        1_200_000: ["1,2 million d'euros"],
    },
}
CELLS = [
    (column, cell, value)
    for column, values in READINGS.items()
    for value, cells in values.items()
    for cell in cells
]
ROOMS_OF_TYPES = {"T2": 2, "f3": 3, "Studio meublé": 1, "Maison (5 pièces)": 5, "T3/T4": None}
FLAT = {"property_type": "apartment", "surface_m2": 60, "postal_code": 37000}
FLAT |= {"latitude": 47.39, "longitude": 0.69}
OTHERS = {
    "rooms given": {"property_type": "T2", "rooms": 3},
    "all unreadable": dict.fromkeys(("rooms", "floor", "condition", "has_pool"), "euh"),
    "no such day": {"date": "demain"},
    "no such radius": {"radius_km": "large"},
}
CASES = ROOT / "python" / "tests" / "cases"


def build_typed_values(folder):
    homes = [FLAT | {"id": f"{column} {cell}", column: cell} for column, cell, _ in CELLS]
    homes += [FLAT | {"id": name} | home for name, home in OTHERS.items()]
    subjects = [write_csv(folder / "homes.csv", homes), CASES / "subjects-french-values.csv"]
    Warehouse(folder).run(
        *("--select", "+subjects", "+valuations", "+int_warnings__inputs"),
        sales_path=CASES / "sales-for-subjects.csv",
        subjects_path=subjects,
    )


@pytest.fixture(scope="module")
def built(built_once):
    return Warehouse(built_once(build_typed_values))


@pytest.fixture(scope="module")
def homes(built):
    frame = built.frame(
        "select subjects.*, status, price_median from subjects join valuations using (subject_id)"
    )
    return frame.astype(object).where(frame.notna(), None).set_index("subject_id")


@pytest.mark.parametrize("column", READINGS)
def test_a_cell_is_read_as_it_was_meant_or_said_to_be_unreadable(homes, column):
    expected = {cell: value for name, cell, value in CELLS if name == column}
    found = {cell: homes.loc[f"{column} {cell}"] for cell in expected}
    assert {cell: home[column] for cell, home in found.items()} == expected
    assert {cell: home.ignored_fields for cell, home in found.items()} == {
        cell: column if value is UNREADABLE else None for cell, value in expected.items()
    }


def test_a_type_gives_its_rooms_unless_a_column_does(homes):
    assert {cell: homes.rooms[f"property_type {cell}"] for cell in ROOMS_OF_TYPES} == ROOMS_OF_TYPES
    assert homes.rooms["rooms given"] == 3


def test_an_unreadable_feature_is_ignored_with_a_warning(built, homes):
    home = homes.loc["all unreadable"]
    assert (home.status, home.price_median) == ("ok", 120_000)
    assert built.rows(
        "select cause, details ->> 'fields' from main_intermediate.int_warnings__inputs "
        "where subject_id = 'all unreadable'"
    ) == [("ignored_fields", "rooms, floor, condition, has_pool")]


def test_an_unreadable_date_or_radius_refuses(homes):
    assert homes.status["no such day"] == "invalid_date"
    assert homes.status["no such radius"] == "invalid_radius_km"


def test_a_french_sheet_is_valued_whole(homes):
    """Every sale is at 2,000 €/m². A house gains 5%; work to do costs 5% or 15%."""
    sheet = homes[homes.source_file.str.endswith("subjects-french-values.csv")]
    assert sheet.price_median.to_dict() == {
        **dict.fromkeys(("correct", "f3", "dernier", "plain-flat"), 120_000),
        **dict.fromkeys(("moyen", "habitable"), 114_000),
        "mauvais": 102_000,
        "t2": 100_000,
        **dict.fromkeys(("chalet", "longere", "mas", "cinq-plus", "hectares"), 210_000),
        "plain-house": 210_000,
    }
    assert sheet.ignored_fields.dropna().to_dict() == {"dernier": "floor"}
    assert (sheet.rooms["cinq-plus"], sheet.land_m2["hectares"]) == (5, 50_000)
