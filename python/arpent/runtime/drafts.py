"""Write a file whole, or not at all."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from uuid import uuid4

from arpent.runtime.errors import ArpentError, first_line


@contextmanager
def draft_of(path: Path) -> Iterator[Path]:
    """A file to fill beside `path`, whose place it takes only if all goes well."""
    draft = path.with_name(f".{uuid4().hex}")
    try:
        draft.touch()
        # A file that its owner has closed to others stays so.
        if path.exists():
            draft.chmod(path.stat().st_mode | 0o200)
        yield draft
        draft.replace(path)
    except OSError as error:
        raise ArpentError(
            f"{path} cannot be written ({first_line(error)}): "
            "name a file in a folder of yours, and close any program that has it open"
        ) from None
    finally:
        if draft.exists():
            draft.unlink()
