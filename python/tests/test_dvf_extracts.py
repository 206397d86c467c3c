"""Places and deeds in files that were cut down, pasted together or saved by a spreadsheet."""

import shutil

import pandas as pd
import pytest

from project import ROOT, Warehouse, write_csv

CASES = ROOT / "python" / "tests" / "cases"
GIVEN = [
    "dvf-commune-name-and-postcode.csv",
    "dvf-commune-name-only.csv",
    "dvf-house-on-two-pieces.csv",
    "dvf-parcel-in-exponent.csv",
    "dvf-saint-barthelemy-saint-martin.csv",
    "explore-export-in-pages.csv",
    "own-commune-name-only.csv",
]
# What a row says of its place: code, name, département, postcode and parcel.
PLACES = {
    (None, "ANNECY-LE-VIEUX", "74", None, None): "74010",
    (None, "Cran-Gevrier", None, None, None): "74010",
    (None, "FREIGNE", "49", "49440", None): "44180",
    (None, "ST MARTIN", "971", None, None): "97801",
    (None, "SAINT-BARTHELEMY", None, "97133", None): "97701",
    (None, "PARIS 11", "75", None, None): "75111",
    (None, "MARSEILLE 8EME", "13", None, None): "13208",
    (None, "SAINT OUEN", "Loir-et-Cher", None, None): "41226",
    (None, "ROUEZ EN CHAMPAGNE", "72", None, None): "72256",
    (None, "BOURG", "33", None, None): "33067",
    (None, "Saint-Ouen", None, None, "41226000AB0001"): "41226",
    (None, None, None, "41100", "41158000AB0001"): "41158",
    (None, None, "39", "01410", None): "39274",
    (None, None, "Jura", "01410", None): "39274",
    (None, None, None, "97150", None): "97801",
    ("158", None, "41", None, None): "41158",
    ("41158", "Vendôme", "41", "41100", None): "41158",
    ("158", None, None, "41100", None): "41158",
    ("158", None, "Loir-et-Cher", None, None): "41158",
    ("158", None, "41 - Loir-et-Cher", None, None): "41158",
    ("Naveil", None, None, "41100", None): "41158",
    ("41158 - Naveil", None, None, None, None): "41158",
    (None, "41158", None, "41100", None): "41158",
    (None, "41158", None, None, None): "41158",
    (None, "158", None, "41100", None): "41158",
    (None, "1072.0", None, "1250", None): "01072",
    (None, "2A004", None, None, None): "2A004",
    (None, "75011", None, None, None): "75111",
    # The postcode of Vendôme, and the code of another commune.
    (None, "41100", None, "41100", None): "41269",
    (None, "41100", None, None, None): "town_not_found",
    (None, "Viriat", "01 - Ain", None, None): "01451",
    (None, "Saint-Ouen", "Loir-et-Cher (41)", None, None): "41226",
    (None, "Ajaccio", "2A Corse-du-Sud", None, None): "2A004",
    (None, "Saint-Denis", "974 - La Réunion", None, None): "97411",
    (None, None, "39 - Jura", "01410", None): "39274",
    (None, "Saint-Ouen", None, None, None): "town_ambiguous",
    (None, "Nulleparville", "41", None, None): "town_not_found",
    # A CEDEX of La Réunion.
    (None, None, None, "97743", None): "974",
}
DVF_PLACE = ("code_commune", "nom_commune", "code_departement", "code_postal", "id_parcelle")
OWN_PLACE = ("commune_code", "commune_name", "department_code", "postal_code", "parcel_id")


def dvf(price, kind="Maison", **changes):
    row = {"date_mutation": "2020-03-14", "valeur_fonciere": price, "type_local": kind}
    return row | {"surface_reelle_bati": 80} | changes


def own(price, **changes):
    return {"date": "2020-03-14", "price": price, "type": "house", "surface_m2": 80} | changes


def pasted_deeds(first_price):
    """A house on two pieces with a garage, a flat with two cellars, and twin flats."""
    rows = [
        *((0, kind, land) for land in (500, 300) for kind in ("Maison", "Dépendance")),
        *((1, kind, None) for kind in ("Appartement", "Dépendance", "Dépendance")),
        *((2, "Appartement", 200),) * 2,
    ]
    return [
        dvf(first_price + deed, kind, code_commune="41018", surface_terrain=land)
        for deed, kind, land in rows
    ]


def homes(first_price, count, release):
    """Houses and flats in turn, each a deed on its own parcel."""
    return [
        dvf(
            first_price + n,
            "Appartement" if n % 2 else "Maison",
            id_mutation=f"{release}-{n}",
            id_parcelle=f"41018000AB{n + 1:04}",
            lot1_numero=7 if n % 2 else None,
            surface_terrain=None if n % 2 else 500,
        )
        for n in range(count)
    ]


