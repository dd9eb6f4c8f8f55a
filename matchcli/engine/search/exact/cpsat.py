"""OR-Tools CP-SAT as a backend, for wages too large for clasp."""

from concurrent.futures import Future, ThreadPoolExecutor, wait

from ortools.sat.python import cp_model

from matchcli.engine.search.exact.backend import Answer, Terms


class CpSat:
    largest_sum = 2**61

    def __init__(self, seed: int) -> None:
        self._seed = seed % 2**31
        self._model = cp_model.CpModel()
        self._variables: list[cp_model.IntVar] = []
        self._solver = cp_model.CpSolver()
        self._running: Future[object] | None = None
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
        self._solver = cp_model.CpSolver()
        parameters = self._solver.parameters
        parameters.num_workers, parameters.random_seed = 1, self._seed
        parameters.max_number_of_conflicts = conflicts * self._stretch
        parameters.catch_sigint_signal = False
        # Plain clause learning is fastest here, and keeps floating point out of the answer.
        parameters.cp_model_presolve = False
        parameters.linearization_level = parameters.cp_model_probing_level = parameters.symmetry_level = 0
        pool = ThreadPoolExecutor(1)
        self._running = pool.submit(self._solver.solve, self._model)
        pool.shutdown(wait=False)

    def wait(self, seconds: float) -> Answer | None:
        if self._running is None or wait([self._running], seconds).not_done:
            return None
        status, solver = self._running.result(), self._solver
        answer = Answer(None, None, solver.num_conflicts + len(self._model.proto.constraints) // 20)
        if status in (cp_model.OPTIMAL, cp_model.FEASIBLE):
            answer.true = {number for number, value in enumerate(solver.response_proto.solution, 1) if value}
        elif status == cp_model.INFEASIBLE:
            answer.core = [ref + 1 if ref >= 0 else ref for ref in solver.sufficient_assumptions_for_infeasibility()]
        elif status == cp_model.UNKNOWN:
            self._stretch *= 2
        else:
            raise AssertionError(f"CP-SAT refused the model: {self._model.validate()}")
        return answer

    def stop(self) -> None:
        while self._running and wait([self._running], 0.01).not_done:
            self._solver.stop_search()  # has no effect until the search has begun, hence the loop
        self._running = None


def _reference(literal: int) -> int:
    return literal - 1 if literal > 0 else literal
