"""Improving a stable matching by `seat_model`, with only the students of one region free to move.

A region grows along the students' lists, from some whom the best assignment has in a better place. The next one is
larger after a proved optimum, and smaller after a time-out.
"""

import random

from matchcli.engine.goals.incumbent import Incumbent
from matchcli.engine.goals.seat_model import SeatModel
from matchcli.engine.search.contracts import UNMATCHED, Contracts, IndexedMatching

FIRST_SIZE = 300  # students
_EFFORT = 0.3  # for one region, in CP-SAT's deterministic seconds


class SeatRegions:
    """The regions of one market. `guide` is its best assignment, if that is known."""

    def __init__(
        self, contracts: Contracts, model: SeatModel, guide: IndexedMatching | None, rng: random.Random
    ) -> None:
        self._contracts, self._model, self._guide, self._rng = contracts, model, guide, rng
        self._size = float(FIRST_SIZE)

    def proposal(self, best: Incumbent) -> IndexedMatching | None:
        """The best matching that is found in one more region. It need not be stable where groups have minimums."""
        gains, _ = best.objective.for_cp_sat
        kept = set(range(len(best.held_by))) - self._region(best)
        held_by, bound = self._model.maximise(gains, _EFFORT, best.held_by, kept)
        is_proved = held_by is not None and sum(gains[x] for x in held_by if x != UNMATCHED) == bound
        self._size = min(max(20, self._size * (1.25 if is_proved else 0.7)), len(best.held_by))
        return held_by

    def _region(self, best: Incumbent) -> set[int]:
        """Pools join in turn with their students: first where the guide has a free student, then any on her list."""
        contracts, held_by, rng = self._contracts, best.held_by, self._rng
        guide, gains = self._guide or held_by, [*best.objective.gains, 0]  # UNMATCHED is the last index
        hopeful = [student for student, held in enumerate(held_by) if gains[guide[student]] > gains[held]]
        hopeful.sort(key=lambda student: rng.random() * (gains[guide[student]] - gains[held_by[student]]))
        free: set[int] = set()
        listed: list[int] = []
        following, others = hopeful[-1:], rng.sample(range(len(held_by)), len(held_by))
        while len(free) < min(self._size, len(held_by)):
            if not following:
                following = self._around(listed.pop(rng.randrange(len(listed))), held_by) if listed else [others.pop()]
            elif (student := following.pop(0)) not in free:
                free.add(student)
                listed += [contracts.college[x] for x in contracts.of_student[student]]
                if guide[student] not in (UNMATCHED, held_by[student]):
                    following += self._around(contracts.college[guide[student]], held_by)
        return free

    def _around(self, college: int, held_by: IndexedMatching) -> list[int]:
        """The students who are in the college's pool, and its applicants who have no place."""
        contracts, pooled = self._contracts, self._contracts.pools
        students = [(contracts.student[x], x) for x in pooled.at_pool[pooled.of_college[college]]]
        return [student for student, x in students if held_by[student] in (x, UNMATCHED)]
