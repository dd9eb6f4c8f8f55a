"""Why one college does not give a student a contract that she would prefer: the pairwise test, with its working."""

from collections.abc import Callable
from functools import cached_property
from typing import NamedTuple

from matchcli.engine.checks.responsive import RankedRoster
from matchcli.engine.checks.sentences import names, told_apart
from matchcli.engine.checks.standing import Standing
from matchcli.engine.clock import Clock
from matchcli.engine.knapsack.cover import Cover, CoverTable
from matchcli.model.amounts import spell
from matchcli.model.explanations import Cause, Wish
from matchcli.model.market import Student
from matchcli.model.text import called
from matchcli.model.verdicts import Member


class _Way(NamedTuple):
    """The cheapest way to afford one wage."""

    cover: Cover
    leaving: list[Member]
    words: str


class Answers:
    """One college's answers. What they share, such as the cheapest ways to free money, is worked out once.

    If `anonymous`, they name no other student, and give no figure that is another student's score.
    """

    def __init__(self, standing: Standing, anonymous: bool, clock: Clock) -> None:
        self._anonymous = anonymous
        self._ways: dict[int, _Way] = {}
        self._standing, self._college, self._clock = standing, standing.college, clock
        self._slack = standing.slack
        self._where = called("college", standing.college.id)
        self._own = list(standing.roster)

    def wish(self, student: Student, wage: int) -> Wish:
        return self._without_weighing(student, wage) or self._weighed(student.id, wage)

    def _without_weighing(self, student: Student, wage: int) -> Wish | None:
        """The reasons that do not depend on who else is there."""
        college, who, where = self._college, called("student", student.id), self._where

        def because(cause: Cause, sentence: str) -> Wish:
            return Wish(student.id, college.id, None if cause == "no_wage" else college.money(wage), cause, sentence)

        if not college.wages_for(student):
            return because("no_wage", f"{where} offers {who} no wage.")
        if student.id not in college.scores:
            return because("unacceptable", f"{who} is not acceptable to {where}.")
        if wage > college.budget:
            pay, budget = spell(college.money(wage)), spell(college.money(college.budget))
            too_dear = f"A wage of {pay} exceeds the whole budget of {where}, {budget}."
            return because("over_budget", f"{where} has no seats." if self._standing.counts_seats else too_dear)
        if student.id in self._standing.roster:
            return because("raise_only", f"{who} is already at {where}, which gains nothing by paying more.")
        if college.scores[student.id] == 0:
            return because("no_gain", f"{where} values {who} at 0, so it has nothing to gain.")
        return None

    def _weighed(self, who: str, wage: int) -> Wish:
        college, seats = self._college, self._standing.counts_seats
        wish = Wish(who, college.id, college.money(wage), "blocks", "")
        wish.needed, wish.utility = college.money(max(0, wage - self._slack)), college.utility(college.scores[who])
        needs = f"{self._where} is full" if seats else f"{self._where} would need to free {spell(wish.needed)}"
        if wage <= self._slack:
            spare = "a free seat" if seats else f"{spell(college.money(self._slack))} unspent"
            wish.leaving, wish.loss = [], college.utility(0)
            wish.sentence = f"{called('student', who)} blocks: {self._where} wants this student, and has {spare}."
        elif self._clock.overdue():
            wish.reason, wish.sentence = self._clock.reason, f"{needs}; the work stopped before that was weighed."
        elif college.ordinal:
            self._by_ranking(wish, wage, needs)
        else:
            self._by_utilities(wish, wage, needs)
        if self._anonymous:
            wish.leaving = wish.loss = None
        return wish

    @cached_property
    def _ranked(self) -> RankedRoster:
        return RankedRoster(self._standing)

    @cached_property
    def _cheapest_cover(self) -> Callable[[int], Cover]:
        college = self._college
        dearest = min(college.budget, max(scale[0] for scale in college.scales()))
        worths = [college.scores.get(id_, 0) for id_ in self._own]
        table = CoverTable(list(self._standing.roster.values()), worths, self._clock)
        return table.cheapest_covers(dearest - self._slack)

    def _others(self, leaving: list[Member]) -> str:
        if self._anonymous:
            return "another student" if len(leaving) == 1 else "other students"
        return names(leaving, wages=not self._standing.counts_seats)

    def _by_ranking(self, wish: Wish, wage: int, needs: str) -> None:
        who = called("student", wish.student)
        found = self._ranked.dismissal(self._college.scores[wish.student], wage)
        if found is None:
            wish.reason = "outranked"
            how = (
                "and everyone there ranks"
                if self._standing.counts_seats
                else "and cannot without losing someone who ranks"
            )
            wish.sentence = f"{needs}, {how} at least as high as {who}."
            return
        leaving, certain = found
        wish.leaving = self._standing.members(leaving)
        if certain:
            wish.sentence = f"{who} blocks: {needs}, but could do without {self._others(wish.leaving)}, ranked lower."
        else:
            wish.reason = "needs_utilities"
            wish.sentence = (
                f"{needs}, and could by doing without {self._others(wish.leaving)}; its ranking does not say "
                f"whether {who} is worth more than they are together."
            )

    def _by_utilities(self, wish: Wish, wage: int, needs: str) -> None:
        who, score = called("student", wish.student), self._college.scores[wish.student]
        cover, wish.leaving, words = self._ways.get(wage) or self._find_way(wage)
        wish.loss = self._college.utility(cover.loss)
        if cover.loss >= score:
            wish.reason = "too_costly" if cover.least_loss >= score else self._clock.reason
        if not self._anonymous:
            loss, brought = told_apart(wish.loss or 0, wish.utility or 0)
            against = f"{loss} against the"
        else:
            brought, _ = told_apart(wish.utility or 0, 0)
            against = "less than the" if cover.loss < score else "at least the"
        trade = f"{needs}, and {words} loses {against} {brought} that {who} brings."
        wish.sentence = f"{who} blocks: {trade}" if cover.loss < score else trade

    def _find_way(self, wage: int) -> _Way:
        cover = self._cheapest_cover(wage - self._slack)
        leaving = self._standing.members([self._own[item] for item in cover.items])
        way = "the cheapest way" if cover.loss == cover.least_loss else "the cheapest way found in time"
        room = " to make room" if self._standing.counts_seats else ""
        self._ways[wage] = _Way(cover, leaving, f"{way}{room}, doing without {self._others(leaving)},")
        return self._ways[wage]
