"""Keep a warehouse's index whole, while a build that may be cut short replaces its marts."""

import shutil
from collections.abc import Mapping
from datetime import datetime
from pathlib import Path

from duckdb import DuckDBPyRelation

from arpent.warehouse import Warehouse

# dbt builds by depth, so these come long after the strata and the zones.
# Once both are new, so is the whole index.
SERIES = ("price_index_quarterly", "price_index_monthly")
_NEVER = datetime(1970, 1, 1)


def keep_standing(
    warehouse: Warehouse, marts: Mapping[str, DuckDBPyRelation], folder: Path
) -> Path:
    """A folder with a Parquet file for each mart, in `folder`, whose siblings are earlier runs'."""
    kept = folder / "standing"
    builds = {
        f"{name} {model.built_at}"
        for name, model in warehouse.models.items()
        if name in SERIES and model.built_at > _NEVER
    }
    for earlier in sorted(folder.parent.glob("*/standing/builds.txt")):
        if builds.intersection(earlier.read_text().splitlines()):
            return Path(shutil.copytree(earlier.parent, kept, copy_function=shutil.copyfile))
    kept.mkdir()
    if builds:
        for name, rows in marts.items():
            rows.write_parquet(str(kept / f"{name}.parquet"))
        # Last, so that half a copy is never taken for one.
        (kept / "builds.txt").write_text("\n".join(builds))
    return kept
