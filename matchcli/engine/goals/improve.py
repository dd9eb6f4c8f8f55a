"""From one stable matching to the best that can be found, and a bound on all others.

1. A small market goes to the complete search, asked each time for a better matching, until there is none.
2. Where colleges only count seats, `flows` give the best matching for its cutoffs or ones near them, again and again.
3. With budgets, local search sets out anew from other lotteries, and the best result counts.
4. `neighbourhoods` then move the cutoffs themselves, with more of step 2 or 3 between them. With more limits
   than budgets there are no such cutoffs, but if they count seats, `seat_model` has a model of the whole market.

It ends once the bound is met, or when nothing has been gained for twice as long as all the gains took.
"""

import random
from collections.abc import Callable
from functools import partial

from matchcli.engine.goals import seat_model
from matchcli.engine.goals.cutoffs import Levels
from matchcli.engine.goals.flows import Flows
from matchcli.engine.goals.incumbent import Incumbent
from matchcli.engine.goals.narrowing import possible_cutoffs
from matchcli.engine.goals.neighbourhoods import NeighbourhoodSearch
from matchcli.engine.mechanisms.ties import TieBreak
from matchcli.engine.runtime.clock import Clock, OutOfTimeError
from matchcli.engine.search.contracts import Contracts
from matchcli.engine.search.exact.lazy_cuts import CompleteSearch
from matchcli.engine.search.start import local_search, starting_matching
from matchcli.model.market import Market

_TINY, _SMALL = 60, 1500  # contracts
_FIRST_TRY, _LAST_TRY = 1_000_000, 40_000_000  # microseconds' worth of the complete search
_FLOW_PATIENCE, _FRESH_PATIENCE, _NEIGHBOURHOOD_PATIENCE = 150, 10, 40  # steps in a row that gain nothing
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

    def run(self) -> None:
        """Improve the incumbent and its bound by the steps above. Raises OutOfTimeError."""
        best = self._best
        if len(self._contracts) <= _TINY:
            self._search_completely(_FIRST_TRY)
        if best.proved:
            return
        levels = Levels(self._contracts, self._clock)
        flows, possible = Flows(levels, best.objective, self._clock), possible_cutoffs(levels, self._clock)
        best.limit(flows.bound(possible))
        step = partial(self._by_flow, flows) if levels.seats_only else self._start_afresh
        patience = min(_FLOW_PATIENCE, len(self._contracts) // 20) if levels.seats_only else _FRESH_PATIENCE
        self._repeat(step, patience)
        pooled = self._contracts.pooled
        if pooled and not best.proved and seat_model.describes(self._contracts, pooled):
            seat_model.SeatModel(self._contracts, pooled, self._max_size, self._clock).improve(best)
        if not pooled and NeighbourhoodSearch.fit(levels):
            neighbourhoods = NeighbourhoodSearch(levels, possible, best, self._rng, self._clock)
            neighbourhoods.run(
                lambda: (
                    not best.proved and 3 * neighbourhoods.idle < 2 * neighbourhoods.solved + _NEIGHBOURHOOD_PATIENCE
                ),
                lambda: self._repeat(step, 1 + patience // 30),
            )
        if len(self._contracts) <= _SMALL:
            self._search_completely(_LAST_TRY)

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

    def _start_afresh(self) -> bool:
        contracts, seed = self._contracts, self._rng.getrandbits(30)
        assignment, _ = starting_matching(self._market, TieBreak(self._market, seed), self._clock)
        start = contracts.indexed(assignment)
        local = local_search(contracts, start, self._max_size, seed, self._clock)
        stable = local.respond_until(_RESTART_WORK_PER_CONTRACT * len(contracts))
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
