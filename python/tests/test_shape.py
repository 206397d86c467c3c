"""The shape of the DAG, from the manifest of a build."""

import json
import re
from functools import cache
from pathlib import Path

import pytest

from arpent.inputs.layouts import LAYOUTS
from arpent.report.page import QUERIES
from arpent.value.steps import MARTS, REVALUATIONS, WARNINGS
from project import ROOT

FOLDERS = ["geography", "sales", "homes", "comparables", "index", "market", "audit"]
LAYERS = ["staging", *(f"intermediate/{name}" for name in FOLDERS), "marts"]


@pytest.fixture(scope="module")
def manifest(town):
    return json.loads((town.folder / ".arpent" / "target" / "manifest.json").read_text())


@pytest.fixture(scope="module")
def models(manifest):
    return {key: node for key, node in manifest["nodes"].items() if key.startswith("model.")}


def layer(model):
    (position,) = [n for n, name in enumerate(LAYERS) if model["path"].startswith(f"{name}/")]
    return position


def descendants(manifest, key):
    found, due = set(), [key]
    while due:
        children = set(manifest["child_map"][due.pop()]) - found
        found |= children
        due += children
    return found


def read_by(manifest, exposure):
    parents = manifest["parent_map"][f"exposure.arpent.{exposure}"]
    return {key.removeprefix("model.arpent.") for key in parents}


def test_each_folder_reads_only_those_above_it(models):
    against_the_flow = [
        (model["name"], parent)
        for model in models.values()
        for parent in model["depends_on"]["nodes"]
        if parent in models and layer(models[parent]) > layer(model)
    ]
    assert against_the_flow == []
    assert {layer(model) for model in models.values()} == set(range(len(LAYERS)))


def test_macros_are_in_folders_of_the_same_names():
    folders = {path.name for path in (ROOT / "macros").iterdir() if path.is_dir()}
    assert folders <= {"build", "staging", *FOLDERS}


def test_at_most_twelve_models_lead_to_sales(models):
    @cache
    def chain(key):
        parents = [parent for parent in models[key]["depends_on"]["nodes"] if parent in models]
        return 1 + max(map(chain, parents), default=0)

    assert chain("model.arpent.sales") <= 12


def test_a_model_fits_two_screens(models):
    assert [model["name"] for model in models.values() if model["raw_code"].count("\n") > 140] == []


def test_every_input_is_a_source_that_is_read_again_and_leads_to_a_reader(manifest):
    names = {source["name"] for source in manifest["sources"].values()}
    assert names == {*LAYOUTS, "previous"}
    for key in manifest["sources"]:
        assert any(
            child.startswith("model.arpent.stg_") or "raw_" in child
            for child in manifest["child_map"][key]
        )
        assert descendants(manifest, key) >= {"model.arpent.found_files", *manifest["exposures"]}


def test_the_exposures_name_what_each_reader_reads(manifest, models):
    marts = {model["name"] for model in models.values() if layer(model) == len(LAYERS) - 1}

    def queried(package):
        paths = Path(ROOT, "python", "arpent", package, "queries").glob("*.sql")
        text = "".join(path.read_text() for path in paths)
        return set(re.findall(r"(?:from|join) (\w+)", text)) & marts

    assert read_by(manifest, "arpent_publication") == marts
    assert read_by(manifest, "arpent_report") == (
        {*QUERIES.values(), "build_info"} | queried("report") | queried("answer")
    )
    assert read_by(manifest, "arpent_export") == {"build_info"} | queried("export")
    assert read_by(manifest, "arpent_value") == {*MARTS, "build_info"} | queried("answer") - {
        "subjects"
    }


def test_a_step_of_a_one_off_valuation_reads_the_others_through_homes_ref(models):
    """Through `ref`, it would read the homes of the last build in place of the one to value."""
    steps = {model["name"] for model in models.values() if "homes_ref(" in model["raw_code"]}
    assert steps >= {*MARTS, REVALUATIONS, WARNINGS}
    for model in models.values():
        if model["name"] in steps:
            assert not steps & set(re.findall(r"\bref\('(\w+)'", model["raw_code"])), model["name"]
            assert "save_as_table_macro" in str(model["config"]["post-hook"]), model["name"]
