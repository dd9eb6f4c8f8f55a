"""How mechanisms break ties: by id, or by one lottery over the students and one over the colleges."""

import random

from matchcli.model.market import Contract, Market, Student


class TieBreak:
    """`students` is in priority order, first is best."""

    def __init__(self, market: Market, seed: int | None) -> None:
        self.students = list(market.students.values())
        self._college_place: dict[str, int] | None = None
        if seed is not None:
            lottery = random.Random(f"lottery/{seed}")
            colleges = list(market.colleges)
            # Of Random's methods, only random() is promised to stay the same across Python versions.
            self.students.sort(key=lambda _: lottery.random())
            colleges.sort(key=lambda _: lottery.random())
            self._college_place = {id_: place for place, id_ in enumerate(colleges)}

    def contracts(self, student: Student) -> list[Contract]:
        """Her contracts in the strict order in which she proposes them."""
        place = self._college_place
        if place is None or isinstance(student.tiers, range):
            return student.contracts
        order = sorted(zip(student.tiers, student.contracts), key=lambda pair: (pair[0], place[pair[1][0]]))
        return [contract for _, contract in order]
