"""Copy what the index needs of an earlier build, before this one replaces any of it."""

import glob
import zipfile
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import duckdb
from duckdb import DuckDBPyConnection, DuckDBPyRelation

from arpent.inputs import InputError, limits
from arpent.inputs.containers import check_archive
from arpent.inputs.manifest import DAMAGE
from arpent.inputs.reuse import Entry
from arpent.inputs.standing import SERIES, keep_standing
from arpent.inputs.streams import first_bytes
from arpent.runtime.errors import ArpentError, first_line
from arpent.warehouse import Warehouse, open_warehouse

Marts = dict[str, DuckDBPyRelation]

_FAULTS: tuple[type[Exception], ...] = (ArpentError, InputError, *DAMAGE)
_INDEX = (*SERIES, "build_info")
_REQUIRED = (*_INDEX, "strata", "zones", "sales")
_MARTS = (*_REQUIRED, "seasonal_factors", "index_contributions")
# The small marts are copied as one table. A column that a mart or a version lacks is null.
_COLUMNS = {
    "varchar": "area_level area_id area_name property_type frequency base_period commune_code "
    "neighbourhood stratum_id zone_id seasonal_method seasonal_source component_level "
    "component_id component_type version settings",
    "double": "index_raw standard_error base_error yearly_change_error own_share imputed_share "
    "population_coverage seasonal_factor contribution",
    "decimal(38, 6)": "zone_yearly_sales",
    "date": "period",
    "bigint": "sales_count",
    "integer": "months_of_data",
    "boolean": "is_legacy is_provisional is_backcast is_imputed is_partial is_indirect "
    "is_projected",
}
_SALE_COLUMNS = {"varchar": "department_code", "date": "sale_date", "double": "price"}
_NO_ROW = "select 1 where false"


def copy_previous(
    session: DuckDBPyConnection, settings: Mapping[str, Any], warehouse: Path, folder: Path
) -> list[Entry]:
    """Without `previous_path`, the standing index is copied, so that its revisions can be told."""
    copies = {name: folder / f"previous-{name}.parquet" for name in ("marts", "sales", "standing")}
    _write_given(session, {}, copies)
    _write_marts(session, {}, copies["standing"])
    if settings["is_empty_run"]:
        pass
    elif settings["previous_path"] is None:
        _copy_standing(session, settings, warehouse, copies)
    else:
        try:
            _copy_given(session, settings, warehouse, copies)
        except _FAULTS as error:
            return [{"file_id": 0, "problem": f"previous_path: {first_line(error)}"}]
    return [
        {"file_id": 0, "input_name": "previous", "layout": name, "copy_path": str(path)}
        for name, path in copies.items()
    ]


def _copy_given(
    session: DuckDBPyConnection,
    settings: Mapping[str, Any],
    warehouse: Path,
    copies: Mapping[str, Path],
) -> None:
    if len(settings["previous_path"]) != 1:
        raise ArpentError("give one warehouse or published folder")
    path = Path(settings["previous_path"][0]).expanduser()
    folder, schema = copies["marts"].parent, settings["target_schema"]
    with _open(path, session, warehouse, schema, folder) as (connection, marts):
        if connection is session and not _has_index(marts):
            # The first build of a warehouse that is to continue itself.
            return
        if missing := [name for name in _REQUIRED if name not in marts]:
            raise ArpentError(f"{path} has no table {missing[0]}: give a whole build of the index")
        for rows in marts.values():
            limits.check_size(rows)
        if not _is_of_same_kind(marts, settings):
            raise ArpentError(
                f"{path} and this build are not of the same sales: one of the two is the demo"
            )
        _write_given(connection, marts, copies)


def _copy_standing(
    session: DuckDBPyConnection,
    settings: Mapping[str, Any],
    warehouse: Path,
    copies: Mapping[str, Path],
) -> None:
    """That of the warehouse, or else of its publication. The build needs neither."""
    folder, schema = copies["marts"].parent, settings["target_schema"]
    for path in filter(None, (warehouse, settings["publish_path"])):
        with (
            suppress(ArpentError, OSError, duckdb.Error),
            _open(Path(path).expanduser(), session, warehouse, schema, folder) as opened,
        ):
            connection, marts = opened
            if _has_index(marts) and _is_of_same_kind(marts, settings):
                index = {name: marts[name] for name in _INDEX if name in marts}
                _write_marts(connection, index, copies["standing"])
                return


