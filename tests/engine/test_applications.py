"""Markets with applications and criteria, against the same markets written out by the reference."""

import copy
import math
import re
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
    report,
    solve_near_stable,
    solve_sda,
    to_html,
    to_json,
    to_xlsx,
)
from matchcli.engine.goals.moves import in_turn_with_moves
from matchcli.engine.runtime.clock import Clock
from matchcli.engine.search.contracts import Contracts
from tests.application_markets import application_market
from tests.application_reference import applies, meets, students_for_each_award, written_out
from tests.engine.award_claims import AwardClaims
from tests.engine.goals.test_choose import assert_sound
from tests.markets import exact, matching_file, rngs, some_matching
from tests.reference import as_matching, budget_in
from tests.rule_reference import reference_for

RULES = pytest.mark.parametrize("rule", ["order", "line", "total"])


@RULES
@given(rngs)
def test_the_checks_give_the_verdicts_of_the_market_written_out(rule, rng):
    data = application_market(rng, rule)
    reference, market = reference_for(written_out(data)), load_market(data)
    for _ in range(4):
        matching = some_matching(rng, reference)
        if rng.random() < 0.3:
            matching[rng.choice(reference.students)] = rng.choice(reference.colleges), rng.choice([1, 2, 250])
        assert check_coalitional(market, matching_file(matching)).status == reference.verdict(matching)
        assert check_pairwise(market, matching_file(matching)).status == reference.verdict(matching, 1)


@RULES
@given(rngs)
def test_the_search_finds_exactly_the_stable_matchings_and_counts_who_qualifies(rule, rng):
    data, seed = application_market(rng, rule, students=4), rng.choice([None, 1, 2])
    reference, market = reference_for(written_out(data)), load_market(data)
    try:
        result = find_coalitional(market, all=True, limit=0, seed=seed, time_limit=math.inf)
    except InputError as error:
        assert "--assume borda" in str(error)
        assert find_coalitional(market, assume="borda", seed=seed).status in ("found", "none")
        return
    stable = reference.stable_matchings()
    assert sorted(sorted(as_matching(m).items()) for m in result.matchings) == sorted(sorted(m.items()) for m in stable)
    for use in result.colleges or ():
        assert use.qualified == sum(use.id in dict(reference.contracts(s)) for s in reference.students)


@RULES
@given(rngs)
def test_spent_is_the_most_that_a_stable_matching_pays(rule, rng):
    data = application_market(rng, rule, students=4, one_score=True)
    reference = reference_for(written_out(data))
    result = find_coalitional(load_market(data), prefer="spent", seed=rng.choice([None, 3]), time_limit=math.inf)
    stable = reference.stable_matchings()
    assert (result.goal is not None) == bool(stable)
    if stable:
        assert result.goal.value == result.goal.bound == max(sum(w for _, w in m.values()) for m in stable)
    if stable and all("applies_to" in entry for entry in data["students"].values()):
        assert_sound(reference, "spent", result, stable)


def test_a_promised_wage_counts_towards_what_is_spent():
    students = {"a": {"applies_to": [], "cost": "2.5", "fixed": "k"}, "b": {"applies_to": "all", "cost": [1, 2, 3]}}
    market = load_market({"rule": "order", "students": students, "colleges": {"k": {"budget": 5}}})
    assert {find_coalitional(market, prefer="spent", seed=seed).goal.value for seed in (None, 1)} == {Fraction(9, 2)}


@given(rngs)
def test_with_one_score_each_takes_her_highest_wage_at_the_most_restricted_college(rng):
    data = application_market(rng, "order", one_score=True)
    data.pop("groups", None)
    for score, entry in zip(rng.sample(range(1, 9), 5), data["students"].values()):
        entry.pop("preferences", None)
        entry |= {"score": score, "applies_to": entry.get("applies_to", "all")}
    reference, expected = reference_for(written_out(data)), {}
    for s in sorted(reference.students, key=lambda s: -data["students"][s]["score"]):
        fitting = [x for x in reference.contracts(s) if reference.keeps_limits([*expected.values(), x])]
        if fitting:
            expected[s] = min(fitting, key=lambda x: (-x[1], students_for_each_award(data, *x), x[0]))
    market = load_market(data)
    for solve in (solve_sda, find_coalitional, solve_near_stable):
        assert as_matching(solve(market).matching) == expected


