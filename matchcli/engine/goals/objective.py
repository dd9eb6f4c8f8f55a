"""The three goals as one sum to maximise: a whole-number gain for each contract that is held."""

from matchcli.engine.search.contracts import HOME, Contracts, Holding
from matchcli.model.amounts import Amount, from_units
from matchcli.model.market import Market, Student
from matchcli.model.solutions import Goal


class Objective:
    """A `score` is a sum of `gains`. For `placed`, each placement gains one `unit`, more than all ranks together.

    `market` has the students' whole lists, and `whole` the fixed students too, who count in the goal's value.
    """

    def __init__(self, goal: Goal, market: Market, contracts: Contracts, whole: Market) -> None:
        self.goal, self.unit = goal, 1
        self._places = max([college.utility_places for college in market.colleges.values()], default=0)
        unplaced = [_unplaced_rank(market.students[id_]) for id_ in contracts.student_ids]
        if goal == "colleges":
            scale = [10 ** (self._places - college.utility_places) for college in contracts.colleges]
            self.gains = [utility * scale[college] for utility, college in zip(contracts.utility, contracts.college)]
        else:
            self.unit = sum(unplaced) + 1 if goal == "placed" else 1
            bonus = self.unit if goal == "placed" else 0
            self.gains = [bonus + unplaced[s] - tier - 1 for s, tier in zip(contracts.student, contracts.tier)]
        self._offset = self._of_fixed(whole) + (sum(unplaced) if goal == "students" else 0)

    def score(self, holding: Holding) -> int:
        return sum([self.gains[x] for x in holding if x != HOME])

    def value(self, score: int) -> Amount:
        if self.goal == "students":
            return self._offset - score
        return from_units(self._offset + score // self.unit, self._places if self.goal == "colleges" else 0)

    def rounded_up(self, largest: int) -> tuple[list[int], int]:
        """The gains in steps that make none larger than this, and that step."""
        step = max(self.gains, default=0) // largest + 1
        return [-(-gain // step) for gain in self.gains], step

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
    return student.tiers[-1] + 2 if student.tiers else 1
