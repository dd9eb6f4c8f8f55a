"""A scholarship office's round, as the committee, the donor and the applicants read it."""

import csv
import json
import re
from decimal import Decimal

import openpyxl
import pytest
import yaml

from matchcli import explain, find_coalitional, load_market, solve_near_stable
from tests.cli.test_handouts import text_of
from tests.conftest import CASES, SAMPLES, validator

ROUND = SAMPLES / "foundation.yaml"
HALE = "Requiring a GPA of at least 3.5 shuts out the most: without it, 3 would qualify."


def rows(path):
    return list(csv.DictReader(path.read_text("utf-8-sig").splitlines()))


@pytest.fixture(scope="module")
def foundation():
    """The two tables of a round of 150 applicants and 60 funds, as a market file."""
    traits = {"Major": "Majors", "County": "Counties", "Year": "Years", "First generation": "First generation only"}
    students, colleges = {}, {}
    for row in rows(CASES / "foundation" / "applicants.csv"):
        own = {name: row[name] for name in (*traits, "GPA")}
        students[row["Student ID"]] = {"applies_to": "all", "score": Decimal(row["Review score"]), "traits": own}
    for row in rows(CASES / "foundation" / "funds.csv"):
        award, least = int(re.sub(r"\D", "", row["Award"])), row["Minimum GPA"]
        open_to = {name: row[column].split("; ") for name, column in traits.items() if row[column]}
        open_to |= {"GPA": {"from": least}} if least else {}
        colleges[row["Scholarship"]] = {
            "budget": award * int(row["Number of awards"]),
            "wages": award,
            "open_to": open_to,
        }
    return {"rule": "order", "unit": "$", "students": students, "colleges": colleges}


@pytest.mark.parametrize("goal", [None, "placed", "spent"])
def test_in_a_foundations_round_merit_decides_the_amount(foundation, goal):
    market = load_market(foundation)
    result = find_coalitional(market, prefer=goal, seed=1)
    assert sum(use.qualified for use in result.colleges) == 1117
    assert sum(use.unspent is not None and use.unspent.reason == "nobody_qualifies" for use in result.colleges) == 6
    paid, scores = {p.student: p.wage for p in result.matching}, market.applications.scores
    for winner in result.matching:
        higher = [s for s in market.colleges[winner.college].scores if scores[s] > scores[winner.student]]
        assert all(paid.get(s, 0) >= winner.wage for s in higher)
    letters = [entry.letter for entry in explain(market, result, all=True).students]
    assert max(len(re.findall(r"Fund \d", letter)) for letter in letters) <= 6 and "requires" not in "".join(letters)


def test_the_letters_of_the_sample(cli, tmp_path):
    cli("solve-sda", ROUND, "-o", "awards.xlsx")
    cli("explain", ROUND, "awards.xlsx", "--all", "-o", "letters.csv")
    letters = {row["student"]: row["letter"] for row in rows(tmp_path / "letters.csv")}
    assert letters["ana"] == "Dear Ana, you have been awarded $2,500 from Hale Fund."
    assert letters["bo"].endswith(
        "Arts Prize had given out all its money. A donor's preference put others ahead of you there."
    )
    assert letters["eli"].endswith("Hale Fund requires a GPA of at least 3.5.") and "Hale" not in letters["fay"]
    assert cli("check-coalitional", ROUND, "letters.csv").json["status"] == "stable"


def test_the_office_reads_everywhere_why_money_is_left_and_nowhere_of_ranks(cli, tmp_path):
    cli("solve-sda", ROUND, "-o", "awards.json")
    cli("solve-sda", ROUND, "-o", "awards.xlsx")
    for name in ("r.html", "r.xlsx"):
        cli("report", ROUND, "awards.json", "-o", name)
    commands = [[solver, ROUND] for solver in ("solve-sda", "find-coalitional", "solve-near-stable")]
    commands += [["explain", ROUND, "awards.json", "--college", "hale"]]
    texts = [" ".join(cli(*command, "--format", "table").out.split()) for command in commands]
    for book in map(openpyxl.load_workbook, (tmp_path / "awards.xlsx", tmp_path / "r.xlsx")):
        texts.append(" ".join(str(cell) for sheet in book for row in sheet.values for cell in row))
    texts.append(page := text_of(tmp_path / "r.html"))
    assert all(HALE in text for text in texts)
    assert page.index("$6,000 awarded $3,250 left") < page.index("This allocation is stable")
    assert "Amounts against scores" in page and (tmp_path / "r.html").read_text("utf-8").count("<circle") == 6
    others = [["explain", ROUND, "awards.json", *flags] for flags in (["--all"], ["--student", "bo"])]
    texts += [cli(*command, "-f", "table").out for command in (*others, ["compare", ROUND, *["awards.json"] * 2])]
    assert [word for text in texts for word in re.findall(r"(?i)choice|\brank", text)] == []
    assert "Adams" not in texts[-6] and "Dale" not in page


