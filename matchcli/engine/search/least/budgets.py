"""The budgets of one component, and the moves of them that can make a difference."""

from bisect import bisect_right
from collections import defaultdict
from math import gcd, prod
from typing import NamedTuple

from matchcli.engine.clock import Clock
from matchcli.engine.search.contracts import HOME, Contracts, Holding
from matchcli.model.market import Market, Purse

_MOST_SUMS = 4096  # of wages, beyond which every multiple of their common unit is taken to be one

Moves = tuple[int, ...]
"""How far each budget is moved, in its own units."""


def with_move(moves: Moves, number: int, move: int) -> Moves:
    return (*moves[:number], move, *moves[number + 1 :])


class Answer(NamedTuple):
    """A matching that is stable after these moves, which come to this `change`."""

    moves: Moves
    holding: Holding
    change: int


class Dial:
    """One budget. A move matters only if it lets in a sum of wages, or shuts one out by the smallest unit of money.

    `price` is its unit in the unit of the whole market.
    """

    def __init__(
        self, key: str, purse: Purse, colleges: list[int], contracts: Contracts, sign: int, price: int
    ) -> None:
        self.key, self.purse, self.colleges, self.sign, self.price = key, purse, colleges, sign, price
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
        return self.purse.budget + self.sign * move

    def after(self, move: int) -> int | None:
        """The next larger move that matters."""
        budget = self.budget(move)
        if self.sign > 0:
            return None if budget >= self._top else self._sum_beside(budget, 1) - self.purse.budget
        within = self._sum_beside(budget, 0)
        return self.purse.budget - within + 1 if within else None

    def at_most(self, move: int) -> int:
        """The least move with the same effect."""
        budget = max(0, self.budget(move))
        if self.sign > 0:
            return max(0, self._sum_beside(budget, 0) - self.purse.budget)
        return 0 if budget >= self._top else max(0, self.purse.budget - self._sum_beside(budget, 1) + 1)

    def _sum_beside(self, budget: int, above: int) -> int:
        """The highest that fits, or with `above` 1, the lowest that does not."""
        if self._sums is None:
            return (min(budget, self._top) // self._unit + above) * self._unit
        return self._sums[bisect_right(self._sums, budget) - 1 + above]


class Budgets:
    """`contracts` has all that the highest budgets could pay, and has the budgets that were last `set`."""

    def __init__(self, market: Market, purses: dict[str, Purse], sign: int, places: int, clock: Clock) -> None:
        self.contracts, self._clock = Contracts(market, clock), clock
        number = {id_: index for index, id_ in enumerate(market.colleges)}
        self.dials = [
            Dial(
                key,
                purse,
                [number[c] for c in purse.colleges if c in number],
                self.contracts,
                sign,
                10 ** (places - purse.places),
            )
            for key, purse in clock.watch(purses.items(), every=16)
        ]
        self.unmoved = (0,) * len(self.dials)
        self._moves = [-1] * len(self.dials)
        self.set(self.unmoved)

    def change(self, moves: Moves) -> int:
        return sum([move * dial.price for move, dial in zip(moves, self.dials)])

    def set(self, moves: Moves) -> None:
        for number, move in enumerate(moves):
            if move != self._moves[number]:
                self._set_one(number, move)

    def _set_one(self, number: int, move: int) -> None:
        dial, self._moves[number] = self.dials[number], move
        self.contracts.set_budget(dial.colleges[0], dial.budget(move), dial.purse.is_shared)

    def fitted(self, holding: Holding, moves: Moves, before: Moves) -> Holding:
        """A matching that was feasible `before`, less the worst value for money until it is feasible now."""
        holding = list(holding)
        for dial, move, old in zip(self.dials, moves, before):
            if dial.budget(move) < dial.budget(old):
                self._shed(dial, dial.budget(move), holding)
        return holding

    def _shed(self, dial: Dial, budget: int, holding: Holding) -> None:
        """A college that this leaves below its minimum closes."""
        contracts, wage = self.contracts, self.contracts.wage
        paid = [x for x in self._held(dial, holding) if wage[x]]
        excess = sum(wage[x] for x in paid) - budget
        for contract in sorted(paid, key=lambda x: contracts.utility[x] / wage[x]):
            if excess <= 0:
                break
            holding[contracts.student[contract]] = HOME
            excess -= wage[contract]
        for college in dial.colleges:
            team = contracts.held_at(college, holding)
            if len(team) < contracts.colleges[college].min_students:
                for contract in team:
                    holding[contracts.student[contract]] = HOME

    def _held(self, dial: Dial, holding: Holding) -> list[int]:
        return [x for college in dial.colleges for x in self.contracts.held_at(college, holding)]

    def trimmed(self, holding: Holding, moves: Moves) -> Answer:
        """With each move cut to what this stable matching needs. Raises OutOfTimeError."""
        self.set(moves)
        for number, dial in enumerate(self.dials):
            if moves[number] and dial.sign > 0:
                spent = sum(self.contracts.wage[x] for x in self._held(dial, holding))
                self._set_one(number, max(0, spent - dial.purse.budget))
            elif moves[number]:
                self._raise_until_blocked(number, holding)
        least = tuple(self._moves)
        return Answer(least, holding, self.change(least))

    def _raise_until_blocked(self, number: int, holding: Holding) -> None:
        """By halving, since more money can only block more."""
        dial = self.dials[number]
        low, enough = 0, dial.at_most(self._moves[number])
        while low < enough:
            self._set_one(number, trial := dial.at_most((low + enough) // 2))
            if self.contracts.is_blocked(dial.colleges[0], holding, self._clock):
                low = dial.after(trial) or enough
            else:
                enough = trial
        self._set_one(number, enough)
