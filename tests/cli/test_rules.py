"""The choice of a rule, as an office meets it: from its tables to its letters and its report."""

import io
import re

import pytest
import yaml
from openpyxl import load_workbook

from matchcli import import_table
from tests.conftest import CASES, SAMPLES, validator
from tests.engine.test_rules import SPLIT_WAGES

APPLICATIONS, FUNDS = CASES / "merit" / "applications.csv", CASES / "merit" / "funds.csv"
IMPORT = ("import", "table", "--students", APPLICATIONS, "--colleges", FUNDS)
FUND = {
    "students": {id_: {"preferences": ["fund"]} for id_ in ("ana", "bo", "chen", "dee")},
    "colleges": {
        "fund": {
            "budget": 6,
            "offers": {"ana": 4, "bo": 3, "chen": 3, "dee": 2},
            "utilities": {"ana": 95, "bo": 88, "chen": 74, "dee": 52},
        }
    },
}
# With y at q, p takes x and has no room for z, who displaces y. Then y displaces x at p, which makes room for z.
NONE_IN_ORDER = {
    "rule": "order",
    "students": {"x": {"preferences": ["p"]}, "y": {"preferences": ["q", "p"]}, "z": {"preferences": ["p", "q"]}},
    "colleges": {
        "p": {"budget": 2, "offers": {"x": 2, "y": 1, "z": 1}, "ranking": ["y", "x", "z"]},
        "q": {"capacity": 1, "ranking": ["z", "y"]},
    },
}


def in_one_line(text):
    return " ".join(text.split())


def with_fund(rule, **changes):
    fund = {key: value for key, value in (FUND["colleges"]["fund"] | changes).items() if value is not None}
    return FUND | {"colleges": {"fund": fund}} | ({"rule": rule} if rule else {})


@pytest.mark.parametrize(
    ("rule", "funded", "cutoff", "passed_over"),
    [("total", ["bo", "chen"], 74, 1), ("order", ["ana", "dee"], 52, 2), ("line", ["ana"], 95, 0)],
)
def test_the_three_rules_differ_and_every_result_names_its_own(cli, write, rule, funded, cutoff, passed_over):
    market = write("market.json", with_fund(rule))
    for solver in ("find-coalitional", "solve-near-stable"):
        solved = cli(solver, market)
        result = solved.json
        validator(solver).validate(result)
        assert [entry["student"] for entry in result["matching"]] == funded
        assert (result["colleges"][0]["cutoff"], result["summary"]["passed_over"]) == (cutoff, passed_over)
        assert result["rule"] == rule
    matching = write("solved.json", solved.out)
    for command, *flags in (
        ["check-pairwise"],
        ["check-coalitional"],
        ["explain", "--all"],
        ["explain", "--student=bo"],
    ):
        checked = cli(command, market, matching, *flags)
        validator(command).validate(checked.json)
        assert (checked.code, checked.json["rule"]) == (0, rule)
    compared = cli("compare", market, write("best.json", {"matching": {"ana": "fund"}}), matching).json
    assert compared["after"]["verdict"] == "stable"
    assert compared["before"]["verdict"] == ("stable" if rule == "line" else "unstable")


def test_in_order_the_best_applicants_of_a_real_round_get_their_first_choices(cli, write):
    best = {}
    for rule in ("total", "order"):
        market = cli(*IMPORT, "--rule", rule, "--write-recipe", "recipe.yaml").json
        assert cli("import", "recipe", "recipe.yaml").json == market
        scores = {s: score for college in market["colleges"].values() for s, score in college["utilities"].items()}
        result = cli("find-coalitional", "-", stdin=cli("import", "recipe", "recipe.yaml").out).json
        placed = {entry["student"]: entry["college"] for entry in result["matching"]}
        top = sorted(scores, key=scores.get)[-3:]
        best[rule] = sum(placed.get(s) == market["students"][s]["preferences"][0] for s in top)
    assert best["total"] < best["order"] == 3


def test_the_import_explains_the_rules_in_a_note_that_is_no_doubt(cli):
    result = cli(*IMPORT, "--sure", "--strict")
    assert (result.code, "rule" in result.json) == (0, False)
    assert all(f"under '{rule}'" in in_one_line(result.err) for rule in ("order", "line", "total"))
    assert "under 'order'" not in in_one_line(cli(*IMPORT, "--rule", "total").err)
    seats = cli("import", "table", "--students", APPLICATIONS, "--capacity", 9, "--column", "ignore=Amount requested")
    assert (seats.code, "under 'order'" in in_one_line(seats.err)) == (0, False)


def test_the_import_asks_for_the_rule_and_offers_order_first():
    asked = []

    def first_answer(question, stops):
        asked.append([answer.flags for answer in question.answers])
        return question.answers[0].flags

    assert import_table(APPLICATIONS, FUNDS, ask=first_answer).file["rule"] == "order"
    assert asked[-1:] == [[[("--rule", rule)] for rule in ("order", "line", "total")]]


def test_a_matrix_and_a_random_market_take_the_rule(cli, write):
    scores = write("scores.csv", "student,fund\nana,2\nbo,1")
    assert cli("import", "matrix", "--students", scores, "--capacity", 1, "--rule", "line").json["rule"] == "line"
    plain, in_order = (cli("generate", "grants", 9, 2, *flags).json for flags in ((), ("--rule", "order")))
    assert (in_order.pop("rule"), in_order) == ("order", plain)