def write_repeats(files):
    def release(name):
        twin = homes(210_100, 2, name)[1] | {"lot1_numero": None}
        twins = [twin | {"id_mutation": f"{name}-twin-{n}"} for n in (1, 2)]
        lots = [twin | {"id_mutation": f"{name}-lot-{n}", "lot1_numero": n} for n in (1, 2)]
        return homes(210_000, 12, name) + twins + lots

    write_csv(files / "joined.csv", release("april") + release("october"))
    write_csv(files / "few alike.csv", homes(220_000, 12, "a") + homes(220_000, 2, "b"))
    for name, price, step in [("many strays", 230_000, 3), ("few strays", 240_000, 12)]:
        *rows, house, flat = homes(price, 38, name)
        twins = [flat | {"lot1_numero": None}] * 2
        unlike = [house | {"nombre_pieces_principales": rooms} for rooms in (3, 4)]
        write_csv(files / f"{name}.csv", rows + rows[::step] + unlike + twins)


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    folder = tmp_path_factory.mktemp("extracts")
    files = folder / "sales"
    shutil.copytree(CASES / "dvf-renumbered-parcel", files)
    for name in GIVEN:
        shutil.copy(CASES / name, files)
    for name, row, columns, price in [
        ("dvf places", dvf, DVF_PLACE, 110_000),
        ("own places", own, OWN_PLACE, 120_000),
    ]:
        places = (dict(zip(columns, place, strict=True)) for place in PLACES)
        write_csv(files / f"{name}.csv", [row(price + n, **p) for n, p in enumerate(places)])
    write_csv(files / "numbers.csv", [dvf(130_000, code_commune=158, code_postal=41100)])
    write_csv(files / "appended.csv", pasted_deeds(140_000) * 2)
    thrice = pd.DataFrame(pasted_deeds(150_000) * 3)
    write_csv(files / "shuffled.csv", thrice.sample(frac=1, random_state=1))
    write_repeats(files)
    landless = [
        *[dvf(160_000), dvf(160_000, "Dépendance")] * 2,
        *[dvf(160_001, "Appartement")] * 2,
        *(dvf(160_002, nombre_pieces_principales=rooms) for rooms in (3, 4)),
        *(dvf(160_003, id_parcelle=f"41018000AB000{plot}") for plot in (1, 2)),
    ]
    write_csv(files / "landless.csv", [row | {"code_commune": "41018"} for row in landless])
    for name, parcels in [("old", ("AB0001", None)), ("new", ("ZY0002", "41018000AB0001"))]:
        ids = {"id_parcelle": f"41018000{parcels[0]}", "ancien_id_parcelle": parcels[1]}
        write_csv(files / f"{name} ids.csv", [dvf(170_000, surface_terrain=500, **ids)])
    write_csv(files / "named.csv", [own(180_000, commune_name="Naveil")])
    write_csv(files / "coded.csv", [dvf(180_000, code_commune="41158")])
    rounded = {"id": "1,23457E+11", "parcel_id": "4.1158e+13", "commune_code": "41158"}
    write_csv(files / "rounded.csv", [own(190_000 + n, **rounded) for n in (0, 1)])
    page = write_csv(files / "own pages.csv", [own(200_000, commune_code="41158")] * 2)
    page.write_text(page.read_text() * 2)
    places = [
        {"commune_name": "41158"},
        {"commune_name": "41100"},
        {"commune_code": "158", "postal_code": "41100"},
        {"commune_code": "999", "postal_code": "41100"},
    ]
    subjects = write_csv(
        folder / "subjects.csv",
        [{"id": n, "type": "house", "surface_m2": 80} | place for n, place in enumerate(places)],
    )
    marts = ("sales", "excluded_sales", "subjects", "input_files", "int_sales__notes")
    return Warehouse(folder).build(*marts, sales_path=files, subjects_path=subjects)


def read(built, file, columns):
    """In the order of the prices, whether used or left out."""
    return built.rows(
        f"select {columns} from (from sales union all by name from excluded_sales) "
        f"where source_file like '%{file}.csv' order by price, reason nulls first"
    )


@pytest.mark.parametrize(
    ("file", "communes"),
    [
        ("name-and-postcode", ["41269", "41259", "41226", "41276", "41212"]),
        ("dvf-commune-name-only", ["41194", "41226", "41276"]),
        ("own-commune-name-only", ["41259", "97411", "41226", "41276", "93066"]),
        ("numbers", ["41158"]),
    ],
)
def test_a_name_or_a_number_gives_the_commune(built, file, communes):
    found = read(built, file, "commune_code, is_commune_inferred")
    assert found == [(commune, False) for commune in communes]


