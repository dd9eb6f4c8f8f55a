"""Every command and format, on markets with groups, head counts and minimums."""

import json
from pathlib import Path

import pytest
from openpyxl import load_workbook

from tests.conftest import SAMPLES, validator

SAMPLE = SAMPLES / "supervisors.yaml"


@pytest.mark.parametrize("family", ["supervisors", "funds", "departments", "desks", "teams"])
def test_each_family_goes_through_every_command(cli, write, family):
    cli("generate", family, 24, 8, "--list", 3, "--seed", 1, "-o", "m.json")
    assert cli("solve-near-stable", "m.json", "--write-market", "w.json", "-o", "a.xlsx").code == 0
    everyone = {f"s{n}": read_json("m.json")["students"][f"s{n}"]["preferences"][0] for n in range(24)}
    commands = [("validate",), ("find-coalitional",), ("compare", "a.xlsx", write("nobody.json", {"matching": []}))]
    for matching in ("nobody.json", write("everyone.json", {"matching": everyone})):
        commands += [("check-pairwise", matching), ("check-coalitional", matching)]
        commands += [("explain", matching, "--all", "--anonymous"), ("explain", matching, "--college", "c0")]
        assert cli("report", "m.json", matching, "-o", "r.html").code == 0
        assert "None" not in Path("r.html").read_text("utf-8")
    for name, *rest in commands:
        validator(name).validate(json.loads(cli(name, "w.json", *rest).out))
        for kind in ("table", "csv"):
            assert "None" not in cli(name, "m.json", *rest, "--format", kind).out


def read_json(name):
    return json.loads(Path(name).read_text("utf-8"))


def test_a_reason_names_the_limit_that_binds(cli):
    cli("solve-sda", SAMPLE, "-o", "a.xlsx")
    assert [row[:3] for row in load_workbook("a.xlsx")["Groups"].values][1:] == [
        ("forest-lab", 2, 2),
        ("sea-lab", 2, 2),
    ]
    first = cli("explain", SAMPLE, "a.xlsx", "--student", "dee").json["reasons"][0]
    assert first["limits"] == [{"kind": "max_students", "college": None, "group": "sea-lab"}]
    assert "sea-lab, to which moss belongs, has no room under its limit of 2 students" in first["sentence"]


def test_a_groups_fault_is_annotated_at_its_line(cli, write):
    matching = write("m.json", {"matching": {"ana": "kelp", "bo": "kelp", "cy": "moss"}})
    line = SAMPLE.read_text("utf-8").splitlines().index("  sea-lab:") + 1
    out = cli("check-pairwise", SAMPLE, matching, "--format", "github").out
    assert f"line={line},title=Infeasible matching::The group sea-lab has 3 students, over its limit of 2." in out


def test_assumed_utilities_are_written_on_the_group(cli):
    cli("solve-near-stable", SAMPLE, "--assume", "borda", "--write-market", "w.json")
    assert read_json("w.json")["groups"]["sea-lab"]["utilities"] == {"cy": 4, "ana": 3, "dee": 2, "bo": 1}
    assert cli("validate", "w.json").code == 0


def test_what_is_closed_is_in_the_result_the_page_and_the_workbook(cli):
    teams = SAMPLES / "teams.yaml"
    assert cli("find-coalitional", teams).json["closed"] == ["buoy"]
    assert "Closed: Weather Buoy" in cli("find-coalitional", teams, "--format", "table").out
    cli("find-coalitional", teams, "-o", "a.xlsx")
    for name in ("r.xlsx", "r.html"):
        cli("report", teams, "a.xlsx", "-o", name)
    for name in ("a.xlsx", "r.xlsx"):
        assert [row[0] for row in load_workbook(name)["Projects"].values if "closed" in row] == ["buoy"]
    assert "minimum of students: Weather Buoy." in Path("r.html").read_text("utf-8")
    (reason,) = cli("explain", teams, "a.xlsx", "--student", "dee").json["reasons"]
    assert (reason["reason"], reason["short"]) == ("closed", 1)
    assert cli("solve-sda", SAMPLE).json["closed"] == []


@pytest.mark.parametrize("key", ["capacity", "max_students"])
def test_a_minimum_above_the_maximum_is_a_located_error(cli, write, key):
    market = write("m.yaml", f"students: {{}}\ncolleges:\n  x:\n    {key}: 2\n    min_students: 3")
    (error,) = cli("find-coalitional", market).json["errors"]
    assert (error["path"], error["line"], key in error["message"]) == ("colleges.x.min_students", 5, True)


def test_a_minimum_is_not_the_limit_that_a_college_needs(cli, write):
    result = cli("validate", write("m.json", {"students": {}, "colleges": {"x": {"min_students": 3}}}))
    assert "needs a 'budget'" in result.json["files"][0]["errors"][0]["message"]


def test_the_least_change_of_a_groups_budget_is_written_to_the_market(cli, write):
    cost = {"x": 20, "y": 10, "z": 10}
    market = {
        "students": {s: {"preferences": list(listed)} for s, listed in zip(cost, ("pq", "pq", "qp"))},
        "colleges": {"p": {"offers": cost}, "q": {"max_students": 1, "utilities": {"y": 3, "z": 2}}},
        "groups": {"q": {"colleges": ["p"], "budget": 20, "utilities": {"x": 4, "y": 3, "z": 2}}},
    }
    assert "--budgets up --least" in cli("find-coalitional", write("m.json", market), "--format", "table").out
    result = cli(
        "solve-near-stable", "m.json", "--budgets", "up", "--least", "--write-market", "w.json", "-o", "a.json"
    )
    assert "The change is 10 in all. No smaller change will do." in result.err
    validator("solve-near-stable").validate(read_json("a.json"))
    assert (read_json("a.json")["budgets"], read_json("w.json")["groups"]["q"]["budget"]) == ({"group:q": 30}, 30)
    assert cli("check-coalitional", "w.json", "a.json").code == 0


def test_an_unknown_least_change_writes_no_matching_and_no_market(cli, write):
    market = {
        "students": {s: {"preferences": list(listed)} for s, listed in zip("abc", ("xy", "yz", "zx"))},
        "colleges": {id_: {"max_students": 2, "min_students": 2} for id_ in "xyz"},
    }
    command = ("solve-near-stable", write("m.json", market), "--budgets", "up", "--least")
    result = cli(*command, "--write-market", "w.json", "-o", "a.csv")
    assert (result.code, Path("w.json").exists(), Path("a.csv").exists()) == (3, False, False)
    validator("solve-near-stable").validate(cli(*command).json)
    assert cli(*command, "--format", "table").out.startswith("unknown: no change of budgets was found")
