"""Count the warnings that real homes get, and write the table into docs/warnings.md."""

import argparse
import tempfile
from pathlib import Path

import pandas as pd

from benchmarks.build import build, query
from benchmarks.pages import parse_with_data, write_table

# A market stands alone, so one build serves them all.
SETS = {
    "Paris": ("dvf/paris-2021.parquet", ["75"]),
    "Toulon": ("dvf/toulon-2024-2025-excel.csv", ["83"]),
    "Ain": ("dvf/ain-2020-head.csv", ["01"]),
    "Maine and Anjou": ("dvf/dgfip-maine-anjou-r.csv.gz", ["49", "53", "72"]),
}
CODES = (
    *("place_mismatch", "unusual_home", "value_ignored"),
    *("distant_evidence", "stale_evidence", "few_sales", "methods_disagree"),
)
_SALES = """
    select
        sale_id as id, sale_date as date, price, property_type, surface_m2, rooms, land_m2,
        commune_code, postal_code, latitude, longitude, parcel_id, department_code,
        percent_rank() over (partition by department_code order by sale_date) > 0.9 as is_late
    from sales
    where is_new_build is not true
"""
_MISTYPED = "mistyped "


def warnings_of(sales: pd.DataFrame, subjects: pd.DataFrame, folder: Path) -> pd.DataFrame:
    """Of each subject, and of its copy with ten times the area."""
    mistyped = subjects.assign(id=_MISTYPED + subjects.id, surface_m2=10 * subjects.surface_m2)
    sales.to_csv(folder / "sales.csv", index=False)
    homes = pd.concat([subjects, mistyped]).drop(columns=["price", "parcel_id"])
    homes.to_csv(folder / "subjects.csv", index=False)
    warehouse = build(
        folder / "valued",
        "valuation_warnings",
        sales_path=folder / "sales.csv",
        subjects_path=folder / "subjects.csv",
        list_comparables=False,
    )
    return query(warehouse, "select subject_id, code from valuation_warnings")


def shares(ids: pd.Series, warnings: pd.DataFrame) -> dict[str, str]:
    def share(homes: pd.Series, *codes: str) -> str:
        return f"{homes.isin(warnings.subject_id[warnings.code.isin(codes)]).mean():.1%}"

    return {
        "Homes": f"{len(ids):,}",
        **{f"`{code}`": share(ids, code) for code in CODES},
        "Any but the last": share(ids, *CODES[:-1]),
        "Any": share(ids, *CODES),
        "`unusual_home`, with ten times the area": share(_MISTYPED + ids, "unusual_home"),
    }


def main() -> None:
    data = parse_with_data(argparse.ArgumentParser(description=__doc__)).data
    with tempfile.TemporaryDirectory() as temporary:
        folder = Path(temporary)
        paths = [data / path for path, _ in SETS.values()]
        sales = query(build(folder / "read", "sales", sales_path=paths), _SALES)
        is_late = sales.pop("is_late")
        warnings = warnings_of(sales[~is_late], sales[is_late], folder)
    table = pd.DataFrame(
        {
            name: shares(sales.id[is_late & sales.department_code.isin(codes)], warnings)
            for name, (_, codes) in SETS.items()
        }
    )
    write_table("warnings.md", "rates", table.rename_axis("").reset_index())


if __name__ == "__main__":
    main()
