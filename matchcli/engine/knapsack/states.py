"""A list of undominated states in NumPy arrays, each remembering the flips that led to it."""

from dataclasses import dataclass, replace
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

Array = NDArray[Any]

_SAFE = 2**62
_BITS = 32


class Flip(NamedTuple):
    """Adding an item to the starting packing, or, with negative numbers, removing one."""

    item: int
    weight: int
    value: int
    counted: int


@dataclass(frozen=True, slots=True)
class States:
    """Partial packings, whose weights, values and counts are changes from the starting packing.

    A trail has a bit for each of the `recent` flips, and above those the state's place in the
    `earlier` trails. So a state costs 8 bytes of history for every 32 flips.
    """

    weights: Array
    values: Array
    counts: Array
    trails: Array
    recent: tuple[int, ...] = ()
    earlier: tuple[tuple[Array, tuple[int, ...]], ...] = ()

    @classmethod
    def start(cls) -> "States":
        zero = np.zeros(1, np.int64)
        return cls(zero, zero, zero, zero)

    def __len__(self) -> int:
        return len(self.weights)

    @property
    def wide(self) -> bool:
        return self.weights.dtype.hasobject or self.values.dtype.hasobject

    def select(self, which: Array) -> "States":
        return States(
            self.weights[which], self.values[which], self.counts[which], self.trails[which], self.recent, self.earlier
        )

    def flips_of(self, index: int) -> list[int]:
        items = []
        for trails, flips in reversed([*self.earlier, (self.trails, self.recent)]):
            trail = int(trails[index])
            items += [item for bit, item in enumerate(flips) if trail >> bit & 1]
            index = trail >> _BITS
        return items

    def extended(self, flip: Flip, by_count: bool) -> "States":
        """The undominated states with and without the flip, lightest first. With `by_count`, only equal counts
        dominate.
        """
        old = self
        if len(old.recent) == _BITS:
            trails = np.arange(len(old), dtype=np.int64) << _BITS
            old = replace(old, trails=trails, recent=(), earlier=(*old.earlier, (old.trails, old.recent)))
        weights = np.concatenate((old.weights, plus(old.weights, flip.weight)))
        values = np.concatenate((old.values, plus(old.values, flip.value)))
        counts = np.concatenate((old.counts, old.counts + flip.counted))
        trails = np.concatenate((old.trails, old.trails | 1 << len(old.recent)))
        keys, worths = (_layered(weights, counts), _layered(values, counts)) if by_count else (weights, values)
        order = np.argsort(keys, kind="stable")
        worths = worths[order]
        order = order[np.concatenate(([True], worths[1:] > np.maximum.accumulate(worths)[:-1]))]
        keys = keys[order]
        order = order[np.concatenate((keys[:-1] != keys[1:], [True]))]
        return States(weights, values, counts, trails, (*old.recent, flip.item), old.earlier).select(order)


def plus(array: Array, number: int) -> Array:
    """The exact sum of the array and the number: in 64 bits while two such arrays could be added, or else wider."""
    if not array.dtype.hasobject and max(-int(array.min()), int(array.max())) + abs(number) >= _SAFE:
        array = array.astype(object)
    return array + number


def _layered(array: Array, counts: Array) -> Array:
    """Keys that order the states by their count, and then by their entry in the array."""
    span = int(array.max()) - int(array.min()) + 1
    if span * (int(np.abs(counts).max()) + 1) >= _SAFE:
        counts = counts.astype(object)
    layered: Array = array + counts * span
    return layered
