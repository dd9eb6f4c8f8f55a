"""Whether a student who cannot block a college alone does so with others (Definition 7)."""

from bisect import bisect_right
from dataclasses import replace
from functools import cached_property
from itertools import accumulate
from typing import NamedTuple

from matchcli.engine.checks.responsive import certain_change
from matchcli.engine.checks.standing import Standing
from matchcli.engine.clock import Clock, OutOfTimeError
from matchcli.engine.knapsack import pack
from matchcli.model.verdicts import Member


class _Roster(NamedTuple):
    worth: int
    students: set[str]


class Partners:
    """One college's answers, any of which may raise OutOfTimeError. Bounds give most of them at once."""

    def __init__(self, standing: Standing, clock: Clock) -> None:
        self._standing, self._clock, self._held = standing, clock, standing.utility
        self._wages = standing.roster | standing.rivals
        self._scores = standing.college.scores
        self._best: dict[int, _Roster | None] = {}

    @cached_property
    def strongest(self) -> dict[str, Member]:
        """Who joins in the college's best deviation. One that only ranks has none unless it takes a group."""
        standing = self._standing
        if not standing.college.ordinal:
            best = self._packed(list(self._wages), standing.college.budget, self._held)
            joining = list(best.students - standing.roster.keys()) if best else []
        elif (
            standing.slack >= 0 and standing.roster.keys() <= self._scores.keys() and len(set(self._wages.values())) > 1
        ):
            joining, _ = certain_change(standing, None, self._clock) or ([], [])
            joining = joining if len(joining) > 1 else []
        else:
            joining = []
        return {member.student: member for member in standing.members(joining)}

    def can_join(self, student: str, wage: int) -> bool:
        """Whether the college gains by some change in which she joins for this wage."""
        if self._standing.college.ordinal:
            return bool(self.strongest) and self._by_ranking(student, wage)
        room, score = self._standing.college.budget - wage, self._scores[student]
        greedy, bound = self._relaxed(room)
        if greedy > self._held:
            return True
        if bound + score <= self._held or not self.strongest:
            return False
        best = self._best_within(room)
        if best is None or best.worth + score <= self._held:
            return False
        if student not in best.students or best.worth > self._held:
            return True
        return self._packed([id_ for id_ in self._wages if id_ != student], room, self._held - score) is not None

    def _by_ranking(self, student: str, wage: int) -> bool:
        """With her wage set aside, she costs nothing, and so can be added to any change that is found."""
        standing = self._standing
        poorer = replace(standing.college, budget=standing.college.budget - wage)
        with_her = replace(standing, college=poorer, rivals=standing.rivals | {student: 0})
        return certain_change(with_her, None, self._clock) is not None

    @cached_property
    def _by_ratio(self) -> tuple[list[str], list[int], list[int]]:
        """The candidates, best value for money first, and the running sums of their wages and utilities."""
        wages, score = self._wages, self._scores.get
        shift = 2 * max(wages.values(), default=0).bit_length()
        paid = sorted((s for s in wages if wages[s]), key=lambda s: (score(s, 0) << shift) // wages[s], reverse=True)
        free = self._standing.worth([s for s in wages if not wages[s]])
        return paid, [0, *accumulate(wages[s] for s in paid)], [*accumulate((score(s, 0) for s in paid), initial=free)]

    def _relaxed(self, room: int) -> tuple[int, int]:
        """What this money buys when spent greedily, and the LP bound on what it can buy."""
        order, spent, worth = self._by_ratio
        whole = bisect_right(spent, room) - 1
        if whole == len(order):
            return worth[whole], worth[whole]
        part = (room - spent[whole]) * self._scores.get(order[whole], 0) // self._wages[order[whole]]
        return worth[whole], worth[whole] + part

    def _best_within(self, room: int) -> _Roster | None:
        """The best roster for this money, if some rival could make up the rest of a gain."""
        if room not in self._best:
            spare = self._standing.college.budget - room
            best_rival = max(self._scores[s] for s, wage in self._standing.rivals.items() if wage <= spare)
            self._best[room] = self._packed(list(self._wages), room, self._held - best_rival)
        return self._best[room]

    def _packed(self, students: list[str], room: int, floor: int) -> _Roster | None:
        if self._clock.overdue():
            raise OutOfTimeError
        wages, values = [self._wages[s] for s in students], [self._scores.get(s, 0) for s in students]
        packing = pack(wages, values, room, floor, self._clock)
        if packing.value < packing.bound:
            raise OutOfTimeError
        return None if packing.items is None else _Roster(packing.value, {students[item] for item in packing.items})
