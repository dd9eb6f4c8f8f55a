"""The solvers, with minimums, against the definitions. The checks meet minimums in `test_checks`."""

import copy
from unittest.mock import patch

import pytest
from hypothesis import given

from matchcli import (
    InputError,
    check_coalitional,
    check_pairwise,
    explain,
    find_coalitional,
    load_market,
    market_notes,
    solve_near_stable,
    solve_sda,
)
from matchcli.engine.goals import improve
from matchcli.generate.random_markets import random_market
from tests.engine.limits.test_solvers import assert_the_complete_search_decides_rightly, goal_value
from tests.engine.search.test_find import frozen, half, opb_is_feasible
from tests.markets import (
    limited_market,
    matching_file,
    rngs,
    unfinished_matching,
    with_minimums,
)
from tests.reference import Reference, as_matching

CYCLE = {
    "students": {"a": {"preferences": ["x", "y"]}, "b": {"preferences": ["y", "z"]}, "c": {"preferences": ["z", "x"]}},
    "colleges": {id_: {"capacity": 2, "min_students": 2} for id_ in "xyz"},
}


def teams_market(rng):
    """Seats only, and often with no stable matching."""
    students, colleges = [f"s{i}" for i in range(rng.randint(3, 5))], ["c0", "c1", "c2"]
    data = {"students": {}, "colleges": {}}
    for number, student in enumerate(students):
        in_turn = [colleges[number % 3], colleges[(number + 1) % 3]]
        listed = in_turn if rng.random() < 0.7 else rng.sample(colleges, rng.randint(1, 3))
        data["students"][student] = {"preferences": [listed] if rng.random() < 0.1 else listed}
    for college in colleges:
        least, scores = rng.choice([1, 2, 2, 2, 3]), {s: rng.choice([0, *[1, 2, 3] * 4]) for s in students}
        view = {"utilities": scores} if rng.random() < 0.7 else {"ranking": rng.sample(students, len(students))}
        data["colleges"][college] = {"capacity": least + rng.randint(0, 1), "min_students": least, **view}
    return data


def searchable_market(rng):
    if rng.random() < 0.4:
        return teams_market(rng)
    return with_minimums(rng, limited_market(rng, students=4, colleges=3, seats=rng.random() < 0.4))


def closed_in(reference, matching):
    return [c for c in reference.colleges if reference.minimum(c) and not reference.roster(matching, c)]


@given(rngs)
def test_found_or_none_as_by_enumeration(rng):
    data, max_size = searchable_market(rng), rng.choice([None, None, None, 1, 2])
    reference = Reference(data)
    stable = reference.stable_matchings(max_size)
    result = find_coalitional(
        load_market(data), max_size=max_size, all=True, limit=0, proof=True, seed=rng.choice([None, 1])
    )
    assert result.status == ("found" if stable else "none")
    assert result.complete
    assert frozen(map(as_matching, result.matchings)) == frozen(stable)
    if stable:
        assert result.closed == closed_in(reference, as_matching(result.matching))
    elif max(map(len, result.proof.opb.split())) < 16:
        assert not opb_is_feasible(result.proof.opb)


@half
@given(rngs)
def test_the_complete_search_alone_decides_rightly(rng):
    assert_the_complete_search_decides_rightly(searchable_market(rng))


@pytest.mark.parametrize("tiny", [0, 60])
@half
@given(rngs)
def test_each_goal_gets_its_proved_best(tiny, rng):
    data, max_size = searchable_market(rng), rng.choice([None, None, 1, 2])
    reference, goal = Reference(data), rng.choice(["placed", "students", "colleges"])
    with patch.object(improve, "_TINY", tiny):
        result = find_coalitional(load_market(data), prefer=goal, max_size=max_size)
    if stable := reference.stable_matchings(max_size):
        assert result.goal.optimal
        best = max(goal_value(reference, goal, matching) for matching in stable)
        assert goal_value(reference, goal, as_matching(result.matching)) == best


@half
@given(rngs)
def test_near_stable_is_feasible_and_names_the_trouble(rng):
    data = searchable_market(rng)
    reference, result = Reference(data), solve_near_stable(load_market(data), seed=rng.choice([None, 2]))
    matching = as_matching(result.matching)
    assert reference.feasible(matching)
    assert (result.stopped == "stable") == bool(reference.stable_matchings())
    assert result.closed == closed_in(reference, matching)
    if result.trouble:
        blocked = {c for c in reference.colleges if reference.college_verdict(matching, c) == "unstable"}
        assert blocked <= set(result.trouble.colleges)
        assert reference.groups or blocked == set(result.trouble.colleges)


def test_three_students_in_a_cycle_have_no_stable_matching():
    result = find_coalitional(load_market(CYCLE), proof=True)
    assert result.status == "none"
    assert not opb_is_feasible(result.proof.opb)
    assert [(r.college, r.any_of) for r in result.proof.rosters] == [("x", 2), ("y", 2), ("z", 2)]
    assert (result.closest.trouble.students, len(result.closest.closed)) == (2, 2)
    assert set(result.closest.trouble.colleges) < set(result.closest.closed)
    assert result.closest.stability_factor is None
    assert find_coalitional(load_market(CYCLE), max_size=1).status == "found"


