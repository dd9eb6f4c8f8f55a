"""The rules `order` and `line`, against their definitions."""

import copy
import itertools
import random
from fractions import Fraction

import pytest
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
from matchcli.engine.mechanisms.first_matching import first_matching
from matchcli.engine.mechanisms.ties import TieBreak, draw
from matchcli.engine.results.placements import placements
from matchcli.engine.runtime.clock import Clock
from matchcli.engine.search.contracts import Contracts
from matchcli.engine.search.exact.narrowing import narrow
from matchcli.generate.random_markets import random_market
from tests.engine.search.test_find import frozen, opb_is_feasible
from tests.markets import (
    any_market,
    contested_market,
    exact,
    limited_market,
    matching_file,
    mixed_market,
    preferences,
    renamed,
    rngs,
    some_matching,
    under,
)
from tests.reference import Reference, as_matching
from tests.rule_reference import passed_over, reference_for

RULES = pytest.mark.parametrize("rule", ["order", "line"])
# The second wage at d stands below c on the list of s. Wherever s and y are, one of them then has a claim.
SPLIT_WAGES = {
    "rule": "line",
    "students": {
        "h": {"preferences": ["d"]},
        "s": {"preferences": [{"d": 3}, "c", {"d": 1}]},
        "y": {"preferences": ["d", "c"]},
    },
    "colleges": {
        "c": {"capacity": 1, "ranking": ["y", "s"]},
        "d": {"budget": 3, "offers": {"h": 1, "s": [3, 1], "y": 1}, "ranking": ["h", "s", "y"]},
    },
}


def cyclic_market(rng):
    """Three students of unequal cost at colleges that disagree. Often no matching is stable in order."""
    data = contested_market(rng)
    data["students"]["x"]["preferences"], data["students"]["y"]["preferences"] = ["p"], ["q", "p"]
    data["students"]["z"]["preferences"] = ["p", "q"]
    data["colleges"]["p"]["utilities"] |= {"y": rng.randint(7, 9), "x": rng.randint(6, 7), "z": 5}
    data["colleges"]["q"]["utilities"] |= {"z": rng.randint(6, 8), "y": 6}
    return data


def some_market(rng, rule):
    kind = rng.choice([mixed_market, mixed_market, limited_market, any_market, cyclic_market])
    return under(rule, kind(rng))


def solvable(rng, rule):
    """A market that the searches take, with its reference."""
    while True:
        data = some_market(rng, rule)
        market = load_market(data)
        try:
            find_coalitional(market, time_limit=0)
            return market, reference_for(data)
        except InputError as error:
            assert "cannot be weighed against" in str(error)


def with_one_score(rng, data):
    """Each college has the same order of students, as utilities of its own or as a ranking."""
    scores = {student: rng.randint(1, 4) for student in data["students"]}
    for entry in (*data["colleges"].values(), *data.get("groups", {}).values()):
        entry.pop("ranking", None)
        entry.pop("utilities", None)
    in_groups = {college for group in data.get("groups", {}).values() for college in group["colleges"]}
    alone = [entry for id_, entry in data["colleges"].items() if id_ not in in_groups]
    for entry in (*alone, *data.get("groups", {}).values()):
        own = {student: score for student, score in scores.items() if rng.random() < 0.9}
        ranking = [[s for s in own if own[s] == score] for score in sorted(set(own.values()), reverse=True)]
        entry |= rng.choice(
            [{"utilities": own}, {"utilities": {s: n * n for s, n in own.items()}}, {"ranking": ranking}]
        )
    return data


def assert_witness(reference, matching, deviation):
    """Its students prefer their new contracts, and those who leave score lower. In order, the change is feasible."""
    changed = {s: contract for s, contract in matching.items() if s not in {m.student for m in deviation.leaving}}
    for member in deviation.joining:
        contract = member.college or deviation.college, Fraction(member.wage)
        assert reference.prefers(member.student, contract, matching)
        assert member.student in deviation.sentence or len(deviation.joining) > 1
        score, changed[member.student] = reference.value(contract[0], member.student), contract
        assert member.score == (score if reference.has_utilities(contract[0]) else None)
        assert all(reference.value(matching[m.student][0], m.student) < score for m in deviation.leaving)
    assert reference.feasible(changed) or (reference.data["rule"] == "line" and deviation.leaving)


