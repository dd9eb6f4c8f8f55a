"""Under a seed, only the draw may decide a tie."""

import io
import itertools
import random
import re
from collections import Counter
from functools import partial

import openpyxl
import pytest
import yaml
from hypothesis import example, given, settings

from matchcli import find_coalitional, load_market, report, solve_near_stable, solve_sda, to_html, to_xlsx
from matchcli.engine.mechanisms.ties import draw
from tests.conftest import CASES, SAMPLES
from tests.markets import any_market, contested_market, renamed, rngs
from tests.reference import Reference, as_matching

FAIRNESS = CASES / "fairness"
GOALS = (None, "placed", "students", "colleges")
SOLVERS = {
    "sda": solve_sda,
    **{f"find {goal}": partial(find_coalitional, prefer=goal) for goal in GOALS},
    "find pairwise": partial(find_coalitional, max_size=1),
    "find all": partial(find_coalitional, all=True, limit=2),
    **{
        f"{rule} {goal}": partial(solve_near_stable, budgets=rule, prefer=goal)
        for rule in ("keep", "down", "up")
        for goal in GOALS
    },
}


def outcome(result):
    return as_matching(result.closest.matching if result.matching is None else result.matching)


def some_case(rng):
    name = rng.choice(list(SOLVERS))
    data = contested_market(rng) if name != "sda" and rng.random() < 0.2 else any_market(rng, typed=name == "sda")
    return data, SOLVERS[name]


@given(rngs)
def test_the_result_depends_on_the_draw_and_never_on_the_ids(rng):
    """Whoever draws the first number fares the same, however the market's ids are spelled.

    Each order is as likely as any other, so this makes every solver fair to identical students and colleges.
    """
    data, solver = some_case(rng)
    seed, market = rng.randrange(1000), load_market(data)
    respelled = [{id_: f"{rng.random()}" for id_ in data[side]} for side in ("students", "colleges")]
    first, second = draw(market, seed), draw(load_market(renamed(data, *respelled)), seed)
    students, colleges = dict(zip(first.students, second.students)), dict(zip(first.colleges, second.colleges))
    one, other = solver(market, seed=seed), solver(load_market(renamed(data, students, colleges)), seed=seed)
    assert {students[s]: (colleges[c], wage) for s, (c, wage) in outcome(one).items()} == outcome(other)
    assert (one.lottery, other.lottery, one.seed) == (first.students, second.students, seed)


TWINS = {
    "students": {id_: {"preferences": ["x"]} for id_ in "abc"} | {"d": {"preferences": [["north", "south"]]}},
    "colleges": {
        "x": {"budget": 5, "wages": [3, 2], "utilities": dict.fromkeys("abc", 5)},
        "north": {"capacity": 1},
        "south": {"capacity": 1},
    },
}


@pytest.mark.parametrize("name", SOLVERS)
def test_identical_students_and_colleges_fare_equally_over_many_seeds(name):
    market, seeds = load_market(TWINS), 45
    results = [SOLVERS[name](market, seed=seed) for seed in range(seeds)]
    paid, chosen = Counter(), Counter(outcome(result)["d"][0] for result in results)
    for result in results:
        wages = [outcome(result).get(id_, (None, 0))[1] for id_ in result.lottery if id_ != "d"]
        assert wages == sorted(wages, reverse=True)
        assert result.ties_broken == "lottery"
        paid.update(id_ for id_ in "abc" if outcome(result).get(id_, (None, 0))[1] > wages[-1])
    assert all(paid[id_] >= paid.total() / 5 for id_ in "abc")
    assert min(chosen["north"], chosen["south"]) >= seeds / 4


def test_a_goal_elsewhere_in_the_market_does_not_rig_the_lottery():
    market = load_market(FAIRNESS / "lottery-gadget.json")
    for seed in range(10):
        result = find_coalitional(market, prefer="placed", seed=seed)
        assert result.unmatched == sorted([id_ for id_ in result.lottery if len(id_) == 1][3:])
        assert result.ties_broken == "lottery"


