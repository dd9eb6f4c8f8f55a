"""Feasible matchings and cuts as pseudo-Boolean constraints, in exact integers.

For each contract there is a variable for "she holds it", one for "she would rather have it", and, where they differ,
one for "she would rather have it and is not at that college". For each limit and amount that some cut needs, one says
"less than that is left". `minimum_encoding` has the variables of the colleges that may close, and `score_encoding`
those that compare scores.
"""

from bisect import bisect_left
from collections.abc import Generator
from dataclasses import dataclass, field
from heapq import nlargest
from itertools import chain, groupby

from matchcli.engine.search.contracts import UNMATCHED, Contracts, IndexedMatching
from matchcli.engine.search.exact.backend import ConstraintSink, at_least
from matchcli.engine.search.exact.cuts import Cut, contracts_by_pool
from matchcli.engine.search.exact.minimum_encoding import MinimumEncoding
from matchcli.engine.search.exact.score_encoding import ScoreEncoding


@dataclass
class _LimitTerms:
    """One limit: what each contract takes of it, and the variables for "less than so much is left"."""

    amounts: dict[int, int]
    most: int
    is_budget: bool = True
    levels: list[int] = field(default_factory=list)
    tight: dict[int, int] = field(default_factory=dict)


def _limit_terms(contracts: Contracts) -> list[list[_LimitTerms]]:
    """The limits of each pool, or in a market with only budgets, of each college."""
    pooled = contracts.pooled
    if pooled is None:
        return [
            [_LimitTerms({x: contracts.wage[x] for x in here}, college.budget)]
            for college, here in zip(contracts.colleges, contracts.at_college)
        ]
    return [
        [
            _LimitTerms(amounts, limit.most, not limit.counts_heads)
            for amounts, limit in zip(pooled.amounts(number), pool.limits)
        ]
        for number, pool in enumerate(pooled.pools)
    ]


