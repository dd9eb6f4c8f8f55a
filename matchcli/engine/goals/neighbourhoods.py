"""Large neighbourhood search: improving a stable matching by one small `cutoff_model` after another, on both cores.

A neighbourhood lets the cutoffs of some colleges move by some levels. It grows after a proved optimum, and shrinks
after a time-out. Where cutoffs describe all stable matchings, the model that allows everything also gives a bound. Two
models are solved at a time, but are taken up in the order in which they began, so the path is repeatable.
"""

import random
from collections import deque
from collections.abc import Callable, Container
from typing import NamedTuple

from matchcli.engine.goals.cutoff_model import CutoffModel
from matchcli.engine.goals.cutoffs import Levels, ObservedLevels, Span
from matchcli.engine.goals.incumbent import Incumbent
from matchcli.engine.runtime.clock import Clock, OutOfTimeError
from matchcli.engine.runtime.cpsat import CpSatRun

_EFFORT = 1.0  # for one model, in CP-SAT's deterministic seconds
_WHOLE_EFFORT = 2.0  # for the first model of the whole market; each later one gets twice as much
_WHOLE_AFTER = 8  # models in a row that gain nothing
_WHOLE_FIRST = 6000  # with no more contracts than this, it is tried at once
_MOST_CONTRACTS = 30_000  # of the students who are free in one model
_FIRST_WIDTH = 4
_SHARES = (0.25, 0.5, 1.0)  # of the colleges, whose cutoffs move
_LARGEST_BUDGET = 2**40


class _Job(NamedTuple):
    model: CutoffModel
    run: CpSatRun
    share: float | None  # None for the whole market
    counts_only: bool = False


class NeighbourhoodSearch:
    """The search on one market. `solved` counts the models so far, and `idle` those since the last gain."""

    def __init__(self, levels: Levels, possible: list[Span], best: Incumbent, rng: random.Random, clock: Clock) -> None:
        self._levels, self._best, self._rng, self._clock = levels, best, rng, clock
        self._possible = possible
        self._students = range(len(best.held_by))
        self._gains, self._step = best.objective.for_cp_sat
        self._widths = dict.fromkeys(_SHARES, float(_FIRST_WIDTH))
        self._size = sum(len(levels.within(options, possible)) for options in levels.contracts.of_student)
        self._bounds = levels.seats_only and self._size <= _MOST_CONTRACTS
        self._whole_effort, self._whole_due = _WHOLE_EFFORT, self._bounds and self._size <= _WHOLE_FIRST
        self.idle = self.solved = 0

    @staticmethod
    def fit(levels: Levels) -> bool:
        """Whether the market's budgets are small enough for CP-SAT."""
        return max(levels.budgets, default=0) <= _LARGEST_BUDGET

    def run(self, goes_on: Callable[[], bool], between: Callable[[], bool]) -> None:
        """Solve models while `goes_on` says so. Raises OutOfTimeError.

        `between` is called after each model, and returns whether it gained anything.
        """
        jobs: deque[_Job] = deque()
        try:
            while goes_on():
                while len(jobs) < 2:
                    jobs.append(self._begin())
                if not jobs[0].run.finish(self._clock):
                    raise OutOfTimeError
                gained = self._take_up(jobs.popleft())
                self._count(between() or gained)
        finally:
            for job in jobs:
                job.run.stop()
            # What a stopped solver has found depends on the moment, so it counts only where the limit decides anyway.
            for job in jobs if self._clock.expired() else ():
                self._take_up(job)

    def _count(self, gained: bool) -> None:
        self.solved += 1
        self._clock.progress.done += 1
        self.idle = 0 if gained else self.idle + 1
        if self._bounds and self.idle and self.idle % _WHOLE_AFTER == 0:
            self._whole_due = True

    def _begin(self) -> _Job:
        levels, best, rng = self._levels, self._best, self._rng
        if self._clock.expired():
            raise OutOfTimeError
        observations = levels.read(best.held_by)
        if self._whole_due:
            model = CutoffModel(levels, best.held_by, observations, self._possible, self._students, self._clock)
            counts = None if best.value_is_proved else best.objective.counts
            model.maximise(counts or self._gains)
            effort, self._whole_effort, self._whole_due = self._whole_effort, 2 * self._whole_effort, False
            return _Job(model, model.start(effort, rng.getrandbits(30)), None, bool(counts))
        share = rng.choice(_SHARES)
        free, touched = self._neighbourhood()
        spans = [
            self._widened(college, observed, round(self._widths[share]) * (college in touched and rng.random() < share))
            for college, observed in enumerate(observations)
        ]
        model = CutoffModel(levels, best.held_by, observations, spans, free, self._clock)
        model.maximise(self._gains)
        return _Job(model, model.start(_EFFORT, rng.getrandbits(30)), share)

    def _neighbourhood(self) -> tuple[Container[int], Container[int]]:
        """The students who may move, and the colleges whose cutoffs may. In a large market, those near a random one."""
        contracts, held_by = self._levels.contracts, self._best.held_by
        if self._size <= _MOST_CONTRACTS:
            return self._students, range(len(contracts.colleges))
        colleges = list(range(len(contracts.colleges)))
        self._rng.shuffle(colleges)
        free: set[int] = set()
        touched: set[int] = set()
        room = _MOST_CONTRACTS // 2
        while colleges and room > 0:
            touched.add(college := colleges.pop())
            for x in contracts.at_college[college]:
                student = contracts.student[x]
                if student not in free and (
                    held_by[student] < 0 or contracts.tier[x] <= contracts.tier[held_by[student]]
                ):
                    free.add(student)
                    room -= len(contracts.of_student[student])
        return free, touched

    def _widened(self, college: int, observed: ObservedLevels, width: int) -> Span:
        possible = self._possible[college]
        low, high = observed.span or sorted((observed.envied, observed.held))
        if width and not observed.full:
            high = max(high, observed.held)
        return Span(max(possible.low, low - width), min(possible.high, high + width))

    def _take_up(self, job: _Job) -> bool:
        """Use a finished job's matching and bound. Returns whether the matching was better."""
        best, outcome = self._best, job.model.outcome(job.run)
        gained = outcome.held_by is not None and best.consider(outcome.held_by)
        if job.share is not None:
            width = self._widths[job.share] * (1.3 if outcome.proved else 0.7)
            self._widths[job.share] = min(max(1.0, width), max(1.0, *self._levels.top))
        elif outcome.bound is not None and job.counts_only:
            best.limit((outcome.bound + 1) * best.objective.unit - 1)
            self._whole_due = outcome.proved
        elif outcome.bound is not None:
            best.limit(outcome.bound * self._step)
            self._bounds = not outcome.proved
        return gained
