"""Whom to dismiss so as to free a given amount of one limit. One set of tables serves every newcomer."""

from bisect import bisect_left
from collections.abc import Callable
from functools import cached_property
from itertools import accumulate

from matchcli.engine.knapsack.cover import Cover, CoverTable
from matchcli.engine.limits.candidates import Candidate, Dismissal, Shortages, worth
from matchcli.engine.runtime.clock import Clock


class OneLimitDismissals:
    """The `Dismissals` for shortages of a single limit, of which never more than `most_needed` must be freed.

    All `members` count against that limit, by these `weights`.
    """

    def __init__(self, members: list[Candidate], weights: list[int], most_needed: int, clock: Clock) -> None:
        self._members, self._weights, self._most_needed, self._clock = members, weights, most_needed, clock
        order = sorted(range(len(members)), key=lambda index: (members[index].value, -members[index].wage))
        self._worst_first = [members[index] for index in order]
        self._heaviest = list(accumulate([weights[index] for index in order], max))
        self._freed = list(accumulate([weights[index] for index in order]))
        self._has_equal_weights = len(set(weights)) <= 1

    def cheapest(self, shortages: Shortages) -> Dismissal | None:
        (need,) = shortages.values()
        if self._has_equal_weights or need > self._freed[-1]:
            lowest = self.lowest_several(shortages)
            return None if lowest is None else Dismissal(lowest, worth(lowest), worth(lowest))
        cover = self._cheapest_cover(need)
        return Dismissal([self._members[item] for item in cover.items], cover.loss, cover.least_loss)

    def lowest_single(self, shortages: Shortages) -> Candidate | None:
        (need,) = shortages.values()
        index = bisect_left(self._heaviest, need)
        return self._worst_first[index] if index < len(self._worst_first) else None

    def lowest_several(self, shortages: Shortages) -> list[Candidate] | None:
        (need,) = shortages.values()
        index = bisect_left(self._freed, need)
        return self._worst_first[: index + 1] if index < len(self._worst_first) else None

    @cached_property
    def _cheapest_cover(self) -> Callable[[int], Cover]:
        table = CoverTable(self._weights, [member.value for member in self._members], self._clock)
        return table.cheapest_covers(min(self._most_needed, self._freed[-1]))
