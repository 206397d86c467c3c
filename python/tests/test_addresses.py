"""From an address to a place, in one build of invented streets."""

import json

import duckdb
import pandas as pd
import pytest

from address_book import BAN_STREETS, STREETS, east, parcel, write_evidence
from arpent.inputs import UnknownLayoutError
from arpent.inputs.layouts import LAYOUTS, SUBJECTS, recognise
from project import Warehouse, arpent, output, write_csv

FLAT = {"type": "appartement", "surface": 50}
# Each is number 12 of a street.
EXACT = {
    "12 avenue du Général-Leclerc, 94300 Vincennes": "leclerc",
    "12, AV DU GAL LECLERC VINCENNES": "leclerc",
    "12 av. general leclerc 94300": "leclerc",
    "12 avenue Leclerc à Vincennes, France": "leclerc",
    "12 avenue du Général Leclrec, Vincenes": "leclerc",
    "12 avnue du Général Leclerc, Vincennes (94)": "leclerc",
    "12-14 avenue du Général Leclerc - Vincennes": "leclerc",
    "M. Martinet, Bât. B, 3e étage, appt 20, n° 12 av du Gal Leclerc, Vincennes": "leclerc",
    "Résidence du Parc 12 av du Gal Leclerc BP 30 94682 VINCENNES CEDEX 2": "leclerc",
    "94300 Vincennes\n12 av du Gal Leclerc": "leclerc",
    "12 route de Provins Vincennes": "provins",
    "12 route de Provins 94300": "provins",
    "12 rue des Lavandières-Sainte-Opportune, Vincennes": "cut",
    "12 rue du Huit-Mai 1945 Vincennes": "may",
    "12 r. du 8 mai 1945, Vincennes": "may",
    "12 Grande Rue, Vincennes": "high",
    "12 rue Martinot, Vincennes": "martel",
    "12 rue Paul Bert, Paris 3ème": "paris 3",
    "12 rue P. Bert Paris III": "paris 3",
    "12 rue paul bert paris": "paris 3",
    "12 rue Paul Bert, Paris IIIe": "paris 3",
    "12 rue Paul Bert Paris IIIème": "paris 3",
    "12 rue JJ Rousseau, Vincennes": "rousseau",
    "12 rue Mr le Prince, Vincennes": "prince",
    "12 rue de Vaugirard, 75006 Paris": "long 6",
    "12 rue du Moulin, 1440 Viriat": "viriat",
    "12 rue du Moulin 1440 Viriat": "viriat",
    "12 boulevard des Armateurs, Toulon Le Mourillon": "two codes",
    "12 boulevard des Armateurs Toulon Var": "two codes",
    "12 boulevard des Armateurs, Toulon Var": "two codes",
    "12 rue de l\u2019Église, 49310 Chemillé-en-Anjou": "other church",
    "12 boulevard des Armateurs, 83200 Toulon": "two codes",
    "12 rue des Vignes, 41100": "naveil",
    "12 rue du Moulin, 41100 Pezou": "pezou mill",
}
# With the problem, and the commune that is left.
UNPLACED = {
    "12 rue Inconnue, Vincennes": ("street_not_found", "94080"),
    "12 rue du Général Leclerc, Vincennes": ("street_not_found", "94080"),
    "12 rue du 9 mai 1945, Vincennes": ("street_not_found", "94080"),
    "12 avenue du Général Leclerc, Saint-Mandé": ("street_not_found", "94067"),
    "12 rue des Vignes, 41100 Pezou": ("street_not_found", "41175"),
    "12 rue Foch, Poitiers, Vienne": ("street_not_found", "86194"),
    "12 rue Martinat, Vincennes": ("street_ambiguous", "94080"),
    "12 rue de l'Église, Chemillé-en-Anjou": ("street_ambiguous", "49092"),
    "12 rue du Moulin, 41100": ("street_ambiguous", "41269"),
    "12 route de Provins, 94300 Lyon": ("town_mismatch", "94080"),
    "12 route de Provins, Montreuil": ("town_ambiguous", None),
    "12 route de Provins, Asnières": ("town_ambiguous", None),
    "12 route de Provins, Nulleparville": ("town_not_found", None),
    "12 route de Provins": ("no_town", None),
    "12 rue Paul Bert": ("no_town", None),
    "'); drop table sales; -- {{ 1/0 }}": ("no_town", None),
}
TOWNS = {
    ("VINCENNES", None): "94080",
    ("St Ouen", "41"): "41226",
    ("Saint-Ouen", "Seine-Saint-Denis"): "93070",
    ("Saint-Denis", "974"): "97411",
    ("Viriat", "1"): "01451",
    ("Ajaccio", "2A"): "2A004",
    ("Rosny s/ Bois", None): "93064",
    ("Lyon 3e", None): "69383",
    ("Paris XIe", None): "75111",
    ("Paris Ier", None): "75101",
    ("Lyon Ve", None): "69385",
    ("Annecy-le-Vieux", None): "74010",
    ("Marseille-en-Beauvais", None): None,
    ("Saint-Ouen", None): None,
    ("Vincennes", "41"): None,
}
OTHERS = {
    "suffix": {"adresse": "12 bis av. du Général-Leclerc, Vincennes"},
    "between": {"adresse": "16 av. du Général-Leclerc, Vincennes"},
    "beyond": {"adresse": "34 av. du Général-Leclerc, Vincennes"},
    "no number": {"adresse": "av. du Général-Leclerc, Vincennes"},
    "field": {"adresse": "Lieu-dit Les Grands Champs, Vincennes"},
    "given": {"adresse": "12 route de Provins, Vincennes", "lat": 48.85, "lon": 2.44},
    "swapped": {"adresse": "12 route de Provins, Vincennes", "lat": 2.44, "lon": 48.85},
    "columns": {"adresse": "12 route de Provins", "CP": "94300", "ville": "Vincennes"},
    "owner's": {"adresse": "12 route de Provins, 94000 Créteil", "CP": "94300"},
    "wrong postcode": {"adresse": "12 route de Provins", "CP": "94000", "ville": "Vincennes"},
    "wrong postcode within": {"adresse": "12 route de Provins, 94000 Vincennes"},
    "further": {"adresse": "100 rue de Vaugirard, 75006 Paris"},
    "further between": {"adresse": "104 rue de Vaugirard, Paris 6"},
    "further with a code": {"adresse": "100 rue de Vaugirard", "code INSEE": "75106"},
    "BAN alone": {"adresse": "7 allée Maryse-Bastié, Malakoff"},
    "BAN first": {"adresse": "12 rue des Tilleuls, Malakoff"},
    "both": {"adresse": "10 rue des Tilleuls, Malakoff"},
    "large parcel": {"adresse": "20 rue des Tilleuls, Malakoff"},
    "one letter": {"adresse": "12 rue Boulart, Malakoff"},
    "raw": {"adresse": "8 rue des Tanneurs, Tours"},
    "raw street": {"adresse": "14 rue des Tanneurs, Tours"},
}


