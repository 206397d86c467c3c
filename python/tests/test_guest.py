"""Arpent in someone else's dbt project: beside their tables, in their CI, under their scheduler."""

import json
import shutil

import duckdb
import pytest

from arpent.runtime.project import mart_names
from project import ROOT, Warehouse, arpent, output, refusal

ONE_SCHEMA = """
{% macro generate_schema_name(custom_schema_name, node) -%}
    {{ target.schema }}
{%- endmacro %}
"""
PREFIXED = """
{% macro generate_alias_name(custom_alias_name=none, node=none) -%}
    {{ custom_alias_name or ('dvf_' if node.package_name == 'arpent' else '') ~ node.name }}
{%- endmacro %}
"""
MARTS = list(ROOT.glob("models/marts/*/*.sql"))
THEIR_TABLES = ["departments", "index_history", "sales", "settings"]
HOME = ["--type=apartment", "--surface=60", "--postal-code=33000", "--condition=to_renovate"]
RELATIONS = "select table_schema, table_name from information_schema.tables order by all"
PRICES = "select subject_id, price_median from {} order by all"


@pytest.fixture
def unbuilt(agency, tmp_path):
    """The project as a new clone of it is, with its warehouse as it was before Arpent came."""
    project = agency.copy(
        tmp_path / "unbuilt", "agency.duckdb", ".arpent", "target", "published", ".published.*"
    )
    project.sql(f"""
        attach '{agency.folder}/agency.duckdb' as built (read_only);
        create schema crm; create table crm."it's adverts" as from built.crm."it's adverts"
    """)
    return project


def failure(result):
    assert result.returncode != 0, result.stdout
    assert "Traceback" not in result.stdout
    return result.stdout


def digests(project):
    """Every mart to its last digit, but for the time of the build."""
    marts = project.frame("from duckdb_tables() where schema_name = 'main' and comment != ''")
    assert len(marts) >= 37
    return {
        name: project.frame(f"select count(*), sum(hash(t))::text from {name} as t").values.tolist()
        for name in set(marts.table_name) - {"build_info"}
    }


def published_prices(project):
    return Warehouse(project.folder / "published").rows(PRICES.format("valuations"))


def test_their_tables_are_never_replaced_and_every_command_follows_our_new_names(unbuilt, agency):
    unbuilt.write("macros/schemas.sql", ONE_SCHEMA)
    unbuilt.sql("".join(f"create table {name} as select 'mine' as note;" for name in THEIR_TABLES))
    before = unbuilt.sql(RELATIONS)

    output(unbuilt.dbt("run", "--select", "agency_sales"))
    assert unbuilt.sql(RELATIONS) == sorted([*before, ("main", "agency_sales")])

    named = ", ".join(f"main.{name}" for name in THEIR_TABLES)
    assert f"{named} exist and are not Arpent's to replace" in failure(unbuilt.dbt("build"))
    assert "main.departments exists and is not Arpent's" in failure(unbuilt.dbt("seed"))
    assert unbuilt.sql(RELATIONS) == sorted([*before, ("main", "agency_sales")])

    # The cure: other aliases. The marts also go to a database of their own.
    unbuilt.write("macros/aliases.sql", PREFIXED)
    unbuilt.edit(
        "profiles.yml", "      threads", "      attach: [{path: bi/marts.duckdb}]\n      threads"
    )
    unbuilt.edit(
        "dbt_project.yml",
        "seeds:\n  arpent",
        "models: {arpent: {marts: {+database: marts, valuation: {valuations: {+alias: Prices}}}}}\n"
        "seeds:\n  arpent",
    )
    (unbuilt.folder / "bi").mkdir()
    output(unbuilt.dbt("run"))
    assert [unbuilt.sql(f"from {name}") for name in THEIR_TABLES] == [[("mine",)]] * 4
    assert published_prices(unbuilt) == published_prices(agency)

    moved = unbuilt.folder.rename(unbuilt.folder.with_name("moved"))
    answers = [
        json.loads(output(arpent(folder, "value", *HOME, "--json", db="agency.duckdb")))
        for folder in (moved, agency.folder)
    ]
    assert answers[0] == answers[1]
    output(arpent(moved, "report", db="agency.duckdb"))
    assert "as-it-is" in (moved / "report.html").read_text()
    again = output(arpent(moved, "publish", "--to", "again", db="agency.duckdb"))
    assert f"{len(mart_names())} tables" in again
    shutil.rmtree(moved / "bi")
    assert "marts.duckdb: put it there" in refusal(arpent(moved, "report", db="agency.duckdb"))


