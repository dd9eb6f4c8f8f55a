"""A hunt for a stable matching, taking turns with a descent on the stability factor, as in `local.search`.

The hunt lets waiting pools respond until none waits. When it has long made no progress, it starts again in
another order. The descent sets out from its calmest matching once the trouble is narrow. It aims a little below the
best factor so far, takes the pools above that aim one at a time, and undoes an attempt that does not settle quickly.
"""

import math
import random
from fractions import Fraction

from matchcli.engine.clock import Clock
from matchcli.engine.search.contracts import HOME, Contracts, Holding, Pooling
from matchcli.engine.search.pooled.responses import Responder
from matchcli.engine.search.pooled.state import State
from matchcli.engine.search.walk import Walk

_TURN = 5_000  # work
_STOCKTAKING = 150  # steps of the hunt
_RESTART = 300  # steps without progress, and two more for each pool
_HUNT_FAVOUR = 4  # times the work of the descent
_FEW_RESTLESS = 200  # students, or 2% of them, whose trouble the descent may be able to smooth over
_LATEST = 30_000_000  # work, after which the descent begins however wide the trouble is
_DEMAND = 0.2  # the share of the best factor's excess over 1 that the next aim removes
_STEPS_PER_POOL, _MOST_STEPS = 10, 300  # before an attempt is undone
_PATIENCE = 60  # failed attempts in a row that end the descent; a small market gets fewer
_EARLY = 300_000
_FINITE = 1e9  # an aim that every finite gain meets


class _Hunt:
    """Progress is a new low in waiting pools, or in the students who moved between two stocktakings.

    `restless` is the fewest who moved without progress. `calmest` is the matching when the fewest pools waited.
    """

    def __init__(self, state: State, responder: Responder, rng: random.Random) -> None:
        self.state, self.responder, self._rng = state, responder, rng
        self._start, self._pools = list(state.holding), len(state.pooling.pools)
        self.restless = math.inf
        self.calmest, self._calmest_waiting = self._start, self._pools
        self._steps = self._closer_at = self._fewest_waiting = self._fewest_moved = 0
        self._begin()

    def set_out(self, start: Holding) -> None:
        self._start = list(start)
        self._begin()

    def _begin(self) -> None:
        self.state.undo()
        self.state.holding[:] = self._start
        self.responder.moves = [0] * self._pools
        for pool in self._rng.sample(range(self._pools), self._pools):
            self.state.wake(pool)
        self._closer_at, self._fewest_waiting, self._fewest_moved = self._steps, self._pools, len(self._start)

    def step(self) -> None:
        state = self.state
        self.responder.respond(state.next_waiting())
        self._steps += 1
        if len(state.waiting) < self._fewest_waiting:
            self._closer_at, self._fewest_waiting = self._steps, len(state.waiting)
        if state.waiting and self._steps % min(_STOCKTAKING, 20 * self._pools) == 0:
            self._take_stock()

    def _take_stock(self) -> None:
        moved = self.state.mark()
        if len(self.state.waiting) <= self._calmest_waiting:
            self.calmest, self._calmest_waiting = list(self.state.holding), len(self.state.waiting)
        if moved < self._fewest_moved:
            self._closer_at, self._fewest_moved = self._steps, moved
        idle = self._steps - self._closer_at
        if idle < min(_STOCKTAKING, 20 * self._pools):
            return
        self.restless = min(self.restless, moved)
        if idle > _RESTART + 2 * self._pools:
            self._begin()
        elif self._pools > _RESTART:
            self._shake()

    def _shake(self) -> None:
        """In a large market, where starting again is dear."""
        state, moves = self.state, self.responder.moves
        pool = max(state.waiting, key=lambda pool: moves[pool] * self._rng.random())
        for contract in state.pooling.at_pool[pool]:
            if self._rng.random() < 0.5:
                state.move(state.contracts.student[contract], HOME)


