"""Undominated states around the break item, in plain Python.

Start from the LP's whole items. Take the others in turn, outwards from the break item, and let each
state keep or flip it. Drop a state that is no lighter and no better than another, or whose bound
cannot beat the best packing. Most colleges end after a few dozen states.
"""

from matchcli.engine.knapsack.instance import Best
from matchcli.engine.knapsack.relaxation import Relaxation
from matchcli.engine.runtime.clock import Clock


def search_sparse(relaxation: Relaxation, best: Best, clock: Clock, effort: int) -> bool:
    """Improve `best`. Returns whether the search was completed within `effort` states."""
    instance, gains, penalty = relaxation.instance, relaxation.gains, relaxation.penalty
    weights, values, counts = instance.weights, instance.values, instance.counts
    base = relaxation.order[: relaxation.split]
    adds, removals = relaxation.flippable(best)
    adds.reverse()
    removals.reverse()
    goal, ceiling, found = instance.goal(best), relaxation.bound, None
    # A state is (count over the limit, weight over the capacity, minus the value, flips as bits).
    states = [
        (
            sum([counts[i] for i in base]) - instance.limit if instance.limit is not None else 0,
            sum([weights[i] for i in base]) - instance.capacity,
            -sum([values[i] for i in base]),
            0,
        )
    ]
    flipped: list[int] = []
    while states and (adds or removals) and goal <= ceiling:
        effort -= len(states)
        if effort < 0 or (len(flipped) % 16 == 15 and clock.expired()):
            break
        bit = 1 << len(flipped)
        if adds and (len(flipped) % 2 == 0 or not removals):
            item = adds.pop()
            more, heavier, better = counts[item], weights[item], values[item]
        else:
            item = removals.pop()
            more, heavier, better = -counts[item], -weights[item], -values[item]
        flipped.append(item)
        states += [(n + more, w + heavier, v - better, bits | bit) for n, w, v, bits in states]
        states.sort()
        # Spare capacity earns at most the next add's ratio; excess costs at least the next removal's.
        earns, per_spare = (gains[adds[-1]], weights[adds[-1]]) if adds and gains[adds[-1]] > 0 else (0, 1)
        costs, per_excess = (gains[removals[-1]], weights[removals[-1]]) if removals else (1, 0)
        kept, layer, record = [], None, 0
        for state in states:
            count, excess, minus_value, bits = state
            if count == layer and minus_value >= record:
                continue
            layer, record = count, minus_value
            if excess <= 0:
                if -minus_value >= goal and count <= 0:
                    goal, found = 1 - minus_value, bits
                if (-minus_value - penalty * count - goal) * per_spare >= excess * earns:
                    kept.append(state)
            elif (-minus_value - penalty * count - goal) * per_excess >= excess * costs:
                kept.append(state)
        states = kept
    if found is not None:
        instance.consider(best, set(base).symmetric_difference([i for n, i in enumerate(flipped) if found >> n & 1]))
    return not states or not (adds or removals) or goal > ceiling
