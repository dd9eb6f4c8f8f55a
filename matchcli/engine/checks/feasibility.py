"""Feasibility (Definitions 3 and 4), which every check asks first."""

from collections import Counter
from collections.abc import Iterator, Sequence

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
    """Everything that makes the matching infeasible: students' faults by id, then colleges'."""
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
    for college in market.colleges.values():
        spent, budget = total(paid[college.id]), college.money(college.budget)
        if spent > budget:
            message = f"{college.id} spends {spell(spent)}, over its budget of {spell(budget)}."
            if college.counts_seats() and spent == len(paid[college.id]):
                message = f"{college.id} has {count(int(spent), 'student')} for {count(college.budget, 'seat')}."
            found.append(Violation("over_budget", None, college.id, message))
    return found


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
