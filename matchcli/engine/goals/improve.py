"""From one stable matching to the best that can be found, and a bound on all others.

1. A small market goes to the complete search, asked each time for a better matching, until there is none. Where seats
   go by one score, `moves` gives a good matching at once.
2. The best assignment that ignores stability gives a bound: by `flows` with seats, and otherwise by `assignment`.
   If it is stable, it is the answer. If not, local search sets out from it.
3. Where colleges only count seats, `flows` give the best matching for its cutoffs or ones near them, again and again.
   Seats under more limits are improved by `seat_regions`. Otherwise local search sets out anew from other lotteries,
   and the best result counts.
4. `neighbourhoods` then move the cutoffs themselves, with more of step 3 between them. With more limits than budgets
   there are no such cutoffs, but if they count seats, `seat_model` has a model of the whole market.

Steps 3 and 4 end when nothing has been gained for twice as long as all the gains took. While the bound is far off and
the time limit has not been reached, they then begin again, with twice the patience.
"""

import math
import random
from collections.abc import Callable
from functools import partial
from itertools import count

from matchcli.engine.goals.assignment import AssignmentModel, Optimum
from matchcli.engine.goals.cutoffs import Levels
from matchcli.engine.goals.flows import Flows
from matchcli.engine.goals.incumbent import Incumbent
from matchcli.engine.goals.moves import in_turn_with_moves
from matchcli.engine.goals.narrowing import possible_cutoffs
from matchcli.engine.goals.neighbourhoods import NeighbourhoodSearch
from matchcli.engine.goals.seat_model import SeatModel
from matchcli.engine.goals.seat_regions import FIRST_SIZE, SeatRegions
from matchcli.engine.mechanisms.first_matching import first_matching
from matchcli.engine.mechanisms.ties import TieBreak
from matchcli.engine.runtime.clock import Clock, OutOfTimeError
from matchcli.engine.search.contracts import Contracts, IndexedMatching
from matchcli.engine.search.exact.lazy_cuts import CompleteSearch
from matchcli.engine.search.local.choice import local_search
from matchcli.engine.structure.seats import needs_no_search
from matchcli.model.market import Market

_TINY, _SMALL = 60, 1500  # contracts
_FIRST_TRY, _LAST_TRY = 1_000_000, 40_000_000  # microseconds' worth of the complete search
_FLOW_PATIENCE, _FRESH_PATIENCE, _NEIGHBOURHOOD_PATIENCE = 150, 10, 40  # steps in a row that gain nothing
_ASSIGNMENT_EFFORT, _BOUND_EFFORT = 3.0, 0.7  # CP-SAT's deterministic seconds, and as many more per 10,000 contracts
_SEAT_EFFORT = 30.0  # CP-SAT's deterministic seconds
_MOMENT = 0.5  # seconds
_RESTART_WORK_PER_CONTRACT = 300  # work, for one fresh start


