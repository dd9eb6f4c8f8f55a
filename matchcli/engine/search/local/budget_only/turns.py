"""Local search on one market: best-response dynamics, taking turns with a descent on the stability factor.

Best responses go first, for as long as they get closer. After that the turn goes to whichever has made progress more
lately, and neither is starved. Effort is counted in work, never in seconds, so a seed always takes the same path.

A search that lasts goes on with rounded utilities, if they have too many digits to be compiled. The colleges
concerned are then checked exactly before a matching counts as stable.
"""

import math
from dataclasses import dataclass

from matchcli.engine.runtime.clock import Clock
from matchcli.engine.search.contracts import UNMATCHED, Contracts, IndexedMatching
from matchcli.engine.search.local.base import LocalSearch
from matchcli.engine.search.local.budget_only import compiled
from matchcli.engine.search.local.budget_only.dynamics import CAUTIOUS
from matchcli.engine.search.local.budget_only.moves import GAINED_A_RIVAL, enqueue, move
from matchcli.engine.search.local.budget_only.records import NONE, Counters, SearchState, SharedRecords

_SHORTEST_TURN, _LONGEST_TURN = 2_000, 250_000  # work
_RESTARTED_TURN = 5  # more for each contract, once it has been set out again
_LOADING, _CONVERTING = 400_000, 4  # the work that the switch to compiled code costs: once, and for each contract
_COMPILED_BY = 2_000_000  # by then, the compiled code has usually been loaded
_COMPILED_SPEED = 40
_PATIENCE = 300  # failed attempts in a row that end the descent; a small market gets fewer
# Best responses that once had only so many colleges waiting get so many times the turns.
_NEAR_MISS, _NEAR_MISS_FAVOUR = 2, 4
_NOT_COMPILED = "the search cannot be compiled, so it is many times slower than it could be"


@dataclass
class _Track:
    """The state of the best responses or of the descent, and its work when it last made progress."""

    search: SearchState
    patience: int = 0
    progressed_at: int = 0

    @property
    def counters(self) -> Counters:
        return self.search.counters[0]

    @property
    def idle(self) -> int:
        return int(self.counters.work) - self.progressed_at

    @property
    def staleness(self) -> int:
        return 2 * self.idle + int(self.counters.work)

    def marked(self) -> IndexedMatching:
        return compiled.column(self.search.students, "marked")


