"""One exact 0/1 knapsack solver, which picks its method by the instance.

1. Set aside the items that are free, useless or only fit alone, and divide out common factors.
2. Bound the optimum by the LP relaxation, and fix the items that it decides.
3. Grow a list of undominated states around the break item, in plain Python (`sparse`).
4. If that list gets long, tighten the bound by the number of items that fit, fix items by `dominance`,
   and go on in NumPy: with the same list (`arrays`), or a table over all capacities (`dense`).

The cost follows the number of undominated states, not the size of the numbers. Values, weights and
the bounds that end a search are Python integers; NumPy arrays widen before they could overflow.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from math import gcd, inf

from matchcli.engine.knapsack.dominance import without_dominated
from matchcli.engine.knapsack.instance import Best, Instance, without_outclassed
from matchcli.engine.knapsack.relaxation import Relaxation, by_item_count, relax
from matchcli.engine.knapsack.sparse import search_sparse
from matchcli.engine.runtime.clock import Clock

_SPARSE_EFFORT = 40_000  # states; about the time that importing NumPy would take

# The passes of `arrays`: the effort in states, whether the heaviest items go first, and a cap on the
# states that makes the pass a heuristic. Working outwards from the break item suits most instances.
# Heaviest first suits clustered weights, where the LP says little until the large items are settled.
_PASSES = ((2e6, False, None), (1e7, True, 4000), (3e8, True, None), (3e8, False, None), (inf, True, None))


@dataclass(slots=True)
class Packing:
    """The best `items` found, their `value`, and a `bound` on any packing's. The search is complete if the two are
    equal.

    `items` is None if nothing was found above the floor.
    """

    items: list[int] | None
    value: int
    bound: int


def pack(
    weights: Sequence[int],
    values: Sequence[int],
    capacity: int,
    floor: int,
    clock: Clock,
    *,
    limit: int | None = None,
    counted: Sequence[int] = (),
    quick: bool = False,
) -> Packing:
    """The most valuable packing, if it is worth more than `floor`.

    With `limit`, it holds at most that many of the items marked 1 in `counted`. With `quick`, the
    search gives up rather than start on step 4.
    """
    best = Best(floor)
    if floor < 0:
        best.consider(0, [])
    instance = _prepare(weights, values, capacity, limit, counted, best)
    bound = _solve(instance, best, clock, quick) if instance.ids else best.value
    return Packing(best.items, best.value, max(bound, best.value))


def _prepare(
    weights: Sequence[int], values: Sequence[int], capacity: int, limit: int | None, counted: Sequence[int], best: Best
) -> Instance:
    ids = [i for i, weight in enumerate(weights) if weight <= capacity and values[i] > 0]
    if limit is not None and limit >= sum(counted[i] for i in ids):
        limit = None
    if limit is not None:
        ids = without_outclassed(ids, weights, values, counted, limit)
    taken, offset = [], 0
    if 0 in weights:
        taken = [i for i in ids if not weights[i] and (limit is None or not counted[i])]
        ids, offset = sorted(set(ids).difference(taken)), sum(values[i] for i in taken)
        best.consider(offset, taken)
    # One item that fills the budget alone would spoil the common factor and the count of the rest.
    room = capacity - min([weights[i] for i in ids], default=0)
    alone = [i for i in ids if weights[i] > room]
    if alone:
        single = max(alone, key=values.__getitem__)
        best.consider(offset + values[single], [*taken, single])
        ids = [i for i in ids if weights[i] <= room]
    step = gcd(*[values[i] for i in ids]) or 1
    counts = [0] * len(ids) if limit is None else [counted[i] for i in ids]
    scaled = [values[i] // step for i in ids]
    return Instance(ids, [weights[i] for i in ids], scaled, counts, capacity, limit, taken, offset, step)


def _solve(instance: Instance, best: Best, clock: Clock, quick: bool) -> int:
    """Improve `best` as far as it goes, and return a bound on what may be left."""
    relaxation = relax(instance, best)
    bound = instance.worth(relaxation.bound)
    if bound <= best.value or search_sparse(relaxation, best, clock, _SPARSE_EFFORT):
        return best.value
    if quick or clock.expired():
        return bound
    # Each pass may improve the packing, and so let more items be fixed before the next.
    for effort, heavy_first, beam in _PASSES:
        relaxations = _narrow(relaxation, best, clock)
        if not relaxations:
            return best.value
        relaxation = relaxations[0]
        bound = min(bound, *(relaxation.instance.worth(r.bound) for r in relaxations))
        if bound <= best.value or clock.expired():
            return bound

        from matchcli.engine.knapsack.arrays import search_arrays
        from matchcli.engine.knapsack.dense import search_table, table_effort

        by_table = table_effort(relaxation.instance)
        if search_arrays(relaxations, best, bound, clock, min(effort, by_table), heavy_first, beam):
            return best.value
        if by_table < effort:
            return best.value if search_table(relaxation.instance, best, clock) else bound
    return bound


def _narrow(relaxation: Relaxation, best: Best, clock: Clock) -> list[Relaxation]:
    """Fix items for as long as that pays. Returns the relaxations of the rest, or none if it cannot improve."""
    while True:
        counting = by_item_count(relaxation, best)
        relaxations = [relaxation] if counting is None else [relaxation, counting]
        if any(r.gap(best) < 0 for r in relaxations):
            return []
        rest = min(
            (fix(r, best) for r in relaxations for fix in (Relaxation.undecided, without_dominated)),
            key=lambda instance: len(instance.ids),
        )
        if rest.capacity < 0 or (rest.limit or 0) < 0:
            return []
        if len(rest.ids) * 20 >= len(relaxation.instance.ids) * 19 or clock.expired():
            return relaxations
        relaxation = relax(rest, best)
