"""Deferred acceptance under groups, head counts and minimums.

1. While one of the college's limits is broken, and then one of its group's, the worst who counts against it is
   rejected. For a head count that is the one of least worth, and for a budget the one of least worth for her wage,
   unless the colleges go by merit.
2. Once all have settled, and while some college is below its minimum, the emptiest closes, and its students go on.

Where all limits count seats, this is the student-oriented algorithm for student-project allocation (Abraham, Irving
and Manlove, 2007). Each group then chooses greedily in a matroid, so the matching is stable and nobody gains by
misreporting. With money or minimums it is only a good start for a search.
"""

from fractions import Fraction
from heapq import heappop, heappush

from matchcli.engine.limits.pool import Limit, Pool, pools
from matchcli.engine.mechanisms.deferred_acceptance import DeferredAcceptance
from matchcli.engine.mechanisms.ties import TieBreak
from matchcli.engine.runtime.clock import Clock
from matchcli.model.market import Assignment, Contract, Market


class _LimitState:
    """What is `left` of one limit. `held` is a heap, worst on top, that may still have contracts which have ended."""

    __slots__ = ("counts_heads", "held", "left", "priority")

    def __init__(self, pool: Pool, limit: Limit) -> None:
        self.left, self.counts_heads, self.priority = limit.most, limit.counts_heads, pool.priority
        self.held: list[tuple[int, int, Contract]] = []  # the priority, minus the tie-break place, the contract


class AcceptanceByLimits(DeferredAcceptance):
    def __init__(self, market: Market, ties: TieBreak) -> None:
        super().__init__(market, ties.students, ties)
        self._holds: list[Contract | None] = [None] * len(self._students)
        self._limits: dict[str, list[_LimitState]] = {}
        self._highest_wage: dict[str, float] = {}
        self._minimums: dict[str, int] = {}
        for pool in pools(market):
            states = [_LimitState(pool, limit) for limit in pool.limits]
            self._minimums |= pool.minimums
            for id_, numbers in pool.limits_of.items():
                self._limits[id_], self._highest_wage[id_] = [states[n] for n in numbers], pool.highest_wage(id_)
        self._members: dict[str, set[int]] = {id_: set() for id_ in self._minimums}

    def assignment(self) -> Assignment:
        return self._by_id(enumerate(self._holds))

    def _next_proposal(self, place: int) -> Contract | None:
        id_, colleges = self._students[place].id, self._colleges
        for contract in self._untried[place]:
            if colleges[contract[0]].scores.get(id_) and contract[1] <= self._highest_wage[contract[0]]:
                return contract
        return None

    def _propose(self, place: int, contract: Contract) -> list[int]:
        college, wage = contract
        score, limits = self._colleges[college].scores[self._students[place].id], self._limits[college]
        self._holds[place] = contract
        if college in self._members:
            self._members[college].add(place)
        for limit in limits:
            if limit.counts_heads:
                limit.left -= 1
                heappush(limit.held, (score, -place, contract))
            elif wage:
                limit.left -= wage
                heappush(limit.held, (limit.priority(score, wage), -place, contract))
        rejected = []
        for limit in limits:
            while limit.left < 0:
                rejected.append(self._reject_worst(limit))
        return rejected

    def _reject_worst(self, limit: _LimitState) -> int:
        self._drop_ended(limit)
        priority, place, contract = heappop(limit.held)
        self._release(-place, contract)
        self._drop_ended(limit)
        if limit.held and limit.held[0][0] == priority:
            self._ties.needed = True
        return -place

    def _release(self, place: int, contract: Contract) -> None:
        self._holds[place] = None
        if contract[0] in self._members:
            self._members[contract[0]].remove(place)
        for limit in self._limits[contract[0]]:
            limit.left += 1 if limit.counts_heads else contract[1]

    def _drop_ended(self, limit: _LimitState) -> None:
        """Pop the heap until its top is a contract that is still held."""
        held = limit.held
        while held and self._holds[-held[0][1]] != held[0][2]:
            heappop(held)

    def _finish(self, clock: Clock | None) -> None:
        """Close the colleges that are short, one at a time, beginning with the least share of a minimum."""

        def share(id_: str) -> Fraction:
            return Fraction(len(self._members[id_]), self._minimums[id_])

        while short := sorted((share(id_), id_) for id_ in self._members if share(id_) < 1):
            while short:
                known, id_ = heappop(short)
                if share(id_) == known:
                    self._settle(self._close(id_), clock)
                elif share(id_) < 1:
                    heappush(short, (share(id_), id_))

    def _close(self, college: str) -> list[int]:
        """Close the college for good. Returns the places of its students."""
        self._highest_wage[college], freed = -1, sorted(self._members.pop(college))
        for place in freed:
            if contract := self._holds[place]:
                self._release(place, contract)
        return freed
