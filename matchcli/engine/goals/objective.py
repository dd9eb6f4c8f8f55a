"""A goal as one sum to maximise: a whole-number gain for each contract that is held."""

from fractions import Fraction
from functools import cached_property
from math import gcd

from matchcli.engine.search.contracts import UNMATCHED, Contracts, IndexedMatching
from matchcli.model.amounts import Amount, from_units
from matchcli.model.market import Assignment, Contract, Market, Student
from matchcli.model.solutions import Goal

LARGEST_SUM = 2**50
"""The gains of a CP-SAT model must add up to no more, so that its float holds its integer bound exactly."""


class Objective:
    """One goal in one market. A matching's `score` is the sum of the `gains` of its contracts.

    For `placed`, each placement gains one `unit`, which is more than all ranks together. With a `cap`, any rank
    that is worse than that gains nothing. `worst_off` makes its goal out of several of these. For `spent`, each step
    of money gains one `unit`, which is more than all that `placed` could gain.

    `market` has the students' whole lists, and `whole` the fixed students too, who count in the goal's value.
    """

    def __init__(self, goal: Goal, market: Market, whole: Market, cap: int | None = None) -> None:
        self.goal, self._market, self._cap = goal, market, cap
        colleges = market.colleges.values()
        places = {c.id: c.money_places if goal == "spent" else c.utility_places for c in colleges}
        self._places = max(places.values(), default=0) if goal in ("colleges", "spent") else 0
        self._scale: dict[str, int] = {id_: 10 ** max(0, self._places - own) for id_, own in places.items()}
        all_unplaced = sum(map(_unplaced_rank, market.students.values()))
        self._per_placement = all_unplaced + 1 if goal in ("placed", "spent") else 0
        self.unit, self._step = self._per_placement or 1, 1
        if goal == "spent":
            self.unit *= len(market.students) + 1
            self._step = gcd(*{wage * self._scale[c.id] for c in colleges for wage in set().union(*c.scales())}) or 1
        self._offset = self._of_fixed(whole) + (all_unplaced if goal == "students" else 0)
        self.gains: list[int] = []

    def weigh(self, contracts: Contracts) -> None:
        """Set the `gains`, for these contracts of the market."""
        students, colleges = list(self._market.students.values()), contracts.colleges
        self.gains = [
            self._gain(students[student], (colleges[college].id, wage), tier)
            for student, college, wage, tier in zip(
                contracts.student, contracts.college, contracts.wage, contracts.tier
            )
        ]

    def rough_range(self, assignment: Assignment) -> tuple[int, int]:
        """This matching's score, and a bound on any other's, without the time that numbering the contracts takes."""
        students = self._market.students
        score = sum(self._gain(students[id_], held, students[id_].tier_of(held)) for id_, held in assignment.items())
        looked_at = None if self.goal in ("colleges", "spent") else 1
        return score, sum(
            max([self._gain(s, x, 0) for x in s.contracts[:looked_at]], default=0) for s in students.values()
        )

    def each_students_best(self, contracts: Contracts) -> int:
        """The score if every student had her best contract, which bounds that of any matching."""
        return sum(max(self.gains[options.start : options.stop], default=0) for options in contracts.of_student)

    def _gain(self, student: Student, contract: Contract, tier: int) -> int:
        college, wage = contract
        if self.goal == "colleges":
            return self._market.colleges[college].scores.get(student.id, 0) * self._scale[college]
        if self._cap is not None and tier >= self._cap:
            return 0
        money = wage * self._scale[college] // self._step * self.unit if self.goal == "spent" else 0
        return money + self._per_placement + _unplaced_rank(student) - tier - 1

    def score(self, held_by: IndexedMatching) -> int:
        return sum([self.gains[x] for x in held_by if x != UNMATCHED])

    def value(self, score: int) -> Amount:
        """The goal's value, as results state it, of a matching with this score."""
        if self.goal == "students":
            return self._offset - score
        return from_units(self._offset + score // self.unit * self._step, self._places)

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

    @cached_property
    def counts(self) -> list[int] | None:
        """How many units each contract gains at most, once weighed: a much easier sum to prove than the gains.

        None if the goal has no second aim, or if that sum is too large for CP-SAT.
        """
        counts = [gain // self.unit for gain in self.gains]
        return counts if self.unit > 1 and sum(counts) <= LARGEST_SUM else None

    def _of_fixed(self, whole: Market) -> int:
        if self.goal == "placed":
            return len(whole.fixed)
        value = 0
        for id_, contract in whole.fixed.items():
            student, college = whole.students[id_], whole.colleges[contract[0]]
            if self.goal == "colleges":
                value += college.scores.get(id_, 0) * 10 ** (self._places - college.utility_places)
            elif self.goal == "spent":
                value += contract[1] * 10 ** (self._places - college.money_places)
            else:
                value += student.rank_of(contract) or 0
        return value


def _unplaced_rank(student: Student) -> int:
    """The rank that having no place counts as: one below the student's last tier."""
    return student.tiers[-1] + 2 if student.tiers else 1
