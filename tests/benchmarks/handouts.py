"""Reasons for everyone, and the report's size and speed in a browser."""

import shutil
import time
from importlib.util import find_spec

from tests.benchmarks.harness import MATCHCLI, header, row

SEARCH = """async () => {
  const start = performance.now(), box = document.getElementById("search");
  box.value = "s1";
  box.dispatchEvent(new Event("input"));
  await new Promise((drawn) => requestAnimationFrame(() => setTimeout(drawn)));
  return (performance.now() - start) / 1000;
}"""


def handouts(bench):
    header("market", "check-pairwise", "explain --all", "x check", "page", "workbook", "page MB", "opens", "searches")
    for family, students, colleges in (("classic", 10_000, 100), ("typed", 10_000, 100), ("grants", 10_000, 200)):
        market, page = bench.market(family, students, colleges), bench.folder / "report.html"
        inputs = [market, bench.once([*MATCHCLI, "solve-near-stable", market, "--time-limit", 10], "solved").output]
        commands = {
            "check": ["check-pairwise", *inputs],
            "explain": ["explain", *inputs, "--all"],
            "page": ["report", *inputs, "-o", page],
            "workbook": ["report", *inputs, "-o", page.with_suffix(".xlsx")],
        }
        timings = bench.side_by_side({name: [*MATCHCLI, *command] for name, command in commands.items()})
        check, explain, *reports = (timing.seconds for timing in timings.values())
        title, megabytes = f"{family} {students:,} x {colleges}", page.stat().st_size / 1e6
        row(title, check, explain, explain / check, *reports, megabytes, *in_browser(page))


def in_browser(path):
    if find_spec("playwright") is None:
        return "not installed: pip install '.[browser]'", ""
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        page = playwright.chromium.launch(executable_path=shutil.which("chromium")).new_page()
        start = time.perf_counter()
        page.goto(path.as_uri())
        page.evaluate("new Promise((drawn) => requestAnimationFrame(() => setTimeout(drawn)))")
        return time.perf_counter() - start, page.evaluate(SEARCH)
