"""Expand a path setting into files."""

import glob
from collections.abc import Iterator, Sequence
from pathlib import Path, PurePath

from arpent.inputs import InputError

_DOCUMENT_SUFFIXES = {".md", ".pdf", ".html"}


def expand(patterns: Sequence[str]) -> list[Path]:
    """The files that each file, folder or glob names, once each and in a stable order."""
    files: dict[Path, Path] = {}
    for pattern in patterns or [""]:
        matches = sorted(_files_matching(pattern)) if pattern.strip() else []
        if not matches:
            raise InputError(
                f"{pattern!r} matches no file: give a path that exists, whole or from {Path.cwd()}"
            )
        for path in matches:
            files.setdefault(path.resolve(), path)
    return sorted(files.values())


def _files_matching(pattern: str) -> Iterator[Path]:
    literal = Path(pattern).expanduser()
    # Path.glob takes no absolute pattern.
    matches = [literal] if literal.exists() else map(Path, glob.glob(str(literal), recursive=True))  # noqa: PTH207
    for match in matches:
        if match.is_dir():
            files = (path for path in match.rglob("*") if not path.is_dir())
            yield from (path for path in files if may_hold_data(path.relative_to(match)))
        else:
            yield match


def may_hold_data(path: PurePath) -> bool:
    """Only what is plainly not data is passed over: any other file is read, or refused by name."""
    return not (
        any(part.startswith((".", "~$", "__MACOSX")) and part != ".." for part in path.parts)
        or path.suffix.lower() in _DOCUMENT_SUFFIXES
        or path.stem.lower() in ("readme", "lisezmoi", "license", "licence", "_success")
        or path.name.lower() in ("thumbs.db", "desktop.ini")
        or path.name.startswith("arpent.duckdb")
    )
