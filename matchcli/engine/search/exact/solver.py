"""An exact pseudo-Boolean solver on top of clasp, which counts in 31 bits.

A constraint too large for that is divided and rounded in the direction that weakens it. Every
solution is then checked against the exact form, and one that breaks it is ruled out by a clause. So
both answers are exact: rounding cannot cause `infeasible`, and a solution satisfies what was asked.
"""

from collections.abc import Generator
from math import gcd

from matchcli.engine.search.exact.constraints import SolverAnswer, Terms


class Solver:
    """An exact solver for one model.

    `work` counts effort in conflicts, which unlike seconds is the same on every run.
    """

    _CALL = 50  # what starting a call costs, in conflicts

    def __init__(self, seed: int | None) -> None:
        from matchcli.engine.search.exact.clasp import Clasp  # loading clingo takes longer than most searches

        self._clasp = Clasp(seed or 0)
        self.variable, self.clause = self._clasp.variable, self._clasp.clause
        self.work = 0
        self.busy = False
        self.patience = 0.0  # how long each poll may block; the caller raises it when it has nothing else to do
        self._rounded: list[tuple[Terms, int]] = []

    def at_least(self, terms: Terms, bound: int) -> None:
        weights = [weight for weight, _ in terms]
        common = gcd(*weights) or 1
        divisor = common * (1 + (sum(weights) // common) // (self._clasp.largest_sum - len(terms)))
        if divisor != common:
            self._rounded.append((terms, bound))
        if sum(weights) < bound:
            self.clause([])
        else:
            self._clasp.at_least([(-(-w // divisor), literal) for w, literal in terms], -(-bound // divisor))

    def solve(self, assumptions: list[int], conflicts: int) -> Generator[None, None, SolverAnswer]:
        """The answer under these assumptions. Yields while clasp is busy.

        The answer has neither a solution nor a core if the `conflicts` ran out, or if a rounded solution had to be
        ruled out.
        """
        self.work += self._CALL
        self._clasp.start(assumptions, conflicts)
        self.busy = True
        try:
            while (answer := self._clasp.wait(self.patience)) is None:
                yield
        finally:
            self.busy = False
            self._clasp.stop()
        self.work += answer.conflicts
        true = answer.true
        for terms, bound in self._rounded if true is not None else ():
            false = [(weight, literal) for weight, literal in terms if (abs(literal) in (true or ())) != (literal > 0)]
            if sum(weight for weight, _ in terms) - sum(weight for weight, _ in false) < bound:
                self.clause([literal for _, literal in false])
                answer.true = None
        return answer