@RULES
@given(rngs)
def test_both_checks_and_the_reasons_equal_the_definition(rule, rng):
    data = some_market(rng, rule)
    market, reference = load_market(data), reference_for(data)
    for matching in (some_matching(rng, reference) for _ in range(4)):
        pairs, file = reference.blocking_pairs(matching), matching_file(matching)
        pairwise, coalitional = check_pairwise(market, file, limit=0), check_coalitional(market, file)
        assert pairwise.status == coalitional.status == reference.verdict(matching)
        assert (pairwise.rule, coalitional.rule, coalitional.stability_factor) == (rule, rule, None)
        assert {(m.college or d.college, m.student) for d in pairwise.blocking for m in d.joining} == pairs
        assert pairwise.blocking_total == len(pairs)
        for deviation in pairwise.blocking + coalitional.blocking:
            assert_witness(reference, matching, deviation)
        for anonymous in (False, True):
            explained = explain(market, file, all=True, anonymous=anonymous)
            assert {(w.college, w.student) for w in explained.wishes if w.blocks} == pairs
            assert explained.rule == rule
        others = [(w.sentence, s) for w in explained.wishes for s in data["students"] if s != w.student and len(s) > 1]
        assert not any(student in sentence for sentence, student in others)


@RULES
@given(rngs)
def test_the_search_finds_and_lists_exactly_the_stable_matchings(rule, rng):
    market, reference = solvable(rng, rule)
    stable, result = (
        reference.stable_matchings(),
        find_coalitional(market, all=True, limit=0, seed=rng.choice([None, 1])),
    )
    assert (result.status, result.rule, result.complete) == ("found" if stable else "none", rule, True)
    assert frozen(map(as_matching, result.matchings)) == frozen(stable)


def test_the_model_that_proves_none_in_order_has_no_solution():
    markets = (under("order", cyclic_market(random.Random(seed))) for seed in range(40))
    small = (data for data in markets if Fraction(data["colleges"]["p"]["budget"]) < 10**9)  # CP-SAT counts in 64 bits
    without = itertools.islice((data for data in small if not reference_for(data).stable_matchings()), 4)
    proofs = [find_coalitional(load_market(data), proof=True).proof for data in without]
    assert [opb_is_feasible(proof.opb) for proof in proofs] == [False] * 4


@given(rngs)
def test_narrowing_rules_out_no_contract_of_a_stable_matching(rng):
    market, reference = solvable(rng, "order")
    contracts = Contracts(market, Clock())
    named = map(contracts.name, narrow(contracts, Clock()).ruled_out)
    ruled_out = {(student, (college, market.colleges[college].money(wage))) for student, college, wage in named}
    assert not any(ruled_out & matching.items() for matching in reference.stable_matchings())


def test_with_one_score_and_no_ties_narrowing_leaves_only_the_answer():
    data = random_market("grants", 60, 6, 3, 1, "order")
    for entry in data["colleges"].values():
        entry["utilities"] = {student: score for score, student in enumerate(data["students"], 1)}
    market = load_market(data)
    contracts = Contracts(market, Clock())
    left = set(range(len(contracts))) - narrow(contracts, Clock()).ruled_out
    assert contracts.assignment(left) == first_matching(market, TieBreak(market))[0]
    assert len(left) == len(contracts.assignment(left)) < 60


@RULES
@given(rngs)
def test_each_goal_is_the_best_of_the_stable_matchings(rule, rng):
    market, reference = solvable(rng, rule)
    stable, goal = reference.stable_matchings(), rng.choice(["placed", "students"])
    result = find_coalitional(market, prefer=goal)
    ranks = [sum(reference.rank_number(s, matching.get(s)) for s in reference.students) for matching in stable]
    best = max(map(len, stable), default=None) if goal == "placed" else min(ranks, default=None)
    assert (result.goal and result.goal.value) == best
    assert not stable or (result.goal.optimal and as_matching(result.matching) in stable)


