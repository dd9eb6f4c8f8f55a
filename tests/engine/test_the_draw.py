"""Under `order` the draw decides ties wherever a stable matching lets it, and the result says where it does not."""

import copy
import itertools
import random

import pytest
from hypothesis import given

from matchcli import explain, find_coalitional, load_market, report, solve_near_stable, solve_sda, to_html
from matchcli.render.phrases import choice_words
from tests.conftest import CASES
from tests.markets import rngs
from tests.reference import as_matching
from tests.rule_reference import reference_for

OVERRULED = "The lottery did not hold for you"


def tied_market(rng):
    """Colleges that score differently and with many ties, and students who cost different amounts."""
    ids, colleges = list("abcd"), ["x", "y", "z"][: rng.randint(2, 3)]
    costs = {id_: rng.choice([1, 1, 2, 2, [2, 1]]) for id_ in ids}
    data = {
        "rule": "order",
        "students": {id_: {"preferences": rng.sample(colleges, rng.randint(1, len(colleges)))} for id_ in ids},
        "colleges": {
            c: {"budget": rng.randint(1, 3), "offers": costs, "utilities": {id_: rng.randint(1, 2) for id_ in ids}}
            for c in colleges
        },
    }
    if rng.random() < 0.3:
        data["groups"] = {"g": {"colleges": ["x", "y"], "budget": rng.randint(2, 4)}}
    return data | ({"raises": "by_merit"} if rng.random() < 0.2 else {})


def by_the_draw(data, lottery):
    """The reference for the market in which equal scores go in this order."""
    data = copy.deepcopy(data)
    for entry in data["colleges"].values():
        entry["utilities"] = {s: 10 * score - lottery.index(s) for s, score in entry["utilities"].items()}
    return reference_for(data)


def stable_matchings(reference):
    for contracts in itertools.product(*([None, *reference.contracts(s)] for s in reference.students)):
        matching = {s: x for s, x in zip(reference.students, contracts) if x}
        if reference.feasible(matching) and not reference.blocking_pairs(matching):
            yield matching


def check_what_is_said(data, result):
    """The result and the letters name just those who would block by the draw. Returns them."""
    blocking = by_the_draw(data, result.lottery).blocking_pairs(as_matching(result.matching))
    overruled = sorted({student for _, student in blocking})
    assert (result.lottery_overruled.students if result.lottery_overruled else []) == overruled
    told = [e.student for e in explain(load_market(data), result, all=True).students if OVERRULED in e.letter]
    assert told == overruled
    return overruled


@pytest.mark.parametrize("solve", [find_coalitional, solve_near_stable])
@given(rngs)
def test_the_draw_holds_if_any_stable_matching_follows_it(solve, rng):
    data = tied_market(rng)
    result = solve(load_market(data), seed=rng.randrange(1000))
    if result.matching is not None and not reference_for(data).blocking_pairs(as_matching(result.matching)):
        can_hold = next(stable_matchings(by_the_draw(data, result.lottery)), None) is not None
        assert bool(check_what_is_said(data, result)) != can_hold


@given(rngs)
def test_whatever_is_stable_by_the_draw_is_stable_with_the_ties(rng):
    data = tied_market(rng)
    for matching in stable_matchings(by_the_draw(data, rng.sample("abcd", 4))):
        assert not reference_for(data).blocking_pairs(matching)


@given(rngs)
def test_a_goal_says_for_whom_it_set_the_draw_aside(rng):
    data = tied_market(rng)
    result = find_coalitional(load_market(data), seed=rng.randrange(1000), prefer=rng.choice(["placed", "spent"]))
    if result.matching is not None and check_what_is_said(data, result):
        assert result.lottery_overruled.reason in ("goal", "none") and result.ties_broken == "lottery"


def test_the_luckier_wins_a_tie():
    result = find_coalitional(load_market(CASES / "luckier-loses-a-tie.yaml"), seed=6)
    assert ("cy" in as_matching(result.matching), result.summary.placed, result.lottery_overruled) == (True, 3, None)


# With a before c at x this is McDermid and Manlove's cycle, in which nothing is stable.
CYCLE = {
    "rule": "order",
    "students": {"a": {"preferences": ["y", "x"]}, "b": {"preferences": ["x", "y"]}, "c": {"preferences": ["x"]}},
    "colleges": {
        "x": {"budget": 2, "offers": {"a": 1, "b": 1, "c": 2}, "utilities": {"a": 2, "c": 2, "b": 1}},
        "y": {"budget": 1, "offers": {"a": 1, "b": 1}, "utilities": {"b": 2, "a": 1}},
    },
}


def test_where_no_stable_matching_follows_the_draw_everyone_is_told():
    market = load_market(CYCLE)
    result = find_coalitional(market, lottery=["a", "c", "b"])
    assert (len(check_what_is_said(CYCLE, result)), result.lottery_overruled.reason) == (1, "none")
    assert choice_words(result, market.vocabulary)[-1].startswith("For 1 student the lottery did not hold")
    assert "For 1 student the lottery did not hold" in to_html(report(market, result))
    assert find_coalitional(market, lottery=["c", "a", "b"]).lottery_overruled is None


def test_sda_says_where_a_type_came_before_the_draw():
    offers = {"a": 2, "b": 1, "c": 1}
    data = {
        "rule": "order",
        "types": ["senior", "junior"],
        "students": {s: {"type": "senior" if s == "a" else "junior", "preferences": ["x"]} for s in "abc"},
        "colleges": {
            "x": {"budget": 2, "offers": offers, "utilities": {"a": 2, "b": 2, "c": 1}},
            "y": {"budget": 2, "offers": offers, "utilities": {"a": 3, "b": 1, "c": 2}},
        },
    }
    by_type = solve_sda(load_market(data), lottery=["b", "a", "c"])
    assert (check_what_is_said(data, by_type), by_type.lottery_overruled.reason) == (["b"], "types")
    assert not check_what_is_said(data, find_coalitional(load_market(data), lottery=["b", "a", "c"]))


def test_in_a_round_of_two_hundred_few_if_any_lose_a_tie_to_a_worse_number():
    rng, funds = random.Random(1), [f"f{n}" for n in range(8)]
    costs = {f"s{n}": rng.choice([1000, 1500, 2500, 4000]) for n in range(200)}
    data = {
        "rule": "order",
        "students": {s: {"preferences": rng.sample(funds, 3)} for s in costs},
        "colleges": {
            f: {"budget": 22000, "offers": costs, "utilities": {s: rng.randint(1, 10) for s in costs}} for f in funds
        },
    }
    results = [find_coalitional(load_market(data), seed=seed) for seed in range(4)]
    assert all(r.lottery_overruled is None or r.lottery_overruled.reason == "none" for r in results)
    assert any(r.lottery_overruled is None for r in results)
