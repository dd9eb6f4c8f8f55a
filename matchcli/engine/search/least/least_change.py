"""The least change of budgets that the search can find.

1. The plain rule, where there is one, gives a first answer.
2. The market is split into components, and each is searched as it stands.
3. In those that are left, `budget_moves` looks for smaller changes, until it no longer gains.
4. In a small one, every smaller change is then decided by the complete search (`enumeration`).
"""

from contextlib import suppress
from dataclasses import dataclass

from matchcli.engine.runtime.clock import Clock, OutOfTimeError
from matchcli.engine.search.least.budgets import ComponentBudgets, StableAfterMoves
from matchcli.engine.search.least.component_search import ComponentSearch
from matchcli.engine.search.reduction import split
from matchcli.engine.structure.rankings import colleges_with_immovable_budgets
from matchcli.model.amounts import Amount, from_units
from matchcli.model.market import Assignment, Budget, Market


@dataclass
class MovedBudgets:
    """A matching that is stable once these budgets replace the market's."""

    assignment: Assignment
    budgets: dict[str, int]


class LeastChangeSearch:
    """The search in a whole market. `sign` is 1 to move budgets up, and -1 to move them down."""

    def __init__(self, market: Market, sign: int, plain: MovedBudgets | None, seed: int | None, clock: Clock) -> None:
        self._market, self._sign, self.plain, self._seed, self._clock = market, sign, plain, seed, clock
        self._budgets, self._immovable = market.all_budgets(), colleges_with_immovable_budgets(market)
        self._keys = {(given.owner, given.is_shared): key for key, given in self._budgets.items()}
        self._places = max([given.places for given in self._budgets.values()], default=0)
        self._parts: list[ComponentSearch] = []
        self._has_all_parts = False
        self.finished = False

    def run(self) -> None:
        with suppress(OutOfTimeError):
            self._clock.begin("searching")
            self._set_up()
            for part in self._parts:
                if not part.is_decided:
                    part.try_as_it_stands()
            self._improve([part for part in self._parts if not part.is_decided])
            self.finished = True

    def _set_up(self) -> None:
        market, clock = self._market, self._clock
        may_move = {key: given for key, given in self._budgets.items() if self._immovable.isdisjoint(given.colleges)}
        if self._sign > 0:
            dearest = max([scale[0] for college in market.colleges.values() for scale in college.scales()], default=0)
            ample = 2 * dearest * len(market.students)
            market = market.with_budgets({key: given.budget + ample for key, given in may_move.items()})
        for component in split(market, clock):
            if clock.expired():
                raise OutOfTimeError
            self._parts.append(self._part(component, may_move))
        self._has_all_parts = True

    def _part(self, component: Market, may_move: dict[str, Budget]) -> ComponentSearch:
        """The search for one component, whose groups' keys may differ from those in the market."""
        keys = {own: self._keys[given.owner, given.is_shared] for own, given in component.all_budgets().items()}
        all_budgets = {own: may_move[key] for own, key in keys.items() if key in may_move}
        budgets = ComponentBudgets(component, all_budgets, self._sign, self._places, self._clock)
        part = ComponentSearch(component, budgets, self._seed, self._clock)
        if self.plain:
            moves = tuple(abs(self.plain.budgets.get(key, p.budget) - p.budget) for key, p in all_budgets.items())
            part.consider(
                StableAfterMoves(moves, budgets.contracts.indexed(self.plain.assignment), budgets.change(moves))
            )
        return part

    def _improve(self, parts: list[ComponentSearch]) -> None:
        self._clock.begin("moving budgets")
        for part in parts:
            if part.best:
                part.consider(part.budgets.trimmed(part.best.held_by, part.best.moves))
        while going := [part for part in parts if not part.has_stalled]:
            for part in going:
                self._report(parts)
                part.attempt()
        for part in parts:
            part.prove()

    def _report(self, parts: list[ComponentSearch]) -> None:
        answers = [part.best for part in parts if part.best]
        if len(answers) == len(parts):
            self._clock.progress.change = from_units(sum(answer.change for answer in answers), self._places)

    def best(self) -> MovedBudgets | None:
        """The least change found so far, with its matching; None unless every component has an answer."""
        if not self._has_all_parts:
            return self.plain
        moved = MovedBudgets({}, {})
        for part in self._parts:
            if part.best is None:
                return None
            moved.assignment |= part.budgets.contracts.assignment(part.best.held_by)
            for movable, move in zip(part.budgets.movables, part.best.moves):
                if move:
                    moved.budgets[self._keys[movable.given.owner, movable.given.is_shared]] = movable.budget(move)
        return moved

    @property
    def is_proved(self) -> bool:
        """Whether it is proved that no smaller change leaves a stable matching."""
        return self._has_all_parts and not self._immovable and all(part.is_decided for part in self._parts)

    def change(self, moved: MovedBudgets) -> Amount:
        all_budgets = self._budgets
        moves = (
            abs(budget - all_budgets[k].budget) * 10 ** (self._places - all_budgets[k].places)
            for k, budget in moved.budgets.items()
        )
        return from_units(sum(moves), self._places)
