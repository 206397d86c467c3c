import csv
import gzip
import io
import json
import unicodedata
import zipfile
from tempfile import TemporaryDirectory

import duckdb
import openpyxl
import pandas as pd
import pytest

from arpent.inputs.manifest import find_files
from arpent.inputs.previous import copy_previous

HEADER = "id,property_type,surface_m2,postal_code,title\n"
CLEAN = HEADER + 'a,house,90,01000,"Près du lac, ""calme"""\nb,apartment,40,75011,\n'
CLEAN_ROWS = [("a", "01000", 'Près du lac, "calme"'), ("b", "75011", None)]
LONG_FILE = b"date,price,property_type,surface_m2,postal_code\n" + b"".join(
    b"2021-01-01,%d,house,90,01000\n" % price for price in range(50_000)
)


def read(*patterns):
    session = duckdb.connect()
    with TemporaryDirectory() as scratch:
        manifest = find_files(session, {"subjects": list(map(str, patterns))}, scratch)
        assert manifest["problem"].null_count == len(manifest), manifest["problem"]
        rows = session.read_parquet(manifest["copy_path"].to_pylist())
        return manifest.to_pylist(), rows.select("id, postal_code, title").fetchall()


def problem(path):
    with TemporaryDirectory() as scratch:
        (entry,) = find_files(duckdb.connect(), {"sales": [str(path)]}, scratch).to_pylist()
    return entry["problem"]


def zipped(members):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return buffer.getvalue()


def workbook(**sheets):
    book, buffer = openpyxl.Workbook(), io.BytesIO()
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(buffer)
    return buffer.getvalue()


CLEAN_CELLS = list(csv.reader(io.StringIO(CLEAN)))
FRENCH_HEADER = 'Réf.,TYPE DE BIEN,"Surface\n(m²)",Code Postal,Titre\n'
FEATURES = {
    "type": "FeatureCollection",
    "features": [
        {"properties": row, "geometry": None} for row in csv.DictReader(io.StringIO(CLEAN))
    ],
}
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


SALES_HEADER = b"date,price,property_type,surface_m2,postal_code"
XML_ENTITIES = (
    b'<!DOCTYPE a [<!ENTITY e0 "text">'
    + b"".join(b'<!ENTITY e%d "%s">' % (n + 1, b"&e%d;" % n * 10) for n in range(12))
    + b"]><StructureSpecificData>&e12;</StructureSpecificData>"
)
REPEATED_CELLS = (
    '<table:table-row table:number-rows-repeated="1000000">'
    '<table:table-cell table:number-columns-repeated="90" office:value-type="string">'
    "<text:p>text</text:p></table:table-cell></table:table-row>"
)
SHARED_TEXT = {
    "xl/workbook.xml": "",
    "xl/sharedStrings.xml": f"<sst><si><t>{'a' * 30_000}</t></si></sst>",
    "xl/worksheets/sheet1.xml": '<c t="s"><v>0</v></c>' * 10_000,
}
UNUSABLE_FILES = {
    "empty": (lambda: b"", "the file is empty"),
    "unknown": (lambda: b"name,age\nx,1\n", "unknown layout"),
    "binary": (lambda: bytes(range(256)), "unknown layout"),
    "no_price": (lambda: b"date,type,surface,cp\n", "missing required column price"),
    "no_place": (lambda: b"date,prix,type,surface\n", "column postal_code or commune_code"),
    "twice": (lambda: SALES_HEADER + b",Price\n", "price appears twice"),
    "parquet": (lambda: b"PAR1 and no more", "damaged"),
    "checksum": (lambda: gzip.compress(LONG_FILE)[:-8] + bytes(8), "damaged"),
    "truncated_gzip": (lambda: gzip.compress(LONG_FILE)[:-5000], "damaged"),
    "truncated_zip": (lambda: zipped({"a.csv": LONG_FILE})[:-5000], "damaged"),
    "truncated_xlsx": (lambda: workbook(a=CLEAN_CELLS)[:-100], "damaged"),
    "truncated_json": (lambda: json.dumps(FEATURES).encode()[:-9], "damaged"),
    "other_json": (lambda: b'{"error": "quota"}', "no GeoJSON feature"),
    "deep_json": (
        lambda: b'{"features": [{"properties": {"a": ' + b"[" * 50_000 + b"]" * 50_000 + b"}}]}",
        "nested over the limit of 100 levels",
    ),
    "wide_json": (
        lambda: json.dumps([{str(n): 1} for n in range(2001)]).encode(),
        "limit of 2,000 columns",
    ),
    "long_json": (lambda: b'[{"a": "' + b"a," * 16_100_000 + b'"}]', "a record is over the limit"),
    "long_name": (lambda: b'[{"%s": 1}]' % (b"a," * 251), "name is over the limit of 500 bytes"),
    "sparse_json": (
        lambda: json.dumps([dict.fromkeys(range(2000)), *[{}] * 130_000]).encode(),
        "unpacks to over 250 MB",
    ),
    "open_quotes": (lambda: SALES_HEADER + b'\na,",1","' * 9000, "quotes are never closed"),
    "repeated_cells": (lambda: zipped({"content.xml": REPEATED_CELLS}), "unpacks to over 250 MB"),
    "shared_text": (lambda: zipped(SHARED_TEXT), "unpacks to over 250 MB"),
    "many_columns": (lambda: SALES_HEADER + b",a" * 2000, "limit of 2,000 columns"),
    "deep_xml": (lambda: b"<StructureSpecificData>" + b"<a>" * 50_000, "nested over the limit"),
    "xml_entities": (lambda: XML_ENTITIES, "damaged"),
    "long_header": (lambda: SALES_HEADER + b",a" * 50_000, "the header is over the limit"),
    "empty_zip": (lambda: zipped({}), "holds no table"),
    "stray_member": (lambda: zipped({"a.csv": LONG_FILE, "b.csv": "x,y"}), "b.csv: unknown layout"),
    "nested_zip": (lambda: zipped({"a.zip": zipped({"a.csv": LONG_FILE})}), "holds another"),
    "7z": (lambda: b"7z\xbc\xaf", "7z archives are not read"),
    "long_field": (
        lambda: SALES_HEADER + b",titre\n,,,,," + b"a" * 1_000_001,
        "column titre has a value of 1,000,001 bytes",
    ),
    "long_line": (lambda: SALES_HEADER + b"\n" + b"a" * 32_000_000, "a line is over the limit"),
    "zip_size": (lambda: zipped({"a.csv": bytes(250_000_001)}), "unpacks to over 250 MB"),
    "gzip_size": (lambda: gzip.compress(bytes(10_000_000)) * 999, "unpacks to over"),
    "sheet_size": (lambda: workbook(a=[*[[]] * 10_000, {"XFD": 1}]), "a sheet spans over"),
}


