"""Publish to a folder: a link that one rename turns from the last version to the next."""

import os
import shutil
from datetime import UTC, datetime
from pathlib import Path

import duckdb
from filelock import FileLock

from arpent.runtime.errors import ArpentError, first_line
from arpent.warehouse import Warehouse, quoted_name, quoted_text

# The oldest format that has comments, and that every 1.x driver opens.
_STORAGE_VERSION = "v1.0.0"


def publish_folder(warehouse: Warehouse, path: str) -> str:
    """Returns what to tell the user."""
    warehouse.check_publishable()
    link = check_folder(path)
    versions = _versions(link)
    version = versions / f"{datetime.now(UTC):%Y-%m-%dT%H%M%S.%fZ}"
    try:
        with FileLock(versions / ".lock"):
            previous = link.resolve().name
            try:
                _write(warehouse, version)
                _turn(link, version)
            finally:
                # Readers may still be at work on the previous one.
                _remove_all_but(versions, {link.resolve().name, previous})
    except (OSError, duckdb.Error) as error:
        raise _unwritable(link, error) from None
    return f"{len(warehouse.marts)} tables are published in {link}."


def check_folder(path: str) -> Path:
    """The link to replace. What Arpent has not published itself is never replaced."""
    link = Path(os.path.abspath(os.path.expanduser(path)))  # noqa: PTH100, PTH111 (no link is followed)
    try:
        if link.is_symlink():
            is_free = link.readlink().parent == Path(_versions(link).name)
        else:
            is_free = not link.exists() or (link.is_dir() and not any(link.iterdir()))
        if not is_free or link.is_mount() or link == Path.cwd():
            raise ArpentError(f"{link} exists and is not Arpent's to replace: name a new folder")
        _versions(link).mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise _unwritable(link, error) from None
    return link


def _versions(link: Path) -> Path:
    return link.with_name(f".{link.name}.versions")


def _write(warehouse: Warehouse, folder: Path) -> None:
    folder.mkdir()
    execute = warehouse.session.execute
    execute(
        f"attach {quoted_text(folder / 'arpent.duckdb')} as arpent_publication "
        f"(storage_version '{_STORAGE_VERSION}')"
    )
    try:
        for mart in warehouse.marts.values():
            table = f"arpent_publication.main.{quoted_name(mart.name)}"
            execute(f"copy {mart.relation} to {quoted_text(folder / f'{mart.name}.parquet')}")
            comments = {f"table {table}": mart.comment} | {
                f"column {table}.{quoted_name(column.name)}": column.comment
                for column in mart.columns
            }
            statements = [f"create table {table} as from {mart.relation}"]
            statements += [
                f"comment on {what} is {quoted_text(text)}"
                for what, text in comments.items()
                if text
            ]
            execute("; ".join(statements))
        execute("checkpoint arpent_publication")
    finally:
        execute("detach arpent_publication")
    # Or a power cut could leave the link to files that never reached the disk.
    for file in folder.iterdir():
        with file.open("rb") as written:
            os.fsync(written.fileno())


def _turn(link: Path, version: Path) -> None:
    """The link is relative, so that the folder that holds it can be moved or mounted elsewhere."""
    draft = version.with_name("next")
    draft.unlink(missing_ok=True)
    draft.symlink_to(version.relative_to(link.parent), target_is_directory=True)
    if link.is_dir() and not link.is_symlink():
        link.rmdir()
    draft.replace(link)


def _remove_all_but(versions: Path, kept: set[str]) -> None:
    for version in versions.iterdir():
        if version.is_dir() and version.name not in kept:
            shutil.rmtree(version, ignore_errors=True)


def _unwritable(link: Path, error: Exception) -> ArpentError:
    return ArpentError(
        f"{link} cannot be written ({first_line(error)}): "
        "check the rights and the room on its disk, or name another folder"
    )
