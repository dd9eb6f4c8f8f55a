"""Local search among budgets, on top of local search among matchings.

The first attempt begins with no move, and later ones with the best answer less some of one move. Each runs best
responses briefly. If they do not settle, it moves the budget of a college that kept changing its roster, and goes on
from the matching as it then is. The moves must come to no more than the best answer's, so to make one it may have to
take another back.
"""

import math
import random

from matchcli.engine.runtime.clock import Clock
from matchcli.engine.search.contracts import IndexedMatching
from matchcli.engine.search.least.budgets import ComponentBudgets, Moves, StableAfterMoves, with_move
from matchcli.engine.search.local.choice import local_search

_AFRESH = (60, 32)  # the work of one run for each contract, and the runs of one attempt
_FROM_THE_BEST = [(5, 1)] * 6 + [(5, 3)] * 6 + [(15, 2)] * 2 + [(60, 3)]  # many brief attempts gain the most
_POOLS_NEED = 6  # times as much work
_LEAP, _LONGEST_LEAP = 0.3, 4  # how often a move is more than one step, and then at most 1/4 of the dearest wage
_OVERHEAD = 300  # microseconds for each run, and one more for each student


class BudgetMoveSearch:
    """The search in one component. `microseconds` is about how long it has taken, but the same on every run."""

    def __init__(self, budgets: ComponentBudgets, start: IndexedMatching, seed: int | None, clock: Clock) -> None:
        self._budgets, self._start, self._clock = budgets, start, clock
        self._rng = random.Random(f"least/{seed}")
        self._local = local_search(budgets.contracts, start, None, seed, clock)
        self._runs = 0

    @property
    def microseconds(self) -> int:
        return self._local.microseconds + self._runs * (_OVERHEAD + len(self._start))

    def attempt(self, best: StableAfterMoves | None) -> StableAfterMoves | None:
        """An answer that is no worse than `best`, if this attempt finds one. Raises OutOfTimeError."""
        budgets = self._budgets
        if best is None or not self._runs:
            moves, held_by, (work, runs) = budgets.unmoved, self._start, _AFRESH
        else:
            moves, (work, runs) = self._given_back(best.moves), self._rng.choice(_FROM_THE_BEST)
            held_by = budgets.fitted(best.held_by, moves, best.moves)
        while (stable := self._run_dynamics(moves, held_by, work)) is None:
            if (runs := runs - 1) == 0:
                return None
            moves, before = self._moved(moves, math.inf if best is None else best.change), moves
            held_by = budgets.fitted(self._local.present(), moves, before)
        return budgets.trimmed(stable, moves)

    def _run_dynamics(self, moves: Moves, start: IndexedMatching, work: int) -> IndexedMatching | None:
        local = self._local
        self._budgets.set(moves)
        local.restart_from(start)
        self._runs += 1
        self._clock.progress.done += 1
        allowed = work * len(local.contracts) * (_POOLS_NEED if local.contracts.pooled else 1)
        return local.respond_until(local.work + allowed + 1)

    def _given_back(self, moves: Moves) -> Moves:
        """The moves less all or a part of one of them. The larger a move, the likelier it is to be picked."""
        movables, rng = self._budgets.movables, self._rng
        sizes = [move * movable.price for move, movable in zip(moves, movables)]
        (number,) = rng.choices(range(len(movables)), [size * 1000 // max(sizes) for size in sizes])
        kept = 0 if rng.random() < 0.5 else movables[number].at_most(rng.randrange(moves[number]))
        return with_move(moves, number, kept)

    def _moved(self, moves: Moves, most: float) -> Moves:
        """The moves with a step or a few more for an unsettled college; unchanged if no step fits within `most`."""
        budgets, rng, instability = self._budgets, self._rng, self._local.instability()
        weights = [
            1e-3 + max(instability[college] for college in movable.colleges) ** 2 for movable in budgets.movables
        ]
        (number,) = rng.choices(range(len(moves)), weights)
        movable = budgets.movables[number]
        farther = rng.randrange(1 + movable.dearest // _LONGEST_LEAP) * (rng.random() < _LEAP)
        move = movable.after(movable.at_most(moves[number] + farther))
        if move is None or move * movable.price > most:
            move = movable.after(0)
        if move is None or move * movable.price > most:
            return moves
        others = with_move(moves, number, 0)
        while budgets.change(others) + move * movable.price > most:
            others = self._given_back(others)
        return with_move(others, number, move)
