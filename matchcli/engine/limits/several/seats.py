"""The best roster where every limit only counts seats, and colleges have minimums.

A college that takes k students takes its k best, so a dynamic programme over the colleges shares out the group's seats.
That may take one student twice. The search then branches on which of her contracts she does not have.
"""

from collections.abc import Mapping, Sequence
from itertools import accumulate
from typing import NamedTuple

from matchcli.engine.knapsack import Packing
from matchcli.engine.limits.candidates import Candidate
from matchcli.engine.limits.pool import Pool

_MOST_STEPS = 30_000  # of the dynamic programme, over all branches; prices do better on anything larger


class Seats(NamedTuple):
    """How many students each college may have, and all of them together."""

    own: dict[str, int]
    shared: int


def seats_within(pool: Pool, candidates: list[Candidate], room: list[int]) -> Seats | None:
    """The seats that this much room leaves; None if the candidates take unequal amounts of some limit."""
    kinds = {(candidate.college, candidate.uses) for candidate in candidates}
    own = dict.fromkeys(sorted(college for college, _ in kinds), len(candidates))
    if len(own) < len(kinds) or len(room) > len(pool.limits) or min(room, default=0) < 0:
        return None
    shared, shared_uses = len(candidates), set()
    for college, uses in kinds:
        shared_uses.add(tuple([use for use in uses if pool.limits[use[0]].college is None]))
        for limit, amount in uses:
            own[college] = min(own[college], room[limit] // amount)
            if pool.limits[limit].college is None:
                shared = min(shared, room[limit] // amount)
    return Seats(own, shared) if len(shared_uses) <= 1 else None


class SeatSharing:
    """One choice among the `candidates`, which are worth these `values`. `steps` counts the effort."""

    def __init__(
        self, candidates: list[Candidate], values: Sequence[int], seats: Seats, minimums: Mapping[str, int]
    ) -> None:
        self._candidates, self._values, self._seats, self._minimums = candidates, values, seats, minimums
        self._best_first: dict[str, list[int]] = {college: [] for college in seats.own}
        for item in sorted(range(len(candidates)), key=values.__getitem__, reverse=True):
            self._best_first[candidates[item].college].append(item)
        self.steps = 0

    def best(self, floor: int) -> Packing | None:
        """The best roster, if it is worth more than `floor`. None if that would take too many steps."""
        if sum(self._seats.own.values()) * min(self._seats.shared, sum(self._seats.own.values())) > _MOST_STEPS:
            return None
        best: list[int] | None = None
        branches: list[frozenset[int]] = [frozenset()]
        while branches:
            if self.steps > _MOST_STEPS:
                return None
            value, items = self._shared_out(barred := branches.pop())
            if value <= floor:
                continue
            if twice := self._taken_twice(items):
                branches += [barred | {item} for item in twice]
            else:
                best, floor = sorted(items), value
        return Packing(best, floor, floor)

    def _shared_out(self, barred: frozenset[int]) -> tuple[int, list[int]]:
        """The best roster without these items, and its value, if a student could be at several colleges at once."""
        by_size: dict[int, tuple[int, list[int]]] = {0: (0, [])}
        for college, best_first in self._best_first.items():
            top = [item for item in best_first if item not in barred][: self._seats.own[college]]
            teams = list(enumerate(accumulate([self._values[item] for item in top]), 1))
            teams = teams[self._minimums.get(college, 1) - 1 :]
            self.steps += len(by_size) * len(teams) + len(best_first)
            for size, (value, items) in list(by_size.items()):
                for more, gain in teams:
                    if size + more > self._seats.shared:
                        break
                    if size + more not in by_size or value + gain > by_size[size + more][0]:
                        by_size[size + more] = value + gain, items + top[:more]
        return max(by_size.values(), key=lambda roster: roster[0])

    def _taken_twice(self, items: list[int]) -> tuple[int, ...]:
        """Two of the items that belong to one student, if any do."""
        first: dict[str, int] = {}
        for item in items:
            if (other := first.setdefault(self._candidates[item].student, item)) != item:
                return min(item, other), max(item, other)
        return ()