@pytest.mark.parametrize(
    ("market", "is_told"),
    [
        (with_fund(None), True),
        (with_fund("total"), False),
        (with_fund("order"), False),
        (with_fund(None, budget=7), False),
    ],
)
def test_those_passed_over_are_told_of_only_where_nobody_chose_the_rule(cli, write, tmp_path, market, is_told):
    write("market.json", market)
    solved = cli("find-coalitional", "market.json", "--strict", "-o", "solved.json")
    assert solved.code == cli("report", "market.json", "solved.json", "--strict", "-o", "page.html").code == 0
    table = cli("find-coalitional", "market.json", "--format", "table").out
    for text in (solved.err, table, (tmp_path / "page.html").read_text("utf-8")):
        assert bool(re.search("1 student is passed over .* state .{1,5}rule: order", in_one_line(text))) == is_told


@pytest.mark.parametrize(("rule", "cutoff"), [("order", 52), ("line", 95)])
def test_the_cutoff_is_in_the_table_the_workbook_and_the_page(cli, write, tmp_path, rule, cutoff):
    write("market.json", with_fund(rule))
    table = cli("find-coalitional", "market.json", "--format", "table").out
    assert re.search(rf"Budget +Cutoff\s+─+\s+fund +\d +\d +6 +{cutoff}", table)
    cli("find-coalitional", "market.json", "-o", "solved.xlsx")
    for name in ("report.xlsx", "report.html"):
        cli("report", "market.json", "solved.xlsx", "-o", name)
    for name in ("solved.xlsx", "report.xlsx"):
        headings, fund = load_workbook(io.BytesIO((tmp_path / name).read_bytes()))["Colleges"].values
        assert dict(zip(headings, fund))["Cutoff"] == cutoff
    assert f'<td class="figure cutoff">{cutoff}</td>' in (tmp_path / "report.html").read_text("utf-8")


def test_none_in_order_points_to_a_line_which_has_an_answer(cli, write):
    write("market.json", NONE_IN_ORDER)
    table, saved = (cli("find-coalitional", "market.json", *flags) for flags in (["--format=table"], ["-o", "x.json"]))
    assert (table.code, saved.code) == (1, 1)
    assert "'rule: line'" in in_one_line(table.out)
    assert "'rule: line'" in in_one_line(saved.err)
    assert cli("find-coalitional", write("line.json", NONE_IN_ORDER | {"rule": "line"})).code == 0
    split = cli("find-coalitional", write("split.json", SPLIT_WAGES), "--format=table")
    assert (split.code, "state 'rule: line'" in in_one_line(split.out), "--budgets" in split.out) == (1, False, False)


@pytest.mark.parametrize(
    ("market", "command", "advice"),
    [
        (with_fund("order", min_students=2), ["validate"], "'rule: total'"),
        (with_fund("line") | {"groups": {"g": {"colleges": ["fund"], "budget": 5}}}, ["validate"], "'rule: order'"),
        (with_fund("merit"), ["validate"], "'order'"),
        (with_fund("line"), ["solve-sda"], "Use find-coalitional"),
        (with_fund("line"), ["solve-near-stable", "--budgets", "up"], "--budgets keep"),
        (with_fund("order"), ["check-coalitional", "nobody.json", "--factor", 1.1], "leave out --factor"),
        (with_fund(None), ["solve-sda"], "'rule: order'"),
    ],
)
def test_what_a_rule_cannot_do_is_refused_with_the_alternative(cli, write, market, command, advice):
    write("nobody.json", {"matching": []})
    result = cli(command[0], write("market.json", market), *command[1:], "--format", "table")
    assert result.code == 2
    assert advice in in_one_line(result.out + result.err)


def test_a_ranking_with_unequal_wages_is_pointed_to_order_which_needs_no_more(cli, write):
    ranked = {"utilities": None, "ranking": ["ana", "bo", "chen", "dee"]}
    refusal = in_one_line(cli("find-coalitional", write("total.json", with_fund(None, **ranked))).err)
    assert refusal.index("rule: order") < refusal.index("--assume borda")
    result = cli("find-coalitional", write("order.json", with_fund("order", **ranked))).json
    assert ([entry["student"] for entry in result["matching"]], result["colleges"][0]["cutoff"]) == (
        ["ana", "dee"],
        None,
    )


def test_a_market_with_moved_budgets_keeps_its_rule(cli, write, tmp_path):
    flags = ("--budgets", "up", "--least", "--write-market", "more.yaml", "-o", "more.json")
    assert cli("solve-near-stable", write("market.json", NONE_IN_ORDER), *flags).code == 0
    assert yaml.safe_load((tmp_path / "more.yaml").read_text("utf-8"))["rule"] == "order"
    assert cli("check-pairwise", "more.yaml", "more.json").code == 0


def test_the_scholarship_sample_skips_whom_it_cannot_afford(cli):
    result = cli("solve-sda", SAMPLES / "scholarships.yaml").json
    assert (result["rule"], result["unmatched"]) == ("order", ["chen", "fay"])
