import re
from decimal import Decimal
from fractions import Fraction
from threading import Event

import pytest
from hypothesis import given

from matchcli import explain, load_market, load_matching, to_json
from tests.markets import any_market, matching_file, rngs, some_matching
from tests.reference import Reference, subsets

VIEWS = ("utilities", "utilities", "ranking", "neither")


def true_reason(reference, matching, student, college, wage):
    roster = reference.roster(matching, college)
    value = reference.value(college, student)
    if value is None:
        return "unacceptable"
    if wage > reference.budget[college]:
        return "over_budget"
    if student in roster:
        return "raise_only"
    if value == 0:
        return "no_gain"
    stays = [kept for kept in subsets(roster) if sum(roster[s] for s in kept) + wage <= reference.budget[college]]
    outcomes = [reference.compare(college, {*kept, student}, roster) for kept in stays]
    if any(certainly for certainly, _ in outcomes):
        return "blocks"
    if any(possibly for _, possibly in outcomes):
        return "needs_utilities"
    return "too_costly" if reference.has_utilities(college) else "outranked"


@given(rngs)
def test_every_preferred_contract_gets_its_true_reason(rng):
    data = any_market(rng, students=7, colleges=2, views=VIEWS)
    reference, market = Reference(data), load_market(data)
    matching = some_matching(rng, reference)
    placements = load_matching(market, matching_file(matching))
    for student in reference.students:
        reasons = explain(market, placements, student=student).reasons
        paid = {(wish.college, Fraction(wish.wage)): wish for wish in reasons if wish.reason != "no_wage"}
        assert paid.keys() == {c for c in reference.rank[student] if reference.prefers(student, c, matching)}
        assert all(not reference.wages(student, wish.college) for wish in reasons if wish.reason == "no_wage")
        for (college, wage), wish in paid.items():
            assert wish.reason == true_reason(reference, matching, student, college, wage)
            if wish.loss is not None:
                roster = reference.roster(matching, college)
                assert wish.needed == max(0, sum(roster.values()) + wage - reference.budget[college])
                covers = [gone for gone in subsets(roster) if sum(roster[s] for s in gone) >= wish.needed]
                assert wish.loss == min(reference.worth(college, gone) for gone in covers)
                assert tuple(member.student for member in wish.leaving) in map(tuple, map(sorted, covers))


@given(rngs)
def test_a_college_shows_its_roster_and_who_wanted_in_even_if_infeasible(rng):
    data = any_market(rng, students=7, colleges=2, views=VIEWS)
    reference, market = Reference(data), load_market(data)
    matching = {s: rng.choice(list(ranks)) for s, ranks in reference.rank.items() if ranks and rng.random() < 0.7}
    placements = load_matching(market, matching_file(matching))
    for college in reference.colleges:
        result, roster = explain(market, placements, college=college), reference.roster(matching, college)
        assert {member.student: member.wage for member in result.roster} == roster
        assert result.spent == sum(roster.values())
        assert bool(result.violations) != reference.feasible(matching)
        wanted = {
            s: min(wages)
            for s in reference.students
            if s not in roster
            and (wages := [w for w in reference.wages(s, college) if reference.prefers(s, (college, w), matching)])
        }
        assert {wish.student: wish.wage for wish in result.wanted_in if wish.reason != "no_wage"} == wanted


def test_a_stopped_explanation_leaves_open_only_what_needs_weighing():
    students = {id_: {"preferences": ["c"]} for id_ in "abz"}
    market = load_market({"students": students, "colleges": {"c": {"capacity": 1, "ranking": ["a", "b"]}}})
    stop = Event()
    stop.set()
    result = explain(market, {"matching": {"a": "c"}}, college="c", stop=stop)
    assert [wish.reason for wish in result.wanted_in] == ["interrupted", "unacceptable"]


@given(rngs)
def test_all_is_each_student_in_turn(rng):
    data = any_market(rng, students=7, views=VIEWS)
    market, matching = load_market(data), matching_file(some_matching(rng, Reference(data)))
    anonymous = rng.random() < 0.5
    each = [explain(market, matching, student=id_, anonymous=anonymous) for id_ in sorted(data["students"])]
    assert explain(market, matching, all=True, anonymous=anonymous).students == each


@given(rngs)
def test_anonymous_reasons_are_the_same_reasons_and_name_nobody_else(rng):
    data = any_market(rng, students=7, colleges=2, views=VIEWS)
    reference, market = Reference(data), load_market(data)
    matching = matching_file({s: rng.choice(list(ranks)) for s, ranks in reference.rank.items() if ranks})
    for student in reference.students:
        named, private = (explain(market, matching, student=student, anonymous=flag) for flag in (False, True))
        assert [wish.reason for wish in private.reasons] == [wish.reason for wish in named.reasons]
        assert set(re.findall(r"\bs\d", to_json(private))) == {student}


def rivals(score, own):
    students = {id_: {"preferences": ["7"]} for id_ in ("12", "30")}
    utilities = {"12": Decimal(score), "30": Decimal(own)}
    return load_market({"students": students, "colleges": {"7": {"capacity": 1, "utilities": utilities}}})


def test_an_anonymous_reason_does_not_vary_with_a_rivals_score():
    def told(score, anonymous):
        return to_json(explain(rivals(score, "0.12345678"), {"matching": {"12": "7"}}, all=True, anonymous=anonymous))

    assert told("0.12345679", True) == told("88", True)
    assert told("0.12345679", False) != told("88", False)


@pytest.mark.parametrize(
    ("score", "own", "words"),
    [
        ("0.6166666666666667", "0.4416666666666666", "~0.6167 against the ~0.4417"),
        ("0.5000021111111", "0.5", "~0.500002 against the 0.5"),
        ("0.3000000000000001", "0.3", "0.3000000000000001 against the 0.3"),
        ("2", "0.0000011111111", "2 against the ~0.000001"),
    ],
)
def test_sentences_round_long_scores_no_further_than_tells_them_apart(score, own, words):
    (wish,) = explain(rivals(score, own), {"matching": {"12": "7"}}, student="30").reasons
    assert wish.sentence.startswith("college 7 is full")
    assert wish.sentence.endswith(f"doing without student 12, loses {words} that student 30 brings.")
    assert (wish.loss, wish.utility) == (Decimal(score), Decimal(own))
