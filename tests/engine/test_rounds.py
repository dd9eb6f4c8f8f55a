"""Several places in rounds, against the brute-force reading of them."""

import math
import re
from fractions import Fraction

import pytest
from hypothesis import given

from matchcli import (
    InputError,
    check_coalitional,
    check_pairwise,
    compare,
    explain,
    find_coalitional,
    load_market,
    report,
    solve_near_stable,
    solve_sda,
    to_html,
    to_xlsx,
    with_fixed,
)
from matchcli.engine import solve
from matchcli.engine.runtime.clock import Clock
from tests.application_markets import application_market, with_several_places
from tests.engine.round_claims import RoundClaims
from tests.markets import rngs, some_matching
from tests.rounds_reference import InRounds


def some_market(rng, **options):
    rule = rng.choice(["order", "order", "total"])
    data = application_market(rng, rule, students=4, favours=0.25 if rule == "order" else 0, **options)
    data |= {"raises": "by_merit"} if rule == "order" and rng.random() < 0.4 else {}
    for entry in data["colleges"].values() if "groups" in data else ():
        entry.pop("favours", None)
    if rule == "total" and "score" not in data["students"]["s0"]:
        data["rule"] = "order"
    if "groups" in data and "score" not in data["students"]["s0"]:
        for entry in data["colleges"].values():
            entry.pop("utilities", None)
    return with_several_places(rng, data)


def some_allocation(rng, reference):
    """A feasible one, many of whose rounds are stable."""
    allocation = []
    for _ in range(reference.last):
        market = reference.market(allocation)
        stable = market.stable_matchings() if rng.random() < 0.6 else []
        allocation.append(rng.choice(stable) if stable else some_matching(rng, market))
    return allocation


@given(rngs)
def test_the_checks_judge_each_round_in_its_own_market(rng):
    data = some_market(rng)
    reference, market = InRounds(data), load_market(data)
    for _ in range(3):
        allocation = some_allocation(rng, reference)
        student = rng.choice(sorted(data["students"]))
        if rng.random() < 0.4 and reference.whole.rank[student]:
            rng.choice(allocation)[student] = rng.choice(sorted(reference.whole.rank[student]))
        rows = reference.rows(allocation)
        pairwise = check_pairwise(market, rows, limit=0)
        assert check_coalitional(market, rows).status == reference.verdict(allocation)
        assert pairwise.status == reference.verdict(allocation, 1)
        explained = explain(market, rows, all=True)
        assert explained.feasible == (pairwise.status != "infeasible") and to_html(report(market, rows))
        if explained.feasible:
            pairs = [reference.market(allocation[:n]).blocking_pairs(m) for n, m in enumerate(allocation)]
            assert pairwise.blocking_total == sum(map(len, pairs))
            assert {w.student for w in explained.wishes if w.reason == "blocks"} == {s for own in pairs for _, s in own}


@given(rngs)
def test_a_witness_fits_in_the_whole_allocation_once_later_places_are_given_up(rng):
    data = some_market(rng)
    reference, market = InRounds(data), load_market(data)
    rows = reference.rows(some_allocation(rng, reference))
    witnesses = check_pairwise(market, rows, limit=0).blocking + check_coalitional(market, rows).blocking
    for d in witnesses if market.has_several_places else ():
        gone = {(m.student, d.round) for m in d.joining + d.leaving} | {(p.student, p.round) for p in d.giving_up}
        after = [(r["college"], Fraction(r["wage"])) for r in rows if (r["student"], r["round"]) not in gone]
        assert reference.whole.keeps_limits(after + [(m.college or d.college, Fraction(m.wage)) for m in d.joining])
        assert d.sentence.startswith(f"Round {d.round}: ") and all(p.round > d.round for p in d.giving_up)


@given(rngs)
def test_every_solver_gives_a_stable_allocation_and_a_goal_is_best_in_each_round(rng):
    data, seed, goal = some_market(rng), rng.choice([None, 1, 2]), rng.choice([None, "placed", "spent", "colleges"])
    reference, market = InRounds(data), load_market(data)
    result, stable = (
        find_coalitional(market, seed=seed, prefer=goal, time_limit=math.inf),
        reference.stable_allocations(),
    )
    assert (result.status == "none") == (not reference.market([]).stable_matchings())
    if result.status != "found":
        return
    allocation = reference.allocation(result.matching)
    assert allocation in stable and result.summary.placed == len({p.student for p in result.matching})
    assert all((p.round is not None) == market.has_several_places for p in result.matching)
    near = solve_near_stable(market, seed=seed, time_limit=math.inf)
    assert (reference.allocation(near.matching) in stable) == (near.stopped == "stable")
    worth = {"placed": len, "spent": lambda matching: sum(wage for _, wage in matching.values())}.get(goal)
    for number, matching in enumerate(allocation) if worth else ():
        assert worth(matching) == max(map(worth, reference.market(allocation[:number]).stable_matchings()))
    if worth:
        in_all = {
            "placed": lambda rows: len({r["student"] for r in rows}),
            "spent": lambda rows: sum(r["wage"] for r in rows),
        }
        values = [in_all[goal](reference.rows(one)) for one in (allocation, *stable)]
        assert result.goal.value == values[0] and result.goal.bound >= max(values)
        assert not result.goal.optimal or values[0] == max(values)


