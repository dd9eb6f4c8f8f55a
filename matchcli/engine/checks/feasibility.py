"""Feasibility (Definitions 3 and 4), which every check asks first."""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from typing import Literal

from matchcli.model.amounts import Amount, spell, to_units, total
from matchcli.model.market import Assignment, College, Contract, Market, Placement, Student, place_of
from matchcli.model.text import count
from matchcli.model.verdicts import Violation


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
    found = [
        Violation("placed_twice", student, None, f"{student} is placed {times} times.")
        for student, times in Counter(placement.student for placement in matching).items()
        if times > 1
    ]
    paid: dict[str, list[Amount]] = {id_: [] for id_ in market.colleges}
    for placement in matching:
        paid[placement.college].append(placement.wage or 0)
        found += _faults(market.students[placement.student], market.colleges[placement.college], placement.wage)
    found.sort(key=lambda v: (v.student or "", v.college or "", v.message))
    waived = market.fixed_spend()
    for college in market.colleges.values():
        budget, heads = college.stated_budget, len(paid[college.id])
        if 0 < heads < college.min_students and college.id not in waived:
            message = f"{college.id} has {count(heads, 'student')}, below its minimum of {college.min_students:,}."
            found.append(Violation("too_few_students", None, college.id, message))
        for kind, excess in _excesses(paid[college.id], budget, college.max_students, college.counts_seats):
            found.append(Violation(kind, None, college.id, f"{college.id} {excess}."))
    for group in market.groups.values():
        colleges = [market.colleges[id_] for id_ in group.colleges]
        wages = [wage for id_ in group.colleges for wage in paid[id_]]
        budget = None if group.budget is None else colleges[0].money(group.budget)
        for kind, excess in _excesses(wages, budget, group.max_students, lambda: False):
            found.append(Violation(kind, None, None, f"The group {group.id} {excess}.", group.id))
    return found


def _excesses(
    wages: list[Amount], budget: Amount | None, max_students: int | None, counts_seats: Callable[[], bool]
) -> Iterator[tuple[Literal["over_budget", "too_many_students"], str]]:
    if budget is not None and (spent := total(wages)) > budget:
        if counts_seats() and spent == len(wages):
            yield "over_budget", f"has {count(len(wages), 'student')} for {count(int(budget), 'seat')}"
        else:
            yield "over_budget", f"spends {spell(spent)}, over its budget of {spell(budget)}"
    if max_students is not None and len(wages) > max_students:
        yield "too_many_students", f"has {count(len(wages), 'student')}, over its limit of {max_students:,}"


def _faults(student: Student, college: College, wage: Amount | None) -> Iterator[Violation]:
    who, where = student.id, college.id
    wages = college.wages_for(student)
    if not wages:
        yield Violation("wage_not_offered", who, where, f"{where} offers {who} no wage.")
        return
    if who not in college.scores and (not college.ordinal or student.lists(where)):
        yield Violation("unacceptable_to_college", who, where, f"{who} is not acceptable to {where}.")
    units = to_units(wage or 0, college.money_places)
    if wage is not None and (place_of(units, wages) is None or college.money(units) != wage):
        on_offer = " or ".join(spell(college.money(w)) for w in wages[:10]) + " or ..." * (len(wages) > 10)
        yield Violation("wage_not_offered", who, where, f"{where} offers {who} {on_offer}, not {spell(wage)}.")
    elif wage is None or (where, units) not in student.contracts:
        at = f" at a wage of {spell(wage)}" if wage is not None and student.lists(where) else ""
        yield Violation("unacceptable_to_student", who, where, f"{who} does not list {where}{at}.")
