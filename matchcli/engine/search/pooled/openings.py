"""Local search where colleges have minimums: a walk among feasible matchings, towards fewer blocking students.

1. A blocked pool has its way, which may open a college. Students then move until they come to rest (`teams`).
2. A college that is left short takes a roster that meets its minimum, if it can. Otherwise it closes, or drafts
   students who would rather be elsewhere: one who blocks is better than a whole team that does. Back to 1's moves.
3. The blocking students are counted. A round that leaves more is mostly undone.

A draft often costs nothing in the end, because the student's place goes to someone whom her college likes as well.
"""

import math
import random

from matchcli.engine.clock import Clock
from matchcli.engine.search.contracts import Contracts, Holding, Pooling
from matchcli.engine.search.pooled.responses import Responder
from matchcli.engine.search.pooled.teams import Teams
from matchcli.engine.search.walk import Walk

_TURN = 5_000  # work
_STEPS, _STEPS_PER_POOL = 300, 4  # after which a round is cut short
_DRAFTING = 0.7  # how often a short college drafts
_MOST_DRAFTED = 0.35  # of its minimum
_CAPRICE = 1.2  # above 1, it now and then drafts from a college that cannot spare anyone
_HEAT = 3  # how many more blocking students a round may leave, on average
_PATIENCE = 300  # rounds without a new best, after which it has stalled; a small market gets fewer


class OpeningSearch(Walk):
    """Its hunt and its descent are one."""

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
        self._pooling = pooling
        self._state, self._rng = Teams(contracts, pooling, start), random.Random(f"openings/{seed}")
        self._responder = Responder(self._state, max_size, self._rng, clock)
        self._blocking: dict[int, set[int]] | None = None  # the students who block each pool, in the marked matching
        self._fewest, self._idle, self._steps_left = math.inf, 0, 0
        self._best = start

    @property
    def work(self) -> int:
        return self._responder.work

    @property
    def restless(self) -> float:
        """The complete search is of use however wide the trouble is."""
        return 0

    @property
    def best(self) -> Holding:
        return self._best

    @property
    def stalled(self) -> bool:
        return self._early is not None

    def lowest(self) -> Holding:
        """Once it has stalled, its best at that point: how much further it gets depends on the solver's speed."""
        return self.best if self._early is None else self._early

    def advance(self) -> None:
        state, until = self._state, self.work + _TURN
        while self.stable is None and self.work < until:
            self._clock.progress.done += 1
            self._responder.work += 10
            if not self._steps_left:
                self._begin_round()
            elif self._steps_left == 1 or not (state.waiting or state.short):
                self._end_round()
            elif state.waiting:
                self._steps_left -= 1
                self._responder.respond(state.next_waiting())
            else:
                self._steps_left -= 1
                self._mend(self._rng.choice(sorted(state.short)))
        if self.stable is not None:
            self._early = self.stable
        elif self._early is None and self._idle >= min(_PATIENCE, 10 + 4 * len(self.contracts)):
            self._early = self.best

    hunt = descend = advance

    def set_out(self, start: Holding) -> None:
        self._state.undo()
        for student, contract in enumerate(start):
            self._state.move(student, contract)
        self._blocking, self._fewest, self._steps_left = None, math.inf, 0
        self._best, self.stable = start, None

    def present(self) -> Holding:
        return self._state.marked() if self._blocking else self.best

    def unrest(self) -> list[int]:
        """For each college, how many blocking students list it."""
        students, unrest = set[int]().union(*(self._blocking or {}).values()), [0] * len(self.contracts.colleges)
        for contract in (x for student in students for x in self.contracts.of_student[student]):
            unrest[self.contracts.college[contract]] += 1
        return unrest

    def _begin_round(self) -> None:
        state, pools = self._state, len(self._pooling.pools)
        self._steps_left = _STEPS + _STEPS_PER_POOL * pools
        self._responder.moves = [0] * pools
        if self._blocking is None:
            for pool in self._rng.sample(range(pools), pools):
                state.wake(pool)
            return
        state.opening = pool = self._rng.choice(sorted(self._blocking))
        for student in sorted(self._blocking[pool]):
            state.release(student)
        self._responder.respond(pool)
        state.opening = None

    def _mend(self, college: int) -> None:
        state, entry = self._state, self.contracts.colleges[college]
        position = self._pooling.position(self._pooling.pool[self.contracts.at_college[college][0]], state.holding)
        choice = position.at(entry.id)
        choice.wanted = [o for o in choice.wanted if self.contracts.student[o.number] not in state.drafted]
        is_close = position.lacking(entry.id) <= max(1, _MOST_DRAFTED * entry.min_students)
        if change := choice.best(0, None, self._clock, quick=True).change:
            state.adopt(change)
        elif is_close and self._rng.random() < _DRAFTING and (fitting := state.draftable(college, position.left)):
            state.draft(max(fitting, key=lambda x: state.can_be_spared(x) + _CAPRICE * self._rng.random()))
        else:
            state.close(college)

    def _end_round(self) -> None:
        state, before = self._state, self._blocking
        for college in sorted(state.short):
            state.close(college)
        after = {pool: students for pool, students in (before or {}).items() if pool not in state.touched}
        for pool in self._clock.watch(sorted(state.touched), every=16):
            if students := self._responder.blocking_students(pool):
                after[pool] = students
        self._steps_left, self._idle = 0, self._idle + 1
        count = _count(after)
        if before is not None and count > _count(before) - _HEAT * math.log(1 - self._rng.random()):
            return state.undo()
        self._blocking = after
        state.mark()
        while state.waiting:
            state.next_waiting()
        if count < self._fewest:
            self._best, self._fewest, self._idle = list(state.holding), count, 0
        self._clock.progress.blocking = int(self._fewest)
        if not after:
            self.stable = self.best
        return None


def _count(blocking: dict[int, set[int]]) -> int:
    return len(set().union(*blocking.values()))
