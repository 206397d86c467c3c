"""Keep the copies of the inputs from one run to the next, so that a file is parsed only once.

A copy is named for its digest. Beside its copies, a file leaves a record of them, named
`<key>.<digest of the record>.json`. The key covers all that they depend on: the file's content, how
it is to be read, and the code that reads it. So whatever is stale, damaged or half written matches
nothing, and the file is read again.
"""

import json
from collections.abc import Callable, Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any

from arpent.runtime.digests import digest, file_digest, library_digest

Entry = dict[str, Any]


class Copies:
    def __init__(self, folder: Path) -> None:
        folder.mkdir(parents=True, exist_ok=True)
        self.folder, self.reader = folder, library_digest()
        self._in_use: set[Path] = set()

    def of(self, path: Path, read: Callable[[Path], list[Entry]], reading: object) -> list[Entry]:
        """What `read(path)` gives. `reading` is whatever else changes how the file is read."""
        try:
            stamp = _stamp(path)
            key = digest(repr((self.reader, reading, file_digest(path))).encode())
        except OSError:
            return read(path)
        if entries := self._take_again(key, path):
            return entries
        entries = list(map(self.keep, read(path)))
        with suppress(OSError):
            if _stamp(path) == stamp and not any(entry.get("problem") for entry in entries):
                self._record(key, path, entries)
        return entries

    def keep(self, entry: Entry) -> Entry:
        """The entry, with its copy moved here."""
        if not entry.get("copy_path") or (copy := Path(entry["copy_path"])) in self._in_use:
            return entry
        kept = copy.replace(self.folder / f"{file_digest(copy)}.parquet")
        self._in_use.add(kept)
        return entry | {"copy_path": str(kept)}

    def drop_unused(self) -> None:
        for file in set(self.folder.iterdir()) - self._in_use:
            with suppress(OSError):
                file.unlink()

    def _record(self, key: str, path: Path, entries: Sequence[Entry]) -> None:
        named = [entry | {"copy_path": Path(entry["copy_path"]).name} for entry in entries]
        text = json.dumps({"name": str(path), "entries": named}).encode()
        file = self.folder / f"{key}.{digest(text)}.json"
        file.write_bytes(text)
        self._in_use.add(file)

    def _take_again(self, key: str, path: Path) -> list[Entry] | None:
        for file in self.folder.glob(f"{key}.*.json"):
            with suppress(OSError):
                text = file.read_bytes()
                if file.name != f"{key}.{digest(text)}.json":
                    continue
                record = json.loads(text)
                copies = [self.folder / entry["copy_path"] for entry in record["entries"]]
                if all(file_digest(copy) == copy.stem for copy in copies):
                    self._in_use.update([file, *copies])
                    return [
                        _renamed(entry, record["name"], str(path)) | {"copy_path": str(copy)}
                        for entry, copy in zip(record["entries"], copies, strict=True)
                    ]
        return None


def _renamed(entry: Entry, before: str, now: str) -> Entry:
    """The name of a sheet or of an archive's member follows that of its file."""
    renamed = entry | {"source_file": now + entry["source_file"].removeprefix(before)}
    if tables := entry.get("ignored_tables"):
        renamed["ignored_tables"] = [now + name.removeprefix(before) for name in tables]
    return renamed


def _stamp(path: Path) -> tuple[int, ...]:
    """It moves if the file is written to while it is read."""
    if not path.is_file():
        raise OSError("a pipe can be read only once")
    status = path.stat()
    return status.st_ino, status.st_size, status.st_mtime_ns, status.st_ctime_ns
