"""Both checks and explain, with groups, head counts and minimums, against the definitions."""

import math
from fractions import Fraction

from hypothesis import given

from matchcli import check_coalitional, check_pairwise, explain, load_market
from matchcli.engine.checks import coalitional, pairwise
from matchcli.model.market import Placement
from tests.conftest import CASES
from tests.engine.checks.test_checks import Countdown, assert_factor
from tests.markets import any_market, exact, limited_market, matching_file, rngs, some_matching, with_minimums
from tests.reference import Reference

ANY_VIEWS = ("utilities", "utilities", "ranking", "ranking", "neither")


def cases(rng, **shape):
    data = limited_market(rng, seats=rng.random() < 0.3, **shape)
    data = with_minimums(rng, data) if rng.random() < 0.5 else data
    reference, market = Reference(data), load_market(data)
    for matching in (some_matching(rng, reference) for _ in range(3)):
        yield market, reference, matching


def audit(reference, matching, witness, certain, max_size):
    """The witness is one of the changes that the definitions allow, and its figures are right."""
    joining = {m.student: (m.college or witness.college, Fraction(m.wage)) for m in witness.joining}
    leaving = {m.student for m in witness.leaving}
    assert (witness.college is None) != (witness.group is None)
    assert all((m.college is not None) == bool(reference.groups) for m in witness.joining + witness.leaving)
    assert all(matching[m.student] == (m.college or witness.college, m.wage) for m in witness.leaving)
    if witness.college:
        old = reference.roster(matching, witness.college)
        new = old.keys() - leaving | joining.keys()
        wages = {s: wage for s, (_, wage) in joining.items()}
        assert (wages, new) in list(reference.deviations(matching, witness.college, max_size))
        assert reference.compare(witness.college, new, old)[not certain]
        before, after = (
            {s: (witness.college, (old | part)[s]) for s in ids} for ids, part in ((old, {}), (new, wages))
        )
    else:
        before = reference.part(matching, witness.group)
        after = {s: contract for s, contract in before.items() if s not in leaving} | joining
        if witness.transfer:
            assert not leaving
            assert (*next(iter(joining.items())), certain) in list(reference.transfers(matching, witness.group))
        else:
            assert (joining, after) in list(reference.group_deviations(matching, witness.group, max_size))
            assert reference.compare_parts(witness.group, after, before)[not certain]
    assert [witness.spend_before, witness.spend_after] == [sum(w for _, w in p.values()) for p in (before, after)]
    if witness.utility_before is not None:
        assert [witness.utility_before, witness.utility_after] == [reference.group_worth(p) for p in (before, after)]


def audit_all(reference, matching, result, max_size):
    for certain, witnesses in ((True, result.blocking), (False, result.possible)):
        for witness in witnesses:
            audit(reference, matching, witness, certain, max_size)


@given(rngs)
def test_coalitional_equals_the_definition(rng):
    for market, reference, matching in cases(rng, views=ANY_VIEWS):
        max_size = rng.choice([None, None, 1, 2])
        result = check_coalitional(market, matching_file(matching), max_size=max_size)
        assert result.status == reference.verdict(matching, max_size)
        blocked = {c for c in reference.colleges if reference.college_verdict(matching, c, max_size) == "unstable"}
        assert {witness.college for witness in result.blocking} - {None} == blocked
        audit_all(reference, matching, result, max_size)


@given(rngs)
def test_pairwise_equals_the_definition(rng):
    for market, reference, matching in cases(rng, views=ANY_VIEWS):
        result = check_pairwise(market, matching_file(matching), limit=0)
        assert result.status == reference.verdict(matching, 1)
        pairs = [(m.college or d.college, m.student) for d in result.blocking for m in d.joining]
        assert sorted(pairs) == sorted(reference.blocking_pairs(matching))
        assert result.blocking_total == len(pairs)
        audit_all(reference, matching, result, 1)


@given(rngs)
def test_the_factor_covers_colleges_and_groups_and_a_transfer_blocks_under_any(rng):
    for market, reference, matching in cases(rng):
        max_size = rng.choice([None, None, 1, 2])
        factor = reference.factor(matching, max_size)
        assert_factor(check_coalitional(market, matching_file(matching), max_size=max_size), factor)
        has_transfer = any(list(reference.transfers(matching, group)) for group in reference.groups)
        tolerant = check_coalitional(market, matching_file(matching), max_size=max_size, factor="1.5")
        assert (tolerant.status == "unstable") == (factor > 1.5 or has_transfer)


