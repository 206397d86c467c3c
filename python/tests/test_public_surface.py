"""What users of format version 1 rely on. It may grow, but nothing in it may go or change type.

All that is expected is read from that commit, or from what it builds.
"""

import csv
import json
import re
import shutil
import subprocess
from dataclasses import dataclass
from importlib import import_module
from pathlib import Path

import pytest
import yaml

import format_1
from format_1 import TODAY, rows, without_additions
from project import ROOT, commit_checkout, output, write_csv

HOME = [
    *("--warehouse=agency.duckdb", "--type=apartment", "--surface=60", "--rooms=3"),
    *("--postal-code=33000", "--condition=to_renovate", "--floor=3", "--energy-label=Z"),
]
INTERNAL_MODULES = {"arpent.value.replay", "arpent.inputs.rows"}
PRICES = {
    "valuations": "price_median, price_low, price_high, confidence",
    "market_valuations": "price_estimate, price_low, price_high",
    "asking_prices": "asking_price, commune_name",
}

LIST_OPTIONS = """
import json
from arpent.cli import arpent

commands = {"arpent": arpent, **arpent.commands}
options = {name: [p.to_info_dict() for p in command.params] for name, command in commands.items()}
print(json.dumps(options, default=str))
"""
LIST_SELECTIONS = """
import json, sys
from dbt.cli.main import dbtRunner

quiet = ["--log-level=none", "--log-level-file=none", "--no-write-json"]
manifest = dbtRunner().invoke(["parse", *quiet]).result
selections = {}
for name, selection in json.loads(sys.argv[1]).items():
    events = []
    outcome = dbtRunner(manifest, [events.append]).invoke(["ls", *selection, *quiet])
    assert outcome.success, outcome.exception
    selections[name] = {
        "marts": [node for node in outcome.result if node.startswith("arpent.marts.")],
        "unmatched": [e.info.msg for e in events if "does not match any" in e.info.msg],
    }
print(json.dumps(selections))
"""


@dataclass(frozen=True)
class Consumer:
    """That commit's examples/consumer, and what it gave on that commit's package and library."""

    folder: Path
    warehouse: Path
    publication: Path
    value: dict
    selections: dict


@pytest.fixture(scope="module")
def old(tmp_path_factory):
    return format_1.check_out(tmp_path_factory.mktemp("format_1"))


@pytest.fixture(scope="module")
def before(old, tmp_path_factory):
    parent = tmp_path_factory.mktemp("consumer")
    git = ["git", "-C", old.root, "-c", "user.name=Test", "-c", "user.email=test@example.org"]
    for command in ("init -q -b main", "add -A", "commit -q --no-gpg-sign -m Test"):
        subprocess.run([*git, *command.split()], check=True)
    folder = shutil.copytree(old.root / "examples" / "consumer", parent / "agency")
    shutil.copy(old.root / "selectors.yml", folder)
    output(old.dbt(folder, "deps", git_url=old.root.as_uri()))
    output(old.dbt(folder, "build", git_url=old.root.as_uri()))
    kept = parent / "before"
    kept.mkdir()
    return Consumer(
        folder,
        warehouse=shutil.copy(folder / "agency.duckdb", kept),
        publication=shutil.copy(folder / "published" / "arpent.duckdb", kept),
        value=old.value(folder, *HOME),
        selections=selections(old, folder, selector_options(old), old.root.as_uri()),
    )


@pytest.fixture(scope="module")
def git_url(tmp_path_factory):
    return commit_checkout(tmp_path_factory.mktemp("today"))


@pytest.fixture(scope="module")
def upgraded(before, git_url):
    """The same folder, with no file edited, built again on today's package and library."""
    output(TODAY.dbt(before.folder, "deps", "--upgrade", git_url=git_url))
    installed = before.folder / "dbt_packages" / "arpent" / "dbt_project.yml"
    assert installed.read_text() == (ROOT / "dbt_project.yml").read_text()
    output(TODAY.dbt(before.folder, "build", git_url=git_url))
    return before.folder


