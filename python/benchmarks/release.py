"""Write an invented national release of any size, and homes to value."""

from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path

import duckdb

from benchmarks.build import ROOT

YEARS = range(2021, 2026)
# What release.sql gives for one deed a head and a year.
_ROWS_AT_ONE_DEED_A_HEAD = 145_000_000 * len(YEARS)


def write_release(folder: Path, rows: int) -> list[Path]:
    """One gzip file a year. Files that are already there are kept."""
    folder.mkdir(parents=True, exist_ok=True)
    with ThreadPoolExecutor(2) as pool:
        return list(pool.map(partial(_write_year, folder, rows), YEARS))


def write_subjects(release: Path, path: Path, count: int) -> Path:
    """Homes like those of one file, so as dense where its sales are. Half have coordinates."""
    with duckdb.connect() as connection:
        connection.execute(
            """
            create table subjects as
            with homes as (
                from read_csv($release, all_varchar = true) where code_type_local in ('1', '2')
            )
            select
                type_local as property_type,
                surface_reelle_bati::integer + copy as surface_m2,
                nombre_pieces_principales as rooms,
                code_postal as postal_code,
                code_commune as commune_code,
                if(hash(id_mutation) % 2 = 0, latitude, null) as latitude,
                if(hash(id_mutation) % 2 = 0, longitude, null) as longitude,
                surface_terrain as land_m2,
                hash(id_mutation, 1) % 6 as floor,
                hash(id_mutation, 2) % 3 = 0 as has_balcony
            from homes, (select unnest(range(1 + $count // count(*))) as copy from homes)
            order by hash(id_mutation, copy), homes
            limit $count
            """,
            {"release": str(release), "count": count},
        )
        connection.table("subjects").write_csv(str(path))
    return path


def _write_year(folder: Path, rows: int, year: int) -> Path:
    path = folder / f"full-{year}.csv.gz"
    if not path.exists():
        draft = folder / f".{path.name}"
        with duckdb.connect() as connection:
            connection.execute("set enable_progress_bar = false")
            for seed in ("communes", "postal_codes"):
                file = str(ROOT / "seeds" / "geography" / f"{seed}.csv")
                connection.read_csv(file, all_varchar=True).create(seed)
            connection.execute("alter table communes alter population type integer")
            connection.execute("set variable year = ?", [year])
            connection.execute("set variable deeds_a_head = ?", [rows / _ROWS_AT_ONE_DEED_A_HEAD])
            connection.execute(Path(__file__).with_suffix(".sql").read_text(encoding="utf-8"))
            connection.table("release").write_csv(str(draft), compression="gzip")
        draft.rename(path)
    return path
