"""Amounts have their unit wherever people read, and stay bare wherever programs do."""

import csv
import io
from decimal import Decimal
from pathlib import Path

import pytest
from openpyxl import Workbook, load_workbook

from matchcli.model.units import Unit
from tests.conftest import SAMPLES


@pytest.mark.parametrize(
    ("unit", "amount", "shown"),
    [
        ("£", 3000, "£3,000"),
        ("€", Decimal("4500.5"), "€4,500.50"),
        ("A$", Decimal("0.125"), "A$0.125"),
        ("$/month", 1200, "$1,200/month"),
        ("CHF", Decimal("7.5"), "7.50 CHF"),
        ("FTE", Decimal("0.5"), "0.5 FTE"),
        ("hours", 10, "10 hours"),
        ("hours a week", 1, "1 hour a week"),
        ("", 3000, "3000"),
        ("£", 10**30 + 1, "£1,000,000,000,000,000,000,000,000,000,001"),
    ],
)
def test_an_amount_in_its_unit(unit, amount, shown):
    assert Unit(unit).of(amount) == shown


def market(unit, name="Ana"):
    students = {"a": {"name": name, "preferences": ["fund"]}, "b": {"preferences": ["desk"]}}
    colleges = {"fund": {"budget": 5000, "wages": [3000.5]}, "desk": {"capacity": 2}}
    return {"unit": unit, "words": {"wage": "award"}, "students": students, "colleges": colleges}


def test_seats_beside_money_have_no_unit_and_programs_get_bare_numbers(cli, write):
    table = cli("find-coalitional", write("m.json", market("£")), "--format", "table").out
    assert "£3,000.50" in table and "£5,000" in table and "£1" not in table and "£2" not in table
    assert "£" not in cli("find-coalitional", "m.json").out + cli("find-coalitional", "m.json", "--format", "csv").out


@pytest.mark.parametrize("unit", ["£", "hours", "%", "days", '{x} "m" [red]'])
def test_a_workbook_shows_the_unit_and_reads_back(cli, write, unit):
    assert cli("find-coalitional", write("m.json", market(unit)), "-o", "a.xlsx").code == 0
    heading, cell, _ = next(column for column in load_workbook("a.xlsx").active.columns if column[0].value == "Award")
    assert (heading.value, cell.value, unit in cell.number_format) == ("Award", 3000.5, '"' not in unit)
    assert cli("check-coalitional", "m.json", "a.xlsx").json["status"] == "stable"
    wrong = write("w.json", {"matching": {"a": {"fund": 7}}})
    assert unit in cli("check-pairwise", "m.json", wrong).json["violations"][0]["message"]


@pytest.mark.parametrize(
    ("cost", "limit", "options", "unit"),
    [
        ("Cost\n£5", "Budget,Seats\n20,3 places", [], "£"),
        ("Cost\n5", "Budget (€)\n20", [], "€"),
        ("Cost\n5 h", "Budget\n20 hours", [], "hours"),
        ("Cost\n5", "Budget\n20", [], None),
        ("Cost\n5 h", "Budget\n20", ["--unit", "Stunden"], "Stunden"),
    ],
)
def test_the_import_takes_the_unit_that_the_cells_show(cli, write, cost, limit, options, unit):
    students = write("s.csv", "Student,Choice 1,{}\nana,Kelp,{}".format(*cost.split("\n")))
    colleges = write("c.csv", "Lab,{}\nKelp,{}".format(*limit.split("\n")))
    result = cli(
        "import", "table", "--students", students, "--colleges", colleges, *options, "--write-recipe", "r.yaml"
    )
    assert result.json.get("unit") == unit == cli("import", "recipe", "r.yaml").json.get("unit")


def test_a_workbooks_currency_format_shows_the_unit(cli, write):
    book = Workbook()
    for row in (["Lab", "Budget", "Wage"], ["Kelp", 2000, 999.5]):
        book.active.append(row)
    book.active["B2"].number_format = "#,##0.00\\ [$€-407];[Red]-#,##0.00"
    book.save("c.xlsx")
    file = cli("import", "table", "--students", write("s.csv", "Student,Choice 1\na,Kelp"), "--colleges", "c.xlsx").json
    assert (file["unit"], file["colleges"]["Kelp"]["budget"]) == ("€", 2000)


@pytest.mark.parametrize(("name", "cell"), [("'t Hooft", "'t Hooft"), ("=1+1", "'=1+1"), ("'=x", "''=x")])
def test_a_mail_merge_keeps_a_name_that_is_no_formula(cli, write, name, cell):
    matching = write("a.json", {"matching": {"a": "fund", "b": "desk"}})
    merge = cli("explain", write("m.json", market("£", name)), matching, "--all", "--format", "csv")
    assert (next(csv.DictReader(io.StringIO(merge.out)))["name"], merge.err) == (cell, "")


def test_other_csv_files_keep_their_bytes_and_point_to_the_workbook(cli, write):
    students = {id_: {"preferences": ["k"]} for id_ in ("'t Hooft", "Zoë")}
    result = cli(
        "solve-sda", write("m.json", {"students": students, "colleges": {"k": {"capacity": 2}}}), "-o", "a.csv"
    )
    assert Path("a.csv").read_bytes() == "student,college,wage\n''t Hooft,k,1\nZoë,k,1\n".encode()
    assert "-o NAME.xlsx" in result.err
    cli("explain", "m.json", "a.csv", "--all", "-o", "letters.csv")
    assert cli("check-pairwise", "m.json", "letters.csv").json["status"] == "stable"


def test_the_office_is_told_who_blocks_before_it_sends_the_letters(cli):
    market = SAMPLES / "example-1.yaml"
    cli("solve-sda", market, "-o", "a.json")
    result = cli("explain", market, "a.json", "--all", "--strict", "-o", "letters.csv")
    assert result.code == 0 and "do not send these letters yet: 2 of 3 students block" in result.err
    assert "matchcli find-coalitional" in result.err
    rows = list(csv.DictReader(io.StringIO(Path("letters.csv").read_text("utf-8"))))
    assert sum("blocks" in row["reasons"] for row in rows) == 2 and not any("again" in row["letter"] for row in rows)
