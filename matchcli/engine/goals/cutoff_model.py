"""One CP-SAT model: the best matching whose cutoffs lie within given spans.

For each college and level k in its span, a Boolean says that its cutoff is at least k, and implies the one below.
Each applicant of level k either meets that Boolean or holds something that she likes as much. Contracts that the
spans rule out are never added. A college that is stable without fitting any cutoff may instead stay as it is: it
keeps its roster, and gains no rival.
"""

from collections.abc import Container, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

from ortools.sat.python import cp_model

from matchcli.engine.goals.cutoffs import Levels, ObservedLevels, Span
from matchcli.engine.runtime.clock import Clock
from matchcli.engine.runtime.cpsat import CpSatRun
from matchcli.engine.search.contracts import UNMATCHED, IndexedMatching

_Literal = Any
"""A literal of CP-SAT, or a plain bool where the spans decide it."""


@dataclass
class ModelOutcome:
    """The best matching that a run found, whether it is proved the best, and a `bound` on the sum of the gains."""

    held_by: IndexedMatching | None
    proved: bool
    bound: int | None


class CutoffModel:
    """The model around the stable matching `held_by`, which shows these `observations`. Only the `free` students may
    move.
    """

    def __init__(
        self,
        levels: Levels,
        held_by: IndexedMatching,
        observations: list[ObservedLevels],
        spans: list[Span],
        free: Container[int],
        clock: Clock,
    ) -> None:
        self._levels, self._contracts, self._held_by, self._spans = levels, levels.contracts, held_by, spans
        self._model = cp_model.CpModel()
        self._holds: dict[int, _Literal] = {}
        self._stays = [observed.span is None and self._variable(True) for observed in observations]
        self._at_least = [self._cutoff(span, observed) for span, observed in zip(spans, observations)]
        for student in clock.watch(range(len(held_by)), every=128):
            self._add_student(student, student in free)
        for college in clock.watch(range(len(spans)), every=16):
            self._add_budget(college)

    def maximise(self, gains: Sequence[int]) -> None:
        chosen = [x for x, holds in self._holds.items() if holds is not True]
        self._settled_gain = sum(gains[x] for x, holds in self._holds.items() if holds is True)
        self._model.maximize(
            cp_model.LinearExpr.weighted_sum([self._holds[x] for x in chosen], [gains[x] for x in chosen])
        )

    def start(self, effort: float, seed: int) -> CpSatRun:
        """A running solver for the model, which may take so many of CP-SAT's deterministic seconds."""
        return CpSatRun(self._model, random_seed=seed, max_deterministic_time=effort, max_presolve_iterations=1)

    def outcome(self, run: CpSatRun) -> ModelOutcome:
        """What this run found, once it has ended."""
        if not run.has_solution:
            if run.is_proved:
                raise AssertionError("a model that has a solution is infeasible")
            return ModelOutcome(None, False, None)
        held_by = [UNMATCHED] * len(self._held_by)
        for x, holds in self._holds.items():
            if holds is True or run.solver.boolean_value(holds):
                held_by[self._contracts.student[x]] = x
        # The gains are small enough that the float holds the solver's integer bound exactly.
        return ModelOutcome(held_by, run.is_proved, round(run.solver.best_objective_bound) + self._settled_gain)

    def _variable(self, hint: bool) -> _Literal:
        variable = self._model.new_bool_var("")
        self._model.add_hint(variable, hint)
        return variable

    def _clause(self, literals: list[_Literal]) -> None:
        if not any(literal is True for literal in literals):
            self._model.add_bool_or([literal for literal in literals if literal is not False])

    def _cutoff(self, span: Span, observed: ObservedLevels) -> list[_Literal]:
        """The Booleans for the levels above the lowest cutoff allowed."""
        at_least = [self._variable(level <= observed.envied) for level in range(span.low + 1, span.high + 1)]
        for lower, higher in pairwise(at_least):
            self._model.add_implication(higher, lower)
        return at_least

    def _reaches(self, college: int, level: int) -> _Literal:
        """Whether the college's cutoff is at least this level."""
        low, high = self._spans[college]
        return level <= low or (level <= high and self._at_least[college][level - low - 1])

    def _add_student(self, student: int, free: bool) -> None:
        contracts, level, held = self._contracts, self._levels.of, self._held_by[student]
        possible = (
            self._levels.within(contracts.of_student[student], self._spans)
            if free
            else ([held] if held != UNMATCHED else [])
        )
        for x in possible:
            self._holds[x] = self._variable(x == held) if free else True
            college = contracts.college[x]
            self._clause([_not(self._holds[x]), _not(self._reaches(college, level[x] + 1)), self._stays[college]])
        if free:
            self._model.add_at_most_one([self._holds[x] for x in possible])
        if held != UNMATCHED:
            self._clause([_not(self._stays[contracts.college[held]]), self._holds[held]])
        envied = self._levels.envies(student, held)
        for x in contracts.of_student[student]:
            college = contracts.college[x]
            turned_away, stays = self._reaches(college, level[x]), self._stays[college]
            if turned_away is True and (stays is False or x in envied):
                continue
            content = [
                self._holds[y]
                for y in possible
                if contracts.tier[y] <= contracts.tier[x] or contracts.college[y] == college
            ]
            self._clause([turned_away, stays, *content])
            if level[x] and x not in envied:
                self._clause([_not(stays), *content])

    def _add_budget(self, college: int) -> None:
        wage, here = self._levels.wage, [x for x in self._contracts.at_college[college] if x in self._holds]
        chosen = [x for x in here if self._holds[x] is not True]
        room = self._levels.budgets[college] - sum(wage[x] for x in here if self._holds[x] is True)
        spent = cp_model.LinearExpr.weighted_sum([self._holds[x] for x in chosen], [wage[x] for x in chosen])
        self._model.add_linear_constraint(spent, 0, room)
        full_if = [self._reaches(college, 1), _not(self._stays[college])]
        if not any(literal is False for literal in full_if):
            conditions = [literal for literal in full_if if literal is not True]
            self._model.add_linear_constraint(spent, room, room).only_enforce_if(conditions)


def _not(literal: _Literal) -> _Literal:
    return not literal if isinstance(literal, bool) else ~literal