@given(rngs)
def test_feasibility_equals_the_definition(rng):
    for market, reference, _ in cases(rng):
        matching = {
            s: rng.choice(x) for s in reference.students if (x := reference.contracts(s)) and rng.random() < 0.6
        }
        assert (check_pairwise(market, matching_file(matching)).status != "infeasible") == reference.feasible(matching)
        assert explain(market, matching_file(matching), all=True).feasible == reference.feasible(matching)


@given(rngs)
def test_a_group_whose_limits_never_bind_changes_no_verdict(rng):
    data = any_market(rng, views=("utilities", "ranking", "seats"))
    for entry in data["colleges"].values():
        if "utilities" not in entry:
            entry.setdefault("ranking", [list(data["students"])])
    alone = load_market(with_minimums(rng, data) if rng.random() < 0.5 else data)
    grouped = load_market(data | {"groups": {"g": {"colleges": list(data["colleges"]), "max_students": 99}}})
    matching = matching_file(some_matching(rng, Reference(data)))
    for check in (check_pairwise, check_coalitional):
        assert check(grouped, matching).status == check(alone, matching).status


def blocks_in_student_project_allocation(reference, matching, student, project):
    """Abraham, Irving and Manlove's three conditions."""
    group = reference.group_of.get(project)
    here, under = reference.roster(matching, project), reference.part(matching, group) if group else {}

    def is_full(entry, students):
        return len(students) >= min(entry.get(key, math.inf) for key in ("capacity", "budget", "max_students"))

    def beats_one_of(students):
        return any(reference.value(project, student) > reference.value(project, other) for other in students)

    if is_full(reference.data["colleges"][project], here):
        return beats_one_of(here)
    return not is_full(reference.groups.get(group, {}), under) or student in under or beats_one_of(under)


@given(rngs)
def test_with_seats_stable_is_as_in_student_project_allocation(rng):
    data = limited_market(rng, students=6, seats=True, views=("ranking",), on_groups=1)
    reference, market = Reference(data), load_market(data)
    for matching in (some_matching(rng, reference) for _ in range(10)):
        blocked = any(
            blocks_in_student_project_allocation(reference, matching, s, contract[0])
            for s in reference.students
            for contract in reference.contracts(s)
            if reference.prefers(s, contract, matching)
        )
        for check in (check_pairwise, check_coalitional):
            assert check(market, matching_file(matching)).status == ("unstable" if blocked else "stable")


@given(rngs)
def test_running_out_of_time_never_gives_a_wrong_verdict(rng):
    for market, reference, matching in cases(rng, views=ANY_VIEWS):
        placements = [Placement(s, c, exact(w)) for s, (c, w) in matching.items()]
        result = coalitional.check_coalitional(market, placements, Countdown(rng.randint(0, 6)))
        assert result.status in (reference.verdict(matching), "unknown")
        result = pairwise.check_pairwise(market, placements, None, Countdown(rng.randint(0, 3)))
        assert result.status in (reference.verdict(matching, 1), "unknown")


def changes_with(reference, matching, student, contract, max_size):
    """For each change in which she takes this contract: whether it surely gains, may gain, or is a tie."""
    college, wage = contract
    old = reference.roster(matching, college)
    for joining, new in reference.deviations(matching, college, max_size):
        if joining.get(student) == wage:
            better, worse = reference.compare(college, new, old), reference.compare(college, old, new)
            yield *better, not better[1] and not worse[1]
    if group := reference.group_of.get(college):
        part = reference.part(matching, group)
        for joining, new in reference.group_deviations(matching, group, max_size):
            if joining.get(student) == contract:
                better, worse = reference.compare_parts(group, new, part), reference.compare_parts(group, part, new)
                yield *better, not better[1] and not worse[1]
        yield from (
            (sure, True, False) for *move, sure in reference.transfers(matching, group) if move == [student, contract]
        )


