"""Why one college does not give a student a contract that she would prefer: the pairwise test, with its working."""

from collections.abc import Callable
from functools import cached_property
from typing import NamedTuple

from matchcli.engine.checks.partners import Partners
from matchcli.engine.checks.responsive import RankedRoster
from matchcli.engine.checks.sentences import names, told_apart
from matchcli.engine.checks.standing import Standing
from matchcli.engine.clock import Clock, OutOfTimeError
from matchcli.engine.knapsack.cover import Cover, CoverTable
from matchcli.model.amounts import spell
from matchcli.model.explanations import Cause, Wish
from matchcli.model.market import College, Student
from matchcli.model.text import count
from matchcli.model.verdicts import Member


class _Way(NamedTuple):
    """The cheapest way to afford one wage."""

    cover: Cover
    leaving: list[Member]
    words: str


class Answers:
    """One college's answers. What they share, such as the cheapest ways to free money, is worked out once.

    `standing` is in the open market, and `whole` is the college before any fixed placements were paid for.
    If `anonymous`, the answers name no other student, and give no figure that tells of another's score or wage.
    """

    def __init__(self, standing: Standing, whole: College, anonymous: bool, clock: Clock) -> None:
        self._standing, self._college, self._whole = standing, standing.college, whole
        self._anonymous, self._clock, self._words = anonymous, clock, standing.words
        self._ways: dict[int, _Way] = {}
        self._slack = standing.slack
        self._promised = whole.budget - standing.college.budget
        self._where = self._words.called("college", standing.college.id)
        self._own = list(standing.roster)

    def wish(self, student: Student, wage: int) -> Wish:
        return self._without_weighing(student, wage) or self._weighed(student.id, wage)

    @cached_property
    def _seats(self) -> bool:
        return self._whole.counts_seats()

    def _without_weighing(self, student: Student, wage: int) -> Wish | None:
        """The reasons that do not depend on who else is there."""
        college, who, where = self._college, self._words.called("student", student.id), self._where

        def because(cause: Cause, sentence: str, tie: bool = False) -> Wish:
            paid = None if cause == "no_wage" else college.money(wage)
            return Wish(student.id, college.id, paid, cause, sentence, tie=tie)

        if not college.wages_for(student):
            return because("no_wage", f"{where} offers {who} no wage.")
        if student.id not in college.scores:
            return because("unacceptable", f"{who} is not acceptable to {where}.")
        if too_dear := self._too_dear(student.id, wage):
            return because("over_budget", too_dear)
        if student.id in self._standing.roster:
            sentence = f"{who} is already at {where}, which gains nothing by paying more."
            return because("raise_only", sentence, self._costs_nothing(student.id, wage))
        if college.scores[student.id] == 0:
            sentence = f"{where} values {who} at 0, so it has nothing to gain."
            return because("no_gain", sentence, self._costs_nothing(student.id, wage))
        return None

    def _too_dear(self, student: str, wage: int) -> str | None:
        if wage <= self._college.budget:
            return None
        where, pay = self._where, spell(self._college.money(wage))
        if wage <= self._whole.budget:
            left = "no seat" if self._seats else f"too little for a wage of {pay}"
            return f"Fixed placements, promised in advance, leave {where} {left}."
        if self._seats:
            return f"{where} has no seats."
        return f"A wage of {pay} exceeds the whole budget of {where}, {spell(self._whole.money(self._whole.budget))}."

    @cached_property
    def _idle_money(self) -> int:
        """What it could spend otherwise and lose nothing."""
        scores = self._college.scores
        return self._slack + sum(wage for id_, wage in self._standing.roster.items() if not scores.get(id_))

    def _costs_nothing(self, student: str, wage: int) -> bool:
        hers = self._standing.roster.get(student, 0) if self._college.scores[student] else 0
        return wage <= self._idle_money + hers

    def _weighed(self, who: str, wage: int) -> Wish:
        college = self._college
        wish = Wish(who, college.id, college.money(wage), "blocks", "")
        wish.needed, wish.utility = college.money(max(0, wage - self._slack)), college.utility(college.scores[who])
        if wage <= self._slack:
            wish.leaving, wish.loss = [], college.utility(0)
            wish.sentence = (
                f"{self._words.called('student', who)} blocks: {self._where} wants this "
                f"{self._words('student')}, and has {self._spare}."
            )
        elif self._clock.overdue():
            wish.reason = self._clock.reason
            wish.sentence = f"{self._needs(wish)}; the work stopped before that was weighed."
        elif college.ordinal:
            self._by_ranking(wish, wage)
        else:
            self._by_utilities(wish, wage)
        if wish.reason != "blocks" and self._promised:
            wish.sentence += f" {self._promises}"
        if wish.reason in ("too_costly", "outranked", "needs_utilities"):
            self._add_coalition(wish, wage)
        if self._anonymous:
            wish.leaving = wish.loss = None
            wish.needed = wish.needed if self._seats else None
        return wish

    @cached_property
    def _spare(self) -> str:
        if self._seats:
            return "a free seat"
        return "enough unspent" if self._anonymous else f"{spell(self._college.money(self._slack))} unspent"

    def _needs(self, wish: Wish) -> str:
        if self._seats:
            return f"{self._where} is full"
        return f"{self._where} would need to free {'money' if self._anonymous else spell(wish.needed or 0)}"

    @cached_property
    def _promises(self) -> str:
        whole = self._whole
        share = f"{spell(whole.money(self._promised))} of its budget of {spell(whole.money(whole.budget))}"
        if self._seats:
            share = f"{self._promised:,} of its {count(whole.budget, 'seat')}"
        elif self._anonymous:
            share = "a part of its budget"
        return f"Fixed placements, promised in advance, take {share}, and are not open to challenge."

    @cached_property
    def _ranked(self) -> RankedRoster:
        return RankedRoster(self._standing)

    @cached_property
    def _dearest_of_tier(self) -> dict[int, int]:
        by_wage = sorted(self._standing.roster.items(), key=lambda member: member[1])
        return {self._college.scores.get(id_, 0): wage for id_, wage in by_wage}

    @cached_property
    def _cheapest_cover(self) -> Callable[[int], Cover]:
        college = self._college
        dearest = min(college.budget, max(scale[0] for scale in college.scales()))
        worths = [college.scores.get(id_, 0) for id_ in self._own]
        table = CoverTable(list(self._standing.roster.values()), worths, self._clock)
        return table.cheapest_covers(dearest - self._slack)

    @cached_property
    def _partners(self) -> Partners:
        return Partners(self._standing, self._clock)

    def _others(self, members: list[Member]) -> str:
        if self._anonymous:
            return self._words("another student" if len(members) == 1 else "other students")
        return names(members, self._words, wages=not self._seats)

    def _by_ranking(self, wish: Wish, wage: int) -> None:
        who, needs, score = (
            self._words.called("student", wish.student),
            self._needs(wish),
            self._college.scores[wish.student],
        )
        found = self._ranked.dismissal(score, wage)
        if found is None:
            wish.reason, wish.tie = "outranked", self._dearest_of_tier.get(score, 0) >= wage - self._slack
            wish.sentence = f"{needs}, and {self._outranked(who, wish.tie)}."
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

    def _outranked(self, who: str, tie: bool) -> str:
        if tie:
            return f"{who} is tied with someone who has a place there, so it would be exactly as well off with either"
        if self._seats and self._slack == 0:
            return f"everyone {'who competed for a seat and got one' if self._promised else 'there'} ranks above {who}"
        return f"cannot make room without losing someone who ranks at least as high as {who}"

    def _by_utilities(self, wish: Wish, wage: int) -> None:
        who, score = self._words.called("student", wish.student), self._college.scores[wish.student]
        cover, wish.leaving, way = self._ways.get(wage) or self._find_way(wage)
        wish.loss = self._college.utility(cover.loss)
        if cover.loss >= score:
            wish.reason = "too_costly" if cover.least_loss >= score else self._clock.reason
        wish.tie = wish.reason == "too_costly" and cover.loss == score
        if self._anonymous or wish.tie:
            brought, _ = told_apart(wish.utility or 0, 0)
            against = "exactly the" if wish.tie else "less than the" if cover.loss < score else "at least the"
        else:
            loss, brought = told_apart(wish.loss or 0, wish.utility or 0)
            against = f"{loss} against the"
        trade = f"{self._needs(wish)}, and {way} loses {against} {brought} that {who} brings"
        wish.sentence = f"{who} blocks: {trade}." if cover.loss < score else f"{trade}{': it is a tie' * wish.tie}."

    def _find_way(self, wage: int) -> _Way:
        cover = self._cheapest_cover(wage - self._slack)
        leaving = self._standing.members([self._own[item] for item in cover.items])
        way = "the cheapest way" if cover.loss == cover.least_loss else "the cheapest way found in time"
        way += " open to it" * bool(self._promised) + " to make room" * self._seats
        self._ways[wage] = _Way(cover, leaving, f"{way}, doing without {self._others(leaving)},")
        return self._ways[wage]

    def _add_coalition(self, wish: Wish, wage: int) -> None:
        who, where = self._words.called("student", wish.student), self._where
        try:
            wish.coalition = self._partners.can_join(wish.student, wage)
            strongest = self._partners.strongest if wish.coalition else {}
        except OutOfTimeError:
            wish.coalition = None
            wish.sentence += f" The work stopped before it was known whether {who} blocks together with others."
            return
        if wish.student in strongest and wage == self._standing.rivals[wish.student]:
            group = self._others([member for id_, member in strongest.items() if id_ != wish.student])
            wish.sentence += f" But {who} blocks together with {group}: {where} would gain by taking them as a group."
        elif wish.coalition:
            wish.sentence += (
                f" But a group of {self._words('students')} blocks {where}, and {who} could be one of them."
            )
