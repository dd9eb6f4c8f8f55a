"""How mechanisms break ties: by the order of the ids, which under a seed is the lottery's (see `prepare.lottery`)."""

import random
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from matchcli.model.market import Assignment, Contract, Market, Student


class Draw(NamedTuple):
    """The students and the colleges, luckiest first."""

    students: list[str]
    colleges: list[str]


def draw(market: Market, seed: int) -> Draw:
    """The order of the students and of the colleges under this seed."""
    return drawn_among(market.students, market.colleges, seed)


def drawn_among(students: Iterable[str], colleges: Iterable[str], seed: int) -> Draw:
    # Of Random's methods, only random() is promised to stay the same across Python versions.
    lots = random.Random(f"lottery/{seed}")
    return Draw(sorted(students, key=lambda _: lots.random()), sorted(colleges, key=lambda _: lots.random()))


class TieBreak:
    """The order in which one run breaks ties. `students` has the first in priority first.

    A mechanism sets `needed` when the order decides something. A tie that a student's own turns settled does not need
    it, but was still `met`. A search that wants another starting point gives a `shuffle`.
    """

    def __init__(self, market: Market, shuffle: int | None = None) -> None:
        self.students = list(market.students.values())
        self.needed = self._went_by_turns = False
        self._colleges = market.colleges
        self._college_place: dict[str, int] | None = None
        if shuffle is not None:
            order = draw(market, shuffle)
            self.students = [market.students[id_] for id_ in order.students]
            self._college_place = {id_: place for place, id_ in enumerate(order.colleges)}

    @property
    def met(self) -> bool:
        """Whether any tie was met, so that there may be other matchings as good."""
        return self.needed or self._went_by_turns

    def put_higher_types_first(self, types: Sequence[str | None]) -> None:
        if len(types) > 1:
            self.students.sort(key=lambda student: types.index(student.type))

    def note_students_ties(self, students: list[Student], assignment: Assignment, may_overspend: bool = False) -> None:
        """Set `needed` if any of the students, on her way down her list, chose between tied contracts that she could
        have.

        With `may_overspend`, a wage above the whole budget is real too.
        """
        for student in students:
            if self.needed or isinstance(student.tiers, range):
                continue
            turns, held = student.turns or student.tiers, assignment.get(student.id)
            last = turns[student.contracts.index(held) if held else -1] if turns else 0
            tried = [
                turn
                for (college, wage), turn in zip(student.contracts, turns)
                if turn <= last
                and self._colleges[college].scores.get(student.id)
                and (may_overspend or wage <= self._colleges[college].budget)
            ]
            self.needed = len(set(tried)) < len(tried)
            self._went_by_turns |= student.is_unranked

    def contracts(self, student: Student) -> list[Contract]:
        """The student's contracts in the strict order in which she proposes them."""
        place = self._college_place
        if place is None or isinstance(student.tiers, range):
            return student.contracts
        order = sorted(zip(student.tiers, student.contracts), key=lambda pair: (pair[0], place[pair[1][0]]))
        return [contract for _, contract in order]
