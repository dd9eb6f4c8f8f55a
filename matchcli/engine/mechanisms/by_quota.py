"""Deferred acceptance among students who all have the same wages at each college.

Each college is split into one sub-college for each wage, as in the proof of Theorem 5. Highest wage first, each gets
the quota floor(remaining / wage); wage 0 has no quota. A sub-college holds its best proposers up to its quota.
"""

import math
from heapq import heappush, heappushpop

from matchcli.engine.mechanisms.deferred_acceptance import DeferredAcceptance
from matchcli.engine.mechanisms.ties import TieBreak
from matchcli.engine.runtime.clock import Clock
from matchcli.model.market import Assignment, Contract, Market, Student


class _SubCollege:
    """`held` is a heap of priorities, worst on top. Whoever scores below the `cutoff` is rejected out of hand."""

    __slots__ = ("cutoff", "held", "quota", "scores")

    def __init__(self, quota: int, scores: dict[str, int]) -> None:
        self.held: list[int] = []
        self.quota, self.scores = quota, scores
        self.cutoff = 1 if quota else math.inf


class AcceptanceByQuota(DeferredAcceptance):
    """One round of SDA, for these `budgets`.

    A priority is score * len(students) - place: one integer that orders by score, and then by the tie-break.
    """

    def __init__(self, market: Market, students: list[Student], budgets: dict[str, int], ties: TieBreak) -> None:
        super().__init__(market, students, ties)
        self._undivided = dict(budgets)
        self._sub_colleges: dict[Contract, _SubCollege] = {}

    def assignment(self) -> Assignment:
        students, count = self._students, len(self._students)
        held_by: list[Contract | None] = [None] * count
        for contract, sub in self._sub_colleges.items():
            for priority in sub.held:
                held_by[-priority % count] = contract
        # In the students' order, so that whatever reads a large matching goes through memory in order.
        return {student.id: contract for student, contract in zip(students, held_by) if contract}

    def _settle(self, free: list[int], clock: Clock | None) -> None:
        """Let each student go straight on until she is held. That ends in the same matching, and is much faster."""
        students, count, sub_colleges = self._students, len(self._students), self._sub_colleges
        free.reverse()
        while free:
            place = free.pop()
            id_ = students[place].id
            for contract in self._untried[place]:
                sub = sub_colleges.get(contract) or self._new_sub_college(contract, id_)
                score = sub.scores.get(id_, 0)
                if score < sub.cutoff:
                    continue
                held, priority = sub.held, score * count - place
                if len(held) < sub.quota:
                    heappush(held, priority)
                    break
                rejected = heappushpop(held, priority)
                sub.cutoff = -(-held[0] // count)
                if -rejected // count == -sub.cutoff:
                    self._ties.needed = True
                if rejected != priority:
                    free.append(-rejected % count)
                    break

    def _next_proposal(self, place: int) -> Contract | None:
        id_ = self._students[place].id
        return next((x for x in self._untried[place] if self._colleges[x[0]].scores.get(id_)), None)

    def _propose(self, place: int, contract: Contract) -> list[int]:
        id_, count = self._students[place].id, len(self._students)
        sub = self._sub_colleges.get(contract) or self._new_sub_college(contract, id_)
        priority = sub.scores[id_] * count - place
        if len(sub.held) < sub.quota:
            heappush(sub.held, priority)
            return []
        return [-heappushpop(sub.held, priority) % count]

    def _new_sub_college(self, contract: Contract, proposer: str) -> _SubCollege:
        """The sub-college for a contract that is proposed for the first time.

        A student tries a college's wages highest first, so they get their quotas in that order.
        """
        college, wage = self._colleges[contract[0]], contract[1]
        if not college.scores.get(proposer):
            return _SubCollege(0, {})  # her wages may be other than those of the students whom it wants
        quota = len(self._students)
        if wage:
            quota, self._undivided[college.id] = divmod(self._undivided[college.id], wage)
        self._sub_colleges[contract] = _SubCollege(quota, college.scores)
        return self._sub_colleges[contract]
