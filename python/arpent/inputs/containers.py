"""Unpack INSEE's downloads, which are zip archives and workbooks, into plain tables."""

import csv
import hashlib
import zipfile
from collections.abc import Iterator
from pathlib import Path

from python_calamine import CalamineError, CalamineWorkbook

from arpent.inputs import InputError

_MAX_UNPACKED_BYTES = 500_000_000


def unpack(path: Path, name: str, scratch: Path) -> Iterator[tuple[str, Path]]:
    """The name and file of each table: the members of an archive, the sheets of a workbook."""
    with path.open("rb") as file:
        if file.read(2) != b"PK":
            yield name, path
            return
    folder = scratch / hashlib.sha256(path.read_bytes()).hexdigest()[:16]
    folder.mkdir(parents=True, exist_ok=True)
    try:
        with zipfile.ZipFile(path) as archive:
            members = [member for member in archive.infolist() if not member.is_dir()]
            if sum(member.file_size for member in members) > _MAX_UNPACKED_BYTES:
                raise InputError("the archive unpacks to over 500 MB")
            if "xl/workbook.xml" in archive.namelist():
                yield from _sheets(path, name, folder)
                return
            if path.is_relative_to(scratch):
                raise InputError("the archive holds another: unpack it first")
            for number, member in enumerate(members):
                (folder / str(number)).write_bytes(archive.read(member))
                yield from unpack(folder / str(number), f"{name}/{member.filename}", scratch)
    except (zipfile.BadZipFile, CalamineError) as error:
        raise InputError(f"the file is damaged ({error})") from error


def _sheets(path: Path, name: str, folder: Path) -> Iterator[tuple[str, Path]]:
    with path.open("rb") as stream:
        workbook = CalamineWorkbook.from_filelike(stream)
    for number, sheet in enumerate(workbook.sheet_names):
        with (folder / str(number)).open("w", encoding="utf-8", newline="") as file:
            csv.writer(file).writerows(workbook.get_sheet_by_name(sheet).to_python())
        yield f"{name}/{sheet}", folder / str(number)
