"""One CP-SAT model of all feasible matchings, stable or not.

Its best is a bound on every stable matching. Where only the students have preferences, it is often stable itself.
"""

from collections.abc import Container, Mapping
from typing import NamedTuple

from ortools.sat.python import cp_model

from matchcli.engine.goals.objective import LARGEST_SUM
from matchcli.engine.runtime.clock import Clock
from matchcli.engine.runtime.cpsat import CpSatRun
from matchcli.engine.search.contracts import UNMATCHED, Contracts, IndexedMatching

_MOST_CONTRACTS = 100_000
# The linear relaxation is nearly exact, so it pays to solve all of it at once.
_BY_RELAXATION = {"cp_model_presolve": False, "add_lp_constraints_lazily": False, "root_lp_iterations": 100_000}


class Optimum(NamedTuple):
    """The best matching that the solver found, if any, and a `bound` on the sum of the gains."""

    held_by: IndexedMatching | None
    bound: int


class AssignmentModel:
    """The model of one market. Building it may raise OutOfTimeError."""

    _parameters: Mapping[str, float] = _BY_RELAXATION

    def __init__(self, contracts: Contracts, clock: Clock) -> None:
        self._contracts, self._pooled, self._clock = contracts, contracts.pools, clock
        self._model = cp_model.CpModel()
        self._holds = [self._model.new_bool_var("") for _ in clock.watch(range(len(contracts)))]
        for options in clock.watch(contracts.of_student):
            self._model.add_at_most_one(self._holds[options.start : options.stop])
        for pool in clock.watch(range(len(self._pooled.pools)), every=16):
            for amounts, limit in zip(self._pooled.amounts(pool), self._pooled.pools[pool].limits):
                if sum(amounts.values()) > limit.most:
                    used = cp_model.LinearExpr.weighted_sum([self._holds[x] for x in amounts], list(amounts.values()))
                    self._model.add(used <= limit.most)
        self._runs = {college: self._add_minimum(college) for college, least in enumerate(contracts.minimum) if least}

    @staticmethod
    def fits(contracts: Contracts) -> bool:
        """Whether the market and its amounts are small enough for CP-SAT."""
        return len(contracts) <= _MOST_CONTRACTS and sum(contracts.wage) <= LARGEST_SUM

    def _add_minimum(self, college: int) -> cp_model.IntVar:
        """Add the college's minimum. Returns a variable for "it runs"."""
        contracts, runs = self._contracts, self._model.new_bool_var("")
        here, pool = contracts.at_college[college], self._pooled.pools[self._pooled.of_college[college]]
        heads = cp_model.LinearExpr.sum([self._holds[x] for x in here])
        self._model.add(heads >= contracts.minimum[college] * runs)
        most = pool.most_students(contracts.colleges[college].id, [contracts.wage[x] for x in here])
        self._model.add(heads <= most * runs)
        for x in here:
            self._model.add_implication(self._holds[x], runs)  # this follows, but tightens the relaxation
        return runs

    def maximise(
        self, gains: list[int], effort: float, hint: IndexedMatching | None = None, kept: Container[int] = ()
    ) -> Optimum:
        """The best for these gains within so many of CP-SAT's deterministic seconds, or until the clock expires.

        The `kept` students stay where the `hint` has them, and the bound then holds only for such matchings.
        """
        model, student = self._model.clone(), self._contracts.student
        for x, holds in enumerate(self._holds if hint else ()):
            in_hint = hint is not None and hint[student[x]] == x
            if student[x] in kept:
                model.add_bool_and([holds if in_hint else ~holds])
            else:
                model.add_hint(holds, in_hint)
        model.maximize(cp_model.LinearExpr.weighted_sum(self._holds, gains))
        run = CpSatRun(model, max_deterministic_time=effort, **self._parameters)
        run.finish(self._clock)
        if not run.has_solution:
            return Optimum(None, sum(gains))
        is_held, options = run.solver.boolean_value, self._contracts.of_student
        held_by = [next((x for x in own if is_held(self._holds[x])), UNMATCHED) for own in options]
        return Optimum(held_by, round(run.solver.best_objective_bound))
