"""Write results as CSV, plain or as French Excel opens it."""

import csv
import re
from datetime import date
from itertools import chain
from pathlib import Path

from arpent.export.results import Cell, Table

# CSV has no types, so a spreadsheet would run such text. A negative number is only a number.
_FORMULA = re.compile(r"(?!-\d+([.,]\d+)?\Z)(\s*[=+\-@\uff1d\uff0b\uff0d\uff20]|[\t\r])")


def write_csv(path: Path, table: Table, *, french: bool) -> None:
    # Without a byte order mark, Excel reads UTF-8 as Windows-1252.
    with path.open("w", encoding="utf-8-sig" if french else "utf-8", newline="") as file:
        csv.writer(file, delimiter=";" if french else ",").writerows(
            [_text(cell, french) for cell in row] for row in chain([table.headings], table.rows)
        )


def _text(cell: Cell, french: bool) -> str:
    if cell is None:
        return ""
    if isinstance(cell, str):
        return f"'{cell}" if _FORMULA.match(cell) else cell
    if isinstance(cell, date):
        return f"{cell.day:02}/{cell.month:02}/{cell.year:04}" if french else cell.isoformat()
    number = str(cell).removesuffix(".0")
    return number.replace(".", ",") if french else number
