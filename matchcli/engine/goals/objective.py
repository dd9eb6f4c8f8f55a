"""A goal as one sum to maximise: a whole-number gain for each contract that is held."""

from fractions import Fraction
from functools import cached_property

from matchcli.engine.search.contracts import UNMATCHED, Contracts, IndexedMatching
from matchcli.model.amounts import Amount, from_units
from matchcli.model.market import Assignment, Market, Student
from matchcli.model.solutions import Goal

LARGEST_SUM = 2**50
"""The gains of a CP-SAT model must add up to no more, so that its float holds its integer bound exactly."""


class Objective:
    """One goal in one market. A matching's `score` is the sum of the `gains` of its contracts.

    For `placed`, each placement gains one `unit`, which is more than all ranks together. With a `cap`, any rank
    that is worse than that gains nothing. `worst_off` makes its goal out of several of these.

    `market` has the students' whole lists, and `whole` the fixed students too, who count in the goal's value.
    """

    def __init__(self, goal: Goal, market: Market, whole: Market, cap: int | None = None) -> None:
        self.goal, self._market, self._cap = goal, market, cap
        self._places = max([college.utility_places for college in market.colleges.values()], default=0)
        self._scale: dict[str, int] = {c.id: 10 ** (self._places - c.utility_places) for c in market.colleges.values()}
        all_unplaced = sum(map(_unplaced_rank, market.students.values()))
        self.unit = all_unplaced + 1 if goal == "placed" else 1
        self._offset = self._of_fixed(whole) + (all_unplaced if goal == "students" else 0)
        self.gains: list[int] = []

    def weigh(self, contracts: Contracts) -> None:
        """Set the `gains`, for these contracts of the market."""
        students, colleges = list(self._market.students.values()), contracts.colleges
        self.gains = [
            self._gain(students[student], colleges[college].id, tier)
            for student, college, tier in zip(contracts.student, contracts.college, contracts.tier)
        ]

    def rough_range(self, assignment: Assignment) -> tuple[int, int]:
        """This matching's score, and a bound on any other's, without the time that numbering the contracts takes."""
        students = self._market.students
        score = sum(self._gain(students[id_], held[0], students[id_].tier_of(held)) for id_, held in assignment.items())
        if self.goal == "colleges":
            return score, sum(max([self._gain(s, c, 0) for c, _ in s.contracts], default=0) for s in students.values())
        return score, sum(self._gain(s, "", 0) for s in students.values() if s.contracts)

    def each_students_best(self, contracts: Contracts) -> int:
        """The score if every student had her best contract, which bounds that of any matching."""
        return sum(max(self.gains[options.start : options.stop], default=0) for options in contracts.of_student)

    def _gain(self, student: Student, college: str, tier: int) -> int:
        if self.goal == "colleges":
            return self._market.colleges[college].scores.get(student.id, 0) * self._scale[college]
        if self._cap is not None and tier >= self._cap:
            return 0
        return (self.unit if self.goal == "placed" else 0) + _unplaced_rank(student) - tier - 1

    def score(self, held_by: IndexedMatching) -> int:
        return sum([self.gains[x] for x in held_by if x != UNMATCHED])

    def value(self, score: int) -> Amount:
        """The goal's value, as results state it, of a matching with this score."""
        if self.goal == "students":
            return self._offset - score
        return from_units(self._offset + score // self.unit, self._places if self.goal == "colleges" else 0)

    def is_near(self, score: int, bound: int) -> bool:
        """Whether this score's value is within 1% of the bound's."""
        low, high = sorted(Fraction(self.value(one)) for one in (score, bound))
        return 100 * (high - low) <= high

    def rounded_up(self, largest: int) -> tuple[list[int], int]:
        """The gains in a coarser unit in which none is above `largest`, rounded up; and that unit."""
        step = max(self.gains, default=0) // largest + 1
        return [-(-gain // step) for gain in self.gains], step

    @cached_property
    def for_cp_sat(self) -> tuple[list[int], int]:
        """The gains, once weighed, `rounded_up` so that together they stay within LARGEST_SUM; and their unit."""
        return self.rounded_up(LARGEST_SUM // (len(self.gains) + 1))

    def _of_fixed(self, whole: Market) -> int:
        if self.goal == "placed":
            return len(whole.fixed)
        value = 0
        for id_, contract in whole.fixed.items():
            student, college = whole.students[id_], whole.colleges[contract[0]]
            if self.goal == "colleges":
                value += college.scores.get(id_, 0) * 10 ** (self._places - college.utility_places)
            else:
                value += student.rank_of(contract) or 0
        return value


def _unplaced_rank(student: Student) -> int:
    """The rank that having no place counts as: one below the student's last tier."""
    return student.tiers[-1] + 2 if student.tiers else 1