def build_addresses(folder):
    homes = [{"id": text, "adresse": text} for text in [*EXACT, *UNPLACED]]
    homes += [{"id": f"{a}/{b}", "ville": a, "département": b} for a, b in TOWNS]
    homes += [{"id": name} | home for name, home in OTHERS.items()]
    write_csv(folder / "homes.csv", [FLAT | home for home in homes])
    parts = {"N°": 12.0, "Suffixe": "bis", "Type de voie": "AV", "Voie": "du Général Leclerc"}
    write_csv(folder / "parts.csv", [{"id": "parts"} | FLAT | parts | {"Commune": "Vincennes"}])
    options = [*write_evidence(folder), "--subjects=homes.csv", "--subjects=parts.csv"]
    output(arpent(folder, "build", *options, "--publish=published"))


@pytest.fixture(scope="module")
def built(built_once):
    return Warehouse(built_once(build_addresses))


@pytest.fixture(scope="module")
def homes(built):
    homes = built.frame("""
        select subjects.*, status, screened.parcel_id as known_parcel
        from subjects
        inner join valuations using (subject_id)
        inner join main_intermediate.int_subjects__screened as screened using (subject_id)
    """).set_index("subject_id")
    return homes.astype(object).where(homes.notna(), None)


def place(home):
    return home.address_match, home.latitude, home.longitude


