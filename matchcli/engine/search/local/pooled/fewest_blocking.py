"""Local search with minimums or by merit, where the factor says nothing: a walk towards fewer blocking students.

1. A blocked pool has its way, which may open a college. Students then move until they come to rest (`drafting`).
2. A college that is left short takes a roster that meets its minimum, if it can. Otherwise it closes, or drafts
   students who would rather be elsewhere: one who blocks is better than a whole team that does. Back to 1's moves.
3. The blocking students are counted. A round that leaves more is mostly undone.

A draft often costs nothing in the end, because the student's place goes to someone whom her college likes as well.
"""

import math
import random

from matchcli.engine.runtime.clock import Clock
from matchcli.engine.search.contracts import Contracts, IndexedMatching
from matchcli.engine.search.local.base import LocalSearch
from matchcli.engine.search.local.pooled.drafting import DraftingMatching
from matchcli.engine.search.local.pooled.responder import MeritResponder, Responder

_TURN = 5_000  # work
_STEPS, _STEPS_PER_POOL = 300, 4  # after which a round is cut short
_CYCLING = 3  # moves of one pool that goes by merit, after which any round but the first is cut short
_DRAFT_RATE = 0.7  # how often a short college drafts
_MOST_DRAFTED = 0.35  # of its minimum
_DRAFT_NOISE = 1.2  # above 1, it now and then drafts from a college that cannot spare anyone
_TEMPERATURE = 3  # how many more blocking students a round may leave, on average
_EARLY_BY_MERIT = 30  # work for each contract, after which `early_best` is taken unless the market is small
_SMALL = 10_000  # contracts
_PATIENCE = 300  # rounds without a new best, after which it has stalled; a small market gets fewer


class FewestBlockingSearch(LocalSearch):
    """A local search that has one kind of turn, which serves both as best responses and as the descent."""

    def __init__(
        self, contracts: Contracts, start: IndexedMatching, max_size: int | None, seed: int | None, clock: Clock
    ) -> None:
        super().__init__(contracts, max_size, seed, clock)
        self._pooled = contracts.pools
        self._matching, self._rng = DraftingMatching(contracts, start), random.Random(f"openings/{seed}")
        responder = MeritResponder if contracts.goes_by_merit else Responder
        self._responder = responder(self._matching, max_size, self._rng, clock)
        self._blocking: dict[int, set[int]] | None = None  # the students who block each pool, in the marked matching
        self._fewest, self._idle, self._steps_left = math.inf, 0, 0
        self._best = start
        self._best_on_stalling: IndexedMatching | None = None

    @property
    def work(self) -> int:
        return self._responder.work

    @property
    def unsettled_students(self) -> float:
        """Always 0, since the complete search is of use here however many students keep moving."""
        return 0

    @property
    def best(self) -> IndexedMatching:
        return self._best

    @property
    def stalled(self) -> bool:
        return self._best_on_stalling is not None

    def lowest(self) -> IndexedMatching:
        """The best matching, or once it has stalled, the best then, as later ones depend on the solver's speed."""
        return self.best if self._best_on_stalling is None else self._best_on_stalling

    def advance(self) -> None:
        matching, until = self._matching, self.work + _TURN
        while self.stable is None and self.work < until:
            self._clock.progress.done += 1
            self._responder.work += 10
            if not self._steps_left:
                self._begin_round()
            elif self._steps_left == 1 or not (matching.waiting or matching.short):
                self._end_round()
            elif matching.waiting:
                self._steps_left -= 1
                self._responder.respond(pool := matching.next_waiting())
                if self.contracts.goes_by_merit and self._blocking and self._responder.moves[pool] > _CYCLING:
                    self._steps_left = 1
            else:
                self._steps_left -= 1
                self._repair(self._rng.choice(sorted(matching.short)))
        self._keep_the_best()

    respond = descend = advance

    def restart_from(self, start: IndexedMatching) -> None:
        self._matching.undo()
        for student, contract in enumerate(start):
            self._matching.move(student, contract)
        self._blocking, self._fewest, self._steps_left = None, math.inf, 0
        self._best, self.stable = start, None

    def present(self) -> IndexedMatching:
        return self._matching.marked() if self._blocking else self.best

    def instability(self) -> list[int]:
        """For each college, how many blocking students list it."""
        students, instability = set[int]().union(*(self._blocking or {}).values()), [0] * len(self.contracts.colleges)
        for contract in (x for student in students for x in self.contracts.of_student[student]):
            instability[self.contracts.college[contract]] += 1
        return instability

    def _keep_the_best(self) -> None:
        """Keep the best matching for `lowest` and for `early_best`, each when its time has come."""
        size = len(self.contracts)
        is_over = self._fewest == 1 or self._idle >= min(_PATIENCE, 10 + 4 * size)
        if self.stable is not None or (is_over and not self.stalled):
            self._best_on_stalling = self.best
        is_late = self.contracts.goes_by_merit and self.work >= _EARLY_BY_MERIT * max(size, _SMALL)
        if self.stable is not None or (self._early is None and (self.stalled or is_late)):
            self._early = self.best

    def _begin_round(self) -> None:
        matching, pools = self._matching, len(self._pooled.pools)
        self._steps_left = _STEPS + _STEPS_PER_POOL * pools
        self._responder.moves = [0] * pools
        if self._blocking is None:
            for pool in self._rng.sample(range(pools), pools):
                matching.enqueue(pool)
            return
        matching.may_open = pool = self._rng.choice(sorted(self._blocking))
        for student in sorted(self._blocking[pool]):
            matching.release(student)
        self._responder.respond(pool)
        matching.may_open = None

    def _repair(self, college: int) -> None:
        matching, entry = self._matching, self.contracts.colleges[college]
        state = self._pooled.state(self._pooled.pool[self.contracts.at_college[college][0]], matching.held_by)
        choice = state.choice_at(entry.id)
        choice.preferred = [o for o in choice.preferred if self.contracts.student[o.number] not in matching.drafted]
        is_close = state.lacking(entry.id) <= max(1, _MOST_DRAFTED * self.contracts.minimum[college])
        if change := choice.best(0, None, self._clock, quick=True).change:
            matching.adopt(change)
        elif is_close and self._rng.random() < _DRAFT_RATE and (fitting := matching.draftable(college, state.left)):
            matching.draft(max(fitting, key=lambda x: matching.can_be_spared(x) + _DRAFT_NOISE * self._rng.random()))
        else:
            matching.close(college)

    def _end_round(self) -> None:
        matching, before = self._matching, self._blocking
        for college in sorted(matching.short):
            matching.close(college)
        after = dict(before or {})
        for pool in self._clock.watch(sorted(matching.touched | (matching.relieved & after.keys())), every=16):
            after.pop(pool, None)
            is_content = pool in matching.touched and pool in matching.whole  # it saw everyone, and did not move
            if not is_content and (students := self._responder.blocking_students(pool)):
                after[pool] = students
        self._steps_left, self._idle = 0, self._idle + 1
        count = _count(after)
        if before is not None and count > _count(before) - _TEMPERATURE * math.log(1 - self._rng.random()):
            return matching.undo()
        self._blocking = after
        matching.mark()
        while matching.waiting:
            matching.next_waiting()
        if count < self._fewest:
            self._best, self._fewest, self._idle = list(matching.held_by), count, 0
        self._clock.progress.blocking = int(self._fewest)
        if not after:
            self.stable = self.best
        return None


def _count(blocking: dict[int, set[int]]) -> int:
    return len(set().union(*blocking.values()))