def test_the_results_fit_their_schemas(cli):
    for solver in ("solve-sda", "find-coalitional", "solve-near-stable"):
        cli(solver, ROUND, "-o", "awards.json")
        validator(solver).validate(json.loads(cli(solver, ROUND).out))
    validator("explain").validate(json.loads(cli("explain", ROUND, "awards.json", "--college", "essex").out))


def test_a_list_that_ties_unequal_wages_gets_a_note_whose_advice_works(cli, write, tmp_path):
    students = {id_: {"preferences": [["a", "b"]], "score": score} for id_, score in (("best", 9), ("worst", 1))}
    colleges = {"a": {"budget": 750, "wages": 750}, "b": {"budget": 5000, "wages": 5000}}
    data = {"rule": "order", "students": students, "colleges": colleges}
    solved = cli("find-coalitional", write("m.json", data), "--strict", "-o", "r.json")
    assert solved.code == 0 and "note: 1 student gets less" in solved.err and "'applies_to'" in solved.err
    assert "best has 750 at a, and worst has 5000 at b" in cli("check-pairwise", "m.json", "r.json").json["notes"][0]
    cli("report", "m.json", "r.json", "-o", "r.html")
    assert "'applies_to'" in text_of(tmp_path / "r.html")
    assert "notes" not in cli("check-pairwise", "m.json", write("m.csv", "student,college\nbest,b\nworst,a\n")).json
    for entry in students.values():
        entry["applies_to"] = entry.pop("preferences")[0]
    mended = cli("find-coalitional", write("m.json", data))
    assert (mended.json["matching"][0]["wage"], mended.err) == (5000, "")


def test_a_written_market_keeps_its_applications(cli, tmp_path):
    for flags in ([], ["--assume", "borda"]):
        solved = cli("solve-near-stable", ROUND, "--write-market", "m.yaml", *flags)
        assert cli("solve-near-stable", "m.yaml").json["matching"] == solved.json["matching"]
        written = yaml.safe_load((tmp_path / "m.yaml").read_text("utf-8"))
        assert written["students"]["ana"]["applies_to"] == "all" and "utilities" not in written["colleges"]["hale"]


def test_the_advice_on_favours_works_where_scores_add_up(cli, write):
    students = {id_: {"applies_to": "all", "score": 2, "cost": n, "traits": {"n": n}} for n, id_ in enumerate("abc", 1)}
    data = {"students": students, "colleges": {"k": {"budget": 3, "favours": {"n": 3}}}}
    assert "remove 'favours'" in cli("find-coalitional", write("m.json", data)).err
    assert solve_near_stable(load_market(data), assume="borda").stopped == "stable"
    assert find_coalitional(load_market(data | {"rule": "order"})).matching[0].student == "c"
    assert len(find_coalitional(load_market(data | {"colleges": {"k": {"budget": 3}}})).matching) == 2


def test_a_large_round_leaves_unmet_criteria_to_the_single_explanation(cli, monkeypatch):
    monkeypatch.setattr("matchcli.engine.explain.explainer._MOST_PAIRS_IN_FULL", 10)
    cli("solve-sda", ROUND, "-o", "awards.json")
    everyone = cli("explain", ROUND, "awards.json", "--all")
    barred = {r["student"] for s in everyone.json["students"] for r in s["reasons"] if r["reason"] == "forbidden"}
    assert barred == {"eli"} and everyone.json["criteria_left_out"] and "--student ID" in everyone.err
    assert "(Fay has 2.8)" in cli("explain", ROUND, "awards.json", "--student", "fay").out


def test_a_generated_round_is_valid_and_repeatable(cli):
    made = cli("generate", "foundation", 60, 20, "--seed", 1)
    assert made.out == cli("generate", "foundation", 60, 20, "--seed", 1).out
    assert cli("solve-sda", "-", "--strict", stdin=made.out).json["summary"]["placed"] > 10
    short = cli("generate", "foundation", 5, 20, "--list", 3, "--rule", "line").json
    assert (short["rule"], len(short["students"]["s0"]["applies_to"])) == ("line", 3)
