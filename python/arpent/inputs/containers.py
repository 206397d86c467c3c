"""Unpack archives, workbooks, JSON and SDMX into plain tables."""

import shutil
import zipfile
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path, PurePosixPath
from tempfile import mkdtemp

from isal import igzip

from arpent.inputs import InputError, geojson, limits, paths, sdmx, streams, workbooks

_OLD_WORKBOOK = b"\xd0\xcf\x11\xe0"
_INFLATED = "inflated by arpent"
_OTHER_ARCHIVES = {
    b"7z\xbc\xaf": "7z",
    b"Rar!": "RAR",
    b"BZh9": "bzip2",
    b"\xfd7zX": "xz",
    b"\x28\xb5\x2f\xfd": "Zstandard",
}


@dataclass(frozen=True)
class Table:
    name: str
    path: Path
    is_sheet: bool = False
    # A web service's answer with no record has no headings either.
    is_empty_answer: bool = False


def unpack(path: Path, name: str, scratch: Path) -> Iterator[Table]:
    """The file itself, or the members of an archive, or the sheets of a workbook."""
    start = streams.first_bytes(path)
    if kind := "tar" if start[257:262] == b"ustar" else _OTHER_ARCHIVES.get(start[:4]):
        raise InputError(f"{kind} archives are not read: unpack it first")
    if start.startswith(b"\x1f\x8b"):
        yield from _unpack_gzip(path, name, scratch)
    elif start.startswith((b"PK\x03\x04", b"PK\x05\x06")):
        yield from _unpack_zip(path, name, scratch)
    elif start.startswith(_OLD_WORKBOOK):
        yield from _sheets(path, name, scratch)
    elif geojson.is_json(path):
        records = geojson.write_records(path, Path(mkdtemp(dir=scratch), "records"))
        yield Table(name, records, is_empty_answer=not records.stat().st_size)
    elif sdmx.is_sdmx(path):
        yield Table(name, sdmx.write_series(path, Path(mkdtemp(dir=scratch), "series")))
    else:
        yield Table(name, path)


def check_archive(archive: zipfile.ZipFile, path: Path) -> None:
    members = archive.infolist()
    limits.check_unpacked_size(sum(member.file_size for member in members), path.stat().st_size)
    if any(member.flag_bits & 1 for member in members):
        raise InputError("the archive has a password: unpack it first")


def _unpack_gzip(path: Path, name: str, scratch: Path) -> Iterator[Table]:
    """DuckDB would be slower at it, and would not see a wrong checksum or a missing end."""
    if path.name == _INFLATED:
        raise InputError("the archive holds another: unpack it first")
    copy = Path(mkdtemp(dir=scratch), _INFLATED)
    with igzip.open(path) as packed, copy.open("wb") as unpacked:
        while chunk := packed.read(1 << 22):
            limits.check_unpacked_size(unpacked.tell() + len(chunk), path.stat().st_size)
            unpacked.write(chunk)
    yield from unpack(copy, name, scratch)
    copy.unlink()


def _unpack_zip(path: Path, name: str, scratch: Path) -> Iterator[Table]:
    with zipfile.ZipFile(path) as archive:
        members = sorted(archive.infolist(), key=lambda member: member.filename)
        check_archive(archive, path)
        if workbooks.is_workbook(archive):
            workbooks.check_sheets(archive)
            limits.check_unpacked_size(workbooks.loaded_size(archive), path.stat().st_size)
            yield from _sheets(path, name, scratch)
            return
        if path.is_relative_to(scratch):
            raise InputError("the archive holds another: unpack it first")
        for member in members:
            if not member.is_dir() and paths.may_hold_data(PurePosixPath(member.filename)):
                # Under a name of ours, so that a member cannot choose where it is written.
                copy = Path(mkdtemp(dir=scratch), "member")
                with archive.open(member) as packed, copy.open("wb") as unpacked:
                    shutil.copyfileobj(packed, unpacked)
                yield from unpack(copy, f"{name}/{member.filename}", scratch)
                copy.unlink()


def _sheets(path: Path, name: str, scratch: Path) -> Iterator[Table]:
    for sheet, table in workbooks.write_sheets(path, Path(mkdtemp(dir=scratch))):
        yield Table(f"{name}/{sheet}", table, is_sheet=True)
