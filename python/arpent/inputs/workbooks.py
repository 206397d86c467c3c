"""Write the sheets of a workbook as CSV files."""

import csv
import re
import zipfile
from collections.abc import Iterator
from pathlib import Path

from python_calamine import CalamineWorkbook

from arpent.inputs import InputError, limits
from arpent.inputs.cells import as_text

_CELL_ADDRESS = re.compile(rb' r="([A-Z]{1,3})(\d+)"')
_SHARED_TEXT = re.compile(rb'"s"[^<>]*><v>(\d{1,9})<')
_REPEATS = re.compile(rb'[^>]*-repeated="(\d{1,12})"')
_ZEROS_FORMAT = re.compile(rb'formatCode="00+"')


def is_workbook(archive: zipfile.ZipFile) -> bool:
    return not {"xl/workbook.xml", "xl/workbook.bin", "content.xml"}.isdisjoint(archive.namelist())


def check_sheets(archive: zipfile.ZipFile) -> None:
    """Raise if a sheet is damaged, or too large: it is loaded whole, empty cells included."""
    for name in archive.namelist():
        last_column = last_row = 0
        with archive.open(name) as part:
            while chunk := part.read(1 << 24):
                if "worksheets/" in name and (cells := _CELL_ADDRESS.findall(chunk)):
                    last_row = max(last_row, int(cells[-1][1]))
                    last_column = max(last_column, *map(_column_number, dict(cells)))
        if last_column * last_row > limits.MAX_SHEET_CELLS:
            raise InputError(
                f"a sheet spans over the limit of {limits.MAX_SHEET_CELLS:,} cells: "
                "delete the cells beyond the table"
            )


def loaded_size(archive: zipfile.ZipFile) -> int:
    """About how many bytes of text its cells hold: a workbook writes a repeated text only once."""
    names = archive.namelist()
    if "content.xml" in names:
        rows = archive.read("content.xml").split(b"<table:table-row")
        return sum(
            repeats * _repeats(cell) * len(cell.partition(b">")[2])
            for row, repeats in zip(rows, map(_repeats, rows), strict=True)
            for cell in row.split(b"<table:table-cell")[1:]
            if b"office:value-type" in cell
        )
    if "xl/sharedStrings.xml" not in names:
        return 0
    lengths = dict(enumerate(map(len, archive.read("xl/sharedStrings.xml").split(b"<si>")[1:])))
    sheets = (archive.read(name) for name in names if "worksheets/" in name)
    return sum(lengths.get(int(use[1]), 0) for xml in sheets for use in _SHARED_TEXT.finditer(xml))


def _repeats(element: bytes) -> int:
    found = _REPEATS.match(element)
    return int(found[1]) if found else 1


def write_sheets(path: Path, folder: Path) -> Iterator[tuple[str, Path]]:
    """The name and file of each sheet that is not empty."""
    with path.open("rb") as stream:
        workbook = CalamineWorkbook.from_filelike(stream)
    codes = _codes_with_zeros(path)
    for number, sheet in enumerate(workbook.sheet_names):
        cells = workbook.get_sheet_by_name(sheet)
        if rows := cells.to_python():
            top, left = cells.start or (0, 0)
            for row, column, code in codes.get(sheet, []):
                rows[row - top][column - left] = code
            with (folder / str(number)).open("w", encoding="utf-8", newline="") as file:
                filled = (row for row in rows if row.count("") < len(row))
                csv.writer(file).writerows(map(as_text, row) for row in filled)
            yield sheet, folder / str(number)


def _codes_with_zeros(path: Path) -> dict[str, list[tuple[int, int, str]]]:
    """By sheet, the row, column and text of each number that a format shows as 000123."""
    if not zipfile.is_zipfile(path):
        return {}
    with zipfile.ZipFile(path) as archive:
        styles = archive.read("xl/styles.xml") if "xl/styles.xml" in archive.namelist() else b""
    if not _ZEROS_FORMAT.search(styles):
        return {}
    # Calamine gives no format, and openpyxl is too slow to read every workbook.
    import openpyxl

    codes = {}
    with path.open("rb") as stream:
        for sheet in openpyxl.load_workbook(stream, read_only=True, data_only=True):
            sheet.reset_dimensions()
            codes[sheet.title] = [
                (cell.row - 1, cell.column - 1, str(cell.value).zfill(len(cell.number_format)))
                for row in sheet.iter_rows()
                for cell in row
                if type(cell.value) is int and set(cell.number_format) == {"0"}
            ]
    return codes


def _column_number(letters: bytes) -> int:
    return sum((letter - ord("A") + 1) * int(26**rank) for rank, letter in enumerate(letters[::-1]))
