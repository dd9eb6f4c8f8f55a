"""One student's or one college's outcome, with the reason for each wish that was not met (`wishes`)."""

from collections.abc import Sequence

from matchcli.engine.checks.feasibility import contract_of, exact_contract
from matchcli.engine.checks.pool_wishes import PoolAnswers, PoolView
from matchcli.engine.checks.standing import Standing, position_of, wanted_by
from matchcli.engine.checks.wishes import Answers
from matchcli.engine.clock import Clock
from matchcli.engine.limits.pool import pools
from matchcli.model.amounts import total
from matchcli.model.explanations import CollegeExplanation, StudentExplanation, Wish
from matchcli.model.market import Contract, Market, Placement, Student
from matchcli.model.verdicts import Member


class Outcomes:
    """Any matching of an open `market`, feasible or not. The `whole` market tells what was promised.

    A student placed twice compares with the better place; one whose place is not on her list
    prefers all that is. Everyone placed costs her wage, and the unacceptable are worth nothing.
    """

    def __init__(
        self, market: Market, whole: Market, matching: Sequence[Placement], anonymous: bool, clock: Clock
    ) -> None:
        self.market = market
        self.standings = {id_: Standing(college, {}, {}, market.vocabulary) for id_, college in market.colleges.items()}
        self.places: dict[str, list[Placement]] = {}
        for placement in sorted(matching, key=lambda p: (p.student, p.college, p.wage or 0)):
            self.places.setdefault(placement.student, []).append(placement)
            college, wage = contract_of(market, placement)
            roster = self.standings[college].roster
            roster[placement.student] = roster.get(placement.student, 0) + max(wage, 0)
        self._held = {id_: self._place_of(student) for id_, student in market.students.items()}
        self._add_rivals()
        self._answers = {
            id_: Answers(standing, whole.colleges[id_], anonymous, clock)
            for id_, standing in self.standings.items()
            if not standing.college.has_more_limits
        }
        for pool, whole_pool in zip(pools(market), pools(whole)) if market.has_more_limits() else ():
            standings = [self.standings[id_] for id_ in pool.colleges if id_ not in self._answers]
            view = PoolView(position_of(pool, standings), whole_pool, clock)
            self._answers |= {one.college.id: PoolAnswers(one, view, anonymous, clock) for one in standings}

    def _place_of(self, student: Student) -> tuple[Placement | None, Contract | None]:
        """Her placement, and its contract if she lists it."""
        places = self.places.get(student.id, [])
        by_contract = {exact_contract(self.market, place): place for place in reversed(places)}
        for contract in student.contracts if places else ():
            if contract in by_contract:
                return by_contract[contract], contract
        return places[0] if places else None, None

    def _add_rivals(self) -> None:
        wants = {id_: wanted_by(college) for id_, college in self.market.colleges.items()}
        for id_, student in self.market.students.items():
            for college, wage in student.better_than(self._held[id_][1]):
                standing = self.standings[college]
                if wage <= standing.college.budget and wants[college](id_) and id_ not in standing.roster:
                    standing.rivals[id_] = wage

    def wish(self, student: Student, contract: Contract) -> Wish:
        wish = self._answers[contract[0]].wish(student, contract[1])
        if contract[0] in self.market.forbidden.get(student.id, ()):
            called = self.market.vocabulary.called
            who, where = called("student", student.id), called("college", contract[0])
            wish.reason, wish.sentence = "forbidden", f"{who} may not be placed at {where}."
        return wish

    def student(self, id_: str) -> StudentExplanation:
        student, (place, held) = self.market.students[id_], self._held[id_]
        reasons = [self.wish(student, contract) for contract in student.better_than(held)]
        return StudentExplanation("explained", id_, place, student.rank_of(held), reasons, [])

    def college(self, id_: str) -> CollegeExplanation:
        standing, wanted_in = self.standings[id_], []
        for student in self.market.students.values():
            if student.id not in standing.roster and student.lists(id_):
                wished = [c for c in student.better_than(self._held[student.id][1]) if c[0] == id_]
                wanted_in += [self.wish(student, contract) for contract in wished[-1:]]
        roster = [Member(p.student, p.wage or 0) for places in self.places.values() for p in places if p.college == id_]
        college, spent = standing.college, total([member.wage for member in roster])
        budget, utility = college.stated_budget, college.utility(standing.utility)
        return CollegeExplanation("explained", id_, budget, spent, utility, roster, wanted_in, [])