@given(rngs)
def test_with_one_score_sda_is_stable_and_nobody_without_a_place_could_be_paid_out_of_later_places(rng):
    data = with_several_places(rng, application_market(rng, "order", one_score=True))
    reference = InRounds(data)
    allocation = reference.allocation(solve_sda(load_market(data), seed=rng.choice([None, 5])).matching)
    assert reference.verdict(allocation) == "stable"
    first, whole = [x for own in reference.fixed.values() for x in own] + list(allocation[0].values()), reference.whole
    for s in (s for s in whole.students if not reference.held(s, allocation)):
        allowed = [x for x in whole.contracts(s) if x[1] <= data["students"][s].get("max_total", math.inf)]
        assert not any(whole.value(x[0], s) and whole.keeps_limits([*first, x]) for x in allowed)


@given(rngs)
def test_every_sentence_of_a_letter_is_true_of_the_whole_allocation(rng):
    data = some_market(rng, ranges=0.3)
    reference, market = InRounds(data), load_market(data)
    allocation, lottery = some_allocation(rng, reference), rng.sample(sorted(data["students"]), len(data["students"]))
    result = explain(market, {"matching": reference.rows(allocation), "lottery": lottery}, all=True)
    for entry in result.students:
        RoundClaims(reference, allocation, entry.student, lottery).check(entry.letter)


@given(rngs)
def test_what_is_said_of_money_left_is_true(rng):
    data = some_market(rng)
    reference = InRounds(data)
    allocation = some_allocation(rng, reference)
    result, whole = report(load_market(data), reference.rows(allocation)), reference.whole
    assert to_xlsx(result)
    for use in (use for use in result.allocation.colleges if use.unspent and use.unspent.reason == "all_awarded"):
        for s, entry in data["students"].items():
            held = reference.held(s, allocation)
            spare = [None] if len(held) < entry.get("max_places", 1) else []
            for x, old in ((x, old) for x in whole.contracts(s) for old in held[len(reference.fixed[s]) :] + spare):
                after = [y for y in held if y != old] + [x]
                may = len(dict(after)) == len(after) and sum(w for _, w in after) <= entry.get("max_total", math.inf)
                assert not (x[0] == use.id and may and whole.prefers(s, x, {s: old} if old else {}))


def three_funds(budgets=(2500, 1000, 500), **more):
    students = {id_: {"applies_to": "all", "score": score, "max_places": 2} for id_, score in (("Ana", 9), ("Bo", 5))}
    for id_, keys in more.items():
        students[id_] |= keys
    colleges = {
        id_: {"budget": b, "wages": w} for id_, b, w in zip(("Hale", "Open", "Book"), budgets, (2500, 1000, 500))
    }
    return {"rule": "order", "unit": "$", "students": students, "colleges": colleges}


def places(*rows):
    return [dict(zip(("student", "college", "round"), row)) for row in rows]


def test_a_witness_names_its_round_and_who_would_give_up_what():
    result = check_pairwise(load_market(three_funds((2500, 1000, 0))), places(("Ana", "Open"), ("Ana", "Hale")))
    assert [d.sentence for d in result.blocking] == [
        "Round 1: Bo has no award, and would fit at Open if Ana gave up their second."
    ]


@pytest.mark.parametrize(
    ("more", "rows", "kind"),
    [
        ({}, [("Ana", "Hale"), ("Ana", "Open"), ("Ana", "Book")], "too_many_places"),
        ({"max_places": 1}, [("Ana", "Hale"), ("Ana", "Open")], "placed_twice"),
        ({}, [("Ana", "Book"), ("Ana", "Book")], "placed_twice"),
        ({"max_total": 3000}, [("Ana", "Hale"), ("Ana", "Open")], "over_max_total"),
        ({}, [("Ana", "Hale", 2)], "wrong_round"),
        ({}, [("Ana", "Hale", 1), ("Ana", "Open", 1)], "wrong_round"),
        ({"fixed": "Book"}, [("Ana", "Hale", 1), ("Ana", "Book", 2)], "wrong_round"),
        ({"fixed": ["Book", "Open"]}, [("Ana", "Book")], "fixed_missing"),
    ],
)
def test_what_is_infeasible(more, rows, kind):
    market = load_market(three_funds((2500, 1000, 1000), Ana=more))
    assert [v.kind for v in check_coalitional(market, places(*rows)).violations] == [kind]
    assert explain(market, places(*rows), student="Ana").letter.endswith("cannot yet tell you your result.")
    if kind == "wrong_round":
        assert check_pairwise(market, places(*(row[:2] for row in rows))).status != "infeasible"


