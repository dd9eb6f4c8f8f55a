"""From a refutation to a reason that people can read, and a model that another solver can confirm."""

from collections import defaultdict
from collections.abc import Container, Generator, Iterable, Iterator
from contextlib import suppress

from matchcli.engine.runtime.clock import Clock, OutOfTimeError
from matchcli.engine.search.contracts import Contracts
from matchcli.engine.search.exact.cuts import Cut, exchange_cut
from matchcli.engine.search.exact.encoding import Encoding
from matchcli.engine.search.exact.lazy_cuts import Refutation
from matchcli.engine.search.exact.opb import to_opb
from matchcli.engine.search.exact.solver import Solver
from matchcli.engine.search.reduction import Reduction
from matchcli.model.market import Market
from matchcli.model.searches import Proof, Roster
from matchcli.model.solutions import Member

_Joiners = tuple[int, ...]
"""The contracts that would join. All the cuts that share them make one roster of the reason."""

_MOST_TRIED_SINGLY = 300  # a longer list would still be unreadable after hours of trimming
_LEAST_EFFORT = 20_000
_EFFORT_RATIO = 2  # trimming may take so many times the work of the search


def explain_none(
    reduction: Reduction, component: Market, searched: Contracts, refutation: Refutation, with_opb: bool, clock: Clock
) -> Proof:
    """The proof for the market as it was given, in which what the reduction cut off comes back, with its reasons."""
    contracts = Contracts(reduction.background(component), Clock())
    groups: dict[_Joiners, list[Cut]] = defaultdict(list)
    number = {contracts.name(x): x for x in range(len(contracts))}
    for cut in _renumbered(refutation.cuts, [number[searched.name(x)] for x in range(len(searched))]):
        groups[cut.joining].append(cut)
    sure = [number[id_, *contract] for id_ in contracts.student_ids for contract in reduction.sure.get(id_, ())]
    for contract in [*sure, *_at_undersubscribed_colleges(contracts, groups, reduction)]:
        groups[contract,].append(exchange_cut(contracts, (contract,), ()))
    clock.begin("trimming the proof")
    trimmer = _Trimmer(contracts, groups, _LEAST_EFFORT + _EFFORT_RATIO * refutation.work)
    with suppress(OutOfTimeError):
        clock.finish(trimmer.run())
    needed = sorted(trimmer.needed, key=lambda group: (contracts.college[group[0]], group))
    rosters = [_roster(contracts, group, groups[group]) for group in needed]
    opb = to_opb(contracts, [cut for group in needed for cut in groups[group]]) if with_opb else None
    colleges = {contracts.name(x)[1] for group in needed for x in group}
    return Proof(sorted(colleges), rosters, trimmer.finished, opb)


def _renumbered(cuts: list[Cut], numbers: list[int]) -> Iterator[Cut]:
    for cut in cuts:
        others = None if cut.leaving is None else tuple([numbers[x] for x in cut.leaving])
        yield cut._replace(joining=tuple([numbers[x] for x in cut.joining]), leaving=others)


def _at_undersubscribed_colleges(contracts: Contracts, groups: Container[_Joiners], reduction: Reduction) -> list[int]:
    """Contracts whose initial cuts may have rounded the room that they need past what other applicants leave."""
    return [
        contract
        for contract, utility in enumerate(contracts.utility)
        if utility and (contract,) in groups and contracts.name(contract)[1] in reduction.undersubscribed
    ]


def _roster(contracts: Contracts, group: _Joiners, cuts: list[Cut]) -> Roster:
    college = contracts.colleges[contracts.college[group[0]]]
    named = list(map(contracts.name, group))
    if all(id_ == college.id for _, id_, _ in named):
        any_of = min(cut.any_of for cut in cuts) or None
        return Roster(college.id, [Member(student, college.money(wage)) for student, _, wage in named], any_of=any_of)
    return Roster(None, [Member(student, college.money(wage), id_) for student, id_, wage in named], college.group)


class _Trimmer:
    """Drops whole colleges, then single rosters, while the rest stay infeasible. `needed` is always a proof."""

    def __init__(self, contracts: Contracts, groups: dict[_Joiners, list[Cut]], effort: int) -> None:
        self.contracts, self.groups, self.effort = contracts, groups, effort
        self.needed = list(groups)
        self.finished = False
        self._solver = Solver(contracts, None)
        self._solver.patience = 0.05
        self._guards: dict[_Joiners, int] = {}

    def run(self) -> Generator[None, None, None]:
        encoding = Encoding(self.contracts, self._solver)
        yield from encoding.add_feasibility()
        for group, cuts in self.groups.items():
            self._guards[group] = self._solver.variable()
            for cut in cuts:
                encoding.add_cut(cut, self._guards[group])
            yield
        yield from self._try_without(())
        if self.contracts.goes_by_merit and len(self.needed) > _MOST_TRIED_SINGLY:
            return  # by merit, each college's choice rests on those of most others, so few would drop out
        for college in sorted({self.contracts.college[group[0]] for group in self.needed}):
            here = [group for group in self.needed if self.contracts.college[group[0]] == college]
            if here:
                yield from self._try_without(here)
        if len(self.needed) <= _MOST_TRIED_SINGLY:
            for group in sorted(self.needed, key=len, reverse=True):
                if group in self.needed:
                    yield from self._try_without([group])
            self.finished = self._solver.work < self.effort

    def _try_without(self, dropped: Iterable[_Joiners]) -> Generator[None, None, None]:
        solver, gone = self._solver, set(dropped)
        rest = [group for group in self.needed if group not in gone]
        while solver.work < self.effort:
            answer = yield from solver.solve([self._guards[group] for group in rest], self.effort - solver.work)
            if answer.core is not None:
                core = set(answer.core)
                self.needed = [group for group in rest if self._guards[group] in core]
            if answer.core is not None or answer.true is not None:
                return
            yield
