"""Write a report, and read it in a browser."""

import re
from contextlib import contextmanager

from project import altered, arpent, output


def reported(town, folder, statements):
    built = altered(town, folder, statements)
    output(arpent(folder, "report"))
    return built


@contextmanager
def opened(browser, report):
    """In the end it also fails on any script's error, dialog or request."""
    page, incidents = browser.new_page(offline=True), []
    for event in ("pageerror", "dialog", "console"):
        page.on(event, lambda incident: incidents.append(str(incident)))
    page.on("request", lambda request: request.url.startswith("file:") or incidents.append(request))
    page.goto(report.as_uri())
    if page.locator("#communes").count():
        page.wait_for_selector("#commune-chart svg")
    yield page
    page.close()
    assert incidents == [], incidents


def euros(text):
    return int(re.sub(r"[^\d-]", "", text.replace("\u2212", "-")))


def traces(page, chart):
    found = page.locator(chart).evaluate("chart => chart.data.map(t => [t.name, t.x, t.y])")
    return {
        name: [(x, y) for x, y in zip(xs, ys, strict=True) if y is not None]
        for name, xs, ys in found
    }
