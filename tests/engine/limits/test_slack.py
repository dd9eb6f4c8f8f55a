"""Limits that can never bind are set aside, and change nothing."""

import copy
from unittest.mock import patch

import pytest
from hypothesis import given

from matchcli import check_coalitional, find_coalitional, load_market, solve_near_stable
from matchcli.engine.limits import state
from matchcli.engine.limits.slack import without_slack_limits
from matchcli.generate.random_markets import random_market
from tests.markets import any_market, limited_market, matching_file, mixed_market, rngs, some_matching
from tests.reference import Reference


def limits_of(market, data):
    """The market file, less the limits that this market lacks."""
    data = copy.deepcopy(data)
    for id_, entry in data["colleges"].items():
        if market.colleges[id_].max_students is None:
            entry.pop("max_students", None)
        if not market.colleges[id_].has_budget and (key := next(iter({"budget", "capacity"} & entry.keys()), None)):
            entry[key] = 999
    for id_, entry in data["groups"].items():
        for key in ("budget", "max_students"):
            if getattr(market.groups.get(id_), key, None) is None:
                entry.pop(key, None)
    return data


def with_budgets_times(data, factor):
    data = copy.deepcopy(data)
    for entry in (*data["colleges"].values(), *data["groups"].values()):
        for key in {"budget", "capacity"} & entry.keys():
            entry[key] = entry[key] if entry[key] == 999 else entry[key] * factor
    return data


@pytest.mark.parametrize(("budgets", "factor"), [("keep", 1), ("up", 3), ("down", 0)])
@given(rng=rngs)
def test_the_same_matchings_are_feasible_without_them(budgets, factor, rng):
    for data in (mixed_market(rng), nearly_slack_market(rng), nearly_slack_market(rng)):
        assert_as_feasible(data, budgets, factor)


def nearly_slack_market(rng):
    """One college and its group, with limits that just bind or just do not."""
    offers = {id_: rng.randint(1, 2) for id_ in "abc"}
    college = {"offers": offers, "budget": rng.randint(2, 5), "max_students": rng.randint(1, 2)}
    return {
        "students": {id_: {"preferences": ["x"]} for id_ in offers},
        "colleges": {"x": college},
        "groups": {"g": {"colleges": ["x"], "budget": rng.randint(3, 7)}},
    }


def assert_as_feasible(data, budgets, factor):
    simpler = limits_of(without_slack_limits(load_market(data), budgets), data)
    before, after = (Reference(with_budgets_times(one, factor)) for one in (data, simpler))
    assert list(after.matchings()) == list(before.matchings())


@given(rngs)
def test_the_solvers_give_the_same_matching_and_still_report_the_limits(rng):
    data = any_market(rng)
    limited = copy.deepcopy(data) | {"groups": {"g": {"colleges": list(data["colleges"]), "max_students": 99}}}
    for entry in limited["colleges"].values():
        entry["max_students"] = 50
    assert not without_slack_limits(load_market(limited)).has_more_limits()
    for solve in (find_coalitional, solve_near_stable):
        plain, result = (solve(load_market(one), seed=1) for one in (data, limited))
        assert result.matching == plain.matching
        if result.matching is not None:
            assert {use.max_students for use in result.colleges} == {50}
            assert [(use.max_students, use.students) for use in result.groups] == [(99, len(result.matching))]


@pytest.mark.parametrize(
    ("budgets", "college", "group", "can_bind"),
    [
        ("down", {"budget": 3, "max_students": 3}, None, False),
        ("up", {"budget": 3, "max_students": 3}, None, False),
        ("down", {"budget": 5, "max_students": 2}, None, False),
        ("up", {"budget": 5, "max_students": 2}, None, True),
        ("down", {"budget": 6, "max_students": 2}, None, True),
        ("down", {"budget": 3, "max_students": 3, "offers": dict.fromkeys("abc", 1)}, None, False),
        ("up", {"budget": 3}, {"budget": 6}, False),
        ("down", {"budget": 3}, {"budget": 6}, True),
    ],
)
def test_the_plain_change_is_given_unless_another_limit_can_bind(budgets, college, group, can_bind):
    offers = {"a": 1, "b": 2, "c": 3}
    data = {
        "students": {id_: {"preferences": ["x"]} for id_ in offers},
        "colleges": {"x": {"offers": offers, "utilities": offers, **college}},
        "groups": {"g": {"colleges": ["x"], **group}} if group else {},
    }
    assert (solve_near_stable(data, budgets=budgets, least=True).least.plain is None) == can_bind


@pytest.mark.parametrize(("budget", "can_bind"), [(4, False), (3, True)])
def test_a_budget_that_just_pays_for_every_head_is_set_aside(budget, can_bind):
    students = {id_: {"preferences": ["x"]} for id_ in "abc"}
    market = load_market(
        {"students": students, "colleges": {"x": {"budget": budget, "wages": [2, 1], "max_students": 2}}}
    )
    assert without_slack_limits(market).colleges["x"].has_budget == can_bind


def test_a_large_group_that_cannot_bind_is_judged_as_its_colleges_are():
    data = random_market("grants", 120, 3, length=3)
    grouped = data | {"groups": {"all": {"colleges": list(data["colleges"]), "max_students": 1000}}}
    matching = solve_near_stable(load_market(data), budgets="down")
    alone, together = (check_coalitional(load_market(market), matching) for market in (data, grouped))
    assert (together.status, together.stability_factor) == ("unstable", alone.stability_factor)
    assert [d.where for d in together.blocking if not d.transfer] == [d.where for d in alone.blocking]


@given(rngs)
def test_a_group_that_is_left_to_its_colleges_keeps_its_verdict_and_its_factor(rng):
    """Small groups are always weighed as a whole, so here every group counts as large."""
    for data in (limited_market(rng, students=6, colleges=3) for _ in range(12)):
        market, matching = load_market(data), matching_file(some_matching(rng, Reference(data)))
        as_a_whole = check_coalitional(market, matching)
        with patch.object(state, "_MOST_WEIGHED_NEEDLESSLY", 0):
            result = check_coalitional(market, matching)
        assert (result.status, result.stability_factor) == (as_a_whole.status, as_a_whole.stability_factor)


@pytest.mark.parametrize(("wage", "limit"), [(3, {"budget": 5}), (0, {"max_students": 1})])
def test_a_large_group_is_weighed_as_a_whole_where_a_shared_limit_may_bind(wage, limit):
    students = {"held": {"preferences": ["A"]}} | {f"s{n}": {"preferences": ["B"]} for n in range(70)}
    colleges = {id_: {"wages": wage, "max_students": 1} for id_ in "AB"}
    group = {"colleges": ["A", "B"], "utilities": dict.fromkeys(students, 2) | {"held": 1}, **limit}
    data = {"students": students, "colleges": colleges, "groups": {"g": group}}
    assert check_coalitional(data, {"matching": {"held": "A"}}).stability_factor == 2
