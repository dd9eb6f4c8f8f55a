"""A market's supply and demand, by which a user can tell whether an import is the market that was meant."""

from collections import Counter

from matchcli.model.amounts import total
from matchcli.model.imports import Totals
from matchcli.model.market import Contract, Market, Student


def totals(market: Market) -> Totals:
    wanted: Counter[str] = Counter()
    nowhere = []
    for student in market.students.values():
        if contract := market.fixed.get(student.id) or first_possible(market, student):
            wanted[contract[0]] += contract[1]
        else:
            nowhere.append(student.id)
    seated = [college for college in market.colleges.values() if college.counts_seats()]
    paying = [college for college in market.colleges.values() if not college.counts_seats()]
    return Totals(
        len(market.students),
        len(market.colleges),
        sum(college.budget for college in seated),
        total(college.money(college.budget) for college in paying),
        sum(wanted[college.id] for college in seated),
        total(college.money(wanted[college.id]) for college in paying),
        nowhere,
    )


def first_possible(market: Market, student: Student) -> Contract | None:
    """Her best contract that the college accepts and could pay."""
    for id_, wage in student.contracts:
        if student.id in market.colleges[id_].scores and wage <= market.colleges[id_].budget:
            return id_, wage
    return None
