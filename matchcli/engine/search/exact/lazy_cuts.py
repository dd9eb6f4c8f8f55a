"""The complete search: solve, check exactly, add the cuts that the solution breaks, and solve again.

Cuts hold in every stable matching, so an infeasible model proves that there is none. Each round
rules out its own solution, so the search ends. Colleges that never come into question get no cuts
beyond the initial ones, so a proof may rest on only a few of them.
"""

from collections.abc import Generator, Iterable
from contextlib import closing
from dataclasses import dataclass

from matchcli.engine.runtime.clock import Clock, OutOfTimeError
from matchcli.engine.search.contracts import Contracts, IndexedMatching
from matchcli.engine.search.exact.cuts import Cut, initial_cuts, violated_cuts
from matchcli.engine.search.exact.encoding import Encoding
from matchcli.engine.search.exact.narrowing import Narrowing, narrow
from matchcli.engine.search.exact.solver import Solver

_CONFLICTS_PER_CALL = 4000
_CUTS_PER_PAUSE = 200
_PAUSE_WORK = 15  # in conflicts


@dataclass
class Refutation:
    """Cuts that no feasible matching satisfies, and the work it took to show that."""

    cuts: list[Cut]
    work: int


@dataclass
class SearchOutcome:
    """A stable matching; or none, because there is none or because the effort ran out."""

    held_by: IndexedMatching | None = None
    is_refuted: bool = False


class CompleteSearch:
    """The complete search of one market.

    Its generators yield often, so that the caller can run local search meanwhile.
    """

    def __init__(self, contracts: Contracts, max_size: int | None, seed: int | None, clock: Clock) -> None:
        self.contracts, self.max_size, self.clock = contracts, max_size, clock
        self.solver = Solver(contracts, seed)
        self.encoding = Encoding(contracts, self.solver)
        self.cuts: dict[Cut, None] = {}

    @property
    def microseconds(self) -> int:
        """About how long the work so far has taken, but the same on every run."""
        return self.solver.work * (20 + min(len(self.contracts), 2000) // 10)

    def prepare(self, narrowing: Narrowing | None = None) -> Generator[None, None, None]:
        """Build the first model. A caller that has the `narrowing` already can pass it."""
        for _ in self.encoding.add_feasibility():
            self.solver.work += 1
            yield
        narrowing = narrowing or narrow(self.contracts, self.clock)
        for contract in sorted(narrowing.ruled_out):
            self.solver.clause([-self.encoding.holds[contract]])
        yield from self.add(initial_cuts(self.contracts, self.max_size, narrowing.idle))

    def next_stable(self) -> Generator[None, None, IndexedMatching | None]:
        """A stable matching that has not been excluded, or None if there is none."""
        held_by, _ = yield from self.stable_under([])
        return held_by

    def stable_under(self, assumptions: list[int]) -> Generator[None, None, tuple[IndexedMatching | None, set[int]]]:
        """A stable matching in which these literals are true; or else None, and some of them that cannot all be."""
        while True:
            answer = yield from self.solver.solve(assumptions, _CONFLICTS_PER_CALL)
            if answer.core is not None:
                return None, set(answer.core)
            if answer.true is not None:
                self.clock.progress.rounds = (self.clock.progress.rounds or 0) + 1
                held_by = self.encoding.indexed(answer.true)
                cuts = violated_cuts(self.contracts, held_by, self.max_size, self.clock)
                if not cuts:
                    return held_by, set()
                yield from self.add(cuts)
            yield

    def next_within(self, effort: float) -> SearchOutcome:
        """The outcome of `next_stable`, given up once the search has had so many microseconds.

        Raises OutOfTimeError.
        """
        with closing(self.next_stable()) as search:
            try:
                while self.solver.busy or self.microseconds < effort:
                    if self.clock.expired():
                        raise OutOfTimeError
                    next(search)
            except StopIteration as stop:
                return SearchOutcome(stop.value, is_refuted=stop.value is None)
        return SearchOutcome()

    def add(self, cuts: Iterable[Cut]) -> Generator[None, None, None]:
        """Add those of the cuts that are new."""
        for cut in cuts:
            if cut not in self.cuts:
                self.cuts[cut] = None
                self.encoding.add_cut(cut)
                if len(self.cuts) % _CUTS_PER_PAUSE == 0:
                    self.solver.work += _PAUSE_WORK
                    yield
