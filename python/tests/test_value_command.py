"""`arpent value`, against the batch."""

import json
import re

import duckdb
import pytest

from arpent.inputs.layouts import SUBJECTS as LAYOUT
from project import arpent, output, refusal
from town import AWKWARD, FLAT, SUBJECTS


def options(home):
    for column, value in home.items():
        name = column.replace("_", "-")
        if isinstance(value, bool):
            yield ("--" if value else "--no-") + name.removeprefix("has-")
        else:
            yield f"--{name}={value}"


def value(town, home, *more):
    return arpent(town.folder, "value", *options(home), *more)


@pytest.mark.parametrize("name", ["described", "past", "house", AWKWARD])
def test_it_gives_what_the_batch_gives(town, name):
    result = json.loads(output(value(town, SUBJECTS[name], "--json")))

    def batch(columns, table, order="all"):
        rows = town.rows(f"select subject_id, {columns} from {table} order by {order}")
        return [row[1:] for row in rows if row[0] == name]

    keys = "priceMedian priceLow priceHigh pricePerSqmMedian pricePerSqmAverage sampleSize"
    assert [tuple(result[key] for key in [*keys.split(), "confidence", "strategy"])] == batch(
        "price_median, price_low, price_high, price_per_m2_median, price_per_m2_average, "
        "sample_size, confidence, strategy",
        "valuations",
    )
    labels = batch("label", "valuation_adjustments", "line_number")
    assert result["adjustments"] == [label for (label,) in labels]
    assert sorted((home["id"], home["isTrimmed"]) for home in result["comparables"]) == batch(
        "comparable_id, is_trimmed", "valuation_comparables"
    )
    assert [tuple(warning.values()) for warning in result["warnings"]] == batch(
        "code, message", "valuation_warnings", "warning_number"
    )
    market = result["market"]
    assert [
        tuple(market[key] for key in ("status", "priceEstimate", "priceLow", "priceHigh"))
    ] == batch("status, price_estimate, price_low, price_high", "market_valuations")
    assert sorted((home["id"], home["weight"]) for home in market["comparables"]) == batch(
        "comparable_id, weight", "market_comparables"
    )


def test_it_imports_none_of_the_libraries_of_a_build(town):
    result = arpent(town.folder, "value", *options(FLAT), environment={"PYTHONVERBOSE": "1"})
    imported = set(re.findall(r"^import '(\w+)", result.stderr, re.M))
    assert output(result)
    assert "duckdb" in imported
    assert not imported & {"dbt", "loky", "pandas", "scipy", "statsmodels"}


def test_the_text_leads_with_one_rounded_estimate_then_says_why_then_checks_it(town):
    result = value(town, SUBJECTS[AWKWARD] | {"energy_label": "Z"})
    tables = "valuations as fixed join market_valuations as market using (subject_id)"
    prices = town.frame(f"select market.*, fixed.price_median from {tables}")
    home = prices.set_index("subject_id").loc[AWKWARD]
    price, low, high, fixed = (
        f"{round(int(home[name]) + 0.1, -3):,.0f}"
        for name in ("price_estimate", "price_low", "price_high", "price_median")
    )
    lead, place, why, sales, check, _ = output(result).split("\n\n")

    assert lead.startswith(f"Market estimate  {price} €")
    assert f"{low} to {high} €" in lead
    assert re.search("Warning .*--energy-label 'Z' is left out", lead)
    assert "Bordeaux (33000). The home was placed by its coordinates." in place
    *amounts, total = (int(text.replace(",", "")) for text in re.findall(r"(\S+) €", why))
    assert f"{sum(amounts):,}" == f"{total:,}" == price
    heaviest = town.frame("from market_comparables order by weight desc, comparable_id")
    assert re.findall(r"(\S+) € ", sales) == [
        f"{paid:,.0f}" for paid in heaviest.query("subject_id == @AWKWARD").price[:8]
    ]
    assert f"By comparables   {fixed} €" in check
    assert (
        "État Neuf (+10%), Parking/Garage (+3%), Balcon (+2%), Ascenseur (+4%), Étage 3 (+6%)"
        in check
    )
    assert not re.search("caps|disagree", check)
    assert result.stderr == ""


