"""A knapsack as the methods see it, and the best packing so far."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from heapq import heappush, heappushpop
from math import gcd


@dataclass(slots=True)
class Best:
    """The best packing so far, in the caller's own values and item numbers."""

    value: int
    items: list[int] | None = None

    def consider(self, value: int, items: list[int]) -> None:
        if value > self.value:
            self.value, self.items = value, items


@dataclass(slots=True)
class Instance:
    """The items still open. `taken` are already in and worth `offset`; values are in units of `step`.

    With a `limit`, the `counts` of the items packed may sum to no more than that.
    """

    ids: list[int]
    weights: list[int]
    values: list[int]
    counts: list[int]
    capacity: int
    limit: int | None
    taken: list[int]
    offset: int
    step: int

    def __post_init__(self) -> None:
        divisor = gcd(*self.weights)
        if divisor > 1:
            self.weights = [weight // divisor for weight in self.weights]
            self.capacity //= divisor

    def worth(self, value: int) -> int:
        return self.offset + value * self.step

    def goal(self, best: Best) -> int:
        """The least value of open items that would beat the best packing."""
        return (best.value - self.offset) // self.step + 1

    def consider(self, best: Best, items: Iterable[int]) -> None:
        chosen = list(items)
        best.consider(self.worth(sum([self.values[i] for i in chosen])), self.taken + [self.ids[i] for i in chosen])

    def narrowed(self, still_open: list[int], packed: list[int]) -> "Instance":
        capacity = self.capacity - sum(self.weights[i] for i in packed)
        still_open = [i for i in still_open if self.weights[i] <= capacity]
        return Instance(
            [self.ids[i] for i in still_open],
            [self.weights[i] for i in still_open],
            [self.values[i] for i in still_open],
            [self.counts[i] for i in still_open],
            capacity,
            None if self.limit is None else self.limit - sum(self.counts[i] for i in packed),
            self.taken + [self.ids[i] for i in packed],
            self.worth(sum(self.values[i] for i in packed)),
            self.step,
        )


def without_outclassed(
    ids: list[int], weights: Sequence[int], values: Sequence[int], counted: Sequence[int], limit: int
) -> list[int]:
    """The items, less each counted one for which `limit` others are as light and as valuable, as one can stand in."""
    kept = [i for i in ids if not counted[i]]
    top: list[int] = []
    for _, minus_value, i in sorted((weights[i], -values[i], i) for i in ids if counted[i]):
        if len(top) < limit:
            heappush(top, -minus_value)
        elif heappushpop(top, -minus_value) == -minus_value:
            continue
        kept.append(i)
    return kept
