"""Lowering the stability factor, a little at a time.

Each attempt starts from the best matching and asks for a factor a little below its own. Only colleges
above that re-pick, and they discount other colleges' students heavily, so most of the matching stays put.
An attempt that does not settle quickly has set off a cascade, so it is dropped for a new one.
"""

import math
import random
from fractions import Fraction

from matchcli.engine.checks.coalitional import Factor
from matchcli.engine.clock import Clock
from matchcli.engine.search.contracts import Contracts, Holding
from matchcli.engine.search.local.dynamics import Discount, Dynamics, Exchange

_DEMAND = Fraction(1, 30)  # the share of the best factor's excess over 1 that an attempt must remove
_ATTEMPT = 20  # steps, before going back to the best matching
_ATTEMPT_PER_COLLEGE = 3
_PATIENCE = 200  # failed attempts in a row that end the descent; a small market gets fewer
_EARLY = 5000
_DISCOUNTS = (Discount(placed=0.5, unplaced=0.15), Discount(placed=0.4, unplaced=0.05))


class Descent:
    """`best` is the least unstable matching so far, and `factor` its stability factor or a bound on that."""

    def __init__(self, contracts: Contracts, start: Holding, max_size: int | None, seed: int | None, clock: Clock):
        self._rng = random.Random(f"descent/{seed}")
        self._dynamics = Dynamics(contracts, max_size, self._rng, clock)
        self._clock = clock
        self._steps = self._failures = 0
        self._dynamics.reset(start, None, Fraction(1))
        self._keep(self._dynamics.measure())
        self._next_attempt()

    @property
    def stalled(self) -> bool:
        return self._failures >= min(_PATIENCE, 20 + len(self._dynamics.contracts) // 20)

    def advance(self) -> Exchange | None:
        """One step. Returns the exchange that a college made, if any."""
        dynamics = self._dynamics
        self._steps += 1
        exchange = dynamics.step(self._tolerance, self._discount) if dynamics.waiting else None
        if not dynamics.waiting or self._steps >= self._attempt_ends:
            factor = math.inf if dynamics.waiting else dynamics.measure()
            if factor < self.factor:
                self._keep(factor)
            else:
                self._failures += 1
            self._next_attempt()
        return exchange

    def early_best(self) -> Holding:
        """The best matching after a fixed number of steps, however far the descent happens to have come."""
        while not (self.stalled or self._steps >= _EARLY or self._clock.expired()):
            self.advance()
        return self._early

    def _keep(self, factor: Factor) -> None:
        self.best, self.factor = list(self._dynamics.holding), factor
        self._factors, self._failures = list(self._dynamics.factors), 0
        self._clock.progress.factor = factor if isinstance(factor, Fraction) else None
        if self._steps <= _EARLY:
            self._early = self.best

    def _next_attempt(self) -> None:
        # An empty college makes the factor infinite; any finite tolerance then has it pick someone.
        worst = self.factor if isinstance(self.factor, Fraction) else Fraction(2)
        self._tolerance = worst - (worst - 1) * _DEMAND / (1 + self._failures)  # less after each failure
        self._dynamics.reset(self.best, self._factors, self._tolerance)
        self._attempt_ends = self._steps + _ATTEMPT + _ATTEMPT_PER_COLLEGE * len(self._factors)
        self._discount = _DISCOUNTS[int(self._rng.random() * len(_DISCOUNTS))]