def test_the_cross_check_says_when_the_cap_bites_and_when_the_methods_disagree(town_copy):
    with duckdb.connect(town_copy.folder / "arpent.duckdb") as session:
        ((schema,),) = session.sql(
            "select schema_name from duckdb_tables() where table_name = 'condition_rates'"
        ).fetchall()
        session.execute(f"update {schema}.condition_rates set rate = 0.9 where condition = 'new'")
    equipment = ("pool", "garden", "parking", "terrace", "balcony", "elevator", "view")
    home = FLAT | {"condition": "new"} | {f"has_{name}": True for name in equipment}

    lead, *_, check, _ = output(value(town_copy, home)).split("\n\n")

    assert "The two methods disagree" in lead
    assert "above the estimate" in check
    assert "Prefer the estimate" in check
    # 7 + 5 + 3 + 3 + 2 + 4 + 3.
    assert "The equipment adds up to 27%, but the method caps it at 25%." in check


def test_without_a_market_estimate_the_fixed_rates_lead(town):
    result = json.loads(output(value(town, SUBJECTS["house"], "--json")))
    printed = output(value(town, SUBJECTS["house"]))

    assert result["market"]["status"] == "no_sales_of_this_type"
    assert result["estimate"]["method"] == "comparables"
    assert result["estimate"]["price"] == round(result["priceMedian"] + 0.1, -3)
    assert printed.startswith(f"Estimate         {result['estimate']['price']:,} €")
    assert "few_sales" in [warning["code"] for warning in result["warnings"]]
    assert all(warning["message"] in printed for warning in result["warnings"])
    assert "Cross-check" not in printed


def test_french_changes_the_text_but_not_the_json(town):
    home = FLAT | {"surface_m2": 652.5, "energy_label": "Z"}
    as_json = output(value(town, home, "--json", "--lang=fr"))
    assert as_json == output(value(town, home, "--json"))

    result = value(town, home, "--lang=fr")
    price = f"{json.loads(as_json)['estimate']['price']:,} €".replace(",", " ")
    printed = (output(result) + result.stderr).replace("\xa0", " ")
    assert re.match(f"Estimation +{price}", printed)
    assert "Avec 652,5 m², ce bien est exceptionnellement grand" in printed
    assert "--energy-label 'Z'" in printed
    assert "Valeur au 15/12/2024." in printed
    assert not re.search(r"\b(the|of|is|to|sales?)\b|\d{4}-\d\d|\d\.\d", printed, re.I)


def test_an_address_says_how_it_was_understood(town):
    home = {"property_type": "apartment", "surface_m2": 50, "address": "3 rue Inconnue, bordeaux"}
    lead, place, *_ = output(value(town, home)).split("\n\n")
    assert "The street was not found" in lead
    assert "3 rue Inconnue, bordeaux" in place
    assert re.search(r"Bordeaux \(\d+\). The address was placed only in its commune", place)


@pytest.mark.parametrize(
    ("place", "cause"),
    [
        ({"commune_name": "Nullepartville"}, "the town was not found"),
        ({"commune_name": "Saint-Sauveur"}, "give --postal-code or --department-code"),
        ({"address": "12 rue Haute"}, "the address names no town"),
    ],
)
def test_a_home_left_with_no_place_says_why(town, place, cause):
    assert cause in refusal(value(town, {"property_type": "house", "surface_m2": 90} | place))


def test_a_warehouse_from_before_addresses_and_warnings_says_so(town_copy):
    with duckdb.connect(town_copy.folder / "arpent.duckdb") as session:
        session.execute("""
            delete from main_build.arpent_models
            where name in ('int_addresses__points', 'valuation_warnings')
        """)
    assert "run the whole build again" in refusal(value(town_copy, FLAT | {"address": "1 rue X"}))
    assert "did not look for warnings" in output(value(town_copy, FLAT))
    assert json.loads(output(value(town_copy, FLAT, "--json")))["warnings"] is None


