"""Which layout a header has, which column is read as what, and which rows are no records."""

import json
import re
import unicodedata
from pathlib import Path

import duckdb
import pandas as pd
import pytest

from arpent.inputs.manifest import find_files
from arpent.inputs.tables import GivenTable
from saved_files import workbook

CASES = Path(__file__).parent / "cases"
DGFIP = {
    "No disposition": "numero_disposition",
    "Date mutation": "date_mutation",
    "Nature mutation": "nature_mutation",
    "Valeur foncière": "valeur_fonciere",
    "No voie": "adresse_numero",
    "B/T/Q": "adresse_suffixe",
    "Voie": "adresse_nom_voie",
    "Commune": "nom_commune",
    "Code département": "code_departement",
    "Préfixe de section": "prefixe_de_section",
    "Section": "section",
    "No plan": "no_plan",
    "1er lot": "lot1_numero",
    "Surface Carrez du 1er lot": "lot1_surface_carrez",
    "Surface Carrez du 2ème lot": "lot2_surface_carrez",
    "Type local": "type_local",
    "Surface réelle bâti": "surface_reelle_bati",
    "Nombre pièces principales": "nombre_pieces_principales",
    "Nature culture": "code_nature_culture",
}


def snake(heading):
    plain = unicodedata.normalize("NFKD", heading).encode("ascii", "ignore").decode()
    return re.sub(r"\W", "_", plain.lower())


RENAMINGS = {
    "r": lambda heading: re.sub(r"^(?=\d)", "X", re.sub(r"\W", ".", heading)),
    "janitor": lambda heading: re.sub(r"^(?=\d)", "x", snake(heading)),
    "sas": lambda heading: re.sub(r"^(?=\d)", "var_", snake(heading)),
    "camel": lambda heading: heading.title().replace(" ", ""),
    "merge": lambda heading: f"{heading}_x",
    "twice": lambda heading: f"{heading}.1",
    "readr": lambda heading: f"{heading}...7",
    "json_normalize": lambda heading: f"properties.{heading}",
    "wrong_encoding": lambda heading: heading.encode().decode("cp1252"),
    "lost_accents": lambda heading: heading.encode("ascii", "replace").decode(),
}


@pytest.fixture
def read(tmp_path):
    def entry_and_rows(content, input_name="sales", **column_names):
        path = tmp_path / "file"
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        session, copies = duckdb.connect(), str(tmp_path / "copies")
        names = json.dumps(column_names)
        found = find_files(session, {input_name: [str(path)]}, copies, column_names=names)
        (entry,) = found.to_pylist()
        if entry["problem"]:
            return entry, None
        rows = session.read_parquet(entry["copy_path"]).to_arrow_table().to_pylist()
        return entry, [{name: cell for name, cell in row.items() if cell} for row in rows]

    return entry_and_rows


@pytest.fixture
def headings_read(read):
    """By column, the heading that fills it: each cell of the one row gives its position."""

    def with_entry(header, input_name="sales", **column_names):
        headings = header.split(";")
        row = ";".join(f"#{position}" for position in range(len(headings)))
        entry, rows = read(f"{header}\n{row}\n", input_name, **column_names)
        assert entry["problem"] is None
        return entry, {name: headings[int(rows[0][name][1:])] for name in entry["read_columns"]}

    return with_entry


@pytest.mark.parametrize("rename", RENAMINGS.values(), ids=RENAMINGS)
def test_dvf_is_known_under_the_names_that_tools_give_it(headings_read, rename):
    header = ";".join(["Unnamed: 0", *map(rename, [*DGFIP, "2ème lot"])])
    entry, found = headings_read(header)
    assert found == {column: rename(heading) for heading, column in DGFIP.items()}
    assert (entry["layout"], entry["doubts"]) == ("dgfip", [])


