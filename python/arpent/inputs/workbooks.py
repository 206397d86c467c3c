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


def write_sheets(path: Path, folder: Path) -> Iterator[tuple[str, Path]]:
    """The name and file of each sheet that is not empty."""
    with path.open("rb") as stream:
        workbook = CalamineWorkbook.from_filelike(stream)
    for number, sheet in enumerate(workbook.sheet_names):
        if rows := workbook.get_sheet_by_name(sheet).to_python():
            with (folder / str(number)).open("w", encoding="utf-8", newline="") as file:
                csv.writer(file).writerows(map(as_text, row) for row in rows)
            yield sheet, folder / str(number)


def _column_number(letters: bytes) -> int:
    return sum((letter - ord("A") + 1) * int(26**rank) for rank, letter in enumerate(letters[::-1]))
