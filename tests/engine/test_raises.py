"""`raises: by_merit`, against the brute-force reading of it."""

import json
import math
import re
from fractions import Fraction

import pytest
import yaml
from hypothesis import given

from matchcli import (
    InputError,
    check_coalitional,
    check_pairwise,
    explain,
    find_coalitional,
    load_market,
    solve_near_stable,
    solve_sda,
)
from matchcli.engine.runtime.clock import Clock
from matchcli.engine.search.contracts import Contracts
from matchcli.engine.search.local.choice import local_search
from matchcli.engine.search.reduction import reduce, split
from tests.application_markets import application_market
from tests.application_reference import written_out
from tests.conftest import CASES, validator
from tests.engine.goals.test_choose import GOALS, assert_sound
from tests.markets import any_market, limited_market, matching_file, mixed_market, rngs, some_matching, under
from tests.reference import as_matching
from tests.rule_reference import reference_for

BY_MERIT = {"raises": "by_merit"}


def some_market(rng):
    makers = [lambda: any_market(rng, students=4, most_wages=3), lambda: limited_market(rng, students=4, colleges=3)]
    return under("order", rng.choice(makers)()) | BY_MERIT


@given(rngs)
def test_the_checks_find_each_claim_to_a_raise(rng):
    for data in (some_market(rng), under("order", mixed_market(rng)) | BY_MERIT):
        reference, market = reference_for(data), load_market(data)
        for matching in (some_matching(rng, reference) for _ in range(3)):
            result = check_pairwise(market, matching_file(matching), limit=0)
            assert (
                result.status
                == check_coalitional(market, matching_file(matching)).status
                == reference.verdict(matching)
            )
            pairs = {(d.joining[0].college or d.college, d.joining[0].student) for d in result.blocking}
            assert pairs == reference.blocking_pairs(matching)
            for d in result.blocking:
                (member,), college = d.joining, d.joining[0].college or d.college
                after = {s: x for s, x in matching.items() if s not in {m.student for m in d.leaving}}
                assert bool(d.raise_) == (matching.get(member.student, [None])[0] == college)
                assert reference.keeps_limits(
                    list((after | {member.student: (college, Fraction(member.wage))}).values())
                )
            reasons = explain(market, matching_file(matching), all=True).wishes
            assert {(w.college, w.student) for w in reasons if w.reason == "blocks"} == pairs


@given(rngs)
def test_the_search_finds_exactly_the_stable_matchings(rng):
    data = some_market(rng)
    result = find_coalitional(load_market(data), all=True, limit=0, seed=rng.choice([None, 1]), time_limit=math.inf)
    stable = reference_for(data).stable_matchings()
    assert sorted(sorted(as_matching(m).items()) for m in result.matchings) == sorted(sorted(m.items()) for m in stable)
    assert result.status == ("found" if stable else "none")


@given(rngs)
def test_local_search_alone_ends_only_in_a_stable_matching(rng):
    data = some_market(rng)
    reference, contracts = reference_for(data), Contracts(load_market(data), Clock())
    found = local_search(contracts, contracts.indexed({}), None, 1, Clock()).respond_until(100_000)
    assert (found is not None) == bool(reference.stable_matchings())
    if found is not None:
        colleges = {college.id: college for college in contracts.colleges}
        assert (
            reference.verdict(
                {s: (c, Fraction(colleges[c].money(w))) for s, (c, w) in contracts.assignment(found).items()}
            )
            == "stable"
        )


@given(rngs)
def test_each_goal_is_the_best_of_the_matchings_that_no_raise_blocks(rng):
    data, goal = some_market(rng), rng.choice(GOALS)
    reference = reference_for(data)
    result, stable = find_coalitional(load_market(data), prefer=goal, time_limit=math.inf), reference.stable_matchings()
    assert (result.goal is not None) == bool(stable)
    if stable:
        assert_sound(reference, goal, result, stable)
        assert result.goal.optimal


@given(rngs)
def test_moved_budgets_leave_no_claim_to_a_raise(rng):
    data = under("order", any_market(rng, students=4, most_wages=3)) | BY_MERIT
    result = solve_near_stable(load_market(data), budgets=rng.choice(["up", "down"]), least=rng.random() < 0.5)
    for id_, budget in result.budgets.items():
        data["colleges"][id_]["budget"] = budget
    assert reference_for(data).verdict(as_matching(result.matching)) == "stable"


@given(rngs)
def test_with_one_score_or_with_types_the_mechanism_is_stable(rng):
    one_score = application_market(rng, "order", one_score=True, ranges=0.6) | BY_MERIT
    for data in (one_score, under("order", any_market(rng, typed=True, most_wages=3)) | BY_MERIT):
        result = solve_sda(load_market(data), seed=rng.choice([None, 1, 2]))
        assert reference_for(written_out(data)).verdict(as_matching(result.matching)) == "stable"