@pytest.mark.parametrize(
    ("header", "layout"),
    [
        ("date_mutation;prix;type_local;surface;code_postal", "geo_dvf"),
        ("date;valeur_fonciere;type;surface_bati;commune", "geo_dvf"),
        ("id_mutation;date;nature_mutation;prix;type_local;surface;cp;lot1_numero", "geo_dvf"),
        ("date_mutation;valeur_fonciere;type_local;surface_reelle_bati;cp;étage;DPE", "geo_dvf"),
        ("datemut;prix;l_codinsee;codtypbien;sbati", "dvf_plus"),
        ("date;prix;type;surface;cp;section", "arpent"),
        ("date;prix;type_local;surface;cp", "arpent"),
        ("date;prix;type;surface;cp;valeur foncière", "arpent"),
        ("id_mutation;date;price;property_type;surface_m2;postal_code", "arpent"),
        ("date de vente;valeur foncière;type de bien;surface;cp;étage;DPE", "arpent"),
    ],
)
def test_a_header_has_the_layout_that_makes_the_most_of_it(headings_read, header, layout):
    assert headings_read(header)[0]["layout"] == layout


def test_an_id_that_may_number_the_rows_is_not_that_of_a_deed(headings_read):
    entry, _ = headings_read("id;date_mutation;valeur_fonciere;type_local;surface_reelle_bati;cp")
    assert entry["unknown_columns"] == ["id"]


@pytest.mark.parametrize(
    ("headings", "column", "heading", "doubt"),
    [
        ("surface;Date de l'acte", "date", "Date de l'acte", "was read as that"),
        ("surface;date_mutation", "date", None, "was not read"),
        ("surface;Date de l'acte;Date d'estimation", "date", "Date d'estimation", None),
        ("prix d'achat;Date de l'acte", "purchase_date", None, "was not read"),
        ("prix d'achat;Date de l'acte;Date d'achat", "date", None, None),
        ("Surface Carrez;Surface utile", "surface_m2", "Surface Carrez", "was read as that"),
        ("Surface Carrez;Surface reelle bati", "surface_m2", "Surface reelle bati", None),
        ("Surface utile", "surface_m2", "Surface utile", "was read as that"),
        ("Surface Carrez du 1er lot", "surface_m2", "Surface Carrez du 1er lot", "read as that"),
        ("surf_bati", "surface_m2", "surf_bati", None),
        ("Surface;Surface habitable", "surface_m2", "Surface habitable", "may both be"),
        ("surface_m2;Surface habitable", "surface_m2", "surface_m2", None),
        ("surface_m2.1;surface_m2", "surface_m2", "surface_m2", "may both be"),
        ("surface;zipcode;zipcode", "postal_code", "cp", "may both be"),
        ("surface;body;body", "description", "body", "may both be"),
        ("surface;prix m²;dep_code;dep_name", "department_code", "dep_code", None),
    ],
)
def test_an_ambiguous_heading_gives_a_warning(headings_read, headings, column, heading, doubt):
    entry, found = headings_read(f"type;cp;{headings}", "subjects")
    assert found.get(column) == heading
    assert [doubt in warning for warning in entry["doubts"]] == [True] * bool(doubt)


def test_a_scraper_s_headings_are_guessed_at_only_if_need_be(headings_read):
    entry, found = headings_read("scraped_at;prix;type;surface;€/m²;localisation", "listings")
    assert (found["date"], found["address"]) == ("scraped_at", "localisation")
    assert (len(entry["doubts"]), entry["ignored_columns"]) == (2, ["€/m²"])
    entry, _ = headings_read("date;prix;type;typologie;surface;cp;localisation", "listings")
    assert (entry["doubts"], entry["ignored_columns"]) == ([], ["typologie", "localisation"])


def test_a_column_under_a_borrowed_heading_still_comes_back(read):
    _, (row,) = read("type;cp;surface;subject\nmaison;01000;90;Prêt 12\n", "subjects")
    assert (row["title"], json.loads(row["other_columns"])) == ("Prêt 12", {"subject": "Prêt 12"})


