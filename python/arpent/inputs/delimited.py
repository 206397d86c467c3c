"""Read delimited text line by line: for headers, and for files that DuckDB's strict reader refuses.

DuckDB can skip bad rows itself, but one stray quote then swallows the good rows after it.
"""

import codecs
import csv
import gzip
import io
from collections import deque
from collections.abc import Iterator
from itertools import islice
from pathlib import Path

DELIMITERS = ",;\t|"
_MAX_LINES_IN_A_RECORD = 200


def is_gzip(path: Path) -> bool:
    with path.open("rb") as file:
        return file.read(2) == b"\x1f\x8b"


def verify_gzip(path: Path) -> None:
    """Raise if the data does not match its checksum, which DuckDB does not check."""
    with gzip.open(path) as file:
        while file.read(1 << 22):
            pass


def read_lines(path: Path) -> Iterator[str]:
    """Lines of UTF-8 or marked UTF-16. A line that is not valid UTF-8 is read as Windows-1252."""
    with gzip.open(path) if is_gzip(path) else path.open("rb") as file:
        is_utf16 = file.read(2) in (codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)
        file.seek(0)
        if is_utf16:
            yield from io.TextIOWrapper(file, "utf-16", errors="replace")
            return
        for line in io.TextIOWrapper(file, "latin-1"):
            encoded = line.encode("latin-1")
            try:
                yield encoded.decode().removeprefix("\ufeff")
            except UnicodeDecodeError:
                yield encoded.decode("cp1252", errors="replace")


def split_header(line: str) -> tuple[str, list[str]]:
    delimiter = max(DELIMITERS, key=line.count)
    return delimiter, next(csv.reader([line[:100_000]], delimiter=delimiter), [])


def read_records(lines: Iterator[str], delimiter: str, width: int) -> Iterator[list[str] | None]:
    """Each record's fields, or None for a line that starts no record of `width` fields."""
    ahead: deque[str] = deque()
    while True:
        ahead.extend(islice(lines, _MAX_LINES_IN_A_RECORD - len(ahead)))
        if not ahead:
            return
        if not ahead[0].strip():
            ahead.popleft()
            continue
        reader = csv.reader(ahead, delimiter=delimiter, strict=True)
        try:
            fields = next(reader)
        except csv.Error:
            fields = []
        is_whole = len(fields) >= width and not any(fields[width:])
        for _ in range(reader.line_num if is_whole else 1):
            ahead.popleft()
        yield fields[:width] if is_whole else None
