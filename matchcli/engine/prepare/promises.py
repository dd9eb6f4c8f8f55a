"""Fixed and forbidden placements, handled once, in front of the engines.

Every answer is the answer for the `open_market`, which lacks the fixed students and their wages, with those students
added back. A college with a fixed student runs, so it has no minimum there. A forbidden pair is already unacceptable
there, and only needs its own name in the answer.
"""

from bisect import bisect_left
from collections import Counter
from collections.abc import Container, Sequence
from dataclasses import replace
from typing import TypeVar

from matchcli.engine.checks.criteria_sentences import forbidden_words
from matchcli.engine.checks.feasibility import violations
from matchcli.engine.limits.remaining import with_limits_left
from matchcli.engine.mechanisms.ties import Draw
from matchcli.engine.results.cautions import cautions
from matchcli.engine.results.placements import assignment_of, placements
from matchcli.engine.results.summary import college_use, group_use, state_limits, summarize, with_new_budgets
from matchcli.model.amounts import total
from matchcli.model.explanations import CollegeExplanation, PreferredContract, StudentExplanation
from matchcli.model.market import College, Market, Placement
from matchcli.model.searches import SearchResult
from matchcli.model.solutions import NearStableResult, Solution, closed_among
from matchcli.model.verdicts import CoalitionalResult, Deviation, Member, PairwiseResult, Verdict, Violation

S = TypeVar("S", bound=Solution | SearchResult)
V = TypeVar("V", bound=Verdict)


