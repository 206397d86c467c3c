"""Write an invented national release of any size, parts of it, and homes to value."""

from collections.abc import Iterable
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path

import duckdb

from benchmarks.build import ROOT

YEARS = range(2021, 2026)
NATIONAL_ROWS = 20_000_000
# What release.sql gives for one deed a head and a year.
_ROWS_AT_ONE_DEED_A_HEAD = 145_000_000 * len(YEARS)


def write_release(
    folder: Path, rows: int, years: Iterable[int] = YEARS, communes: str = "", months: int = 12
) -> list[Path]:
    """One gzip file a year. Files that are already there are kept.

    `rows` is for five years of all France, of which the pattern `communes` may pick some codes.
    """
    folder.mkdir(parents=True, exist_ok=True)
    with ThreadPoolExecutor(2) as pool:
        return list(pool.map(partial(_write_year, folder, rows, communes, months), years))


def write_next_half_year(release: Path, rows: int) -> Path:
    """Beside that folder, under a name that sorts after it, as a later year's file does."""
    return write_release(release.with_name(f"{release.name}_next"), rows, [YEARS.stop], months=6)[0]


def write_town(folder: Path) -> list[Path]:
    """Some 5,000 usable sales."""
    return write_release(folder / "release-town", NATIONAL_ROWS, communes="^53130")


def write_paris(folder: Path) -> list[Path]:
    return write_release(folder / "release-paris", NATIONAL_ROWS, communes="^751")


def write_addresses(release: Path, folder: Path, count: int) -> tuple[Path, Path]:
    """The streets of one file in the BAN's layout, and homes at one of its addresses in twenty."""
    paths = folder / "addresses.csv", folder / "addressed.csv"
    with duckdb.connect() as connection:
        connection.execute(
            """
            create table addresses as
            with streets as (
                select
                    adresse_nom_voie as nom_voie, code_postal, code_commune as code_insee,
                    nom_commune, min(longitude) as lon, min(latitude) as lat
                from read_csv($release, all_varchar = true)
                group by all
            )
            select *, unnest(range(1, 11)) as numero
            from (from streets order by hash(nom_voie), streets limit $count // 10)
            """,
            {"release": str(release), "count": count},
        )
        connection.table("addresses").write_csv(str(paths[0]))
        connection.sql("""
            select
                'house' as property_type, 90 as surface_m2,
                concat_ws(' ', numero, nom_voie, code_postal, nom_commune) as address
            from addresses where hash(nom_voie, numero) % 20 = 0
        """).write_csv(str(paths[1]))
    return paths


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


def _write_year(folder: Path, rows: int, communes: str, months: int, year: int) -> Path:
    path = folder / f"full-{year}.csv.gz"
    if not path.exists():
        draft = folder / f".{path.name}"
        with duckdb.connect() as connection:
            connection.execute("set enable_progress_bar = false")
            for seed in ("communes", "postal_codes"):
                file = str(ROOT / "seeds" / "geography" / f"{seed}.csv")
                connection.read_csv(file, all_varchar=True).create(seed)
            connection.execute("alter table communes alter population type integer")
            connection.execute("delete from communes where commune_code !~ ?", [f"{communes}.*"])
            connection.execute("set variable year = ?", [year])
            connection.execute("set variable deeds_a_head = ?", [rows / _ROWS_AT_ONE_DEED_A_HEAD])
            connection.execute(Path(__file__).with_suffix(".sql").read_text(encoding="utf-8"))
            connection.execute("delete from deeds where month(day) > ?", [months])
            connection.table("release").write_csv(str(draft), compression="gzip")
        draft.rename(path)
    return path
