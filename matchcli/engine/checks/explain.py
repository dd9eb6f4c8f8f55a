"""Why a student does not have a contract that she prefers: the pairwise test, with its working shown."""

from collections.abc import Sequence

from matchcli.engine.checks.feasibility import contract_of, violations
from matchcli.engine.checks.responsive import RankedRoster
from matchcli.engine.checks.sentences import names
from matchcli.engine.checks.standing import Standing
from matchcli.engine.clock import Clock
from matchcli.engine.knapsack.cover import cheapest_cover
from matchcli.model.amounts import spell, total
from matchcli.model.explanations import Cause, CollegeExplanation, StudentExplanation, Wish
from matchcli.model.market import Contract, Market, Placement, Student
from matchcli.model.verdicts import Member


class _View:
    """Any matching, feasible or not.

    A student placed twice compares with the better place; one whose place is not on her list
    prefers all that is. Everyone placed costs her wage, and the unacceptable are worth nothing.
    """

    def __init__(self, market: Market, matching: Sequence[Placement], clock: Clock) -> None:
        self.market, self.clock = market, clock
        self.standings = {id_: Standing(college, {}, {}) for id_, college in market.colleges.items()}
        self.places: dict[str, list[Placement]] = {}
        for placement in sorted(matching, key=lambda p: (p.student, p.college, p.wage or 0)):
            self.places.setdefault(placement.student, []).append(placement)
            college, wage = contract_of(market, placement)
            self.standings[college].roster[placement.student] = max(wage, 0)
        self._covers: dict[Contract, tuple[list[int], int]] = {}

    def place_of(self, student: Student) -> tuple[Placement | None, Contract | None]:
        """Her placement, and its contract if she lists it."""
        places = self.places.get(student.id, [])
        for contract in student.contracts:
            for place in places:
                if contract_of(self.market, place) == contract:
                    return place, contract
        return places[0] if places else None, None

    def wish(self, student: Student, contract: Contract) -> Wish:
        standing, wage = self.standings[contract[0]], contract[1]
        college, who = standing.college, student.id
        where, score = college.id, college.scores.get(who)

        def because(cause: Cause, sentence: str) -> Wish:
            return Wish(who, where, None if cause == "no_wage" else college.money(wage), cause, sentence)

        if not college.wages_for(student):
            return because("no_wage", f"{where} offers {who} no wage.")
        if score is None:
            return because("unacceptable", f"{who} is not acceptable to {where}.")
        if wage > college.budget:
            pay, budget = spell(college.money(wage)), spell(college.money(college.budget))
            return because("over_budget", f"A wage of {pay} exceeds the whole budget of {where}, {budget}.")
        if who in standing.roster:
            return because("raise_only", f"{who} is already at {where}, which gains nothing by paying her more.")
        if score == 0:
            return because("no_gain", f"{where} values {who} at 0, so it gains nothing by taking her.")
        wish = because("blocks", "")
        wish.needed, wish.utility = college.money(max(0, wage - standing.slack)), college.utility(score)
        if wage <= standing.slack:
            wish.leaving, wish.loss = [], college.utility(0)
            wish.sentence = f"{who} blocks: {where} wants her and has {spell(college.money(standing.slack))} unspent."
        else:
            needs = f"{where} would need to free {spell(wish.needed)}"
            (self._by_ranking if college.ordinal else self._by_utilities)(wish, standing, wage, needs)
        return wish

    def _by_ranking(self, wish: Wish, standing: Standing, wage: int, needs: str) -> None:
        who = wish.student
        found = RankedRoster(standing).dismissal(standing.college.scores[who], wage)
        if found is None:
            wish.reason = "outranked"
            wish.sentence = f"{needs}, and cannot without dismissing someone it ranks at least as high as {who}."
            return
        wish.leaving = standing.members(found[0])
        if found[1]:
            wish.sentence = f"{who} blocks: {needs}, and can by dismissing {names(wish.leaving)}, ranked below her."
        else:
            wish.reason = "needs_utilities"
            wish.sentence = (
                f"{needs}, and could by dismissing {names(wish.leaving)}; its ranking does not say "
                f"whether {who} is worth more than they are together."
            )

    def _by_utilities(self, wish: Wish, standing: Standing, wage: int, needs: str) -> None:
        college, who, own = standing.college, wish.student, list(standing.roster)
        if (college.id, wage) not in self._covers:
            worths = [standing.worth([id_]) for id_ in own]
            wages = list(standing.roster.values())
            self._covers[college.id, wage] = cheapest_cover(wages, worths, wage - standing.slack, self.clock)
        items, least = self._covers[college.id, wage]
        leaving = [own[item] for item in items]
        loss, score = standing.worth(leaving), college.scores[who]
        wish.leaving, wish.loss = standing.members(leaving), college.utility(loss)
        way = "the cheapest way" if loss == least else "the cheapest way found in time"
        trade = f"{needs}, and {way}, dismissing {names(wish.leaving)}, loses {spell(wish.loss or 0)}"
        if loss < score:
            wish.sentence = f"{who} blocks: {trade} against her {spell(wish.utility or 0)}."
        else:
            wish.reason = "too_costly" if least >= score else self.clock.reason
            wish.sentence = f"{trade} against the {spell(wish.utility or 0)} that {who} brings."


def explain_student(market: Market, matching: Sequence[Placement], id_: str, clock: Clock) -> StudentExplanation:
    view, student = _View(market, matching, clock), market.students[id_]
    place, held = view.place_of(student)
    reasons = [view.wish(student, contract) for contract in student.better_than(held)]
    rank = None if held is None else student.tier_of(held) + 1
    return StudentExplanation("explained", id_, place, rank, reasons, violations(market, matching))


def explain_college(market: Market, matching: Sequence[Placement], id_: str, clock: Clock) -> CollegeExplanation:
    view = _View(market, matching, clock)
    standing = view.standings[id_]
    wanted_in = []
    for student in market.students.values():
        if student.id not in standing.roster and student.lists(id_):
            wished = [c for c in student.better_than(view.place_of(student)[1]) if c[0] == id_]
            wanted_in += [view.wish(student, contract) for contract in wished[-1:]]
    roster = [Member(p.student, p.wage or 0) for places in view.places.values() for p in places if p.college == id_]
    college = standing.college
    return CollegeExplanation(
        "explained",
        id_,
        college.money(college.budget),
        total([member.wage for member in roster]),
        college.utility(standing.utility),
        roster,
        wanted_in,
        violations(market, matching),
    )
