"""The columns of subjects that are not read come back as they were written."""

import json
from tempfile import TemporaryDirectory

import duckdb
import openpyxl
import pandas as pd
import pytest

from arpent.inputs.manifest import find_files
from saved_files import workbook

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
