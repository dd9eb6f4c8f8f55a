"""Local search: a hunt for a stable matching, taking turns with a descent on the stability factor.

The hunt runs the dynamics with no tolerance and a light discount, and restarts from the empty matching
now and then. It settles markets of up to a few hundred students; on larger ones the descent goes first.
Effort is counted in steps, never in seconds, so the same seed always takes the same path.
"""

import random
from fractions import Fraction

from matchcli.engine.clock import Clock
from matchcli.engine.search.contracts import HOME, Contracts, Holding
from matchcli.engine.search.local.descent import Descent
from matchcli.engine.search.local.dynamics import Discount, Dynamics, Exchange
from matchcli.model.market import Assignment

_HUNTABLE = 300  # students
_DESCENT_EVERY = 5  # steps, where the hunt goes first
_RESTART_PER_COLLEGE = 150  # steps
# Each restart draws a mood: its discount, and how often a move is followed by a forced raise.
_MOODS: tuple[tuple[float, float], ...] = ((0.02, 0), (0.05, 0), (0.1, 0), (0.2, 0), (0.01, 0.1), (0.05, 0.05))


class LocalSearch:
    def __init__(
        self, contracts: Contracts, start: Assignment, max_size: int | None, seed: int | None, clock: Clock
    ) -> None:
        self.contracts, self._clock = contracts, clock
        self.descent = Descent(contracts, contracts.holding(start), max_size, seed, clock)
        self.steps = self._until_restart = 0
        self._rng = random.Random(f"hunt/{seed}")
        self._hunt = Dynamics(contracts, max_size, self._rng, clock)
        self._mood = _MOODS[0]
        self._caught: Holding | None = None

    @property
    def stable(self) -> bool:
        return self._caught is not None or self.descent.factor == 1

    @property
    def best(self) -> Holding:
        """The least unstable matching so far."""
        return self.descent.best if self._caught is None else self._caught

    def advance(self) -> Exchange | None:
        """One step. Returns the exchange that a college made, if any."""
        self.steps += 1
        self._clock.progress.done += 1
        hunt, students = self._hunt, len(self.contracts.student_ids)
        if not self.descent.stalled and (students > _HUNTABLE or self.steps % _DESCENT_EVERY == 0):
            return self.descent.advance()
        if not self._until_restart or not hunt.waiting:
            hunt.reset([HOME] * students, None, Fraction(1))
            self._until_restart = _RESTART_PER_COLLEGE * len(self.contracts.colleges)
            self._mood = _MOODS[int(self._rng.random() * len(_MOODS))]
        self._until_restart -= 1
        share, generosity = self._mood
        exchange = hunt.step(Fraction(1), Discount(share, share))
        if exchange and self._rng.random() < generosity:
            hunt.force_raise(self.contracts.college[exchange.joining[0]])
        if not hunt.waiting and max(hunt.factors) == 1:
            self._caught = hunt.holding
        return exchange
