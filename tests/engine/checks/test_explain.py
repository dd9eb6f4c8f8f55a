import io
import re
from decimal import Decimal
from fractions import Fraction
from threading import Event

import openpyxl
import pytest
from hypothesis import given

from matchcli import (
    check_coalitional,
    compare,
    explain,
    load_market,
    load_matching,
    report,
    solve_sda,
    to_json,
    to_xlsx,
)
from tests.conftest import CASES
from tests.markets import any_market, matching_file, rngs, some_matching
from tests.reference import Reference, subsets

FAIRNESS = CASES / "fairness"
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
        paid = {
            (preferred.college, Fraction(preferred.wage)): preferred
            for preferred in reasons
            if preferred.reason != "no_wage"
        }
        assert paid.keys() == {c for c in reference.rank[student] if reference.prefers(student, c, matching)}
        assert all(
            not reference.wages(student, preferred.college) for preferred in reasons if preferred.reason == "no_wage"
        )
        for (college, wage), preferred in paid.items():
            assert preferred.reason == true_reason(reference, matching, student, college, wage)
            if preferred.loss is not None:
                roster = reference.roster(matching, college)
                assert preferred.needed == max(0, sum(roster.values()) + wage - reference.budget[college])
                covers = [gone for gone in subsets(roster) if sum(roster[s] for s in gone) >= preferred.needed]
                assert preferred.loss == min(reference.worth(college, gone) for gone in covers)
                assert tuple(member.student for member in preferred.leaving) in map(tuple, map(sorted, covers))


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
        assert {
            preferred.student: preferred.wage for preferred in result.wanted_in if preferred.reason != "no_wage"
        } == wanted


def test_a_stopped_explanation_leaves_open_only_what_needs_weighing():
    students = {id_: {"preferences": ["c"]} for id_ in "abz"}
    market = load_market({"students": students, "colleges": {"c": {"capacity": 1, "ranking": ["a", "b"]}}})
    stop = Event()
    stop.set()
    result = explain(market, {"matching": {"a": "c"}}, college="c", stop=stop)
    assert [preferred.reason for preferred in result.wanted_in] == ["interrupted", "unacceptable"]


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
        assert [preferred.reason for preferred in private.reasons] == [preferred.reason for preferred in named.reasons]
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
    (preferred,) = explain(rivals(score, own), {"matching": {"12": "7"}}, student="30").reasons
    assert preferred.sentence.startswith("college 7 is full")
    assert preferred.sentence.endswith(f"doing without student 12, loses {words} that student 30 brings.")
    assert (preferred.loss, preferred.utility) == (Decimal(score), Decimal(own))


def is_tie(reference, matching, student, college, wage):
    """Whether some roster with her on this contract is exactly as good, and none better."""
    roster = reference.roster(matching, college)
    others = {s: w for s, w in roster.items() if s != student}
    stays = [kept for kept in subsets(others) if sum(others[s] for s in kept) + wage <= reference.budget[college]]
    rosters = [{*kept, student} for kept in stays]
    if any(reference.compare(college, new, roster)[1] for new in rosters):
        return False
    return any(not reference.compare(college, roster, new)[1] for new in rosters)


@given(rngs)
def test_ties_and_coalitions_are_told_exactly_where_they_are(rng):
    data = any_market(rng, students=7, colleges=1, views=VIEWS, most_wages=rng.choice([1, 2]))
    reference = Reference(data)
    matching = some_matching(rng, reference)
    held = reference.roster(matching, "c0")
    blocking = [
        joining for joining, new in reference.deviations(matching, "c0") if reference.compare("c0", new, held)[0]
    ]
    blocking = [joining for joining in blocking if not joining.keys() & held.keys()]
    is_sought = reference.has_utilities("c0") or all(len(joining) > 1 for joining in blocking)
    for preferred in explain(load_market(data), matching_file(matching), all=True).wishes:
        if preferred.reason not in ("no_wage", "unacceptable"):
            assert preferred.tie == is_tie(reference, matching, preferred.student, "c0", Fraction(preferred.wage))
        if preferred.reason in ("too_costly", "outranked", "needs_utilities"):
            assert preferred.tie == bool(re.search(r"\btied?\b", preferred.sentence))
            joins = any(joining.get(preferred.student) == preferred.wage for joining in blocking)
            assert preferred.coalition == (joins and is_sought) == ("group" in preferred.sentence)


def told(market, matching, student, **options):
    (preferred,) = explain(load_market(FAIRNESS / market), FAIRNESS / matching, student=student, **options).reasons
    return preferred