@pytest.mark.parametrize(
    ("changes", "warnings"),
    [
        (
            {"latitude": 45.84, "longitude": -0.575, "commune_code": "99999"},
            ["no commune has that code", "the nearest sale is 110 km away"],
        ),
        ({"postal_code": "75011", "commune_code": "33063"}, ["--postal-code '75011' is left out"]),
        ({"postal_code": "33999", "radius_km": 1}, ["it needs --latitude", "only its département"]),
    ],
)
def test_a_doubtful_place_gets_a_warning(town, changes, warnings):
    """Beside JSON, it is on standard error too."""
    result = value(town, FLAT | changes, "--json")
    assert json.loads(output(result))["warnings"]
    assert [text for text in warnings if text not in result.stderr] == []


def test_the_text_says_once_why_an_option_was_left_out(town):
    home = {"property_type": "apartment", "surface_m2": 50, "commune_code": "33063"}
    result = value(town, home | {"rooms": "many", "radius_km": 1})
    assert sorted(re.findall(r"Warning +(.*left out.*)", output(result))) == [
        "--radius-km '1' is left out, as it needs --latitude and --longitude.",
        "--rooms 'many' is left out, as it is unreadable or impossible.",
    ]
    assert "could not be used" not in output(result)
    assert result.stderr == ""


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"property_type": "castle"}, "--type 'castle' cannot be used: give apartment or house"),
        ({"date": "soon"}, "--date 'soon' cannot be used: give the valuation date"),
        # The commune decides between two places.
        ({"commune_code": "69381"}, "no sale in département 69"),
        ({"postal_code": "00001"}, "check --postal-code"),
        ({"postal_code": "59000"}, "no sale in département 59: build it"),
        ({"date": "1999-01-04"}, "or give a later --date"),
    ],
)
def test_a_home_with_no_price_says_why(town, changes, cause):
    assert cause in refusal(value(town, FLAT | changes))


def test_options_take_french_values_and_a_doubtful_one_is_told(town):
    typed = {"property_type": "T3", "rooms": None, "condition": "Moyen", "floor": "dernier"}
    home = FLAT | typed | {"description": "Vendu en viager occupé"}
    result, plain = (
        json.loads(output(value(town, {k: v for k, v in given.items() if v}, "--json")))
        for given in (home, FLAT | {"rooms": 3, "condition": "to_refresh"})
    )
    assert result["estimate"] == plain["estimate"]
    assert result["priceMedian"] == plain["priceMedian"]
    told = {warning["code"]: warning["message"] for warning in result["warnings"]}
    assert told["value_ignored"].endswith(": floor.")
    assert "life annuity" in told["unusual_home"]


def test_every_column_of_a_subject_has_an_option(tmp_path):
    listed = output(arpent(tmp_path, "value", "--help"))
    assert [name for name in LAYOUT.columns if f"--{name.replace('_', '-')}" not in listed] == []


def test_a_renamed_warehouse_that_lists_no_comparables_still_gives_them(town_copy):
    town_copy.run("--selector", "subjects", subjects_path="homes.csv", list_comparables=False)
    (town_copy.folder / "arpent.duckdb").rename(town_copy.folder / "it's mine.db")

    result = json.loads(output(value(town_copy, FLAT, "--json", "--warehouse", "it's mine.db")))

    # Three months of 20 sales, and two adverts.
    assert len(result["comparables"]) == result["sampleSize"] == 62
    assert result["market"]["comparables"]


def test_a_warehouse_of_version_0_1_gives_a_report_and_asks_for_a_build(town_copy):
    with duckdb.connect(town_copy.folder / "arpent.duckdb") as session:
        session.execute("""
            drop schema main_build cascade; drop table areas;
            alter table valuations drop latitude; alter table valuations drop longitude
        """)
    assert "run the whole build again" in refusal(value(town_copy, FLAT))
    assert "Wrote report.html" in output(arpent(town_copy.folder, "report"))
