"""Arpent as a dbt package: examples/consumer installs it by git URL."""

from project import Warehouse, arpent, output


def test_its_own_model_table_and_file_are_the_inputs(agency):
    published = Warehouse(agency.folder / "published")
    assert published.rows(
        "select input_name, source_file, rows_used from input_files order by 1"
    ) == [
        ("listings", 'crm."it\'s adverts"', 1),
        ("sales", "agency_sales", 730),
        ("subjects", "data/homes.csv", 2),
    ]
    assert published.rows("select postal_code, surface_m2 from listings") == [("01000", 90.125)]
    assert published.rows("select is_demo from build_info") == [(False,)]


def test_its_own_rates_reach_its_own_model(agency):
    sales = agency.frame("from agency_sales")
    similar = sales[(sales.date > "2025-10-01") & sales.surface_m2.between(54, 66)]
    price = 60 * (similar.price / similar.surface_m2).median()

    asking = agency.frame("from asking_prices").set_index("subject_id")

    assert asking.asking_price.to_dict() == {
        "as-it-is": round(price * 0.80 * 1.04, -3),
        "after-works": round(price * 1.06 * 1.04, -3),
    }
    assert set(asking.commune_name) == {"Bordeaux"}


def test_the_command_uses_its_rates_too(agency):
    home = "--type apartment --surface 60 --postal-code 33000 --condition to_renovate"
    printed = output(arpent(agency.folder, "value", *home.split(), db="agency.duckdb"))
    assert "À rénover (-20%)" in printed


def test_dbt_run_sees_an_edited_rate(agency_copy):
    agency_copy.edit("seeds/condition_rates.csv", "-0.20", "-0.30")
    output(agency_copy.dbt("run", "-s", "int_valuation__adjustments", "valuation_adjustments"))
    assert set(agency_copy.frame("from valuation_adjustments").rate) == {-0.3, 0.06}


def test_a_model_that_would_take_the_place_of_ours_is_refused(agency_copy):
    agency_copy.write("models/communes.sql", "select 1 as mine")
    agency_copy.edit("dbt_project.yml", "before_root: true", "before_root: false")
    result = agency_copy.dbt("run")
    assert result.returncode != 0
    assert "Your model.agency.communes takes the place of Arpent's own" in result.stdout
