"""Feasibility (Definitions 3 and 4), which every check asks first."""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence

from matchcli.model.amounts import Amount, spell, to_units, total
from matchcli.model.market import Assignment, College, Contract, Market, Placement, Student, place_of
from matchcli.model.text import count
from matchcli.model.verdicts import Violation, ViolationKind


def contract_of(market: Market, placement: Placement) -> Contract:
    college = market.colleges[placement.college]
    return college.id, to_units(placement.wage or 0, college.money_places)


def exact_contract(market: Market, placement: Placement) -> Contract | None:
    """None if the wage is missing, or finer than any that the college pays."""
    contract = contract_of(market, placement)
    return contract if market.colleges[placement.college].money(contract[1]) == placement.wage else None


def assignment_of(market: Market, matching: Sequence[Placement]) -> Assignment:
    """The engine's form of a feasible matching."""
    return {placement.student: contract_of(market, placement) for placement in matching}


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
        for kind, fault in _faults(market.students[p.student], market.colleges[p.college], p.wage):
            message = fault.format(who=words.called("student", p.student), where=words.called("college", p.college))
            found.append(Violation(kind, p.student, p.college, message))
    found.sort(key=lambda v: (v.student or "", v.college or "", v.message))
    waived = market.fixed_spend()
    for college in market.colleges.values():
        least, wages = 0 if college.id in waived else college.min_students, paid[college.id]
        for kind, fault in _breaches(wages, college.stated_budget, least, college.max_students, college.counts_seats):
            found.append(Violation(kind, None, college.id, f"{words.called('college', college.id)} {words(fault)}."))
    for group in market.groups.values():
        wages = [wage for id_ in group.colleges for wage in paid[id_]]
        budget = None if group.budget is None else market.colleges[group.colleges[0]].money(group.budget)
        for kind, fault in _breaches(wages, budget, 0, group.max_students, lambda: False):
            message = f"{words('The group')} {words.label('group', group.id)} {words(fault)}."
            found.append(Violation(kind, None, None, message, group.id))
    return found


def _breaches(
    wages: list[Amount], budget: Amount | None, least: int, most: int | None, counts_seats: Callable[[], bool]
) -> Iterator[tuple[ViolationKind, str]]:
    if budget is not None and (spent := total(wages)) > budget:
        if counts_seats() and spent == len(wages):
            yield "over_budget", f"has {count(len(wages), 'student')} for {count(int(budget), 'seat')}"
        else:
            yield "over_budget", f"spends {spell(spent)}, over its budget of {spell(budget)}"
    if most is not None and len(wages) > most:
        yield "too_many_students", f"has {count(len(wages), 'student')}, over its limit of {most:,}"
    if 0 < len(wages) < least:
        yield "too_few_students", f"has {count(len(wages), 'student')}, below its minimum of {least:,}"


def _faults(student: Student, college: College, wage: Amount | None) -> Iterator[tuple[ViolationKind, str]]:
    """Each message has a place for `who` and for `where`."""
    wages = college.wages_for(student)
    if not wages:
        yield "wage_not_offered", "{where} offers {who} no wage."
        return
    if student.id not in college.scores and (not college.ordinal or student.lists(college.id)):
        yield "unacceptable_to_college", "{who} is not acceptable to {where}."
    units = to_units(wage or 0, college.money_places)
    if wage is not None and (place_of(units, wages) is None or college.money(units) != wage):
        on_offer = " or ".join(spell(college.money(w)) for w in wages[:10]) + " or ..." * (len(wages) > 10)
        yield "wage_not_offered", "{where} offers {who} " + f"{on_offer}, not {spell(wage)}."
    elif wage is None or (college.id, units) not in student.contracts:
        at = f" at a wage of {spell(wage)}" if wage is not None and student.lists(college.id) else ""
        yield "unacceptable_to_student", "{who} does not list {where}" + f"{at}."
