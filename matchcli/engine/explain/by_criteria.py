"""What applications and criteria add to the reasons.

A student who ranked nothing has on her list only the colleges that would pay her and whose criteria she meets. The
reasons for the others are written here, and only when they are asked for, since they may be very many.
"""

from collections.abc import Iterable

from matchcli.engine.checks.criteria_sentences import forbidden_words, preference_words
from matchcli.model.amounts import Amount
from matchcli.model.applications import Applications
from matchcli.model.explanations import PreferredContract
from matchcli.model.market import Market, Placement, Student

_LOST_TO_OTHERS = ("outranked", "too_costly", "line_stopped")


class CriteriaReasons:
    """The reasons of one market that come from its criteria.

    A student who has a place `to_beat` wants only what pays more.
    """

    def __init__(self, market: Market, applications: Applications, to_beat: dict[str, Placement]) -> None:
        self._market, self._applications, self._to_beat = market, applications, to_beat

    def complete(self, reasons: Iterable[PreferredContract], with_traits: bool) -> None:
        """Name the criteria in these reasons. Only `with_traits` do they tell anything of a student's own."""
        market, favours = self._market, self._applications.favours
        for reason in reasons:
            if reason.reason == "forbidden":
                reason.sentence = forbidden_words(market, reason.student, reason.college, with_traits)
            elif reason.college in favours and reason.reason in _LOST_TO_OTHERS:
                reason.sentence += preference_words(market, reason.student, reason.college, with_traits)

    def off_her_list(self, id_: str, only_named: bool) -> list[PreferredContract]:
        """A reason for each college that she applied to, that is not on her list, and that pays more than she has."""
        applications, student = self._applications, self._market.students[id_]
        to_all = id_ in applications.to_all and not only_named
        colleges = self._market.colleges if to_all else sorted(applications.named.get(id_, ()))
        listed = dict(student.contracts) if colleges else {}
        reasons = [self._reason(student, college) for college in colleges if college not in listed]
        return sorted(filter(None, reasons), key=lambda reason: -(reason.wage or 0))

    def kept_from(self, college: str) -> list[PreferredContract]:
        """The same for one college, and each student who applied to it."""
        applying = (s for id_, s in self._market.students.items() if self._applications.applies(id_, college))
        return [reason for s in applying if not s.lists(college) and (reason := self._reason(s, college))]

    def _reason(self, student: Student, college: str) -> PreferredContract | None:
        wage, held, words = self._highest_wage(student, college), self._to_beat.get(student.id), self._market.vocabulary
        if held and (held.college == college or (wage or 0) <= (held.wage or 0)):
            return None
        if self._market.is_forbidden(student.id, college):
            return PreferredContract(student.id, college, wage, "forbidden", "")
        who, where = words.called("student", student.id), words.called("college", college)
        return PreferredContract(student.id, college, None, "no_wage", f"{where} offers {who} no {words('wage')}.")

    def _highest_wage(self, student: Student, college_id: str) -> Amount | None:
        """The most that the college would pay her if she met its criteria."""
        college, costs = self._market.colleges[college_id], self._applications.highest_costs
        if college_id in self._applications.paying_costs and student.id in costs and student.id not in college.offers:
            return costs[student.id]
        wages = college.wages_for(student)
        return college.money(wages[0]) if wages else None
