"""A matching in the making: who holds what, which pools may be blocked, and how to go back."""

import random
from collections import deque

from matchcli.engine.limits.candidates import Change
from matchcli.engine.limits.state import PoolState
from matchcli.engine.search.contracts import UNMATCHED, Contracts, IndexedMatching


class WorkingMatching:
    """A matching, with a queue of `waiting` pools. Every other pool has been found not to be blocked."""

    def __init__(self, contracts: Contracts, start: IndexedMatching) -> None:
        self.contracts, self.pooled, self.held_by = contracts, contracts.pools, list(start)
        self.waiting: deque[int] = deque()
        self._waits = [False] * len(self.pooled.pools)
        self._marked: dict[int, int] = {}

    def state(self, pool: int) -> PoolState:
        return self.pooled.state(pool, self.held_by)

    def enqueue(self, pool: int) -> None:
        if not self._waits[pool]:
            self._waits[pool] = True
            self.waiting.append(pool)

    def next_waiting(self) -> int:
        pool = self.waiting.popleft()
        self._waits[pool] = False
        return pool

    def adopt(self, change: Change) -> None:
        moves = {self.contracts.student[candidate.number]: UNMATCHED for candidate in change.ending}
        for student, contract in (moves | {self.contracts.student[o.number]: o.number for o in change.joining}).items():
            self.move(student, contract)

    def move(self, student: int, contract: int) -> None:
        """Give the student this contract, and wake the pools that she leaves and joins, and those that she comes to
        want.
        """
        before, pool, tier = self.held_by[student], self.pooled.pool, self.contracts.tier
        self._marked.setdefault(student, before)
        self.held_by[student] = contract
        if before != UNMATCHED:
            self.enqueue(pool[before])
            for x in self.contracts.of_student[student]:
                if tier[x] >= tier[before] and (contract == UNMATCHED or tier[x] < tier[contract]):
                    self.enqueue(pool[x])
        if contract != UNMATCHED:
            self.enqueue(pool[contract])

    def shake(self, pool: int, rng: random.Random) -> None:
        """Unplace about half of the pool's applicants, wherever they are, so that a cycle through it may break."""
        for contract in self.pooled.at_pool[pool]:
            if rng.random() < 0.5:
                self.move(self.contracts.student[contract], UNMATCHED)

    @property
    def moved(self) -> int:
        """How many students have moved since the last mark."""
        return len(self._marked)

    def mark(self) -> None:
        """Remember this matching for `undo`."""
        self._marked.clear()

    def marked(self) -> IndexedMatching:
        """The matching as it was at the last mark."""
        return [self._marked.get(student, held) for student, held in enumerate(self.held_by)]

    def undo(self) -> None:
        """Go back to the last mark, at which no pool may have been waiting."""
        for student, held in self._marked.items():
            self.held_by[student] = held
        self._marked.clear()
        while self.waiting:
            self.next_waiting()
