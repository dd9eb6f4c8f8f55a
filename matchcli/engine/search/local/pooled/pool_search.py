"""Best-response `dynamics` among pools, taking turns with a `descent` on the stability factor.

The descent begins once few students keep moving, from the matching at which the fewest pools were waiting.
"""

import math
import random

from matchcli.engine.runtime.clock import Clock
from matchcli.engine.search.contracts import Contracts, IndexedMatching
from matchcli.engine.search.local.base import LocalSearch
from matchcli.engine.search.local.pooled.descent import PoolDescent
from matchcli.engine.search.local.pooled.dynamics import PoolDynamics
from matchcli.engine.search.local.pooled.responder import Responder
from matchcli.engine.search.local.pooled.working_matching import WorkingMatching

_TURN = 5_000  # work
_DYNAMICS_SHARE = 4  # times the work of the descent
_FEW_UNSETTLED = 200  # students, or 2% of them, among whom the descent may be able to lower the factor
_LATEST = 30_000_000  # work, after which the descent begins however many students are unsettled
_PATIENCE = 60  # failed attempts in a row that end the descent


class PoolSearch(LocalSearch):
    def __init__(
        self, contracts: Contracts, start: IndexedMatching, max_size: int | None, seed: int | None, clock: Clock
    ) -> None:
        super().__init__(contracts, max_size, seed, clock)
        matching, rng = WorkingMatching(contracts, start), random.Random(self._dynamics_seed)
        self._dynamics = PoolDynamics(matching, Responder(matching, max_size, rng, clock), rng)
        self._descent: PoolDescent | None = None
        self._head_start = 0  # the work of the best responses when the descent began

    @property
    def work(self) -> int:
        return self._dynamics.responder.work + (self._descent.responder.work if self._descent else 0)

    @property
    def unsettled_students(self) -> float:
        return self._dynamics.unsettled_students

    @property
    def stalled(self) -> bool:
        return self._descent is not None and self._descent.stalled

    def lowest(self) -> IndexedMatching:
        return self._descent.matching.marked() if self._descent else self._dynamics.least_waiting

    def _begun_descent(self) -> PoolDescent:
        if self._descent is None:
            matching = WorkingMatching(self.contracts, self._dynamics.least_waiting)
            responder = Responder(matching, self._max_size, random.Random(f"descent/{self._seed}"), self._clock)
            self._descent = PoolDescent(matching, responder, self._descent_patience(_PATIENCE))
            self._head_start = self._dynamics.responder.work
        return self._descent

    def advance(self) -> None:
        is_narrow = self.unsettled_students <= max(_FEW_UNSETTLED, len(self.contracts.student_ids) // 50)
        descends = is_narrow or self._descent or self.work > _LATEST
        descended = self._begun_descent().responder.work if descends else math.inf
        if self.stalled or self._dynamics.responder.work - self._head_start <= _DYNAMICS_SHARE * descended:
            self.respond()
        else:
            self.descend()

    def respond(self) -> None:
        dynamics, until = self._dynamics, self._dynamics.responder.work + _TURN
        while dynamics.matching.waiting and dynamics.responder.work < until:
            dynamics.step()
            self._clock.progress.done += 1
        if not dynamics.matching.waiting:
            self.stable = list(dynamics.matching.held_by)

    def restart_from(self, start: IndexedMatching) -> None:
        self._dynamics.restart_from(start)
        self.stable = None

    def present(self) -> IndexedMatching:
        return list(self._dynamics.matching.held_by)

    def instability(self) -> list[int]:
        pools = self._dynamics.matching.pooled.of_college
        return [self._dynamics.responder.moves[pools[college]] for college in range(len(pools))]

    def descend(self) -> None:
        descent = self._begun_descent()
        until = descent.responder.work + _TURN
        while not descent.stalled and descent.responder.work < until:
            descent.step()
            self._clock.progress.done += 1
        if descent.excess == 0:
            self.stable = self.lowest()
        self._after_descent_turn(descent.excess, descent.responder.work)
