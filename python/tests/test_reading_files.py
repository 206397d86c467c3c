import gzip
from pathlib import Path

import duckdb
import pandas as pd
import pytest

from arpent.inputs.layouts import SUBJECTS
from arpent.inputs.manifest import find_files
from arpent.inputs.rows import read_rows

HEADER = "id,property_type,surface_m2,postal_code,title\n"
CLEAN = HEADER + 'a,house,90,01000,"Près du lac, ""calme"""\nb,apartment,40,75011,\n'
CLEAN_ROWS = [("a", "01000", 'Près du lac, "calme"'), ("b", "75011", None)]
LONG_FILE = b"date,price,property_type,surface_m2,postal_code\n" + b"".join(
    b"2021-01-01,%d,house,90,01000\n" % price for price in range(50_000)
)


def read(*patterns):
    session = duckdb.connect()
    manifest = find_files(session, {"subjects": [str(pattern) for pattern in patterns]}, Path())
    assert manifest["problem"].null_count == len(manifest), manifest["problem"]
    rows = read_rows(session, session.from_arrow(manifest), "subjects", SUBJECTS)
    return manifest.to_pylist(), rows.select("id, postal_code, title").fetchall()


def problem(path):
    (entry,) = find_files(duckdb.connect(), {"sales": [str(path)]}, Path()).to_pylist()
    return entry["problem"]


@pytest.mark.parametrize(
    ("content", "reader"),
    [
        (CLEAN.encode(), "csv"),
        (gzip.compress(CLEAN.encode()), "csv"),
        (CLEAN.encode("utf-8-sig"), "csv"),
        (CLEAN.replace("\n", "\r\n").encode(), "csv"),
        (CLEAN.replace(HEADER, HEADER.upper()).encode(), "csv"),
        (CLEAN.replace(",", ";").replace("lac;", "lac,").encode(), "csv"),
        (CLEAN.replace("75011,", "75011,None").encode(), "csv"),
        (CLEAN.encode("cp1252"), "untidy_csv"),
        (CLEAN.encode("utf-16"), "untidy_csv"),
        (CLEAN.replace("\n", "\r\n", 1).encode(), "untidy_csv"),
        (f"Mes biens\n\n{CLEAN}".encode(), "untidy_csv"),
    ],
    ids=[
        "plain",
        "gzip",
        "bom",
        "crlf",
        "upper",
        "semicolon",
        "none",
        "cp1252",
        "utf16",
        "mixed_newlines",
        "title",
    ],
)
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


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "the file is empty"),
        (b"name,age\nx,1\n", "unknown layout"),
        (b"PK\x03\x04", "Zip archives and workbooks are not read"),
        (bytes(range(256)), "unknown layout"),
        (b"date,property_type,surface_m2,postal_code\n", "missing required column price"),
        (b"date,price,property_type,surface_m2\n", "column postal_code or commune_code"),
        (b"date,price,property_type,surface_m2,postal_code,Price\n", "price appears twice"),
        (b"PAR1 and no more", "damaged"),
        (gzip.compress(LONG_FILE)[:-8] + bytes(8), "damaged"),
        (gzip.compress(LONG_FILE)[:-5000], "damaged"),
    ],
    ids=[
        "empty",
        "unknown",
        "zip",
        "binary",
        "no_price",
        "no_place",
        "twice",
        "parquet",
        "checksum",
        "truncated",
    ],
)
def test_an_unusable_file_is_named_with_its_cause(tmp_path, content, cause):
    path = tmp_path / "sales.csv"
    path.write_bytes(content)
    assert str(path) in problem(path)
    assert cause in problem(path)


@pytest.mark.parametrize("name", ["absent.csv", "*.csv", "."])
def test_a_path_that_matches_nothing_is_a_problem(tmp_path, name):
    assert "matches no file" in problem(tmp_path / name)
