"""Several awards up to a cap, from the solver to the committee's workbook and the mail merge."""

import json

import openpyxl
import pytest
import yaml

from tests.cli.test_applications import rows
from tests.cli.test_handouts import text_of
from tests.conftest import SAMPLES, validator

ROUND = SAMPLES / "several.yaml"


@pytest.mark.parametrize("name", ["a.json", "a.yaml", "a.csv", "a.xlsx"])
def test_every_format_keeps_the_rounds(cli, name):
    solved = cli("find-coalitional", ROUND, "--seed", 1).json
    cli("find-coalitional", ROUND, "--seed", 1, "-o", name)
    explained = cli("explain", ROUND, name, "--all", "--strict").json["students"]
    assert [place for entry in explained for place in entry["placements"]] == solved["matching"]
    assert (solved["summary"]["placed"], solved["summary"]["places"]) == (3, 5)


def test_the_results_fit_their_schemas(cli):
    cli("solve-sda", ROUND, "-o", "a.json")
    nobody = json.dumps({"matching": []})
    for command in (
        ["solve-sda", ROUND, "--trace"],
        ["find-coalitional", ROUND, "--prefer", "spent"],
        ["solve-near-stable", ROUND, "--prefer", "worst-off"],
        ["check-pairwise", ROUND, "-"],
        ["check-coalitional", ROUND, "-"],
        ["explain", ROUND, "a.json", "--all"],
        ["explain", ROUND, "a.json", "--college", "travel"],
        ["compare", ROUND, "-", "a.json"],
    ):
        validator(command[0]).validate(json.loads(cli(*command, stdin=nobody).out))
        assert all(cli(*command, "--format", one, stdin=nobody).out for one in ("table", "csv", "yaml"))


def test_a_goal_says_that_it_went_round_by_round(cli):
    result = cli("find-coalitional", ROUND, "--prefer", "spent", "-o", "a.json")
    assert "pursued round by round, and each is the best that the earlier ones allow" in result.err


def test_a_student_has_one_row_and_one_letter_with_all_her_awards(cli, tmp_path):
    cli("solve-sda", ROUND, "-o", "a.xlsx")
    cli("explain", ROUND, "a.xlsx", "--all", "-o", "letters.csv")
    ana, *others = rows(tmp_path / "letters.csv")
    assert len(others) == 3 and (ana["college"], ana["wage"], ana["total"]) == ("hale; book", "3000", "3000")
    assert ana["places"] == "Hale Fund for $2,500 and Book Prize for $500"
    assert ana["letter"].startswith(
        "Dear Ana, you have been awarded $2,500 from Hale Fund and $500 from Book Prize, $3,000 in all."
    )
    assert cli("check-coalitional", ROUND, "letters.csv").code == 2


def test_the_page_and_the_workbook_show_both_views(cli, tmp_path):
    cli("solve-sda", ROUND, "-o", "a.xlsx")
    for name in ("r.html", "r.xlsx"):
        cli("report", ROUND, "a.xlsx", "-o", name)
    page, book = text_of(tmp_path / "r.html"), openpyxl.load_workbook(tmp_path / "r.xlsx")
    assert "Ana Hale Fund for $2,500 and Book Prize for $500 $3,000" in page and "Ana $500 (2nd)" in page
    assert "has been edited" not in page
    assert list(book["By applicant"].values)[1][:4] == ("ana", "Ana", 2, 3000)
    assert [row[0] for row in book["By fund"].values][1:] == ["book", "book", "hale", "travel", "travel"]
    assert cli("check-coalitional", ROUND, "r.xlsx", "--strict").json["status"] == "stable"


@pytest.mark.parametrize(
    ("row", "kinds"),
    [
        (["ana", None, "travel", None, 500, None], {"too_many_places", "over_max_total", "over_budget"}),
        (["chen", None, "travel", None, 500, None], {"placed_twice", "over_budget"}),
    ],
)
def test_a_committees_edited_workbook_is_checked(cli, tmp_path, row, kinds):
    cli("solve-sda", ROUND, "-o", "a.xlsx")
    book = openpyxl.load_workbook(tmp_path / "a.xlsx")
    book["Allocation"].append(row)
    book.save(tmp_path / "a.xlsx")
    result = cli("check-coalitional", ROUND, "a.xlsx")
    assert (result.code, {violation["kind"] for violation in result.json["violations"]}) == (1, kinds)


def test_a_round_that_is_no_number_is_an_error_and_is_not_read_elsewhere(cli, write):
    matching = write("m.csv", "student,college,round\nana,hale,autumn\n")
    assert "m.csv:2: expected a round such as 1 or 2" in cli("check-pairwise", ROUND, matching).err
    assert cli("check-pairwise", SAMPLES / "foundation.yaml", matching).json["status"] == "unstable"


def test_a_request_that_could_be_paid_twice_gets_a_note_whose_advice_works(cli, write):
    students = {"a": {"applies_to": "all", "max_places": 2, "cost": {"from": 100, "to": 900, "step": 100}}}
    data = {"rule": "order", "students": students, "colleges": {"x": {"budget": 1000}, "y": {"budget": 1000}}}
    twice = cli("solve-sda", write("m.json", data))
    assert "add 'max_total'" in twice.err and [p["wage"] for p in twice.json["matching"]] == [900, 900]
    students["a"]["max_total"], data["colleges"]["x"]["budget"], data["colleges"]["y"]["budget"] = 900, 600, 500
    once = cli("solve-sda", write("m.json", data))
    assert (once.err, [p["wage"] for p in once.json["matching"]]) == ("", [600, 300])
    assert "less than" not in cli("explain", "m.json", "-", "--student", "a", stdin=once.out).json["letter"]


def test_money_that_a_cap_leaves_unspent_is_explained_and_the_advice_works(cli, write):
    students = {id_: {"applies_to": "all", "max_total": need} for id_, need in (("a", 1800), ("b", 0))}
    data = {"rule": "order", "unit": "$", "students": students, "colleges": {"k": {"budget": 2500, "wages": 2500}}}
    solved = cli("solve-sda", write("m.json", data))
    unspent = solved.json["colleges"][0]["unspent"]
    assert unspent["reason"] == "max_total" and unspent["sentence"].endswith("it could pay a part to 1 of them.")
    letter = cli("explain", "m.json", "-", "--student", "b", stdin=solved.out).json["letter"]
    assert letter == "We are sorry that we could not give you an award, as the most that you may have in all is $0."
    data["colleges"]["k"]["wages"] = {"from": 500, "to": 2500, "step": 100}
    assert [p["wage"] for p in cli("solve-sda", write("m.json", data)).json["matching"]] == [1800]


def test_a_written_market_keeps_several_fixed_places(cli, tmp_path):
    cli("solve-sda", ROUND, "-o", "a.csv")
    cli("solve-near-stable", ROUND, "--fix", "a.csv", "--write-market", "m.yaml")
    assert yaml.safe_load((tmp_path / "m.yaml").read_text("utf-8"))["students"]["ana"]["fixed"] == [
        {"hale": 2500},
        {"book": 500},
    ]
    assert cli("solve-sda", "m.yaml").json["summary"]["fixed"] == 5
