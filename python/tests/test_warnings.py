"""Each doubtful home gets its warning, and an ordinary one gets none."""

import json
import re

import pandas as pd
import pytest

import coast
from project import ROOT, Warehouse

ORDINARY = (
    *("flat", "flat by postcode", "flat in the past", "flat next spring"),
    *("village house", "next village", "CEDEX", "no area"),
)
CAUSES = {
    "Saint-Tropez": {"distant_evidence": "far_sales"},
    "Saint-Tropez by postcode": {"distant_evidence": "far_sales"},
    "Rayol": {"distant_evidence": "far_sales"},
    "La Valette": {"distant_evidence": "no_sale_in_town"},
    "years later": {"stale_evidence": "no_recent_sale"},
    "La Seyne": {"stale_evidence": "old_sales"},
    "650 for 65": {"unusual_home": "large_surface", "few_sales": "no_comparable"},
    "6.5 for 65": {"unusual_home": "small_surface", "few_sales": "no_comparable"},
    "12 rooms": {"unusual_home": "many_rooms", "few_sales": "no_comparable"},
    "5 ha": {"unusual_home": "large_land"},
    "house among flats": {"few_sales": "other_type"},
    "Toulon in Paris": {"place_mismatch": "far_from_commune", "distant_evidence": "far_sales"},
    "Saint-Tropez in Toulon": {
        "place_mismatch": "far_from_postcode",
        "distant_evidence": "no_sale_in_town",
    },
    "postcode of Hyères": {"place_mismatch": "postcode_of_another_commune"},
    "postcode of Lille": {
        "place_mismatch": "postcode_of_another_commune",
        "value_ignored": "ignored_fields",
    },
    "label Z": {"value_ignored": "ignored_fields"},
}


@pytest.fixture(scope="module")
def warnings(built_once):
    """Of a build that lists no comparable."""
    return Warehouse(built_once(coast.build_coast)).frame("from valuation_warnings")


def told(warnings, subject_id, code):
    (row,) = warnings[(warnings.subject_id == subject_id) & (warnings.code == code)].itertuples()
    return row.message, json.loads(row.details)


def test_an_ordinary_home_gets_none(warnings):
    assert set(ORDINARY) | set(CAUSES) == set(coast.SUBJECTS)
    assert warnings[warnings.subject_id.isin(ORDINARY)].values.tolist() == []


@pytest.mark.parametrize("subject_id", CAUSES)
def test_a_doubtful_home_gets_its_own_warnings(warnings, subject_id):
    """Whether the methods then disagree is theirs to say."""
    own = warnings[(warnings.subject_id == subject_id) & (warnings.code != "methods_disagree")]
    assert dict(zip(own.code, own.cause, strict=True)) == CAUSES[subject_id]


@pytest.mark.parametrize(
    ("subject_id", "code", "kilometres"),
    [
        ("Saint-Tropez", "distant_evidence", 60),
        ("Saint-Tropez by postcode", "distant_evidence", 60),
        ("Saint-Tropez in Toulon", "place_mismatch", 60),
        ("Toulon in Paris", "place_mismatch", 694),
    ],
)
def test_distances_are_those_on_the_map(warnings, subject_id, code, kilometres):
    message, details = told(warnings, subject_id, code)
    assert details["distance_km"] == pytest.approx(kilometres, abs=2)
    assert f"about {details['distance_km']} km" in message


def test_a_sentence_gives_the_figures(warnings):
    assert told(warnings, "years later", "stale_evidence")[1] == {
        "last_sale": "2021-12-30",
        "valuation_date": "2025-06-30",
    }
    assert told(warnings, "6.5 for 65", "unusual_home")[0].startswith("At 6.5 m², ")
    assert "with 50,000 m² of land" in told(warnings, "5 ha", "unusual_home")[0]
    assert told(warnings, "label Z", "value_ignored")[0].endswith(": energy_label.")


def test_details_hold_just_what_the_template_names(warnings):
    templates = pd.read_csv(ROOT / "seeds/valuation/warning_messages.csv", index_col="cause")
    for row in warnings.itertuples():
        names = re.findall(r"{(\w+)}", templates.template[row.cause])
        assert set(json.loads(row.details)) == set(names), row.cause


def test_the_docs_list_every_cause_and_limit():
    page = (ROOT / "docs" / "warnings.md").read_text()
    for seed, column in (("warning_messages", "cause"), ("warning_limits", "name")):
        names = pd.read_csv(ROOT / "seeds" / "valuation" / f"{seed}.csv")[column]
        assert [name for name in names if f"`{name}`" not in page] == []


def test_the_seed_of_towns_agrees_with_that_of_large_cities_and_has_every_arrondissement():
    codes = dict.fromkeys(("commune_code", "department_code"), str)
    towns, cities, communes = (
        pd.read_csv(ROOT / f"seeds/geography/{name}.csv", dtype=codes, index_col=0)
        for name in ("town_centres", "large_cities", "communes")
    )
    assert towns.index.is_unique
    assert (towns - cities).abs().max().max() < 0.001
    assert set(communes.index[communes.city_code.notna()]) <= set(towns.index)
