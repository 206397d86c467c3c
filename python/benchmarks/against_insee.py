"""Our index of flats beside INSEE's raw series."""

from pathlib import Path

import pandas as pd

from benchmarks.build import quarterly_index

# The sales, their département, and INSEE's nearest series.
PLACES = {
    "Paris": (["dvf/paris-2021.parquet", "dvf/paris-2025h1"], "75", "Paris"),
    "Lyon": (["panels/lyon-2014-2017.csv.gz"], "69", "Agglomération de Lyon"),
    "Malakoff": (["dvf/dvfplus-malakoff.geojson"], "92", "Hauts-de-Seine"),
    "Gentilly": (["dvf/dvfplus-gentilly.geojson"], "94", "Val-de-Marne"),
}


def compare(data: Path, folder: Path) -> pd.DataFrame:
    """One row a place. Both series average 100 over the quarters that they share."""
    insee = pd.read_csv(data / "insee" / "notaires-insee-to-2026.csv.gz")
    insee = insee[(insee.property_type == "apartment") & (insee.adjustment == "raw")]
    rows = []
    for place, (names, department_code, geography) in PLACES.items():
        paths = [data / name for name in names]
        ours = quarterly_index(folder / place, paths, department_code, "apartment")
        published = insee[insee.geography == geography]
        both = ours.join(published.set_index(pd.PeriodIndex(published.quarter, freq="Q")).value)
        levels = both[["index_raw", "value"]].dropna()
        levels = 100 * levels / levels.mean()
        gaps = (levels.index_raw - levels.value).abs()
        growth = levels.tail(2).mean() / levels.head(2).mean() - 1
        rows.append(
            {
                "Sales": place,
                "INSEE's series": geography,
                "Quarters": f"{len(levels)}, {levels.index[0]} to {levels.index[-1]}",
                "Sales a quarter": f"{ours.sales_count.mean():,.0f}",
                "Mean gap": f"{gaps.mean():.1f}",
                "Largest gap": f"{gaps.max():.1f}",
                "Our growth": f"{growth.index_raw:+.1%}",
                "INSEE's": f"{growth.value:+.1%}",
            }
        )
    return pd.DataFrame(rows)
