"""The covering knapsack: free at least so much weight, and lose as little value as possible."""

from bisect import bisect_left, bisect_right
from collections.abc import Callable, Sequence
from functools import cache, partial
from itertools import accumulate
from typing import NamedTuple

from matchcli.engine.knapsack import pack
from matchcli.engine.runtime.clock import Clock

_MOST_STATES = 2000  # beyond this, one knapsack for each need is cheaper than the table


class Cover(NamedTuple):
    items: list[int]
    loss: int
    least_loss: int  # a lower bound on any cover's


def cheapest_cover(weights: Sequence[int], values: Sequence[int], need: int, clock: Clock) -> tuple[list[int], int]:
    """The cheapest cover found, and a lower bound on the loss of any. The items that stay solve a plain knapsack."""
    packing = pack(weights, values, sum(weights) - need, -1, clock)
    cover = sorted(set(range(len(weights))).difference(packing.items or ()))
    return _without_surplus(cover, weights, values, need), sum(values) - packing.bound


def _without_surplus(cover: list[int], weights: Sequence[int], values: Sequence[int], need: int) -> list[int]:
    surplus, needed = sum(weights[item] for item in cover) - need, []
    for item in sorted(cover, key=values.__getitem__, reverse=True):
        if weights[item] <= surplus:
            surplus -= weights[item]
        else:
            needed.append(item)
    return needed


class CoverTable:
    """Serves many questions about one set of items from one table: the least loss for each weight freed."""

    def __init__(self, weights: list[int], values: list[int], clock: Clock) -> None:
        self.weights, self.values, self.clock = weights, values, clock
        shift = 2 * max(weights, default=0).bit_length()
        self.order = sorted((i for i, w in enumerate(weights) if w), key=lambda i: (values[i] << shift) // weights[i])
        self._by_value = sorted(self.order, key=values.__getitem__)
        self.freed = [0, *accumulate(weights[item] for item in self.order)]
        self.lost = [0, *accumulate(values[item] for item in self.order)]

    def cheapest_covers(self, most_needed: int) -> Callable[[int], Cover]:
        """A function that gives the cheapest cover of any need up to this one, and works each out once."""
        greedy_loss = self.lost[bisect_left(self.freed, most_needed)]
        return cache(partial(self._look_up, self._table(most_needed, greedy_loss + 1)))

    def fractional_loss(self, need: int) -> int:
        """The least loss that frees this weight if items can be split, rounded up. It bounds that of any cover."""
        if need <= 0:
            return 0
        whole = bisect_left(self.freed, need) - 1
        item = self.order[whole]
        return self.lost[whole] - (self.freed[whole] - need) * self.values[item] // self.weights[item]

    def _look_up(self, table: list[tuple[int, int, int]] | None, need: int) -> Cover:
        if table is not None:
            _, loss, bits = table[bisect_left(table, (need,))]
            cover = []
            while bits:
                cover.append(bits.bit_length() - 1)
                bits ^= 1 << cover[-1]
            return Cover(_without_surplus(cover, self.weights, self.values, need), loss, loss)
        if need <= 0 or self.clock.expired():
            cover = self.order[: bisect_left(self.freed, need)]
            cover, lower = (_without_surplus(cover, self.weights, self.values, need), self.fractional_loss(need))
        else:
            cover, lower = self._by_knapsack(need)
        return Cover(cover, sum(self.values[item] for item in cover), lower)

    def _by_knapsack(self, need: int) -> tuple[list[int], int]:
        """The cheapest cover and its bound, among the items that alone lose no more than the greedy cover does."""
        greedy_loss = self.lost[bisect_left(self.freed, need)]
        items = self._by_value[: bisect_right(self._by_value, greedy_loss, key=self.values.__getitem__)]
        weights, values = [self.weights[item] for item in items], [self.values[item] for item in items]
        cover, lower = cheapest_cover(weights, values, need, self.clock)
        return [items[index] for index in cover], lower

    def _table(self, most_needed: int, ceiling: int) -> list[tuple[int, int, int]] | None:
        """The undominated (freed, loss, items as bits), by weight freed, or None if they are too many.

        The first entry to meet `most_needed` stands for all the covers that lose `ceiling` or more.
        """
        states = [(0, 0, 0)]
        if most_needed <= 0:
            return states
        states.insert(0, (-most_needed, ceiling, 0))  # while building, the weight freed is negated
        for item in self.order:
            weight, value, bit = self.weights[item], self.values[item], 1 << item
            dearest = states[0][1]
            if value >= dearest:
                continue
            if len(states) > _MOST_STATES or self.clock.expired():
                return None
            states += [
                (max(freed - weight, -most_needed), loss + value, bits | bit)
                for freed, loss, bits in states
                if loss + value < dearest
            ]
            states.sort()
            kept = [states[0]]
            for state in states:
                if state[1] < kept[-1][1]:
                    kept.append(state)
            states = kept
        return [(-freed, loss, bits) for freed, loss, bits in reversed(states)]
