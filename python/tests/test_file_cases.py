"""Files as people have them, in one build. Each is invented, and is in `cases`."""

import json
import shutil
from pathlib import Path

import pytest

from project import Warehouse, arpent, refusal

CASES = Path(__file__).parent / "cases"
SALES = (
    *("sales-for-subjects.csv", "cquest-api.json", "dvf-one-heading-changed.csv"),
    *("opendatasoft-labels.csv", "opendatasoft-field-names.csv", "explore-export-in-pages.csv"),
)
MY_SALES = """Réf;Signé le;Type de bien;Surface;Net;Code postal
;jj/mm/aaaa;;m²;€;
m1;14/03/2024;Maison;100;150000;23000
m2;15/03/2024;Maison;80;120000;23000
Total;;;180;270000;
"""
MY_HOMES = """Réf;Type;Surface;Pièces;Code postal;Date de l'acte;Terrain
;;(m²);;;;
deed;Appartement;60;3;37000;31/12/2024;voir acte
Réf;Type;Surface;Pièces;Code postal;Date de l'acte;Terrain
Total;Appartement;50;2;37000;31/12/2024;voir acte
TOTAL GÉNÉRAL;110
"""
EXTRACT = """date,prix,type_local,surface,code_postal
2024-03-18,91000,Appartement,52,23000
2024-03-18,91000,Dépendance,,23000
2024-03-19,300000,Maison,70,23000
2024-03-19,300000,Maison,85,23000
"""
COLUMN_NAMES = {"signé le": "date", "NET": "prix", "subjects:Terrain": "ignore"}


def build_cases(folder):
    shutil.copytree(CASES, folder, dirs_exist_ok=True)
    (folder / "my-sales.csv").write_text(MY_SALES, "utf-8")
    (folder / "my-homes.csv").write_text(MY_HOMES, "utf-8")
    (folder / "extract.csv").write_text(EXTRACT, "utf-8")
    (folder / "no-sale.json").write_text('{"resultats": []}', "utf-8")
    built = Warehouse(folder).build(
        *("build_notes", "excluded_rows", "excluded_sales", "listings", "subjects"),
        with_market=True,
        sales_path=[*SALES, "my-sales.csv", "extract.csv", "no-sale.json"],
        listings_path=["adverts-leboncoin-headings.csv", "adverts-dvf-headings.csv"],
        subjects_path=["subjects-*dvf-headings.csv", "my-homes.csv"],
        column_names=json.dumps(COLUMN_NAMES),
    )
    (folder / "output.txt").write_text(built.log, "utf-8")


@pytest.fixture(scope="module")
def built(built_once):
    return Warehouse(built_once(build_cases))


def sales_of(built, file, columns):
    return built.rows(f"select {columns} from sales where source_file = '{file}' order by price")


def notes(built, topic):
    found = built.rows(f"select message from build_notes where topic = '{topic}' order by all")
    return [message for (message,) in found]


def test_the_cquest_api(built):
    facts = "price, property_type, surface_m2, land_m2, carrez_m2, commune_code"
    assert sales_of(built, "cquest-api.json", facts) == [
        (74_000, "apartment", 51, None, 49.6, "41158"),
        (133_000, "house", 78, 410, None, "41158"),
        (171_000, "house", 96, 820, None, "41158"),
    ]
    assert sales_of(built, "cquest-api.json", "parcel_id")[-1] == ("41158000ZZ9001",)


def test_opendatasoft_exports(built):
    facts = "sale_id, price, surface_m2, land_m2, carrez_m2, commune_code, parcel_id"
    assert sales_of(built, "opendatasoft-labels.csv", facts) == [
        ("2023-912", 86_000, 57, None, 55.4, "41269", "41269000ZZ9022"),
        ("2023-911", 192_000, 105, 760, None, "41158", "41158000ZZ9021"),
    ]
    assert ("2023-913", "auction") in built.rows("select sale_id, reason from excluded_sales")
    assert dict(sales_of(built, "opendatasoft-field-names.csv", "sale_id, commune_code")) == {
        "2023-901": "41158",
        "2023-902": "41175",
        "2023-903": "41269",
        "2023-904": "41243",
    }


def test_dvf_with_one_heading_changed(built):
    assert sales_of(built, "dvf-one-heading-changed.csv", "sale_id, price, land_m2") == [
        ("2023-952", 79_000, None),
        ("2023-951", 178_000, 710),
    ]


def test_dvf_under_our_own_headings_is_grouped_into_deeds(built):
    assert sales_of(built, "extract.csv", "price, outbuildings") == [(91_000, 1)]


