"""The `outcomes` of an ordinary market, with its promises added back.

A matching is explained as it stands. A fixed student whom it puts elsewhere counts there, as any other student would.
"""

from collections.abc import Container, Mapping, Sequence
from typing import Protocol

from matchcli.engine.explain.letters.facts import Facts
from matchcli.engine.explain.outcomes import Outcomes
from matchcli.engine.prepare.promises import Promises
from matchcli.engine.results.allocation import best_places
from matchcli.engine.runtime.clock import Clock
from matchcli.model.amounts import total
from matchcli.model.explanations import CollegeExplanation, PreferredContract, StudentExplanation
from matchcli.model.market import Contract, Market, Placement
from matchcli.model.origins import Origin
from matchcli.model.solutions import Member


class Explicable(Protocol):
    """One `matching` of one `market`, as far as the `Explainer` needs to know it."""

    market: Market
    matching: Sequence[Placement]

    def student(self, id_: str) -> StudentExplanation: ...

    def college(self, id_: str) -> CollegeExplanation: ...

    def takes_part(self, student: str) -> bool:
        """Whether she competes for any place, and does not only have fixed ones."""

    def places_to_beat(self) -> dict[str, Placement]:
        """For each student who may have no further place, the one that she would give up for a better."""

    def facts(self, origin: Origin) -> Mapping[int | None, Facts]:
        """The facts for letters, under the `round` that a reason has."""


class OneRound:
    """An ordinary market. If it is one round of several, `stated` has the limits before the others were taken off."""

    def __init__(
        self,
        promises: Promises,
        matching: Sequence[Placement],
        anonymous: bool,
        clock: Clock,
        stated: Market | None = None,
    ) -> None:
        self._promises = kept = promises.as_kept_by(matching)
        self.market, self.matching = kept.market, matching
        self._outcomes = Outcomes(kept.open_market, stated or kept.market, kept.open_part(matching), anonymous, clock)

    def student(self, id_: str, told: set[Contract] | None = None) -> StudentExplanation:
        """Her outcome. The contracts at other colleges that she was `told` of get no reason, and the new ones join."""
        return self._outcomes.student(id_, told) if self.takes_part(id_) else self._fixed_student(id_)

    def college(self, id_: str) -> CollegeExplanation:
        result = self._outcomes.college(id_)
        self._add_fixed_students(result)
        return result

    def takes_part(self, student: str) -> bool:
        return student in self._promises.open_market.students

    def places_to_beat(self) -> dict[str, Placement]:
        return best_places(self.market, self.matching)

    def facts(self, origin: Origin) -> Mapping[int | None, Facts]:
        return {None: self.own_facts(origin)}

    def own_facts(self, origin: Origin, in_other_rounds: Container[str] = ()) -> Facts:
        """The facts of this round. The colleges `in_other_rounds` gave places in those too."""
        return Facts(self.market, self._outcomes.state_of, origin, in_other_rounds)

    def _fixed_student(self, id_: str) -> StudentExplanation:
        student, contract = self.market.students[id_], self.market.fixed[id_]
        rank, called = student.rank_of(contract), self.market.vocabulary.called
        who, where = called("student", id_), called("college", contract[0])
        sentence = f"{who} is fixed at {where}, and so takes no part in the matching."
        reasons = []
        for college_id, wage in student.better_than(contract if rank else None):
            college = self.market.colleges[college_id]
            amount = college.money(wage) if college.wages_for(student) else None
            reasons.append(PreferredContract(id_, college_id, amount, "fixed", sentence))
        return StudentExplanation("explained", id_, self._promises.fixed[id_], rank, reasons, [])

    def _add_fixed_students(self, result: CollegeExplanation) -> None:
        college = self.market.colleges[result.college]
        fixed = [Member(p.student, p.wage or 0) for p in self._promises.fixed.values() if p.college == college.id]
        result.roster = sorted(result.roster + fixed, key=lambda member: member.student)
        result.spent = total(member.wage for member in result.roster)
        if result.utility is not None:
            worth = college.utility(sum(college.scores.get(member.student, 0) for member in fixed))
            result.utility = total([result.utility, worth or 0])
