"""What an office reads beside the figures: why someone above a cutoff goes without, and its own words as text."""

import json

import openpyxl
import pytest

from tests.conftest import CASES, SAMPLES


def test_the_terminal_and_the_workbooks_explain_a_score_above_a_cutoff(cli):
    market = SAMPLES / "scholarships.yaml"
    shown = " ".join(cli("solve-sda", market, "--format", "table").out.split())
    count = cli("solve-sda", market).json["summary"]["passed_over"]
    sentence = f"{count} applicants score above the cutoff of a fund that they would rather have."
    assert sentence in shown and "may still have cost more than was left" in shown
    cli("solve-sda", market, "-o", "a.xlsx")
    cli("report", market, "a.xlsx", "-o", "r.xlsx")
    for name, sheet in (("a.xlsx", "Method"), ("r.xlsx", "Summary")):
        assert dict(openpyxl.load_workbook(name)[sheet].values)["Cutoffs"].startswith(sentence)


def test_whom_a_college_could_never_pay_is_not_passed_over(cli):
    assert cli("find-coalitional", CASES / "passed-over-beyond-budget.yaml").json["summary"]["passed_over"] == 0


@pytest.mark.parametrize("code", ["\x1b[31m", "[red]", "\u202e"])
def test_no_text_of_a_market_can_act_on_the_terminal(cli, write, code):
    def text(name):
        return f"{code}{name}"

    a, b, c = map(text, "abc")
    student = {"preferences": [c], "type": text("t"), "name": text("n")}
    market = {
        "name": text("m"),
        "unit": text("u"),
        "types": [text("t")],
        "words": {word: text(word[0]) for word in ("student", "college", "group", "wage")},
        "students": {a: student, b: student},
        "colleges": {c: {"budget": 3, "wages": [2], "utilities": {a: 2, b: 1}}},
        "groups": {text("g"): {"colleges": [c], "max_students": 1}},
    }
    write("m.json", json.dumps(market))
    write("bad.json", json.dumps({"matching": {b: c}}))
    commands = [
        ["solve-sda", "--trace"],
        ["find-coalitional", "--all"],
        ["solve-near-stable"],
        ["check-pairwise", "bad.json"],
        ["check-coalitional", "bad.json"],
        ["explain", "bad.json", "--all"],
        ["explain", "bad.json", "--college", c],
        ["compare", "bad.json", "bad.json"],
        ["validate"],
    ]
    for name, *more in commands:
        result = cli(name, "m.json", *more, "--format", "table")
        assert result.code in (0, 1) and not {"\x1b", "\u202e"} & set(result.out + result.err), name
    assert (
        code != "[red]"
        or "[red]c" in cli("solve-sda", "m.json", "--format", "table").out.split("Matching")[1].split("\n")[1]
    )
