"""How a letter begins: with her own place or award, or with the lack of one."""

from functools import cached_property

from matchcli.engine.results.qualified import qualified_for
from matchcli.model.amounts import Amount, to_units
from matchcli.model.market import Contract, Market, Placement, Student
from matchcli.model.text import count, ordinal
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

    def outcome(self, student: Student, placement: Placement | None) -> str:
        if placement is None:
            return self._regret(student)
        college, wage = placement.college, placement.wage or 0
        where = self._words.called("college", college)
        if self.reads_of_awards(student) and college not in self._with_seats and self._words.is_award(college):
            return f"You have been awarded {self._words.amount(wage, college)} from {where}."
        held = college, to_units(wage, self._market.colleges[college].money_places)
        choice = "" if student.is_unranked else _which_choice(student, held)
        return f"You have a place at {where}{choice}.{self._own_wage(college, wage)}"

    def _regret(self, student: Student) -> str:
        sorry = f"We are sorry that we could not give you {'an award' if self.reads_of_awards(student) else 'a place'}"
        if not student.is_unranked:
            return f"{sorry}{'' if student.contracts else self._words(', as we have no college on your list')}."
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