def test_a_table_put_in_the_place_of_ours_is_theirs(agency_copy):
    agency_copy.sql("""
        drop table zones; create table zones as select 'mine' as note;
        drop table strata; create view strata as select * from crm."it's adverts"
    """)
    assert "main.strata, main.zones exist" in failure(agency_copy.dbt("run"))
    assert agency_copy.sql("from zones") == [("mine",)]


def test_slim_ci_works_every_time_and_leaves_production_alone(agency_copy):
    production, versions = digests(agency_copy), agency_copy.versions()
    agency_copy.edit("seeds/condition_rates.csv", "-0.20", "-0.60")

    for _ in range(2):
        log = output(agency_copy.workflow_step("Build what changed"))

    assert "ci.valuations" in log
    assert "int_sales__deeds" not in log
    in_ci, in_production = (
        dict(agency_copy.sql(PRICES.format(f"{schema}.valuations"))) for schema in ("ci", "main")
    )
    assert in_ci["as-it-is"] == pytest.approx(in_production["as-it-is"] * 0.4 / 0.8, abs=1)

    # A changed staging model reads production's copies of the inputs.
    deferred = ("--target", "ci", "--defer", "--state", "prod")
    output(agency_copy.dbt("run", "--select", "stg_own_sales", *deferred))
    assert agency_copy.sql("select count(*) from ci_staging.stg_own_sales") == [(730,)]

    # What CI has not built becomes views, seeds and snapshot too. Then a build asks to publish.
    output(agency_copy.dbt("clone", "--target", "ci", "--state", "prod"))
    output(agency_copy.dbt("run", "--target", "ci", "--select", "int_geography__places"))
    log = output(agency_copy.dbt("build", "--target", "ci", "--vars", "publish_path: published"))

    assert "the target ci would replace the publication of prod" in log
    assert (digests(agency_copy), agency_copy.versions()) == (production, versions)
    publish = ("publish", "--to", "published", "--target-schema", "ci")
    assert "--force" in refusal(arpent(agency_copy.folder, *publish, db="agency.duckdb"))
    output(arpent(agency_copy.folder, *publish, "--force", db="agency.duckdb"))
    assert dict(published_prices(agency_copy)) == in_ci


def test_a_run_publishes_once_and_a_failed_test_withholds_until_it_passes(agency_copy):
    (first,) = agency_copy.versions()
    output(agency_copy.dbt("run", "--select", "zones"))
    kept, second = agency_copy.versions()
    assert kept == first

    test = "select * from {{ ref('arpent', 'valuations') }} where price_median > 0"
    agency_copy.write("tests/no_price.sql", test)
    failure(agency_copy.dbt("test", "--select", "no_price"))
    publish = ("publish", "--to", "published", "--warehouse", "agency.duckdb")
    assert "test.agency.no_price" in refusal(arpent(agency_copy.folder, *publish))
    assert "nothing was published" in output(agency_copy.dbt("run", "--select", "zones"))
    assert agency_copy.versions() == [first, second]

    agency_copy.edit("tests/no_price.sql", ">", "<")
    output(agency_copy.dbt("test", "--select", "no_price"))
    output(arpent(agency_copy.folder, *publish))
    assert agency_copy.versions()[0] == second


