"""Arpent as a dbt package: examples/consumer installs it by git URL."""

import shutil
import subprocess

import duckdb
import pandas as pd
import pytest

from project import BIN, ROOT, Warehouse, arpent, clean_environment, commit_checkout, output


def dbt(folder, *arguments, **variables):
    return subprocess.run(
        [BIN / "dbt", "--no-use-colors", "--log-level-file=none", *arguments],
        cwd=folder,
        env=clean_environment() | {"ARPENT_GIT_URL": (folder.parent / "git").as_uri()} | variables,
        capture_output=True,
        text=True,
        check=False,
    )


@pytest.fixture(scope="module")
def consumer(tmp_path_factory):
    """With adverts too, from a table that dbt did not make."""
    parent = tmp_path_factory.mktemp("package")
    commit_checkout(parent / "git")
    folder = shutil.copytree(ROOT / "examples" / "consumer", parent / "consumer")
    with duckdb.connect(folder / "agency.duckdb") as session:
        session.execute("""
            create schema crm;
            create table crm."it's adverts" as
            select 'Maison' as "Type", 90.125::decimal(9, 3) as surface, 1000 as "Code postal",
                timestamp '2025-03-01 10:00' as date, 300000 as prix
        """)
    output(dbt(folder, "deps"))
    output(dbt(folder, "build", ARPENT_LISTINGS_TABLE='crm."it\'s adverts"'))
    return folder


def agency(consumer, query):
    with duckdb.connect(consumer / "agency.duckdb", read_only=True) as session:
        return session.sql(query).df()


def test_its_own_model_table_and_file_are_the_inputs(consumer):
    published = Warehouse(consumer / "published")
    assert published.rows(
        "select input_name, source_file, rows_used from input_files order by 1"
    ) == [
        ("listings", 'crm."it\'s adverts"', 1),
        ("sales", "agency_sales", 730),
        ("subjects", "data/homes.csv", 2),
    ]
    assert published.rows("select postal_code, surface_m2 from listings") == [("01000", 90.125)]
    assert published.rows("select is_demo from build_info") == [(False,)]


def test_its_own_rates_reach_its_own_model(consumer):
    sales = agency(consumer, "from agency_sales")
    similar = sales[(sales.date > "2025-10-01") & sales.surface_m2.between(54, 66)]
    price = 60 * (similar.price / similar.surface_m2).median()

    asking = agency(consumer, "from asking_prices").set_index("subject_id")

    assert asking.asking_price.to_dict() == {
        "as-it-is": round(price * 0.80 * 1.04, -3),
        "after-works": round(price * 1.06 * 1.04, -3),
    }
    assert set(asking.commune_name) == {"Bordeaux"}


def test_the_command_uses_its_rates_too(consumer):
    home = "--type apartment --surface 60 --postal-code 33000 --condition to_renovate"
    printed = output(arpent(consumer, "value", *home.split(), db="agency.duckdb"))
    assert "À rénover (-20%)" in printed


def test_dbt_run_sees_an_edited_rate(consumer):
    rates = pd.read_csv(consumer / "seeds" / "condition_rates.csv")
    rates.replace({"rate": {-0.2: -0.3}}).to_csv(
        consumer / "seeds/condition_rates.csv", index=False
    )
    output(dbt(consumer, "run", "--select", "int_valuation__adjustments", "valuation_adjustments"))
    assert set(agency(consumer, "from valuation_adjustments").rate) == {-0.3, 0.06}


def test_a_model_that_would_take_the_place_of_ours_is_refused(consumer):
    (consumer / "models" / "communes.sql").write_text("select 1 as mine")
    project = consumer / "dbt_project.yml"
    project.write_text(project.read_text().replace("before_root: true", "before_root: false"))
    result = dbt(consumer, "run")
    assert result.returncode != 0
    assert "Your model.agency.communes takes the place of Arpent's own" in result.stdout
