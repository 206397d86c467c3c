"""Digests of files and of code, by which earlier work is known to be still good."""

import hashlib
from collections.abc import Iterable
from contextlib import suppress
from importlib.metadata import PackageNotFoundError, version
from pathlib import Path

_PACKAGE = Path(__file__).parents[1]
_LIBRARIES = (
    *("duckdb", "ijson", "numpy", "openpyxl", "pandas", "pyarrow", "pyproj"),
    *("python-calamine", "scipy", "shapely", "statsmodels"),
)


def library_digest() -> str:
    """Of the code itself, so that no one has a number to remember to raise."""
    sources = [file_digest(path) for path in sorted(_PACKAGE.rglob("*.py"))]
    return digest(repr([*sources, *_versions()]).encode())


def file_digest(path: Path) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()[:32]


def digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()[:32]


def _versions() -> Iterable[str]:
    for name in _LIBRARIES:
        with suppress(PackageNotFoundError):
            yield f"{name} {version(name)}"
