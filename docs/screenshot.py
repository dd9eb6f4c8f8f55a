"""Redraws the README's picture: `python docs/screenshot.py`. It needs the `browser` extra and Chromium."""

import shutil
from pathlib import Path

from playwright.sync_api import sync_playwright

import matchcli

DOCS = Path(__file__).parent
TABLES = DOCS.parent / "sample_markets" / "spreadsheets"

market = matchcli.import_table(TABLES / "applicants.csv", TABLES / "scholarships.csv").market
report = matchcli.report(market, matchcli.find_coalitional(market))
with sync_playwright() as playwright:
    browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
    page = browser.new_page(viewport={"width": 1000, "height": 1200})
    page.set_content(matchcli.to_html(report))
    height = page.evaluate("document.getElementById('colleges').offsetTop") - 16
    page.screenshot(path=DOCS / "report.png", clip={"x": 0, "y": 0, "width": 1000, "height": height})
