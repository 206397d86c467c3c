"""`arpent value`, against the batch."""

import json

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
    market = result["market"]
    assert [
        tuple(market[key] for key in ("status", "priceEstimate", "priceLow", "priceHigh"))
    ] == batch("status, price_estimate, price_low, price_high", "market_valuations")
    assert sorted((home["id"], home["weight"]) for home in market["comparables"]) == batch(
        "comparable_id, weight", "market_comparables"
    )


def test_the_text_has_both_methods_and_the_method_s_labels(town):
    result = value(town, SUBJECTS[AWKWARD] | {"energy_label": "Z"})
    prices = town.frame("from valuations join market_valuations using (subject_id)").set_index(
        "subject_id"
    )

    assert f"Market estimate  {prices.price_estimate[AWKWARD]:,} €" in output(result)
    assert f"By comparables   {prices.price_median[AWKWARD]:,} €" in result.stdout
    assert (
        "État Neuf (+10%), Parking/Garage (+3%), Balcon (+2%), Ascenseur (+4%), Étage 3 (+6%)"
        in result.stdout
    )
    assert "--energy-label 'Z' is left out" in result.stderr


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
    result = value(town, FLAT | changes)
    assert "By comparables" in output(result)
    assert [text for text in warnings if text not in result.stderr] == []


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"property_type": "castle"}, "--type 'castle' cannot be used: give apartment or house"),
        ({"floor": "high"}, "--floor 'high' cannot be used: give a number"),
        # The commune decides between two places.
        ({"commune_code": "69381"}, "no sale in département 69"),
        ({"postal_code": "00001"}, "check --postal-code"),
        ({"postal_code": "59000"}, "no sale in département 59"),
    ],
)
def test_a_home_with_no_price_says_why(town, changes, cause):
    assert cause in refusal(value(town, FLAT | changes))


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
