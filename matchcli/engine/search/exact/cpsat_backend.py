"""OR-Tools CP-SAT as a backend, for wages too large for clasp."""

from ortools.sat.python import cp_model

from matchcli.engine.runtime.cpsat import CpSatRun
from matchcli.engine.search.exact.backend import SolverAnswer, Terms


class CpSat:
    largest_sum = 2**61

    def __init__(self, seed: int) -> None:
        self._seed = seed % 2**31
        self._model = cp_model.CpModel()
        self._variables: list[cp_model.IntVar] = []
        self._run: CpSatRun | None = None
        self._stretch = 1  # it forgets between calls, so each call that gives up doubles the next one's limit

    def variable(self) -> int:
        self._variables.append(self._model.new_bool_var(""))
        return len(self._variables)

    def clause(self, literals: list[int]) -> None:
        self._model.proto.constraints.add().bool_or.literals.extend([_reference(x) for x in literals])

    def at_least(self, terms: Terms, bound: int) -> None:
        variables = [self._variables[abs(literal) - 1] for _, literal in terms]
        weights = [weight if literal > 0 else -weight for weight, literal in terms]
        negated = sum(weight for weight, literal in terms if literal < 0)
        self._model.add(cp_model.LinearExpr.weighted_sum(variables, weights) >= bound - negated)

    def start(self, assumptions: list[int], conflicts: int) -> None:
        self._model.clear_assumptions()
        self._model.proto.assumptions.extend([_reference(x) for x in assumptions])
        # Plain clause learning is fastest here, and keeps floating point out of the answer.
        self._run = CpSatRun(
            self._model,
            random_seed=self._seed,
            max_number_of_conflicts=conflicts * self._stretch,
            cp_model_presolve=False,
            linearization_level=0,
        )

    def wait(self, seconds: float) -> SolverAnswer | None:
        if self._run is None or not self._run.wait(seconds):
            return None
        solver = self._run.solver
        answer = SolverAnswer(None, None, solver.num_conflicts + len(self._model.proto.constraints) // 20)
        if self._run.has_solution:
            answer.true = {number for number, value in enumerate(solver.response_proto.solution, 1) if value}
        elif self._run.is_proved:
            answer.core = [ref + 1 if ref >= 0 else ref for ref in solver.sufficient_assumptions_for_infeasibility()]
        else:
            self._stretch *= 2
        return answer

    def stop(self) -> None:
        if self._run:
            self._run.stop()
        self._run = None


def _reference(literal: int) -> int:
    return literal - 1 if literal > 0 else literal