@pytest.mark.parametrize(("content", "cause"), UNUSABLE_FILES.values(), ids=UNUSABLE_FILES)
def test_an_unusable_file_is_named_with_its_cause(tmp_path, content, cause):
    path = tmp_path / "sales.csv"
    path.write_bytes(content())
    assert str(path) in problem(path)
    assert cause in problem(path)


@pytest.mark.parametrize("name", ["absent.csv", "*.csv", "."])
def test_a_path_that_matches_nothing_is_a_problem(tmp_path, name):
    assert "matches no file" in problem(tmp_path / name)


BOOK = [
    ["N° Prêt", "Type", "Code postal", "Prix d'achat", "Taux", "AGENCE  n°", "x'); --"],
    ["000123", "maison", "01000", 250000.125, 1.125, " NA ", '+1 "é"'],
    ["0", "maison", "01000", 90000.5, 2.5, "1.5000", None],
]


def other_columns(path):
    with TemporaryDirectory() as scratch:
        (entry,) = find_files(duckdb.connect(), {"subjects": [str(path)]}, scratch).to_pylist()
        assert entry["problem"] is None
        rows = duckdb.read_parquet(entry["copy_path"]).select("other_columns").fetchall()
    return [list(json.loads(cells).items()) for (cells,) in rows]


@pytest.mark.parametrize("form", ["csv", "xlsx", "parquet"])
def test_the_other_columns_of_subjects_are_kept_as_written(tmp_path, form):
    path, frame = tmp_path / f"book.{form}", pd.DataFrame(BOOK[1:], columns=BOOK[0])
    if form == "xlsx":
        path.write_bytes(workbook(loans=BOOK))
    else:
        getattr(frame, f"to_{form}")(path, index=False)

    assert other_columns(path) == [
        [("N° Prêt", "000123"), ("Taux", "1.125"), ("AGENCE  n°", " NA "), ("x'); --", '+1 "é"')],
        [("N° Prêt", "0"), ("Taux", "2.5"), ("AGENCE  n°", "1.5000"), ("x'); --", None)],
    ]


def test_other_columns_that_share_a_heading_or_have_none_are_all_kept(tmp_path):
    path = tmp_path / "book.csv"
    path.write_text(";Note;type;cp;surface;Note;Note (2);\n0;a;maison;01000;90;b;c;\n")
    assert other_columns(path) == [
        [("column 1", "0"), ("Note", "a"), ("Note (3)", "b"), ("Note (2)", "c")]
    ]


@pytest.mark.parametrize(
    ("headings", "own"),
    [
        ("Prix d'achat;Date de signature", ["Date de signature"]),
        ("Prix d'achat;Date de l'acte", ["Date de l'acte"]),
        ("Prix d'achat;Date d'estimation", []),
        ("Surface;Date de signature", []),
    ],
)
def test_beside_a_purchase_a_deed_s_date_is_not_the_valuation_date(tmp_path, headings, own):
    path = tmp_path / "book.csv"
    path.write_text(f"type;cp;{headings}\nmaison;01000;9000;15/03/2021\n")
    assert other_columns(path) == [[(heading, "15/03/2021") for heading in own]]


def test_zeros_that_a_cell_s_format_shows_are_kept(tmp_path):
    book = openpyxl.Workbook()
    rows = [["Loan", "Count", "Type", "CP", "Surface"], [123, 45, "maison", 1000, 90]]
    for row, cells in enumerate(rows, 3):
        for column, value in enumerate(cells, 2):
            book.active.cell(row, column, value)
    book.active["B4"].number_format = "000000"
    book.save(tmp_path / "book.xlsx")
    assert other_columns(tmp_path / "book.xlsx") == [[("Loan", "000123"), ("Count", "45")]]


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
