"""`arpent report`, in headless Chromium."""

import re

import pytest

from project import arpent, output, refusal
from reports import euros, opened, reported, traces
from town import AWKWARD, SUBJECTS, ready_queries

DOUBTFUL = ["2022-04-01", "2023-07-01", "2024-10-01"]


@pytest.fixture(scope="module")
def doubtful(town, tmp_path_factory):
    """The town's publication, with a poor quarter and an imputed one, and a stratum all poor."""
    return reported(
        town,
        tmp_path_factory.mktemp("doubtful"),
        """
        update price_index_quarterly set reliability = 'poor' where period = '2023-07-01';
        update price_index_quarterly set is_imputed = true where period = '2022-04-01';
        update price_index_quarterly set reliability = null where period = '2020-01-01';
        update price_index_quarterly set reliability = 'poor' where area_level = 'stratum'
        """,
    )


def test_the_index_of_the_chosen_area_is_drawn_with_its_interval(page, town):
    page.select_option("#index-area", "department 33")
    page.select_option("#index-type", "apartment")
    series, drawn = town.index("33", "apartment"), traces(page, "#index-chart")

    for name, values in {"Raw": series.index_raw, "Seasonally adjusted": series.index_sa}.items():
        assert [y for _, y in drawn[name]] == pytest.approx(list(values[:-1]), abs=0.01)
        assert drawn[f"{name}, unsure"] == [
            ("2024-10-01", pytest.approx(values.iloc[-1], abs=0.01))
        ]
    low = list(series.index_raw - 1.96 * series.standard_error)
    assert [y for _, y in drawn["95% interval"][:19]] == pytest.approx(low[:19], abs=0.02)
    assert "only part of this area" in page.inner_text("#index-caveats")
    # Each of the three has its provisional end, in grey.
    assert page.locator("#index-chart .scatterlayer .js-line").count() == 6


def test_the_headline_is_the_latest_value_that_is_not_provisional(page, town):
    page.select_option("#index-area", "department 33")
    series = town.index("33", page.input_value("#index-type"))
    latest, change = series.loc["2024-07-01"], series.index_raw.pct_change(4)["2024-07-01"]
    assert page.inner_text("#index-summary").replace("\u2212", "-") == (
        f"{latest.index_raw:.1f} in 2024 Q3, {change:+.1%} in a year "
        f"(± {196 * latest.yearly_change_error:.1f} points). Base 100 in 2020."
    )


def test_poor_and_imputed_values_are_grey_and_never_quoted(browser, doubtful):
    with opened(browser, doubtful.folder / "report.html") as page:
        page.select_option("#index-area", "department 33")
        drawn = traces(page, "#index-chart")
        assert [x for x, _ in drawn["Raw, unsure"]] == DOUBTFUL
        assert len(drawn["Raw"]) == 17
        # A year before the headline's quarter, the value is poor.
        assert re.match(r"[\d.]+ in 2024 Q3\. Base", page.inner_text("#index-summary"))
        assert re.search("poor.*imputed.*provisional", page.inner_text("#index-caveats"))

        page.select_option("#index-area", page.get_attribute("[value^=stratum]", "value"))
        assert page.inner_text("#index-summary").startswith("No quarter is sure enough")
        assert "Raw" not in traces(page, "#index-chart")


def test_the_ready_queries_leave_them_out(doubtful):
    moved, fastest, medians, commune, dearest, past_sales = map(doubtful.frame, ready_queries()[:6])
    periods = moved.period.astype(str)
    assert len(periods) == 17
    assert not set(periods) & set(DOUBTFUL)
    assert list(periods[moved.yearly_change.isna()][4:]) == ["2023-04-01", "2024-07-01"]
    assert fastest.empty
    for answer in (medians, commune.tail(1), dearest, past_sales):
        assert set(answer.period.astype(str)) == {"2024-07-01"}


def test_a_warehouse_that_grades_no_value_still_has_its_headline(browser, town, tmp_path):
    """As one of version 0.2."""
    columns = ("reliability", "yearly_change_error", "own_share")
    statements = [f"alter table price_index_quarterly drop {column}" for column in columns]
    later = ("local_prices", "subjects", "revaluations", "valuation_warnings")
    statements += [f"drop table {table}" for table in later]
    reported(town, tmp_path, ";".join(statements))
    with opened(browser, tmp_path / "report.html") as page:
        assert re.search(r"in 2024 Q3, .*% in a year\. Base", page.inner_text("#index-summary"))
        assert [x for x, _ in traces(page, "#index-chart")["Raw, unsure"]] == ["2024-10-01"]
        assert page.locator("#communes, #revalued").count() == 0
        assert "For 4 of 6 homes" in page.inner_text("#portfolio")
        page.select_option("#subject", label="plain")
        assert page.inner_text("article:visible .trend-summary").startswith("Gironde: flats.")


def test_a_build_with_no_valuation_and_no_coordinates_has_the_rest(browser, town, tmp_path):
    tables = ("subjects", "valuations", "market_valuations", "revaluations")
    drops = ";".join(f"drop table {table}" for table in tables)
    reported(town, tmp_path, f"{drops}; update areas set latitude = null, longitude = null")
    with opened(browser, tmp_path / "report.html") as page:
        assert page.locator("#portfolio, #sheets, #map:visible").count() == 0
        assert page.inner_text("#commune-name") == "Bordeaux (33063), flats"