def two_equal_funds(**open_fund):
    students = {
        "a": {"applies_to": "all", "score": 2, "traits": {"major": "Nursing"}},
        "b": {"applies_to": "all", "score": 1, "traits": {"major": "Music"}},
    }
    colleges = {"any": {"budget": 5, "wages": 5} | open_fund, "narrow": {"budget": 5, "wages": 5}}
    colleges["narrow"]["open_to"] = {"major": "Nursing"}
    return {"rule": "order", "students": students, "colleges": colleges}


def test_the_most_restricted_fund_goes_first_under_any_lottery_and_that_is_no_tie():
    for seed in (None, *range(8)):
        result = solve_sda(load_market(two_equal_funds()), seed=seed)
        assert ([p.college for p in result.matching], result.ties_broken) == (["narrow", "any"], None)


def test_funds_that_are_as_restricted_are_left_to_the_lottery():
    results = [solve_sda(load_market(two_equal_funds(budget=10)), seed=seed) for seed in range(8)]
    assert {(r.matching[0].college, r.ties_broken) for r in results} == {("any", "lottery"), ("narrow", "lottery")}


def test_who_applies_does_not_change_which_fund_is_the_most_restricted():
    data = two_equal_funds()
    data["students"]["b"]["applies_to"] = []
    assert solve_sda(load_market(data)).matching[0].college == "narrow"


@given(rngs)
def test_moves_between_equal_awards_are_stable_and_best_for_each_student_in_turn(rng):
    ids = ["c0", "c1", "c2"]
    students = {f"s{i}": {"score": 9 - i, "applies_to": rng.sample(ids, rng.randint(1, 3))} for i in range(5)}
    students["s0"]["applies_to"] = "all"
    wages = {"c0": 2, "c1": 2, "c2": rng.randint(1, 3)}
    colleges = {id_: {"wages": wage, "budget": wage * rng.randint(1, 2)} for id_, wage in wages.items()}
    data = {"rule": "order", "students": students, "colleges": colleges}
    market, reference = load_market(data), reference_for(written_out(data))
    contracts = Contracts(market, Clock())
    moved = contracts.assignment(in_turn_with_moves(market, contracts, Clock()))

    def paid(matching):
        return [matching.get(s, (None, 0))[1] for s in students]

    assert reference.verdict(moved) == "stable" and paid(moved) == max(map(paid, reference.matchings()))


@RULES
@given(rngs)
def test_every_sentence_of_a_letter_is_true_and_none_speaks_of_choices(rule, rng):
    data = application_market(rng, rule, favours=0.5)
    reference, market = reference_for(written_out(data)), load_market(data)
    for _ in range(3):
        matching = some_matching(rng, reference)
        lottery = rng.choice([None, rng.sample(reference.students, len(reference.students))])
        file = matching_file(matching) | {"lottery": lottery}
        for entry in explain(market, file, all=True, anonymous=rng.random() < 0.3).students:
            AwardClaims(data, reference, matching, entry.student, lottery, None).check(entry.letter)
            if "applies_to" in data["students"][entry.student]:
                assert entry.rank is None and not re.search(r"choice|rank|list|\bs\d", entry.letter)


@given(rngs)
def test_explain_names_each_unmet_criterion_at_each_college_that_pays_more(rng):
    data = application_market(rng)
    unbarred = copy.deepcopy(data)
    for entry in unbarred["colleges"].values():
        entry.pop("open_to", None)
    reference, wishes = reference_for(written_out(data)), reference_for(written_out(unbarred))
    market, matching = load_market(data), some_matching(rng, reference)
    for entry in explain(market, matching_file(matching), all=True).students:
        s, student = entry.student, data["students"][entry.student]
        assert entry == explain(market, matching_file(matching), student=s)
        wanted = {x[0] for x in wishes.rank[s] if wishes.prefers(s, x, matching)}
        assert wanted <= {reason.college for reason in entry.reasons}
        for reason in entry.reasons:
            criteria = data["colleges"][reason.college].get("open_to", {})
            unmet = {name for name, test in criteria.items() if not meets(student, {name: test})}
            assert (reason.reason == "forbidden") == bool(unmet or reason.college in student.get("forbidden", ()))
            assert all(name in reason.sentence for name in unmet)


