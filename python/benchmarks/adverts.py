"""Score what is read from the invented, model-labelled adverts of adverts.csv, for docs/adverts.md.

Rules and keywords may be changed for the `tuning` adverts, but not for those that are `held_out`.
"""

import re
import tempfile
from pathlib import Path

import pandas as pd

from benchmarks.build import build, query
from benchmarks.pages import write_table

ADVERTS = Path(__file__).with_suffix(".csv")
# A label is a floor, a condition, special terms, or a piece of equipment: `-cellar` if denied.
_LABELS = """
    with pieces as (
        unpivot (select row_number, columns('^has_') from main_intermediate.int_adverts__features)
        on columns('^has_') into name piece value is_there
    )
    select row_number, if(is_there, '', '-') || piece[5:] as label from pieces
    union all
    select row_number, unnest([floor::varchar, condition, sale_terms])
    from main_intermediate.int_adverts__features
"""
_KINDS = {
    "Floor": r"\d+",
    "Condition": "new|renovated|good|to_refresh|to_renovate",
    "Terms": "life_annuity|instalment_sale|partial_ownership|auction",
}


def kind(label: str) -> str:
    return next((name for name, form in _KINDS.items() if re.fullmatch(form, label)), "Equipment")


def scores(expected: set[tuple[int, str]], found: set[tuple[int, str]]) -> dict[str, str]:
    def count(labels: set[tuple[int, str]], name: str) -> int:
        return sum(kind(label) == name for _, label in labels)

    return {
        name: f"{count(expected & found, name)} of {count(expected, name)} found, "
        f"{count(found - expected, name)} false"
        for name in [*_KINDS, "Equipment"]
    }


def main() -> None:
    adverts = pd.read_csv(ADVERTS, dtype=str, keep_default_na=False)
    adverts.index += 1
    with tempfile.TemporaryDirectory() as name:
        homes = Path(name) / "homes.csv"
        adverts.assign(surface_m2=60, postal_code=33000).to_csv(homes, index=False)
        read = query(build(Path(name), "int_adverts__features", subjects_path=homes), _LABELS)
    rows = []
    for part, title in (("tuning", "Used to tune the rules"), ("held_out", "Held out")):
        labels = adverts.labels[adverts.part == part].str.split()
        expected = set(labels.explode().dropna().items())
        found = {pair for pair in read.dropna().itertuples(index=False) if pair[0] in labels.index}
        wrong = {number for number, _ in expected ^ found}
        whole = f"{len(labels) - len(wrong)} of {len(labels)}"
        rows.append({"Adverts": title, "Read without a fault": whole} | scores(expected, found))
    write_table("adverts.md", "scores", pd.DataFrame(rows))


if __name__ == "__main__":
    main()
