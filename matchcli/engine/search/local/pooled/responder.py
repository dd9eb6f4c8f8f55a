"""What a blocked pool does: a transfer if one is open, or else the best change of its group or of one college.

A pool that keeps moving discounts newcomers at random, so that it disturbs little and cycles break. One that
goes by merit overlooks some of them instead.
What is left over goes on raises, which cannot block it, and which keep its students from wanting to leave.
"""

import math
import random
from collections.abc import Iterator
from dataclasses import replace

from matchcli.engine.limits.admission import blocking_admissions
from matchcli.engine.limits.candidates import Candidate, Change
from matchcli.engine.limits.choice import RosterChoice
from matchcli.engine.limits.merit import going_down_the_list, with_raises
from matchcli.engine.limits.several.problem import WarmStart
from matchcli.engine.limits.state import PoolState
from matchcli.engine.runtime.clock import Clock
from matchcli.engine.search.contracts import UNMATCHED
from matchcli.engine.search.local.pooled.working_matching import WorkingMatching

_FULL_VALUE = 2**14  # an undiscounted student's share of her utility
_POACHING_COST = 8  # so many unplaced newcomers are preferred to one who must leave another pool
_JITTER = 6  # added to those costs at most, so that a group with minimums does not repeat its choice among equals
_MOVES_BEFORE_NOISE = 3  # moves, and one more for every two of its students, before a pool starts to discount
_DISCOUNTS, _DESCENT_DISCOUNTS = (0.1, 0.2, 0.3), (0.03, 0.06, 0.1)
_UNPLACED_SHARE = 0.33  # of the discount, for a student whom no other pool would miss
_FORCED_MOVE_RATE, _DESCENT_FORCED_MOVE_RATE = 0.5, 0.05  # how often it moves although the discount leaves no gain


