"""Spare a short command the libraries that others import only because they are installed."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass


@contextmanager
def as_if_missing(library: str) -> Iterator[None]:
    """Unless it is imported already."""
    finder = _Refusal(library)
    sys.meta_path.insert(0, finder)
    try:
        yield
    finally:
        sys.meta_path.remove(finder)


@dataclass(frozen=True)
class _Refusal:
    library: str

    def find_spec(self, name: str, *_: object) -> None:
        if name == self.library:
            raise ModuleNotFoundError(name=name)
