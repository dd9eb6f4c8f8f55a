"""What a blocked pool does: a transfer if one is open, or else the best change of its group or of one college.

A pool that keeps moving discounts newcomers at random, so that it disturbs little and cycles break.
What is left over goes on raises, which cannot block it, and which keep its students from wanting to leave.
"""

import math
import random

from matchcli.engine.clock import Clock
from matchcli.engine.limits.choice import Change, Choice
from matchcli.engine.limits.pool import Offer
from matchcli.engine.limits.problem import Notes
from matchcli.engine.search.contracts import HOME
from matchcli.engine.search.pooled.state import State

_WHOLE = 2**14  # an undiscounted student's share of her utility
_POACHING = 8  # so many unplaced newcomers are preferred to one who must leave another pool
_CALM = 3  # moves, and one more for every two of its students, before a pool starts to discount
_DISCOUNTS = (0.1, 0.2, 0.3)
_UNPLACED_SHARE = 0.33  # of the discount, for a student whom no other pool would miss
_INSISTENCE = 0.5  # how often it moves although the discount leaves it no gain


class Responder:
    """`work` is in about microseconds."""

    def __init__(self, state: State, max_size: int | None, rng: random.Random, clock: Clock) -> None:
        self._state, self._max_size, self._rng, self._clock = state, max_size, rng, clock
        self._notes: dict[tuple[int, str | None], Notes] = {}
        self.moves = [0] * len(state.pooling.pools)
        self._has_raises = len(set(zip(state.contracts.student, state.contracts.college))) < len(state.contracts)
        self.work = 0

    def respond(self, pool: int, aim: float = 0) -> float | None:
        """Let it move if it can gain more than the share `aim`. If it cannot, returns the share that it can gain.

        Raises OutOfTimeError.
        """
        state, excess = self._state, 0.0
        position = state.position(pool)
        self.work += 15 + len(state.pooling.at_pool[pool]) // 2
        while transfer := next(position.transfers(), None):
            state.adopt(transfer[0])
            position = state.position(pool)
        for choice in position.choices():
            notes = self._notes.setdefault((pool, choice.college), Notes())
            change = self._best_change(choice, notes)
            gain = 0.0 if change is None else _share(change.gain, choice)
            if change and (gain > aim or aim == 0):
                is_calm = aim == 0 and self.moves[pool] < _CALM + len(choice.held) // 2
                self._move(pool, change if is_calm else self._gently(choice, notes, aim), change)
                return None
            excess = max(excess, gain)
        return excess

    def blocking_students(self, pool: int) -> set[int]:
        """Those who would join in its transfers, and in the best change of each of its choices."""
        state = self._state
        position = state.pooling.position(pool, state.holding)
        self.work += 15 + len(state.pooling.at_pool[pool]) // 2
        changes: list[Change | None] = [transfer for transfer, _ in position.transfers()]
        for choice in position.choices():
            changes.append(self._best_change(choice, self._notes.setdefault((pool, choice.college), Notes())))
        return {state.contracts.student[offer.number] for change in changes if change for offer in change.joining}

    def _move(self, pool: int, gentle: Change | None, best: Change) -> None:
        self._state.wake(pool)
        if gentle is None and self._rng.random() >= _INSISTENCE:
            return
        self.moves[pool] += 1
        self._state.adopt(gentle or best)
        if self._has_raises:
            self._give_raises(pool)

    def _best_change(self, choice: Choice, notes: Notes) -> Change | None:
        """Of equally good ones, that with the fewest newcomers from other pools.

        That matters more than all else here.
        """
        costs = [0] * len(choice.held) + [_POACHING if self._is_placed(offer) else 1 for offer in choice.wanted]
        whole = max(_WHOLE, sum(costs) + 1)
        values = [offer.value * whole - cost for offer, cost in zip(choice.offers, costs)]
        least_gain = math.gcd(*[offer.value for offer in choice.offers]) * whole - sum(costs)
        found = choice.best(
            choice.utility * whole + least_gain - 1, self._max_size, self._clock, values=values, notes=notes
        )
        self.work, notes.work = self.work + notes.work, 0
        return found.settled()

    def _is_placed(self, offer: Offer) -> bool:
        return self._state.holding[self._state.contracts.student[offer.number]] != HOME

    def _gently(self, choice: Choice, notes: Notes, aim: float) -> Change | None:
        """The best change once newcomers are discounted, if that is still a gain."""
        most, chance = self._rng.choice(_DISCOUNTS), self._rng.random
        friction = int(_WHOLE * choice.utility * min(aim, 1.0) * chance())
        values = [offer.value * _WHOLE for offer in choice.held]
        for offer in choice.wanted:
            share = 1 if self._is_placed(offer) else _UNPLACED_SHARE
            values.append(offer.value * (_WHOLE - 1 - int(_WHOLE * most * share * chance())) - int(friction * share))
        found = choice.best(
            choice.utility * _WHOLE, self._max_size, self._clock, quick=True, values=values, notes=notes
        )
        self.work, notes.work = self.work + notes.work, 0
        return found.change

    def _give_raises(self, pool: int) -> None:
        state, contracts, offers = self._state, self._state.contracts, self._state.pooling.offers
        position = state.pooling.position(pool, state.holding)
        for held in self._rng.sample(position.held, len(position.held)):
            student, freed = contracts.student[held.number], dict(held.uses)
            for dearer in map(offers.__getitem__, range(contracts.of_student[student].start, held.number)):
                extra = [(limit, amount - freed.get(limit, 0)) for limit, amount in dearer.uses]
                if dearer.college == held.college and all(amount <= position.left[limit] for limit, amount in extra):
                    for limit, amount in extra:
                        position.left[limit] -= amount
                    state.move(student, dearer.number)
                    break


def _share(gain: int, choice: Choice) -> float:
    """A ranking cannot say that it is only a little blocked, and neither can a college that has nobody."""
    is_measurable = choice.utility and choice.views() == {None}
    return gain / choice.utility if is_measurable else math.inf
