"""An exact pseudo-Boolean solver on top of one with machine integers.

A constraint too large for the backend is divided and rounded in the direction that weakens it. Every
solution is then checked against the exact form, and one that breaks it is ruled out by a clause. So
both answers are exact: rounding cannot cause `infeasible`, and a solution satisfies what was asked.
"""

from collections.abc import Generator
from math import gcd

from matchcli.engine.search.contracts import Contracts
from matchcli.engine.search.exact.backend import Backend, SolverAnswer, Terms

_LEAST_PRECISION = 1000  # what must be left of the smallest wage after rounding


class Solver:
    """An exact solver for one model.

    `work` counts effort in conflicts, which unlike seconds is the same on every run.
    """

    _CALL = 50  # what starting a call costs, in conflicts

    def __init__(self, contracts: Contracts, seed: int | None) -> None:
        self.backend = _backend_for(contracts, seed or 0)
        self.variable, self.clause = self.backend.variable, self.backend.clause
        self.work = 0
        self.busy = False
        self.patience = 0.0  # how long each poll may block; the caller raises it when it has nothing else to do
        self._rounded: list[tuple[Terms, int]] = []

    def at_least(self, terms: Terms, bound: int) -> None:
        weights = [weight for weight, _ in terms]
        common = gcd(*weights) or 1
        divisor = common * (1 + (sum(weights) // common) // (self.backend.largest_sum - len(terms)))
        if divisor != common:
            self._rounded.append((terms, bound))
        if sum(weights) < bound:
            self.clause([])
        else:
            self.backend.at_least([(-(-w // divisor), literal) for w, literal in terms], -(-bound // divisor))

    def solve(self, assumptions: list[int], conflicts: int) -> Generator[None, None, SolverAnswer]:
        """The answer under these assumptions. Yields while the backend is busy.

        The answer has neither a solution nor a core if the `conflicts` ran out, or if a rounded solution had to be
        ruled out.
        """
        self.work += self._CALL
        self.backend.start(assumptions, conflicts)
        self.busy = True
        try:
            while (answer := self.backend.wait(self.patience)) is None:
                yield
        finally:
            self.busy = False
            self.backend.stop()
        self.work += answer.conflicts
        true = answer.true
        for terms, bound in self._rounded if true is not None else ():
            false = [(weight, literal) for weight, literal in terms if (abs(literal) in (true or ())) != (literal > 0)]
            if sum(weight for weight, _ in terms) - sum(weight for weight, _ in false) < bound:
                self.clause([literal for _, literal in false])
                answer.true = None
        return answer


def _backend_for(contracts: Contracts, seed: int) -> Backend:
    """The backend for these wages.

    clasp is several times faster, as it keeps what it learns between rounds, but it counts in 31 bits. Rounding to that
    does no harm while each wage keeps a few digits. If not, CP-SAT's 62 bits are used.
    """
    from matchcli.engine.search.exact.clasp_backend import Clasp

    for here in contracts.at_college:
        wages = [contracts.wage[x] for x in here if contracts.wage[x]]
        divisor = 2 * sum(wages) // Clasp.largest_sum
        if divisor and min(wages) < _LEAST_PRECISION * divisor:
            from matchcli.engine.search.exact.cpsat_backend import CpSat

            return CpSat(seed)
    return Clasp(seed)
