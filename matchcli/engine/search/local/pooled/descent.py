"""Lowering the stability factor of a market of pools, a little at a time.

The target is a little below the best factor so far. The pools above it are taken one at a time, and an attempt that
does not settle quickly is undone. If few students had moved, it went round a cycle that noise does not break, so that
pool is shaken before its next attempt.
"""

import math
import random

from matchcli.engine.search.local.pooled.responder import Responder
from matchcli.engine.search.local.pooled.working_matching import WorkingMatching

_TARGET_STEP = 0.2  # the share of the best factor's excess over 1 that the next target removes
_STEPS_PER_POOL, _MOST_STEPS = 10, 1200  # before an attempt is undone
_FEW_MOVED = 60  # students
_FINITE = 1e9  # a target that every finite gain meets


class PoolDescent:
    """One descent, whose marked matching is the best.

    `excess` is its factor less 1, once every pool has been measured.
    """

    def __init__(self, matching: WorkingMatching, responder: Responder, rng: random.Random, patience: int) -> None:
        self.matching, self.responder, self._rng, self._patience = matching, responder, rng, patience
        self._in_a_cycle: set[int] = set()
        self._gains = [math.inf] * len(matching.pooled.pools)
        self._measured: dict[int, float] = {}
        self.excess, self._target = math.inf, _FINITE
        self._failures = self._steps_left = self._cursor = 0

    @property
    def stalled(self) -> bool:
        return self._failures >= self._patience or self.excess == 0

    def step(self) -> None:
        if not self.matching.waiting:
            return self._begin_attempt()
        pool = self.matching.next_waiting()
        self._steps_left -= 1
        if (gain := self.responder.respond(pool, self._target)) is not None:
            self._measured[pool] = gain
        if not self.matching.waiting:
            self.matching.mark()
            self._failures = 0
            for pool, gain in self._measured.items():
                self._gains[pool] = gain
        elif self._steps_left == 0:
            if self.matching.moved <= _FEW_MOVED:
                self._in_a_cycle.add(self._cursor)
            self.matching.undo()
            self._failures += 1
        return None

    def _begin_attempt(self) -> None:
        pools = len(self._gains)
        self._measured.clear()
        self._steps_left = min(_MOST_STEPS, _STEPS_PER_POOL * pools)
        for _ in range(pools):
            self._cursor = (self._cursor + 1) % pools
            if self._gains[self._cursor] > self._target:
                if self._cursor in self._in_a_cycle:
                    self._in_a_cycle.remove(self._cursor)
                    self.matching.shake(self._cursor, self._rng)
                return self.matching.enqueue(self._cursor)
        self.responder.work += 1 + pools // 10
        self.excess = max(self._gains, default=0)
        self._target = min(1.0, self.excess * (1 - _TARGET_STEP))
        return None