def test_a_part_replaces_a_whole_publication_only_if_asked(unbuilt, agency):
    publish = ("publish", "--to", "published", "--warehouse", agency.folder / "agency.duckdb")
    output(arpent(unbuilt.folder, *publish))
    tables = unbuilt.folder / "published"

    log = output(unbuilt.dbt("run", "--select", "+build_info"))
    marts = len(MARTS)
    assert f"nothing was published, as the publication would lose {marts - 2} of its tables" in log
    assert len(list(tables.glob("*.parquet"))) == marts

    output(unbuilt.dbt("run", "--select", "build_info", ARPENT_PUBLISH_FORCE="true"))
    assert {path.stem for path in tables.glob("*.parquet")} == {"build_info", "sales"}


def test_separate_runs_in_folders_that_vanish_give_the_same_marts(unbuilt, agency):
    """The first cut parts the models that copy the inputs from those that read the copies."""
    cuts = [
        "+found_files +found_subject_files",
        "arpent.staging --exclude +found_files +found_subject_files",
        "arpent.intermediate",
        "arpent.marts",
    ]
    for cut in cuts:
        output(unbuilt.dbt("build", "--select", *cut.split(), "--resource-type", "model"))
        shutil.rmtree(unbuilt.folder / "target")
        unbuilt.folder = unbuilt.folder.rename(f"{unbuilt.folder} [next]")
    assert digests(unbuilt) == digests(agency)

    shutil.rmtree(unbuilt.folder / ".arpent")
    assert "run +stg_own_sales" in failure(unbuilt.dbt("run", "--select", "stg_own_sales"))


def test_a_project_that_moved_after_parsing_runs(unbuilt):
    output(unbuilt.dbt("parse"))
    unbuilt.folder = unbuilt.folder.rename(unbuilt.folder.with_name("image"))
    output(unbuilt.dbt("run", "--select", "agency_sales", "int_geography__communes"))
    assert unbuilt.sql("select count(*) from main_seeds.departments") == [(103,)]


def test_the_retry_of_their_own_model_is_left_alone(unbuilt):
    unbuilt.sql("create table sales as select 'mine' as note")
    unbuilt.write("models/theirs.sql", "select * from not_yet")
    failure(unbuilt.dbt("run", "--select", "theirs"))
    unbuilt.sql("create table not_yet as select 1 as one")
    before = unbuilt.sql(RELATIONS)
    output(unbuilt.dbt("retry"))
    assert unbuilt.sql(RELATIONS) == sorted([*before, ("main", "theirs")])


def test_an_empty_run_needs_no_file_and_is_never_published(unbuilt, agency):
    (unbuilt.folder / "data" / "homes.csv").unlink()

    log = output(unbuilt.dbt("run", "--empty"))

    assert "nothing was published" in log
    described = "select table_name, column_name, data_type from duckdb_columns() "
    described += "where schema_name = 'main' and not internal order by all"
    assert unbuilt.frame(described).equals(agency.frame(described))
    assert unbuilt.sql("select count(*) from sales") == [(0,)]
    assert "out of date" in refusal(arpent(unbuilt.folder, "value", *HOME, db="agency.duckdb"))


def test_a_copied_warehouse_is_still_ours(agency_copy):
    (agency_copy.folder / "agency.duckdb").rename(agency_copy.folder / "copy.duckdb")
    agency_copy.edit("profiles.yml", "agency.duckdb", "copy.duckdb")
    output(agency_copy.dbt("run", "--select", "strata"))
    with duckdb.connect(agency_copy.folder / "copy.duckdb") as session:
        assert session.sql("select count(*) > 0 from strata").fetchall() == [(True,)]


