"""Local search among budgets, on top of local search among matchings.

The first attempt begins with no move, and later ones with the best answer less some of one move. Each hunts briefly. If
that does not settle, it moves the budget of a college that the hunt kept returning to, and goes on from the matching as
it then is. The moves must come to no more than the best answer's, so to make one it may have to take another back.
"""

import math
import random

from matchcli.engine.clock import Clock
from matchcli.engine.search.contracts import Holding
from matchcli.engine.search.least.budgets import Answer, Budgets, Moves, with_move
from matchcli.engine.search.start import local_search

_AFRESH = (60, 32)  # the work of a hunt for each contract, and the hunts of an attempt
_FROM_THE_BEST = [(5, 1)] * 6 + [(5, 3)] * 6 + [(15, 2)] * 2 + [(60, 3)]  # many brief attempts gain the most
_POOLS_NEED = 6  # times as much work
_LEAP, _LONGEST_LEAP = 0.3, 4  # how often a move is more than one step, and then at most 1/4 of the dearest wage
_OVERHEAD = 300  # microseconds for each hunt, and one more for each student


class Trials:
    """`microseconds` is about how long the work has taken, but the same on every run."""

    def __init__(self, budgets: Budgets, start: Holding, seed: int | None, clock: Clock) -> None:
        self._budgets, self._start, self._clock = budgets, start, clock
        self._rng = random.Random(f"least/{seed}")
        self._local = local_search(budgets.contracts, start, None, seed, clock)
        self._hunts = 0

    @property
    def microseconds(self) -> int:
        return self._local.microseconds + self._hunts * (_OVERHEAD + len(self._start))

    def attempt(self, best: Answer | None) -> Answer | None:
        """One that is no worse, if it finds one. Raises OutOfTimeError."""
        budgets = self._budgets
        if best is None or not self._hunts:
            moves, holding, (work, hunts) = budgets.unmoved, self._start, _AFRESH
        else:
            moves, (work, hunts) = self._given_back(best.moves), self._rng.choice(_FROM_THE_BEST)
            holding = budgets.fitted(best.holding, moves, best.moves)
        while (stable := self._hunt(moves, holding, work)) is None:
            if (hunts := hunts - 1) == 0:
                return None
            moves, before = self._moved(moves, math.inf if best is None else best.change), moves
            holding = budgets.fitted(self._local.present(), moves, before)
        return budgets.trimmed(stable, moves)

    def _hunt(self, moves: Moves, start: Holding, work: int) -> Holding | None:
        local = self._local
        self._budgets.set(moves)
        local.set_out(start)
        self._hunts += 1
        self._clock.progress.done += 1
        allowed = work * len(local.contracts) * (_POOLS_NEED if local.contracts.pooling else 1)
        return local.hunt_until(local.work + allowed + 1)

    def _given_back(self, moves: Moves) -> Moves:
        """All or a part of one move; the larger, the likelier."""
        dials, rng = self._budgets.dials, self._rng
        sizes = [move * dial.price for move, dial in zip(moves, dials)]
        (number,) = rng.choices(range(len(dials)), [size * 1000 // max(sizes) for size in sizes])
        kept = 0 if rng.random() < 0.5 else dials[number].at_most(rng.randrange(moves[number]))
        return with_move(moves, number, kept)

    def _moved(self, moves: Moves, most: float) -> Moves:
        """One more step, or a few, for a restless college. Unchanged if it has none that is small enough."""
        budgets, rng, unrest = self._budgets, self._rng, self._local.unrest()
        weights = [1e-3 + max(unrest[college] for college in dial.colleges) ** 2 for dial in budgets.dials]
        (number,) = rng.choices(range(len(moves)), weights)
        dial = budgets.dials[number]
        farther = rng.randrange(1 + dial.dearest // _LONGEST_LEAP) * (rng.random() < _LEAP)
        move = dial.after(dial.at_most(moves[number] + farther))
        if move is None or move * dial.price > most:
            move = dial.after(0)
        if move is None or move * dial.price > most:
            return moves
        others = with_move(moves, number, 0)
        while budgets.change(others) + move * dial.price > most:
            others = self._given_back(others)
        return with_move(others, number, move)
