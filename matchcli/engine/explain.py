"""Explanations in the whole market: the `outcomes` of the open market, with the promises and any violations added."""

from collections.abc import Collection, Sequence

from matchcli.engine.checks.outcomes import Outcomes
from matchcli.engine.clock import Clock
from matchcli.engine.promises import Promises
from matchcli.model.explanations import AllExplanations, CollegeExplanation, StudentExplanation
from matchcli.model.market import Placement


class Explainer:
    """If `anonymous`, a student's explanation holds no other student's id or score."""

    def __init__(self, promises: Promises, matching: Sequence[Placement], anonymous: bool, clock: Clock) -> None:
        self._promises, self._anonymous, self._clock = promises, anonymous, clock
        self._outcomes = Outcomes(promises.open_market, promises.open_part(matching), anonymous, clock)
        self._violations = promises.violations(matching)

    def student(self, id_: str) -> StudentExplanation:
        result = self._student(id_)
        result.violations = [v for v in self._violations if v.student in (id_, None) or not self._anonymous]
        return result

    def students(self, ids: Collection[str]) -> AllExplanations:
        self._clock.begin("explaining", len(ids))
        explained = {}
        for id_ in ids:
            explained[id_] = self._student(id_)
            self._clock.progress.done += 1
        for violation in self._violations:
            if violation.student in explained:
                explained[violation.student].violations.append(violation)
        return AllExplanations("explained", list(explained.values()), self._violations)

    def college(self, id_: str) -> CollegeExplanation:
        result = self._outcomes.college(id_)
        self._promises.restore_wishes(result.wanted_in)
        self._promises.restore_college(result)
        result.violations = self._violations
        return result

    def _student(self, id_: str) -> StudentExplanation:
        if id_ in self._promises.market.fixed:
            return self._promises.explain_fixed(id_)
        result = self._outcomes.student(id_)
        self._promises.restore_wishes(result.reasons)
        return result
