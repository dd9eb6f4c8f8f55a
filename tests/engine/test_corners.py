"""Small markets that random ones seldom come upon, each with its answer worked out by hand."""

import random

import pytest

from matchcli import (
    Placement,
    check_coalitional,
    check_pairwise,
    explain,
    find_coalitional,
    load_market,
    random_market,
    solve_sda,
    with_fixed,
)
from matchcli.engine.goals.objective import Objective
from matchcli.engine.limits.pool import pools
from matchcli.engine.runtime.clock import Clock
from matchcli.engine.search.contracts import Contracts
from matchcli.engine.search.local.pooled.responder import Responder
from matchcli.engine.search.local.pooled.working_matching import WorkingMatching
from matchcli.model.origins import fingerprint
from tests.engine.goals.test_choose import GOALS

AT_A = {"matching": {"s": "A"}}


def sisters(rule, heads, **at_b):
    """She is at A and would rather be at B, and their group scores her the same at both."""
    return {
        "rule": rule,
        "students": {"s": {"preferences": ["B", "A"]}},
        "colleges": {"A": {"capacity": 2}, "B": {"capacity": 2, **at_b}},
        "groups": {"g": {"colleges": ["A", "B"], "max_students": heads, "utilities": {"s": 5}}},
    }


@pytest.mark.parametrize("check", [check_pairwise, check_coalitional])
def test_a_transfer_at_an_equal_score_blocks_unless_a_minimum_forbids_it(check):
    assert check(sisters("order", 1), AT_A).status == "unstable"
    assert check(sisters("total", 2), AT_A).status == "unstable"
    assert check(sisters("total", 2, min_students=2), AT_A).status == "stable"


def test_a_student_who_is_worth_nothing_can_still_be_placed():
    data = {"students": {"s": {"preferences": ["A"]}}, "colleges": {"A": {"capacity": 1, "utilities": {"s": 0}}}}
    assert (find_coalitional(data).summary.placed, find_coalitional(data, prefer="placed").summary.placed) == (0, 1)


@pytest.mark.parametrize("seed", range(6))
def test_a_tie_and_a_strict_list_of_the_same_colleges_are_not_swapped(seed):
    students = {"x": {"preferences": [["A", "B"]]}, "y": {"preferences": ["A", "B"]}}
    data = {"students": students, "colleges": {"A": {"capacity": 1}, "B": {"capacity": 1}}}
    result = find_coalitional(data, prefer="students", seed=seed)
    assert ([placed.college for placed in result.matching], result.goal.value) == (["B", "A"], 2)


def test_a_rank_beyond_the_cap_counts_for_nothing():
    students = {"s": {"preferences": ["A", "B"]}}
    market = load_market({"students": students, "colleges": {"A": {"capacity": 1}, "B": {"capacity": 1}}})
    objective = Objective("placed", market, market, cap=1)
    objective.weigh(Contracts(market, Clock()))
    assert objective.counts == [1, 0]


def test_a_fixed_student_who_is_placed_twice_has_no_promise_at_her_second_place():
    students = {"x": {"preferences": ["A", "B"], "fixed": "A"}, "y": {"preferences": ["B"]}}
    data = {"students": students, "colleges": {id_: {"capacity": 1, "ranking": ["x", "y"]} for id_ in "AB"}}
    twice = [{"student": "x", "college": college} for college in "AB"]
    assert [wish.reason for wish in explain(data, twice, student="y").reasons] == ["outranked"]


def test_an_anonymous_letter_does_not_give_each_colleges_remainder():
    def college(own, budget):
        return {"budget": budget, "offers": {own: 700, "me": 500}, "utilities": {own: 9, "me": 1}}

    students = {"me": {"preferences": ["A", "B"]}, "a": {"preferences": ["A"]}, "b": {"preferences": ["B"]}}
    data = {"students": students, "colleges": {"A": college("a", 811), "B": college("b", 922)}}
    named, anonymous = (
        explain(data, {"matching": {"a": "A", "b": "B"}}, student="me", anonymous=hidden).letter
        for hidden in (False, True)
    )
    assert "which is more than was left for A (111) and B (222)." in named
    assert "A and B had too little left, and taking you would have cost 500." in anonymous


@pytest.mark.parametrize("goal", GOALS)
@pytest.mark.parametrize("limit", ["capacity", "max_students"])
def test_a_minimum_beyond_machine_integers_only_closes_its_college(goal, limit):
    def with_minimum(least):
        data = random_market("classic", 30, 6, 3, seed=1)
        data["colleges"]["c0"] = {"ranking": data["colleges"]["c0"]["ranking"], limit: least, "min_students": least}
        return find_coalitional(load_market(data), prefer=goal, assume="borda", time_limit=10)

    huge, just_out_of_reach = with_minimum(10**20), with_minimum(31)
    assert (huge.closed, huge.goal.value) == (["c0"], just_out_of_reach.goal.value)


@pytest.mark.parametrize(
    ("own", "shared", "first"),
    [
        ({"max_students": 5}, {"max_students": 1}, "B"),
        ({"max_students": 5}, {"budget": 100}, "B"),
        ({"max_students": 1}, {"budget": 900}, "B"),
        ({"max_students": 5}, {"max_students": 5}, "A"),
    ],
)
def test_the_awards_of_the_most_restricted_fund_are_counted_within_its_groups_limits(own, shared, first):
    """The fund with the fewest students for each award comes first. B has two awards, and A one or five."""
    colleges = {"A": {"wages": 100, **own}, "B": {"wages": 100, "budget": 200}}
    data = {
        "students": {"s": {"applies_to": "all"}},
        "colleges": colleges,
        "groups": {"g": {"colleges": ["A"], **shared}},
    }
    assert find_coalitional(data).matching[0].college == first


