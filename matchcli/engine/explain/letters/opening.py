"""How a letter begins: with her own place or award, or with the lack of one."""

from functools import cached_property

from matchcli.engine.results.qualified import qualified_for
from matchcli.model.amounts import Amount, difference, to_units, total
from matchcli.model.market import Contract, Market, Placement, Student
from matchcli.model.text import count, joined, ordinal
from matchcli.model.units import Unit
from matchcli.model.vocabulary import Vocabulary


def unit_at(words: Vocabulary, college: str) -> Unit:
    return Unit("seats") if college in words.in_seats else words.unit


def _which_choice(student: Student, held: Contract) -> str:
    """A clause on the college's place in her list, in which each college counts once, at its highest wage.

    There is none if her own contract is not on the list, or stands lower with other colleges in between.
    """
    rank = student.rank_of(held)
    if rank is None:
        return ""
    best = dict(zip((college for college, _ in reversed(student.contracts)), reversed(student.tiers)))
    own, tiers = best[held[0]], list(best.values())
    if any(
        college != held[0] and own <= tier < rank - 1 for (college, _), tier in zip(student.contracts, student.tiers)
    ):
        return ""
    number = ordinal(1 + len({tier for tier in tiers if tier < own}))
    return f", your {number} choice" if tiers.count(own) == 1 else f", one of your {number} choices"


class Openings:
    """The first sentences of one market's letters."""

    def __init__(self, market: Market) -> None:
        self._market, self._words = market, market.vocabulary
        self._with_seats = {id_ for id_, college in market.colleges.items() if college.counts_seats()}
        self._pays_money = len(self._with_seats) < len(market.colleges) and self._words.is_award(*market.colleges)

    def reads_of_awards(self, student: Student) -> bool:
        """Whether she applied once for money, and so is told of awards and not of places."""
        return student.is_unranked and self._pays_money

    def outcome(self, student: Student, places: list[Placement]) -> str:
        if not places:
            return self._regret(student)
        words, colleges = self._words, [place.college for place in places]
        in_all = f", {words.unit.of(total(place.wage or 0 for place in places))} in all" if len(places) > 1 else ""
        if (
            self.reads_of_awards(student)
            and self._with_seats.isdisjoint(colleges)
            and all(map(words.is_award, colleges))
        ):
            awards = [
                f"{words.amount(p.wage or 0, p.college)} from {words.called('college', p.college)}" for p in places
            ]
            return f"You have been awarded {joined(awards)}{in_all}."
        if len(places) == 1:
            return self._one_place(student, places[0])
        paid = [college for college in colleges if self._is_paid(college)]
        named = [
            words.called("college", p.college)
            + (f" ({words.amount(p.wage or 0, p.college)})" if p.college in paid else "")
            for p in places
        ]
        return f"You have places at {joined(named)}{in_all if paid == colleges else ''}."

    def shortfall(self, student: Student, place: Placement, places: list[Placement]) -> str | None:
        """A sentence on how much less she has than she asked for at that college; None if she has it all.

        A market that only lists a few wages, and says nothing of raises, may mean them as grades and not as parts.
        """
        market, college = self._market, self._market.colleges[place.college]
        has_partial_awards = market.has_ranges or market.stated_raises or market.applications or market.places
        listed = (college.money(wage) for id_, wage in student.contracts if id_ == college.id)
        asked = next(listed, 0) if has_partial_awards and self._is_paid(college.id) else 0
        if asked <= (place.wage or 0):
            return None
        applications = market.applications
        is_her_request = (
            applications
            and college.id in applications.paying_costs
            and applications.highest_costs.get(student.id) == asked
        )
        if is_her_request and total(one.wage or 0 for one in places) >= asked:
            return None
        less, full = (self._words.amount(amount, college.id) for amount in (difference(asked, place.wage or 0), asked))
        subject = f"What you get from {self._words.called('college', college.id)}" if len(places) > 1 else "That"
        return (
            f"{subject} is {less} less than the {f'{full} that you asked for' if is_her_request else f'full {full}'}."
        )

    def _is_paid(self, college: str) -> bool:
        return college not in self._with_seats and not unit_at(self._words, college).is_seats

    def _one_place(self, student: Student, placement: Placement) -> str:
        college, wage = placement.college, placement.wage or 0
        where = self._words.called("college", college)
        held = college, to_units(wage, self._market.colleges[college].money_places)
        choice = "" if student.is_unranked else _which_choice(student, held)
        return f"You have a place at {where}{choice}.{self._own_wage(college, wage)}"

    def _regret(self, student: Student) -> str:
        sorry = f"We are sorry that we could not give you {'an award' if self.reads_of_awards(student) else 'a place'}"
        if not student.is_unranked:
            return f"{sorry}{'' if student.contracts else self._words(', as we have no college on your list')}."
        if self._market.places and self._market.places.max_total.get(student.id) == 0:
            return f"{sorry}, as the most that you may have in all is {self._words.unit.of(0)}."
        if colleges := len(qualified_for(self._market, student)):
            return f"{sorry}. You qualified for {self._words(count(colleges, 'college'))}."
        applications = self._market.applications
        if applications and student.id not in applications.to_all and not applications.named[student.id]:
            return f"{sorry}, as {self._words('your application names no college')}."
        return f"{sorry}, as {self._words('you qualified for none of the colleges to which you applied')}."

    def _own_wage(self, college: str, wage: Amount) -> str:
        unit, word = unit_at(self._words, college), self._words.words.get("wage")
        if college in self._with_seats or (unit.is_seats and wage == 1):
            return ""
        if unit.is_seats:
            return f" It takes {unit.of(wage)}."
        if word or unit:
            return f" Your {word} is {unit.of(wage)}." if word else f" It comes with {unit.of(wage)}."
        return "" if college in self._weighing else f" The amount that goes with it is {unit.of(wage)}."

    @cached_property
    def _weighing(self) -> set[str]:
        """The colleges at which each student has one cost, and some cost 1. Such a bare number is hardly pay."""
        scales = {id_: set(college.scales()) for id_, college in self._market.colleges.items()}
        return {id_ for id_, own in scales.items() if (1,) in own and max(map(len, own)) == 1}
