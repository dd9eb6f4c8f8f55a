import copy
from fractions import Fraction

import pytest
from hypothesis import given

from matchcli import InputError, load_market, solve_near_stable, solve_sda
from tests.markets import any_market, preferences, rngs
from tests.reference import Reference, as_matching

ALL_VIEWS = ("utilities", "ranking", "neither")


def typed_market(rng):
    return any_market(rng, students=6, typed=True, views=ALL_VIEWS, most_wages=3)


def triples(placements):
    return {(p.student, p.college, Fraction(p.wage)) for p in placements}


@given(rngs)
def test_equals_the_definitions_step_by_step(rng):
    data = typed_market(rng)
    expected, rounds = Reference(data).sda()
    assert as_matching(solve_sda(load_market(data)).matching) == expected
    traced = solve_sda(load_market(data), trace=True)
    assert as_matching(traced.matching) == expected
    for round_, steps in zip(traced.trace, rounds, strict=True):
        held = set()
        for step, (proposed, accepted) in zip(round_.steps, steps):
            assert held | triples(step.proposals) == proposed
            held = proposed - triples(step.rejections)
            assert held == accepted
        assert triples(round_.accepted) == held == steps[-1][1]


@given(rngs)
def test_is_pairwise_stable_under_any_lottery(rng):
    data = typed_market(rng)
    result = solve_sda(load_market(data), seed=rng.choice([None, rng.randrange(100)]))
    assert Reference(data).verdict(as_matching(result.matching), max_size=1) == "stable"


@given(rngs)
def test_no_misreport_helps(rng):
    data = typed_market(rng)
    truth, seed = Reference(data), rng.choice([None, 1])
    honest = as_matching(solve_sda(load_market(data), seed=seed).matching)
    for student in truth.students:
        lying = copy.deepcopy(data)
        lying["students"][student]["preferences"] = preferences(rng, truth, student)
        got = as_matching(solve_sda(load_market(lying), seed=seed).matching).get(student)
        assert not truth.prefers(student, got, honest)


@given(rngs)
def test_refuses_exactly_the_markets_that_are_not_typed(rng):
    data = any_market(rng, students=3, colleges=2, views=ALL_VIEWS)
    reference = Reference(data)
    if reference.is_typed():
        assert as_matching(solve_sda(load_market(data)).matching) == reference.sda()[0]
    else:
        with pytest.raises(InputError, match=r"'c\d' .*'s\d'.*'s\d'.*find-coalitional"):
            solve_sda(load_market(data))


@given(rngs)
def test_key_order_changes_nothing(rng):
    def shuffled(value):
        if not isinstance(value, dict):
            return value
        return {key: shuffled(value[key]) for key in rng.sample(list(value), len(value))}

    data = typed_market(rng)
    for seed in (None, 7):
        assert solve_sda(load_market(shuffled(data)), seed=seed) == solve_sda(load_market(data), seed=seed)


def test_the_lottery_breaks_ties_on_both_sides():
    market = load_market(
        {
            "students": {s: {"preferences": [["x", "y"]]} for s in "abc"},
            "colleges": {"x": {"capacity": 1}, "y": {"capacity": 1}},
        }
    )
    assert [(p.student, p.college) for p in solve_sda(market).matching] == [("a", "x"), ("b", "y")]
    outcomes = {frozenset(as_matching(solve_sda(market, seed=seed).matching).items()) for seed in range(80)}
    assert len(outcomes) == 6


@given(rngs)
def test_the_summary_counts_the_matching(rng):
    data = typed_market(rng)
    reference, result = Reference(data), solve_sda(load_market(data))
    matching = as_matching(result.matching)
    assert result.unmatched == [s for s in reference.students if s not in matching]
    for college in result.colleges:
        roster = reference.roster(matching, college.id)
        assert (college.spent, college.students) == (sum(roster.values()), len(roster))
    for kind in result.summary.types:
        members = [s for s in reference.students if reference.type_of(s) == kind.type]
        assert (kind.placed, kind.placed + kind.unplaced) == (len(matching.keys() & members), len(members))
    places = sorted(reference.rank[s][contract][0] + 1 for s, contract in matching.items())
    assert [entry.rank for entry in result.summary.ranks for _ in range(entry.students)] == places


@given(rngs)
def test_where_no_tie_was_broken_no_lottery_changes_anything(rng):
    market = load_market(typed_market(rng))
    for solve in (
        solve_sda,
        lambda market, seed=None: solve_near_stable(market, budgets="down", seed=seed, assume="borda"),
    ):
        by_id, drawn = solve(market), [solve(market, seed=seed) for seed in range(4)]
        assert by_id.ties_broken == "id" or all(result.matching == by_id.matching for result in drawn)
        assert {result.ties_broken for result in drawn} <= {"lottery", None}
    assert solve_sda(market, trace=True).ties_broken == solve_sda(market).ties_broken


@pytest.mark.parametrize(
    ("listed", "seats", "broken"),
    [(["x"], 2, None), (["x"], 1, "id"), ([["x", "y"]], 2, "id"), (["x", ["y", "z"]], 2, None)],
)
def test_ties_are_reported_only_where_they_are_met(cli, write, listed, seats, broken):
    data = {"students": {s: {"preferences": listed} for s in "ab"}, "colleges": {c: {"capacity": seats} for c in "xyz"}}
    for command in ("solve-sda", "find-coalitional", "solve-near-stable"):
        result = cli(command, write("m.json", data), "--strict")
        assert (result.code, result.json["ties_broken"], result.err) == (0, broken, "")
        assert ("--seed, and find-coalitional --prefer" in cli(command, "m.json", "-f", "table").out) == bool(broken)