class Encoding:
    def __init__(self, contracts: Contracts, sink: ConstraintSink) -> None:
        self.contracts, self.sink = contracts, sink
        self.holds: list[int] = []
        self._wants: list[int] = []
        self._would_join: list[int] = []
        self._limits, self._minimums = _limit_terms(contracts), MinimumEncoding(contracts, sink, self.holds)
        self._by_score = ScoreEncoding(contracts, sink, self.holds, self._would_join)
        self._pool = contracts.pooled.pool if contracts.pooled else contracts.college
        self._at_pool = contracts_by_pool(contracts)

    def add_feasibility(self) -> Generator[None, None, None]:
        """Add the constraints of a feasible matching. Yields often, so that the caller can attend to other things."""
        contracts = self.contracts
        for options in contracts.of_student:
            self._add_student(options)
            yield
        for limit in chain.from_iterable(self._limits):
            terms = [(amount, -self.holds[x]) for x, amount in limit.amounts.items()]
            at_least(self.sink, terms, sum(limit.amounts.values()) - limit.most)
            yield
        yield from self._minimums.add_feasibility()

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
        """Add the cut's constraint. With a `guard`, it binds only while that literal is true."""
        contracts, pool = self.contracts, self._pool[cut.joining[0]]
        unless = [] if guard is None else [-guard]
        if cut.leaving is None:
            # utility ≥ Σ u·(holds + wants) over the roster, with its own `holds` cancelled on both sides.
            roster = set(cut.joining)
            terms = [(contracts.utility[x], self.holds[x]) for x in self._at_pool[pool] if x not in roster]
            terms += [(contracts.utility[x], -self._wants[x]) for x in cut.joining]
            at_least(self.sink, terms, sum(contracts.utility[x] for x in cut.joining), unless)
            return
        if cut.kind == "cutoff" and not cut.leaving:
            if worse := self._by_score.has_worse(cut.joining[0]):
                self.sink.clause([*self._absent(cut.joining), -worse, *unless])
            return
        if cut.kind == "order":
            self.sink.clause([*self._absent(cut.joining), *self._by_score.crowded_out(cut.joining[0]), *unless])
            return
        if cut.kind == "raise":
            crowded = self._by_score.no_room_for_a_raise(cut.leaving[0], cut.joining[0])
            self.sink.clause([-self.holds[cut.leaving[0]], *crowded, *unless])
            return
        if cut.kind == "line":
            unless += self._by_score.others_wait(cut.joining)
        needs = self._needs(cut, cut.leaving, pool)
        if any(room > limit.most for limit, room in needs):
            return
        absent = self._absent_from_group(cut.joining, cut.leaving) if cut.of_group else self._absent(cut.joining)
        unless += [limit.tight.get(room) or self._add_tight(limit, room) for limit, room in needs]
        if cut.any_of:
            runs = self._minimums.runs[contracts.college[cut.joining[0]]]
            at_least(self.sink, [(1, literal) for literal in absent], len(absent) - cut.any_of + 1, [runs, *unless])
        else:
            unless += self._minimums.leaves_short(cut.joining, cut.leaving)
            is_there = self._by_score.has_no_better if cut.kind == "cutoff" else self.holds.__getitem__
            self.sink.clause(absent + [-is_there(x) for x in cut.leaving] + unless)

    def _needs(self, cut: Cut, leaving: tuple[int, ...], pool: int) -> list[tuple[_LimitTerms, int]]:
        """What must be left of each limit. A budget that pays all of the cut's contracts needs the cut's `room`."""
        if self.contracts.pooled is None:
            return [(self._limits[pool][0], cut.room)] if cut.room else []
        net: dict[int, int] = {}
        dearest = nlargest(cut.any_of, cut.joining, key=self.contracts.wage.__getitem__) if cut.any_of else cut.joining
        for sign, part in ((1, dearest), (-1, leaving)):
            for x in part:
                for number, amount in self.contracts.pooled.candidates[x].uses:
                    net[number] = net.get(number, 0) + sign * amount
        needs = [(self._limits[pool][number], room) for number, room in net.items() if room > 0]
        return [(limit, cut.room if limit.is_budget and not cut.of_group else room) for limit, room in needs]

    def _absent(self, joining: tuple[int, ...]) -> list[int]:
        """Literals, each of which says that one of these students would not join."""
        return [-self._would_join[x] for x in joining]

    def _absent_from_group(self, joining: tuple[int, ...], leaving: tuple[int, ...]) -> list[int]:
        """Literals, each of which says that a newcomer from outside would not join, or is in the group already."""
        contracts, literals = self.contracts, []
        movers = {contracts.student[x] for x in leaving}
        for x in joining:
            if contracts.student[x] not in movers:
                worse = range(x + 1, contracts.of_student[contracts.student[x]].stop)
                literals += [-self._wants[x], *(self.holds[y] for y in worse if self._pool[y] == self._pool[x])]
        return literals

    def _add_tight(self, limit: _LimitTerms, room: int) -> int:
        """A new variable for: less than this much of the limit is left."""
        levels, tight = limit.levels, limit.tight
        tight[room] = variable = self.sink.variable()
        terms = [(amount, self.holds[x]) for x, amount in limit.amounts.items()]
        at_least(self.sink, terms, limit.most - room + 1, [-variable])
        place = bisect_left(levels, room)
        for lower in levels[max(place - 1, 0) : place]:
            self.sink.clause([-tight[lower], variable])
        for higher in levels[place : place + 1]:
            self.sink.clause([-variable, tight[higher]])
        levels.insert(place, room)
        return variable

    def require_sum(self, gains: list[int], least: int) -> None:
        """Require that the gains of the contracts held come to at least `least`."""
        at_least(self.sink, list(zip(gains, self.holds)), least)

    def exclude(self, held_by: IndexedMatching) -> None:
        """Rule out exactly this matching."""
        held = set(held_by)
        self.sink.clause([-holds if x in held else holds for x, holds in enumerate(self.holds)])

    def literals_of(self, held_by: IndexedMatching) -> dict[int, int]:
        """For each student who has any contracts, a literal for: she is where this matching has her."""
        return {
            student: self._wants[options[-1]] if held == UNMATCHED else self.holds[held]
            for student, (held, options) in enumerate(zip(held_by, self.contracts.of_student))
            if options
        }

    def indexed(self, true: set[int]) -> IndexedMatching:
        """The matching of a solution in which these variables are true."""
        return [next((x for x in options if self.holds[x] in true), UNMATCHED) for options in self.contracts.of_student]
