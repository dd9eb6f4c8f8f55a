import math
from decimal import Decimal
from fractions import Fraction

import pytest
from hypothesis import given

from matchcli import check_coalitional, check_pairwise, load_market
from matchcli.engine.checks import coalitional, pairwise
from matchcli.engine.runtime.clock import Clock
from matchcli.model.market import Placement
from tests.markets import any_market, matching_file, rngs, some_matching
from tests.reference import Reference

ALL_VIEWS = ("utilities", "utilities", "ranking", "neither", "seats")


def case(rng, **shape):
    data = any_market(rng, **({"students": 7, "colleges": 2, "views": ALL_VIEWS} | shape))
    reference = Reference(data)
    return load_market(data), reference, some_matching(rng, reference)


def audit(reference, matching, witness, certain=True, max_size=None):
    """Check a witness by hand, as an administrator would."""
    college, old = witness.college, reference.roster(matching, witness.college)
    joining, leaving = ({m.student: Fraction(m.wage) for m in side} for side in (witness.joining, witness.leaving))
    assert 0 < len(joining) <= (max_size or math.inf)
    assert leaving.items() <= old.items()
    for student, wage in joining.items():
        assert student not in old
        assert (college, wage) in reference.contracts(student)
        assert reference.prefers(student, (college, wage), matching)
    new = {s: w for s, w in old.items() if s not in leaving} | joining
    assert (witness.spend_before, witness.spend_after) == (sum(old.values()), sum(new.values()))
    assert witness.spend_after <= witness.budget == reference.budget[college]
    assert reference.compare(college, new, old) == (certain, True)
    if reference.has_utilities(college):
        assert witness.utility_before == reference.worth(college, old)
        assert witness.utility_after == reference.worth(college, new)


def assert_factor(result, expected):
    assert result.stability_factor_kind == "exact"
    if expected == math.inf:
        assert result.stability_factor is None
    else:
        assert 0 <= Fraction(result.stability_factor) - expected < Fraction(1, 10**12)


@given(rngs)
def test_pairwise_equals_definition_5(rng):
    market, reference, matching = case(rng)
    result = check_pairwise(market, matching_file(matching), limit=0)
    assert result.status == reference.verdict(matching, max_size=1)
    assert [(w.college, w.joining[0].student) for w in result.blocking] == sorted(reference.blocking_pairs(matching))
    assert result.blocking_total == len(result.blocking)
    for witness in result.blocking:
        audit(reference, matching, witness, max_size=1)
    for witness in result.possible:
        audit(reference, matching, witness, certain=False, max_size=1)
    capped = check_pairwise(market, matching_file(matching), limit=1)
    assert (capped.blocking, capped.blocking_total) == (result.blocking[:1], result.blocking_total)


def check_against_definition_7(market, reference, matching, max_size):
    result = check_coalitional(market, matching_file(matching), max_size=max_size)
    verdicts = {c: reference.college_verdict(matching, c, max_size) for c in reference.colleges}
    assert result.status == reference.verdict(matching, max_size)
    assert result.reason == ("needs_utilities" if result.status == "unknown" else None)
    assert [w.college for w in result.blocking] == [c for c in verdicts if verdicts[c] == "unstable"]
    assert [w.college for w in result.possible] == result.undecided == [c for c in verdicts if verdicts[c] == "unknown"]
    for witness in result.blocking:
        audit(reference, matching, witness, max_size=max_size)
        if reference.has_utilities(witness.college):
            assert witness.best
            assert witness.utility_after == reference.best_worth(matching, witness.college, max_size)
    for witness in result.possible:
        audit(reference, matching, witness, certain=False, max_size=max_size)
    return result


@given(rngs)
def test_coalitional_equals_definition_7(rng):
    check_against_definition_7(*case(rng), rng.choice([None, None, 1, 2, 3]))


@given(rngs)
def test_rankings_where_no_single_newcomer_fits(rng):
    """Ties let swaps save money for an upgrade, which no pair shows."""
    students = [f"s{i}" for i in range(8)]
    tiers = [rng.randrange(3) for _ in students]
    wages = [rng.randint(3, 6) if i < 4 else rng.randint(1, 4 + 2 * (2 - tiers[i])) for i in range(8)]
    for i in range(4, 8):
        dearest = max([wages[j] for j in range(4) if tiers[j] > tiers[i]], default=0)
        wages[i] = max(wages[i], dearest + 1)
    college = {
        "budget": sum(wages[:4]),
        "offers": dict(zip(students, wages)),
        "ranking": [tie for n in range(3) if (tie := [s for s, tier in zip(students, tiers) if tier == n])],
    }
    data = {"students": {s: {"preferences": ["c"]} for s in students}, "colleges": {"c": college}}
    matching = {s: ("c", wage) for s, wage in zip(students[:4], wages)}
    for max_size in (None, 1, 2, 3):
        check_against_definition_7(load_market(data), Reference(data), matching, max_size)


