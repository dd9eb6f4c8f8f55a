"""The textbook table over all capacities, in NumPy: the fastest way when most states are undominated."""

import math

import numpy as np

from matchcli.engine.knapsack.instance import Best, Instance
from matchcli.engine.knapsack.states import Array
from matchcli.engine.runtime.clock import Clock

_MOST_CELLS = 2**32  # one bit each
_WIDEST = 2**24
_CELLS_PER_STATE = 150  # about so many cells take the time of one state in `arrays`


def table_effort(instance: Instance) -> float:
    """What the table would cost, in states, or infinity if it would not fit in memory or in 64 bits."""
    cells = len(instance.ids) * (instance.capacity + 1)
    fits = cells <= _MOST_CELLS and instance.capacity <= _WIDEST and sum(instance.values) < 2**63
    return cells // _CELLS_PER_STATE if fits and instance.limit is None else math.inf


def search_table(instance: Instance, best: Best, clock: Clock) -> bool:
    """Improve `best` to the optimum. Returns False if time ran out first."""
    room = instance.capacity
    row: Array = np.zeros(room + 1, np.int32 if sum(instance.values) < 2**31 else np.int64)
    decisions = []
    for weight, value in zip(instance.weights, instance.values):
        if clock.expired():
            return False
        with_item = row[: room + 1 - weight] + value
        decisions.append(np.packbits(with_item > row[weight:], bitorder="little"))
        np.maximum(row[weight:], with_item, out=row[weight:])
    chosen = []
    for item in reversed(range(len(decisions))):
        rest = room - instance.weights[item]
        if rest >= 0 and decisions[item][rest // 8] >> rest % 8 & 1:
            chosen.append(item)
            room = rest
    instance.consider(best, chosen)
    return True
