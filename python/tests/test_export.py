"""`arpent export`, read back by other libraries than those that write it."""

import csv
import json
from datetime import date, datetime

import openpyxl
import pytest

from arpent.export import workbook
from arpent.export.results import Table
from arpent.runtime.errors import ArpentError
from arpent.warehouse import quoted_text
from project import altered, arpent, output, refusal
from town import AWKWARD, SUBJECTS

FORMULAS = ["=1+1", "+33 6 12", "-2+3", "@SUM(A1)", " =1", "\t=1", "-1\n=1"]
PLAIN = ["00123", "-12,5", 'a;b,"c"\nd', "https://example.org", "{=1}", "<r>é</r>", " 1e5 "]
# As the last two are in another file, with other columns.
OWN = [
    *[{f"={n}": text for n, text in enumerate(FORMULAS + PLAIN)} | {'$.a"b': None}] * 4,
    *[{"Status": "mine", "status (yours)": "mine too", "=0": "shared"}] * 2,
]


@pytest.fixture(scope="module")
def awkward(town, tmp_path_factory):
    cells = ", ".join(quoted_text(json.dumps(own)) for own in OWN)
    update = f"update subjects set other_columns = [{cells}][subject_number]"
    return altered(town, tmp_path_factory.mktemp("awkward"), update).folder


def exported(folder, path, *options):
    output(arpent(folder, "export", "--to", path, *options))
    return path


def sheets(path):
    """A formula would be read as its result, not as its text."""
    return {
        sheet.title: [dict(zip(headings, row, strict=True)) for row in rows]
        for sheet in openpyxl.load_workbook(path, data_only=True)
        for headings, *rows in [list(sheet.values)]
    }


def csv_rows(path, **dialect):
    with path.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file, **dialect))


def test_a_workbook_has_each_subject_in_order_and_then_the_totals(town, tmp_path):
    book = sheets(exported(town.folder, tmp_path / "results.XLSX"))
    estimates = town.frame("from market_valuations").set_index("subject_id")
    revalued = town.frame("from revaluations").set_index("subject_id")

    assert list(book) == ["Results", "Totals"]
    rows = {row["subject_id"]: row for row in book["Results"]}
    assert list(rows) == list(SUBJECTS)
    assert list(rows["plain"].items())[1:3] == [("Loan no", "00123"), ("Branch", "=1+1")]
    assert rows["plain"]["purchase_date"] == datetime(2021, 3, 15)
    assert (rows["plain"]["commune_name"], rows["past"]["surface_m2"]) == ("Bordeaux", 52.5)
    for name in ("plain", AWKWARD):
        for column in ("status", "price_estimate", "price_low", "price_high"):
            assert rows[name][column] == estimates[column][name]
        for column in ("indexed_value", "value_low", "value_high", "prudent_value", "index_source"):
            assert rows[name][column] == revalued[column][name]
    assert rows["far away"]["status"] == "no_sales_in_department"
    assert rows["far away"]["revaluation_status"] == revalued.status["far away"] != "ok"
    assert rows["past"]["revaluation_status"] is None

    totals = {(row["department_code"], row["property_type"]): row for row in book["Totals"]}
    counts = {key: (row["subjects_count"], row["revalued_count"]) for key, row in totals.items()}
    assert list(counts.items()) == [
        (("33", "apartment"), (4, 2)),
        (("33", "house"), (1, 0)),
        (("59", "apartment"), (1, 0)),
        (("all", "all"), (6, 2)),
    ]
    whole = totals["all", "all"]
    assert whole["price_estimate"] == estimates.price_estimate.sum()
    assert whole["indexed_value"] == revalued.indexed_value.sum()
    # The purchase that could not be revalued is not in it.
    assert whole["purchase_price"] == 200_000 + 240_000
    assert whole["last_revaluation_date"] == datetime(2024, 12, 15)