def _has_index(marts: Marts) -> bool:
    return _INDEX[0] in marts and bool(marts[_INDEX[0]].limit(1).fetchall())


def _is_of_same_kind(marts: Marts, settings: Mapping[str, Any]) -> bool:
    kinds = marts["build_info"].select("is_demo").fetchall() if "build_info" in marts else []
    return (not settings["is_demo"],) not in kinds


@contextmanager
def _open(
    path: Path, session: DuckDBPyConnection, warehouse: Path, target_schema: str, folder: Path
) -> Iterator[tuple[DuckDBPyConnection, Marts]]:
    """The marts of a published folder, of the warehouse being built, or of another."""
    if (path / f"{SERIES[0]}.parquet").is_file():
        with duckdb.connect() as connection:
            yield connection, _files(connection, path)
        return
    if path.is_file() and not path.is_relative_to(folder) and first_bytes(path).startswith(b"PK"):
        with (
            TemporaryDirectory(dir=folder) as scratch,
            _open(
                _unzipped(path, Path(scratch)), session, warehouse, target_schema, folder
            ) as opened,
        ):
            yield opened
        return
    file = path / "arpent.duckdb" if path.is_dir() else path
    if file.resolve() == warehouse.resolve():
        own = Warehouse(session, target_schema)
        yield session, _files(session, keep_standing(own, _marts(own), folder))
    elif file.is_file():
        with open_warehouse(file, usual_schema=target_schema) as other:
            other.check_whole(other.marts.keys() & _REQUIRED)
            yield other.session, _marts(other)
    else:
        raise ArpentError(f"there is no warehouse or published folder at {path.absolute()}")


def _unzipped(path: Path, folder: Path) -> Path:
    """A published folder or a warehouse, as CI services hand them on."""
    with zipfile.ZipFile(path) as archive:
        check_archive(archive, path)
        archive.extractall(folder)
    builds = [file.parent for file in folder.rglob(f"{SERIES[0]}.parquet")]
    found = builds or [file for file in folder.rglob("*.duckdb") if not file.name.startswith(".")]
    if len(found) != 1:
        raise ArpentError("give one warehouse or published folder")
    return found[0]


def _marts(warehouse: Warehouse) -> Marts:
    marts = {
        name: warehouse.session.sql(f"from {mart.relation}")
        for name, mart in warehouse.marts.items()
        if name in _MARTS
    }
    if "sales" in marts:
        marts["sales"] = _with_columns(marts["sales"], _SALE_COLUMNS)
    return marts


def _files(connection: DuckDBPyConnection, folder: Path) -> Marts:
    return {
        file.stem: connection.read_parquet(glob.escape(str(file)), hive_partitioning=False)
        for file in folder.resolve().glob("*.parquet")
        if file.stem in _MARTS
    }


def _write_given(connection: DuckDBPyConnection, marts: Marts, copies: Mapping[str, Path]) -> None:
    _write_marts(connection, marts, copies["marts"])
    sales = marts.get("sales", connection.sql(_NO_ROW))
    _with_columns(sales, _SALE_COLUMNS).write_parquet(str(copies["sales"]))


def _write_marts(connection: DuckDBPyConnection, marts: Marts, copy: Path) -> None:
    rows = _with_columns(connection.sql(_NO_ROW), _COLUMNS).select("'' as mart, *")
    for name in sorted(marts.keys() - {"sales"}):
        rows = rows.union(_with_columns(marts[name], _COLUMNS).select(f"'{name}', *"))
    rows.write_parquet(str(copy))


def _with_columns(rows: DuckDBPyRelation, columns: Mapping[str, str]) -> DuckDBPyRelation:
    return rows.select(
        ", ".join(
            f"{name if name in rows.columns else 'null'}::{sql_type} as {name}"
            for sql_type, names in columns.items()
            for name in names.split()
        )
    )
