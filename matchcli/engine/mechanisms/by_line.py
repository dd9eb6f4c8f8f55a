"""Deferred acceptance under the rule `line`.

1. A college that is over a limit rejects its lowest-scored student, and from then on refuses everyone below her.
2. Once all have settled, each college admits the highest-scored student who waits for it, for as long as she fits.

With no ties and one wage for each student and college, step 2 has nothing to do. Unless a score is 0, the matching is
then the stable one that is best for every student (Kamada and Kojima, 2024). Nobody loses by step 2, so it ends. It
leaves the matching stable, unless a student moves to a contract that she puts between two wages of the college that she
leaves. She then waits for the higher wage, perhaps ahead of someone who is there, and there may be no stable matching
at all.
"""

import math
from heapq import heappop, heappush

from matchcli.engine.limits.pool import Pool, pools
from matchcli.engine.mechanisms.deferred_acceptance import DeferredAcceptance
from matchcli.engine.mechanisms.ties import TieBreak
from matchcli.engine.runtime.clock import Clock
from matchcli.model.market import Assignment, Contract, Market

_Priority = tuple[int, int]
"""A student's score, and minus her place in the tie-break."""


class _CollegeLine:
    """The `money` and the `places` that a college has left, and the `cutoff` below which it refuses everyone."""

    __slots__ = ("cutoff", "held", "highest_wage", "money", "places", "scores", "waiting")

    def __init__(self, pool: Pool) -> None:
        self.scores, self.highest_wage = pool.colleges[pool.id].scores, pool.highest_wage(pool.id)
        limits = {limit.counts_heads: limit.most for limit in pool.limits}
        self.money, self.places = limits.get(False, math.inf), limits.get(True, math.inf)
        self.cutoff: _Priority = (0, 0)
        self.held: list[_Priority] = []  # a heap, worst on top, for step 1
        self.waiting: list[_Priority] = []  # best last, for step 2


class AcceptanceInLine(DeferredAcceptance):
    """One run. Afterwards, `is_stable` says that the matching is sure to be stable."""

    def __init__(self, market: Market, ties: TieBreak) -> None:
        super().__init__(market, ties.students, ties)
        self._lines = {pool.id: _CollegeLine(pool) for pool in pools(market)}
        self._holds: list[Contract | None] = [None] * len(self._students)
        self.is_stable = True

    def assignment(self) -> Assignment:
        return self._by_id(enumerate(self._holds))

    def _next_proposal(self, place: int) -> Contract | None:
        id_ = self._students[place].id
        for contract in self._untried[place]:
            line = self._lines[contract[0]]
            score = line.scores.get(id_)
            if not score or score < line.cutoff[0] or contract[1] > line.highest_wage:
                continue
            if score == line.cutoff[0] and -place != line.cutoff[1]:
                self._ties.needed = True
            if (score, -place) >= line.cutoff:
                return contract
        return None

    def _propose(self, place: int, contract: Contract) -> list[int]:
        line, rejected = self._lines[contract[0]], []
        heappush(line.held, (line.scores[self._students[place].id], -place))
        self._move(place, contract)
        while line.money < 0 or line.places < 0:
            line.cutoff = heappop(line.held)
            rejected.append(-line.cutoff[1])
            self._move(rejected[-1], None)
            if line.held and line.held[0][0] == line.cutoff[0]:
                self._ties.needed = True
        return rejected

    def _move(self, place: int, contract: Contract | None) -> None:
        if old := self._holds[place]:
            self._lines[old[0]].money += old[1]
            self._lines[old[0]].places += 1
        if contract:
            self._lines[contract[0]].money -= contract[1]
            self._lines[contract[0]].places -= 1
        self._holds[place] = contract

    def _finish(self, clock: Clock | None) -> None:
        """Take step 2, unless no student has a tie or two wages at one college."""
        students = self._students
        if all(isinstance(s.tiers, range) and len(dict(s.contracts)) == len(s.contracts) for s in students):
            return
        for place, student in enumerate(clock.watch(students) if clock else students):
            for id_ in dict(student.better_than(self._holds[place])):
                if score := self._lines[id_].scores.get(student.id):
                    self._lines[id_].waiting.append((score, -place))
        for line in self._lines.values():
            line.waiting.sort()
        unvisited = list(self._lines)
        while unvisited:
            unvisited += self._admit_from_line(unvisited.pop())

    def _admit_from_line(self, college: str) -> list[str]:
        """Admit those who wait while they fit, each at her best wage that does. Returns the colleges that they left."""
        line, left = self._lines[college], []
        while line.waiting:
            score, place = line.waiting[-1][0], -line.waiting[-1][1]
            wanted = self._wages_wanted(place, college)
            fitting = [wage for wage in wanted if wage <= line.money and line.places > 0]
            if wanted and not fitting:
                self._ties.needed |= len(line.waiting) > 1 and line.waiting[-2][0] == score
                break
            line.waiting.pop()
            if fitting:
                old, self._ties.needed = self._holds[place], True  # the order of the colleges may matter too
                self._move(place, (college, fitting[0]))
                left += [old[0]] if old else []
                self.is_stable &= not (old and self._wages_wanted(place, old[0]))
        return left

    def _wages_wanted(self, place: int, college: str) -> list[int]:
        """The wages, highest first, for which she would come to this college from elsewhere, and that it could pay."""
        held, highest = self._holds[place], self._lines[college].highest_wage
        if held and held[0] == college:
            return []
        return [wage for id_, wage in self._students[place].better_than(held) if id_ == college and wage <= highest]
