"""Serial dictatorship with indifferences (Svensson, 1994), for seats that go by one score.

The students choose in turn, best first. To make room for one, earlier students move between contracts that they like
equally, along an augmenting path. A college from which no path leads to a free seat stays full of students who came
before all later ones, so the matching is stable.
"""

from collections import deque
from itertools import groupby

from matchcli.engine.runtime.clock import Clock
from matchcli.engine.search.contracts import UNMATCHED, Contracts, IndexedMatching
from matchcli.engine.structure.one_score import common_scores
from matchcli.engine.structure.seats import needs_no_search
from matchcli.model.market import Market


def in_turn_with_moves(market: Market, contracts: Contracts, clock: Clock) -> IndexedMatching | None:
    """The matching; None if the market has no such ties, or is not of that kind. Raises OutOfTimeError."""
    if market.groups or all(isinstance(student.tiers, range) for student in market.students.values()):
        return None
    scores = common_scores(market) if needs_no_search(market) else None
    if scores is None:
        return None
    seating, ids = _Seating(contracts), contracts.student_ids
    for student in clock.watch(sorted(range(len(ids)), key=lambda number: -scores.get(ids[number], 0)), every=64):
        wanted = [x for x in contracts.of_student[student] if contracts.utility[x]]
        for _, tie in groupby(wanted, contracts.tier.__getitem__):
            if seating.seat(student, list(tie)):
                break
    return seating.held_by


class _Seating:
    """The students seated so far, each within the tie that she was promised."""

    def __init__(self, contracts: Contracts) -> None:
        self._contracts, self.held_by = contracts, [UNMATCHED] * len(contracts.student_ids)
        pools = contracts.pools
        self._seats = [
            pools.pools[pools.of_college[number]].most_students(college.id, [contracts.wage[x] for x in here])
            for number, (college, here) in enumerate(zip(contracts.colleges, contracts.at_college))
        ]
        self._members: list[list[int]] = [[] for _ in self._seats]
        self._tie_of: dict[int, list[int]] = {}
        self._full_for_good: set[int] = set()

    def seat(self, student: int, tie: list[int]) -> bool:
        """Give her one of these contracts, by the fewest moves of others. Returns False if no moves make room."""
        college, arrival = self._contracts.college, {}
        unvisited = deque([tie])
        while unvisited:
            for x in unvisited.popleft():
                here = college[x]
                if here in arrival or here in self._full_for_good:
                    continue
                arrival[here] = x
                if len(self._members[here]) < self._seats[here]:
                    self._tie_of[student] = tie
                    self._shift(x, arrival)
                    return True
                unvisited += [self._tie_of[member] for member in self._members[here]]
        self._full_for_good.update(arrival)
        return False

    def _shift(self, last: int, arrival: dict[int, int]) -> None:
        """Make the moves of the path that ends with this contract. `arrival` has the one that reached each college."""
        college, x = self._contracts.college, last
        while x != UNMATCHED:
            student = self._contracts.student[x]
            old, self.held_by[student] = self.held_by[student], x
            self._members[college[x]].append(student)
            if old != UNMATCHED:
                self._members[college[old]].remove(student)
            x = UNMATCHED if old == UNMATCHED else arrival[college[old]]
