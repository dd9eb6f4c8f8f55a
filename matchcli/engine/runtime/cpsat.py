"""Running CP-SAT in a thread of its own, so that the time limit and Ctrl-C reach it."""

from concurrent.futures import ThreadPoolExecutor, wait

from ortools.sat.python import cp_model

from matchcli.engine.runtime.clock import Clock

# One worker makes every run the same. Probing and symmetry detection cost more than they gain on our models.
_DEFAULTS: dict[str, float] = {
    "num_workers": 1,
    "catch_sigint_signal": False,
    "linearization_level": 2,
    "cp_model_probing_level": 0,
    "symmetry_level": 0,
}


class CpSatRun:
    """One call of the solver, which begins at once. The `parameters` are CP-SAT's own.

    Limit it by `max_deterministic_time` or by conflicts, and not by seconds, so that its outcome is the same every
    time.
    """

    def __init__(self, model: cp_model.CpModel, **parameters: float) -> None:
        self._model, self.solver = model, cp_model.CpSolver()
        for name, value in (_DEFAULTS | parameters).items():
            setattr(self.solver.parameters, name, value)
        threads = ThreadPoolExecutor(1)
        self._running = threads.submit(self.solver.solve, model)
        threads.shutdown(wait=False)

    def wait(self, seconds: float) -> bool:
        """Whether the solver has ended, or does so within this time."""
        return not wait([self._running], seconds).not_done

    def stop(self) -> None:
        """End the search, which keeps what it has found."""
        while not self.wait(0.001):
            self.solver.stop_search()  # has no effect until the search has begun, hence the loop

    def finish(self, clock: Clock) -> bool:
        """Wait for the solver, and stop it if the clock expires first. Returns whether it ended by itself."""
        try:
            while not self.wait(0.02):
                if clock.expired():
                    return False
            return True
        finally:
            self.stop()

    @property
    def has_solution(self) -> bool:
        return self._status() in (cp_model.OPTIMAL, cp_model.FEASIBLE)

    @property
    def is_proved(self) -> bool:
        """Whether the solution is the best, or there is none."""
        return self._status() in (cp_model.OPTIMAL, cp_model.INFEASIBLE)

    def _status(self) -> object:
        status = self._running.result()
        if status == cp_model.MODEL_INVALID:
            raise AssertionError(f"CP-SAT refused the model: {self._model.validate()}")
        return status
