"""A file reads the same however it was saved."""

import csv
import gzip
import io
import json
import unicodedata

import duckdb
import pandas as pd
import pytest

from arpent.inputs.manifest import find_files
from arpent.inputs.previous import copy_previous
from saved_files import CLEAN, CLEAN_CELLS, FEATURES, HEADER, read, workbook, zipped

CLEAN_ROWS = [("a", "01000", 'Près du lac, "calme"'), ("b", "75011", None)]
FRENCH_HEADER = 'Réf.,TYPE DE BIEN,"Surface\n(m²)",Code Postal,Titre\n'
RECORDS = list(csv.DictReader(io.StringIO(CLEAN)))
ADVERTS = [
    {
        "list_id": home["id"],
        "subject": home["title"] or float("nan"),
        "location": {"zipcode": home["postal_code"]},
        "attributes": [
            {"key": "real_estate_type", "value": "1", "value_label": home["property_type"]},
            {"key": "square", "value": home["surface_m2"]},
        ],
    }
    for home in RECORDS
]
FROM_R = (
    '"id" "property_type" "surface_m2" "postal_code" "title"\n'
    '"1" "a" "house" 90 "01000" "Près du lac, ""calme"""\n"2" "b" "apartment" 40 "75011" NA\n'
)
SAVED_FORMS = {
    "plain": (CLEAN.encode(), "csv"),
    "gzip": (gzip.compress(CLEAN.encode()), "csv"),
    "zip": (zipped({"../a/homes.csv": CLEAN, "notice.pdf": "", "__MACOSX/x": ""}), "csv"),
    "xlsx": (workbook(homes=CLEAN_CELLS), "csv"),
    "zipped_xlsx": (
        zipped({"a.xlsx": workbook(homes=[["Mes biens"], *CLEAN_CELLS])}),
        "untidy_csv",
    ),
    "geojson": (json.dumps(FEATURES).encode("utf-8-sig"), "csv"),
    "geojson_utf16": (json.dumps(FEATURES).encode("utf-16"), "csv"),
    "json_list": (json.dumps(RECORDS, indent=2).encode(), "csv"),
    "json_lines": ("\n".join(map(json.dumps, RECORDS)).encode(), "csv"),
    "json_answer": (json.dumps({"links": [{"a": 1}], "biens": RECORDS}).encode(), "csv"),
    "opendatasoft": (json.dumps([{"fields": home} for home in RECORDS]).encode(), "csv"),
    "listing_site": (json.dumps({"total": 2, "ads": ADVERTS}).encode(), "csv"),
    "all_columns": (CLEAN.replace("title\n", "title" + "," * 16_000 + "\n").encode(), "untidy_csv"),
    "r_row_names": (FROM_R.encode(), "untidy_csv"),
    "bom": (CLEAN.encode("utf-8-sig"), "csv"),
    "crlf": (CLEAN.replace("\n", "\r\n").encode(), "csv"),
    "upper": (CLEAN.replace(HEADER, HEADER.upper()).encode(), "csv"),
    "semicolon": (CLEAN.replace(",", ";").replace("lac;", "lac,").encode(), "csv"),
    "none": (CLEAN.replace("75011,", "75011,None").encode(), "csv"),
    "padded": (CLEAN.replace("75011,", "\u00a075011\t,n/a").encode(), "csv"),
    "french": (CLEAN.replace(HEADER, FRENCH_HEADER).encode("cp1252"), "untidy_csv"),
    "accents_apart": (unicodedata.normalize("NFD", CLEAN).encode(), "csv"),
    "cp1252": (CLEAN.encode("cp1252"), "untidy_csv"),
    "utf16": (CLEAN.encode("utf-16"), "untidy_csv"),
    "utf16_unmarked": (CLEAN.encode("utf-16-be"), "untidy_csv"),
    "mixed_newlines": (CLEAN.replace("\n", "\r\n", 1).encode(), "untidy_csv"),
    "title": (f"Mes biens\n\n{CLEAN}".encode(), "untidy_csv"),
    "empty_rows": (CLEAN.replace("\nb", "\n,,,,\n\n , ,,,\nb").encode(), "untidy_csv"),
}


@pytest.mark.parametrize(("content", "reader"), SAVED_FORMS.values(), ids=SAVED_FORMS)
def test_a_file_reads_the_same_however_it_was_saved(tmp_path, content, reader):
    (tmp_path / "homes.csv").write_bytes(content)
    (entry,), rows = read(tmp_path)
    assert (rows, entry["rows_read"], entry["reader"]) == (CLEAN_ROWS, 2, reader)


def test_parquet_columns_are_found_by_name(tmp_path):
    columns = {"Postal_Code": [75011], "a.b": [1], "surface_m2": [40.0], "property_type": ["house"]}
    pd.DataFrame(columns).to_parquet(tmp_path / "homes.parquet")
    (entry,), rows = read(tmp_path)
    assert (rows, entry["ignored_columns"]) == ([(None, "75011", None)], ["a.b"])


