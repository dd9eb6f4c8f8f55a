"""A market's feasible contracts, numbered, in the flat lists that the searches work on."""

from matchcli.engine.clock import Clock
from matchcli.model.market import Assignment, Market

HOME = -1

Holding = list[int]
"""For each student, the number of her contract, or HOME."""


class Contracts:
    """Contracts that both sides accept and the budget can pay, those of utility 0 included.

    A student's contracts have consecutive numbers, best first. So at one college, her wages fall.
    """

    def __init__(self, market: Market, clock: Clock) -> None:
        self.student_ids = list(market.students)
        self.colleges = list(market.colleges.values())
        self.student: list[int] = []
        self.college: list[int] = []
        self.wage: list[int] = []
        self.utility: list[int] = []
        self.tier: list[int] = []
        self.of_student: list[range] = []
        self.at_college: list[list[int]] = [[] for _ in self.colleges]
        number = {id_: index for index, id_ in enumerate(market.colleges)}
        for index, student in enumerate(clock.watch(market.students.values())):
            first = len(self)
            for (id_, wage), tier in zip(student.contracts, student.tiers):
                college = market.colleges[id_]
                if wage <= college.budget and student.id in college.scores:
                    self.at_college[number[id_]].append(len(self.wage))
                    self.student.append(index)
                    self.college.append(number[id_])
                    self.wage.append(wage)
                    self.utility.append(college.scores[student.id])
                    self.tier.append(tier)
            self.of_student.append(range(first, len(self)))
        self._applications = [[(self.student[x], x) for x in here] for here in clock.watch(self.at_college)]

    def __len__(self) -> int:
        return len(self.wage)

    def name(self, contract: int) -> tuple[str, str, int]:
        """The student, the college and the wage, which mean the same in every numbering."""
        return (self.student_ids[self.student[contract]], self.colleges[self.college[contract]].id, self.wage[contract])

    def assignment(self, holding: Holding) -> Assignment:
        names = (self.name(contract) for contract in holding if contract != HOME)
        return {student: (college, wage) for student, college, wage in names}

    def holding(self, assignment: Assignment) -> Holding:
        return [
            next((x for x in options if self.name(x)[1:] == assignment[id_]), HOME) if id_ in assignment else HOME
            for id_, options in zip(self.student_ids, self.of_student)
        ]

    def raises(self, contract: int) -> list[int]:
        """The same student's contracts at the same college, for more pay."""
        better = range(self.of_student[self.student[contract]].start, contract)
        return [x for x in better if self.college[x] == self.college[contract]]

    def cuts_in_pay(self, contract: int) -> list[int]:
        """The same student's contracts at the same college, for less pay."""
        worse = range(contract + 1, self.of_student[self.student[contract]].stop)
        return [x for x in worse if self.college[x] == self.college[contract]]

    def candidates(self, college: int, holding: Holding) -> tuple[list[int], list[int]]:
        """The contracts that the college holds, and each outsider's cheapest that she prefers to her own."""
        tier, place = self.tier, self.college
        own, rivals = [], {}
        for student, contract in self._applications[college]:
            held = holding[student]
            if held == HOME:
                rivals[student] = contract
            elif held == contract:
                own.append(contract)
            elif contract < held and tier[contract] < tier[held] and place[held] != college:
                rivals[student] = contract
        return own, list(rivals.values())