def test_a_sheet_of_comparables_is_not_added_to_the_subjects(read):
    homes = [["type", "surface", "cp"], ["maison", 90, 75011]]
    sales = [["type_local", "surface_reelle_bati", "code_postal"], ["Maison", 80, 75011]]
    entry, rows = read(workbook(dvf=sales, homes=homes), "subjects")
    assert [row["surface_m2"] for row in rows] == ["90"]
    assert entry["ignored_tables"][0].endswith("/dvf")
    assert read(workbook(dvf=sales), "subjects")[1][0]["surface_m2"] == "80"


@pytest.mark.parametrize(
    ("names", "changes"),
    [
        ({"date de l'acte": "date"}, {"date": "Date de l'acte"}),
        ({"DATE DE L ACTE": "purchase_date"}, {"purchase_date": "Date de l'acte"}),
        ({"Date de l'acte": "ignore", "SU": "surface habitable"}, {"surface_m2": "SU"}),
        ({"Date de l'acte": None, "sales:SU": "surface_m2"}, {}),
        ({"subjects:Date de l'acte": "ignore", "Date de l'acte": "date"}, {}),
    ],
)
def test_the_user_says_what_a_heading_is(headings_read, names, changes):
    entry, found = headings_read("type;cp;surface_m2;SU;Date de l'acte", "subjects", **names)
    usual = {"property_type": "type", "postal_code": "cp", "surface_m2": "surface_m2"}
    assert (found, entry["doubts"]) == (usual | changes, [])


@pytest.mark.parametrize("name", ["price", "valeur_fonciere"])
def test_any_name_of_a_column_serves_in_any_layout_and_in_a_table(tmp_path, name):
    session = duckdb.connect()
    for date, column in (("date_mutation", "valeur_fonciere"), ("date", name)):
        rows = session.sql(f"select 1 as {date}, 7 as px, 1 as type, 1 as surface, 1 as cp")
        tables = {"sales": GivenTable("sales_table", "mine", rows)}
        names = json.dumps({"px": name})
        found = find_files(session, {"sales": None}, str(tmp_path), 1, tables, names)
        copy = session.read_parquet(found["copy_path"].to_pylist())
        assert copy.select(column).fetchall() == [("7",)]


def test_a_heading_that_is_lacking_or_wrongly_named_is_told(read):
    header = "date_mutation;px;type_local;surface_reelle_bati;code_postal\n"
    problem = read(header)[0]["problem"]
    assert "column valeur_fonciere of the geo_dvf layout" in problem
    assert "column_names" in problem
    assert "column_names: 'px' cannot be read as 'prize'" in read(header, px="prize")[0]["problem"]


@pytest.mark.parametrize(
    "point", ["47.79, -1.03", "47,79 -1,03", "POINT (-1.03 47.79)", "{'lon': -1.03, 'lat': 47.79}"]
)
def test_a_point_in_one_column(read, point):
    _, rows = read(f"com_code;Géolocalisation\n41158;{point}\n41175;\n", "commune_centres")
    degrees = [
        [row.get(axis, "").replace(",", ".") for axis in ("latitude", "longitude")] for row in rows
    ]
    assert degrees == [["47.79", "-1.03"], ["", ""]]


def test_the_json_and_the_geojson_of_cquest_give_the_same_rows(read):
    forms = [read((CASES / f"cquest-api.{form}").read_bytes())[1] for form in ("json", "geojson")]
    assert len(forms[0]) == 4
    assert forms[0] == forms[1]


HOMES = "prêt;type;surface;cp;état\na;maison;90;01000;\nb;maison;80;01000;\n"