@pytest.mark.parametrize("rule", ["total", "order", "line"])
@given(rngs)
def test_the_cutoffs_and_those_passed_over_are_those_of_the_matching(rule, rng):
    data = under(rule, limited_market(rng) if rng.random() < 0.5 else any_market(rng))
    reference, result = reference_for(data), solve_near_stable(load_market(data))
    matching = as_matching(result.matching)
    assert result.summary.passed_over == len({student for _, student in passed_over(reference, matching)})
    for use in result.colleges:
        scores = [reference.value(use.id, s) for s in reference.roster(matching, use.id)]
        assert use.cutoff == min(scores, default=None)


@given(rngs)
def test_near_stable_in_order_has_the_fewest_blocking_students(rng):
    data = under("order", cyclic_market(rng))
    reference, result = reference_for(data), solve_near_stable(load_market(data))
    blocking = {student for _, student in reference.blocking_pairs(as_matching(result.matching))}
    assert (result.trouble.students if result.trouble else 0, result.stability_factor) == (len(blocking), None)
    assert len(blocking) == (0 if reference.stable_matchings() else 1)


@pytest.mark.parametrize(("budgets", "least"), list(itertools.product(["up", "down"], [False, True])))
@given(rngs)
def test_moved_budgets_leave_a_matching_that_is_stable_in_order(budgets, least, rng):
    data = under("order", cyclic_market(rng) if rng.random() < 0.7 else any_market(rng, students=4))
    had_one = bool(reference_for(data).stable_matchings())
    result = solve_near_stable(load_market(data), budgets=budgets, least=least)
    for college, budget in result.budgets.items():
        assert (budget > data["colleges"][college]["budget"]) == (budgets == "up")
        data["colleges"][college]["budget"] = budget
    assert reference_for(data).verdict(as_matching(result.matching)) == "stable"
    assert not least or had_one == (not result.budgets)


@given(rngs)
def test_with_one_score_the_students_choose_in_turn_and_none_gains_by_misreporting(rng):
    data = with_one_score(rng, under("order", rng.choice([mixed_market, limited_market])(rng)))
    market, reference, seed = load_market(data), reference_for(data), rng.choice([None, 7])
    assert first_matching(market, TieBreak(market))[1]
    for solver in (solve_sda, find_coalitional):
        honest = as_matching(solver(market, seed=seed).matching)
        assert reference.verdict(honest) == "stable"
        for student in reference.students:
            lying = copy.deepcopy(data)
            lying["students"][student]["preferences"] = preferences(rng, reference, student)
            got = as_matching(solver(load_market(lying), seed=seed).matching).get(student)
            assert got is None or not reference.prefers(student, got, honest), (solver, student)


@RULES
@given(rngs)
def test_sda_is_stable_wherever_it_applies(rule, rng):
    data = under(rule, any_market(rng, typed=True, views=("utilities", "ranking", "seats", "seats")))
    try:
        result = solve_sda(load_market(data), trace=True)
    except InputError as error:
        assert rule == "line"
        assert "Use find-coalitional" in str(error)
    else:
        assert reference_for(data).verdict(as_matching(result.matching)) == "stable"


@given(rngs)
def test_a_line_needs_no_search_unless_a_list_splits_a_colleges_wages(rng):
    data = some_market(rng, "line")
    market = load_market(data)
    assignment, is_sure = first_matching(market, TieBreak(market))
    if is_sure:
        assert reference_for(data).verdict(as_matching(placements(market, assignment))) == "stable"
    else:
        assert any(len(dict(student.contracts)) < len(student.contracts) for student in market.students.values())


