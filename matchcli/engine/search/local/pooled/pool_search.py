"""Best-response `dynamics` among pools, taking turns with a `descent` on the stability factor.

The descent begins once few students keep moving, from the matching at which the fewest pools were waiting. Once the
best responses are overdue, it begins in any case, and takes most of the turns.
"""

import random

from matchcli.engine.runtime.clock import Clock
from matchcli.engine.search.contracts import Contracts, IndexedMatching
from matchcli.engine.search.local.base import LocalSearch
from matchcli.engine.search.local.pooled.descent import PoolDescent
from matchcli.engine.search.local.pooled.dynamics import PoolDynamics
from matchcli.engine.search.local.pooled.responder import Responder
from matchcli.engine.search.local.pooled.working_matching import WorkingMatching

_TURN = 5_000  # work
_DYNAMICS_SHARE, _OVERDUE_SHARE = 4, 1 / 2  # times the work of the descent
_FEW_UNSETTLED = 200  # students, or 2% of them, among whom the descent may be able to lower the factor
_OVERDUE_PER_CONTRACT, _EARLIEST, _LATEST = 400, 3_000_000, 30_000_000  # work
_PATIENCE = 60  # failed attempts in a row that end the descent


class PoolSearch(LocalSearch):
    def __init__(
        self, contracts: Contracts, start: IndexedMatching, max_size: int | None, seed: int | None, clock: Clock
    ) -> None:
        super().__init__(contracts, max_size, seed, clock)
        matching, rng = WorkingMatching(contracts, start), random.Random(self._dynamics_seed)
        self._dynamics = PoolDynamics(matching, Responder(matching, max_size, rng, clock), rng)
        self._descent: PoolDescent | None = None
        self._overdue_at = min(max(_EARLIEST, _OVERDUE_PER_CONTRACT * len(contracts)), _LATEST)
        self._credit = 0.0  # the work that the best responses may do before the descent's next turn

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
            rng = random.Random(f"descent/{self._seed}")
            responder = Responder(matching, self._max_size, rng, self._clock)
            self._descent = PoolDescent(matching, responder, rng, self._descent_patience(_PATIENCE))
        return self._descent

    def advance(self) -> None:
        is_narrow = self.unsettled_students <= max(_FEW_UNSETTLED, len(self.contracts.student_ids) // 50)
        before, is_overdue = self.work, self.work > self._overdue_at
        if self.stalled or not (is_narrow or is_overdue or self._descent):
            self.respond()
        elif self._credit >= 0:
            self._begun_descent()
            self.respond()
            self._credit -= self.work - before
        else:
            self.descend()
            self._credit += (_OVERDUE_SHARE if is_overdue else _DYNAMICS_SHARE) * (self.work - before)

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