def test_one_student_blocks_in_the_closest_rather_than_a_whole_team():
    """Closing the emptiest leaves five who want it back, while keeping it open needs only one who would rather go."""
    team = [f"t{i}" for i in range(4)]
    data = {
        "students": {s: {"preferences": ["big"]} for s in team}
        | {"a": {"preferences": ["small", "big"]}, "b": {"preferences": ["solo", "small"]}},
        "colleges": {"big": {"capacity": 5, "min_students": 5}, "small": {"capacity": 1}, "solo": {"capacity": 1}},
    }
    data["students"]["t0"]["preferences"] = ["big", "solo"]
    data["colleges"]["solo"]["ranking"], data["colleges"]["small"]["ranking"] = ["t0", "b"], ["b", "a"]
    assert not Reference(data).stable_matchings()
    for result in (find_coalitional(load_market(data)).closest, solve_near_stable(load_market(data))):
        assert result.trouble.students == 1


def test_sda_and_moving_budgets_refuse_and_name_the_command_to_use():
    with pytest.raises(InputError, match=r"'x' has 'min_students'.*Use find-coalitional"):
        solve_sda(load_market(CYCLE))
    with pytest.raises(InputError, match="--least"):
        solve_near_stable(load_market(CYCLE), budgets="up")


def test_a_ranking_cannot_choose_between_a_groups_teams():
    students = {s: {"preferences": [c]} for s, c in zip("abcde", "xyyxx")}
    data = {
        "students": students,
        "colleges": {"x": {"min_students": 3}, "y": {"min_students": 2}},
        "groups": {"g": {"colleges": ["x", "y"], "max_students": 3, "ranking": list(students)}},
    }
    assert check_coalitional(load_market(data), {"matching": {"b": "y", "c": "y"}}).reason == "needs_utilities"
    with pytest.raises(InputError, match="--assume borda"):
        find_coalitional(load_market(data))
    assert find_coalitional(load_market(data), assume="borda").closed == ["y"]
    del data["groups"]["g"]["ranking"]
    assert find_coalitional(load_market(data)).closed == ["y"]


@half
@given(rngs)
def test_a_fixed_student_opens_her_college_and_waives_its_minimum(rng):
    data = teams_market(rng)
    fixed = dict(list(unfinished_matching(rng, Reference(data)).items())[:1])
    rest = copy.deepcopy(data)
    for student, (college, _) in fixed.items():
        rest["students"][student]["preferences"] = []
        rest["colleges"][college] |= {"capacity": data["colleges"][college]["capacity"] - 1, "min_students": 0}
    market, fix = load_market(data), matching_file(fixed)
    result = find_coalitional(market, fix=fix, all=True, limit=0)
    assert frozen(map(as_matching, result.matchings)) == frozen(m | fixed for m in Reference(rest).stable_matchings())
    if result.matching is not None:
        assert check_coalitional(market, result, fix=fix).status == "stable"
        assert explain(market, result, all=True, fix=fix).feasible
        assert result.closed == closed_in(Reference(data), as_matching(result.matching))


def test_a_lottery_is_even_between_two_projects_of_which_only_one_can_run():
    data = {
        "students": {"a": {"preferences": ["x", "y"]}, "b": {"preferences": ["y", "x"]}},
        "colleges": {id_: {"capacity": 2, "min_students": 2} for id_ in "xy"},
    }
    results = [find_coalitional(load_market(data), seed=seed) for seed in range(40)]
    assert {result.ties_broken for result in results} == {"lottery"}
    assert 10 < sum(result.closed == ["x"] for result in results) < 30


@half
@given(rngs)
def test_a_college_below_its_minimum_is_infeasible_and_still_explained(rng):
    data = with_minimums(rng, limited_market(rng, views=("utilities", "ranking")))
    reference, market = Reference(data), load_market(data)
    matching = unfinished_matching(rng, reference)
    for result in (check_pairwise(market, matching_file(matching)), explain(market, matching_file(matching), all=True)):
        assert {(v.kind, v.college) for v in result.violations} == {
            ("too_few_students", c) for c in reference.short(matching)
        }


@half
@given(rngs)
def test_a_college_gets_a_note_exactly_if_it_can_never_run(rng):
    data = with_minimums(rng, limited_market(rng, students=4, colleges=3))
    reference = Reference(data)
    running = {college for matching in reference.matchings() for college, _ in matching.values()}
    notes = " ".join(market_notes(load_market(data)))
    for college in reference.colleges:
        assert (f"'{college}' needs" in notes) == (reference.minimum(college) > 1 and college not in running)


def test_a_larger_market_is_settled_and_the_same_each_time():
    market = load_market(random_market("teams", 120, 40, 5, 1))
    first, second = (find_coalitional(market, seed=4) for _ in range(2))
    assert first == second
    assert first.status == "found"
    assert first.closed