@given(rngs)
def test_a_file_that_says_nothing_is_told_exactly_when_raises_would_have_mattered(rng):
    data = some_market(rng)
    reference = reference_for(data)
    matching = some_matching(rng, reference)
    mattered = any(is_certain for _, _, is_certain in reference.raises(matching))
    silent = {key: value for key, value in data.items() if key != "raises"}
    results = [
        check_pairwise(load_market(one), matching_file(matching)) for one in (silent, silent | {"raises": "never"})
    ]
    assert ["raises: by_merit" in str(result.notes) for result in results] == [mattered, False]
    assert {result.status for result in results} == {reference_for(silent).verdict(matching)}


def test_the_best_student_with_half_an_award_blocks():
    data = yaml.safe_load((CASES / "best-gets-half.yaml").read_text("utf-8"))
    halved = {"matching": {"ana": {"fund": 2000}, "bo": {"fund": 4000}}}
    assert check_coalitional(load_market(data), halved).status == "stable"
    (witness,) = check_coalitional(load_market(data | BY_MERIT), halved).blocking
    assert (
        witness.sentence
        == "ana scores 10 at fund, and could have £4,000 in place of £2,000 if bo, who scores 1, gave way."
    )
    market = load_market(data | BY_MERIT)
    assert explain(market, solve_sda(market), student="bo").letter.endswith(
        "That is £2,000 less than the full £4,000. "
        "Too little was left to give you more, after those who scored higher than you."
    )


def test_a_goal_no_longer_halves_the_best_students_awards():
    data = json.loads((CASES / "round-two-amounts.json").read_text("utf-8")) | BY_MERIT
    market = load_market(data)
    result = find_coalitional(market, prefer="placed", seed=1, time_limit=1)
    for p in result.matching:
        college = market.colleges[p.college]
        if p.wage < college.wages_for(market.students[p.student])[0]:
            lower = [
                q
                for q in result.matching
                if q.college == p.college and college.scores[q.student] < college.scores[p.student]
            ]
            assert sum(q.wage for q in lower) < p.wage


@pytest.mark.parametrize("rule", ["total", "line", None])
def test_raises_by_merit_need_the_rule_order(rule):
    data = {"students": {}, "colleges": {}} | BY_MERIT | ({"rule": rule} if rule else {})
    assert not validator("market").is_valid(data)
    with pytest.raises(InputError, match="raises: 'raises: by_merit' needs 'rule: order'"):
        load_market(data)


def travel_fund(budget=2400, **bo):
    students = {
        "ana": {"applies_to": "all", "score": 9, "cost": {"from": 500, "to": 1500, "step": 100}},
        "bo": {"applies_to": "all", "score": 5, "cost": {"from": 730, "to": 1730, "step": 100}} | bo,
    }
    return load_market(
        {"rule": "order", "unit": "$", "students": students, "colleges": {"Travel": {"budget": budget}}} | BY_MERIT
    )


@pytest.mark.parametrize(("budget", "wage"), [(2400, 900), (2299, 730), (2229, None), (3229, 1700), (3230, 1730)])
def test_a_partial_award_is_an_end_of_her_range_or_a_multiple_of_the_step(budget, wage):
    assert [p.wage for p in solve_sda(travel_fund(budget)).matching] == [1500, *filter(None, [wage])]


def test_a_letter_says_how_much_less_she_got_and_why():
    explained = explain(travel_fund(), solve_sda(travel_fund()), student="bo")
    assert explained.letter == (
        "You have been awarded $900 from Travel. That is $830 less than the $1,730 that you asked for. "
        "Too little was left to give you more, after those who scored higher than you."
    )
    assert [reason.wage for reason in explained.reasons] == [1000]
    capped = travel_fund(max_total=850)
    assert re.search(r"\$800 from.*over the \$850 that", explain(capped, solve_sda(capped), student="bo").letter)


def test_each_part_of_a_searched_market_keeps_the_claim_to_a_raise():
    students = {"a": {"preferences": ["x", "y"]}, "b": {"preferences": ["y", "x"]}}
    scores = {"x": {"a": 1, "b": 2}, "y": {"a": 2, "b": 1}}
    colleges = {
        id_: {"budget": 2, "offers": {"a": [2, 1], "b": [3, 1]}, "utilities": own} for id_, own in scores.items()
    }
    market = load_market({"rule": "order", "students": students, "colleges": colleges} | BY_MERIT)
    parts = [*split(market, Clock()), *reduce(market, Clock()).components(Clock())]
    assert [(part.rule, part.raises_by_merit) for part in parts] == [("order", True)] * 2
