"""A file that cannot be used is refused, with its name and the cause."""

import gzip
import json

import pytest

from saved_files import CLEAN_CELLS, FEATURES, problem, workbook, zipped

LONG_FILE = b"date,price,property_type,surface_m2,postal_code\n" + b"".join(
    b"2021-01-01,%d,house,90,01000\n" % price for price in range(50_000)
)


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
