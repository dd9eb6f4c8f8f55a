"""Fixing items by dominance: some best packing has, with each item, all that are as light and as valuable."""

from matchcli.engine.knapsack.instance import Best, Instance
from matchcli.engine.knapsack.relaxation import Relaxation


def without_dominated(relaxation: Relaxation, best: Best) -> Instance:
    """The instance without the items that this decides.

    An item is out if it cannot fit, or pay its reduced cost, together with all that dominate it. It is
    in if leaving it out, together with all that it dominates, costs the bound more than the gap.
    """
    instance = relaxation.instance
    if instance.limit is not None:
        return instance
    weights, values = instance.weights, instance.values
    reduced = [gain * relaxation.scale - relaxation.price * w for gain, w in zip(relaxation.gains, weights)]
    gap = relaxation.gap(best)
    order = sorted(range(len(weights)), key=lambda i: (weights[i], -values[i]))
    load = _sums_over_earlier(order, values, weights)
    to_add = _sums_over_earlier(order, values, [max(0, -r) for r in reduced])
    to_remove = _sums_over_earlier(order[::-1], [-v for v in values], [max(0, r) for r in reduced])
    packed = [i for i in order if to_remove[i] > gap]
    still_open = [i for i in order if to_remove[i] <= gap and to_add[i] <= gap and load[i] <= instance.capacity]
    return instance.narrowed(still_open, packed)


def _sums_over_earlier(order: list[int], keys: list[int], amounts: list[int]) -> list[int]:
    """For each item, its amount plus those of the earlier items with a key as high, by a Fenwick tree."""
    place = {key: n for n, key in enumerate(sorted(set(keys), reverse=True), 1)}
    tree, sums = [0] * (len(place) + 1), [0] * len(order)
    for item in order:
        node = place[keys[item]]
        while node < len(tree):
            tree[node] += amounts[item]
            node += node & -node
        node = place[keys[item]]
        while node:
            sums[item] += tree[node]
            node &= node - 1
    return sums
