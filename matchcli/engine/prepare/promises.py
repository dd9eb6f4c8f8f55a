"""Fixed and forbidden placements, handled once, in front of the engines.

Every answer is the answer for the `open_market`, which lacks the fixed students and their wages, with those students
added back. A college with a fixed student runs, so it has no minimum there. A forbidden pair is already unacceptable
there, and only needs its own name in the answer. Verdicts are made whole in `broken_promises`.
"""

from bisect import bisect_left
from collections import Counter
from collections.abc import Container, Sequence
from dataclasses import replace
from typing import TypeVar

from matchcli.engine.limits.remaining import with_limits_left
from matchcli.engine.mechanisms.ties import Draw
from matchcli.engine.results.cautions import cautions
from matchcli.engine.results.placements import assignment_of, placements
from matchcli.engine.results.summary import college_use, group_use, state_limits, summarize, with_new_budgets
from matchcli.model.amounts import total
from matchcli.model.market import College, Market, Placement
from matchcli.model.searches import SearchResult
from matchcli.model.solutions import NearStableResult, Solution, closed_among

S = TypeVar("S", bound=Solution | SearchResult)


class Promises:
    """A `market`, its `open_market`, each `fixed` student's placement, and what colleges `spend` on those.

    With `borda`, rankings are read as utilities, once the fixed students are out; the market as `given` is kept.
    If there is a lottery, `drawn` has the students who take part in it, and the colleges.
    """

    def __init__(self, market: Market, borda: bool = False, drawn: Draw | None = None) -> None:
        self.given, self.borda, self.drawn = market, borda, drawn
        self.spend = market.fixed_spend()
        self.fixed = {placement.student: placement for placement in placements(market, market.fixed)}
        self.open_market, self.market = _without_fixed(market), market
        if borda:
            self.open_market, self.market = self.open_market.assuming_borda(), _rescored(market, self.open_market)

    def as_kept_by(self, matching: Sequence[Placement]) -> "Promises":
        """The promises that this matching keeps. The other fixed students then count as anyone else does."""
        places = Counter(p.student for p in matching if p.student in self.fixed)
        kept = {p.student for p in matching if places[p.student] == 1 and p == self.fixed[p.student]}
        if len(kept) == len(self.fixed):
            return self
        return Promises(replace(self.market, fixed={id_: self.market.fixed[id_] for id_ in sorted(kept)}))

    def open_part(self, matching: Sequence[Placement]) -> Sequence[Placement]:
        """The placements of the students who are not fixed."""
        return [p for p in matching if p.student not in self.fixed] if self.fixed else matching

    def restore_solution(self, result: S) -> S:
        """A solver's result for the open market, made into one for the whole market."""
        result.rule = self.market.rule
        if result.matching is not None:
            solved = self.open_market
            solved = with_new_budgets(solved, result) if isinstance(result, NearStableResult) else solved
            result.notes = cautions(solved, result.matching) or None
        if isinstance(result, NearStableResult) and self.market.goes_by_merit:
            result.stability_factor, result.stability_factor_kind = None, "undefined"
        if self.fixed:
            self._add_fixed(result)
        if result.colleges is not None:
            market = with_new_budgets(self.market, result) if isinstance(result, NearStableResult) else self.market
            for use in result.colleges:
                state_limits(use, market.colleges[use.id])
            result.groups, result.closed = group_use(market, result.colleges), closed_among(result.colleges)
        if isinstance(result, SearchResult) and result.closest and self.open_market.has_minimums():
            held = assignment_of(self.market, result.closest.matching)
            result.closest.closed = closed_among(college_use(self.market, held))
        return result

    def _add_fixed(self, result: Solution | SearchResult) -> None:
        market = self.market
        if isinstance(result, NearStableResult):
            all_budgets = market.all_budgets()
            for budgets in (result.budgets, result.budgets_before):
                for key, budget in budgets.items():
                    promised = sum(self.spend.get(id_, 0) for id_ in all_budgets[key].colleges)
                    budgets[key] = total([budget, all_budgets[key].money(promised)])
        if isinstance(result, SearchResult):
            result.matchings = result.matchings and list(map(self._with_fixed, result.matchings))
            if result.closest:
                result.closest.matching = self._with_fixed(result.closest.matching)
        if result.matching is not None:
            self._restore_allocation(result, result.matching)

    def _restore_allocation(self, result: Solution | SearchResult, matching: list[Placement]) -> None:
        market = self.market
        result.matching = self._with_fixed(matching)
        solved = with_new_budgets(market, result) if isinstance(result, NearStableResult) else market
        result.summary = summarize(solved, assignment_of(market, result.matching))
        for use, fixed in zip(result.colleges or (), college_use(market, market.fixed)):
            use.spent = total([use.spent, fixed.spent])
            use.students += fixed.students
            if use.utility is not None:
                use.utility = total([use.utility, fixed.utility or 0])

    def _with_fixed(self, matching: list[Placement]) -> list[Placement]:
        return sorted([*matching, *self.fixed.values()], key=lambda placement: placement.student)


def _without_fixed(market: Market) -> Market:
    if not market.fixed:
        return market
    market = with_limits_left(market)
    students = {id_: student for id_, student in market.students.items() if id_ not in market.fixed}
    colleges = {id_: among(students, college) for id_, college in market.colleges.items()}
    return replace(market, students=students, colleges=colleges, fixed={})


def among(students: Container[str], college: College) -> College:
    """The college in a market that has only these students. A ranking loses the tiers that they leave empty."""
    scores, barred = ({s: n for s, n in part.items() if s in students} for part in (college.scores, college.barred))
    if college.ordinal:
        emptied = sorted({*college.scores.values(), *college.barred.values()} - {*scores.values(), *barred.values()})
        if emptied:
            scores, barred = ({s: n - bisect_left(emptied, n) for s, n in part.items()} for part in (scores, barred))
    offers = {id_: wages for id_, wages in college.offers.items() if id_ in students}
    return replace(college, scores=scores, barred=barred, offers=offers)


def _rescored(market: Market, open_market: Market) -> Market:
    """The whole market under Borda. All but the fixed students count as in the open one, so that figures agree."""
    if market.fixed:
        colleges = {
            c.id: replace(c, scores=c.scores | open_market.colleges[c.id].scores) for c in market.colleges.values()
        }
        market = replace(market, colleges=colleges)
    return market.assuming_borda()