@pytest.mark.parametrize("file", ["dvf places", "own places"])
def test_all_that_a_row_says_of_its_place_is_used(built, file):
    found = read(built, file, "coalesce(reason, commune_code, department_code)")
    assert dict(zip(PLACES, (place for (place,) in found), strict=True)) == PLACES


def test_a_code_that_is_a_postcode_too_is_read_like_its_neighbours(built):
    assert built.rows("select commune_code from subjects where subject_id = '1'") == [("41100",)]


def test_a_number_is_ignored_only_if_its_postcode_has_no_such_commune(built):
    assert built.rows(
        "select commune_code, ignored_fields from subjects where subject_id > '1' order by all"
    ) == [("41158", None), ("41269", "commune_code")]


def test_saint_barthelemy_and_saint_martin_are_not_in_guadeloupe(built):
    assert sorted(read(built, "saint-martin", "sale_id, commune_code, department_code")) == [
        ("2023-941", "97701", "977"),
        ("2023-942", "97801", "978"),
        ("2023-943", "97701", "977"),
        ("2023-944", "97801", "978"),
        ("2023-945", "97120", "971"),
    ]


def test_without_its_land_a_repeated_house_is_one(built):
    assert read(built, "two-pieces", "price, surface_m2, reason") == [
        (97_000, 48, None),
        (181_000, 92, None),
        (243_000, 131, None),
        (302_000, 104, "several_dwellings"),
    ]
    assert read(built, "landless", "outbuildings, reason") == [
        (1, None),
        *[(None, "several_dwellings")] * 3,
    ]


@pytest.mark.parametrize("file", ["appended", "shuffled"])
def test_rows_pasted_again_count_once_and_twin_flats_twice(built, file):
    assert read(built, file, "outbuildings, land_m2, reason") == [
        (1, 800, None),
        (2, None, None),
        (None, None, "several_dwellings"),
    ]


def test_two_releases_under_one_header_count_once_and_their_twins_twice(built):
    twins = [(None,)] * 4 + [("duplicate",)] * 4
    assert read(built, "joined", "reason") == [(None,), ("duplicate",)] * 12 + twins


def test_stray_rows_count_once_where_they_are_many(built):
    assert read(built, "many strays", "reason") == [(None,)] * 36 + [("several_dwellings",)] * 2


def test_a_few_repeats_are_twins(built):
    assert read(built, "few alike", "reason") == [(None,)] * 14
    left_out = [price for price, reason in read(built, "few strays", "price, reason") if reason]
    assert left_out == [240_000, 240_012, 240_024, 240_036, 240_037]


def test_a_note_tells_of_rows_that_were_taken_for_one(built):
    notes = built.rows("select topic, message from main_intermediate.int_sales__notes")
    assert {(topic, message.split(":")[0].split("/")[-1]) for topic, message in notes} == {
        ("repeated_rows", "appended.csv"),
        ("repeated_rows", "shuffled.csv"),
        ("repeated_rows", "joined.csv"),
        ("repeated_rows", "many strays.csv"),
        ("no_land", "landless.csv"),
        ("no_land", "dvf-house-on-two-pieces.csv"),
    }


def test_pages_overlap_as_files_do(built):
    assert read(built, "in-pages", "price, outbuildings, reason") == [
        (69_000, 1, None),
        (112_000, 0, None),
        (131_000, 0, None),
        (214_000, 0, None),
    ]
    assert read(built, "own pages", "reason") == [(None,)] * 2 + [("duplicate",)] * 2


def test_a_renumbered_parcel_is_sold_once_and_keeps_its_new_id(built):
    assert read(built, "release", "price, reason") == [
        (91_000, None),
        (91_000, "duplicate"),
        (150_000, None),
        (150_000, None),
        (183_000, None),
        (183_000, "duplicate"),
    ]
    assert built.rows(
        "select parcel_id, land_m2 from sales where price in (170000, 183000) order by price"
    ) == [("41018000ZY0002", 500), ("41158000ZY9171", 560)]


def test_a_sale_placed_by_its_name_is_known_in_another_file(built):
    assert read(built, "coded", "reason") + read(built, "named", "reason") in (
        [(None,), ("duplicate",)],
        [("duplicate",), (None,)],
    )


def test_an_exponent_identifies_nothing(built):
    ids = "parcel_id, dwelling_id, ignored_fields"
    assert read(built, "exponent", ids) == [
        *[(None, None, "parcel_id")] * 3,
        ("75115000ZZ9041", "75115000ZZ9041/5", None),
    ]
    assert read(built, "rounded", ids) == [(None, None, "id, parcel_id")] * 2