@given(rngs)
def test_what_is_said_of_money_left_is_true(rng):
    data = application_market(rng)
    reference, market = reference_for(written_out(data)), load_market(data)
    matching = some_matching(rng, reference)
    result = report(market, matching_file(matching))
    assert to_html(result) and to_xlsx(result)
    for use in result.allocation.colleges:
        c, entry, unspent = use.id, data["colleges"][use.id], use.unspent
        assert unspent == explain(market, matching_file(matching), college=c).unspent
        if budget_in(entry) < math.inf:
            assert (unspent.amount if unspent else 0) == budget_in(entry) - sum(reference.roster(matching, c).values())
        if unspent is None:
            continue
        offers = [(s, x) for s in reference.students for x in reference.contracts(s) if x[0] == c]
        wanted = [(s, x) for s, x in offers if reference.prefers(s, x, matching)]
        others = [[y for t, y in matching.items() if t != s or y[0] != c] + [x] for s, x in wanted]
        assert (unspent.reason == "nobody_qualifies") == (not offers)
        assert unspent.reason != "all_awarded" or not wanted
        assert any(map(reference.keeps_limits, others)) == (unspent.reason in ("could_pay", "line_stopped"))
        if unspent.reason == "too_little_left":
            assert all(x[1] - reference.roster(matching, c).get(s, 0) > unspent.amount for s, x in wanted)
        if unspent.criterion:
            without = {name: qualified_without(data, c, name) for name in entry["open_to"]}
            assert unspent.qualified_without == without[unspent.criterion] == max(without.values())
        elif unspent.reason in ("nobody_qualifies", "all_awarded"):
            assert all(qualified_without(data, c, name) == use.qualified for name in entry.get("open_to", ()))


def qualified_without(data, college, trait):
    data = copy.deepcopy(data)
    del data["colleges"][college]["open_to"][trait]
    reference = reference_for(written_out(data))
    return sum(college in dict(reference.contracts(s)) for s in reference.students)


@given(rngs)
def test_a_promise_comes_off_the_budget_first_whether_or_not_she_applied(rng):
    data = application_market(rng, "order", students=4, one_score=True)
    everywhere = copy.deepcopy(data)
    everywhere["students"]["s0"] = {k: v for k, v in data["students"]["s0"].items() if k != "preferences"}
    everywhere["students"]["s0"]["applies_to"] = "all"
    reference = reference_for(written_out(everywhere))
    for college, wage in [x for x in reference.contracts("s0") if reference.keeps_limits([x])][:1]:
        data["students"]["s0"]["fixed"] = {college: exact(wage)}
        plain = written_out(data)
        plain["colleges"][college]["utilities"]["s0"] = data["students"]["s0"]["score"]
        found, expected = (find_coalitional(load_market(one), all=True, limit=0) for one in (data, plain))
        assert found.matchings == expected.matchings
        assert explain(load_market(data), found, student="s0").letter.endswith("was agreed in advance.")


@given(rngs)
def test_nothing_anonymous_and_no_letter_shows_another_students_trait(rng):
    data = application_market(rng, favours=0.5)
    for id_, entry in data["students"].items():
        entry["traits"] = {name: value for name, value in entry["traits"].items() if name.lower() != "clubs"}
        entry["traits"]["clubs"] = [*rng.choice([["band"], []]), f"secret{id_[1:]}"]
    market, matching = load_market(data), matching_file(some_matching(rng, reference_for(written_out(data))))
    shown = [to_html(report(market, matching, anonymous=True))]
    shown += [to_json(explain(market, matching, college=id_, anonymous=True)) for id_ in data["colleges"]]
    assert "secret" not in "".join(shown)
    for entry in explain(market, matching, all=True).students:
        assert "secret" not in entry.letter
        assert set(re.findall(r"secret(\d)", to_json(entry))) <= {entry.student[1:]}


@given(rngs)
def test_a_place_that_she_did_not_apply_for_or_qualify_for_is_called_so(rng):
    data = application_market(rng)
    s, c = rng.choice(sorted(data["students"])), rng.choice(sorted(data["colleges"]))
    kinds = [v.kind for v in check_pairwise(load_market(data), matching_file({s: (c, 1)})).violations if v.student]
    if c in written_out(data)["students"][s].get("forbidden", ()):
        assert kinds == ["forbidden"]
    elif not applies(data, s, c):
        assert kinds == ["unacceptable_to_student"]
    else:
        assert "forbidden" not in kinds


@pytest.mark.parametrize("rule", ["order", "line", "total"])
def test_spent_looks_past_deferred_acceptance_where_seats_pay_unequal_wages(rule):
    students = {"a": {"preferences": ["x", "y"]}, "b": {"preferences": ["y", "x"]}}
    colleges = {
        "x": {"max_students": 1, "offers": {"a": 1, "b": 5}, "utilities": {"a": 1, "b": 2}},
        "y": {"max_students": 1, "offers": {"a": 5, "b": 1}, "utilities": {"a": 2, "b": 1}},
    }
    result = find_coalitional(load_market({"rule": rule, "students": students, "colleges": colleges}), prefer="spent")
    assert (result.goal.value, result.goal.optimal) == (10, True)
