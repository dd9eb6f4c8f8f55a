"""The least change of budgets, against trying every smaller change."""

import copy
import threading
from decimal import Decimal
from fractions import Fraction
from itertools import product
from unittest.mock import patch

import pytest
from hypothesis import given

from matchcli import InputError, check_coalitional, load_market, solve_near_stable
from matchcli.engine.search.least import component_search
from matchcli.generate.random_markets import random_market
from tests.conftest import SAMPLES
from tests.engine.limits.test_minimums import CYCLE, teams_market
from tests.engine.limits.test_solvers import goal_value
from tests.engine.search.test_find import half
from tests.markets import contested_market, exact, matching_file, rngs
from tests.reference import Reference, as_matching

SIGNS = {"up": 1, "down": -1}


def contested(rng):
    """Example 1 in other sizes, so that most have no stable matching, and a change of 1 is often too little."""
    small = rng.randint(1, 3)
    cost = {"x": 2 * small - rng.randint(0, 1), "y": small, "z": small, "w": rng.randint(1, 4)}
    lists = {"x": ["p", "q"], "y": ["p", "q"], "z": ["q", "p"], "w": rng.sample("pq", rng.choice([0, 0, 1]))}
    worth = {"x": 4, "y": 3, "z": 2, "w": rng.randint(0, 2)}
    budgets = {"p": 2 * small + rng.randrange(small), "q": rng.randint(small, max(small, cost["x"] - 1))}
    return {
        "students": {s: {"preferences": listed} for s, listed in lists.items()},
        "colleges": {c: {"budget": budget, "offers": cost, "utilities": worth} for c, budget in budgets.items()},
    }


def in_a_group(rng):
    data = contested(rng)
    own, name = data["colleges"]["p"], rng.choice(["g", "q", "0"])
    data["colleges"]["r"] = {"max_students": 1, "offers": own["offers"]}
    data["groups"] = {name: {"colleges": ["p", "r"], "budget": own.pop("budget"), "utilities": own.pop("utilities")}}
    data["students"]["y"]["preferences"][0] = rng.choice("pr")
    return data


def holders(data):
    """Each entry with a budget, under its key in a result."""
    groups = {("group:" if g in data["colleges"] else "") + g: entry for g, entry in data.get("groups", {}).items()}
    return {key: entry for key, entry in (data["colleges"] | groups).items() if {"budget", "capacity"} & entry.keys()}


def with_budgets(data, budgets):
    data = copy.deepcopy(data)
    for key, budget in budgets.items():
        entry = holders(data)[key]
        entry["capacity" if "capacity" in entry else "budget"] = budget
    return data


def has_a_stable_matching_within(data, sign, most):
    budgets = {key: entry.get("budget", entry.get("capacity")) for key, entry in holders(data).items()}
    for moves in product(range(most + 1), repeat=len(budgets)):
        moved = {key: budget + sign * move for (key, budget), move in zip(budgets.items(), moves)}
        if sum(moves) <= most and min(moved.values()) >= 0 and Reference(with_budgets(data, moved)).stable_matchings():
            return True
    return False


def assert_stable_after_its_change(data, result, rule):
    moves = [SIGNS[rule] * (Fraction(new) - Fraction(result.budgets_before[k])) for k, new in result.budgets.items()]
    assert all(move > 0 for move in moves)
    assert sum(moves) == result.least.change
    assert Reference(with_budgets(data, result.budgets)).verdict(as_matching(result.matching)) == "stable"
    assert (result.status, result.stopped, result.stability_factor) == ("solved", "stable", 1)


@pytest.mark.parametrize("rule", SIGNS)
@half
@given(rngs)
def test_no_smaller_change_will_do(rule, rng):
    data = rng.choice([contested, contested, in_a_group, teams_market])(rng)
    result = solve_near_stable(load_market(data), budgets=rule, least=True, seed=rng.choice([None, 3]))
    if result.status == "unknown":
        assert any("min_students" in entry for entry in data["colleges"].values())
        assert not has_a_stable_matching_within(data, SIGNS[rule], 2)
        return
    assert_stable_after_its_change(data, result, rule)
    assert result.least.optimal
    assert not has_a_stable_matching_within(data, SIGNS[rule], result.least.change - 1)
    for use in result.groups:
        assert use.budget == with_budgets(data, result.budgets)["groups"][use.id]["budget"]


@pytest.mark.parametrize("rule", SIGNS)
@half
@given(rngs)
def test_the_trials_alone_are_stable_and_never_worse_than_the_plain_rule(rule, rng):
    data = contested_market(rng)
    with patch.object(component_search, "_SMALL", 0):
        result = solve_near_stable(load_market(data), budgets=rule, least=True)
    plain = solve_near_stable(load_market(data), budgets=rule)
    assert_stable_after_its_change(data, result, rule)
    assert result.least.plain == sum(
        abs(Fraction(b) - Fraction(plain.budgets_before[c])) for c, b in plain.budgets.items()
    )
    assert result.least.change <= result.least.plain
    assert bool(result.budgets) != bool(Reference(data).stable_matchings())


