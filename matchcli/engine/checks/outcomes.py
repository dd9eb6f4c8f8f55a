"""One student's or one college's outcome, with the reason for each wish that was not met (`wishes`)."""

from collections.abc import Sequence

from matchcli.engine.checks.feasibility import contract_of
from matchcli.engine.checks.standing import Standing
from matchcli.engine.checks.wishes import Answers
from matchcli.engine.clock import Clock
from matchcli.model.amounts import total
from matchcli.model.explanations import CollegeExplanation, StudentExplanation, Wish
from matchcli.model.market import Contract, Market, Placement, Student
from matchcli.model.verdicts import Member


class Outcomes:
    """Any matching, feasible or not.

    A student placed twice compares with the better place; one whose place is not on her list
    prefers all that is. Everyone placed costs her wage, and the unacceptable are worth nothing.
    """

    def __init__(self, market: Market, matching: Sequence[Placement], anonymous: bool, clock: Clock) -> None:
        self.market = market
        self.standings = {id_: Standing(college, {}, {}) for id_, college in market.colleges.items()}
        self.places: dict[str, list[Placement]] = {}
        for placement in sorted(matching, key=lambda p: (p.student, p.college, p.wage or 0)):
            self.places.setdefault(placement.student, []).append(placement)
            college, wage = contract_of(market, placement)
            self.standings[college].roster[placement.student] = max(wage, 0)
        self._answers = {id_: Answers(standing, anonymous, clock) for id_, standing in self.standings.items()}

    def place_of(self, student: Student) -> tuple[Placement | None, Contract | None]:
        """Her placement, and its contract if she lists it."""
        places = self.places.get(student.id, [])
        by_contract = {contract_of(self.market, place): place for place in reversed(places)}
        for contract in student.contracts if places else ():
            if contract in by_contract:
                return by_contract[contract], contract
        return places[0] if places else None, None

    def wish(self, student: Student, contract: Contract) -> Wish:
        return self._answers[contract[0]].wish(student, contract[1])

    def student(self, id_: str) -> StudentExplanation:
        student = self.market.students[id_]
        place, held = self.place_of(student)
        reasons = [self.wish(student, contract) for contract in student.better_than(held)]
        return StudentExplanation("explained", id_, place, student.rank_of(held), reasons, [])

    def college(self, id_: str) -> CollegeExplanation:
        standing, wanted_in = self.standings[id_], []
        for student in self.market.students.values():
            if student.id not in standing.roster and student.lists(id_):
                wished = [c for c in student.better_than(self.place_of(student)[1]) if c[0] == id_]
                wanted_in += [self.wish(student, contract) for contract in wished[-1:]]
        roster = [Member(p.student, p.wage or 0) for places in self.places.values() for p in places if p.college == id_]
        college, spent = standing.college, total([member.wage for member in roster])
        budget, utility = college.money(college.budget), college.utility(standing.utility)
        return CollegeExplanation("explained", id_, budget, spent, utility, roster, wanted_in, [])
