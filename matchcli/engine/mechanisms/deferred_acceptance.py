"""Student-proposing deferred acceptance among students who all have the same wages at each college.

Each college is split into one sub-college for each wage, as in the proof of Theorem 5. Highest wage first, each
gets the quota floor(remaining / wage); wage 0 has no quota. A sub-college holds its best proposers up to its
quota, and a student who is turned down proposes her next contract.
"""

from collections.abc import Iterable, Iterator
from heapq import heappush, heappushpop
from typing import NamedTuple

from matchcli.engine.mechanisms.ties import TieBreak
from matchcli.model.market import Assignment, Contract, Market, Student


class Step(NamedTuple):
    """The proposals made together, and the contracts, new or held, that were then rejected."""

    proposals: Assignment
    rejections: Assignment


class _SubCollege(NamedTuple):
    held: list[int]  # a heap of priorities, worst on top
    quota: int
    scores: dict[str, int]


class DeferredAcceptance:
    """One round. `students` are in tie-break order, and known by their place in it.

    A priority is score * len(students) - place: one integer that orders by score, then by the tie-break.
    """

    def __init__(self, market: Market, students: list[Student], budgets: dict[str, int], ties: TieBreak) -> None:
        self._colleges, self._students, self._budgets = market.colleges, students, budgets
        self._ties = ties
        self._untried = [iter(ties.contracts(student)) for student in students]
        self._sub_colleges: dict[Contract, _SubCollege] = {}
        self._undivided: dict[str, int] = {}

    def run(self) -> Assignment:
        """Each student goes straight on until she is held, which ends in the same matching as `steps`."""
        students, count, sub_colleges = self._students, len(self._students), self._sub_colleges
        free = list(reversed(range(count)))
        while free:
            place = free.pop()
            id_ = students[place].id
            for contract in self._untried[place]:
                held, quota, scores = sub_colleges.get(contract) or self._open(contract, id_)
                score = quota and scores.get(id_)
                if not score:
                    continue
                priority = score * count - place
                if len(held) < quota:
                    heappush(held, priority)
                    break
                if held[0] - priority >= count:  # clearly worse than all who are held, as most proposers are
                    continue
                rejected = heappushpop(held, priority)
                if held[0] - rejected < count and -held[0] // count == -rejected // count:
                    self._ties.needed = True
                if rejected != priority:
                    free.append(-rejected % count)
                    break
        assignment = self.assignment()
        self._ties.note_students_ties(students, assignment)
        return assignment

    def steps(self) -> Iterator[Step]:
        """Everyone who is free proposes once in each step, as in Definition 14."""
        free: Iterable[int] = range(len(self._students))
        while proposals := {place: contract for place in free if (contract := self._next_wanted(place))}:
            rejections = {}
            for place, contract in proposals.items():
                if (rejected := self._propose(place, contract)) is not None:
                    rejections[rejected] = contract
            yield Step(self._by_id(proposals), self._by_id(rejections))
            free = sorted(rejections)

    def assignment(self) -> Assignment:
        students, count = self._students, len(self._students)
        return {students[-key % count].id: contract for contract, sub in self._sub_colleges.items() for key in sub.held}

    def _next_wanted(self, place: int) -> Contract | None:
        id_ = self._students[place].id
        return next(
            (contract for contract in self._untried[place] if self._colleges[contract[0]].scores.get(id_)), None
        )

    def _propose(self, place: int, contract: Contract) -> int | None:
        """Returns the place of the student who is rejected, if one is."""
        id_, count = self._students[place].id, len(self._students)
        held, quota, scores = self._sub_colleges.get(contract) or self._open(contract, id_)
        priority = scores[id_] * count - place
        if len(held) < quota:
            heappush(held, priority)
            return None
        return -heappushpop(held, priority) % count

    def _open(self, contract: Contract, proposer: str) -> _SubCollege:
        """A student tries a college's wages highest first, so its sub-colleges open in that order."""
        college, wage = self._colleges[contract[0]], contract[1]
        if not college.scores.get(proposer):
            return _SubCollege([], 0, {})  # her wages may be other than those of the students whom it wants
        quota = len(self._students)
        if wage:
            quota, self._undivided[college.id] = divmod(
                self._undivided.get(college.id, self._budgets[college.id]), wage
            )
        self._sub_colleges[contract] = _SubCollege([], quota, college.scores)
        return self._sub_colleges[contract]

    def _by_id(self, contracts: dict[int, Contract]) -> Assignment:
        return {self._students[place].id: contract for place, contract in contracts.items()}
