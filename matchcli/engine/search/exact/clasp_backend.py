"""clasp, the conflict-driven solver inside clingo, as a backend."""

from contextlib import ExitStack

import clingo

from matchcli.engine.search.exact.backend import SolverAnswer, Terms


class Clasp:
    largest_sum = 2**31 - 1

    def __init__(self, seed: int) -> None:
        self._control = clingo.Control([f"--seed={seed % 2**31}", "--configuration=trendy"], logger=lambda *_: None)
        self._atoms: list[int] = []
        self._handle: clingo.SolveHandle | None = None
        self._open = ExitStack()  # holds either the program, while it grows, or the running search
        self._program = self._open.enter_context(self._control.backend())

    def variable(self) -> int:
        self._atoms.append(self._program.add_atom())
        self._program.add_rule(self._atoms[-1:], choice=True)
        return self._atoms[-1]

    def clause(self, literals: list[int]) -> None:
        self._program.add_rule([], [-literal for literal in literals])

    def at_least(self, terms: Terms, bound: int) -> None:
        too_much_false = sum(weight for weight, _ in terms) - bound + 1
        self._program.add_weight_rule([], too_much_false, [(-literal, weight) for weight, literal in terms])

    def start(self, assumptions: list[int], conflicts: int) -> None:
        self._open.close()
        self._control.configuration.solve.solve_limit = str(conflicts)  # type: ignore[union-attr]
        self._handle = self._open.enter_context(self._control.solve(assumptions, yield_=True, async_=True))
        self._handle.resume()

    def wait(self, seconds: float) -> SolverAnswer | None:
        handle = self._handle
        if handle is None or not handle.wait(seconds):
            return None
        model = handle.model()
        true = None if model is None else {atom for atom in self._atoms if model.is_true(atom)}
        core = list(handle.core()) if model is None and handle.get().unsatisfiable else None
        self._open.close()
        return SolverAnswer(true, core, int(self._control.statistics["solving"]["solvers"]["conflicts"]))

    def stop(self) -> None:
        self._open.close()
        self._handle = None
        self._program = self._open.enter_context(self._control.backend())