@pytest.fixture
def upgraded_copy(upgraded, tmp_path):
    return shutil.copytree(upgraded, tmp_path / "agency", symlinks=True)


def assert_kept(before, now):
    assert before
    assert sorted(set(before) - set(now)) == []


def columns(database, schema="main"):
    described = "select table_name, column_name, data_type from duckdb_columns()"
    return rows(database, f"{described} where schema_name = '{schema}' and not internal")


def prices(database):
    return {
        table: rows(database, f"select subject_id, {names} from {table} order by all")
        for table, names in PRICES.items()
    }


def selectors(release):
    return yaml.safe_load((release.root / "selectors.yml").read_text())["selectors"]


def selector_options(release):
    return {selector["name"]: ["--selector", selector["name"]] for selector in selectors(release)}


def criteria(definition):
    """The folders, models and tags that a selector names, as `--select` takes them."""
    if isinstance(definition, str):
        return {definition}
    if isinstance(definition, list):
        return set().union(*map(criteria, definition))
    if "method" not in definition:
        return criteria(list(definition.values()))
    return (
        set() if definition["method"] == "selector" else {"{method}:{value}".format(**definition)}
    )


def selections(release, folder, options, git_url):
    return release.evaluate(folder, LIST_SELECTIONS, json.dumps(options), git_url=git_url)


def selected_marts(selections):
    return [(name, mart) for name, selection in selections.items() for mart in selection["marts"]]


def json_keys(value, path=""):
    """Each key by its path, and once more with its type where it has a value."""
    yield path
    if isinstance(value, dict):
        for key, item in value.items():
            yield from json_keys(item, f"{path}.{key}")
    elif isinstance(value, list):
        for item in value:
            yield from json_keys(item, f"{path}[]")
    if value is not None:
        yield f"{path}: {type(value).__name__}"


def option_facts(commands):
    for command, options in commands.items():
        for option in options:
            variables = option["envvar"] or []
            facts = ["is a flag" if option["is_flag"] else f"takes {option['type']['name']}"]
            facts += ["can be repeated"] * option["multiple"]
            facts += [f"defaults to {option['default']}"] * (option["default"] is not None)
            facts += [
                f"reads {name}"
                for name in ([variables] if isinstance(variables, str) else variables)
            ]
            for spelling in option["opts"] + option["secondary_opts"]:
                yield from (f"{command} {spelling} {fact}" for fact in facts)


def test_marts_keep_their_columns_and_types(before, town):
    """Against a first build: an upgraded warehouse would still hold a mart that has gone."""
    for folder in (town.folder, town.folder / "published"):
        assert_kept(columns(before.publication), columns(folder / "arpent.duckdb"))


def test_the_snapshot_keeps_its_place_and_columns(before, town):
    assert_kept(
        columns(before.warehouse, "main_snapshots"),
        columns(town.folder / "arpent.duckdb", "main_snapshots"),
    )


def test_marts_keep_their_folders(old):
    def marts(root):
        files = (path for path in root.glob("models/marts/*/*") if path.suffix in (".sql", ".py"))
        return [f"{path.parent.name}/{path.stem}" for path in files]

    assert_kept(marts(old.root), marts(ROOT))


def test_seeds_keep_their_names_folders_and_columns(old):
    def seed_columns(root):
        for path in root.glob("seeds/*/*.csv"):
            with path.open(encoding="utf-8") as file:
                yield from ((path.parent.name, path.stem, name) for name in next(csv.reader(file)))

    assert_kept(list(seed_columns(old.root)), seed_columns(ROOT))


def test_commands_keep_their_options_and_require_no_other(old, tmp_path):
    before, now = (release.evaluate(tmp_path, LIST_OPTIONS) for release in (old, TODAY))

    def required(commands):
        return {(name, o["opts"][0]) for name in before for o in commands[name] if o["required"]}

    assert_kept(list(option_facts(before)), option_facts(now))
    assert required(now) <= required(before)