def test_compiling_and_documenting_change_nothing(unbuilt, agency_copy):
    before = unbuilt.sql(RELATIONS)
    output(unbuilt.dbt("compile"))
    assert unbuilt.sql(RELATIONS) == before

    ledger = "from main_build.arpent_models order by name"
    before = agency_copy.sql(ledger)
    output(agency_copy.dbt("docs", "generate"))
    assert agency_copy.sql(ledger) == before
    manifest = json.loads((agency_copy.folder / "target" / "manifest.json").read_text())
    assert "exposure.arpent.arpent_report" in manifest["child_map"]["model.arpent.valuations"]


def test_a_seed_that_cannot_be_read_spoils_nothing_and_claims_nothing(unbuilt, agency_copy):
    for project in (unbuilt, agency_copy):
        project.write("seeds/condition_rates.csv", 'condition,label,rate\nnew,"Neuf,0.1\n1,2,3,4\n')
        project.edit(
            "dbt_project.yml", "seeds:\n", "seeds:\n  agency: {+column_types: {rate: double}}\n"
        )
        assert "condition_rates.csv" in failure(project.dbt("run"))

    assert "À rénover (-20%)" in output(
        arpent(agency_copy.folder, "value", *HOME, db="agency.duckdb")
    )
    unbuilt.sql("create table sales as select 'mine' as note")
    assert "main.sales exists" in failure(unbuilt.dbt("run"))


def test_a_killed_run_does_not_make_their_table_ours(agency_copy):
    agency_copy.sql("""
        update main_build.arpent_models set open_runs = 1, built_at = 'epoch', fingerprint = null;
        create or replace table zones as select 'mine' as note
    """)
    assert "main.zones exists and" in failure(agency_copy.dbt("run"))


def test_a_mart_can_be_disabled_and_a_failed_hook_is_forgotten(agency_copy):
    agency_copy.edit("dbt_project.yml", "    show_exposures: true\n", "")
    agency_copy.edit(
        "dbt_project.yml",
        "seeds:\n  arpent",
        "on-run-start: from not_yet\n"
        "models: {arpent: {marts: {evidence: {+enabled: false}}}}\n"
        "seeds:\n  arpent",
    )
    assert "not_yet" in failure(agency_copy.dbt("run", "--select", "zones"))
    agency_copy.sql("create table not_yet as select 1 as one")
    log = output(agency_copy.dbt("run", "--select", "zones", ARPENT_PUBLISH_FORCE="true"))
    enabled = [mart for mart in MARTS if mart.parent.name != "evidence"]
    assert f"{len(enabled)} tables are published" in log


def test_only_the_failures_that_bear_on_our_tables_withhold_them(agency_copy):
    publish = ("publish", "--to", "elsewhere", "--warehouse", "agency.duckdb")
    agency_copy.write("tests/unrelated.sql", "select 1")
    agency_copy.write("tests/on_the_input.sql", "select * from {{ ref('agency_sales') }}")

    failure(agency_copy.dbt("test", "--select", "unrelated"))
    output(arpent(agency_copy.folder, *publish))
    failure(agency_copy.dbt("test", "--select", "on_the_input"))
    assert "test.agency.on_the_input" in refusal(arpent(agency_copy.folder, *publish))


def test_mending_their_own_model_publishes_only_in_a_retry(agency_copy):
    versions = agency_copy.versions()
    agency_copy.write("models/theirs.sql", "select * from not_yet")
    failure(agency_copy.dbt("run", "--select", "theirs", "zones"))
    agency_copy.sql("create table not_yet as select 1 as one")
    retried = agency_copy.copy(agency_copy.folder.with_name("retried"))

    output(agency_copy.dbt("run", "--select", "theirs"))
    assert agency_copy.versions() == versions
    assert f"{len(mart_names())} tables are published" in output(retried.dbt("retry"))


def test_a_mistyped_path_keeps_the_copies_of_the_last_build(agency_copy):
    assert "matches no file" in failure(agency_copy.dbt("run", ARPENT_AREAS_PATH="nowhere"))
    output(agency_copy.dbt("run", "--select", "stg_own_sales"))
    assert agency_copy.sql("select count(*) from main_staging.stg_own_sales") == [(730,)]