def test_the_notes_on_headings_are_printed_however_many_come_first(built):
    printed = (built.folder / "output.txt").read_text("utf-8")
    every_note = [note for (note,) in built.rows("select message from build_notes")]
    on_headings = notes(built, "renamed_columns") + notes(built, "ignored_columns")
    assert len(every_note) > 12
    assert [note for note in on_headings if note not in printed] == []
    unprinted = [note for note in every_note if note not in printed]
    assert (f"Arpent: {len(unprinted)} more notes" in printed) == bool(unprinted)


def test_an_export_in_pages(built):
    file = "explore-export-in-pages.csv"
    assert sales_of(built, file, "price, outbuildings") == [
        (69_000, 1),
        (112_000, 0),
        (131_000, 0),
        (214_000, 0),
    ]
    assert built.rows(f"from excluded_sales where source_file = '{file}'") == []
    (note,) = notes(built, "repeated_header")
    assert note.startswith(f"{file} repeats its header, so each of its 3 pages")
    assert "can also lack rows" in note


def test_adverts_under_a_site_s_headings_or_dvf_s(built):
    assert built.rows(
        "select price, property_type, surface_m2, rooms, floor, postal_code, "
        "has_balcony, has_garden, has_cellar, has_terrace from listings order by price"
    ) == [
        (59_000, "apartment", 26, 1, None, "41000", None, None, None, None),
        (124_000, "apartment", 62, 3, 1, "41000", None, None, True, None),
        (126_000, "apartment", 63, 3, 2, "41000", True, None, None, None),
        (188_000, "house", 94, 4, None, "41000", None, None, None, True),
        (207_000, "house", 97, 4, None, "41000", None, True, None, None),
    ]
    assert built.rows("select id, reason from excluded_rows where input_name = 'listings'") == [
        ("9000000003", "invalid_property_type")
    ]


def test_subjects_under_dvf_s_headings_are_valued_on_their_built_area(built):
    valued = built.rows(
        "select subject_id, subjects.surface_m2, price_median "
        "from subjects inner join valuations using (subject_id) order by subject_id"
    )
    homes = [(60, 120_000), (50, 100_000), (100, 210_000)]
    assert [row for row in valued if row[0][1].isdigit()] == [
        (f"{file}{number}", *home) for file in "dg" for number, home in enumerate(homes, 1)
    ]


def test_the_build_says_what_it_read_as_what(built):
    assert sales_of(built, "my-sales.csv", "sale_id, sale_date::varchar, price") == [
        ("m2", "2024-03-15", 120_000),
        ("m1", "2024-03-14", 150_000),
    ]
    renamed = dict(built.rows("select source_file, renamed_columns from input_files"))
    assert renamed["dvf-one-heading-changed.csv"] == "prix = valeur_fonciere"
    assert renamed["sales-for-subjects.csv"] is None
    assert (
        "dvf-one-heading-changed.csv: headings were read as follows: prix = valeur_fonciere."
        in notes(built, "renamed_columns")
    )
    ignored = "\n".join(notes(built, "ignored_columns"))
    assert "my-homes.csv: these columns are not read: terrain." in ignored
    assert "explore-export" not in ignored


def test_an_ambiguous_heading_warns_and_names_the_setting(built):
    (warning,) = notes(built, "ambiguous_headings")
    assert warning.startswith("my-homes.csv: 'date de l'acte' may or may not be date")
    assert "column_names" in warning
    assert f"[WARNING]: Arpent: {warning}" in (built.folder / "output.txt").read_text("utf-8")


def test_rows_of_totals_and_units_are_no_homes_and_are_accounted_for(built):
    mine = "source_file like 'my-%' order by all"
    assert built.rows(f"select row_number, reason from excluded_sales where {mine}") == [
        (1, "unit_row"),
        (4, "total_row"),
    ]
    assert built.rows(f"select row_number, reason from excluded_rows where {mine}") == [
        (1, "unit_row"),
        (4, "total_row"),
    ]
    counts = f"select rows_read, rows_used, rows_excluded from input_files where {mine}"
    assert built.rows(counts) == [(4, 2, 2), (4, 2, 2)]
    homes = "select subject_id from valuations where subject_id !~ '[dg][0-9]' order by all"
    assert built.rows(homes) == [("Total",), ("deed",)]
    assert len(notes(built, "set_aside_rows")) == 2


def test_the_option_takes_a_heading_and_a_column(tmp_path):
    assert "'Prix net=price'" in refusal(arpent(tmp_path, "build", "--column", "Prix net"))
