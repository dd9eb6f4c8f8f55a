"""Shrinking and splitting a market without gaining or losing a stable matching.

A college is *undersubscribed* if it can pay all its remaining applicants their top wage at once. It would take any
student that it values, so in no stable matching does she do worse than her lowest wage there. The rest of her list
goes, which may make other colleges undersubscribed. Such a college also decides on each student separately, so it does
not tie its applicants into one component. A college with more limits than its budget never counts as undersubscribed,
and a group stays in one component.
"""

from collections import defaultdict
from dataclasses import dataclass, replace

from matchcli.engine.runtime.clock import Clock
from matchcli.model.market import Contract, Market, Student


@dataclass
class Reduction:
    """A reduced `market`. `sure` has, for each student whose list was cut, the contracts that she could always get."""

    original: Market
    market: Market
    undersubscribed: set[str]
    sure: dict[str, list[Contract]]

    def components(self, clock: Clock) -> list[Market]:
        """Markets that can be solved one by one, smallest first. One of them has all who compete with nobody."""
        leader = {id_: id_ for id_ in self.market.colleges}

        def find(college: str) -> str:
            while leader[college] != college:
                leader[college] = leader[leader[college]]
                college = leader[college]
            return college

        for group in self.market.groups.values():
            leader.update(dict.fromkeys(group.colleges, group.colleges[0]))
        anchors: dict[str, str | None] = {}
        for student in clock.watch(self.market.students.values()):
            tight = [college for college, _ in student.contracts if college not in self.undersubscribed]
            anchors[student.id] = tight[0] if tight else None
            for college in tight[1:]:
                if leader[college] != leader[tight[0]]:
                    leader[find(college)] = find(tight[0])
        groups: dict[str | None, list[Student]] = defaultdict(list)
        for id_, anchor in anchors.items():
            groups[anchor and find(anchor)].append(self.market.students[id_])
        return [_part(self.market, group) for group in sorted(groups.values(), key=len)]

    def background(self, component: Market) -> Market:
        """The part of the original market that the component and its cut lists depend on."""
        applicants = defaultdict(list)
        for student in self.original.students.values():
            for college, _ in student.contracts:
                applicants[college].append(student.id)
        colleges, students = set(component.colleges), set()
        unvisited = list(colleges)
        while unvisited:
            for id_ in applicants[unvisited.pop()]:
                students.add(id_)
                more = {college for college, _ in self.sure.get(id_, ())} - colleges
                colleges |= more
                unvisited += more
        return _part(self.original, [self.original.students[id_] for id_ in sorted(students)])


def reduce(market: Market, clock: Clock) -> Reduction:
    students = {student.id: _feasible_part(market, student) for student in clock.watch(market.students.values())}
    feasible = replace(market, students=students)
    demand = _TopWageDemand(feasible, clock)
    reduction = Reduction(feasible, replace(market, students=dict(students)), set(), {})
    unvisited = [id_ for id_ in market.colleges if demand.is_affordable(id_)]
    reduction.undersubscribed.update(unvisited)
    while unvisited:
        college = unvisited.pop()
        for id_ in clock.watch(list(demand.top_wages[college])):
            for left in _cut_list(reduction, id_, college):
                demand.withdraw(id_, left)
                if left not in reduction.undersubscribed and demand.is_affordable(left):
                    reduction.undersubscribed.add(left)
                    unvisited.append(left)
    return reduction


def split(market: Market, clock: Clock) -> list[Market]:
    """Components that stay independent however far the budgets are lowered."""
    students = {student.id: _feasible_part(market, student) for student in clock.watch(market.students.values())}
    return Reduction(market, replace(market, students=students), set(), {}).components(clock)


class _TopWageDemand:
    """What it would cost each college to pay all its remaining applicants their top wage."""

    def __init__(self, market: Market, clock: Clock) -> None:
        self._colleges = market.colleges
        self.top_wages: dict[str, dict[str, int]] = {id_: {} for id_ in market.colleges}
        for student in clock.watch(market.students.values()):
            for college, wage in reversed(student.contracts):
                self.top_wages[college][student.id] = wage
        self._total = {id_: sum(wages.values()) for id_, wages in self.top_wages.items()}

    def is_affordable(self, college: str) -> bool:
        return self._total[college] <= self._colleges[college].budget and not self._colleges[college].has_more_limits

    def withdraw(self, student: str, college: str) -> None:
        self._total[college] -= self.top_wages[college].pop(student)


def _feasible_part(market: Market, student: Student) -> Student:
    """The student without the contracts that a college would not accept or could never pay."""
    colleges, id_ = market.colleges, student.id
    keep = [id_ in colleges[college].scores and wage <= colleges[college].budget for college, wage in student.contracts]
    return student if all(keep) else _keeping(student, keep)


def _cut_list(reduction: Reduction, id_: str, undersubscribed: str) -> list[str]:
    """End her list at her lowest wage at this college. Returns the colleges that she no longer lists."""
    student = reduction.market.students[id_]
    lowest = next(contract for contract in reversed(student.contracts) if contract[0] == undersubscribed)
    floor = student.tier_of(lowest)
    if not reduction.market.colleges[undersubscribed].scores[id_] or floor == student.tiers[-1]:
        return []
    reduction.sure.setdefault(id_, []).append(lowest)
    reduction.market.students[id_] = shorter = _keeping(student, [tier <= floor for tier in student.tiers])
    return sorted(dict(student.contracts).keys() - dict(shorter.contracts).keys())


def _keeping(student: Student, keep: list[bool]) -> Student:
    contracts = [contract for contract, kept in zip(student.contracts, keep) if kept]
    return Student(student.id, student.type, contracts, [tier for tier, kept in zip(student.tiers, keep) if kept])


def _part(market: Market, students: list[Student]) -> Market:
    listed = sorted({college for student in students for college, _ in student.contracts})
    colleges = {id_: market.colleges[id_] for id_ in listed}
    groups = {college.group: market.groups[college.group] for college in colleges.values() if college.group}
    return market.of({student.id: student for student in students}, colleges, groups)
