"""A market's supply and demand, by which a user can tell whether an import is the market that was meant."""

from collections import Counter

from matchcli.engine.limits.pool import highest_wages, pools
from matchcli.engine.results.qualified import count_qualified
from matchcli.engine.results.summary import college_use, group_use
from matchcli.model.amounts import Amount, total
from matchcli.model.imports import Totals
from matchcli.model.market import Contract, Market, Student
from matchcli.model.solutions import limit_in_all


def totals(market: Market) -> Totals:
    wanted: Counter[str] = Counter()
    nowhere, highest_wage = [], highest_wages(market)
    for student in market.students.values():
        if contract := market.fixed.get(student.id) or _first_possible(market, student, highest_wage):
            wanted[contract[0]] += contract[1]
        else:
            nowhere.append(student.id)
    seated = [college for college in market.colleges.values() if college.counts_seats()]
    paying = [college for college in market.colleges.values() if not college.counts_seats()]
    uses = {use.id: use for use in college_use(market, {})}
    supply: dict[bool, list[Amount]] = {True: [], False: []}
    groups = {use.id: use for use in group_use(market, uses.values())}
    for pool in pools(market):
        seats = all(college.counts_seats() for college in pool.colleges.values())
        own, shared = [uses[id_] for id_ in pool.colleges], [groups[pool.id]] if pool.group else []
        supply[seats].append(limit_in_all(own, shared, seats) or 0)
    return Totals(
        len(market.students),
        len(market.colleges),
        int(total(supply[True])),
        total(supply[False]),
        sum(wanted[college.id] for college in seated),
        total(college.money(wanted[college.id]) for college in paying),
        nowhere,
        len(market.groups),
        qualified=count_qualified(market),
    )


def _first_possible(market: Market, student: Student, highest_wage: dict[str, float]) -> Contract | None:
    """The student's best contract that the college accepts and could pay, if she has one."""
    for id_, wage in student.contracts:
        if student.id in market.colleges[id_].scores and wage <= highest_wage[id_]:
            return id_, wage
    return None
