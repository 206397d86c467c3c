"""Publish to a folder: a link that one rename turns from the last version to the next."""

import glob
import os
import shutil
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from datetime import UTC, datetime
from pathlib import Path

import duckdb
from filelock import FileLock

from arpent.publish.edition import Edition
from arpent.runtime.errors import ArpentError, first_line
from arpent.warehouse import Mart, Warehouse, quoted_name, quoted_text

# The oldest format that has comments, and that every 1.x driver opens.
_STORAGE_VERSION = "v1.0.0"
_IS_WINDOWS = os.name == "nt"
_LIVE = "live.duckdb"
_DRAFT = "arpent_publication"
_TARGET_KEY = "arpent_target"
# Each with the nearest that `arpent export` writes.
_SPREADSHEETS = {".xlsx": ".xlsx", ".xls": ".xlsx", ".ods": ".xlsx", ".csv": ".csv"}


def publish_folder(warehouse: Warehouse, path: str, *, force: bool = False) -> str:
    """Returns what to tell the user."""
    warehouse.check_publishable()
    edition = Edition.of(warehouse)
    link = check_folder(path)
    versions = _versions(link)
    version = versions / f"{datetime.now(UTC):%Y-%m-%dT%H%M%S.%fZ}"
    try:
        with FileLock(versions / ".lock"):
            if not force:
                edition.check_may_replace(_standing_edition(link))
            previous = link.resolve().name
            try:
                _write(warehouse, version, edition.target)
                # A view needs its file, so the former views serve until the link has turned.
                if (link / _LIVE).exists():
                    shutil.copy(link / _LIVE, version)
                _sync(version.iterdir())
                _turn(link, version)
                _write_live_views(warehouse, version, link)
            finally:
                # Readers may still be at work on the previous one.
                _remove_all_but(versions, {link.resolve().name, previous})
    except (OSError, duckdb.Error) as error:
        raise _unwritable(link, error) from None
    return f"{len(warehouse.marts)} tables are published in {link}."


def check_folder(path: str) -> Path:
    """The link to replace. What Arpent has not published itself is never replaced."""
    link = Path(os.path.abspath(os.path.expanduser(path)))  # noqa: PTH100, PTH111 (no link is followed)
    if link.suffix.lower() in _SPREADSHEETS and not link.is_symlink():
        raise ArpentError(
            f"a publication is a folder of tables, and {link.name} is named as a spreadsheet: "
            f"for one, run `arpent export --to {link.stem}{_SPREADSHEETS[link.suffix.lower()]}`"
        )
    try:
        if link.is_symlink():
            is_free = link.readlink().parent == Path(_versions(link).name)
        else:
            is_free = not link.exists() or (link.is_dir() and not any(link.iterdir()))
        # Windows has `Path.is_mount` only from Python 3.12.
        if not is_free or os.path.ismount(link) or link == Path.cwd():
            raise ArpentError(f"{link} exists and is not Arpent's to replace: name a new folder")
        _versions(link).mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise _unwritable(link, error) from None
    return link


def _versions(link: Path) -> Path:
    return link.with_name(f".{link.name}.versions")


def _standing_edition(link: Path) -> Edition | None:
    info = link / "build_info.parquet"
    if not info.exists():
        return None
    with duckdb.connect() as session:
        ((is_demo, target),) = session.execute(
            """
            select is_demo, (select decode(value) from parquet_kv_metadata($info) where key = $key)
            from read_parquet($info, hive_partitioning = false)
            """,
            {"info": glob.escape(str(info)), "key": _TARGET_KEY.encode()},
        ).fetchall()
    return Edition({file.stem for file in link.glob("*.parquet")}, is_demo, target or None)


def _write(warehouse: Warehouse, folder: Path, target: str | None) -> None:
    folder.mkdir()
    execute = warehouse.session.execute
    with _new_database(warehouse, folder / "arpent.duckdb"):
        for mart in warehouse.marts.values():
            table = f"{_DRAFT}.main.{quoted_name(mart.name)}"
            execute(
                f"copy {mart.relation} to {quoted_text(folder / f'{mart.name}.parquet')} "
                f"(kv_metadata {{{_TARGET_KEY}: {quoted_text(target or '')}}})"
            )
            execute(
                f"create table {table} as from {mart.relation}; {_comments('table', table, mart)}"
            )


def _write_live_views(warehouse: Warehouse, folder: Path, link: Path) -> None:
    """A reader that never lets go of this file still reads through the link, and so the latest.

    The columns are named, as DuckDB refuses a view whose `*` has come to mean others.
    """
    draft = folder / f".{_LIVE}"
    with _new_database(warehouse, draft):
        for mart in warehouse.marts.values():
            view = f"{_DRAFT}.main.{quoted_name(mart.name)}"
            columns = ", ".join(quoted_name(column.name) for column in mart.columns)
            file = quoted_text(glob.escape(str(link / f"{mart.name}.parquet")))
            warehouse.session.execute(
                f"create view {view} as select {columns} "
                f"from read_parquet({file}, hive_partitioning = 0); {_comments('view', view, mart)}"
            )
    _sync([draft])
    draft.replace(folder / _LIVE)


@contextmanager
def _new_database(warehouse: Warehouse, file: Path) -> Iterator[None]:
    execute = warehouse.session.execute
    execute(f"attach {quoted_text(file)} as {_DRAFT} (storage_version '{_STORAGE_VERSION}')")
    try:
        yield
        execute(f"checkpoint {_DRAFT}")
    finally:
        execute(f"detach {_DRAFT}")


def _comments(kind: str, relation: str, mart: Mart) -> str:
    comments = {f"{kind} {relation}": mart.comment} | {
        f"column {relation}.{quoted_name(column.name)}": column.comment for column in mart.columns
    }
    return "; ".join(
        f"comment on {what} is {quoted_text(text)}" for what, text in comments.items() if text
    )


def _sync(files: Iterable[Path]) -> None:
    """Or a power cut could leave the link to files that never reached the disk."""
    for file in files:
        # Windows flushes only a file that is open for writing.
        with file.open("r+b") as written:
            os.fsync(written.fileno())


def _turn(link: Path, version: Path) -> None:
    """The link is relative, so that the folder that holds it can be moved or mounted elsewhere."""
    draft = version.with_name("next")
    draft.unlink(missing_ok=True)
    try:
        draft.symlink_to(version.relative_to(link.parent), target_is_directory=True)
    except OSError as error:
        raise ArpentError(
            f"{link} must be a symbolic link, which cannot be made ({first_line(error)}): "
            "on Windows turn on Developer Mode, or else name a folder on another disk"
        ) from None
    # Windows renames nothing over a link to a folder, which `rmdir` there removes as a link.
    if link.is_dir() and (_IS_WINDOWS or not link.is_symlink()):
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
