"""The budgets of one component, and the moves of them that can make a difference."""

from bisect import bisect_right
from collections import defaultdict
from math import gcd, prod
from typing import NamedTuple

from matchcli.engine.runtime.clock import Clock
from matchcli.engine.search.contracts import UNMATCHED, Contracts, IndexedMatching
from matchcli.model.market import Budget, Market

_MOST_SUMS = 4096  # of wages, beyond which every multiple of their common unit is taken to be one

Moves = tuple[int, ...]
"""How far each budget is moved, in its own units."""


def with_move(moves: Moves, number: int, move: int) -> Moves:
    return (*moves[:number], move, *moves[number + 1 :])


class StableAfterMoves(NamedTuple):
    """A matching that is stable after these moves, which come to this `change`."""

    moves: Moves
    held_by: IndexedMatching
    change: int


class MovableBudget:
    """One budget. A move matters only if it lets in a sum of wages, or shuts one out by the smallest unit of money.

    `price` is its unit in the unit of the whole market.
    """

    def __init__(
        self, key: str, given: Budget, colleges: list[int], contracts: Contracts, sign: int, price: int
    ) -> None:
        self.key, self.given, self.colleges, self.sign, self.price = key, given, colleges, sign, price
        wages: dict[tuple[int, int], set[int]] = defaultdict(lambda: {0})
        for college in colleges:
            for x in contracts.at_college[college]:
                wages[contracts.student[x], college].add(contracts.wage[x])
        self.dearest = max(map(max, wages.values()), default=0)
        self._unit, self._top = gcd(*set().union(*wages.values())) or 1, sum(map(max, wages.values()))
        sums = {0}
        is_small = prod(len(own) for own in wages.values()) <= _MOST_SUMS
        for own in wages.values() if is_small else ():
            sums = {known + wage for known in sums for wage in own}
        self._sums = sorted(sums) if is_small else None

    def budget(self, move: int) -> int:
        return self.given.budget + self.sign * move

    def after(self, move: int) -> int | None:
        """The next larger move that matters; None if there is none."""
        budget = self.budget(move)
        if self.sign > 0:
            return None if budget >= self._top else self._sum_beside(budget, 1) - self.given.budget
        within = self._sum_beside(budget, 0)
        return self.given.budget - within + 1 if within else None

    def at_most(self, move: int) -> int:
        """The least move that has the same effect as this one."""
        budget = max(0, self.budget(move))
        if self.sign > 0:
            return max(0, self._sum_beside(budget, 0) - self.given.budget)
        return 0 if budget >= self._top else max(0, self.given.budget - self._sum_beside(budget, 1) + 1)

    def _sum_beside(self, budget: int, above: int) -> int:
        """The highest sum of wages that fits in the budget, or if `above` is 1, the lowest that does not."""
        if self._sums is None:
            return (min(budget, self._top) // self._unit + above) * self._unit
        return self._sums[bisect_right(self._sums, budget) - 1 + above]


class ComponentBudgets:
    """The movable budgets of one component.

    `contracts` has all that the highest budgets could pay, and has the budgets that were last `set`.
    """

    def __init__(self, market: Market, all_budgets: dict[str, Budget], sign: int, places: int, clock: Clock) -> None:
        self.contracts, self._clock = Contracts(market, clock), clock
        number = {id_: index for index, id_ in enumerate(market.colleges)}
        self.movables = [
            MovableBudget(
                key,
                given,
                [number[c] for c in given.colleges if c in number],
                self.contracts,
                sign,
                10 ** (places - given.places),
            )
            for key, given in clock.watch(all_budgets.items(), every=16)
        ]
        self.unmoved = (0,) * len(self.movables)
        self._moves = [-1] * len(self.movables)
        self.set(self.unmoved)

    def change(self, moves: Moves) -> int:
        """What the moves come to, in the unit of the whole market."""
        return sum([move * movable.price for move, movable in zip(moves, self.movables)])

    def set(self, moves: Moves) -> None:
        for number, move in enumerate(moves):
            if move != self._moves[number]:
                self._set_one(number, move)

    def _set_one(self, number: int, move: int) -> None:
        movable, self._moves[number] = self.movables[number], move
        self.contracts.set_budget(movable.colleges[0], movable.budget(move), movable.given.is_shared)

    def fitted(self, held_by: IndexedMatching, moves: Moves, before: Moves) -> IndexedMatching:
        """A matching that was feasible `before`, less the worst value for money until it is feasible now."""
        held_by = list(held_by)
        for movable, move, old in zip(self.movables, moves, before):
            if movable.budget(move) < movable.budget(old):
                self._shed(movable, movable.budget(move), held_by)
        return held_by

    def _shed(self, movable: MovableBudget, budget: int, held_by: IndexedMatching) -> None:
        """Dismiss the worst value for money until the budget holds. A college that this leaves below its minimum
        closes.
        """
        contracts, wage = self.contracts, self.contracts.wage
        paid = [x for x in self._held(movable, held_by) if wage[x]]
        excess = sum(wage[x] for x in paid) - budget
        for contract in sorted(paid, key=lambda x: contracts.utility[x] / wage[x]):
            if excess <= 0:
                break
            held_by[contracts.student[contract]] = UNMATCHED
            excess -= wage[contract]
        for college in movable.colleges:
            team = contracts.held_at(college, held_by)
            if len(team) < contracts.minimum[college]:
                for contract in team:
                    held_by[contracts.student[contract]] = UNMATCHED

    def _held(self, movable: MovableBudget, held_by: IndexedMatching) -> list[int]:
        return [x for college in movable.colleges for x in self.contracts.held_at(college, held_by)]

    def trimmed(self, held_by: IndexedMatching, moves: Moves) -> StableAfterMoves:
        """The answer with each move cut to what this stable matching needs. Raises OutOfTimeError."""
        self.set(moves)
        for number, movable in enumerate(self.movables):
            if moves[number] and movable.sign > 0:
                spent = sum(self.contracts.wage[x] for x in self._held(movable, held_by))
                self._set_one(number, max(0, spent - movable.given.budget))
            elif moves[number]:
                self._raise_until_blocked(number, held_by)
        least = tuple(self._moves)
        return StableAfterMoves(least, held_by, self.change(least))

    def _raise_until_blocked(self, number: int, held_by: IndexedMatching) -> None:
        """Give back as much of one cut as leaves the matching stable. More money can only block more, so it bisects."""
        movable = self.movables[number]
        low, enough = 0, movable.at_most(self._moves[number])
        while low < enough:
            self._set_one(number, trial := movable.at_most((low + enough) // 2))
            if self.contracts.is_blocked(movable.colleges[0], held_by, self._clock):
                low = movable.after(trial) or enough
            else:
                enough = trial
        self._set_one(number, enough)
