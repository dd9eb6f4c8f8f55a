"""Explanations in the whole market: the `outcomes` of the open market, with the promises and any violations added."""

from collections.abc import Sequence

from matchcli.engine.checks.outcomes import Outcomes
from matchcli.engine.clock import Clock
from matchcli.engine.promises import Promises
from matchcli.model.explanations import CollegeExplanation, StudentExplanation
from matchcli.model.market import Placement


class Explainer:
    def __init__(self, promises: Promises, matching: Sequence[Placement], clock: Clock) -> None:
        self._promises = promises
        self._outcomes = Outcomes(promises.open_market, promises.open_part(matching), clock)
        self.violations = promises.violations(matching)

    def student(self, id_: str) -> StudentExplanation:
        if id_ in self._promises.market.fixed:
            result = self._promises.explain_fixed(id_)
        else:
            result = self._outcomes.student(id_)
            self._promises.restore_wishes(result.reasons)
        result.violations = self.violations
        return result

    def college(self, id_: str) -> CollegeExplanation:
        result = self._outcomes.college(id_)
        self._promises.restore_wishes(result.wanted_in)
        self._promises.restore_college(result)
        result.violations = self.violations
        return result
