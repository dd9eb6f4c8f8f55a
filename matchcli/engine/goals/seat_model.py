"""One CP-SAT model of all the stable matchings of a market whose pools count seats and have one ranking each.

A student who would rather have a contract is rightly turned away if some limit over it is full of students who are at
least as good. If she is in the same group already, that must be a limit of the college itself. A college with a minimum
may also be closed, if too few would rather have it.
"""

from itertools import pairwise

from ortools.sat.python import cp_model

from matchcli.engine.goals.incumbent import Incumbent
from matchcli.engine.runtime.clock import Clock
from matchcli.engine.runtime.cpsat import CpSatRun
from matchcli.engine.search.contracts import UNMATCHED, Contracts, IndexedPools

_MOST_TERMS = 5_000_000
_EFFORT = 30.0  # in CP-SAT's deterministic seconds


def describes(contracts: Contracts, pooled: IndexedPools) -> bool:
    """Whether the model is exact for this market, and small enough to build."""
    is_small = sum(len(here) ** 2 for here in pooled.at_pool) <= _MOST_TERMS
    return (
        is_small
        and contracts.rule != "line"
        and all(
            (pool.group is None or pool.group.has_shared_preferences or len(pool.colleges) == 1)
            and not (pool.minimums and (pool.group or not all(contracts.utility[x] for x in here)))
            and pool.pays_equal_wages(contracts.name(x)[1:] for x in here)
            for pool, here in zip(pooled.pools, pooled.at_pool)
        )
    )


class SeatModel:
    """The model of one market. Building it may raise OutOfTimeError."""

    def __init__(self, contracts: Contracts, pooled: IndexedPools, max_size: int | None, clock: Clock) -> None:
        self._contracts, self._pooled, self._max_size, self._clock = contracts, pooled, max_size, clock
        self._model = model = cp_model.CpModel()
        self._holds = [model.new_bool_var("") for _ in range(len(contracts))]
        for options in contracts.of_student:
            model.add_at_most_one(self._holds[options.start : options.stop])
        for pool in clock.watch(range(len(pooled.pools)), every=4):
            self._add_pool(pool)

    def _add_pool(self, number: int) -> None:
        contracts, pool, here = self._contracts, self._pooled.pools[number], self._pooled.at_pool[number]
        users: list[dict[int, int]] = [{} for _ in pool.limits]
        for x in here:
            for limit, amount in self._pooled.candidates[x].uses:
                users[limit][x] = amount
        full = [self._add_limit(amounts, limit.most) for amounts, limit in zip(users, pool.limits)]
        closed = [self._add_minimum(number, least) for least in pool.minimums.values()]
        for x in filter(contracts.utility.__getitem__, here):
            options, tier = contracts.of_student[contracts.student[x]], contracts.tier
            is_content = [y for y in options if tier[y] <= tier[x] or contracts.college[y] == contracts.college[x]]
            limits = [limit for limit, _ in self._pooled.candidates[x].uses if full[limit]]
            reasons = {limit: full[limit][contracts.utility[x]] for limit in limits}
            self._model.add_bool_or([*(self._holds[y] for y in is_content), *reasons.values(), *closed])
            own = [reason for limit, reason in reasons.items() if pool.limits[limit].college is not None]
            for y in options:
                if y not in is_content and self._pooled.pool[y] == number:
                    self._model.add_bool_or([~self._holds[y], *own])

    def _add_minimum(self, number: int, least: int) -> cp_model.IntVar:
        """Add the minimum of a pool that is one college. Returns a variable for "it is closed"."""
        contracts, here, model = self._contracts, self._pooled.at_pool[number], self._model
        closed, heads = model.new_bool_var(""), cp_model.LinearExpr.sum([self._holds[x] for x in here])
        model.add(heads >= least).only_enforce_if(~closed)
        model.add(heads == 0).only_enforce_if(closed)
        team_fits = (
            min(self._pooled.pools[number].left(self._pooled.candidates[x] for x in here[:least]), default=0) >= 0
        )
        if team_fits and least <= (self._max_size or least):
            tier, options = contracts.tier, contracts.of_student
            content = [self._holds[y] for x in here for y in options[contracts.student[x]] if tier[y] <= tier[x]]
            model.add(cp_model.LinearExpr.sum(content) > len(here) - least).only_enforce_if(closed)
        return closed

    def _add_limit(self, amounts: dict[int, int], most: int) -> dict[int, cp_model.IntVar]:
        """Add a limit. Returns, for each utility, a variable for "it is full of students who are worth at least that".

        A limit that cannot fill gets no variables.
        """
        seats, utility = most // max(amounts.values(), default=1), self._contracts.utility
        if seats >= len(amounts):
            return {}
        self._model.add(cp_model.LinearExpr.sum([self._holds[x] for x in amounts]) <= seats)
        full = {level: self._model.new_bool_var("") for level in sorted({utility[x] for x in amounts})}
        for level, variable in full.items():
            as_good = [self._holds[x] for x in amounts if utility[x] >= level]
            self._model.add(cp_model.LinearExpr.sum(as_good) >= seats * variable)
        for lower, higher in pairwise(full.values()):
            self._model.add_implication(higher, lower)
        return full

    def improve(self, best: Incumbent) -> None:
        """Improve the incumbent and its bound. Under `placed` the count comes first, as it is much easier to prove
        alone.
        """
        unit = best.objective.unit
        if unit > 1 and not best.value_is_proved:
            best.limit((self._maximise([1] * len(self._holds), best) + 1) * unit - 1)
        if not best.proved and not self._clock.expired():
            gains, step = best.objective.rounded_up(2**50 // (len(self._holds) + 1))
            best.limit(self._maximise(gains, best) * step)

    def _maximise(self, gains: list[int], best: Incumbent) -> int:
        """Offer the best matching for these gains to `best`.

        Returns a bound, which the solver's float holds exactly.
        """
        held = set(best.held_by)
        self._model.clear_hints()  # type: ignore[no-untyped-call]
        for x, holds in enumerate(self._holds):
            self._model.add_hint(holds, x in held)
        self._model.maximize(cp_model.LinearExpr.weighted_sum(self._holds, gains))
        run = CpSatRun(self._model, max_deterministic_time=_EFFORT)
        run.finish(self._clock)
        if not run.has_solution:
            return sum(gains)
        is_held = run.solver.boolean_value
        best.consider(
            [next((x for x in own if is_held(self._holds[x])), UNMATCHED) for own in self._contracts.of_student]
        )
        return round(run.solver.best_objective_bound)