def test_the_lottery_runs_backwards_in_even_rounds():
    market = load_market(three_funds(Ana={"score": 5}))
    for result in (solver(market, seed=seed) for solver in (solve_sda, find_coalitional) for seed in range(4)):
        lucky, unlucky = result.lottery
        assert {p.college: p.student for p in result.matching} == {"Hale": lucky, "Open": unlucky, "Book": unlucky}
        assert "at Book, and the lottery put them ahead" in explain(market, result, student=lucky).letter


def test_a_later_round_without_a_stable_matching_is_unknown_and_a_first_is_none():
    lists = {"x": ["p", "q"], "y": ["p", "q"], "z": ["q", "p"]}
    contested = {"offers": {"x": 2, "y": 1, "z": 1}, "utilities": {"x": 4, "y": 3, "z": 2}}
    colleges = {"p": contested | {"budget": 2}, "q": contested | {"budget": 1}, "first": {"capacity": 3}}
    for listed, expected in (([], ("none", None, 1)), (["first"], ("unknown", "later_round", 2))):
        students = {id_: {"preferences": [*listed, *own], "max_places": 2} for id_, own in lists.items()}
        market = load_market({"students": students, "colleges": colleges})
        result = find_coalitional(market)
        assert (result.status, result.reason, result.round) == expected and result.matching is None
        assert check_coalitional(market, result.closest).stability_factor == result.closest.stability_factor > 1


def test_all_rounds_share_one_time_limit(monkeypatch):
    deadlines, solver, clock = [], solve.find_coalitional, Clock(600)

    def noting(promises, own, **options):
        deadlines.append(own.deadline)
        return solver(promises, own, **options)

    monkeypatch.setattr(solve, "find_coalitional", noting)
    monkeypatch.setattr("matchcli.api.solving.Clock", lambda *_: clock)
    find_coalitional(load_market(three_funds()), prefer="spent")
    assert len(deadlines) == 2 and deadlines[0] < deadlines[1] <= clock.deadline


def test_a_late_round_adds_to_the_places_that_were_announced():
    market = load_market(three_funds())
    late = solve_sda(market, fix=places(("Bo", "Hale")))
    assert [(p.student, p.college, p.round) for p in late.matching] == [
        ("Ana", "Open", 1),
        ("Ana", "Book", 2),
        ("Bo", "Hale", 1),
    ]
    everything = with_fixed(market, late)
    assert solve_sda(everything).matching == late.matching and solve_sda(everything).summary.fixed == 3
    with pytest.raises(InputError, match="more places than the 2 of 'max_places'"):
        with_fixed(everything, places(("Ana", "Hale")))
    with pytest.raises(InputError, match="fixed at 3500 in all, over the 3000 of 'max_total'"):
        load_market(three_funds(Ana={"fixed": ["Hale", "Open"], "max_total": 3000}))


def test_a_comparison_goes_by_all_that_she_gets():
    market = load_market(three_funds())
    result = compare(market, places(("Ana", "Hale"), ("Bo", "Open"), ("Bo", "Book")), solve_sda(market))
    assert [[change.student for change in changes] for changes in (result.better, result.worse)] == [["Ana"], ["Bo"]]
    assert [p.college for p in result.better[0].places_after] == ["Hale", "Book"]


def test_a_student_may_gain_by_leaving_a_safe_award_for_a_later_round():
    data = three_funds((2500, 1000, 0), Bo={"applies_to": ["Open"]})
    honest = solve_sda(load_market(data)).matching
    data["students"]["Ana"] = {"score": 9, "max_places": 2, "preferences": ["Open", "Hale"]}
    paid = [sum(p.wage for p in one if p.student == "Ana") for one in (honest, solve_sda(load_market(data)).matching)]
    assert paid == [2500, 3500]


def test_what_several_places_cannot_go_with_is_refused_with_the_reason():
    for change, words in (({"rule": "line"}, "use 'rule: order'"), ({"rule": "total"}, "remove the minimums")):
        data = three_funds((5000, 1000, 500)) | change
        data["colleges"]["Hale"] |= {"min_students": 2} if change["rule"] == "total" else {}
        with pytest.raises(InputError, match=rf"students\.Ana\.max_places: .*{words}"):
            load_market(data)
    market = load_market(three_funds())
    with pytest.raises(InputError, match="leave out --all"):
        find_coalitional(market, all=True)
    with pytest.raises(InputError, match="use --budgets keep"):
        solve_near_stable(market, budgets="up")


@pytest.mark.parametrize("rule", ["order", "line", "total"])
def test_a_cap_alone_leaves_an_ordinary_market(rule):
    market = load_market(three_funds(Ana={"max_places": 1, "max_total": 1200}, Bo={"max_places": 1}) | {"rule": rule})
    result = find_coalitional(market, all=True)
    assert [[(p.college, p.round) for p in matching] for matching in result.matchings] == [
        [("Open", None), ("Hale", None)]
    ]
    assert re.search(r"Hale would have taken you over the \$1,200 that", explain(market, result, student="Ana").letter)
    assert rule == "line" or solve_near_stable(market, budgets="up").matching == result.matching