class _Descent:
    """The marked matching is the best. `excess` is of its factor over 1, once every pool has been measured."""

    def __init__(self, state: State, responder: Responder, patience: int) -> None:
        self.state, self.responder, self._patience = state, responder, patience
        self._gains = [math.inf] * len(state.pooling.pools)
        self._measured: dict[int, float] = {}
        self.excess, self._aim = math.inf, _FINITE
        self._failures = self._steps_left = self._cursor = 0

    @property
    def stalled(self) -> bool:
        return self._failures >= self._patience or self.excess == 0

    def step(self) -> None:
        if not self.state.waiting:
            return self._begin_attempt()
        pool = self.state.next_waiting()
        self._steps_left -= 1
        if (gain := self.responder.respond(pool, self._aim)) is not None:
            self._measured[pool] = gain
        if not self.state.waiting:
            self.state.mark()
            self._failures = 0
            for pool, gain in self._measured.items():
                self._gains[pool] = gain
        elif self._steps_left == 0:
            self.state.undo()
            self._failures += 1
        return None

    def _begin_attempt(self) -> None:
        pools = len(self._gains)
        self._measured.clear()
        self._steps_left = min(_MOST_STEPS, _STEPS_PER_POOL * pools)
        for _ in range(pools):
            self._cursor = (self._cursor + 1) % pools
            if self._gains[self._cursor] > self._aim:
                return self.state.wake(self._cursor)
        self.responder.work += 1 + pools // 10
        self.excess = max(self._gains, default=0)
        self._aim = min(1.0, self.excess * (1 - _DEMAND))
        return None


class PooledSearch(Walk):
    def __init__(
        self,
        contracts: Contracts,
        pooling: Pooling,
        start: Holding,
        max_size: int | None,
        seed: int | None,
        clock: Clock,
    ) -> None:
        super().__init__(contracts, max_size, seed, clock)
        state, rng = State(contracts, pooling, start), random.Random(f"hunt/{seed}")
        self._hunt = _Hunt(state, Responder(state, max_size, rng, clock), rng)
        self._descent: _Descent | None = None
        self._head_start = 0  # the hunt's work when the descent began

    @property
    def work(self) -> int:
        return self._hunt.responder.work + (self._descent.responder.work if self._descent else 0)

    @property
    def restless(self) -> float:
        return self._hunt.restless

    @property
    def stalled(self) -> bool:
        return self._descent is not None and self._descent.stalled

    def lowest(self) -> Holding:
        return self._descent.state.marked() if self._descent else self._hunt.calmest

    def _begun_descent(self) -> _Descent:
        if self._descent is None:
            state = State(self.contracts, self._hunt.state.pooling, self._hunt.calmest)
            responder = Responder(state, self._max_size, random.Random(f"descent/{self._seed}"), self._clock)
            self._descent = _Descent(state, responder, min(_PATIENCE, 10 + len(self.contracts) // 2))
            self._head_start = self._hunt.responder.work
        return self._descent

    def advance(self) -> None:
        is_calm = self.restless <= max(_FEW_RESTLESS, len(self.contracts.student_ids) // 50)
        descends = is_calm or self._descent or self.work > _LATEST
        descended = self._begun_descent().responder.work if descends else math.inf
        if self.stalled or self._hunt.responder.work - self._head_start <= _HUNT_FAVOUR * descended:
            self.hunt()
        else:
            self.descend()

    def hunt(self) -> None:
        hunt, until = self._hunt, self._hunt.responder.work + _TURN
        while hunt.state.waiting and hunt.responder.work < until:
            hunt.step()
            self._clock.progress.done += 1
        if not hunt.state.waiting:
            self.stable = list(hunt.state.holding)

    def set_out(self, start: Holding) -> None:
        self._hunt.set_out(start)
        self.stable = None

    def present(self) -> Holding:
        return list(self._hunt.state.holding)

    def unrest(self) -> list[int]:
        pools = self._hunt.state.pooling.of_college
        return [self._hunt.responder.moves[pools[college]] for college in range(len(pools))]

    def descend(self) -> None:
        descent = self._begun_descent()
        until = descent.responder.work + _TURN
        while not descent.stalled and descent.responder.work < until:
            descent.step()
            self._clock.progress.done += 1
        self._clock.progress.factor = 1 + Fraction(descent.excess) if descent.excess < math.inf else None
        if descent.excess == 0:
            self.stable = self.lowest()
        if self._early is None and (descent.responder.work >= _EARLY or self.stalled):
            self._early = self.lowest()
