"""The bytes and lines of a file, whatever its encoding."""

import codecs
import io
from collections.abc import Iterator
from pathlib import Path
from typing import IO

from arpent.inputs import InputError, limits


def first_bytes(path: Path) -> bytes:
    with path.open("rb") as file:
        return file.read(512)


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
        return io.TextIOWrapper(path.open("rb"), encoding, errors="replace")
    return io.TextIOWrapper(path.open("rb"), "utf-8-sig", errors="arpent.cp1252")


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
