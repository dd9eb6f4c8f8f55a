"""Local search on top of the dynamics: first a descent on the stability factor, then a hunt for factor 1.

The descent asks for a factor a little below the best so far. Only colleges above that re-pick, so most
of the matching stays put. Whenever all are within it, that is the new best, and the demand is raised.
The hunt tolerates nothing, and restarts from the empty matching now and then.

Effort is counted in steps, never in seconds, so the same seed always takes the same path.
"""

import math
import random
from fractions import Fraction

from matchcli.engine.clock import Clock
from matchcli.engine.coalitional import Factor
from matchcli.engine.search.contracts import HOME, Contracts, Holding
from matchcli.engine.search.dynamics import Dynamics, Exchange
from matchcli.model.market import Assignment

_DEMAND = Fraction(9, 10)  # of the best factor's excess over 1
_ATTEMPT = 300  # steps from the best matching, before going back to it
_ATTEMPT_PER_COLLEGE = 6
_PATIENCE = 20  # failed attempts in a row that end the descent
_REPORTED = 5000  # steps of the descent that stand behind the closest matching of a `none`
_HUNT = 3000  # steps between restarts
_DESCENT_DISCOUNTS = (0.05, 0.1, 0.2)
_HUNT_DISCOUNTS = (0.02, 0.05, 0.1)


class LocalSearch:
    """`best` is the least unstable matching seen, and `factor` an upper bound on its stability factor."""

    def __init__(
        self, contracts: Contracts, start: Assignment, max_size: int | None, seed: int | None, clock: Clock
    ) -> None:
        self.contracts, self.clock = contracts, clock
        self.best = contracts.holding(start)
        self.factor: Factor = math.inf
        self.steps = 0
        self._rng = random.Random(f"local/{seed}")
        self._dynamics = Dynamics(contracts, max_size, self._rng, clock)
        self._dynamics.reset(self.best)
        self._best_factors: list[Factor] | None = None
        # With no demand yet, the first attempt just measures the start.
        self._tolerance: Factor = math.inf
        self._attempt_ends = math.inf
        self._discount = 0.0
        self._failures = 0
        self._descended = self.best

    @property
    def stable(self) -> bool:
        return self.factor == 1

    @property
    def stalled(self) -> bool:
        """Whether the descent is over. Further steps hunt."""
        return self._failures >= _PATIENCE

    def advance(self) -> Exchange | None:
        """One step. Returns the exchange that a college made, if any."""
        dynamics = self._dynamics
        self.steps += 1
        exchange = dynamics.step(self._tolerance, self._discount) if dynamics.waiting else None
        if not dynamics.waiting:
            factor = max(dynamics.factors, default=Fraction(1))
            if factor < self.factor or self._best_factors is None:
                self.best, self.factor, self._best_factors = (list(dynamics.holding), factor, list(dynamics.factors))
                self.clock.progress.factor = factor if isinstance(factor, Fraction) else None
                if not self.stalled:
                    self._failures = 0
                    self._descended = self.best if self.steps <= _REPORTED else self._descended
            self._next_attempt()
        elif self.steps >= self._attempt_ends:
            self._failures += 1
            self._next_attempt()
        self.clock.progress.done += 1
        return exchange

    def after_descent(self) -> Holding:
        """A best matching that does not depend on how far the search happens to have come."""
        while not (self.stalled or self.steps >= _REPORTED or self.clock.expired()):
            self.advance()
        return self._descended

    def _next_attempt(self) -> None:
        dynamics, size = self._dynamics, len(self.contracts.colleges)
        pick = self._rng.random()
        if self.stalled:
            dynamics.reset([HOME] * len(self.best))
            self._tolerance, self._attempt_ends = 1, self.steps + max(_HUNT, 100 * size)
            self._discount = _HUNT_DISCOUNTS[int(pick * len(_HUNT_DISCOUNTS))]
            return
        worst = self.factor
        if worst == math.inf:  # some college has nobody yet
            worst = 1 + max([f for f in self._best_factors or () if f != math.inf], default=1)
        # Ask for less after each failure, but always for something.
        self._tolerance = worst - (worst - 1) * (1 - _DEMAND) / (1 + self._failures)
        dynamics.reset(self.best, self._best_factors)
        dynamics.wake_above(self._tolerance)
        self._attempt_ends = self.steps + min(_ATTEMPT, 5 * len(self.contracts)) + _ATTEMPT_PER_COLLEGE * size
        self._discount = _DESCENT_DISCOUNTS[int(pick * len(_DESCENT_DISCOUNTS))]
