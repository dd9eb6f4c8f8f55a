"""The lists of the students who ranked nothing.

A higher wage comes first, and equal wages are tied. Within a tie, the most restricted college has the first turn: the
one with the fewest students who meet its criteria for each award that it can pay. That leaves the open funds for the
students who qualify for nothing else.
"""

import math
from collections.abc import Mapping
from fractions import Fraction
from typing import TypeVar

from matchcli.model.amounts import Amount
from matchcli.model.market import College, Contract, Market

T = TypeVar("T")


def fill_lists(market: Market, applicants: Mapping[str, list[str]], meeting: Mapping[str, int]) -> None:
    """Give the `applicants` of each college their lists. `meeting` counts all who meet each college's criteria.

    All contracts are numbered in the one order that every such list follows, so that a list is a sorted run of numbers.
    """
    keys: dict[Contract, tuple[Amount, float | Fraction]] = {}
    by_wages = {id_: _by_wages(market, market.colleges[id_], students) for id_, students in applicants.items()}
    for id_, scales in by_wages.items():
        college = market.colleges[id_]
        for wage in set().union(*scales):
            keys[id_, wage] = -college.money(wage), _students_for_each_award(market, college, wage, meeting[id_])
    contracts = sorted(keys, key=lambda contract: (keys[contract], contract))
    number = {contract: index for index, contract in enumerate(contracts)}
    levels, turns = _dense([keys[x][0] for x in contracts]), _dense([keys[x] for x in contracts])
    numbers: dict[str, list[int]] = {id_: [] for id_ in market.vocabulary.unranked}
    for id_, scales in by_wages.items():
        for wages, students in scales.items():
            own = [number[id_, wage] for wage in wages]
            for student in students:
                numbers[student] += own
    for id_, own in numbers.items():
        own.sort()
        entry, tiers = market.students[id_], _dense(list(map(levels.__getitem__, own)))
        entry.contracts, entry.turns = list(map(contracts.__getitem__, own)), list(map(turns.__getitem__, own))
        entry.tiers = tiers if tiers and tiers[-1] + 1 < len(tiers) else range(len(tiers))


def _by_wages(market: Market, college: College, students: list[str]) -> dict[tuple[int, ...], list[str]]:
    """The students under the wages that the college offers them."""
    if not college.wages and not college.offers:
        return {college.common_wages: students}
    found: dict[tuple[int, ...], list[str]] = {}
    for id_ in students:
        found.setdefault(college.wages_for(market.students[id_]), []).append(id_)
    return found


def _students_for_each_award(market: Market, college: College, wage: int, meeting: int) -> float | Fraction:
    group = market.groups.get(college.group or "")
    budgets = [college.budget if college.has_budget else None, group.budget if group else None]
    limits = [college.max_students, group.max_students if group else None]
    limits += [budget // wage for budget in budgets if budget is not None and wage]
    awards = min((limit for limit in limits if limit is not None), default=None)
    return 0 if awards is None else Fraction(meeting, awards) if awards else math.inf


def _dense(values: list[T]) -> list[int]:
    """For values in which equal ones stand together, the number of each one's run."""
    run = {value: index for index, value in enumerate(dict.fromkeys(values))}
    return list(map(run.__getitem__, values))