@settings(max_examples=settings.default.max_examples // 2)
@given(rngs)
def test_a_drawn_result_is_still_right_and_in_order(rng):
    data = contested_market(rng) if rng.random() < 0.4 else any_market(rng)
    result = find_coalitional(load_market(data), all=True, limit=0, seed=rng.randrange(9), proof=True)
    stable = Reference(data).stable_matchings()
    assert sorted(sorted(as_matching(m).items()) for m in result.matchings) == sorted(sorted(m.items()) for m in stable)
    assert result.matchings == sorted(map(sorted, result.matchings))
    if result.proof:
        assert (
            set(result.proof.colleges) == {roster.college for roster in result.proof.rosters} <= set(data["colleges"])
        )
        assert {*re.findall(r'"(\w+)" is at', result.proof.opb)} <= set(data["students"])
    else:
        assert result.matching in result.matchings
        assert result.unmatched == sorted(set(data["students"]) - set(outcome(result)))
        assert [use.id for use in result.colleges] == sorted(data["colleges"])


@given(rngs)
@example(random.Random(b"f\xce\xd2\xbfWG\xe0\xb8\xed\x98\x80"))  # a tie decides that no budget moves
def test_where_no_tie_is_reported_the_ids_decided_nothing(rng):
    data, solver = some_case(rng)
    result = solver(load_market(data))
    assert result.lottery is None
    for _ in range(3 if result.ties_broken is None and result.matching is not None else 0):
        students, colleges = ({id_: f"{rng.random()}" for id_ in data[side]} for side in ("students", "colleges"))
        other = solver(load_market(renamed(data, students, colleges)))
        assert {students[s]: (colleges[c], wage) for s, (c, wage) in outcome(result).items()} == outcome(other)


def test_a_tie_that_decides_which_budget_rises_is_reported():
    """All three have one ratio. In the order of the ids the budget rises to 6, and in the reverse order it stays."""
    data = yaml.safe_load((CASES / "ties-broken-null-budgets-up.yaml").read_text("utf-8"))
    reversed_ids = renamed(data, {"ana": "z", "bo": "y", "cy": "x"}, {"north": "north"})
    first, second = (solve_near_stable(load_market(market), budgets="up") for market in (data, reversed_ids))
    assert (first.budgets, second.budgets) == ({"north": 6}, {})
    assert (first.ties_broken, second.ties_broken) == ("id", "id")


@given(rngs)
def test_among_equal_ratios_the_ids_move_no_budget_unreported(rng):
    wages = {f"s{n}": rng.randint(1, 4) for n in range(rng.randint(2, 4))}
    north = {"budget": rng.randint(1, 8), "offers": wages, "utilities": wages}
    data = {"students": {id_: {"preferences": ["north"]} for id_ in wages}, "colleges": {"north": north}}
    for budgets in ("up", "down"):
        result = solve_near_stable(load_market(data), budgets=budgets)
        for order in itertools.permutations(wages) if result.ties_broken is None else ():
            ids = dict(zip(wages, order))
            other = solve_near_stable(load_market(renamed(data, ids, {"north": "north"})), budgets=budgets)
            assert (other.budgets, other.unmatched) == (result.budgets, sorted(map(ids.get, result.unmatched)))


@pytest.mark.parametrize(("goal", "solver"), list(itertools.product(GOALS, (find_coalitional, solve_near_stable))))
def test_a_tie_that_only_the_search_meets_is_reported(goal, solver):
    assert solver(load_market(FAIRNESS / "default-twins.yaml"), prefer=goal).ties_broken == "id"
    assert solver(load_market(FAIRNESS / "coalition.yaml"), prefer=goal).ties_broken is None


def test_the_headline_tells_of_ties_beside_a_goal(cli):
    shown = cli("find-coalitional", FAIRNESS / "tie-nopref.yaml", "--prefer", "placed", "-f", "table").out
    assert "no stable matching does better.\nTies were broken by id: see --seed." in shown


@pytest.mark.parametrize("name", ["drawn.json", "drawn.yaml", "drawn.xlsx"])
def test_the_draw_reaches_the_workbook_and_the_page(cli, tmp_path, name):
    market = SAMPLES / "assistantships.yaml"
    numbers = {id_: n for n, id_ in enumerate(cli("solve-sda", market, "--seed", 4).json["lottery"], 1)}
    cli("solve-sda", market, "--seed", 4, "-o", name)
    for output in ("report.xlsx", "report.html"):
        assert "warning" not in cli("report", market, name, "-o", output).err
    book = openpyxl.load_workbook(tmp_path / "report.xlsx")
    rows = [row for sheet in ("Allocation", "Unplaced") for row in list(book[sheet].values)[1:]]
    assert {row[0]: row[-1] for row in rows} == numbers
    assert list(book["Lottery"].values)[1:] == [(id_, n, 4) for id_, n in numbers.items()]
    page = (tmp_path / "report.html").read_text("utf-8")
    assert dict(re.findall(r"<th>(\w+)</th>.*<td>(\d)</td><td>", page)) == {s: str(n) for s, n in numbers.items()}
    assert "with the seed 4" in page


@pytest.mark.parametrize("lottery", [["a", "a"], ["a", "zed"], "yes"])
def test_a_lottery_that_is_not_this_markets_is_not_shown(cli, write, tmp_path, lottery):
    matching = write("m.json", {"matching": {"a": "x"}, "lottery": lottery})
    result = cli("report", FAIRNESS / "tie-nopref.yaml", matching, "-o", "r.html")
    assert (result.code, "lottery is not a draw" in result.err) == (0, True)
    assert "Lottery" not in (tmp_path / "r.html").read_text("utf-8")


def test_fixed_students_draw_no_number():
    market = load_market(FAIRNESS / "fixed-everyone.yaml")
    result = solve_sda(market, seed=1)
    assert sorted(result.lottery) == ["ana", "bo"]
    assert "Lottery" in to_html(report(market, result))
    assert list(openpyxl.load_workbook(io.BytesIO(to_xlsx(result)))["Allocation"].values)[-1] == (
        "cy",
        "north",
        1,
        None,
    )
