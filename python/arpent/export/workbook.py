"""Write results as an Excel workbook, a row at a time. Text is never typed as a formula."""

from collections.abc import Iterable, Sequence
from datetime import date
from itertools import chain, islice
from pathlib import Path
from tempfile import TemporaryDirectory

from xlsxwriter import Workbook
from xlsxwriter.exceptions import FileCreateError
from xlsxwriter.worksheet import Worksheet

from arpent.export.results import Cell, Table
from arpent.runtime.errors import ArpentError

# Excel's limits. A sheet's first row holds the headings.
SHEET_ROWS = 1_048_575
_SHEET_COLUMNS = 16_384
_FIRST_DATE = date(1900, 3, 1)
_NUMBER_FORMATS = {
    "surface_m2": "General",
    "prudent_years": "General",
    "change_since_purchase": "+0.0%;-0.0%;0.0%",
}
_ROWS_MEASURED = 200


def write_workbook(path: Path, results: Table, totals: Table) -> int:
    """Returns the number of sheets that the results take. The totals are always the second."""
    if len(results.headings) > _SHEET_COLUMNS:
        raise ArpentError(f"a sheet holds at most {_SHEET_COLUMNS:,} columns: export to .csv")
    with TemporaryDirectory() as scratch:
        options = {"constant_memory": True, "use_zip64": True, "tmpdir": scratch}
        try:
            with Workbook(path, options) as book:
                rows = iter(results.rows)
                _add_sheet(book, "Results", results.headings, islice(rows, SHEET_ROWS))
                _add_sheet(book, "Totals", totals.headings, totals.rows)
                sheets = 1
                for first in rows:
                    sheets += 1
                    more = chain([first], islice(rows, SHEET_ROWS - 1))
                    _add_sheet(book, f"Results {sheets}", results.headings, more)
        except FileCreateError as error:
            raise error.args[0] from None
    return sheets


def _add_sheet(
    book: Workbook, name: str, headings: Sequence[str], rows: Iterable[Sequence[Cell]]
) -> None:
    sheet = book.add_worksheet(name)
    # With the format `@`, a cell also stays text when it is edited.
    text, day = (book.add_format({"num_format": code}) for code in ("@", "yyyy-mm-dd"))
    numbers = [book.add_format({"num_format": _NUMBER_FORMATS.get(h, "#,##0")}) for h in headings]
    title = book.add_format({"num_format": "@", "bold": True, "bottom": 1})
    rows = iter(rows)
    first_rows = list(islice(rows, _ROWS_MEASURED))
    _fit_columns(sheet, [headings, *first_rows])

    line = 0
    for line, row in enumerate(chain([headings], first_rows, rows)):
        for column, cell in enumerate(row):
            if isinstance(cell, date) and cell >= _FIRST_DATE:
                sheet.write_datetime(line, column, cell, day)
            elif isinstance(cell, str | date):
                if sheet.write_string(line, column, str(cell), text if line else title):
                    raise ArpentError(
                        f"{headings[column][:40]!r} of {str(row[0])[:40]!r} is longer than the "
                        "32,767 characters that a cell holds: export to .csv"
                    )
            elif cell is not None:
                sheet.write_number(line, column, cell, numbers[column])
    sheet.freeze_panes(1, 1)
    sheet.autofilter(0, 0, line, len(headings) - 1)


def _fit_columns(sheet: Worksheet, rows: Sequence[Sequence[Cell]]) -> None:
    """With room for the filter's button, and for the separators of thousands."""
    for position, cells in enumerate(zip(*rows, strict=True)):
        width = max(len(str(cell)) for cell in cells if cell is not None)
        sheet.set_column(position, position, min(max(width, 8) + 4, 40))
