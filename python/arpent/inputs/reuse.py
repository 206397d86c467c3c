"""Take again the copies that an earlier run made of a file, so that it is parsed only once.

Beside its copies, a file leaves a record, named `<key>.<digest of the record>.json`. The key covers
all that the copies depend on: the file's content, how it is to be read, and the code that reads
it. The record gives each copy's digest. So whatever is stale, damaged or half written matches
nothing, and the file is read again.
"""

import hashlib
import json
import shutil
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import cache
from importlib.metadata import version
from pathlib import Path
from typing import Any
from uuid import uuid4

Entry = dict[str, Any]

_LIBRARIES = ("duckdb", "ijson", "openpyxl", "pyarrow", "pyproj", "python-calamine")


@dataclass(frozen=True)
class Copies:
    """Those of one input. `reading` is whatever else changes how its files are read."""

    folder: Path
    earlier_folders: Sequence[Path]
    reading: object

    def of(self, path: Path, read: Callable[[Path], list[Entry]]) -> list[Entry]:
        """What `read(path)` gives."""
        try:
            stamp = _stamp(path)
            key = _digest(repr((_reader_version(), self.reading, _file_digest(path))).encode())
        except OSError:
            return read(path)
        entries = self._take_again(key, path) or read(path)
        with suppress(OSError):
            if _stamp(path) == stamp and not any(entry.get("problem") for entry in entries):
                self._record(key, path, entries)
        return entries

    def _record(self, key: str, path: Path, entries: Sequence[Entry]) -> None:
        text = json.dumps({"name": str(path), "entries": list(map(_sealed, entries))}).encode()
        (self.folder / f"{key}.{_digest(text)}.json").write_bytes(text)

    def _take_again(self, key: str, path: Path) -> list[Entry] | None:
        for file in (f for folder in self.earlier_folders for f in folder.glob(f"{key}.*.json")):
            with suppress(OSError):
                text = file.read_bytes()
                if file.name == f"{key}.{_digest(text)}.json":
                    record = json.loads(text)
                    return [
                        _renamed(entry, record["name"], str(path))
                        | {"copy_path": self._bring(_whole_copy(file.parent, entry))}
                        for entry in record["entries"]
                    ]
        return None

    def _bring(self, copy: Path) -> str:
        """The earlier folder must stay whole, as the warehouse names it until this run succeeds."""
        brought = self.folder / f"{uuid4().hex}.parquet"
        try:
            brought.hardlink_to(copy)
        except OSError:
            shutil.copyfile(copy, brought)
        return str(brought)


def _sealed(entry: Entry) -> Entry:
    """As it is recorded. A copy that was taken again has its digest already."""
    copy = Path(entry["copy_path"])
    digest = entry.get("copy_digest") or _file_digest(copy)
    return entry | {"copy_path": copy.name, "copy_digest": digest}


def _whole_copy(folder: Path, entry: Entry) -> Path:
    copy = folder / str(entry["copy_path"])
    if _file_digest(copy) != entry["copy_digest"]:
        raise OSError("the copy is damaged")
    return copy


def _renamed(entry: Entry, before: str, now: str) -> Entry:
    """The name of a sheet or of an archive's member follows that of its file."""
    renamed = entry | {"source_file": now + entry["source_file"].removeprefix(before)}
    if tables := entry.get("ignored_tables"):
        renamed["ignored_tables"] = [now + name.removeprefix(before) for name in tables]
    return renamed


@cache
def _reader_version() -> tuple[str, ...]:
    """The code itself, so that no one has a number to remember to raise."""
    sources = sorted(Path(__file__).parent.glob("*.py"))
    return (*map(_file_digest, sources), *map(version, _LIBRARIES))


def _stamp(path: Path) -> tuple[int, ...]:
    """It moves if the file is written to while it is read."""
    if not path.is_file():
        raise OSError("a pipe can be read only once")
    status = path.stat()
    return status.st_ino, status.st_size, status.st_mtime_ns, status.st_ctime_ns


def _file_digest(path: Path) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()[:32]


def _digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()[:32]
