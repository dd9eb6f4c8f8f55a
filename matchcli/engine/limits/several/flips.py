"""A depth-first search from the most profitable choice, which flips one student at a time to another option.

While a limit is broken, some flip must free it, so only those are tried. Once all hold, only a flip
that fills priced room can gain. A flip that has been tried is barred in the branches after it, and so is every dearer
one with the same effect. A branch ends when its losses exceed the gap.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from operator import attrgetter, itemgetter

from matchcli.engine.knapsack.instance import Best
from matchcli.engine.limits.candidates import Uses
from matchcli.engine.limits.several.prices import PricedProblem
from matchcli.engine.limits.several.problem import Option
from matchcli.engine.runtime.clock import Clock

_STEPS_PER_LOOK = 2048  # at the clock


@dataclass(slots=True)
class _OptionFlip:
    loss: int
    student: int
    option: Option
    is_only_alternative: bool
    is_barred: bool = False


@dataclass(slots=True)
class _FlipGroup:
    """The flips that take the same of every limit, cheapest first."""

    takes: Uses
    flips: list[_OptionFlip]
    is_barred: bool = False


class FlipSearch:
    def __init__(self, priced: PricedProblem, best: Best) -> None:
        self._priced, self._best, self._gap = priced, best, priced.gap()
        self._first = [options[0][1] for options in priced.undecided]
        self._flipped: dict[int, Option] = {}
        self._left = priced.left(priced.settled + self._first)
        self._priced_limits = [(limit, price) for limit, price in enumerate(priced.prices) if price]
        # When flips are put in order, each unit by which a limit is broken costs so much.
        self._penalty = max([1, *priced.prices])
        self._freeing: list[list[_FlipGroup]] = [[] for _ in self._left]
        self._filling: list[list[_FlipGroup]] = [[] for _ in self._left]
        self._filling_any: list[_FlipGroup] = []
        self._most_freed, self._most_filled = [1] * len(self._left), [1] * len(self._left)
        for group in self._groups():
            self._file(group)
        self.steps = 0
        self._gained_at: float = math.inf

    def _groups(self) -> list[_FlipGroup]:
        """The groups of flips that have the same effect, in the order of their cheapest flips."""
        undecided = enumerate(self._priced.undecided)
        flips = [
            _OptionFlip(loss, student, o, len(options) == 2)
            for student, options in undecided
            for loss, o in options[1:]
        ]
        groups: dict[tuple[Uses, Uses], _FlipGroup] = {}
        for flip in sorted(flips, key=attrgetter("loss")):
            before, after = self._first[flip.student].uses, flip.option.uses
            group = groups.get((before, after))
            if group is None:
                net = dict(after)
                for limit, amount in before:
                    net[limit] = net.get(limit, 0) - amount
                group = groups[before, after] = _FlipGroup(tuple([pair for pair in net.items() if pair[1]]), [])
            group.flips.append(flip)
        return list(groups.values())

    def _file(self, group: _FlipGroup) -> None:
        fills = False
        for limit, amount in group.takes:
            if amount < 0:
                self._freeing[limit].append(group)
                self._most_freed[limit] = max(self._most_freed[limit], -amount)
            elif self._priced.prices[limit]:
                self._filling[limit].append(group)
                self._most_filled[limit] = max(self._most_filled[limit], amount)
                fills = True
        if fills:
            self._filling_any.append(group)

    def run(self, effort: float, patience: float, clock: Clock) -> bool:
        """Improve the best solution. Returns whether the search ended within `effort` steps, and `patience` of its last
        gain.
        """
        stack = [self._branches(0)]
        while stack:
            loss = next(stack[-1], None)
            if loss is None:
                stack.pop()
                continue
            stack.append(self._branches(loss))
            self.steps += 1
            if self.steps > effort or self.steps > self._gained_at + patience:
                return False
            if self.steps % _STEPS_PER_LOOK == 0 and clock.expired():
                return False
        return True

    def _branches(self, loss: int) -> Iterator[int]:
        """Makes each flip in turn, and yields the loss with it."""
        left, flipped = self._left, self._flipped
        groups, fewest = self._to_free() if min(left, default=0) < 0 else self._to_fill(loss)
        barred: list[_FlipGroup | _OptionFlip] = []
        for _, group, flip in self._candidates(groups, self._gap - loss, fewest):
            if loss + flip.loss > self._gap:
                continue
            flipped[flip.student] = flip.option
            for limit, amount in group.takes:
                left[limit] -= amount
            yield loss + flip.loss
            del flipped[flip.student]
            for limit, amount in group.takes:
                left[limit] += amount
            barred.append(group if flip.is_only_alternative else flip)
            barred[-1].is_barred = True
        for one in barred:
            one.is_barred = False

    def _candidates(self, groups: list[_FlipGroup], gap: int, fewest: int) -> list[tuple[int, _FlipGroup, _OptionFlip]]:
        """The flips to try next, best fitting first. The cheapest of the `fewest` flips that it takes must be among
        them.
        """
        found, flipped, dearest = [], self._flipped, gap // fewest
        for group in groups:
            if group.flips[0].loss > dearest:
                break
            for flip in () if group.is_barred else group.flips:
                if flip.loss > dearest:
                    break
                if not flip.is_barred and flip.student not in flipped:
                    found.append((flip.loss + self._added_waste(group), group, flip))
                    if flip.is_only_alternative:
                        break
        found.sort(key=itemgetter(0))
        return found

    def _added_waste(self, group: _FlipGroup) -> int:
        """How much one of these flips adds to the price of idle room, and to the penalties for broken limits."""
        waste, prices = 0, self._priced.prices
        for limit, amount in group.takes:
            before, price = self._left[limit], prices[limit]
            after = before - amount
            waste += price * after if after >= 0 else -self._penalty * after
            waste -= price * before if before >= 0 else -self._penalty * before
        return waste

    def _to_free(self) -> tuple[list[_FlipGroup], int]:
        """The flips for the broken limit that has the fewest, and how many of them it takes at least."""
        freeing, left = self._freeing, self._left
        limit = min([(len(freeing[limit]), limit) for limit, room in enumerate(left) if room < 0])[1]
        return freeing[limit], -(left[limit] // self._most_freed[limit])

    def _to_fill(self, loss: int) -> tuple[list[_FlipGroup], int]:
        """The flips that fill priced room, and how many it takes at least, after taking note of the present solution.

        If one limit's idle room alone is too dear, only that limit's flips are returned.
        """
        wastes = [(price * self._left[limit], limit) for limit, price in self._priced_limits]
        if loss + sum([waste for waste, _ in wastes]) <= self._gap:
            chosen = [self._flipped.get(student, option) for student, option in enumerate(self._first)]
            self._best.consider(*self._priced.problem.solution(self._priced.settled + chosen))
            self._gap, self._gained_at = self._priced.gap(), self.steps
        waste, limit = max(wastes, default=(0, 0))
        if waste == 0 or loss + waste <= self._gap:
            return self._filling_any, 1
        one_fill = self._priced.prices[limit] * self._most_filled[limit]
        return self._filling[limit], -((self._gap - loss - waste) // one_fill)
