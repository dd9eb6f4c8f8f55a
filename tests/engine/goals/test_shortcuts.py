"""Where a goal takes the matching of deferred acceptance for the best, no stable matching is better."""

from itertools import accumulate

import pytest
from hypothesis import given

from matchcli import find_coalitional, load_market
from matchcli.engine.goals.pursuit import Pursuit
from matchcli.engine.results.placements import placements
from matchcli.engine.runtime.clock import Clock
from matchcli.engine.search.contracts import Contracts
from tests.engine.goals.test_choose import GOALS, assert_sound, merit
from tests.markets import rngs
from tests.reference import as_matching
from tests.rule_reference import reference_for


def opposed_market(rng):
    """Colleges lean to the students who like them least, so that there are several stable matchings.

    Students mostly get their first choices, so deferred acceptance seldom meets the ties that other matchings rest on.
    """
    colleges, rule = ["x", "y", "z"][: rng.randint(2, 3)], rng.choice(["total", "order", "line"])
    lists = {id_: rng.sample(colleges, len(colleges)) for id_ in "abc"}
    has_one_score, has_equal_wages = rng.random() < 0.4, rule == "total" or rng.random() < 0.5
    chance_of_a_tie = rng.choice([0, 0.4, 0.8])

    def scores(worst_first):
        return dict(zip(worst_first, accumulate((rng.random() >= chance_of_a_tie for _ in lists), initial=1)))

    one_score = scores(lists)

    def college(id_):
        wage = rng.randint(1, 3)
        offers = {s: wage if has_equal_wages else rng.choice([1, 2] * 5 + [[2, 1]]) for s in lists}
        utilities = (
            one_score if has_one_score else scores(sorted(lists, key=lambda s: lists[s].index(id_) + rng.random()))
        )
        return {"budget": wage * rng.randint(1, 2), "offers": offers, "utilities": utilities}

    students = {id_: {"preferences": own} for id_, own in lists.items()}
    data = {"rule": rule, "students": students, "colleges": {id_: college(id_) for id_ in colleges}}
    if rule != "line" and rng.random() < 0.4:
        group = {"colleges": ["x", "y"], "max_students": rng.randint(1, 2)}
        if rng.random() < 0.5:
            group["utilities"] = [data["colleges"][id_].pop("utilities") for id_ in "xy"][-1]
        data["groups"] = {"g": group}
    return data | ({"raises": "by_merit"} if rule == "order" and rng.random() < 0.4 else {})


@given(rngs)
def test_a_direct_answer_is_the_best(rng):
    for data in (opposed_market(rng) for _ in range(12)):
        market, reference = load_market(data), reference_for(data)
        contracts = Contracts(market, Clock())
        direct = {goal: Pursuit(goal, market, market, contracts, None, None).direct for goal in GOALS}
        answers = {goal: as_matching(placements(market, one)) for goal, one in direct.items() if one is not None}
        stable = [one for one in reference.matchings() if not reference.blocking_pairs(one)] if answers else []
        for goal, matching in answers.items():
            assert matching in stable
            assert merit(reference, goal, matching) == max(merit(reference, goal, other) for other in stable)


@given(rngs)
def test_each_goal_reaches_the_best_of_several_stable_matchings(rng):
    stable = []
    while len(stable) < 2:
        reference = reference_for(data := opposed_market(rng))
        stable = reference.stable_matchings()
    for goal in GOALS:
        result = find_coalitional(data, prefer=goal)
        assert_sound(reference, goal, result, stable)
        assert result.goal.stopped == "proved"


@pytest.mark.parametrize(("goal", "best"), [("placed", 3), ("colleges", 5), ("spent", 4), ("worst-off", 2)])
def test_equals_who_take_each_others_places_make_room_for_a_third(goal, best):
    """If ana and bo get their first choices, their tie never comes up, and cy is left out."""
    scores = {"ana": 2, "bo": 2, "cy": 1}
    data = {
        "rule": "order",
        "students": {
            "ana": {"preferences": ["x", "y"]},
            "bo": {"preferences": ["y", "x"]},
            "cy": {"preferences": ["x"]},
        },
        "colleges": {
            "x": {"budget": 2, "offers": {"ana": 2, "bo": 1, "cy": 1}, "utilities": scores},
            "y": {"budget": 2, "offers": {"ana": 2, "bo": 1}, "utilities": scores},
        },
    }
    result = find_coalitional(data, prefer=goal)
    assert [placed.college for placed in result.matching] == ["y", "x", "x"]
    assert (result.goal.value, result.goal.optimal) == (best, True)


def test_more_is_spent_if_a_line_stops_at_a_tie():
    """Both ana and cy fit at y. Beside bo they do not, so they wait as a tie, and take the dearer seats."""
    lists = {"ana": ["y", "z"], "bo": ["x", "y"], "cy": ["y", "x"]}
    data = {
        "rule": "line",
        "students": {id_: {"preferences": own} for id_, own in lists.items()},
        "colleges": {
            "x": {"budget": 2, "offers": {"bo": 2, "cy": 2}, "utilities": {"bo": 1, "cy": 2}},
            "y": {"budget": 2, "offers": dict.fromkeys(lists, 1), "utilities": {"ana": 1, "bo": 2, "cy": 1}},
            "z": {"budget": 2, "offers": {"ana": 2}, "utilities": {"ana": 1}},
        },
    }
    result = find_coalitional(data, prefer="spent")
    assert [placed.college for placed in result.matching] == ["z", "y", "x"]
    assert (result.goal.value, result.goal.optimal) == (5, True)


SCORES = {"utilities": {"ana": 1, "bo": 2}}


@pytest.mark.parametrize(
    ("goal", "rule", "colleges", "group", "is_direct"),
    [
        ("placed", "total", {}, {"colleges": ["x", "y"], **SCORES}, True),
        ("placed", "total", SCORES, {"colleges": ["x"]}, True),
        ("placed", "total", SCORES, {"colleges": ["x", "y"]}, False),
        ("spent", "line", SCORES, None, True),
    ],
)
def test_seats_without_ties_need_no_search_unless_sisters_have_their_own_scores(goal, rule, colleges, group, is_direct):
    market = load_market(
        {
            "rule": rule,
            "students": {id_: {"preferences": ["x", "y"]} for id_ in ("ana", "bo")},
            "colleges": {id_: {"capacity": 1, **colleges} for id_ in "xy"},
            "groups": {"g": {"max_students": 1, **group}} if group else {},
        }
    )
    assert (Pursuit(goal, market, market, Contracts(market, Clock()), None, None).direct is not None) == is_direct
