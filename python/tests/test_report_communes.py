"""The report's map of communes and its search, in headless Chromium."""

import math
import re

import pytest

from reports import opened, reported, traces

# Houses cost 2,000 €/m² everywhere, but for two corners of the map: a dear Lille that falls by 10%
# a year, and a cheap Biarritz that rises as much. Mende has no known centre.
EVERY_COMMUNE = """
    update areas set latitude = 44 + hash(area_id) % 500 / 100, longitude = hash(area_name) % 6;
    update areas set latitude = 51, longitude = 8 where area_id = '59350';
    update areas set latitude = 42, longitude = -3 where area_id = '64122';
    update areas set latitude = -21, longitude = 55 where department_code = '974';
    update areas set latitude = null, longitude = null where area_id = '48095';
    delete from local_prices;
    insert into local_prices by name
    select
        area_level, area_id, area_name, department_code, 'house' as property_type,
        date '2022-01-01' + to_months(3 * quarter::int) as period,
        case area_id when '59350' then -0.1 when '64122' then 0.1 else 0 end as yearly_change,
        case area_id when '59350' then 5000 when '64122' then 1000 else 2000 end
            * (1 + yearly_change) ^ (quarter / 4) as price_per_m2,
        100 as price_error, 0.01 as yearly_change_error, 1 as sales_count, 0.25 as own_weight
    from areas, range(5) as quarters (quarter)
    where area_level in ('commune', 'department')
"""


@pytest.fixture(scope="module")
def france(browser, town, tmp_path_factory):
    built = reported(town, tmp_path_factory.mktemp("france"), EVERY_COMMUNE)
    with opened(browser, built.folder / "report.html") as page:
        yield page


def find(page, typed):
    page.fill("#commune-search", typed)
    return page.locator("#commune-matches button").all_inner_texts()


def corner(page, name):
    """The place of Lille or Biarritz on the map, which is taller than it is wide."""
    side = page.locator("#map-canvas").evaluate("canvas => canvas.clientWidth")
    north = (side - 32) / 2 * (1 if name == "Lille" else -1)
    east = north * 11 * math.cos(math.radians(46.5)) / 9
    return {"x": side / 2 + east, "y": side / 2 - north}


def colour_at(page, position):
    return page.locator("#map-canvas").evaluate(
        """(canvas, { x, y }) => {
            const scale = canvas.width / canvas.clientWidth;
            const copy = new OffscreenCanvas(1, 1).getContext("2d");
            copy.drawImage(canvas, -Math.round(scale * x), -Math.round(scale * y));
            return [...copy.getImageData(0, 0, 1, 1).data];
        }""",
        position,
    )[:3]


def test_the_search_shows_a_commune_s_curve_and_band(page, town):
    prices = town.frame("from local_prices where area_id = '33281' order by period")
    assert find(page, "MERIGNAC") == ["Mérignac (33281)"]
    page.click("#commune-matches button")
    drawn = traces(page, "#commune-chart")

    assert page.inner_text("#commune-name") == "Mérignac (33281), flats"
    assert [x for x, _ in drawn["Commune"]] == list(prices.period.astype(str)[:19])
    assert [y for _, y in drawn["Commune"]] == pytest.approx(
        list(prices.price_per_m2[:19]), abs=0.5
    )
    assert [x for x, _ in drawn["Commune, unsure"]] == ["2024-10-01"]
    margin = 1.96 * prices.price_error
    band = [*(prices.price_per_m2 - margin)[:19], *(prices.price_per_m2 + margin)[18::-1]]
    assert [y for _, y in drawn["95% interval"]] == pytest.approx([max(0, y) for y in band], abs=1)
    summary = page.inner_text("#commune-summary")
    assert summary.startswith(f"{prices.price_per_m2[18]:,.0f} €/m²")
    assert f"in 2024 Q3, {prices.yearly_change[18]:+.1%} in a year" in summary.replace(
        "\u2212", "-"
    )
    assert "no such sale" in page.inner_text("#commune-evidence")


def test_a_quarter_with_no_sale_in_the_department_is_grey_and_gives_no_change(
    browser, town, tmp_path
):
    reported(town, tmp_path, "update local_prices set sales_count = 0 where year(period) = 2023")
    with opened(browser, tmp_path / "report.html") as page:
        grey = [x for x, _ in traces(page, "#commune-chart")["Commune, unsure"]]
        assert grey == ["2023-01-01", "2023-04-01", "2023-07-01", "2023-10-01", "2024-10-01"]
        assert page.inner_text("#commune-summary").endswith("in 2024 Q3.")


def test_the_search_takes_names_as_people_type_them(france):
    assert find(france, "st etienne")[0] == "Saint-Étienne (42218)"
    assert find(france, "sain")[0].startswith("Saint")
    assert find(france, "l’haÿ les roses") == ["L'Haÿ-les-Roses (94038)"]  # noqa: RUF001
    assert find(france, "vandoeuvre les") == ["Vandœuvre-lès-Nancy (54547)"]
    assert find(france, "2a004") == ["Ajaccio (2A004)"]
    assert find(france, "y")[0] == "Y (80829)"
    assert find(france, "saint denis 974") == ["Saint-Denis (97411)"]
    assert find(france, "<img src=x> nowhere") == []
    assert "No commune" in france.inner_text("#commune-matches")


def test_a_commune_off_the_map_is_counted_and_found(france):
    find(france, "mende")
    france.press("#commune-search", "Enter")
    assert france.inner_text("#commune-name") == "Mende (48095), houses"
    assert france.input_value("#map-place") == "48"
    assert "coordinates: 1." in france.inner_text("#map-caption")


def test_the_map_colours_by_price_and_by_trend_and_a_click_chooses(france):
    france.select_option("#map-place", "")
    lille, biarritz = corner(france, "Lille"), corner(france, "Biarritz")
    assert re.search(r"On the map: 3[45],\d{3}, as of 2023 Q1", france.inner_text("#map-caption"))
    assert sum(colour_at(france, lille)) < sum(colour_at(france, biarritz)) / 2
    for measure in ("year", "whole"):
        france.select_option("#map-measure", measure)
        (red, _, blue), (other_red, _, other_blue) = (
            colour_at(france, at) for at in (lille, biarritz)
        )
        assert (blue > red, other_red > other_blue) == (True, True)
    assert "The start is 2022 Q1" in france.inner_text("#map-caption")

    france.click("#map-canvas", position=lille)
    assert france.inner_text("#map-pointer") == "Lille (59350): 4,500 €/m², \u221210.0%"
    assert france.inner_text("#commune-summary") == (
        "4,500 €/m² (4,304 to 4,696) in 2023 Q1, \u221210.0% in a year (± 2.0 points)."
    )
    assert "5 in all, make 25%" in france.inner_text("#commune-evidence")
    assert len(france.text_content("#curves")) < 2_000_000
