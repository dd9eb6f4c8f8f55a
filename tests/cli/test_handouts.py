"""What is handed out: the page's text, the workbook, and the table for a mail merge."""

import csv
import hashlib
import html
import io
import re

import openpyxl
import pytest

from matchcli.render.page import students
from tests.cli.test_commands import AWKWARD, BY_HAND, EXAMPLE, FIGURE, LABS
from tests.conftest import CASES, SAMPLES


def text_of(path):
    markup = re.sub(r"<(script|style).*?</\1>", "", path.read_text("utf-8"), flags=re.DOTALL)
    return " ".join(html.unescape(re.sub(r"<[^>]*>", " ", markup)).split())


@pytest.mark.parametrize(
    ("inputs", "title"),
    [
        ([FIGURE, SAMPLES / "figure-1.matching.json"], "This allocation is stable"),
        ([LABS, BY_HAND], "This allocation is not stable"),
        (
            [EXAMPLE, SAMPLES / "example-1.matching.json"],
            "No single student can upset this allocation, but several together",
        ),
        ([FIGURE, SAMPLES / "example-1.matching.json"], "This allocation cannot be carried out"),
        ([CASES / "ranking-only.yaml", CASES / "ranking-only.matching.json"], "is not settled"),
        ([LABS, BY_HAND, "--time-limit", 0], "the time limit was reached"),
    ],
)
def test_a_report_is_written_whatever_the_verdict(cli, tmp_path, inputs, title):
    for name in ("r.html", "r.xlsx"):
        assert cli("report", *inputs, "-o", name).code == 0
        first = (tmp_path / name).read_bytes()
        cli("report", *inputs, "-o", name)
        assert (tmp_path / name).read_bytes() == first
    page, summary = text_of(tmp_path / "r.html"), openpyxl.load_workbook(tmp_path / "r.xlsx")["Summary"]
    assert title in page[:400]
    assert title in summary["B2"].value
    for path in inputs[:2]:
        assert f"{path.name} SHA-256 {hashlib.sha256(path.read_bytes()).hexdigest()}" in page
        assert str(path.parent) not in page


def test_the_page_says_what_the_commands_say(cli, tmp_path):
    cli("report", LABS, BY_HAND, "-o", "r.html")
    witnesses = [
        w for name in ("check-pairwise", "check-coalitional") for w in cli(name, LABS, BY_HAND).json["blocking"]
    ]
    reasons = [
        preferred for entry in cli("explain", LABS, BY_HAND, "--all").json["students"] for preferred in entry["reasons"]
    ]
    page = text_of(tmp_path / "r.html")
    assert (len(witnesses), len(reasons)) == (4, 8)
    assert [entry["sentence"] for entry in witnesses + reasons if entry["sentence"] not in page] == []
    assert "6 of 7 students placed 4 got a first choice 1 not placed 48 of 51 spent" in page
    assert "robotics 24 of 26 4 of 6 theory 9 of 9 1 of 4" in page


def test_a_page_says_whom_it_left_out_and_keeps_the_unplaced(cli, tmp_path, monkeypatch):
    monkeypatch.setattr(students, "MOST_STUDENTS", 2)
    cli("report", LABS, BY_HAND, "-o", "r.html")
    page = text_of(tmp_path / "r.html")
    assert "Left out: 5 students of 7" in page
    assert "eli Not placed" in page


@pytest.mark.parametrize("name", ["r.html", "r.xlsx"])
@pytest.mark.parametrize("colleges", [{}, {"c": {"budget": 0, "wages": 10**40}}])
def test_an_empty_market_has_a_report(cli, write, name, colleges):
    market = write("m.json", {"students": {}, "colleges": colleges})
    assert cli("report", market, write("a.json", {"matching": []}), "-o", name).code == 0


@pytest.mark.parametrize("name", ["r.pdf", "r.json", "r", "-"])
def test_a_report_is_a_page_or_a_workbook(cli, tmp_path, name):
    result = cli("report", LABS, BY_HAND, "-o", name)
    assert (result.code, ".html or .xlsx" in result.err, list(tmp_path.iterdir())) == (2, True, [])


