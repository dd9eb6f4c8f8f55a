"""Deferred acceptance under more limits than one budget.

1. A student who is free proposes her next contract, and is held.
2. While one of the college's limits is broken, and then one of its group's, the worst who counts against it is
   rejected. For a head count that is the one of least worth, and for a budget the one of least worth for her wage.
3. While some college is below its minimum, the emptiest closes, and its students go on proposing.

Where all limits count seats, this is the student-oriented algorithm for student-project allocation (Abraham, Irving
and Manlove, 2007). Each group then chooses greedily in a matroid, so the matching is stable and nobody gains by
misreporting. With money or minimums it is only a good start for a search.
"""

from collections.abc import Iterable, Iterator
from fractions import Fraction
from heapq import heappop, heappush

from matchcli.engine.clock import Clock
from matchcli.engine.mechanisms.deferred_acceptance import Step
from matchcli.engine.mechanisms.ties import TieBreak
from matchcli.model.market import Assignment, Contract, Market


class _Gate:
    """One limit. `held` is a heap, worst on top, that may still have contracts which another limit has rejected."""

    __slots__ = ("counts_heads", "held", "left")

    def __init__(self, most: int, counts_heads: bool) -> None:
        self.left, self.counts_heads = most, counts_heads
        self.held: list[tuple[int, int, Contract]] = []  # the merit, minus the tie-break place, the contract


def _gates(budget: int | None, max_students: int | None) -> list[_Gate]:
    return [_Gate(most, heads) for most, heads in ((max_students, True), (budget, False)) if most is not None]


class PoolAcceptance:
    """Students are known by their place in the tie-break."""

    def __init__(self, market: Market, ties: TieBreak) -> None:
        self._market, self._ties, self._students = market, ties, ties.students
        self._untried = [iter(ties.contracts(student)) for student in self._students]
        self._holds: list[Contract | None] = [None] * len(self._students)
        shared = {id_: _gates(group.budget, group.max_students) for id_, group in market.groups.items()}
        self._gates = {
            c.id: _gates(c.budget if c.has_budget else None, c.max_students) + shared.get(c.group or "", [])
            for c in market.colleges.values()
        }
        self._dearest = {
            id_: min([market.colleges[id_].budget, *(gate.left for gate in gates if not gate.counts_heads)])
            for id_, gates in self._gates.items()
        }
        self._members: dict[str, set[int]] = {c.id: set() for c in market.colleges.values() if c.has_minimum}
        budgets = [c.budget for c in market.colleges.values()]
        self._shift = 2 * max(budgets, default=0).bit_length()  # so that a merit orders ratios exactly

    def run(self, clock: Clock | None = None) -> Assignment:
        """Ends in the same matching as `steps`, if all limits count seats. With a `clock`, it raises OutOfTimeError."""
        self._settle(list(range(len(self._students))), clock)
        self._close_the_emptiest(clock)
        assignment = self.assignment()
        self._ties.note_students_ties(self._students, assignment)
        return assignment

    def _settle(self, free: list[int], clock: Clock | None) -> None:
        while free:
            proposing, free = free, []
            for place in clock.watch(proposing) if clock else proposing:
                if contract := self._next_wanted(place):
                    free += self._propose(place, contract)

    def _close_the_emptiest(self, clock: Clock | None) -> None:
        """By the share of its minimum that each has."""

        def share(id_: str) -> Fraction:
            return Fraction(len(self._members[id_]), self._market.colleges[id_].min_students)

        while short := sorted((share(id_), id_) for id_ in self._members if share(id_) < 1):
            while short:
                known, id_ = heappop(short)
                if share(id_) == known:
                    self._settle(self._close(id_), clock)
                elif share(id_) < 1:
                    heappush(short, (share(id_), id_))

    def _close(self, college: str) -> list[int]:
        """Returns the places of its students."""
        self._dearest[college], freed = -1, sorted(self._members.pop(college))
        for place in freed:
            if contract := self._holds[place]:
                self._release(place, contract)
        return freed

    def steps(self) -> Iterator[Step]:
        """Everyone who is free proposes once in each step."""
        free: Iterable[int] = range(len(self._students))
        latest: dict[int, Contract] = {}
        while proposals := {place: contract for place in free if (contract := self._next_wanted(place))}:
            latest |= proposals
            free = sorted(rejected for proposal in proposals.items() for rejected in self._propose(*proposal))
            yield Step(self._by_id(proposals.items()), self._by_id((place, latest[place]) for place in free))

    def assignment(self) -> Assignment:
        return self._by_id(enumerate(self._holds))

    def _by_id(self, contracts: Iterable[tuple[int, Contract | None]]) -> Assignment:
        return {self._students[place].id: contract for place, contract in contracts if contract}

    def _next_wanted(self, place: int) -> Contract | None:
        id_, colleges = self._students[place].id, self._market.colleges
        for contract in self._untried[place]:
            if colleges[contract[0]].scores.get(id_) and contract[1] <= self._dearest[contract[0]]:
                return contract
        return None

    def _propose(self, place: int, contract: Contract) -> list[int]:
        """Returns the places of those who are rejected."""
        college, wage = contract
        score, gates = self._market.colleges[college].scores[self._students[place].id], self._gates[college]
        self._holds[place] = contract
        if college in self._members:
            self._members[college].add(place)
        for gate in gates:
            if gate.counts_heads:
                gate.left -= 1
                heappush(gate.held, (score, -place, contract))
            elif wage:
                gate.left -= wage
                heappush(gate.held, ((score << self._shift) // wage, -place, contract))
        rejected = []
        for gate in gates:
            while gate.left < 0:
                rejected.append(self._reject_worst(gate))
        return rejected

    def _reject_worst(self, gate: _Gate) -> int:
        self._clear_top(gate)
        merit, place, contract = heappop(gate.held)
        self._release(-place, contract)
        self._clear_top(gate)
        if gate.held and gate.held[0][0] == merit:
            self._ties.needed = True
        return -place

    def _release(self, place: int, contract: Contract) -> None:
        self._holds[place] = None
        if contract[0] in self._members:
            self._members[contract[0]].remove(place)
        for gate in self._gates[contract[0]]:
            gate.left += 1 if gate.counts_heads else contract[1]

    def _clear_top(self, gate: _Gate) -> None:
        held = gate.held
        while held and self._holds[-held[0][1]] != held[0][2]:
            heappop(held)