@pytest.mark.parametrize("rule", SIGNS)
def test_the_papers_first_example_needs_one(rule):
    least = solve_near_stable(load_market(SAMPLES / "example-1.yaml"), budgets=rule, least=True).least
    assert (least.change, least.optimal, least.stopped) == (1, True, "proved")


def example(unit=1, tag=""):
    cost = {f"x{tag}": 2 * unit, f"y{tag}": unit, f"z{tag}": unit}
    p, q, worth = f"p{tag}", f"q{tag}", dict(zip(cost, (4, 3, 2)))
    return {
        "students": {s: {"preferences": listed} for s, listed in zip(cost, ([p, q], [p, q], [q, p]))},
        "colleges": {c: {"budget": n * unit, "offers": cost, "utilities": worth} for c, n in ((p, 2), (q, 1))},
    }


def test_independent_conflicts_in_different_units_add_up_and_are_proved():
    parts = [example(unit, tag) for tag, unit in enumerate([500, 500, 500, Decimal("0.25"), 10**25])]
    data = {side: {id_: entry for one in parts for id_, entry in one[side].items()} for side in parts[0]}
    for rule, change in (("up", 1500 + Fraction(1, 4) + 10**25), ("down", 4 + Fraction(1, 100))):
        result = solve_near_stable(load_market(data), budgets=rule, least=True)
        assert_stable_after_its_change(data, result, rule)
        assert (result.least.change, result.least.optimal) == (change, True)


@pytest.mark.parametrize("rule", SIGNS)
def test_with_no_time_the_answer_is_the_plain_rules(rule):
    market = load_market(random_market("weighted", 200, 8))
    result, plain = (solve_near_stable(market, budgets=rule, least=least, time_limit=0) for least in (True, False))
    assert (result.matching, result.budgets) == (plain.matching, plain.budgets)
    assert (result.least.optimal, result.least.stopped) == (False, "time_limit")


def test_an_interrupt_keeps_the_best_so_far():
    data, stop, seen = random_market("typed", 150, 10, 5), threading.Event(), []

    def watch(progress):
        if progress.change is not None:
            seen.append(progress.change)
            stop.set()

    with (
        patch.object(component_search, "_AS_IT_STANDS", -1),
        patch("matchcli.engine.search.by_component._SHORT_RUN", -1),
    ):
        result = solve_near_stable(load_market(data), budgets="down", least=True, progress=watch, stop=stop)
    assert result.least.stopped == "interrupted"
    assert result.least.change <= seen[0] < result.least.plain
    assert check_coalitional(load_market(with_budgets(data, result.budgets)), result).status == "stable"


def test_it_is_unknown_where_no_budget_helps_and_no_plain_rule_stands_behind_it():
    data = CYCLE | {"colleges": {id_: {"max_students": 2, "min_students": 2} for id_ in "xyz"}}
    result = solve_near_stable(load_market(data), budgets="up", least=True)
    assert (result.status, result.reason, result.budgets, result.least) == ("unknown", "no_improvement", {}, None)
    assert Reference(data).feasible(as_matching(result.matching))


def test_it_needs_a_direction():
    with pytest.raises(InputError, match="--budgets up"):
        solve_near_stable(load_market(example()), least=True)


@half
@given(rngs)
def test_with_promises_a_lottery_and_a_goal(rng):
    data, rule, goal = in_a_group(rng), rng.choice(list(SIGNS)), rng.choice(["placed", "colleges"])
    key, shared = next(item for item in holders(data).items() if "colleges" in item[1])
    whole = with_budgets(data, {key: shared["budget"] + 5})
    whole["students"]["f"] = {"preferences": []}
    whole["colleges"]["p"]["offers"] = data["colleges"]["p"]["offers"] | {"f": 5}
    fix = matching_file({"f": ("p", 5)})
    result = solve_near_stable(load_market(whole), budgets=rule, least=True, prefer=goal, seed=7, fix=fix)
    assert result.least.change == solve_near_stable(load_market(data), budgets=rule, least=True).least.change
    reference = Reference(with_budgets(data, {k: exact(b) - 5 * (k == key) for k, b in result.budgets.items()}))
    matching = {s: contract for s, contract in as_matching(result.matching).items() if s != "f"}
    assert matching in reference.stable_matchings()
    assert goal_value(reference, goal, matching) == max(
        goal_value(reference, goal, m) for m in reference.stable_matchings()
    )


def test_a_lottery_decides_which_of_like_budgets_moves():
    market = load_market(CYCLE)
    moved = [solve_near_stable(market, budgets="down", least=True, seed=seed) for seed in range(20)]
    assert {result.ties_broken for result in moved} == {"lottery"}
    assert {key for result in moved for key in result.budgets} == set(market.colleges)