def assert_closed(reference, matching, preferred):
    willing = {
        s
        for s in reference.students
        for x in reference.contracts(s)
        if x[0] == preferred.college and reference.prefers(s, x, matching) and reference.keeps_limits([x])
    }
    assert not reference.roster(matching, preferred.college)
    assert preferred.short == max(0, reference.minimum(preferred.college) - len(willing))
    assert "did not run" in preferred.sentence
    lacks_students = f"{preferred.short} short" in preferred.sentence
    assert lacks_students + ("could not pay" in preferred.sentence) == (preferred.short > 0)


@given(rngs)
def test_each_reason_is_true_and_names_limits_that_bind(rng):
    for market, reference, matching in cases(rng, students=4, views=ANY_VIEWS):
        for preferred in explain(market, matching_file(matching), all=True).wishes:
            if preferred.reason not in (
                "blocks",
                "needs_utilities",
                "too_costly",
                "outranked",
                "over_budget",
                "closed",
            ):
                continue
            contract = preferred.college, Fraction(preferred.wage)
            alone = list(changes_with(reference, matching, preferred.student, contract, 1))
            assert (preferred.reason == "over_budget") == (not reference.keeps_limits([contract]))
            assert (preferred.reason == "blocks") == any(sure for sure, _, _ in alone)
            assert (preferred.reason in ("blocks", "needs_utilities")) == any(maybe for _, maybe, _ in alone)
            if preferred.reason in ("too_costly", "outranked"):
                assert preferred.tie == any(tie for _, _, tie in alone)
                assert preferred.limits or not market.colleges[preferred.college].has_more_limits
            together = any(sure for sure, _, _ in changes_with(reference, matching, preferred.student, contract, None))
            if preferred.reason == "closed":
                assert_closed(reference, matching, preferred)
            if preferred.coalition or all(map(reference.has_utilities, reference.colleges)):
                assert preferred.blocks == together or preferred.reason == "blocks"
            for limit in preferred.limits or ():
                assert (limit.group or limit.college) in preferred.sentence
                if limit.kind == "min_students":
                    assert reference.minimum(limit.college) > 1
                    continue
                entry = reference.groups[limit.group] if limit.group else reference.data["colleges"][limit.college]
                wages = [w for c, w in [*matching.values(), contract] if c in entry.get("colleges", [limit.college])]
                taken = len(wages) if limit.kind == "max_students" else sum(wages)
                assert taken > entry.get(limit.kind, entry.get("capacity"))


def is_needed_for_the_minimum(reference, matching, student, contract):
    """Whether some blocking change gives her this contract, and leaves its college with exactly its minimum."""
    college, wage = contract
    least, old = reference.minimum(college), reference.roster(matching, college)
    for joining, new in reference.deviations(matching, college):
        if joining.get(student) == wage and len(new) == least and reference.compare(college, new, old)[0]:
            return True
    group = reference.group_of.get(college)
    return group is not None and any(
        joining.get(student) == contract
        and len(reference.roster(new, college)) == least
        and reference.compare_parts(group, new, reference.part(matching, group))[0]
        for joining, new in reference.group_deviations(matching, group)
    )


@given(rngs)
def test_a_student_worth_nothing_is_in_a_coalition_exactly_if_she_makes_up_its_numbers(rng):
    data = with_minimums(rng, limited_market(rng, colleges=2))
    for entry in (*data["colleges"].values(), *data["groups"].values()):
        entry.get("utilities", {}).update(s0=0, s1=0)
    reference, market = Reference(data), load_market(data)
    for matching in (some_matching(rng, reference) for _ in range(5)):
        for preferred in explain(market, matching_file(matching), all=True).wishes:
            if preferred.reason == "no_gain":
                contract, has_minimum = (
                    (preferred.college, Fraction(preferred.wage)),
                    reference.minimum(preferred.college) > 1,
                )
                assert preferred.coalition == (
                    has_minimum and is_needed_for_the_minimum(reference, matching, preferred.student, contract)
                )


def test_a_needed_partner_who_is_worth_nothing_is_told_so():
    market, matching = load_market(CASES / "zero-worth-partner.yaml"), {"matching": {"ana": "north", "bo": "north"}}
    result = explain(market, matching, student="zoe")
    assert [(preferred.reason, preferred.coalition) for preferred in result.reasons] == [("no_gain", True)]
    assert "block together" in result.reasons[0].sentence and "claim" not in result.letter
