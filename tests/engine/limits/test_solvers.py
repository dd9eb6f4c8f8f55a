"""The solvers, with groups and head counts, against the definitions."""

import copy
from fractions import Fraction
from itertools import permutations
from unittest.mock import patch

import pytest
from hypothesis import given

from matchcli import InputError, check_coalitional, find_coalitional, load_market, solve_near_stable, solve_sda
from matchcli.engine.goals import improve
from matchcli.engine.runtime.clock import Clock
from matchcli.engine.search.contracts import Contracts
from matchcli.engine.search.exact.lazy_cuts import CompleteSearch
from matchcli.generate.random_markets import random_market
from tests.engine.checks.test_checks import assert_factor
from tests.engine.search.test_find import frozen, half, opb_is_feasible
from tests.markets import contested_market, exact, limited_market, matching_file, renamed, rngs, some_matching
from tests.reference import Reference, as_matching


def seats_market(rng, **shape):
    if rng.random() < 0.6:
        return limited_market(rng, seats=True, views=("utilities", "ranking", "neither"), on_groups=1, **shape)
    return limited_market(rng, seats=True, **shape)


def contested_in_groups(rng):
    """Example 1, with the budget of two places standing on a group, in which its college has a sister."""
    data = contested_market(rng)
    own = data["colleges"]["p"]
    data["colleges"]["r"] = {"max_students": 1, "offers": own["offers"]}
    data["groups"] = {"g": {"colleges": ["p", "r"], "budget": own.pop("budget"), "utilities": own.pop("utilities")}}
    for entry in data["students"].values():
        if "p" in entry["preferences"] and rng.random() < 0.4:
            entry["preferences"][entry["preferences"].index("p")] = "r"
    return data


def searchable_market(rng):
    if rng.random() < 0.25:
        return contested_in_groups(rng)
    return rng.choice([seats_market, limited_market, limited_market])(rng, students=4, colleges=3)


@given(rngs)
def test_sda_is_stable_and_its_trace_ends_in_it(rng):
    data = seats_market(rng, students=6)
    result = solve_sda(load_market(data), trace=True)
    assert Reference(data).verdict(as_matching(result.matching)) == "stable"
    assert result.trace[0].accepted == result.matching
    for use in result.groups:
        assert use.students == len(Reference(data).part(as_matching(result.matching), use.id))


@half
@given(rngs)
def test_nobody_gains_by_misreporting(rng):
    data = seats_market(rng, colleges=3)
    truth, honest = Reference(data), as_matching(solve_sda(load_market(data)).matching)
    for student in truth.students:
        for lie in (list(order) for size in (1, 2, 3) for order in permutations(truth.colleges, size)):
            told = data | {"students": data["students"] | {student: {"preferences": lie}}}
            assert not truth.prefers(student, as_matching(solve_sda(load_market(told)).matching).get(student), honest)


@pytest.mark.parametrize("family", ["funds", "departments", "desks"])
def test_money_under_more_limits_is_refused_by_sda_and_by_moving_budgets(family):
    market = load_market(random_market(family, 40, 10, 3))
    with pytest.raises(InputError, match="find-coalitional"):
        solve_sda(market)
    with pytest.raises(InputError, match="--budgets keep"):
        solve_near_stable(market, budgets="up")


def test_the_rankings_of_colleges_are_not_added_up():
    data = {
        "students": {"ana": {"preferences": ["x"]}, "bo": {"preferences": ["y"]}},
        "colleges": {"x": {"ranking": ["ana"]}, "y": {"ranking": ["bo"]}},
        "groups": {"g": {"colleges": ["x", "y"], "max_students": 1}},
    }
    for solve in (solve_sda, find_coalitional, solve_near_stable):
        with pytest.raises(InputError, match="--assume borda"):
            solve(load_market(data))
    found = find_coalitional(load_market(data), assume="borda")
    assert check_coalitional(load_market(data), found).reason == "needs_utilities"


@given(rngs)
def test_found_or_none_as_by_enumeration(rng):
    data, max_size = searchable_market(rng), rng.choice([None, None, 1, 2])
    stable = Reference(data).stable_matchings(max_size)
    result = find_coalitional(
        load_market(data), max_size=max_size, all=True, limit=0, proof=True, seed=rng.choice([None, 1])
    )
    assert result.status == ("found" if stable else "none")
    assert result.complete
    assert frozen(map(as_matching, result.matchings)) == frozen(stable)
    if result.proof and max(map(len, result.proof.opb.split())) < 16:
        assert not opb_is_feasible(result.proof.opb)


def test_a_shared_budget_can_leave_no_stable_matching():
    data = {
        "students": {
            "x": {"preferences": ["p", "q"]},
            "y": {"preferences": ["r", "q"]},
            "z": {"preferences": ["q", "p"]},
        },
        "colleges": {
            "p": {"offers": {"x": 2, "z": 1}},
            "r": {"offers": {"y": 1}},
            "q": {"capacity": 1, "offers": {"x": 1}, "utilities": {"x": 1, "y": 3, "z": 2}},
        },
        "groups": {"g": {"colleges": ["p", "r"], "budget": 2, "utilities": {"x": 4, "y": 3, "z": 2}}},
    }
    assert not Reference(data).stable_matchings()
    result = find_coalitional(load_market(data), proof=True, seed=3)
    assert result.status == "none"
    assert not opb_is_feasible(result.proof.opb)
    both = next(roster for roster in result.proof.rosters if roster.group == "g")
    assert [(m.student, m.college) for m in both.students] == [("y", "r"), ("z", "p")]


