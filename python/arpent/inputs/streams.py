"""The bytes and lines of a file, whatever its compression and encoding."""

import codecs
import io
from collections.abc import Iterator
from pathlib import Path
from typing import IO, cast

from isal import igzip as gzip

from arpent.inputs import InputError, limits


def is_gzip(path: Path) -> bool:
    with path.open("rb") as file:
        return file.read(2) == b"\x1f\x8b"


def open_bytes(path: Path) -> IO[bytes]:
    return cast("IO[bytes]", gzip.open(path)) if is_gzip(path) else path.open("rb")


def first_bytes(path: Path) -> bytes:
    with open_bytes(path) as file:
        return file.read(512)


def verify_gzip(path: Path) -> None:
    """Raise if the data is cut short or fails its checksum, which DuckDB does not check."""
    with gzip.open(path) as file:
        while file.read(1 << 22):
            limits.check_unpacked_size(file.tell(), path.stat().st_size)


def wide_encoding(start: bytes) -> str | None:
    """UTF-16 or UTF-32, from its byte-order mark, or from the zero beside each Latin letter."""
    if start.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        return "utf-32"
    if start.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return "utf-16"
    if start[1:8:2] == bytes(4):
        return "utf-16-le"
    return "utf-16-be" if start[0:8:2] == bytes(4) else None


def open_text(path: Path) -> IO[str]:
    """Unicode text, in which any byte that is not valid UTF-8 is read as Windows-1252."""
    if encoding := wide_encoding(first_bytes(path)):
        return io.TextIOWrapper(open_bytes(path), encoding, errors="replace")
    return io.TextIOWrapper(open_bytes(path), "utf-8-sig", errors="arpent.cp1252")


def read_lines(path: Path) -> Iterator[str]:
    with open_text(path) as file:
        while line := file.readline(limits.MAX_ROW_BYTES):
            if len(line) == limits.MAX_ROW_BYTES:
                raise InputError(f"a line is over the limit of {limits.MAX_ROW_BYTES:,} bytes")
            yield line


def _read_as_cp1252(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeDecodeError)
    return error.object[error.start : error.end].decode("cp1252", errors="replace"), error.end


codecs.register_error("arpent.cp1252", _read_as_cp1252)
