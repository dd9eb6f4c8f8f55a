"""Explanations as results have them: each outcome, with any violations, criteria and letter added."""

from collections.abc import Collection
from dataclasses import replace

from matchcli.engine.explain.by_criteria import CriteriaReasons
from matchcli.engine.explain.letters.compose import Letters
from matchcli.engine.explain.one_round import Explicable
from matchcli.engine.results.allocation import describe
from matchcli.engine.results.summary import state_limits
from matchcli.engine.results.unspent import add_who_qualifies
from matchcli.engine.runtime.clock import Clock
from matchcli.model.explanations import AllExplanations, CollegeExplanation, StudentExplanation
from matchcli.model.origins import Origin
from matchcli.model.verdicts import Violation

_MOST_PAIRS_IN_FULL = 50_000  # of a student who applies to all and a college


class Explainer:
    """Explains one matching, to any of its students and colleges.

    If `anonymous`, a student's explanation holds no other student's id, score or wage, and a college's holds nobody's
    traits. Students get letters only if `letters_from` tells where the matching is from.
    """

    def __init__(
        self,
        outcomes: Explicable,
        violations: list[Violation],
        anonymous: bool,
        clock: Clock,
        letters_from: Origin | None = None,
    ) -> None:
        self._market = market = outcomes.market
        self._outcomes, self._violations, self._anonymous, self._clock = outcomes, violations, anonymous, clock
        self._letters = letters_from and Letters(market, outcomes.facts(letters_from), letters_from, anonymous)
        self._criteria = market.applications and CriteriaReasons(market, market.applications, outcomes.places_to_beat())

    def student(self, id_: str) -> StudentExplanation:
        result = self._student(id_, only_named=False, with_traits=True)
        result.violations = self._violations
        if self._anonymous:
            result.violations = [self._without_wages(v) for v in self._violations if v.student in (id_, None)]
        return result

    def students(self, ids: Collection[str], for_a_report: bool = False) -> AllExplanations:
        """The explanations of these students.

        In a report, and in a large market, those who apply to all get no reason where they do not meet the criteria.
        An anonymous report tells nobody's traits, since everyone's reasons stand in one file.
        """
        market = self._market
        to_all = market.applications.to_all if market.applications and market.applications.open_to else ()
        is_large = len(to_all) * len(market.colleges) > _MOST_PAIRS_IN_FULL
        only_named, with_traits = for_a_report or is_large, not (for_a_report and self._anonymous)
        self._clock.begin("explaining", len(ids))
        explained = {}
        for id_ in ids:
            explained[id_] = self._student(id_, only_named, with_traits)
            self._clock.progress.done += 1
        for violation in self._violations:
            if violation.student in explained:
                explained[violation.student].violations.append(violation)
        violations = list(map(self._without_wages, self._violations)) if self._anonymous else self._violations
        result = AllExplanations("explained", list(explained.values()), violations, not violations, rule=market.rule)
        result.criteria_left_out = is_large or None
        for entry in result.students:
            if any(preferred.blocks for preferred in entry.reasons):
                result.students_blocking += 1
            elif any(preferred.is_cut_short or preferred.reason == "needs_utilities" for preferred in entry.reasons):
                result.students_unsettled += 1
        return result

    def college(self, id_: str) -> CollegeExplanation:
        result = self._outcomes.college(id_)
        result.violations, result.feasible = self._violations, not self._violations
        market = self._market
        college, result.rule = market.colleges[id_], market.rule
        state_limits(result, college)
        if college.group is None and self._criteria is None:
            return result
        allocation = describe(market, self._outcomes.matching)
        result.group = next((use for use in allocation.groups if use.id == college.group), None)
        if self._criteria:
            add_who_qualifies(market, self._outcomes.matching, allocation.colleges)
            result.qualified, result.unspent = next(
                (u.qualified, u.unspent) for u in allocation.colleges if u.id == id_
            )
            result.wanted_in += [one for one in self._criteria.kept_from(id_) if self._outcomes.takes_part(one.student)]
            result.wanted_in.sort(key=lambda reason: reason.student)
            self._criteria.complete(result.wanted_in, with_traits=not self._anonymous)
        return result

    def _student(self, id_: str, only_named: bool, with_traits: bool) -> StudentExplanation:
        result = self._outcomes.student(id_)
        result.feasible, result.rule = not self._violations, self._market.rule
        if self._criteria:
            result.reasons += self._criteria.off_her_list(id_, only_named) if self._outcomes.takes_part(id_) else []
            result.rank = None if self._market.students[id_].is_unranked else result.rank
            self._criteria.complete(result.reasons, with_traits)
        result.letter = self._letters.write(result) if self._letters else None
        return result

    def _without_wages(self, violation: Violation) -> Violation:
        """The violation without the amount that was spent, which may be one student's wage."""
        words = self._market.vocabulary
        if violation.kind == "over_budget" and violation.group is not None:
            group = f"{words('The group')} {words.label('group', violation.group)}"
            return replace(violation, message=f"{group} is over its budget.")
        if violation.kind != "over_budget" or self._market.colleges[violation.college or ""].counts_seats():
            return violation
        return replace(violation, message=f"{words.called('college', violation.college or '')} is over its budget.")
