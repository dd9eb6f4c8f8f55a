"""Why one college does not give a student a contract that she would prefer: the pairwise test, with its working."""

from collections.abc import Callable
from functools import cached_property

from matchcli.engine.checks.responsive import RankedRoster
from matchcli.engine.checks.sentences import names
from matchcli.engine.checks.standing import Standing
from matchcli.engine.clock import Clock
from matchcli.engine.knapsack.cover import Cover, CoverTable
from matchcli.model.amounts import spell
from matchcli.model.explanations import Cause, Wish
from matchcli.model.market import Student


class Answers:
    """One college's answers. What they share, such as the cheapest ways to free money, is worked out once."""

    def __init__(self, standing: Standing, clock: Clock) -> None:
        self._standing, self._college, self._clock = standing, standing.college, clock
        self._slack = standing.slack
        self._own = list(standing.roster)

    def wish(self, student: Student, wage: int) -> Wish:
        return self._without_weighing(student, wage) or self._weighed(student.id, wage)

    def _without_weighing(self, student: Student, wage: int) -> Wish | None:
        """The reasons that do not depend on who else is there."""
        college, who, where = self._college, student.id, self._college.id

        def because(cause: Cause, sentence: str) -> Wish:
            return Wish(who, where, None if cause == "no_wage" else college.money(wage), cause, sentence)

        if not college.wages_for(student):
            return because("no_wage", f"{where} offers {who} no wage.")
        if who not in college.scores:
            return because("unacceptable", f"{who} is not acceptable to {where}.")
        if wage > college.budget:
            pay, budget = spell(college.money(wage)), spell(college.money(college.budget))
            return because("over_budget", f"A wage of {pay} exceeds the whole budget of {where}, {budget}.")
        if who in self._standing.roster:
            return because("raise_only", f"{who} is already at {where}, which gains nothing by paying her more.")
        if college.scores[who] == 0:
            return because("no_gain", f"{where} values {who} at 0, so it gains nothing by taking her.")
        return None

    def _weighed(self, who: str, wage: int) -> Wish:
        college = self._college
        wish = Wish(who, college.id, college.money(wage), "blocks", "")
        wish.needed, wish.utility = college.money(max(0, wage - self._slack)), college.utility(college.scores[who])
        needs = f"{college.id} would need to free {spell(wish.needed)}"
        if wage <= self._slack:
            wish.leaving, wish.loss = [], college.utility(0)
            wish.sentence = f"{who} blocks: {college.id} wants her and has {spell(college.money(self._slack))} unspent."
        elif self._clock.overdue():
            wish.reason, wish.sentence = self._clock.reason, f"{needs}; the work stopped before that was weighed."
        elif college.ordinal:
            self._by_ranking(wish, wage, needs)
        else:
            self._by_utilities(wish, wage, needs)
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

    def _by_ranking(self, wish: Wish, wage: int, needs: str) -> None:
        who = wish.student
        found = self._ranked.dismissal(self._college.scores[who], wage)
        if found is None:
            wish.reason = "outranked"
            wish.sentence = f"{needs}, and cannot without dismissing someone it ranks at least as high as {who}."
            return
        leaving, certain = found
        wish.leaving = self._standing.members(leaving)
        if certain:
            wish.sentence = f"{who} blocks: {needs}, and can by dismissing {names(wish.leaving)}, ranked below her."
        else:
            wish.reason = "needs_utilities"
            wish.sentence = (
                f"{needs}, and could by dismissing {names(wish.leaving)}; its ranking does not say "
                f"whether {who} is worth more than they are together."
            )

    def _by_utilities(self, wish: Wish, wage: int, needs: str) -> None:
        who, score = wish.student, self._college.scores[wish.student]
        cover = self._cheapest_cover(wage - self._slack)
        wish.leaving = self._standing.members([self._own[item] for item in cover.items])
        wish.loss = self._college.utility(cover.loss)
        way = "the cheapest way" if cover.loss == cover.least_loss else "the cheapest way found in time"
        trade = f"{needs}, and {way}, dismissing {names(wish.leaving)}, loses {spell(wish.loss or 0)}"
        if cover.loss < score:
            wish.sentence = f"{who} blocks: {trade} against her {spell(wish.utility or 0)}."
        else:
            wish.reason = "too_costly" if cover.least_loss >= score else self._clock.reason
            wish.sentence = f"{trade} against the {spell(wish.utility or 0)} that {who} brings."
