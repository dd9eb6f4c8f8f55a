"""The report in a real browser. These skip without Playwright and Chromium, unless MATCHCLI_BROWSER=required."""

import os
import shutil

import pytest

from matchcli import explain, load_market, report, solve_sda, to_html
from matchcli.generate.random_markets import random_market
from matchcli.render.page import students
from tests.cli.test_commands import BY_HAND, LABS

HOSTILE = ["</script>", "<img src=x onerror=alert(1)>", "<!--", '"><b>', "{{ 7 * 7 }}", "&amp;", "$&", "</style>"]


@pytest.fixture(scope="module")
def browser():
    missing = pytest.fail if os.environ.get("MATCHCLI_BROWSER") == "required" else pytest.skip
    try:
        from playwright.sync_api import sync_playwright
    except ImportError:
        missing("Playwright is not installed: pip install '.[browser]'")
    with sync_playwright() as playwright:
        paths = map(shutil.which, ("chromium", "google-chrome", playwright.chromium.executable_path))
        if (path := next(filter(None, paths), None)) is None:
            missing("Chromium is not installed")
        yield playwright.chromium.launch(executable_path=path)


@pytest.fixture
def show(browser, tmp_path):
    """Opens a report. A message on the console, a dialog, or a request for anything else fails the test."""
    path, faults, pages = tmp_path / "report.html", [], []

    def open_page(market, matching, **options):
        path.write_text(to_html(report(market, matching)), "utf-8")
        pages.append(page := browser.new_page(**options))
        for event in ("console", "pageerror", "dialog"):
            page.on(event, lambda fault: faults.append(fault))
        page.on("request", lambda request: request.url == path.as_uri() or faults.append(request.url))
        page.goto(path.as_uri())
        return page

    yield open_page
    for page in pages:
        page.close()
    assert faults == []


def listed(page):
    return page.locator(".students tbody th:visible").all_text_contents()


def test_search_filter_and_sort(show):
    page = show(load_market(LABS), BY_HAND)
    page.fill("#search", "VISION")
    assert (listed(page), page.inner_text("#shown")) == (["dara", "fay", "gus"], "3 of 7 students")
    page.fill("#search", "")
    page.select_option("#kind", "blocks")
    assert listed(page) == ["bo", "eli", "gus"]  # gus only together with another
    page.select_option("#kind", "")
    page.click("[data-by=wage]")
    assert listed(page) == ["dara", "fay", "gus", "bo", "ana", "chen", "eli"]
    page.click("[data-by=wage]")
    assert listed(page) == ["ana", "chen", "bo", "dara", "fay", "gus", "eli"]
    page.click("[data-by=college]")
    assert listed(page) == ["ana", "chen", "bo", "dara", "fay", "gus", "eli"]
    page.click("[data-by=rank]")
    assert listed(page) == ["ana", "chen", "dara", "fay", "bo", "gus", "eli"]


@pytest.mark.parametrize("most_written_out", [0, 1000])
def test_ids_stay_text_in_reasons_whether_or_not_they_are_packed(show, monkeypatch, most_written_out):
    monkeypatch.setattr(students, "_MOST_WRITTEN_OUT", most_written_out)
    utilities = {id_: number + 1 for number, id_ in enumerate(HOSTILE)}
    market = load_market(
        {
            "name": "</title><script>alert(1)</script>",
            "students": {id_: {"preferences": HOSTILE[:3]} for id_ in HOSTILE},
            "colleges": {id_: {"budget": 2, "wages": 2, "utilities": utilities} for id_ in HOSTILE},
        }
    )
    matching = {"matching": dict(zip(HOSTILE[2:5], HOSTILE))}
    page = show(market, matching)
    assert (sorted(listed(page)), page.inner_text("h1")) == (sorted(HOSTILE), market.name)
    page.click("[data-by=college]")
    for row in page.locator(".students tbody tr:has(summary)").all():
        row.locator("summary").click()
        reasons = explain(market, matching, student=row.locator("th").text_content()).reasons
        assert row.locator("dd").all_text_contents() == [preferred.sentence for preferred in reasons]
    assert (page.locator("img").count(), page.locator("details[open]").count()) == (0, len(HOSTILE) - 1)


def test_a_long_list_is_shown_in_parts_and_printed_whole(show):
    market = load_market(random_market("classic", 120, 4, seed=1))
    page = show(market, solve_sda(market))
    assert len(listed(page)) == 50
    page.evaluate("dispatchEvent(new Event('beforeprint'))")
    assert (len(listed(page)), page.locator("details:not([open])").count()) == (120, 0)
    page.evaluate("dispatchEvent(new Event('afterprint'))")
    assert (len(listed(page)), page.locator("details[open]").count()) == (50, 0)
    page.click("#more")
    assert sorted(listed(page)) == sorted(market.students)


def test_long_ids_fit_a_phone(show):
    ids = [f"firstname.middlename.lastname{number}@students.example.edu" for number in range(3)]
    college = "Department_of_Electrical_and_Computer_Engineering"
    colleges = {college: {"budget": 24_000_000, "wages": 12_000_000, "ranking": ids}}
    market = load_market({"students": {id_: {"preferences": [college]} for id_ in ids}, "colleges": colleges})
    for width in (360, 700):
        page = show(market, solve_sda(market), viewport={"width": width, "height": 700})
        page.click("summary")
        assert page.evaluate("document.documentElement.scrollWidth") <= width


def test_the_page_reads_without_scripts(show):
    page = show(load_market(LABS), BY_HAND, java_script_enabled=False)
    assert (len(listed(page)), page.is_visible("#search")) == (7, False)


def test_the_search_finds_names_and_ids(show):
    students = {"1041": {"name": "Zoë Ito", "preferences": ["13"]}, "77": {"name": HOSTILE[1], "preferences": []}}
    market = load_market(
        {
            "words": {"student": "resident"},
            "students": students,
            "colleges": {"13": {"name": "Kelp Lab", "capacity": 1}},
        }
    )
    page = show(market, solve_sda(market))
    assert listed(page) == [HOSTILE[1], "Zoë Ito"]
    for query in ("zoe", "1041", "kelp", "13"):
        page.fill("#search", query)
        assert (listed(page), page.inner_text("#shown")) == (["Zoë Ito"], "1 of 2 residents")