def test_modules_still_import(old):
    library = old.root / "python"
    files = (path.relative_to(library).with_suffix("") for path in library.glob("arpent/**/*.py"))
    names = {".".join(file.parts).removesuffix(".__init__") for file in files}
    assert "arpent.hedonic.estimation" in names
    for name in sorted(names - INTERNAL_MODULES):
        assert Path(import_module(name).__file__).is_relative_to(ROOT)


def test_ready_queries_still_run(old, town):
    queries = re.findall(r"```sql\n(.*?)```", (old.root / "docs" / "queries.md").read_text(), re.S)
    assert queries
    for query in queries:
        in_town = query.replace("'75'", "'33'").replace("'bastille'", "'plain'")
        for folder in (town.folder, town.folder / "published"):
            assert rows(folder / "arpent.duckdb", in_town), query


def test_the_consumer_gives_the_same_prices(before, upgraded):
    results = json.loads((upgraded / "target" / "run_results.json").read_text())["results"]
    built = [result["unique_id"].split(".")[-1] for result in results]
    assert_kept(PRICES, built)

    expected = prices(before.warehouse)
    assert all(len(table) == 2 and None not in table[0] for table in expected.values())
    now = prices(upgraded / "agency.duckdb")
    assert now["valuations"] == expected["valuations"]
    for table in ("market_valuations", "asking_prices"):
        for row, row_before in zip(now[table], expected[table], strict=True):
            assert row == tuple(
                cell if isinstance(cell, str) else pytest.approx(cell, format_1.MARKET_TOLERANCE)
                for cell in row_before
            )


def test_vars_keep_their_names_and_defaults(before, upgraded):
    expected = format_1.settings(before.publication)
    now = format_1.settings(upgraded / "published" / "arpent.duckdb")
    assert without_additions(now, expected) == expected
    built_at = "select built_at from build_info"
    assert rows(upgraded / "published" / "arpent.duckdb", built_at) > rows(
        before.publication, built_at
    )


def test_json_keeps_its_keys_and_prices(before, upgraded):
    expected, now = set(json_keys(before.value)), TODAY.value(upgraded, *HOME)
    lists = (".adjustments", ".comparables", ".market.breakdown", ".market.comparables")
    assert_kept([f"{name}[]" for name in lists], expected)

    assert_kept(expected, json_keys(now))
    format_1.assert_same_valuation(now, before.value)


def test_a_copy_of_the_selectors_selects_what_it_did(old, before, upgraded, git_url):
    # dbt is silent on a part of a selector that matches nothing, but not on one of `--select`.
    named = criteria([selector["definition"] for selector in selectors(old)])
    options = selector_options(old) | {"all that they name": ["--select", *sorted(named)]}

    now = selections(TODAY, upgraded, options, git_url)

    assert_kept(selected_marts(before.selections), selected_marts(now))
    assert [warning for selection in now.values() for warning in selection["unmatched"]] == []


def test_today_s_selectors_select_no_less(before, upgraded_copy, git_url):
    shutil.copy(ROOT / "selectors.yml", upgraded_copy)
    now = selections(TODAY, upgraded_copy, selector_options(TODAY), git_url)
    assert_kept(selected_marts(before.selections), selected_marts(now))


def test_a_copy_of_the_selectors_values_new_subjects(upgraded, upgraded_copy, git_url):
    homes = upgraded_copy / "data" / "homes.csv"
    with homes.open() as file:
        renamed = [home | {"id": f"new {home['id']}"} for home in csv.DictReader(file)]
    write_csv(homes, renamed)

    printed = output(TODAY.dbt(upgraded_copy, "run", "--selector", "subjects", git_url=git_url))

    assert "does not match any enabled nodes" not in printed
    assert prices(upgraded_copy / "agency.duckdb") == {
        table: [(f"new {subject_id}", *others) for subject_id, *others in table_rows]
        for table, table_rows in prices(upgraded / "agency.duckdb").items()
    }
