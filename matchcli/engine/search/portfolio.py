"""Deciding one component: local search on this core, against the solver's thread on another.

The solver joins once local search has taken as long as building its model will, and only if the trouble lies among
few students: on wider trouble it has never been seen to help. A search without a limit gets it in the end anyway.
Where groups have minimums, it sets out from local search's best matching (`exact.repair`).

Both are deterministic, and each counts its own work. When both find a matching, the one that needed less work wins,
whichever was first on the wall clock. That makes the result repeatable.
"""

import math
from collections.abc import Callable, Generator
from contextlib import closing
from functools import cached_property
from typing import NamedTuple

from matchcli.engine.runtime.clock import Clock, OutOfTimeError
from matchcli.engine.search.contracts import Contracts, IndexedMatching
from matchcli.engine.search.exact.cuts import initial_cut_count
from matchcli.engine.search.exact.lazy_cuts import CompleteSearch, Refutation
from matchcli.engine.search.exact.narrowing import Narrowing, narrow
from matchcli.engine.search.exact.repair import stable_near
from matchcli.engine.search.local.base import LocalSearch

_MICROSECONDS_PER_CUT, _MICROSECONDS_PER_CONTRACT = 8, 60  # to build the model
_HEAD_START = 200_000  # microseconds of local search alone; a tiny market gets fewer
_MOST_UNSETTLED = 120  # students
_LAST_RESORT = 30  # times the cost of the model
# The solver's thread needs Python's lock to report back, and can starve for it unless a poll really waits.
_POLL_SECONDS = 0.0003


class _SolversPart(NamedTuple):
    """How many times sooner than usual the solver joins, how many times its work counts, and whether it `repairs`."""

    haste: float = 1
    weight: float = 3  # it is seldom the winner, and local search would wait for it
    repairs: bool = False


def _solvers_part(contracts: Contracts) -> _SolversPart:
    if contracts.goes_by_merit:
        return _SolversPart(haste=4, weight=0.2)  # local search settles early or never
    if contracts.pooled and any(pool.minimums and len(pool.colleges) > 1 for pool in contracts.pooled.pools):
        return _SolversPart(haste=1 / 3, weight=0.2, repairs=True)  # neither search gets there alone
    return _SolversPart()


class WorkLimit(NamedTuple):
    """When to give up: after so many seconds' worth of work, and with `waits_for_descent`, not before that ends."""

    seconds: float = math.inf
    waits_for_descent: bool = True

    def is_passed(self, microseconds: int, local: LocalSearch) -> bool:
        return microseconds > self.seconds * 1e6 and (local.stalled or not self.waits_for_descent)


class Portfolio:
    """Both searches of one component.

    `answer` is a stable matching or the proof that there is none, once it is known.
    """

    def __init__(self, local: LocalSearch, max_size: int | None, seed: int | None, clock: Clock) -> None:
        self.local, self._max_size, self._seed, self._clock = local, max_size, seed, clock
        size, self._part = len(local.contracts), _solvers_part(local.contracts)
        self._head_start = max(_MICROSECONDS_PER_CONTRACT * size / self._part.haste, min(_HEAD_START, 1000 * size))
        self._solver_joins_at: int | None = None
        self._to_repair: IndexedMatching | None = None
        self.answer: IndexedMatching | Refutation | None = None

    def advance_local(self) -> None:
        local = self.local
        if local.stable is not None or self.answer is not None:
            return
        local.advance()
        if local.stable is None and self._solver_joins_at is None and self._solver_is_of_use():
            self._solver_joins_at = local.microseconds
            self._to_repair = local.best if self._part.repairs else None

    def decide(self, meanwhile: Callable[[], None], work_limit: WorkLimit) -> None:
        """Set `answer`, or give up at the `work_limit`. Raises OutOfTimeError.

        `meanwhile` is called between turns.
        """
        local = self.local
        while self._solver_joins_at is None:
            self.answer = local.stable
            if self.answer is not None or work_limit.is_passed(local.microseconds, local):
                return
            if self._clock.expired():
                raise OutOfTimeError
            self.advance_local()
            meanwhile()
        self._against_the_solver(self._solver_joins_at, meanwhile, work_limit)

    @cached_property
    def _narrowing(self) -> Narrowing:
        return narrow(self.local.contracts, self._clock)

    @cached_property
    def _model_cost(self) -> int:
        """About how many microseconds it takes to build the solver's model."""
        contracts = self.local.contracts
        cuts = initial_cut_count(contracts, self._narrowing.idle)
        return _MICROSECONDS_PER_CUT * cuts + _MICROSECONDS_PER_CONTRACT * len(contracts)

    def _solver_is_of_use(self) -> bool:
        local = self.local
        if local.microseconds < self._head_start or local.microseconds * self._part.haste < self._model_cost:
            return False
        if self._clock.remaining * 1e6 < 2 * self._model_cost:
            return False
        unsettled_students = min(local.unsettled_students, len(local.contracts.student_ids))
        return unsettled_students <= _MOST_UNSETTLED or local.microseconds >= _LAST_RESORT * self._model_cost

    def _against_the_solver(self, joined_at: int, meanwhile: Callable[[], None], work_limit: WorkLimit) -> None:
        local = self.local
        exact = CompleteSearch(local.contracts, self._max_size, self._seed, self._clock)
        found: IndexedMatching | None = None
        with closing(_first_stable(exact, self._narrowing, self._to_repair)) as solving:
            try:
                while not self._clock.expired():
                    solver_time = joined_at + int(self._part.weight * exact.microseconds)
                    if local.stable is not None and local.microseconds <= solver_time:
                        self.answer = local.stable
                    elif found is not None and local.microseconds > solver_time:
                        self.answer = found
                    if self.answer is not None or work_limit.is_passed(min(local.microseconds, solver_time), local):
                        return
                    if exact.solver.busy or found is not None or local.microseconds <= solver_time:
                        self.advance_local()
                        meanwhile()
                    exact.solver.patience = _POLL_SECONDS if local.stable is None else 0.01
                    outcome = next(solving) if found is None else found
                    if isinstance(outcome, Refutation):
                        self.answer = outcome
                        return
                    found = outcome
            except OutOfTimeError:
                pass
        self.answer = local.stable if found is None else found
        if self.answer is None:
            raise OutOfTimeError


def _first_stable(
    exact: CompleteSearch, narrowing: Narrowing, to_repair: IndexedMatching | None
) -> Generator[IndexedMatching | Refutation | None, None, None]:
    """The complete search's answer, after a None for each moment in which it is still at work."""
    yield from exact.prepare(narrowing)
    held_by = yield from exact.next_stable() if to_repair is None else stable_near(exact, to_repair)
    yield Refutation(list(exact.cuts), exact.solver.work) if held_by is None else held_by