@pytest.mark.parametrize(
    "bad_row", ["x,house", "x,house,1,2,3,4", 'x,house,1,2,"never closed', 'x,"ho"use,1,2,3']
)
@pytest.mark.parametrize("last_title", ["", '"two\nlines"'])
def test_a_broken_row_costs_only_itself(tmp_path, bad_row, last_title):
    text = f"{HEADER}a,house,9,01000,\n{bad_row}\nb,house,9,01000,\nc,house,9,01000,{last_title}\n"
    (tmp_path / "homes.csv").write_text(text)
    (entry,), rows = read(tmp_path)
    assert ([row[0] for row in rows], entry["rows_read"]) == (["a", None, "b", "c"], 4)


def test_a_file_named_twice_is_read_once_whatever_its_name(tmp_path):
    folder = tmp_path / "l'été [2021]" / "id=9"
    folder.mkdir(parents=True)
    (folder / "homes*.csv").write_text(CLEAN)
    (folder / "README.md").write_text("Not data")
    (folder / ".DS_Store").write_text("Not data")
    assert read(folder, tmp_path / "**" / "*.csv", folder / "homes*.csv")[1] == CLEAN_ROWS


def test_a_sheet_of_notes_is_named_and_numbers_stay_whole(tmp_path):
    homes = [["id", "type", "surface", "CP"], [7, "maison", 90.5, 75011]]
    (tmp_path / "a.xlsx").write_bytes(workbook(notes=[["Read me"]], homes=homes))
    (entry,), rows = read(tmp_path)
    assert (rows, entry["ignored_tables"]) == ([("7", "75011", None)], [f"{tmp_path}/a.xlsx/notes"])


def test_a_typed_number_never_looks_like_thousands(tmp_path):
    query = "select 'maison' as type, 9 as surface, 75011 as cp, 450::decimal as titre"
    duckdb.sql(query).write_parquet(str(tmp_path / "a.parquet"))
    cells = [["type", "surface", "cp", "titre"], ["maison", 9, 75011, 312.125]]
    (tmp_path / "b.xlsx").write_bytes(workbook(a=cells, summary=[["type", "prix"]]))
    assert [title for *_, title in read(tmp_path)[1]] == ["450.0000", "312.1250"]


def test_our_own_name_wins_over_a_french_one(tmp_path):
    (tmp_path / "a.csv").write_text("titre,type,surface,cp,title\nnon,maison,9,75011,yes\n")
    (entry,), rows = read(tmp_path)
    assert (rows, entry["ignored_columns"]) == ([(None, "75011", "yes")], ["titre"])


def test_brackets_and_nan_within_json_text_are_text(tmp_path):
    title = '\\" a": NaN, ' + "[{," * 300_000
    (tmp_path / "a.json").write_text(json.dumps([RECORDS[0] | {"title": title}] * 2))
    assert read(tmp_path)[1] == [("a", "01000", title)] * 2


def test_a_quote_in_a_file_that_quotes_nothing_is_text(tmp_path):
    (tmp_path / "a.txt").write_text('type|surface|cp|titre\nmaison|9|75011|"LES PINS" BAT A\n')
    assert read(tmp_path)[1] == [(None, "75011", '"LES PINS" BAT A')]


@pytest.mark.parametrize(
    ("period", "is_read"),
    [("2024-T1", True), ("2024 T1", True), ("2024Q1", True), ("2024", False), ("2024-01", False)],
)
def test_insee_s_export_needs_a_column_a_quarter(tmp_path, period, is_read):
    path = tmp_path / "insee.csv"
    path.write_text(f"Libellé;Période;{period}\nIndice;;100\n", "utf-8")
    found = find_files(duckdb.connect(), {"official_index": [str(path)]}, str(tmp_path / "copies"))
    (entry,) = found.to_pylist()
    if is_read:
        assert (entry["problem"], entry["ignored_columns"]) == (None, [])
    else:
        assert "a column a quarter such as 2024-T1" in entry["problem"]


def test_a_previous_build_reads_the_same_zipped(tmp_path):
    published, copies = tmp_path / "published", tmp_path / "copies"
    published.mkdir()
    copies.mkdir()
    rows = duckdb.sql("select 101.5 as index_raw, false as is_demo")
    series = ("price_index_quarterly", "price_index_monthly")
    for mart in (*series, "build_info", "strata", "zones", "sales"):
        rows.write_parquet(str(published / f"{mart}.parquet"))
    archive = zipped({f"last/{file.name}": file.read_bytes() for file in published.iterdir()})
    settings = {"is_empty_run": False, "is_demo": False, "target_schema": "main"}

    def copied(content):
        (tmp_path / "last.zip").write_bytes(content)
        given = settings | {"previous_path": [str(tmp_path / "last.zip")]}
        return copy_previous(duckdb.connect(), given, tmp_path / "arpent.duckdb", copies)[0]

    marts = duckdb.read_parquet(copied(archive)["copy_path"]).filter("mart like 'price_index%'")
    assert marts.select("index_raw").fetchall() == [(101.5,), (101.5,)]
    assert "not a zip file" in copied(archive[:-50])["problem"]
    assert "give one warehouse or published folder" in copied(zipped({"a": ""}))["problem"]