def test_the_workbook_has_numbers_frozen_headings_and_filters(cli, tmp_path):
    cli("report", LABS, BY_HAND, "-o", "r.xlsx", "--anonymous")
    book = openpyxl.load_workbook(tmp_path / "r.xlsx")
    assert book.sheetnames == ["Allocation", "Unplaced", "Colleges", "Reasons", "Summary"]
    assert all((sheet.freeze_panes, sheet.auto_filter.ref) == ("A2", sheet.dimensions) for sheet in book)
    assert list(book["Allocation"].values)[2] == ("bo", "theory", 9, 3)
    assert list(book["Unplaced"].values)[1:] == [("eli", 3)]
    assert list(book["Colleges"].values)[1] == ("robotics", 2, 24, 26, 165, 6, 4)
    assert "another student" in book["Reasons"]["E2"].value
    assert cli("check-pairwise", LABS, "r.xlsx").out == cli("check-pairwise", LABS, BY_HAND).out


@pytest.mark.parametrize("wage", ["1", "1.125", "0.1234567890123456789", "100000000000000000001", "1e30"])
@pytest.mark.parametrize("command", [["solve-sda"], ["find-coalitional"], ["solve-near-stable"], ["report", "a.json"]])
def test_a_workbook_keeps_ids_as_text_and_reads_back(cli, write, tmp_path, command, wage):
    ids = [*AWKWARD, "007", "1e3", "TRUE", "2026-03-02", "http://example.org", "_x000D_", "<r>a</r>"]
    market = {
        "students": {id_: {"preferences": [id_]} for id_ in ids},
        "colleges": {id_: {"budget": wage, "wages": wage} for id_ in ids},
    }
    cli("solve-sda", write("m.json", market), "-o", "a.json")
    assert cli(command[0], "m.json", *command[1:], "-o", "out.xlsx").code == 0
    sheet = openpyxl.load_workbook(tmp_path / "out.xlsx")["Allocation"]
    assert {cell.data_type for column in "AB" for cell in sheet[column]} == {"s"}
    assert cli("compare", "m.json", "a.json", "out.xlsx").json["unchanged"] == len(ids)


def test_the_mail_merge_has_a_row_for_each_student(cli):
    rows = list(csv.DictReader(io.StringIO(cli("explain", LABS, BY_HAND, "--all", "--anonymous", "-f", "csv").out)))
    assert [row["student"] for row in rows] == ["ana", "bo", "chen", "dara", "eli", "fay", "gus"]
    assert (rows[1]["outcome"], rows[4]["outcome"]) == (
        "bo is at theory for 9, their 3rd choice.",
        "eli is not placed.",
    )
    assert "loses at least the 40 that eli brings" in rows[4]["reasons"]
    assert re.findall(r"At a wage of ([\d.]+): robotics", rows[6]["reasons"]) == ["6", "4.5"]


def test_compare_across_a_change_of_budget(cli, write):
    richer = write("richer.yaml", LABS.read_text("utf-8").replace("budget: 16", "budget: 21"))
    cli("solve-sda", LABS, "-o", "before.csv")
    cli("solve-sda", richer, "-o", "after.csv")
    result = cli("compare", richer, "before.csv", "after.csv", "--before-market", LABS).json
    vision = result["colleges"][2]
    assert (vision["before"]["budget"], vision["after"]["budget"]) == (16, 21)
    assert (bool(result["better"]), result["worse"], result["before"]["pairwise"]) == (True, [], "stable")


def test_a_page_keeps_within_its_bytes_however_long_the_ids(cli, write, tmp_path, monkeypatch):
    monkeypatch.setattr(students, "_MOST_BYTES", 100_000)
    monkeypatch.setattr(students, "_MOST_WRITTEN_OUT", 0)
    ids = [f"{'<é>' * 30}{number}" for number in range(300)]
    market = {"students": {id_: {"preferences": ["c"]} for id_ in ids}, "colleges": {"c": {"capacity": 250}}}
    cli("solve-sda", write("m.json", market), "-o", "a.json")
    cli("report", "m.json", "a.json", "-o", "r.html")
    assert 50_000 < (tmp_path / "r.html").stat().st_size < 120_000
    assert "Left out" in text_of(tmp_path / "r.html")