class Promises:
    """A `market` and its `open_market`.

    With `borda`, rankings are read as utilities, once the fixed students are out; the market as `given` is kept.
    If there is a lottery, `drawn` has the students who take part in it, and the colleges.
    """

    def __init__(self, market: Market, borda: bool = False, drawn: Draw | None = None) -> None:
        self.given, self.borda, self.drawn = market, borda, drawn
        self._spend = market.fixed_spend()
        self._fixed = {placement.student: placement for placement in placements(market, market.fixed)}
        self.open_market, self.market = _without_fixed(market), market
        if borda:
            self.open_market, self.market = self.open_market.assuming_borda(), _rescored(market, self.open_market)

    def as_kept_by(self, matching: Sequence[Placement]) -> "Promises":
        """The promises that this matching keeps. The other fixed students then count as anyone else does."""
        places = Counter(p.student for p in matching if p.student in self._fixed)
        kept = {p.student for p in matching if places[p.student] == 1 and p == self._fixed[p.student]}
        if len(kept) == len(self._fixed):
            return self
        return Promises(replace(self.market, fixed={id_: self.market.fixed[id_] for id_ in sorted(kept)}))

    def open_part(self, matching: Sequence[Placement]) -> Sequence[Placement]:
        """The placements of the students who are not fixed."""
        return [p for p in matching if p.student not in self._fixed] if self._fixed else matching

    def violations(self, matching: Sequence[Placement]) -> list[Violation]:
        """Everything that makes the matching infeasible in the whole market."""
        kept = {(p.student, p.college) for p in matching if p == self._fixed.get(p.student)}
        pairs = {(p.student, p.college) for p in matching} - kept
        barred = {pair: fault for pair in pairs if (fault := self._barred(*pair))}
        settled = kept | barred.keys()
        found = [v for v in violations(self.market, matching) if (v.student, v.college) not in settled]
        found += barred.values()
        return in_order(found + [self.broken(p) for p in self._fixed.values() if (p.student, p.college) not in kept])

    def broken(self, promise: Placement) -> Violation:
        """The violation of a matching that lacks this fixed place."""
        words = self.market.vocabulary
        who, where = words.called("student", promise.student), words.called("college", promise.college)
        message = (
            f"{who} is fixed at {where} for {words.amount(promise.wage or 0, promise.college)}, but is not placed so."
        )
        return Violation("fixed_missing", promise.student, promise.college, message)

    def restore_solution(self, result: S) -> S:
        """A solver's result for the open market, made into one for the whole market."""
        result.rule = self.market.rule
        if result.matching is not None:
            solved = self.open_market
            solved = with_new_budgets(solved, result) if isinstance(result, NearStableResult) else solved
            result.notes = cautions(solved, result.matching) or None
        if isinstance(result, NearStableResult) and self.market.goes_by_merit:
            result.stability_factor, result.stability_factor_kind = None, "undefined"
        if self._fixed:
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
                    promised = sum(self._spend.get(id_, 0) for id_ in all_budgets[key].colleges)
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

    def restore_verdict(self, result: V, matching: Sequence[Placement]) -> V:
        """A verdict on the open market, made into one on the whole market, in which a broken promise is infeasible."""
        has_promises = self._fixed or self.market.forbidden or self.market.applications
        if has_promises and (broken := self.violations(matching)):
            return as_infeasible(result, broken)
        for deviation in (*result.blocking, *result.possible) if self._fixed else ():
            self._mention_fixed(deviation)
        if result.status != "infeasible":
            result.notes = cautions(self.open_market, self.open_part(matching)) or None
        return result

    def _mention_fixed(self, deviation: Deviation) -> None:
        market = self.market
        college = market.colleges[deviation.college or market.groups[deviation.where].colleges[0]]
        sisters = market.groups[college.group].colleges if college.group else ()
        spend = [self._spend[id_] for id_ in ([college.id] if deviation.college else sisters) if id_ in self._spend]
        if spend:
            deviation.fixed_spend = college.money(sum(spend))
            cost = market.vocabulary.amount(deviation.fixed_spend, college.id)
            deviation.sentence += f" That leaves out its fixed placements, which cost {cost}."
        if deviation.college and any(id_ in self._spend for id_ in sisters if id_ != college.id):
            deviation.sentence += market.vocabulary(" The group's limits are what its fixed placements leave.")

    def explain_fixed(self, id_: str) -> StudentExplanation:
        student, contract = self.market.students[id_], self.market.fixed[id_]
        rank, called = student.rank_of(contract), self.market.vocabulary.called
        who, where = called("student", id_), called("college", contract[0])
        sentence = f"{who} is fixed at {where}, and so takes no part in the matching."
        reasons = []
        for college_id, wage in student.better_than(contract if rank else None):
            college = self.market.colleges[college_id]
            amount = college.money(wage) if college.wages_for(student) else None
            reasons.append(PreferredContract(id_, college_id, amount, "fixed", sentence))
        return StudentExplanation("explained", id_, self._fixed[id_], rank, reasons, [])

    def restore_college(self, result: CollegeExplanation) -> None:
        """Add the college's fixed students to its explanation."""
        college = self.market.colleges[result.college]
        fixed = [Member(p.student, p.wage or 0) for p in self._fixed.values() if p.college == college.id]
        result.roster = sorted(result.roster + fixed, key=lambda member: member.student)
        result.spent = total(member.wage for member in result.roster)
        if result.utility is not None:
            worth = college.utility(sum(college.scores.get(member.student, 0) for member in fixed))
            result.utility = total([result.utility, worth or 0])

    def _barred(self, student: str, college: str) -> Violation | None:
        """The violation if the pair is forbidden, or if the college knows nothing of her since she did not apply."""
        market, called = self.market, self.market.vocabulary.called
        if market.is_forbidden(student, college):
            return Violation("forbidden", student, college, forbidden_words(market, student, college))
        applications = market.applications
        if applications and not (applications.applies(student, college) or market.students[student].lists(college)):
            message = f"{called('student', student)} did not apply to {called('college', college)}."
            return Violation("unacceptable_to_student", student, college, message)
        return None

    def _with_fixed(self, matching: list[Placement]) -> list[Placement]:
        return sorted([*matching, *self._fixed.values()], key=lambda placement: placement.student)


def in_order(found: list[Violation]) -> list[Violation]:
    """The students' violations by id, and then the colleges' and the groups'."""
    return sorted(found, key=lambda v: (v.student is None, v.group or "", v.student or "", v.college or "", v.message))


def as_infeasible(result: V, broken: list[Violation]) -> V:
    result.status, result.reason, result.violations = "infeasible", None, broken
    result.blocking, result.possible, result.undecided, result.notes = [], [], [], None
    if isinstance(result, CoalitionalResult):
        result.stability_factor, result.stability_factor_kind = None, "undefined"
    elif isinstance(result, PairwiseResult):
        result.blocking_total = 0
    return result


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
