"""Student-proposing deferred acceptance, whatever the colleges go by.

1. A student who is free proposes the best contract that she has not tried.
2. The college holds it, and rejects as many of the contracts that it holds as it must. Those students are free again.

Each subclass has one rule for step 2: `by_quota`, `by_ratio`, `by_limits`, `by_one_score` and `by_line`.
"""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from matchcli.engine.mechanisms.ties import TieBreak
from matchcli.engine.runtime.clock import Clock
from matchcli.model.market import Assignment, Contract, Market, Student


class Step(NamedTuple):
    """The proposals made together, and the contracts, new or held, that were then rejected."""

    proposals: Assignment
    rejections: Assignment


class DeferredAcceptance(ABC):
    """One run, among `students` who are in tie-break order, and are known by their place in it."""

    def __init__(self, market: Market, students: list[Student], ties: TieBreak) -> None:
        self._colleges, self._students, self._ties = market.colleges, students, ties
        self._untried = [iter(ties.contracts(student)) for student in students]

    def run(self, clock: Clock | None = None) -> Assignment:
        """The matching once nobody has anything left to propose. With a `clock`, it may raise OutOfTimeError."""
        self._settle(list(range(len(self._students))), clock)
        self._finish(clock)
        assignment = self.assignment()
        self._ties.note_students_ties(self._students, assignment, self._may_overspend)
        return assignment

    def steps(self) -> Iterator[Step]:
        """The run in steps, in each of which everyone who is free proposes once, as in Definition 14."""
        free: Iterable[int] = range(len(self._students))
        latest: dict[int, Contract] = {}
        while proposals := {place: contract for place in free if (contract := self._next_proposal(place))}:
            latest |= proposals
            free = sorted(rejected for proposal in proposals.items() for rejected in self._propose(*proposal))
            yield Step(self._by_id(proposals.items()), self._by_id((place, latest[place]) for place in free))

    @abstractmethod
    def assignment(self) -> Assignment:
        """The contracts that are held now."""

    @abstractmethod
    def _next_proposal(self, place: int) -> Contract | None:
        """Her next contract that the college would not refuse out of hand, taken from her untried ones."""

    @abstractmethod
    def _propose(self, place: int, contract: Contract) -> list[int]:
        """Let the college hold this contract. Returns the places of the students whom it rejects."""

    @property
    def _may_overspend(self) -> bool:
        return False

    def _settle(self, free: list[int], clock: Clock | None) -> None:
        """Let these students propose, and then those who are rejected, until nobody is."""
        while free:
            rejected: list[int] = []
            for place in clock.watch(free) if clock else free:
                if contract := self._next_proposal(place):
                    rejected += self._propose(place, contract)
            free = self._in_proposing_order(rejected)

    def _in_proposing_order(self, rejected: list[int]) -> list[int]:
        return rejected

    def _finish(self, clock: Clock | None) -> None:  # noqa: B027
        """Do whatever is left once all have settled."""

    def _by_id(self, contracts: Iterable[tuple[int, Contract | None]]) -> Assignment:
        return {self._students[place].id: contract for place, contract in contracts if contract}