def test_a_list_that_splits_a_colleges_wages_can_leave_no_stable_line():
    result = find_coalitional(load_market(SPLIT_WAGES))
    assert (result.status, reference_for(SPLIT_WAGES).stable_matchings()) == ("none", [])
    assert result.closest.trouble.students == 1


@given(rngs)
def test_with_no_ties_and_one_wage_the_line_is_best_for_every_student(rng):
    data = under("line", limited_market(rng, students=4, colleges=3, strict=True, on_groups=0))
    for entry in data["colleges"].values():
        entry["offers"] = {student: wages[:1] for student, wages in entry["offers"].items()}
    for entry in data["students"].values():
        entry["preferences"] = rng.sample(sorted(data["colleges"]), len(data["colleges"]))
    reference, result = reference_for(data), find_coalitional(load_market(data))
    best = as_matching(result.matching)
    assert (best in reference.stable_matchings(), result.ties_broken) == (True, None)
    for other in reference.stable_matchings():
        assert not any(reference.prefers(student, contract, best) for student, contract in other.items())


@RULES
@given(rngs)
def test_only_the_draw_decides_a_tie_and_no_tie_goes_unreported(rule, rng):
    market, reference = solvable(rng, rule)
    data, seed = reference.data, rng.randrange(1000)
    ids = [{id_: f"{rng.random()}" for id_ in data[side]} for side in ("students", "colleges")]
    first, second = draw(market, seed), draw(load_market(renamed(data, *ids)), seed)
    by_draw = dict(zip(first.students, second.students)), dict(zip(first.colleges, second.colleges))
    for (students, colleges), drawn in ((by_draw, seed), (ids, None)):
        one = find_coalitional(market, seed=drawn)
        if one.matching is not None and (drawn is not None or one.ties_broken is None):
            other = find_coalitional(load_market(renamed(data, students, colleges)), seed=drawn)
            expected = {students[s]: (colleges[c], wage) for s, (c, wage) in as_matching(one.matching).items()}
            assert as_matching(other.matching) == expected


@RULES
@given(rngs)
def test_a_fixed_student_only_takes_her_wage_off_the_budget(rule, rng):
    data = under(rule, any_market(rng))
    promised = dict(list(some_matching(rng, Reference(data)).items())[:1])
    rest = copy.deepcopy(data)
    for student, (college, wage) in promised.items():
        data["students"][student]["fixed"] = {college: exact(wage)}
        rest["students"][student]["preferences"] = []
        rest["colleges"][college]["budget"] = exact(Fraction(rest["colleges"][college]["budget"]) - wage)
    result, reference = solve_near_stable(load_market(data)), reference_for(rest)
    matching = {s: contract for s, contract in as_matching(result.matching).items() if s not in promised}
    assert reference.verdict(matching) == check_pairwise(load_market(data), result).status
    assert result.summary.passed_over == len({student for _, student in passed_over(reference, matching)})
    for use in result.colleges:
        assert use.cutoff == min((reference.value(use.id, s) for s in reference.roster(matching, use.id)), default=None)


def test_a_tie_at_the_line_is_as_the_manual_says():
    students = {id_: {"preferences": ["fund"]} for id_ in "abcd"}
    fund = {"capacity": 3, "utilities": dict.fromkeys(students, 5)}
    market = load_market({"rule": "line", "students": students, "colleges": {"fund": fund}})
    drawn = find_coalitional(market, seed=1)
    assert (find_coalitional(market).unmatched, drawn.unmatched) == (["d"], drawn.lottery[-1:])
    assert check_pairwise(market, []).status == "stable"


def test_a_college_whose_only_limit_cannot_bind_takes_everyone_at_her_own_wage():
    offers = {"a": 1, "b": 2, "c": 0}
    data = {
        "rule": "order",
        "students": {id_: {"preferences": ["x"]} for id_ in offers},
        "colleges": {"x": {"offers": offers, "utilities": {"a": 1, "b": 3, "c": 2}}},
        "groups": {"g": {"colleges": ["x"], "budget": 6}},
    }
    assert {placed.student: placed.wage for placed in find_coalitional(data).matching} == offers