def assert_the_complete_search_decides_rightly(data):
    contracts = Contracts(load_market(data), Clock())
    exact_search = CompleteSearch(contracts, None, None, Clock())
    exact_search.solver.patience = 0.05
    Clock().finish(exact_search.prepare())
    assert (Clock().finish(exact_search.next_stable()) is not None) == bool(Reference(data).stable_matchings())


@half
@given(rngs)
def test_the_complete_search_alone_decides_rightly(rng):
    assert_the_complete_search_decides_rightly(searchable_market(rng))


def goal_value(reference, goal, matching):
    if goal == "students":
        return -sum(reference.rank_number(s, matching.get(s)) for s in reference.students)
    return len(matching) if goal == "placed" else reference.group_worth(matching)


@pytest.mark.parametrize("tiny", [0, 60])
@half
@given(rngs)
def test_each_goal_gets_its_proved_best(tiny, rng):
    data = rng.choice([limited_market, seats_market])(rng, students=4, colleges=3, strict=rng.random() < 0.3)
    reference, goal = Reference(data), rng.choice(["placed", "students", "colleges"])
    with patch.object(improve, "_TINY", tiny):
        result = find_coalitional(load_market(data), prefer=goal)
    if stable := reference.stable_matchings():
        assert result.goal.optimal
        best = max(goal_value(reference, goal, matching) for matching in stable)
        assert goal_value(reference, goal, as_matching(result.matching)) == best


@half
@given(rngs)
def test_near_stable_keeps_every_limit_and_tells_its_factor(rng):
    data = limited_market(rng, students=4, colleges=3) if rng.random() < 0.5 else contested_in_groups(rng)
    reference, result = Reference(data), solve_near_stable(load_market(data))
    matching = as_matching(result.matching)
    assert reference.feasible(matching)
    assert (result.stopped == "stable") == bool(reference.stable_matchings())
    assert not any(list(reference.transfers(matching, group)) for group in reference.groups)
    assert_factor(result, reference.factor(matching))


@half
@given(rngs)
def test_fixed_students_use_up_the_limits_of_their_colleges_and_groups(rng):
    data = limited_market(rng, colleges=3)
    fixed = dict(list(some_matching(rng, Reference(data)).items())[:2])
    rest = copy.deepcopy(data)
    for student, (college, wage) in fixed.items():
        rest["students"][student]["preferences"] = []
        for entry in (rest["colleges"][college], *(g for g in rest["groups"].values() if college in g["colleges"])):
            for key, taken in (("budget", wage), ("max_students", 1)):
                if key in entry:
                    entry[key] = exact(Fraction(entry[key]) - taken)
    result = find_coalitional(load_market(data), fix=matching_file(fixed), all=True, limit=0)
    assert frozen(map(as_matching, result.matchings)) == frozen(m | fixed for m in Reference(rest).stable_matchings())
    for use in result.groups or ():
        entry, part = data["groups"][use.id], Reference(data).part(as_matching(result.matching), use.id)
        assert (use.budget, use.max_students) == (entry.get("budget"), entry.get("max_students"))
        assert (use.students, use.spent) == (len(part), sum(wage for _, wage in part.values()))
    if result.matching is not None:
        assert check_coalitional(load_market(data), result, fix=matching_file(fixed)).status == "stable"


@half
@given(rngs)
def test_the_name_of_a_group_decides_nothing(rng):
    data = searchable_market(rng)
    other = renamed(data, {}, {"g0": "z", "g1": "a"})
    assert find_coalitional(load_market(other), seed=5).matching == find_coalitional(load_market(data), seed=5).matching


def test_a_lottery_is_even_between_twins_at_sister_colleges():
    market = load_market(
        {
            "students": {"ana": {"preferences": ["x"]}, "bo": {"preferences": ["y"]}},
            "colleges": {"x": {}, "y": {}},
            "groups": {"g": {"colleges": ["x", "y"], "max_students": 1}},
        }
    )
    for solve in (solve_sda, find_coalitional):
        results = [solve(market, seed=seed) for seed in range(40)]
        assert all(r.ties_broken == "lottery" and r.matching[0].student == r.lottery[0] for r in results)
        assert {r.matching[0].student for r in results} == {"ana", "bo"}


@half
@given(rngs)
def test_promises_a_lottery_and_a_goal_go_together(rng):
    data, goal = limited_market(rng, students=4, colleges=3), rng.choice(["placed", "students", "colleges"])
    fix = matching_file(dict(list(some_matching(rng, Reference(data)).items())[:1]))
    plain, drawn = (find_coalitional(load_market(data), fix=fix, prefer=goal, seed=seed) for seed in (None, 3))
    assert drawn.goal == plain.goal
