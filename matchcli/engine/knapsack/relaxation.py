"""The LP relaxation, in exact integers: a bound, a first packing, and the items that it decides."""

from bisect import bisect_left, bisect_right
from fractions import Fraction
from itertools import accumulate, zip_longest

from matchcli.engine.knapsack.instance import Best, Instance


class Relaxation:
    """The knapsack with fractional items, and a side constraint Σ counts ≤ limit priced at `penalty`.

    Items are in `order` of gain (value less penalty) per weight. The first `split` of them fit, and
    the next is the break item, whose ratio `price / scale` is the price of capacity.
    """

    __slots__ = ("counts", "dual", "gains", "instance", "limit", "order", "penalty", "price", "scale", "split")

    def __init__(self, instance: Instance, counts: list[int] | None = None, limit: int = 0, penalty: int = 0):
        weights = instance.weights
        gains = [v - penalty * n for v, n in zip(instance.values, counts)] if counts else instance.values
        self.instance, self.gains = instance, gains
        self.counts, self.limit, self.penalty = counts or instance.counts, limit, penalty
        # Two different ratios differ by at least 1 / heaviest², so these integers order them exactly.
        shift = 2 * max(weights, default=0).bit_length() + 1
        top = max(map(abs, gains), default=0) + 1 << shift if 0 in weights else 0
        keys = [(g << shift) // w if w else top if g > 0 else -top for g, w in zip(gains, weights)]
        self.order = order = sorted(range(len(keys)), key=keys.__getitem__, reverse=True)
        room, gain, split = instance.capacity, penalty * limit, 0
        self.price, self.scale = 0, 1
        for item in order:
            if gains[item] <= 0:
                break
            if weights[item] > room:
                self.price, self.scale = gains[item], weights[item]
                break
            room, gain, split = room - weights[item], gain + gains[item], split + 1
        self.split = split
        self.dual = gain * self.scale + room * self.price  # the LP optimum, times `scale`

    @property
    def bound(self) -> int:
        return self.dual // self.scale

    def spare_count(self) -> Fraction:
        """How far the LP optimum stays below the limit: the slope of the bound in the penalty."""
        base = self.order[: self.split]
        spare = Fraction(self.limit - sum(self.counts[item] for item in base))
        if self.price:
            room = self.instance.capacity - sum(self.instance.weights[item] for item in base)
            spare -= Fraction(room * self.counts[self.order[self.split]], self.scale)
        return spare

    def gap(self, best: Best) -> int:
        """How much of the bound a better packing can afford to lose, times `scale`."""
        return self.dual - self.instance.goal(best) * self.scale

    def flippable(self, best: Best) -> tuple[list[int], list[int]]:
        """The items that a better packing might add to the LP's, and remove, nearest the break item first.

        Moving an item costs the bound its reduced cost, so one that costs more than the gap stays put.
        Among items of one weight, some best packing moves the nearer ones first, so their costs add up.
        """
        gains, weights, counts, price, scale = self.gains, self.instance.weights, self.counts, self.price, self.scale
        gap = self.gap(best)
        sides: tuple[list[int], list[int]] = [], []
        for side, items in zip(sides, (self.order[self.split :], reversed(self.order[: self.split]))):
            spent: dict[tuple[int, int], int] = {}
            for i in items:
                cost = abs(price * weights[i] - gains[i] * scale)
                if cost <= gap:
                    kind = weights[i], counts[i]
                    spent[kind] = cost = cost + spent.get(kind, 0)
                    if cost <= gap:
                        side.append(i)
        return sides

    def undecided(self, best: Best) -> Instance:
        """The instance without the items that the bound decides."""
        adds, removals = self.flippable(best)
        packed = sorted(set(self.order[: self.split]).difference(removals))
        return self.instance.narrowed(adds + removals, packed)

    def fill_greedily(self, best: Best) -> None:
        """Offer `best` the packing that takes each item in `order` if it still fits."""
        instance = self.instance
        weights, counts, room, spare = (instance.weights, instance.counts, instance.capacity, instance.limit or 0)
        chosen = []
        for item in self.order:
            if weights[item] <= room and counts[item] <= spare:
                room, spare = room - weights[item], spare - counts[item]
                chosen.append(item)
        instance.consider(best, chosen)


def alternate(adds: list[int], removals: list[int]) -> list[int]:
    return [item for pair in zip_longest(adds, removals) for item in pair if item is not None]


def relax(instance: Instance, best: Best) -> Relaxation:
    """The instance's relaxation. Its greedy packing is offered to `best`."""
    limit = instance.limit
    relaxation = Relaxation(instance) if limit is None else tightest(instance, instance.counts, limit)
    relaxation.fill_greedily(best)
    return relaxation


def tightest(instance: Instance, counts: list[int], limit: int) -> Relaxation:
    """The relaxation at about the best whole penalty. The bound is convex in it, so tangents find that."""
    low = Relaxation(instance, counts, limit, 0)
    if low.spare_count() >= 0:
        return low
    high = Relaxation(instance, counts, limit, sum(instance.values) + 1)
    for _ in range(30):
        falling, rising = low.spare_count(), high.spare_count()
        if rising <= 0 or high.penalty - low.penalty <= 1:
            break
        rise = Fraction(high.dual, high.scale) - Fraction(low.dual, low.scale)
        crossing = round((rise - rising * high.penalty + falling * low.penalty) / (falling - rising))
        middle = Relaxation(instance, counts, limit, min(max(crossing, low.penalty + 1), high.penalty - 1))
        low, high = (middle, high) if middle.spare_count() < 0 else (low, middle)
    return min(low, high, key=lambda relaxation: Fraction(relaxation.dual, relaxation.scale))


def by_item_count(plain: Relaxation, best: Best) -> Relaxation | None:
    """A tighter relaxation, if the LP packs more items than can fit, or fewer than a better packing needs.

    This is what settles instances whose values follow their weights.
    """
    instance = plain.instance
    if instance.limit is not None:
        return None
    size = len(instance.ids)
    if bisect_right(list(accumulate(sorted(instance.weights))), instance.capacity) == plain.split:
        return tightest(instance, [1] * size, plain.split)
    fewest = bisect_left(list(accumulate(sorted(instance.values, reverse=True))), instance.goal(best)) + 1
    return tightest(instance, [-1] * size, -fewest) if fewest > plain.split else None