def test_warnings_stand_beside_the_price_in_either_language(town, tmp_path):
    book = sheets(exported(town.folder, tmp_path / "results.xlsx"))
    french = csv_rows(exported(town.folder, tmp_path / "results.csv", "--lang=fr"))
    warnings = town.frame("from valuation_warnings order by warning_number").groupby("subject_id")

    for column, source, separator in (("codes", "code", ", "), ("messages", "message", " ")):
        found = {row["subject_id"]: row[f"warning_{column}"] for row in book["Results"]}
        assert found == dict.fromkeys(SUBJECTS) | warnings[source].agg(separator.join).to_dict()
    assert book["Totals"][-1]["warned_count"] == len(warnings) > 0
    assert list(french[0]) == list(book["Results"][0])
    (house,) = [row for row in french if row["subject_id"] == "house"]
    assert "Aucune vente de ce type de bien" in house["warning_messages"]


def test_a_home_of_no_known_place_or_type_is_still_counted(town, tmp_path):
    unknown = "update subjects set department_code = null, property_type = null"
    altered(town, tmp_path, f"{unknown} where subject_id = 'far away'")
    totals = sheets(exported(tmp_path, tmp_path / "results.xlsx"))["Totals"]
    assert [list(row.values())[:4] for row in totals[-2:]] == [
        ["unknown", None, "unknown", 1],
        ["all", None, "all", 6],
    ]


def test_text_stays_text_in_a_workbook_and_no_column_hides_another(awkward, tmp_path):
    result = arpent(awkward, "export", "--to", tmp_path / "results.xlsx")
    first, *_, last = sheets(tmp_path / "results.xlsx")["Results"]

    assert {heading: first[heading] for heading in OWN[0]} == OWN[0]
    assert (last["=0"], last["=1"], last["status"]) == ("shared", None, "no_sales_in_department")
    assert (last["Status (yours) (yours)"], last["status (yours)"]) == ("mine", "mine too")
    assert "'Status' is headed" in result.stderr


@pytest.mark.parametrize(("options", "delimiter"), [([], ","), (["--french"], ";")])
def test_a_spreadsheet_runs_nothing_of_a_csv_file(awkward, tmp_path, options, delimiter):
    first, *_ = csv_rows(exported(awkward, tmp_path / "r.csv", *options), delimiter=delimiter)
    expected = [f"'{text}" for text in FORMULAS] + PLAIN
    assert [first[f"'={n}"] for n in range(len(expected))] == expected


def test_csv_is_plain_or_french(town, tmp_path):
    plain = exported(town.folder, tmp_path / "plain.csv")
    result = arpent(town.folder, "export", "--to", french := tmp_path / "french.csv", "--french")

    assert plain.read_bytes().startswith(b"subject_id,Loan no,Branch,")
    assert french.read_bytes().startswith(b"\xef\xbb\xbfsubject_id;Loan no;Branch;")
    assert "leading zeros" in result.stderr
    columns = ("Loan no", "surface_m2", "valuation_date", "purchase_price")
    for rows, expected in (
        (csv_rows(plain), ["00125", "52.5", "2023-06-10", ""]),
        (csv_rows(french, delimiter=";"), ["00125", "52,5", "10/06/2023", ""]),
    ):
        assert [row["subject_id"] for row in rows] == list(SUBJECTS)
        assert [rows[2][column] for column in columns] == expected
        assert rows[0]["purchase_price"] == "200000"


@pytest.mark.parametrize(("count", "lengths"), [(3, [3, 1]), (7, [3, 1, 3, 1])])
def test_rows_that_a_sheet_cannot_hold_go_on_in_the_next(tmp_path, monkeypatch, count, lengths):
    monkeypatch.setattr(workbook, "SHEET_ROWS", 3)
    results, totals = Table(["n"], ([n] for n in range(count))), Table(["count"], [[count]])
    used = workbook.write_workbook(tmp_path / "results.xlsx", results, totals)
    book = sheets(tmp_path / "results.xlsx")

    assert list(map(len, book.values())) == lengths
    assert book.pop("Totals") == [{"count": count}]
    assert used == len(book)
    assert [row["n"] for rows in book.values() for row in rows] == list(range(count))


