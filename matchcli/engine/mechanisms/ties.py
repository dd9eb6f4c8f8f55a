"""How mechanisms break ties: by id, or by one lottery over the students and one over the colleges."""

import random

from matchcli.model.market import Assignment, Contract, Market, Student
from matchcli.model.solutions import TiesBroken


class TieBreak:
    """`students` is in priority order, first is best. A mechanism sets `needed` when the order decides something."""

    def __init__(self, market: Market, seed: int | None) -> None:
        self.students = list(market.students.values())
        self.needed = False
        self._colleges = market.colleges
        self._college_place: dict[str, int] | None = None
        if seed is not None:
            lottery = random.Random(f"lottery/{seed}")
            colleges = list(market.colleges)
            # Of Random's methods, only random() is promised to stay the same across Python versions.
            self.students.sort(key=lambda _: lottery.random())
            colleges.sort(key=lambda _: lottery.random())
            self._college_place = {id_: place for place, id_ in enumerate(colleges)}

    @property
    def broken(self) -> TiesBroken:
        if not self.needed:
            return None
        return "id" if self._college_place is None else "lottery"

    def note_students_ties(self, students: list[Student], assignment: Assignment) -> None:
        """Whether any of them, on her way down her list, had to choose between tied contracts that were both real."""
        for student in students:
            if self.needed or isinstance(student.tiers, range):
                continue
            last = student.tier_of(assignment[student.id]) if student.id in assignment else len(student.tiers)
            tiers = [
                tier
                for (college, wage), tier in zip(student.contracts, student.tiers)
                if tier <= last
                and self._colleges[college].scores.get(student.id)
                and wage <= self._colleges[college].budget
            ]
            self.needed = len(set(tiers)) < len(tiers)

    def contracts(self, student: Student) -> list[Contract]:
        """Her contracts in the strict order in which she proposes them."""
        place = self._college_place
        if place is None or isinstance(student.tiers, range):
            return student.contracts
        order = sorted(zip(student.tiers, student.contracts), key=lambda pair: (pair[0], place[pair[1][0]]))
        return [contract for _, contract in order]
