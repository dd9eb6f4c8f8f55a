"""One call of CP-SAT, in a thread, so that the time limit and Ctrl-C reach it."""

import math
from concurrent.futures import ThreadPoolExecutor, wait
from typing import NamedTuple

from ortools.sat.python import cp_model

from matchcli.engine.clock import Clock


class Outcome(NamedTuple):
    """`is_proved` says that the solution is the best, or that there is none."""

    solver: cp_model.CpSolver
    has_solution: bool
    is_proved: bool


def solve_watched(model: cp_model.CpModel, clock: Clock, effort: float = math.inf) -> Outcome:
    """`effort` is in CP-SAT's deterministic seconds, so the outcome is the same on every run."""
    solver = cp_model.CpSolver()
    parameters = solver.parameters
    parameters.num_workers, parameters.max_deterministic_time, parameters.catch_sigint_signal = 1, effort, False
    parameters.linearization_level, parameters.cp_model_probing_level, parameters.symmetry_level = 2, 0, 0
    with ThreadPoolExecutor(1) as threads:
        running = threads.submit(solver.solve, model)
        try:
            while wait([running], 0.02).not_done and not clock.expired():
                pass
        finally:
            while wait([running], 0.001).not_done:
                solver.stop_search()  # has no effect until the search has begun, hence the loop
    status = running.result()
    if status == cp_model.MODEL_INVALID:
        raise AssertionError(f"CP-SAT refused the model: {model.validate()}")
    return Outcome(
        solver, status in (cp_model.OPTIMAL, cp_model.FEASIBLE), status in (cp_model.OPTIMAL, cp_model.INFEASIBLE)
    )
