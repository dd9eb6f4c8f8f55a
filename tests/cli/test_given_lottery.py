"""--lottery: an announced draw stays as it is, whoever leaves or comes late."""

import json
import random

import pytest

from matchcli import InputError, find_coalitional, load_market, solve_sda

SOLVERS = ["solve-sda", "find-coalitional", "solve-near-stable"]


def round_of(ids, **more):
    """Everyone is tied, and ties all three colleges, so that both draws decide."""
    students = {id_: {"name": id_.upper(), "preferences": [["x", "y", "z"]], **more} for id_ in ids}
    return json.dumps({"students": students, "colleges": {c: {"capacity": 3} for c in "xyz"}})


EVERYONE = [f"s{number}" for number in range(20)]


@pytest.mark.parametrize("saved", ["a.json", "a.yaml", "a.xlsx"])
@pytest.mark.parametrize("solver", SOLVERS)
def test_a_withdrawal_and_late_applications_change_nothing_for_the_others(cli, write, solver, saved):
    first = cli(solver, write("m.json", round_of(EVERYONE)), "--seed", 5).json
    assert cli(solver, "m.json", "--seed", 5, "-o", saved).code == 0
    gone, late = first["unmatched"][0], ["t1", "t2", "t3"]
    write("later.json", round_of([*(id_ for id_ in EVERYONE if id_ != gone), *late]))
    again = cli(solver, "later.json", "--lottery", saved, "--seed", 9)
    by_seed = [id_ for id_ in cli(solver, "later.json", "--seed", 9).json["lottery"] if id_ in late]
    assert again.json["lottery"] == [*(id_ for id_ in first["lottery"] if id_ != gone), *by_seed]
    assert again.json["matching"] == first["matching"] and again.json["ties_broken"] == "lottery"
    assert f"the lottery has '{gone}', whom the market lacks" in again.err and "lacks 't1', 't2', 't3'" in again.err

    assert cli(solver, "later.json", "--lottery", saved, "--seed", 9, "-o", f"b{saved}").code == 0
    third = cli(solver, "later.json", "--lottery", f"b{saved}").json
    assert (third["matching"], third["lottery"]) == (first["matching"], again.json["lottery"])
    assert cli("report", "later.json", f"b{saved}", "-o", "r.html").code == 0
    with open("r.html", encoding="utf-8") as page:
        assert "with the seed" not in page.read()


@pytest.mark.parametrize(
    "text",
    [
        "c\na\nb",
        "Student\nc\na\nb",
        "gone\nc\na\nb",
        "Public draw of 3 May\n\nNumber,Applicant ID,Name\n1,gone,G\n2,c,C\n3,a,A\n4,b,B",
        "1;c\n2;a\n3;b",
        "Name\nC\nA\nB",
        "c\na",
        "Ball,Who\n1,c\n2,a\n3,b",
        "Student,Age\nc,30\na,10\nb,20",
        "Partner,Student\na,c\nb,a\nc,b",
    ],
)
def test_an_office_brings_its_own_draw(cli, write, text):
    result = cli("solve-sda", write("m.json", round_of("abc")), "--lottery", write("draw.csv", text)).json
    assert (result["lottery"], result["seed"]) == (["c", "a", "b"], None)


@pytest.mark.parametrize(
    ("name", "text", "words"),
    [
        ("d.csv", "a\nb\na\nc", "d.csv:3: column '#1': 'a' stands in the lottery twice"),
        ("d.csv", "p\nq", "nobody in this table is in the market"),
        ("d.csv", "a", "add --seed N to draw their order"),
        ("d.csv", "Student,Lottery number\na,3\nb,1\nc,2", "not in the rising order of 'Lottery number'"),
        ("d.csv", "Student,Lot\na,30\nb,10\nc,20", "not in the rising order of 'Lot'"),
        ("d.csv", "3,a\n1,b\n2,c", "not in the rising order"),
        ("d.csv", "student,college,wage\na,x,1\nb,,", "this is an allocation"),
        ("d.csv", "student,college,wage\na,x,1\nb,y,1\nc,y,1", "this is an allocation"),
        ("d.csv", "a,b\nb,c\nc,a", "could each be the students"),
        ("d.json", '{"status": "solved", "lottery": null}', "solved without --seed"),
        ("d.json", '{"matching": []}', "expected a solver's result"),
        ("d.yaml", "lottery: [a, [b]]", "expected a student's id"),
        ("d.yaml", "- a\n- a", "twice"),
    ],
)
def test_what_is_no_draw_is_refused(cli, write, name, text, words):
    result = cli("find-coalitional", write("m.json", round_of("abc")), "--lottery", write(name, text))
    assert result.code == 2 and words in result.err


@pytest.mark.parametrize(
    ("text", "drawn"),
    [
        ("Lottery number,Who\n1,3\n2,1\n3,2", "312"),
        ("Ana\nBo\n3", "123"),
        ('{"lottery": ["2", "3", "1"]}', "231"),
        ("status: solved\nlottery: [2, 3, 1]", "231"),
        ("seed: 1\nlottery: [2, 3, 1]", "231"),
    ],
)
def test_a_draw_may_have_names_or_numbers_and_needs_no_extension(cli, write, text, drawn):
    students = {id_: {"name": name, "preferences": []} for id_, name in zip("123", ["Ana", "Bo", "Cy"])}
    market = write("m.json", {"students": students, "colleges": {}})
    assert cli("solve-sda", market, "--lottery", write("draw", text)).json["lottery"] == list(drawn)


@pytest.mark.parametrize("solver", SOLVERS)
def test_those_who_left_still_count_for_the_colleges_draw(cli, write, solver):
    for seed in range(4):
        first = cli(solver, write("m.json", round_of(EVERYONE)), "--seed", seed).json
        stay = first["lottery"][2:]
        write("later.json", round_of(stay))
        by_result = cli(solver, "later.json", "--lottery", write("a.json", json.dumps(first))).json
        by_table = cli(solver, "later.json", "--lottery", write("d.csv", "\n".join(first["lottery"])), "--seed", seed)
        assert by_table.json["matching"] == by_result["matching"] and by_result["seed"] == seed


def test_a_workbook_without_a_draw_is_refused(cli, write):
    cli("solve-sda", write("m.json", round_of("abc")), "-o", "a.xlsx")
    assert "solved without --seed" in cli("solve-sda", "m.json", "--lottery", "a.xlsx").err


def test_a_seeds_own_draw_as_a_list_gives_the_same_also_in_rounds_and_with_fixed_students():
    for more in ({}, {"max_places": 2}):
        data = json.loads(round_of("abcdef", **more))
        data["students"]["a"]["fixed"] = "x"
        first = find_coalitional(load_market(data), seed=3)
        for lottery in (first, first.lottery):
            assert find_coalitional(load_market(data), seed=3, lottery=lottery).matching == first.matching


def test_the_spelling_of_an_id_decides_nothing():
    others = random.Random(1).sample(EVERYONE, len(EVERYONE))
    market = load_market(json.loads(round_of(EVERYONE)))
    places = [{p.student: p.college for p in solve_sda(market, lottery=order).matching} for order in (EVERYONE, others)]
    assert list(map(places[0].get, EVERYONE)) == list(map(places[1].get, others))
    with pytest.raises(InputError, match="twice"):
        solve_sda(market, lottery=["s1", "s1"])
