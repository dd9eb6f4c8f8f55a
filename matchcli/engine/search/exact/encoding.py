"""Feasible matchings and cuts as pseudo-Boolean constraints, in exact integers.

For each contract there is a variable for "she holds it",
one for "she would rather have it", and, where they differ, one for "she would rather
have it and is not at that college". For each college and amount that some cut needs, one says
"less than that is unspent".
"""

from bisect import bisect_left
from collections.abc import Generator
from itertools import groupby

from matchcli.engine.search.contracts import HOME, Contracts, Holding
from matchcli.engine.search.exact.backend import Sink, Terms
from matchcli.engine.search.exact.cuts import Cut


class Encoding:
    def __init__(self, contracts: Contracts, sink: Sink) -> None:
        self.contracts, self.sink = contracts, sink
        self.holds: list[int] = []
        self._wants: list[int] = []
        self._would_join: list[int] = []
        self._levels: list[list[int]] = [[] for _ in contracts.colleges]
        self._tight: list[dict[int, int]] = [{} for _ in contracts.colleges]

    def add_feasibility(self) -> Generator[None, None, None]:
        """Yields after each student and college, so that the caller can attend to other things."""
        contracts = self.contracts
        for options in contracts.of_student:
            self._add_student(options)
            yield
        for college, here in zip(contracts.colleges, contracts.at_college):
            terms = [(contracts.wage[x], -self.holds[x]) for x in here]
            self._at_least(terms, sum(wage for wage, _ in terms) - college.budget)
            yield

    def _add_student(self, options: range) -> None:
        self.holds += [self.sink.variable() for _ in options]
        free: list[int] = []  # she holds nothing so far down her list
        for _, tie in groupby(options, key=self.contracts.tier.__getitem__):
            tied = list(tie)
            for contract in tied:
                free = [self._still_free(free, self.holds[contract])]
            self._wants += free * len(tied)
        self._would_join += [self._joins(contract) for contract in options]

    def _still_free(self, free: list[int], holds: int) -> int:
        """A variable for: she was free, and does not hold this. She can hold it only if she was free."""
        sink = self.sink
        still_free = sink.variable()
        sink.clause([-still_free, -holds])
        sink.clause([still_free, holds, *(-literal for literal in free)])
        for literal in free:
            sink.clause([-still_free, literal])
            sink.clause([-holds, literal])
        return still_free

    def _joins(self, contract: int) -> int:
        """A variable for: she would rather have this, and is not at its college for less."""
        wants, lower = self._wants[contract], [self.holds[x] for x in self.contracts.cuts_in_pay(contract)]
        if not lower:
            return wants
        joins = self.sink.variable()
        self.sink.clause([joins, -wants, *lower])
        for implied in (wants, *(-literal for literal in lower)):
            self.sink.clause([-joins, implied])
        return joins

    def add_cut(self, cut: Cut, guard: int | None = None) -> None:
        """With a guard, the cut only binds while that literal is true."""
        contracts, college = self.contracts, self.contracts.college[cut.joining[0]]
        unless = [] if guard is None else [-guard]
        if cut.leaving is None:
            # utility ≥ Σ u·(holds + wants) over the roster, with its own `holds` cancelled on both sides.
            roster = set(cut.joining)
            terms = [(contracts.utility[x], self.holds[x]) for x in contracts.at_college[college] if x not in roster]
            terms += [(contracts.utility[x], -self._wants[x]) for x in cut.joining]
            self._at_least(terms, sum(contracts.utility[x] for x in cut.joining), unless)
        elif cut.room <= contracts.colleges[college].budget:
            literals = [-self._would_join[x] for x in cut.joining] + [-self.holds[x] for x in cut.leaving]
            if cut.room:
                literals.append(self._tight[college].get(cut.room) or self._add_tight(college, cut.room))
            self.sink.clause(literals + unless)

    def _add_tight(self, college: int, room: int) -> int:
        contracts, levels, tight = self.contracts, self._levels[college], self._tight[college]
        tight[room] = variable = self.sink.variable()
        terms = [(contracts.wage[x], self.holds[x]) for x in contracts.at_college[college]]
        self._at_least(terms, contracts.colleges[college].budget - room + 1, [-variable])
        place = bisect_left(levels, room)
        for lower in levels[max(place - 1, 0) : place]:
            self.sink.clause([-tight[lower], variable])
        for higher in levels[place : place + 1]:
            self.sink.clause([-variable, tight[higher]])
        levels.insert(place, room)
        return variable

    def _at_least(self, terms: Terms, bound: int, unless: list[int] | None = None) -> None:
        if bound > 0:
            kept = [(min(weight, bound), literal) for weight, literal in terms if weight]
            self.sink.at_least(kept + [(bound, literal) for literal in unless or ()], bound)

    def require_sum(self, gains: list[int], least: int) -> None:
        """The gains of the contracts held must come to at least this."""
        self._at_least(list(zip(gains, self.holds)), least)

    def exclude(self, holding: Holding) -> None:
        """Rule out exactly this matching."""
        held = set(holding)
        self.sink.clause([-holds if x in held else holds for x, holds in enumerate(self.holds)])

    def holding(self, true: set[int]) -> Holding:
        return [next((x for x in options if self.holds[x] in true), HOME) for options in self.contracts.of_student]
