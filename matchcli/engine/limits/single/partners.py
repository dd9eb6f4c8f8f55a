"""Whether a college that has utilities gains by some roster with a given newcomer in it. Bounds decide most cases."""

from bisect import bisect_right
from collections.abc import Callable, Sequence
from itertools import accumulate

from matchcli.engine.knapsack import Packing, pack
from matchcli.engine.limits.candidates import Candidate, worth
from matchcli.engine.limits.single.roster import RosterKnapsack
from matchcli.engine.runtime.clock import Clock, OutOfTimeError


class Partners:
    """The answers for one college.

    `is_blocked` tells whether it can gain at all, and is asked only in case of doubt.
    """

    def __init__(self, roster: RosterKnapsack, is_blocked: Callable[[], object], clock: Clock) -> None:
        self.roster, self._is_blocked, self._clock = roster, is_blocked, clock
        self._items, self._utility = roster.held + roster.preferred, worth(roster.held)
        self._weights = weights = roster.weights(self._items)
        self._values = values = [item.value for item in self._items]
        shift = 2 * max(weights, default=0).bit_length()
        paid = [item for item, weight in enumerate(weights) if weight]
        self._by_ratio = sorted(paid, key=lambda item: (values[item] << shift) // weights[item], reverse=True)
        free = sum(value for value, weight in zip(values, weights) if not weight)
        self._spent = [0, *accumulate(weights[item] for item in self._by_ratio)]
        self._gained = list(accumulate((values[item] for item in self._by_ratio), initial=free))
        self._best: dict[int, tuple[int, set[str]]] = {}

    def can_join(self, newcomer: Candidate) -> bool:
        """Whether the college gains by some change that has this contract in it. Raises OutOfTimeError."""
        room = self.roster.capacity - (1 if self.roster.counts_heads else newcomer.wage)
        if room < 0:
            return False
        greedy, bound = self._relaxed(room)
        if greedy > self._utility:
            return True
        floor = self._utility - newcomer.value  # which the others in her roster must beat
        if bound <= floor or not self._is_blocked():
            return False
        value, students = self._best_within(room)
        if value <= floor:
            return False
        if newcomer.student not in students or value > self._utility:
            return True
        others = [item for item, candidate in enumerate(self._items) if candidate.student != newcomer.student]
        return self._packed(others, room, floor).items is not None

    def _relaxed(self, room: int) -> tuple[int, int]:
        """What this much room buys when it is filled greedily, and the LP bound on what it can buy."""
        fitting = bisect_right(self._spent, room) - 1
        greedy = self._gained[fitting]
        if fitting == len(self._by_ratio):
            return greedy, greedy
        item = self._by_ratio[fitting]
        return greedy, greedy + (room - self._spent[fitting]) * self._values[item] // self._weights[item]

    def _best_within(self, room: int) -> tuple[int, set[str]]:
        """The value and the students of the best roster in this room, if a newcomer could make that a gain."""
        if room not in self._best:
            spare, newcomers = self.roster.capacity - room, range(len(self.roster.held), len(self._items))
            best_newcomer = max(self._values[item] for item in newcomers if self._weights[item] <= spare)
            packing = self._packed(range(len(self._items)), room, self._utility - best_newcomer)
            self._best[room] = packing.value, {self._items[item].student for item in packing.items or ()}
        return self._best[room]

    def _packed(self, items: Sequence[int], room: int, floor: int) -> Packing:
        if self._clock.overdue():
            raise OutOfTimeError
        packing = pack([self._weights[i] for i in items], [self._values[i] for i in items], room, floor, self._clock)
        if packing.value < packing.bound:
            raise OutOfTimeError
        return packing
