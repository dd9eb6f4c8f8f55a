import copy

import pytest
from hypothesis import given

from matchcli import compare, load_market
from tests.conftest import CASES
from tests.markets import any_market, matching_file, rngs, some_matching
from tests.reference import Reference


def kinds(result):
    names = ("better", "worse", "moved", "added", "removed")
    return {change.student: kind for kind in names for change in getattr(result, kind)}


@given(rngs)
def test_each_student_is_judged_by_her_own_list(rng):
    data = any_market(rng, students=6, views=("utilities", "ranking"))
    reference = Reference(data)
    before, after = some_matching(rng, reference), some_matching(rng, reference)
    result = compare(load_market(data), matching_file(before), matching_file(after))
    expected = {}
    for student in reference.students:
        if reference.prefers(student, after.get(student), before):
            expected[student] = "better"
        elif reference.prefers(student, before.get(student), after):
            expected[student] = "worse"
        elif before.get(student) != after.get(student):
            expected[student] = "moved"
    assert kinds(result) == expected
    assert result.unchanged == len(reference.students) - len(expected)
    for name, matching in (("before", before), ("after", after)):
        side = getattr(result, name)
        assert (side.verdict, side.pairwise) == (reference.verdict(matching), reference.verdict(matching, 1))
        assert side.summary.placed == len(matching)
        spent = {change.id: getattr(change, name).spent for change in result.colleges}
        assert spent == {college: sum(reference.roster(matching, college).values()) for college in reference.colleges}


EARLIER = {
    "students": {id_: {"preferences": ["north", "south"]} for id_ in ("ana", "bo", "gone")},
    "colleges": {"north": {"budget": 2, "wages": 2}, "south": {"budget": 2, "wages": 2}},
}


@pytest.mark.parametrize(("wage", "kind"), [(3, "better"), (1, "worse")])
def test_each_side_is_read_in_its_own_market(wage, kind):
    later = copy.deepcopy(EARLIER)
    later["students"]["new"] = later["students"].pop("gone")
    later["colleges"]["north"] = {"budget": 3 * wage, "wages": wage}
    before, after = {"ana": "north", "bo": "south"}, dict.fromkeys(later["students"], "north")
    result = compare(load_market(later), {"matching": before}, {"matching": after}, before_market=load_market(EARLIER))
    assert kinds(result) == {"ana": kind, "bo": "better", "new": "added", "gone": "removed"}
    assert (result.before.verdict, result.after.verdict) == ("stable", "stable")
    assert (result.colleges[0].before.budget, result.colleges[0].after.budget) == (2, 3 * wage)


def test_an_infeasible_side_is_compared_and_says_so():
    result = compare(load_market(EARLIER), {"matching": {"ana": "north", "bo": "north"}}, {"matching": {"bo": "south"}})
    assert (result.before.verdict, result.after.verdict) == ("infeasible", "unstable")
    assert kinds(result) == {"ana": "worse", "bo": "worse"}


def test_a_contract_that_she_does_not_list_is_worse_than_any_other():
    market = load_market(CASES / "fairness" / "compare-unlisted.yaml")
    unlisted = CASES / "fairness" / "cmp-after.csv"
    for other in (CASES / "fairness" / "cmp-before.csv", []):
        assert len(compare(market, other, unlisted).worse) == len(compare(market, unlisted, other).better) == 1