@given(rngs)
def test_the_stability_factor_and_the_factor_option(rng):
    market, reference, matching = case(rng, views=("utilities",))
    max_size, allowed = rng.choice([None, 2]), rng.choice([1, Decimal("1.25"), Decimal("1.5"), 2])
    result = check_coalitional(market, matching_file(matching), max_size=max_size, factor=allowed)
    expected = reference.factor(matching, max_size)
    assert_factor(result, expected)
    assert result.status == ("unstable" if expected > allowed else "stable")


@given(rngs)
def test_borda_reads_a_ranking_as_utilities(rng):
    market, reference, matching = case(rng, views=("ranking",))
    result = check_coalitional(market, matching_file(matching), assume="borda")
    assert_factor(result, reference.factor(matching))


@given(rngs)
def test_feasibility_equals_definition_4(rng):
    market, reference, matching = case(rng)
    student, college = rng.choice(reference.students), rng.choice(reference.colleges)
    matching[student] = college, rng.choice([*reference.wages(student, college) * 3, Fraction(1, 20), -1])
    for check in (check_pairwise, check_coalitional):
        result = check(market, matching_file(matching))
        assert (result.status == "infeasible") == bool(result.violations) == (not reference.feasible(matching))


class Countdown(Clock):
    """Expires at the nth look, so that tests of time limits do not depend on speed."""

    def __init__(self, looks):
        super().__init__()
        self.looks = looks

    def expired(self):
        self.looks -= 1
        return self.looks < 0


@given(rngs)
def test_running_out_of_time_never_gives_a_wrong_verdict(rng):
    market, reference, matching = case(rng, colleges=3)
    placements = [Placement(**entry) for entry in matching_file(matching)["matching"]]
    for result, max_size in (
        (pairwise.check_pairwise(market, placements, None, Countdown(rng.randrange(4))), 1),
        (coalitional.check_coalitional(market, placements, Countdown(rng.randrange(4))), None),
    ):
        if result.reason == "time_limit":
            assert result.status == "unknown"
            assert result.undecided
        else:
            assert result.status == reference.verdict(matching, max_size)
        for witness in result.blocking:
            audit(reference, matching, witness)
    if result.stability_factor is not None and all(map(reference.has_utilities, reference.colleges)):
        assert result.stability_factor >= reference.factor(matching)


def test_witnesses_found_before_the_limit_stand_but_are_not_called_best():
    wages = {f"s{i}": 10**30 + 7 ** (i + 50) % 10**30 for i in range(100)}
    college = {"budget": sum(wages.values()) // 2, "offers": wages, "utilities": wages}
    students = {student: {"preferences": ["c", "d"]} for student in wages}
    market = load_market({"students": students, "colleges": {"c": college, "d": college}})
    matching = [Placement("s0", "c", wages["s0"]), Placement("s1", "d", wages["s1"])]
    result = coalitional.check_coalitional(market, matching, Countdown(25))
    assert (result.status, result.stability_factor_kind) == ("unstable", "upper_bound")
    assert [(witness.college, witness.best) for witness in result.blocking] == [("c", False), ("d", False)]


@pytest.mark.parametrize(
    ("matching", "kinds"),
    [
        ([("a", "c", 2), ("a", "d", 1)], ["placed_twice"]),
        ([("a", "c", 1)], ["unacceptable_to_student"]),
        ([("b", "c", 2)], ["unacceptable_to_college"]),
        ([("a", "c", Decimal("1.5"))], ["wage_not_offered"]),
        ([("a", "d", 1), ("b", "d", 1)], ["over_budget"]),
    ],
)
def test_each_violation_is_named(matching, kinds):
    market = load_market(
        {
            "students": {"a": {"preferences": [{"c": 2}, "d"]}, "b": {"preferences": ["c", "d"]}},
            "colleges": {"c": {"budget": 2, "wages": [2, 1], "ranking": ["a"]}, "d": {"capacity": 1}},
        }
    )
    result = check_pairwise(market, [Placement(*entry) for entry in matching])
    assert (result.status, [violation.kind for violation in result.violations]) == ("infeasible", kinds)
