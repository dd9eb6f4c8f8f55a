"""Best-response dynamics among pools: those that may be blocked respond in turn, until none is left.

When that has long made no progress, it starts again in another order.
"""

import math
import random

from matchcli.engine.search.contracts import IndexedMatching
from matchcli.engine.search.local.pooled.responder import Responder
from matchcli.engine.search.local.pooled.working_matching import WorkingMatching

_REVIEW_EVERY = 150  # steps
_RESTART = 300  # steps without progress, and two more for each pool


class PoolDynamics:
    """One run. Progress is a new low in waiting pools, or in the students who moved between two reviews.

    `unsettled_students` is the fewest who moved without progress. `least_waiting` is the matching at the review at
    which the fewest pools waited.
    """

    def __init__(self, matching: WorkingMatching, responder: Responder, rng: random.Random) -> None:
        self.matching, self.responder, self._rng = matching, responder, rng
        self._start, self._pools = list(matching.held_by), len(matching.pooled.pools)
        self.unsettled_students = math.inf
        self.least_waiting, self._least_waiting_count = self._start, self._pools
        self._steps = self._closer_at = self._fewest_waiting = self._fewest_moved = 0
        self._begin()

    def restart_from(self, start: IndexedMatching) -> None:
        self._start = list(start)
        self._begin()

    def _begin(self) -> None:
        self.matching.undo()
        self.matching.held_by[:] = self._start
        self.responder.moves = [0] * self._pools
        for pool in self._rng.sample(range(self._pools), self._pools):
            self.matching.enqueue(pool)
        self._closer_at, self._fewest_waiting, self._fewest_moved = self._steps, self._pools, len(self._start)

    def step(self) -> None:
        matching = self.matching
        self.responder.respond(matching.next_waiting())
        self._steps += 1
        if len(matching.waiting) < self._fewest_waiting:
            self._closer_at, self._fewest_waiting = self._steps, len(matching.waiting)
        if matching.waiting and self._steps % min(_REVIEW_EVERY, 20 * self._pools) == 0:
            self._review_progress()

    def _review_progress(self) -> None:
        moved = self.matching.moved
        self.matching.mark()
        if len(self.matching.waiting) <= self._least_waiting_count:
            self.least_waiting, self._least_waiting_count = list(self.matching.held_by), len(self.matching.waiting)
        if moved < self._fewest_moved:
            self._closer_at, self._fewest_moved = self._steps, moved
        idle = self._steps - self._closer_at
        if idle < min(_REVIEW_EVERY, 20 * self._pools):
            return
        self.unsettled_students = min(self.unsettled_students, moved)
        if idle > _RESTART + 2 * self._pools:
            self._begin()
        elif self._pools > _RESTART:
            self._perturb()

    def _perturb(self) -> None:
        """Shake a pool that keeps moving. In a large market, starting again would cost too much."""
        matching, moves = self.matching, self.responder.moves
        matching.shake(max(matching.waiting, key=lambda pool: moves[pool] * self._rng.random()), self._rng)