@pytest.mark.parametrize("address", EXACT)
def test_an_address_is_found_as_people_type_it(homes, address):
    home, (commune, *_, latitude) = homes.loc[address], STREETS[EXACT[address]]

    assert place(home) == ("number", latitude, east(12))
    assert (home.commune_code, home.address_problem, home.location_error_m) == (commune, None, 0)
    assert (home.known_parcel, home.parcel_id) == (parcel(EXACT[address], 12), None)


@pytest.mark.parametrize("address", UNPLACED)
def test_a_doubt_is_said_and_never_guessed(homes, address):
    home, (problem, commune) = homes.loc[address], UNPLACED[address]

    assert (home.address_problem, home.commune_code) == (problem, commune)
    assert place(home) == (commune and "commune", None, None)
    assert (home.status == problem) == (commune is None)


def test_a_name_is_a_place_where_it_is_not_ambiguous(homes):
    assert {town: homes.commune_code[f"{town[0]}/{town[1]}"] for town in TOWNS} == TOWNS


def test_the_number_else_its_neighbours_else_the_street(homes):
    north = STREETS["leclerc"][-1]
    middle = pytest.approx(east((2 + 10 + 12 + 13 + 20 + 30) / 6))

    assert place(homes.loc["suffix"]) == place(homes.loc["parts"]) == ("number", north, east(13))
    assert place(homes.loc["between"]) == ("street", north, east(16))
    assert place(homes.loc["beyond"]) == ("street", north, east(30))
    assert place(homes.loc["no number"]) == ("street", north, middle)
    assert place(homes.loc["field"]) == ("street", 48.856, east(2))
    errors = homes.location_error_m
    assert 0 < errors["between"] < errors["beyond"] < errors["no number"] < 200
    assert homes.known_parcel["between"] is None


def test_coordinates_win_unless_they_are_impossible(homes):
    assert place(homes.loc["given"]) == ("commune", 48.85, 2.44)
    assert (homes.commune_code["given"], homes.known_parcel["given"]) == ("94080", None)
    assert place(homes.loc["swapped"]) == ("number", STREETS["provins"][-1], east(12))


def test_columns_complete_an_address_and_a_conflict_is_said(homes):
    assert homes.address_match["columns"] == homes.address_match["wrong postcode"] == "number"
    assert homes.loc["wrong postcode", ["postal_code", "ignored_fields"]].tolist() == [
        "94300",
        "postal_code",
    ]
    assert homes.loc["owner's", ["commune_code", "address_problem"]].tolist() == [
        "94080",
        "town_mismatch",
    ]
    assert json.loads(homes.other_columns["columns"])["adresse"] == "12 route de Provins"


@pytest.mark.parametrize(
    ("home", "commune", "postcode", "belied"),
    [
        ("wrong postcode within", "94080", "94300", "94000"),
        ("further", "75115", "75015", "75006"),
        ("further between", "75115", "75015", "75006"),
    ],
)
def test_a_postcode_that_the_address_belies_is_told(built, homes, home, commune, postcode, belied):
    found = homes.loc[home, ["commune_code", "postal_code", "ignored_fields"]].tolist()
    warnings = built.rows(
        "select message from valuation_warnings "
        f"where subject_id = '{home}' and code = 'place_mismatch'"
    )

    assert found == [commune, postcode, "postal_code"]
    assert [message.split()[0] for (message,) in warnings] == [belied]


def test_an_arrondissement_s_code_takes_no_point_in_another(homes):
    home = homes.loc["further with a code"]

    assert (home.commune_code, home.address_problem) == ("75106", "street_not_found")
    assert place(home) == ("commune", None, None)


