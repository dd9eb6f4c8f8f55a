"""One student's or one college's outcome, with the reason why each preferred contract was not given."""

from collections import Counter
from collections.abc import Sequence

from matchcli.engine.checks.criteria_sentences import forbidden_words
from matchcli.engine.explain.reasons import Reasons
from matchcli.engine.limits.candidates import worth
from matchcli.engine.limits.pool import pools
from matchcli.engine.limits.state import PoolState, pool_states
from matchcli.engine.results.placements import contract_of, exact_contract
from matchcli.engine.runtime.clock import Clock
from matchcli.model.amounts import total
from matchcli.model.explanations import CollegeExplanation, PreferredContract, StudentExplanation
from matchcli.model.market import Assignment, Contract, Market, Placement, Student
from matchcli.model.solutions import Member

_MOST_WAGES = 5  # at one college, that each get a reason in a market with ranges


def _without_most_steps(preferred: list[Contract]) -> list[Contract]:
    """The contracts, but of many at one college only the cheapest, since what bars that bars the rest."""
    wages, cheapest = Counter(college for college, _ in preferred), dict(preferred)
    return [
        (college, wage) for college, wage in preferred if wages[college] <= _MOST_WAGES or wage == cheapest[college]
    ]


class Outcomes:
    """Explains any matching, feasible or not, of a `market` without fixed students. The `whole` market has those too.

    A student who is placed twice compares with the better place, and one whose place is not on her list prefers all
    that is. Everyone placed costs her wage, and the unacceptable are worth nothing. `state_of` has each college's pool.
    """

    def __init__(
        self, market: Market, whole: Market, matching: Sequence[Placement], anonymous: bool, clock: Clock
    ) -> None:
        self._market = market
        self._rosters: dict[str, dict[str, int]] = {id_: {} for id_ in market.colleges}
        self._places: dict[str, list[Placement]] = {}
        for placement in sorted(matching, key=lambda p: (p.student, p.college, p.wage or 0)):
            self._places.setdefault(placement.student, []).append(placement)
            college, wage = contract_of(market, placement)
            roster = self._rosters[college]
            roster[placement.student] = roster.get(placement.student, 0) + max(wage, 0)
        self._best_place: dict[str, Placement] = {}
        self._listed: Assignment = {}
        for id_, places in self._places.items():
            self._note_best_place(market.students[id_], places)
        self.state_of: dict[str, PoolState] = {}
        self._reasons: dict[str, Reasons] = {}
        for state, whole_pool in zip(pool_states(market, self._rosters, self._listed, Clock()), pools(whole)):
            self.state_of |= dict.fromkeys(state.pool.colleges, state)
            self._reasons |= dict.fromkeys(state.pool.colleges, Reasons(state, whole_pool, anonymous, clock))

    def _note_best_place(self, student: Student, places: list[Placement]) -> None:
        by_contract = {exact_contract(self._market, place): place for place in reversed(places)}
        self._best_place[student.id] = places[0]
        for contract in student.contracts:
            if contract in by_contract:
                self._best_place[student.id], self._listed[student.id] = by_contract[contract], contract
                return

    def student(self, id_: str, told: set[Contract] | None = None) -> StudentExplanation:
        student, held = self._market.students[id_], self._listed.get(id_)
        preferred = student.better_than(held)
        if self._market.has_ranges:
            preferred = _without_most_steps(preferred)
        if told is not None:
            preferred = [
                contract for contract in preferred if contract not in told or (held and contract[0] == held[0])
            ]
            told.update(preferred)
        reasons = [self._reason(student, contract) for contract in preferred]
        return StudentExplanation("explained", id_, self._best_place.get(id_), student.rank_of(held), reasons, [])

    def college(self, id_: str) -> CollegeExplanation:
        wanted_in = []
        for student in self._market.students.values():
            if student.id not in self._rosters[id_] and student.lists(id_):
                preferred = [c for c in student.better_than(self._listed.get(student.id)) if c[0] == id_]
                wanted_in += [self._reason(student, contract) for contract in preferred[-1:]]
        roster = [Member(p.student, p.wage or 0) for own in self._places.values() for p in own if p.college == id_]
        college, spent = self._market.colleges[id_], total([member.wage for member in roster])
        utility = college.utility(worth(self.state_of[id_].held_at(id_)))
        return CollegeExplanation("explained", id_, college.stated_budget, spent, utility, roster, wanted_in, [])

    def _reason(self, student: Student, contract: Contract) -> PreferredContract:
        college, wage = contract
        preferred = self._reasons[college].why_not(student, college, wage, student.id in self._rosters[college])
        if preferred.reason in ("no_wage", "unacceptable") and self._market.is_forbidden(student.id, college):
            preferred.reason, preferred.sentence = "forbidden", forbidden_words(self._market, student.id, college)
        return preferred
