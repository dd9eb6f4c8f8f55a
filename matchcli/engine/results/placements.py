"""A matching in its two forms: placements with exact amounts, as results have them, and the engine's `Assignment`."""

from collections.abc import Sequence

from matchcli.model.amounts import to_units
from matchcli.model.market import Assignment, Contract, Market, Placement


def placements(market: Market, assignment: Assignment) -> list[Placement]:
    amounts = {contract: market.colleges[contract[0]].money(contract[1]) for contract in set(assignment.values())}
    return [Placement(id_, assignment[id_][0], amounts[assignment[id_]]) for id_ in sorted(assignment)]


def rosters(market: Market, assignment: Assignment) -> dict[str, dict[str, int]]:
    """Each college's students and their wages, in id order."""
    result: dict[str, dict[str, int]] = {id_: {} for id_ in market.colleges}
    for student in sorted(assignment):
        college, wage = assignment[student]
        result[college][student] = wage
    return result


def contract_of(market: Market, placement: Placement) -> Contract:
    """The placement's college and its wage in units, rounded up."""
    college = market.colleges[placement.college]
    return college.id, to_units(placement.wage or 0, college.money_places)


def exact_contract(market: Market, placement: Placement) -> Contract | None:
    """The placement's contract; None if the wage is missing, or finer than any that the college pays."""
    contract = contract_of(market, placement)
    return contract if market.colleges[placement.college].money(contract[1]) == placement.wage else None


def assignment_of(market: Market, matching: Sequence[Placement]) -> Assignment:
    """The engine's form of a feasible matching."""
    return {placement.student: contract_of(market, placement) for placement in matching}