class BudgetOnlySearch(LocalSearch):
    def __init__(
        self, contracts: Contracts, start: IndexedMatching, max_size: int | None, seed: int | None, clock: Clock
    ) -> None:
        super().__init__(contracts, max_size, seed, clock)
        self._start = start
        self._shared = SharedRecords(contracts, clock)
        self._dynamics = _Track(self._shared.new_state(start, max_size, self._dynamics_seed))
        self._descent: _Track | None = None
        self._step: compiled.Step = compiled.interpreted
        self._shortest_turn = _SHORTEST_TURN
        self._work = 0

    @property
    def work(self) -> int:
        return self._work

    def lowest(self) -> IndexedMatching:
        return self._descent.marked() if self._descent and self._descent.counters.work else self._start

    @property
    def microseconds(self) -> int:
        if self.work <= _COMPILED_BY or not self._shared.fits_64_bits:
            return self.work
        return _COMPILED_BY + (self.work - _COMPILED_BY) // _COMPILED_SPEED

    @property
    def unsettled_students(self) -> float:
        students = int(self._dynamics.counters.unsettled_students)
        return math.inf if students == NONE else students

    @property
    def stalled(self) -> bool:
        if self._descent is None:
            return False
        counters = self._descent.counters
        return bool(counters.failures >= self._descent.patience or counters.excess == 0)

    def advance(self) -> None:
        self._round_if_it_pays()
        dynamics = self._dynamics
        allowed_idle = 2 * dynamics.progressed_at + 10 * len(self.contracts)
        getting_closer = self._descent is None and dynamics.idle <= allowed_idle
        favour = _NEAR_MISS_FAVOUR if dynamics.counters.fewest_waiting <= _NEAR_MISS else 1
        if getting_closer or self.stalled or dynamics.staleness <= favour * self._begun_descent().staleness:
            self.respond()
        else:
            self.descend()

    def descend(self) -> None:
        descent = self._begun_descent()
        self._take_turn(descent)
        excess = float(descent.counters.excess)
        if excess == 0 and self._overlooked(descent, descent.marked()) is None:
            self.stable = descent.marked()
        self._after_descent_turn(excess, int(descent.counters.work))

    def _begun_descent(self) -> _Track:
        if self._descent is None:
            search = self._shared.new_state(self._start, self._max_size, f"descent/{self._seed}")
            if self._step is not compiled.interpreted:
                search = self._as_arrays(search)
            self._descent = _Track(search, self._descent_patience(_PATIENCE))
        return self._descent

    def respond(self) -> None:
        dynamics = self._dynamics
        self._take_turn(dynamics)
        if dynamics.counters.waiting:
            return
        held_by = self.present()
        change = self._overlooked(dynamics, held_by)
        if change is None:
            self.stable = held_by
            return
        college, roster = change
        for student, held in enumerate(held_by):
            if held != UNMATCHED and self.contracts.college[held] == college and held not in roster:
                move(dynamics.search, student, UNMATCHED)
        for contract in sorted(roster):
            move(dynamics.search, self.contracts.student[contract], contract)
        enqueue(dynamics.search, college, GAINED_A_RIVAL)

    def restart_from(self, start: IndexedMatching) -> None:
        search, colleges = self._dynamics.search, range(len(self.contracts.colleges))
        compiled.set_column(search.students, "start", start)
        compiled.set_column(search.colleges, "budget", list(map(self._shared.budget, colleges)))
        compiled.set_column(search.colleges, "moves", [0] * len(colleges))
        counters = self._dynamics.counters
        counters.work = counters.steps = 0
        counters.first_noise = CAUTIOUS if counters.has_raises else 0
        self._shortest_turn = _SHORTEST_TURN + _RESTARTED_TURN * len(self.contracts)
        self.stable = None

    def present(self) -> IndexedMatching:
        return compiled.column(self._dynamics.search.students, "holds")

    def instability(self) -> list[int]:
        """How often each college has changed its roster in the best responses."""
        return compiled.column(self._dynamics.search.colleges, "moves")

    def _overlooked(self, track: _Track, held_by: IndexedMatching) -> tuple[int, set[int]] | None:
        """A college that is blocked after all, with its better roster; None if there is none.

        That can be where its knapsack was cut short, or its utilities were rounded.
        """
        is_cut_short = compiled.column(track.search.certificates, "is_cut_short")
        for college in range(len(self.contracts.colleges)):
            if is_cut_short[college] or (self._shared.rounds and college in self._shared.too_fine):
                own, rivals = self.contracts.own_and_rivals(college, held_by)
                if roster := self.contracts.better_roster(college, own, rivals, self._max_size, self._clock):
                    return college, roster
        return None

    def _take_turn(self, track: _Track) -> None:
        self._compile_if_it_pays()
        work, steps, progress = int(track.counters.work), int(track.counters.steps), int(track.counters.progress)
        self._step(track.search, work + min(_LONGEST_TURN, self._shortest_turn + work // 20), track.patience)
        counters = track.counters
        if counters.progress > progress:
            track.progressed_at = int(counters.work)
        self._work += int(counters.work) - work
        self._clock.progress.done += int(counters.steps) - steps

    def _cost_of_compiling(self, conversions: int = 1) -> int:
        """The work that it takes to load the compiled code, and to convert the state for it so many times."""
        return _LOADING + conversions * _CONVERTING * len(self.contracts)

    def _round_if_it_pays(self) -> None:
        """Go on from the present matching with rounded utilities. That comes at a fixed work, as the path changes."""
        shared = self._shared
        if shared.fits_64_bits or self.work < self._cost_of_compiling():
            return None
        if not shared.would_fit_rounded:
            return self._clock.note(f"{_NOT_COMPILED}: the wages have too many digits")
        self._shared = SharedRecords(self.contracts, self._clock, rounds=True)
        self._dynamics = _Track(self._shared.new_state(self.present(), self._max_size, self._dynamics_seed))
        self._descent = None
        return None

    def _compile_if_it_pays(self) -> None:
        # Without a descent, it may soon be done.
        worth_it_at = self._cost_of_compiling(conversions=1 if self._descent else 4)
        if self._step is not compiled.interpreted or self.work < worth_it_at or not self._shared.fits_64_bits:
            return
        if self._clock.remaining * 1e6 <= 2 * self._cost_of_compiling():
            return
        from matchcli.engine.search.local.budget_only.compiler import loader

        if step := loader().step():
            for track in filter(None, (self._dynamics, self._descent)):
                track.search = self._as_arrays(track.search)
            self._step = step
        elif failure := loader().failure:
            self._clock.note(f"{_NOT_COMPILED}: {failure}")

    def _as_arrays(self, search: SearchState) -> SearchState:
        """The state in arrays. What all states share is converted only once, and its lists are let go."""
        shared = self._shared
        search = compiled.as_arrays(search._replace(contracts=shared.contracts, order=shared.order))
        shared.contracts, shared.order = search.contracts, search.order
        return search
