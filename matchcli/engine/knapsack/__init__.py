"""One exact 0/1 knapsack solver, which picks its method by the instance.

1. Set aside the items that are free, useless or only fit alone, and divide out common factors.
2. Bound the optimum by the LP relaxation, and fix the items that it decides.
3. Grow a list of undominated states around the break item, in plain Python (`sparse`).
4. If that list gets long, tighten the bound by the number of items that fit, and go on in NumPy:
   with the same list (`arrays`), or with a table over all capacities if that is cheaper (`table`).

The cost follows the number of undominated states, not the size of the numbers. Values, weights and
the bounds that end a search are Python integers; NumPy arrays widen before they could overflow.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from math import gcd

from matchcli.engine.clock import Clock
from matchcli.engine.knapsack.instance import Best, Instance, without_outclassed
from matchcli.engine.knapsack.relaxation import Relaxation, by_item_count, tightest
from matchcli.engine.knapsack.sparse import search_sparse

_SPARSE_EFFORT = 40_000  # states; about the time that importing NumPy would take


@dataclass(slots=True)
class Packing:
    """`items` is None if nothing was found above the floor. The search is complete if `value == bound`."""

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
        best.offer(0, [])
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
        best.offer(offset, taken)
    # One item that fills the budget alone would spoil the common factor and the count of the rest.
    room = capacity - min([weights[i] for i in ids], default=0)
    alone = [i for i in ids if weights[i] > room]
    if alone:
        single = max(alone, key=values.__getitem__)
        best.offer(offset + values[single], [*taken, single])
        ids = [i for i in ids if weights[i] <= room]
    step = gcd(*[values[i] for i in ids]) or 1
    counts = [0] * len(ids) if limit is None else [counted[i] for i in ids]
    scaled = [values[i] // step for i in ids]
    return Instance(ids, [weights[i] for i in ids], scaled, counts, capacity, limit, taken, offset, step)


def _solve(instance: Instance, best: Best, clock: Clock, quick: bool) -> int:
    """Improve `best` as far as it goes, and return a bound on what may be left."""
    relaxation = Relaxation(instance) if instance.limit is None else tightest(instance, instance.counts, instance.limit)
    relaxation.fill_greedily(best)
    bound = instance.worth(relaxation.bound)
    if bound <= best.value or search_sparse(relaxation, best, clock, _SPARSE_EFFORT):
        return best.value
    if clock.expired():
        return bound
    while True:
        counting = by_item_count(relaxation, best)
        relaxations = [relaxation] if counting is None else [relaxation, counting]
        bound = min(bound, *(instance.worth(r.bound) for r in relaxations))
        if bound <= best.value or quick or clock.expired():
            return bound
        rest = relaxation.undecided(best) or (counting.undecided(best) if counting else None)
        if rest is None:
            break
        if rest.capacity < 0 or (rest.limit or 0) < 0:
            return best.value
        instance = rest
        relaxation = Relaxation(rest) if rest.limit is None else tightest(rest, rest.counts, rest.limit)
        relaxation.fill_greedily(best)

    from matchcli.engine.knapsack.arrays import search_arrays
    from matchcli.engine.knapsack.table import search_table, table_effort

    effort = table_effort(instance)
    finished = search_arrays(relaxations, best, bound, clock, effort)
    if not finished and effort is not None:
        finished = search_table(instance, best, clock)
    return best.value if finished else bound