def test_what_excel_cannot_hold_is_never_spoiled(tmp_path):
    path, totals = tmp_path / "results.xlsx", Table(["count"], [])
    workbook.write_workbook(path, Table(["day"], [[date(1890, 5, 1)]]), totals)
    assert sheets(path)["Results"] == [{"day": "1890-05-01"}]
    with pytest.raises(ArpentError, match="at most 16,384 columns"):
        workbook.write_workbook(path, Table(list(map(str, range(16_385))), []), totals)


def test_a_failure_leaves_the_earlier_file_and_no_draft(town, tmp_path):
    long_text = "json_object('Notes', repeat('a', 40000))"
    altered(town, tmp_path, f"update subjects set other_columns = {long_text}")
    (tmp_path / "results.xlsx").write_text("earlier")

    assert "'Notes' of 'plain' is longer" in refusal(
        arpent(tmp_path, "export", "--to=results.xlsx")
    )
    assert (tmp_path / "results.xlsx").read_text() == "earlier"
    assert {path.name for path in tmp_path.iterdir()} == {"arpent.duckdb", "results.xlsx"}


def test_a_private_file_stays_private(town, tmp_path):
    (path := tmp_path / "results.csv").touch(0o600)
    assert exported(town.folder, path).stat().st_mode & 0o777 == 0o600


def test_a_warehouse_without_the_new_tables_gives_its_estimates(town, tmp_path):
    """As one of version 0.2."""
    altered(
        town,
        tmp_path,
        "drop table subjects; drop table revaluations; drop table valuation_warnings",
    )
    result = arpent(tmp_path, "export", "--to", "results.csv")

    assert "no table subjects or revaluations or valuation_warnings" in result.stderr
    rows = csv_rows(tmp_path / "results.csv")
    estimates = town.rows("select subject_id, price_estimate from market_valuations")
    assert {row["subject_id"]: row["price_estimate"] for row in rows} == {
        name: str(price or "") for name, price in estimates
    }


@pytest.mark.parametrize(
    ("statement", "cause"),
    [
        ("delete from subjects", "has no subject: build it with --subjects"),
        (
            "drop table valuations; drop table market_valuations; drop table revaluations",
            "no table of valuations or revaluations",
        ),
    ],
)
def test_a_warehouse_with_nothing_to_export_says_so(town, tmp_path, statement, cause):
    altered(town, tmp_path, statement)
    assert cause in refusal(arpent(tmp_path, "export", "--to", "results.xlsx"))
    assert not (tmp_path / "results.xlsx").exists()


@pytest.mark.parametrize(
    ("arguments", "cure"),
    [
        (["export", "--to", "results.ods"], "end its name in .xlsx or .csv"),
        (["export", "--to", "nowhere/results.csv"], "name a file in a folder of yours"),
        (["publish", "--to", "results.xlsx"], "run `arpent export --to results.xlsx`"),
        (["publish", "--to", "results.CSV"], "run `arpent export --to results.csv`"),
    ],
)
def test_a_wrong_name_is_refused_and_nothing_is_written(town, tmp_path, arguments, cure):
    warehouse = ("--warehouse", town.folder / "arpent.duckdb")
    assert cure in refusal(arpent(tmp_path, *arguments, *warehouse))
    assert not any(tmp_path.iterdir())


def test_the_file_of_homes_is_never_replaced(town, tmp_path):
    altered(town, tmp_path, "update input_files set source_file = 'book.xlsx/Loans'")
    (tmp_path / "book.xlsx").write_text("the loans")
    (elsewhere := tmp_path / "elsewhere").mkdir()
    result = arpent(elsewhere, "export", "--to=../book.xlsx", "--warehouse=../arpent.duckdb")

    assert "is an input of the build" in refusal(result)
    assert (tmp_path / "book.xlsx").read_text() == "the loans"