class Responder:
    """Makes the moves of pools that add up scores, in one matching. `work` is its effort, in about microseconds."""

    def __init__(self, matching: WorkingMatching, max_size: int | None, rng: random.Random, clock: Clock) -> None:
        self._matching, self._max_size, self._rng, self._clock = matching, max_size, rng, clock
        self._warm_starts: dict[tuple[int, str | None], WarmStart] = {}
        self.moves = [0] * len(matching.pooled.pools)
        contracts = matching.contracts
        self._has_raises = len(set(zip(contracts.student, contracts.college))) < len(contracts)
        self.work = 0

    def respond(self, pool: int, target: float = 0) -> float | None:
        """Let the pool move if it can gain more than the share `target`. If it cannot, returns the share that it can
        gain.

        Raises OutOfTimeError.
        """
        matching, excess = self._matching, 0.0
        state = matching.state(pool)
        self.work += 15 + len(matching.pooled.at_pool[pool]) // 2
        while transfer := next(state.transfers(), None):
            matching.adopt(transfer[0])
            state = matching.state(pool)
        for choice, change in self._best_changes(pool, state):
            gain = _share(change.gain, choice)
            if gain > target or target == 0:
                is_early = target == 0 and self.moves[pool] < _MOVES_BEFORE_NOISE + len(choice.held) // 2
                warm_start = self._warm_start(pool, choice)
                self._move(pool, change if is_early else self._with_noise(choice, warm_start, target), change, target)
                return None
            excess = max(excess, gain)
        return excess

    def _best_changes(self, pool: int, state: PoolState) -> Iterator[tuple[RosterChoice, Change]]:
        """Each choice that gains, with its best change.

        Once the group gains, all its colleges are weighed, since the same gain is a larger share of one's utility.
        """
        choices = state.choices()
        while choice := next(choices, None):
            if change := self._best_change(choice, self._warm_start(pool, choice)):
                yield choice, change
                if choice.college is None:
                    choices = state.college_choices(state.preferred)

    def _warm_start(self, pool: int, choice: RosterChoice) -> WarmStart:
        return self._warm_starts.setdefault((pool, choice.college), WarmStart())

    def blocking_students(self, pool: int) -> set[int]:
        matching = self._matching
        self.work += 15 + len(matching.pooled.at_pool[pool]) // 2
        blocking = self._blocking(pool, matching.pooled.state(pool, matching.held_by))
        return {matching.contracts.student[candidate.number] for candidate in blocking}

    def _blocking(self, pool: int, state: PoolState) -> list[Candidate]:
        """Those who join in the pool's transfers and its best changes."""
        changes: list[Change | None] = [transfer for transfer, _ in state.transfers()]
        changes += [self._best_change(choice, self._warm_start(pool, choice)) for choice in state.choices()]
        return [candidate for change in changes if change for candidate in change.joining]

    def _move(self, pool: int, noisy: Change | None, best: Change, target: float) -> None:
        self._matching.enqueue(pool)
        if noisy is None and self._rng.random() >= (_DESCENT_FORCED_MOVE_RATE if target else _FORCED_MOVE_RATE):
            return
        self.moves[pool] += 1
        self._matching.adopt(noisy or best)
        if self._has_raises:
            self._give_raises(pool)

    def _best_change(self, choice: RosterChoice, warm_start: WarmStart) -> Change | None:
        """The best change, if there is a gain; of equally good ones, that with the fewest newcomers from other pools.

        Large markets do not settle without that preference.
        """
        held_by, student = self._matching.held_by, self._matching.contracts.student
        costs = [0] * len(choice.held)
        costs += [1 if held_by[student[o.number]] == UNMATCHED else _POACHING_COST for o in choice.preferred]
        if choice.minimums and choice.college is None:
            costs = [cost and cost + int(_JITTER * self._rng.random()) for cost in costs]
        whole = max(_FULL_VALUE, sum(costs) + 1)
        values = [candidate.value * whole - cost for candidate, cost in zip(choice.candidates, costs)]
        least_gain = math.gcd(*[candidate.value for candidate in choice.candidates]) * whole - sum(costs)
        found = choice.best(
            choice.utility * whole + least_gain - 1, self._max_size, self._clock, values=values, warm_start=warm_start
        )
        self.work, warm_start.work = self.work + warm_start.work, 0
        return found.settled()

    def _is_placed(self, candidate: Candidate) -> bool:
        return self._matching.held_by[self._matching.contracts.student[candidate.number]] != UNMATCHED

    def _discount(self, target: float) -> float:
        return self._rng.choice(_DESCENT_DISCOUNTS if target else _DISCOUNTS)

    def _with_noise(self, choice: RosterChoice, warm_start: WarmStart, target: float) -> Change | None:
        """The best change once newcomers are discounted, if that is still a gain."""
        most, chance = self._discount(target), self._rng.random
        switching_cost = int(_FULL_VALUE * choice.utility * min(target, 1.0) * chance())
        values = [candidate.value * _FULL_VALUE for candidate in choice.held]
        for candidate in choice.preferred:
            share = 1 if self._is_placed(candidate) else _UNPLACED_SHARE
            values.append(
                candidate.value * (_FULL_VALUE - 1 - int(_FULL_VALUE * most * share * chance()))
                - int(switching_cost * share)
            )
        found = choice.best(
            choice.utility * _FULL_VALUE, self._max_size, self._clock, quick=True, values=values, warm_start=warm_start
        )
        self.work, warm_start.work = self.work + warm_start.work, 0
        return found.change

    def _give_raises(self, pool: int) -> None:
        matching, pooled = self._matching, self._matching.pooled
        state = pooled.state(pool, matching.held_by)
        for raised in with_raises(self._rng.sample(state.held, len(state.held)), pooled.dearer, state.left).values():
            matching.move(matching.contracts.student[raised.number], raised.number)


class MeritResponder(Responder):
    """The moves of pools that go down their lists."""

    def _blocking(self, pool: int, state: PoolState) -> list[Candidate]:
        self.work += 20 + len(state.preferred)
        return [admission.candidate for admission in blocking_admissions(state, self._clock)]

    def _best_change(self, choice: RosterChoice, warm_start: WarmStart) -> Change | None:
        self.work += 10 + len(choice.held) + len(choice.preferred) // 2
        return going_down_the_list(
            choice, lambda candidate: self._is_placed(candidate) + self._rng.random(), self._matching.pooled.dearer
        )

    def _with_noise(self, choice: RosterChoice, warm_start: WarmStart, target: float) -> Change | None:
        """The change once some newcomers are overlooked, if there still is one."""
        overlooked = self._discount(target)
        heard = [candidate for candidate in choice.preferred if self._rng.random() >= overlooked]
        return self._best_change(replace(choice, preferred=heard), warm_start)


def _share(gain: int, choice: RosterChoice) -> float:
    """The gain as a share of the choice's utility; infinite under a ranking, and for a college that has nobody."""
    is_measurable = choice.utility and choice.has_utilities
    return gain / choice.utility if is_measurable else math.inf
