"""A home's sheet, and the report in French, in headless Chromium."""

import re

import pytest

from project import altered, arpent, output
from reports import euros, opened, reported, traces
from town import AWKWARD, SUBJECTS

ENGLISH = re.compile(r"\b(the|and|of|is|in|to|by|with|sales?|homes?|price|Q[1-4])\b", re.I)
# A second département, smaller than the town's, whose prices fall by one point a quarter.
ELSEWHERE = """
    insert into local_prices select * replace (
        if(area_level = 'commune', '83137', '83') as area_id, '83' as department_code,
        if(area_level = 'commune', 'Toulon', 'Var') as area_name, 1 as sales_count,
        200 - 2 * date_diff('quarter', date '2020-01-01', period) as index
    ) from local_prices where area_id in ('33063', '33');
    insert into price_index_quarterly
    select * replace ('83' as area_id, 'Var' as area_name, 1 as sales_count)
    from price_index_quarterly where area_level = 'department';
    insert into market_stats
    select * replace ('83' as area_id, 'Var' as area_name, 1 as sales_count)
    from market_stats where area_level = 'department';
    update valuations set commune_code = '83137', department_code = '83' where subject_id = 'past'
"""


@pytest.fixture(scope="module")
def french(browser, town, tmp_path_factory):
    path = tmp_path_factory.mktemp("french") / "rapport.html"
    output(arpent(town.folder, "report", "-o", path, environment={"LC_ALL": "fr_FR.UTF-8"}))
    with opened(browser, path) as page:
        yield page


def sheet_of(page, name):
    page.select_option("#subject", label=name)
    return page.locator("article:visible")


def row_of(town, table):
    return town.frame(f"from {table}").set_index("subject_id").loc[AWKWARD]


def printed_pages(page):
    page.evaluate("() => { window.print = () => {}; }")
    page.click("#print")
    return len(re.findall(rb"/Type /Page\b", page.pdf(format="A4")))


def test_it_leads_with_one_rounded_estimate_and_its_steps_add_up(page, town):
    sheet, market = sheet_of(page, AWKWARD), row_of(town, "market_valuations")
    price, low, high = (
        round(market[f"price_{name}"] + 0.1, -3) for name in ("estimate", "low", "high")
    )

    assert sheet.locator("h3").inner_text() == AWKWARD
    assert list(map(euros, sheet.locator(".price").all_inner_texts())) == [price]
    assert sheet.locator(".range").inner_text() == f"{low:,.0f} to {high:,.0f}\xa0€"
    assert sheet.locator(".warning").count() == 0
    for steps in sheet.locator(".steps").all():
        amounts = list(map(euros, steps.locator("tbody td:last-child").all_inner_texts()))
        assert sum(amounts) == euros(steps.locator("tfoot .n").inner_text())
    # Last come the fixed rates. New, three pieces of equipment, third floor: the method's example.
    base = row_of(town, "valuations").base_price_per_m2 * 50
    rates = [1, 0.1, 1.1 * 0.09, 1.1 * 1.09 * 0.06]
    assert amounts[:4] == pytest.approx([base * rate for rate in rates], abs=100)
    assert sum(amounts) == pytest.approx(base * 1.27, abs=501)


def test_the_plan_holds_the_sales_of_that_very_estimate(page, town):
    sheet_of(page, AWKWARD)
    sales = town.frame("from market_comparables order by weight desc, comparable_id")
    distances = list(sales.query("subject_id == @AWKWARD").distance_km)

    drawn = traces(page, "article:visible .by-place")
    points = drawn["In the table"] + drawn["Others"]
    assert [abs(complex(*point)) for point in points] == pytest.approx(distances, abs=0.01)
    assert drawn["This home"] == [(0, 0)]
    assert not re.search(
        "comparable_id|latitude|address", page.text_content("article:visible script")
    )

    sheet_of(page, "plain")
    assert "This home" not in traces(page, "article:visible .by-place")


def test_warnings_are_on_the_sheet_and_counted_in_the_portfolio(page, town):
    warnings = town.frame("from valuation_warnings order by warning_number")
    expected = [f"Warning. {text}" for text in warnings.query("subject_id == 'house'").message]
    assert sheet_of(page, "house").locator(".warning").all_inner_texts() == expected != []
    counted = [row.split()[-2:] for row in page.locator("#warned tbody tr").all_inner_texts()]
    assert {code: int(count) for code, count in counted} == warnings.code.value_counts().to_dict()