def test_the_portfolio_adds_up_what_was_valued_and_counts_the_rest(page, town):
    estimates = town.frame("from market_valuations").price_estimate
    book = town.frame("from revaluations").set_index("subject_id").loc[["plain", AWKWARD]]
    now, prudent = book.indexed_value.sum(), book.prudent_value.sum()

    figures = page.locator("#portfolio .price").all_inner_texts()
    assert list(map(euros, figures)) == [estimates.sum(), now, prudent]
    assert page.locator("#revalued tbody td").all_inner_texts() == [
        *("Gironde (33)", "Flats", "2", f"{now:,}\xa0€", "440,000\xa0€"),
        *(f"{now / 440_000 - 1:+.1%}", f"{prudent:,}\xa0€"),
    ]
    missing = page.locator("#unvalued tbody tr").all_inner_texts()
    assert sum(euros(row.split()[-1]) for row in missing) == estimates.isna().sum() + 1
    page.select_option("#subject", label="plain")
    sentence = page.inner_text("article:visible .revaluation")
    assert f"{book.indexed_value['plain']:,}" in sentence
    assert "(index: commune)" in sentence
    assert sentence.endswith("with an average over 5 years.")


def test_a_bank_s_totals_fit_on_a_line_and_say_their_dates(browser, page, town, tmp_path):
    assert page.inner_text("#revaluation-dates") == "As of 2024-12-15."
    update = "update revaluations set indexed_value = 3e11, valuation_date = '2022-09-30'"
    reported(town, tmp_path, f"{update} where subject_id = 'plain'")
    with opened(browser, tmp_path / "report.html") as bank:
        assert bank.inner_text("#revaluation-dates") == "As of dates from 2022-09-30 to 2024-12-15."
        figures = bank.locator("#portfolio .price").all()
        assert len({figure.bounding_box()["height"] for figure in figures}) == 1


def test_no_line_crosses_a_missing_quarter(page):
    periods = ["2021-07-01", "2021-10-01", "2022-01-01", "2025-01-01"]
    assert page.evaluate("periods => runs(periods, [1, 1, 1, 1])", periods) == [[0, 1, 2], [3]]


def test_levels_accuracy_and_exclusions(page, town):
    sales = town.frame("from sales")
    medians = sales.groupby(sales.sale_date.dt.to_period("Q")).price_per_m2.median()
    for area in ("department 33", "commune 33063"):
        page.select_option("#levels-area", area)
        drawn = traces(page, "#levels-chart")
        assert drawn["Flats"][-1] == ("2024-07-01", pytest.approx(medians["2024Q3"], abs=0.5))
        assert drawn["Flats, unsure"] == [("2024-10-01", pytest.approx(medians["2024Q4"], abs=0.5))]
    assert re.search(rf"{medians['2024Q3']:,.0f}\t.*2024 Q3", page.inner_text("#levels table"))
    backtest = town.frame("from valuation_backtest where method = 'market'")
    error = (backtest.price_estimate / backtest.price - 1).abs().median()
    assert f"Market model\t{error:.1%}" in page.inner_text("#accuracy")
    assert "A token price token_price\t2\t0.2%" in page.inner_text("#exclusions")
    assert "No price missing_price\t1\t0.1%" in page.inner_text("#exclusions")


def test_every_subject_has_a_sheet_priced_or_not(page):
    for name in SUBJECTS:
        page.select_option("#subject", label=name)
        assert ("has no price" in page.inner_text("article:visible")) == (name == "far away")


def test_users_text_stays_text_and_search_engines_stay_out(page):
    page.select_option("#index-area", label=AWKWARD)
    assert len(traces(page, "#index-chart")["Raw"]) == 19
    assert page.locator("img").count() == 0
    assert "noindex" in page.get_attribute("meta[name=robots]", "content")


def test_it_fits_a_phone_and_a_sheet_fits_a_page(page):
    page.select_option("#subject", label=AWKWARD)
    page.set_viewport_size({"width": 360, "height": 700})
    for _ in range(100):
        if page.locator("#index-chart svg").first.bounding_box()["width"] < 360:
            break
        page.wait_for_timeout(50)
    assert page.evaluate("document.documentElement.scrollWidth") == 360

    page.evaluate("() => { window.print = () => {}; }")
    page.click("#print")
    assert len(re.findall(rb"/Type /Page\b", page.pdf(format="A4"))) == 1
    assert page.is_visible("#index-chart")


def test_one_home_can_have_its_report(browser, town, tmp_path):
    page, path = browser.new_page(offline=True), tmp_path / "mine.html"
    # A subject of the build, which has a purchase, bears the same id.
    home = ("--type", "apartment", "--surface", 47, "--postal-code", 33000, "--id", "plain")
    printed = output(arpent(town.folder, "value", *home, "--report", path))
    page.goto(path.as_uri())

    assert page.locator("article h3").all_inner_texts() == ["plain"]
    assert page.locator("#portfolio, .revaluation").count() == 0
    prices = re.findall(r"(?:estimate|comparables) +([\d,]+) €", printed)
    shown = page.locator(".price, .cross-check b").all_inner_texts()
    assert list(map(euros, shown)) == list(map(euros, prices))


def test_an_unknown_subject_is_refused(town, tmp_path):
    result = arpent(town.folder, "report", "--subject", "nobody", "-o", tmp_path / "report.html")
    assert "no subject has the id 'nobody'" in refusal(result)
    assert not any(tmp_path.iterdir())