def test_the_ban_serves_first(homes):
    north = {name: latitude for name, (_, latitude) in BAN_STREETS.items()}

    assert place(homes.loc["BAN alone"]) == ("number", north["Allée Maryse Bastié"], east(7))
    assert place(homes.loc["BAN first"]) == ("number", north["Rue des Tilleuls"], east(12))
    assert place(homes.loc["one letter"]) == ("number", north["Rue Boulart"], east(12))
    assert place(homes.loc["both"]) == ("number", 48.8101, east(10))
    assert place(homes.loc["large parcel"]) == ("number", 48.8103, east(20))
    assert homes.known_parcel[["both", "BAN first", "one letter"]].tolist() == [
        parcel("also in the BAN", 10),
        None,
        None,
    ]


def test_raw_sales_get_the_points_of_the_ban_by_name_or_by_code(built):
    assert built.rows(
        "select latitude, longitude from sales where source_file like '%raw.txt' order by price"
    ) == [(48.826, east(4)), (48.824, east(6)), (None, None), (None, None)]
    assert built.rows(
        "select reason from excluded_rows where input_name = 'addresses' order by row_number"
    ) == [("invalid_coordinates",), ("unknown_place",)]
    assert "unplaced_addresses" in built.topics()


def test_without_any_coordinates_an_address_gives_its_parcel_or_its_section(homes):
    assert homes.known_parcel[["raw", "raw street"]].tolist() == [
        "37261000ZC0004",
        "37261000ZC0000",
    ]
    assert place(homes.loc["raw"]) == ("number", None, None)


@pytest.mark.parametrize(("table", "key"), [("sales", "sale_id"), ("listings", "listing_id")])
def test_own_sales_and_adverts_take_a_point_only_if_it_is_close(built, table, key):
    assert built.rows(
        f"select {key}, commune_code, latitude, parcel_id from {table} "
        f"where {key} in ('own', 'vague', 'named', 'lost') order by 1"
    ) == [
        ("named", "41226", None, None),
        ("own", "94080", STREETS["secret"][-1], None),
        ("vague", "92046", None, None),
    ]


def test_no_address_of_a_sale_leaves_the_warehouse(built, tmp_path):
    """No subject is in that street, which a usable sale, an excluded one and an advert are in."""
    output(arpent(built.folder, "report", "--output", tmp_path / "report.html"))
    texts = [(tmp_path / "report.html").read_text()]
    texts += [str(built.rows(f"from {mart}")) for mart in built.marts()]
    with duckdb.connect(built.folder / "published" / "arpent.duckdb", read_only=True) as session:
        tables = session.sql("select schema_name, table_name from duckdb_tables()").fetchall()
        texts += [str(session.table(".".join(table)).fetchall()) for table in tables]
    texts += [pd.read_parquet(file).to_csv() for file in built.folder.glob("published/*.parquet")]

    assert len(texts) > 60
    assert "ZWYCKAERT" in str(built.rows("from main_intermediate.int_addresses__streets"))
    assert [text[:80] for text in texts if "zwyck" in text.lower() or "Quillev" in text] == []


def test_one_home_is_valued_as_in_a_build(built):
    home = ["--type=apartment", "--surface=50", "--address", OTHERS["suffix"]["adresse"]]

    answer = json.loads(output(arpent(built.folder, "value", *home, "--json")))

    assert [(answer["priceMedian"], answer["market"]["priceEstimate"])] == built.rows(
        "select price_median, price_estimate from valuations "
        "inner join market_valuations using (subject_id) where subject_id = 'suffix'"
    )


@pytest.mark.parametrize(
    ("headings", "read"),
    [
        ("n°, rue", {"street_number", "street_name"}),
        ("rue, numéro", {"street_number", "street_name"}),
        ("n°, client, rue", {"street_name"}),
        ("numéro, adresse", {"address"}),
        ("adresse, ville, adresse", {"commune_name"}),
    ],
)
def test_a_heading_that_may_mean_something_else_is_not_read(headings, read):
    header = ["type", "surface", "cp", *headings.split(", ")]

    found = recognise(header, [SUBJECTS]).positions(header)

    assert found.keys() - {"property_type", "surface_m2", "postal_code"} == read


def test_a_sheet_of_contacts_is_not_taken_for_homes_that_lack_a_column():
    with pytest.raises(UnknownLayoutError):
        recognise(["nom", "type", "adresse", "ville"], LAYOUTS["subjects"])
