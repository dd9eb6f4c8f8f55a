"""A matching in the making: who holds what, which pools may be blocked, and how to go back."""

from collections import deque

from matchcli.engine.limits.choice import Change
from matchcli.engine.limits.position import Position
from matchcli.engine.search.contracts import HOME, Contracts, Holding, Pooling


class State:
    """Every pool that is not `waiting` has been found content. They wait first come, first served."""

    def __init__(self, contracts: Contracts, pooling: Pooling, start: Holding) -> None:
        self.contracts, self.pooling, self.holding = contracts, pooling, list(start)
        self.waiting: deque[int] = deque()
        self._waits = [False] * len(pooling.pools)
        self._marked: dict[int, int] = {}

    def position(self, pool: int) -> Position:
        return self.pooling.position(pool, self.holding)

    def wake(self, pool: int) -> None:
        if not self._waits[pool]:
            self._waits[pool] = True
            self.waiting.append(pool)

    def next_waiting(self) -> int:
        pool = self.waiting.popleft()
        self._waits[pool] = False
        return pool

    def adopt(self, change: Change) -> None:
        moves = {self.contracts.student[offer.number]: HOME for offer in change.ending}
        for student, contract in (moves | {self.contracts.student[o.number]: o.number for o in change.joining}).items():
            self.move(student, contract)

    def move(self, student: int, contract: int) -> None:
        """Wakes the pools that she leaves and joins, and those that she has come to want."""
        before, pool, tier = self.holding[student], self.pooling.pool, self.contracts.tier
        self._marked.setdefault(student, before)
        self.holding[student] = contract
        if before != HOME:
            self.wake(pool[before])
            for x in self.contracts.of_student[student]:
                if tier[x] >= tier[before] and (contract == HOME or tier[x] < tier[contract]):
                    self.wake(pool[x])
        if contract != HOME:
            self.wake(pool[contract])

    def mark(self) -> int:
        """Remember this matching for `undo`. Returns how many students have moved since the last mark."""
        moved = len(self._marked)
        self._marked.clear()
        return moved

    def marked(self) -> Holding:
        return [self._marked.get(student, held) for student, held in enumerate(self.holding)]

    def undo(self) -> None:
        """Go back to the last mark, at which no pool may have been waiting."""
        for student, held in self._marked.items():
            self.holding[student] = held
        self._marked.clear()
        while self.waiting:
            self.next_waiting()