@pytest.mark.parametrize(
    ("row", "reason"),
    [
        ("Total;;170;;", "total_row"),
        ("TOTAL :;170", "total_row"),
        (";Total Maison;170;;", "total_row"),
        ("Sous-total;maison;170;;", "total_row"),
        (";;170;01000 Total;", "total_row"),
        ("Moyenne;;85;;", "total_row"),
        (";;170;;", "total_row"),
        (";;170,4 m²;;", "total_row"),
        (";;70;;", None),
        ("Somme;;170;;", "total_row"),
        (";Ensemble;170;;", "total_row"),
        ("Surface moyenne;;85;;", "total_row"),
        ("2 biens;;170;;", "total_row"),
        ("Somme;;70;80000;", None),
        ("Ensemble Les Lilas;maison;70;;", None),
        (";;m²;;", "unit_row"),
        (";;-;-;", "unit_row"),
        ("c;-;-;-;", None),
        ("texte;texte;(en m2);code;", "unit_row"),
        ("Total;maison;70;01000;", None),
        ("c;;70;01000;Moyenne", None),
        ("c;;70;;", None),
        ("c;maison;m²;01000;", None),
    ],
)
def test_a_row_of_totals_or_units_is_set_aside(read, row, reason):
    entry, _ = read(f"{HOMES}{row}\n", "subjects")
    assert entry["set_aside_rows"] == [{"row_number": 3, "reason": reason}] * bool(reason)
    assert entry["rows_read"] == 3


@pytest.mark.parametrize(
    ("input_name", "content", "count"),
    [
        ("tax_totals", "département;mois;montant\nSomme;2024-01;5\nTotal;2024-01;5\n", 1),
        ("commune_centres", "nom;insee;lat;lon\nTotal;150201;97.6;4.6\n", 1),
        ("areas", "secteur;code commune\nTotal;01001\nMoyenne;01002\n", 0),
        ("addresses", "nom_voie;numero;code_insee;lon;lat\nMoyenne Corniche;;06088;7;43\n", 0),
        ("sales", "date_mutation|valeur_fonciere|type_local|sbati|cp\nTotal|5||5|\n", 1),
    ],
)
def test_totals_in_other_inputs(read, input_name, content, count):
    assert len(read(content, input_name)[0]["set_aside_rows"]) == count


@pytest.mark.parametrize(
    "second_page",
    [
        "prêt;type;surface;cp;état\nc;maison;70;02000;\n",
        "\ufeffprêt;type;surface;cp;état\nc;maison;70;02000;\n",
        "PRÊT;TYPE;SURFACE;CP;ÉTAT\nc;maison;70;02000;\n",
        "\nprêt;type;surface;cp;état\nc;maison;70;02000;\n",
        "cp;état;prêt;surface;type\n02000;;c;70;maison\n",
        "type;surface;code postal;prêt\nmaison;70;02000;c\n",
    ],
    ids=["same", "bom", "upper", "after_a_blank", "reordered", "renamed"],
)
def test_a_repeated_header_starts_a_page(read, second_page):
    entry, rows = read(HOMES + second_page, "subjects")
    assert (entry["rows_read"], entry["page_count"]) == (3, 2)
    assert [(row["page"], row["surface_m2"], row["postal_code"]) for row in rows] == [
        (1, "90", "01000"),
        (1, "80", "01000"),
        (2, "70", "02000"),
    ]
    assert json.loads(rows[-1]["other_columns"]) == {"prêt": "c"}


def test_pages_survive_a_round_trip_through_pandas(read, tmp_path):
    pd.read_csv(CASES / "explore-export-in-pages.csv").to_parquet(tmp_path / "pages")
    entry, rows = read((tmp_path / "pages").read_bytes())
    assert entry["page_count"] == 3
    assert [row["page"] for row in rows][:8] == [1, 1, 1, 1, 2, 2, 2, 3]


def test_the_terms_of_an_advert_may_be_in_several_columns(headings_read):
    _, found = headings_read("date;prix;type;surface;cp;viager;adType;immo_sell_type", "listings")
    terms = [found[column] for column in ("is_life_annuity", "advert_type", "sale_terms")]
    assert terms == ["viager", "adType", "immo_sell_type"]