def test_the_first_twenty_are_those_of_the_file(browser, page, town, tmp_path):
    assert page.locator("#subject option").evaluate_all("all => all.map(o => o.text)") == [
        *SUBJECTS
    ]
    reported(
        town,
        tmp_path,
        """
        insert into valuations select valuations.* replace ((99 - n)::text as subject_id)
        from valuations, range(30) as numbers (n) where subject_id = 'far away';
        insert into subjects
        select subjects.* replace ((99 - n)::text as subject_id, 7 + n as subject_number)
        from subjects, range(30) as numbers (n) where subject_id = 'far away'
        """,
    )
    with opened(browser, tmp_path / "report.html") as longer:
        listed = longer.locator("#subject option").evaluate_all("all => all.map(o => o.text)")
        assert listed == [*SUBJECTS, *map(str, range(99, 85, -1))]


def test_a_sheet_and_its_report_show_the_home_s_own_area(browser, town, tmp_path):
    altered(town, tmp_path, ELSEWHERE)
    output(arpent(tmp_path, "report", "--subject=past", "--subject=plain"))
    with opened(browser, tmp_path / "report.html") as page:
        assert page.inner_text("article:visible .trend-summary").startswith("Toulon: flats.")
        # It ends in the quarter of its valuation date, the second of 2023.
        levels = [level for _, level in traces(page, "article:visible .trend")["Index"]]
        assert levels == list(range(100, 86, -1))
        for chooser in ("#index-area", "#levels-area"):
            assert page.input_value(chooser) == "department 83"
        assert page.inner_text("#commune-name").startswith("Toulon")

        sheet_of(page, "plain")
        assert page.inner_text("article:visible .trend-summary").startswith("Bordeaux: flats.")
        assert page.inner_text("#commune-name").startswith("Bordeaux")


def test_a_sheet_quotes_nothing_from_quarters_with_no_sale(browser, town, tmp_path):
    emptied = "update local_prices set sales_count = 0 where year(period) = 2022"
    altered(town, tmp_path, emptied)
    output(arpent(tmp_path, "report", "--subject=past"))
    with opened(browser, tmp_path / "report.html") as page:
        summary = page.inner_text("article:visible .trend-summary")
        unsure = traces(page, "article:visible .trend")["Index, unsure"]

    assert [period[:7] for period, _ in unsure] == ["2022-01", "2022-04", "2022-07", "2022-10"]
    assert "has no sale behind it" in summary
    assert "in a year" not in summary


def test_a_sheet_with_every_warning_still_fits_a_page(browser, town, tmp_path):
    altered(
        town,
        tmp_path,
        """
        insert into valuation_warnings (subject_id, code, message, warning_number)
        select 'plain', 'unusual_home', repeat('A long sentence. ', 10), unnest(range(8))
        """,
    )
    output(arpent(tmp_path, "report", "--subject=plain", "--lang=fr"))
    with opened(browser, tmp_path / "report.html") as page:
        assert printed_pages(page) == 1


def test_the_french_report_has_no_english_word_number_or_date(french):
    assert french.get_attribute("html", "lang") == "fr"
    french.fill("#commune-search", "nulle part")
    for name in ("plain", "house", "far away"):
        sheet_of(french, name)
        labels = french.locator("[aria-label]").evaluate_all("all => all.map(e => e.ariaLabel)")
        charts = french.locator("svg text").all_text_contents()
        text = "\n".join([french.title(), french.inner_text("body"), *labels, *charts])
        # Codes, the names of files and the version are the same in any language.
        text = re.sub(r"\w+_\w+|homes\.csv|it's .*?\.csv|source \w+|Arpent [\d.]+|--to", "", text)
        assert ENGLISH.findall(text) == []
        assert re.findall(r".{9}(?:\d{4}-\d\d|\d\.\d|\d%|\d,\d{3})", text) == []


def test_both_languages_give_the_same_figures(page, french):
    figures = [
        list(
            map(
                euros,
                sheet_of(one, AWKWARD).locator(".price, td.n:has-text('€')").all_inner_texts(),
            )
        )
        for one in (page, french)
    ]
    assert figures[0] == figures[1]
    assert len(figures[0]) > 15
    assert re.fullmatch("\\d{3}\xa0000\xa0€", french.inner_text("article:visible .price"))
    assert printed_pages(french) == 1


def test_no_column_of_the_sales_is_cut_on_screen_or_on_paper(french):
    table = sheet_of(french, AWKWARD).locator(".sales")
    for event in ("beforeprint", "afterprint"):
        french.evaluate("name => dispatchEvent(new Event(name))", event)
        assert table.evaluate("table => table.offsetWidth <= table.parentNode.offsetWidth")