@pytest.mark.parametrize("anonymous", [False, True])
def test_a_tie_a_promise_and_a_coalition_are_each_named(anonymous):
    for market in ("tie-nopref.yaml", "tie-utility.yaml"):
        preferred = told(market, "a-at-x.csv", "b", anonymous=anonymous)
        assert preferred.tie
        assert "tie" in preferred.sentence
    for market in ("fixed-everyone.yaml", "fixed-cheapest.yaml"):
        sentence = told(market, "fixed-everyone.csv", "bo", anonymous=anonymous).sentence
        assert "promised in advance, take 1 of its 2 seats" in sentence
        assert "everyone there" not in sentence
    partner = "another student" if anonymous else "c (wage 1)"
    assert (
        f"b blocks together with {partner}:" in told("coalition.yaml", "a-at-x.csv", "b", anonymous=anonymous).sentence
    )


def test_a_group_that_only_a_ranking_shows_is_told():
    college = {"budget": 6, "offers": {"a": 4, "b": 2, "c": 4, "d": 2}, "ranking": [["a", "d"], "c", "b"]}
    market = load_market({"students": {s: {"preferences": ["x"]} for s in "abcd"}, "colleges": {"x": college}})
    wishes = explain(market, {"matching": {"a": "x", "b": "x"}}, college="x").wanted_in
    assert [(preferred.student, preferred.reason, preferred.coalition) for preferred in wishes] == [
        ("c", "outranked", False),
        ("d", "blocks", False),
    ]
    college |= {"budget": 5, "offers": {"a": 4, "b": 1, "c": 3, "d": 2}}
    market = load_market({"students": {s: {"preferences": ["x"]} for s in "abcd"}, "colleges": {"x": college}})
    wishes = explain(market, {"matching": {"a": "x", "b": "x"}}, college="x").wanted_in
    assert [(preferred.student, preferred.tie, preferred.coalition) for preferred in wishes] == [
        ("c", False, True),
        ("d", True, True),
    ]


@pytest.mark.parametrize(("budget", "fixed"), [(5000, False), (5000, True), (9900, False), (9900, True), (4000, False)])
def test_an_anonymous_reason_does_not_vary_with_a_rivals_wage(budget, fixed):
    def shown(wage):
        students = {"a": {"preferences": ["x"], **({"fixed": "x"} if fixed else {})}, "b": {"preferences": ["x"]}}
        college = {"budget": budget, "offers": {"a": wage, "b": 3900}, "utilities": {"a": 7, "b": 6}}
        market = load_market({"students": students, "colleges": {"x": college}})
        return to_json(explain(market, {"matching": {"a": "x"}}, student="b", anonymous=True))

    assert shown(4321) == shown(4567)


def test_a_broken_promise_is_explained_as_it_stands():
    result = explain(load_market(FAIRNESS / "fixed-moved.yaml"), FAIRNESS / "fixed-moved.csv", all=True)
    a, _, f = result.students
    assert (f.placement.college, a.reasons[0].reason, a.feasible, result.feasible) == ("x", "outranked", False, False)


@pytest.mark.parametrize("format_", ["table", "csv", "json", "yaml"])
@pytest.mark.parametrize("whom", [["--all"], ["--student", "a"], ["--student", "a", "--anonymous"], ["--college", "x"]])
def test_an_infeasible_matching_says_so_in_every_format(cli, format_, whom):
    shown = cli("explain", FAIRNESS / "fixed-moved.yaml", FAIRNESS / "fixed-moved.csv", *whom, "-f", format_).out
    assert re.search(r'is infeasible|feasible"?: false', shown)
    assert ("f is fixed at y" in shown) != ("--anonymous" in whom)


def test_under_borda_a_fixed_student_changes_no_verdict_of_the_rest():
    verdicts = [
        check_coalitional(load_market(FAIRNESS / f"{name}.yaml"), FAIRNESS / f"{name}.csv", assume="borda")
        for name in ("fixed-borda", "fixed-borda.reduced")
    ]
    assert verdicts[0] == verdicts[1]
    assert verdicts[0].status == "unstable"


def test_under_borda_a_college_has_one_utility_everywhere(cli):
    path = FAIRNESS / "fixed-borda2.yaml"
    market = load_market(path)
    matching = solve_sda(market)
    solved = cli(
        "solve-near-stable", path, "--assume", "borda", "--prefer", "colleges", "--write-market", "m.json"
    ).json
    book = openpyxl.load_workbook(io.BytesIO(to_xlsx(report(market, matching, assume="borda"))))
    assert {
        solved["colleges"][0]["utility"],
        solved["goal"]["value"],
        cli("solve-sda", "m.json").json["colleges"][0]["utility"],
        explain(market, matching, college="x", assume="borda").utility,
        compare(market, matching, matching, assume="borda").colleges[0].after.utility,
        book["Colleges"]["D2"].value,
    } == {4}
