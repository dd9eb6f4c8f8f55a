"""The least change of budgets that the search can find.

1. The plain rule, where there is one, gives a first answer.
2. The market is split into components, and each is searched as it stands.
3. In those that are left, `trials` look for smaller changes, until they no longer gain.
4. In a small one, every smaller change is then decided by the complete search (`ladder`).
"""

from contextlib import suppress
from dataclasses import dataclass

from matchcli.engine.clock import Clock, OutOfTimeError
from matchcli.engine.search.least.budgets import Answer, Budgets
from matchcli.engine.search.least.part import Part
from matchcli.engine.search.reduction import split
from matchcli.engine.structure import rigid_colleges
from matchcli.model.amounts import Amount, from_units
from matchcli.model.market import Assignment, Market, Purse


@dataclass
class Moved:
    """A matching that is stable once these budgets replace the market's."""

    assignment: Assignment
    budgets: dict[str, int]


class LeastSearch:
    """`sign` is 1 for up, and -1 for down."""

    def __init__(self, market: Market, sign: int, plain: Moved | None, seed: int | None, clock: Clock) -> None:
        self._market, self._sign, self.plain, self._seed, self._clock = market, sign, plain, seed, clock
        self._purses, self._rigid = market.purses(), rigid_colleges(market)
        self._keys = {(purse.owner, purse.is_shared): key for key, purse in self._purses.items()}
        self._places = max([purse.places for purse in self._purses.values()], default=0)
        self._parts: list[Part] = []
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
        movable = {key: purse for key, purse in self._purses.items() if self._rigid.isdisjoint(purse.colleges)}
        if self._sign > 0:
            dearest = max([scale[0] for college in market.colleges.values() for scale in college.scales()], default=0)
            ample = 2 * dearest * len(market.students)
            market = market.with_budgets({key: purse.budget + ample for key, purse in movable.items()})
        for component in split(market, clock):
            if clock.expired():
                raise OutOfTimeError
            self._parts.append(self._part(component, movable))
        self._has_all_parts = True

    def _part(self, component: Market, movable: dict[str, Purse]) -> Part:
        """A group's key in a component may differ from that in the market."""
        keys = {own: self._keys[purse.owner, purse.is_shared] for own, purse in component.purses().items()}
        purses = {own: movable[key] for own, key in keys.items() if key in movable}
        budgets = Budgets(component, purses, self._sign, self._places, self._clock)
        part = Part(component, budgets, self._seed, self._clock)
        if self.plain:
            moves = tuple(abs(self.plain.budgets.get(key, p.budget) - p.budget) for key, p in purses.items())
            part.offer(Answer(moves, budgets.contracts.holding(self.plain.assignment), budgets.change(moves)))
        return part

    def _improve(self, parts: list[Part]) -> None:
        self._clock.begin("moving budgets")
        for part in parts:
            if part.best:
                part.offer(part.budgets.trimmed(part.best.holding, part.best.moves))
        while going := [part for part in parts if not part.has_stalled]:
            for part in going:
                self._report(parts)
                part.attempt()
        for part in parts:
            part.prove()

    def _report(self, parts: list[Part]) -> None:
        answers = [part.best for part in parts if part.best]
        if len(answers) == len(parts):
            self._clock.progress.change = from_units(sum(answer.change for answer in answers), self._places)

    def best(self) -> Moved | None:
        if not self._has_all_parts:
            return self.plain
        moved = Moved({}, {})
        for part in self._parts:
            if part.best is None:
                return None
            moved.assignment |= part.budgets.contracts.assignment(part.best.holding)
            for dial, move in zip(part.budgets.dials, part.best.moves):
                if move:
                    moved.budgets[self._keys[dial.purse.owner, dial.purse.is_shared]] = dial.budget(move)
        return moved

    @property
    def is_proved(self) -> bool:
        """That no smaller change will do."""
        return self._has_all_parts and not self._rigid and all(part.is_decided for part in self._parts)

    def change(self, moved: Moved) -> Amount:
        purses = self._purses
        moves = (
            abs(budget - purses[k].budget) * 10 ** (self._places - purses[k].places)
            for k, budget in moved.budgets.items()
        )
        return from_units(sum(moves), self._places)
