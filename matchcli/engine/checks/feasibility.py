"""Feasibility (Definitions 3 and 4), which every check asks first."""

from collections import Counter
from collections.abc import Container, Iterator, Sequence

from matchcli.engine.limits.pool import Pool, pools
from matchcli.model.amounts import Amount, to_units, total
from matchcli.model.market import College, Market, Placement, Student, place_of
from matchcli.model.text import count
from matchcli.model.verdicts import Violation, ViolationKind
from matchcli.model.vocabulary import Vocabulary


def violations(market: Market, matching: Sequence[Placement]) -> list[Violation]:
    """Everything that makes the matching infeasible: students' faults by id, then colleges', then groups'."""
    words = market.vocabulary
    found = [
        Violation("placed_twice", student, None, f"{words.called('student', student)} is placed {times} times.")
        for student, times in Counter(placement.student for placement in matching).items()
        if times > 1
    ]
    paid: dict[str, list[Amount]] = {id_: [] for id_ in market.colleges}
    for p in matching:
        paid[p.college].append(p.wage or 0)
        for kind, message in _faults(market.students[p.student], market.colleges[p.college], p.wage, words):
            found.append(Violation(kind, p.student, p.college, message))
    found.sort(key=lambda v: (v.student or "", v.college or "", v.message))
    running = market.fixed_spend()  # a fixed student waives her college's minimum
    breaches = [breach for pool in pools(market) for breach in _breaches(pool, paid, running)]
    return found + sorted(breaches, key=lambda v: (v.group or "", v.college or "", v.kind != "over_budget"))


def _breaches(pool: Pool, paid: dict[str, list[Amount]], waived: Container[str]) -> Iterator[Violation]:
    """The pool's limits and minimums that are broken by these wages, which need not be in whole units."""
    words = pool.words

    def violation(kind: ViolationKind, college: str | None, fault: str) -> Violation:
        owner = words.called("college", college) if college else f"{words('The group')} {words.label('group', pool.id)}"
        return Violation(kind, None, college, f"{owner} {words(fault)}.", None if college else pool.id)

    for limit in pool.limits:
        wages = [wage for id_ in pool.colleges_under(limit) for wage in paid[id_]]
        if limit.counts_heads:
            if len(wages) > limit.most:
                fault = f"has {count(len(wages), 'student')}, over its limit of {limit.most:,}"
                yield violation("too_many_students", limit.college, fault)
        elif (spent := total(wages)) > (budget := pool.money(limit.most)):
            unit = words.unit_at(*pool.colleges_under(limit))
            fault = f"spends {unit.of(spent)}, over its budget of {unit.of(budget)}"
            if limit.college in pool.colleges_with_seats and spent == len(wages):
                fault = f"has {count(len(wages), 'student')} for {count(limit.most, 'seat')}"
            yield violation("over_budget", limit.college, fault)
    for id_, least in pool.minimums.items():
        if 0 < len(paid[id_]) < least and id_ not in waived:
            fault = f"has {count(len(paid[id_]), 'student')}, below its minimum of {least:,}"
            yield violation("too_few_students", id_, fault)


def _faults(
    student: Student, college: College, wage: Amount | None, words: Vocabulary
) -> Iterator[tuple[ViolationKind, str]]:
    """Each way in which the placement is no contract that both sides accept."""

    def who() -> str:
        return words.called("student", student.id)

    def where() -> str:
        return words.called("college", college.id)

    wages = college.wages_for(student)
    if not wages:
        yield "wage_not_offered", f"{where()} offers {who()} no {words('wage')}."
        return
    if student.id not in college.scores and (not college.ordinal or student.lists(college.id)):
        yield "unacceptable_to_college", f"{who()} is not acceptable to {where()}."
    units = to_units(wage or 0, college.money_places)
    if wage is not None and (place_of(units, wages) is None or college.money(units) != wage):
        on_offer = [words.amount(college.money(one), college.id) for one in wages[:10]] + (
            ["..."] if wages[10:] else []
        )
        yield (
            "wage_not_offered",
            f"{where()} offers {who()} {' or '.join(on_offer)}, not {words.amount(wage, college.id)}.",
        )
    elif wage is None or (college.id, units) not in student.contracts:
        at = ""
        if wage is not None and student.lists(college.id):
            at = f" at {words('a wage')} of {words.amount(wage, college.id)}"
        yield "unacceptable_to_student", f"{who()} does not list {where()}{at}."