def test_fixing_places_leaves_the_given_market_alone_and_keeps_all_of_them(cli, write):
    student = {"preferences": list("ABCD"), "max_places": 4, "fixed": ["D", "C"]}
    data = {"students": {"s": student}, "colleges": {id_: {"capacity": 1} for id_ in "ABCD"}}
    data["students"]["t"] = {"preferences": ["A"]}
    market = load_market(data)
    fixed = with_fixed(market, [{"student": "s", "college": "B"}, {"student": "t", "college": "A"}])
    assert [[college for college, _ in one.fixed_places("s")] for one in (market, fixed)] == [list("DC"), list("DCB")]
    assert (list(market.fixed), list(fixed.fixed)) == (["s"], ["s", "t"])
    late = write("late.csv", "student,college\ns,B\nt,A")
    assert cli("solve-near-stable", write("m.json", data), "--fix", late, "--write-market", "o.json").code == 0
    assert load_market("o.json") == fixed


def test_a_changed_wage_or_round_counts_as_an_edit():
    places = [Placement("s", "A", wage, round=number) for wage, number in ((0, 1), (1, 1), (2, 1), (2, 2))]
    assert len({fingerprint([place]) for place in places}) == len(places)


def test_a_line_takes_its_next_student_once_another_line_has_taken_one_of_its_own():
    """x stops the line at b, but is as happy at c. So y moves up to b after all, and z follows her at d."""
    lists = {"h": ["b"], "x": [["b", "c"]], "y": ["b", "d"], "z": ["d"]}
    colleges = {
        "b": {"budget": 3, "offers": {"h": 2, "x": 2, "y": 1}, "ranking": ["h", "x", "y"]},
        "c": {"capacity": 1},
        "d": {"capacity": 1, "ranking": ["y", "z"]},
    }
    data = {"rule": "line", "students": {s: {"preferences": own} for s, own in lists.items()}, "colleges": colleges}
    result = find_coalitional(data)
    assert ([placed.college for placed in result.matching], result.ties_broken) == (list("bcbd"), "id")


@pytest.mark.parametrize(
    ("solve", "limit", "winner"), [(solve_sda, {"max_students": 5}, "b"), (find_coalitional, {}, "a")]
)
def test_in_order_a_tie_goes_to_the_higher_type_only_where_sda_applies(solve, limit, winner):
    """Nobody lists the dearer wage at x. Without its head count, the ranking at y keeps SDA from applying."""
    students = {s: {"type": kind, "preferences": ["x", "y"]} for s, kind in (("a", "low"), ("b", "high"))}
    students["c"] = {"type": "low", "preferences": []}
    colleges = {
        "x": {"budget": 1, "wages": 1, "offers": {"c": 2}, "ranking": [["a", "b"]], **limit},
        "y": {"capacity": 1, "ranking": ["a", "b"]},
    }
    result = solve({"rule": "order", "types": ["high", "low"], "students": students, "colleges": colleges})
    assert [placed.student for placed in result.matching if placed.college == "x"] == [winner]


def test_only_those_qualify_who_both_apply_and_are_acceptable():
    lists = {"both": ["A"], "unwanted": ["A"], "elsewhere": [], "away": []}
    data = {
        "students": {id_: {"preferences": own} for id_, own in lists.items()},
        "colleges": {"A": {"capacity": 1, "ranking": ["elsewhere", "away", "both"]}},
    }
    assert solve_sda(data).colleges[0].qualified == 1


def test_a_college_without_preferences_is_not_said_to_gain_by_two_for_one():
    types = {"s": "high", "t": "low", "u": "low"}
    data = {
        "types": ["high", "low"],
        "students": {id_: {"type": type_, "preferences": ["A"]} for id_, type_ in types.items()},
        "colleges": {"A": {"budget": 2, "wages": {"high": 2, "low": 1}}},
    }
    result = check_coalitional(data, AT_A)
    assert result.status == "unknown" and "nothing says which roster is better" in result.possible[0].sentence


def test_a_score_of_zero_has_no_claim_to_a_raise():
    data = {
        "rule": "order",
        "raises": "by_merit",
        "students": {"s": {"preferences": ["A"]}},
        "colleges": {"A": {"budget": 2, "wages": [2, 1], "utilities": {"s": 0}}},
    }
    result = explain(data, [Placement("s", "A", 1)], student="s")
    assert [contract.reason for contract in result.reasons] == ["raise_only"]


def test_scores_for_each_unit_of_money_are_compared_exactly():
    much = 10**20
    (pool,) = pools(load_market({"students": {}, "colleges": {"A": {"budget": much, "wages": [much, much - 1]}}}))
    assert pool.priority(much, much - 1) > pool.priority(much + 1, much) > pool.priority(much, much)


def test_local_search_counts_a_student_who_blocks_only_by_a_transfer():
    contracts = Contracts(load_market(sisters("total", 1)), Clock())
    matching = WorkingMatching(contracts, contracts.indexed({"s": ("A", 1)}))
    assert Responder(matching, None, random.Random(0), Clock()).blocking_students(0) == {0}