class Improver:
    def __init__(
        self,
        market: Market,
        contracts: Contracts,
        best: Incumbent,
        max_size: int | None,
        seed: int | None,
        clock: Clock,
    ) -> None:
        self._market, self._contracts, self._best = market, contracts, best
        self._max_size, self._seed, self._clock = max_size, seed, clock
        self._rng = random.Random(f"goal/{seed}")
        self._exact: CompleteSearch | None = None
        self._assignment: IndexedMatching | None = None

    def run(self) -> None:
        """Improve the incumbent and its bound by the steps above. Raises OutOfTimeError."""
        best, contracts = self._best, self._contracts
        if len(contracts) <= _TINY:
            self._search_completely(_FIRST_TRY)
        if best.proved:
            return
        if moved := in_turn_with_moves(self._market, contracts, self._clock):
            best.consider(moved)
        levels = Levels(contracts, self._clock)
        flows, possible = Flows(levels, best.objective, self._clock), possible_cutoffs(levels, self._clock)
        step = partial(self._by_flow, flows) if levels.seats_only else self._start_afresh
        patience = min(_FLOW_PATIENCE, 1 + len(contracts) // 20) if levels.seats_only else _FRESH_PATIENCE
        self._use_best_assignment(flows.best_assignment(possible), levels, partial(self._repeat, step, patience))
        if best.proved:
            return
        neighbourhoods = seats = None
        if contracts.pooled and SeatModel.fits(contracts):
            seats = SeatModel(contracts, self._max_size, self._clock)
            if len(contracts.student_ids) > FIRST_SIZE:
                step = partial(self._by_region, SeatRegions(contracts, seats, self._assignment, self._rng))
        if not contracts.pooled and NeighbourhoodSearch.fit(levels):
            neighbourhoods = NeighbourhoodSearch(levels, possible, best, self._rng, self._clock)
        for times in (2**doublings for doublings in count()):
            self._repeat(step, times * patience)
            if neighbourhoods:
                self._move_cutoffs(neighbourhoods, times, partial(self._repeat, step, 1 + patience // 30))
            elif seats and not best.proved:
                self._solve_seat_model(seats, times * _SEAT_EFFORT)
            if len(contracts) <= _SMALL:
                self._search_completely(times * _LAST_TRY)
            if best.is_near_the_bound or self._clock.remaining == math.inf:
                return

    def _use_best_assignment(self, by_flow: Optimum, levels: Levels, gain_quickly: Callable[[], object]) -> None:
        """Step 2. Where colleges have preferences the model seldom gives more than a bound, so quick gains go first."""
        contracts, best = self._contracts, self._best
        best.limit(by_flow.bound)
        self._assignment = by_flow.held_by
        if levels.seats_only:
            if by_flow.held_by and all(observed.span for observed in levels.read(by_flow.held_by)):
                best.consider(by_flow.held_by)
        elif needs_no_search(self._market):
            self._start_from(by_flow.held_by)
        elif AssignmentModel.fits(contracts):
            is_one_sided = len(set(zip(contracts.college, contracts.utility))) <= len(contracts.colleges)
            if not is_one_sided:
                gain_quickly()
            if not best.proved:
                effort = _ASSIGNMENT_EFFORT if is_one_sided else _BOUND_EFFORT
                model = AssignmentModel(contracts, self._clock)
                self._assignment = self._solve(model, effort * (1 + len(contracts) / 10_000), None)

    def _move_cutoffs(self, search: NeighbourhoodSearch, times: int, between: Callable[[], bool]) -> None:
        patience = times * _NEIGHBOURHOOD_PATIENCE
        search.idle = 0
        search.run(lambda: not self._best.proved and 3 * search.idle < 2 * search.solved + patience, between)

    def _solve_seat_model(self, model: SeatModel, effort: float) -> None:
        """Where placements or money come first, so does their count, which is much easier to prove alone."""
        best = self._best
        if best.objective.counts and not best.value_is_proved:
            most = model.maximise(best.objective.counts, effort, best.held_by)
            best.limit((most.bound + 1) * best.objective.unit - 1)
            self._start_from(most.held_by)
        if not best.proved:
            self._solve(model, effort, best.held_by)

    def _solve(self, model: AssignmentModel, effort: float, hint: IndexedMatching | None) -> IndexedMatching | None:
        gains, step = self._best.objective.for_cp_sat
        optimum = model.maximise(gains, effort, hint)
        self._best.limit(optimum.bound * step)
        self._start_from(optimum.held_by)
        return optimum.held_by

    def _start_from(self, feasible: IndexedMatching | None) -> None:
        """Consider this matching if it is stable, and otherwise the one at which local search arrives from it.

        It may be all that a solver had when time ran out, so it is still looked at for a moment after the limit.
        """
        if feasible is not None and self._best.objective.score(feasible) > self._best.score:
            is_late = self._clock.expired()
            self._settle(feasible, self._seed, Clock(_MOMENT) if is_late else self._clock)
        if self._clock.expired():
            raise OutOfTimeError

    def _repeat(self, step: Callable[[], bool], patience: int) -> bool:
        """Repeat the step until it has gained nothing `patience` times in a row. Returns whether it gained at all."""
        idle, before = 0, self._best.score
        while idle < patience and not self._best.proved:
            if self._clock.expired():
                raise OutOfTimeError
            self._clock.progress.done += 1
            idle = 0 if step() else idle + 1
        return self._best.score > before

    def _by_flow(self, flows: Flows) -> bool:
        return self._best.consider(flows.best_for_cutoffs(self._best.held_by, self._rng))

    def _by_region(self, regions: SeatRegions) -> bool:
        before = self._best.score
        self._start_from(regions.proposal(self._best))
        return self._best.score > before

    def _start_afresh(self) -> bool:
        seed = self._rng.getrandbits(30)
        assignment, _ = first_matching(self._market, TieBreak(self._market, seed), self._clock)
        return self._settle(self._contracts.indexed(assignment), seed, self._clock)

    def _settle(self, start: IndexedMatching, seed: int | None, clock: Clock) -> bool:
        """Consider the stable matching that local search reaches from here, if any. Returns whether it is better."""
        local = local_search(self._contracts, start, self._max_size, seed, clock)
        stable = local.respond_until(_RESTART_WORK_PER_CONTRACT * len(self._contracts))
        return stable is not None and self._best.consider(stable)

    def _search_completely(self, effort: int) -> None:
        best = self._best
        if best.proved:
            return
        if self._exact is None:
            self._exact = CompleteSearch(self._contracts, self._max_size, self._seed, self._clock)
            self._exact.solver.patience = 0.05
            self._clock.finish(self._exact.prepare())
        exact = self._exact
        while not best.proved:
            exact.encoding.require_sum(best.objective.gains, best.score + 1)
            attempt = exact.next_within(effort)
            if attempt.is_refuted:
                best.limit(best.score)
            if attempt.held_by is None:
                return
            best.consider(attempt.held_by)
