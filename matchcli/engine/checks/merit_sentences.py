"""Witnesses in plain words, under the rules `order` and `line`."""

from functools import lru_cache

from matchcli.engine.checks.sentences import names, told_apart
from matchcli.engine.limits.candidates import Admission, Candidate
from matchcli.engine.limits.pool import Pool
from matchcli.model.amounts import from_units
from matchcli.model.solutions import Member
from matchcli.model.text import count


@lru_cache(maxsize=2**16)
def _scores(units: int, places: int) -> str:
    return f"scores {told_apart(from_units(units, places), 0)[0]}"


class MeritSentences:
    """The sentences of one pool. If `anonymous`, they name no other student, and give no other's score."""

    def __init__(self, pool: Pool, anonymous: bool = False) -> None:
        self._pool, self._words, self._anonymous = pool, pool.words, anonymous

    def claim(self, admission: Admission) -> str:
        """The sentence on why she blocks, or may."""
        candidate, leaving = admission.candidate, admission.leaving or []
        if first := admission.first_in_line:
            tied = f", together with {self.others_tied(len(first) - 1)}" if len(first) > 1 else ""
            return f"{self.standing(candidate)}, is next in line, and fits beside everyone there{tied}."
        if self._pool.rule == "line":
            return f"{self.standing(candidate)}, yet {self.lower(candidate, leaving[:1])} has a place."
        return self._in_order(admission, leaving)

    def _in_order(self, admission: Admission, leaving: list[Candidate]) -> str:
        candidate, words = admission.candidate, self._words
        start, who = self.standing(candidate, admission.is_a_raise), words.called("student", candidate.student)
        if admission.old and admission.is_a_raise:
            more, now = (self._pool.amount(one.wage, one.college) for one in (candidate, admission.old))
            start = f"{start}, and could have {more} in place of {now}"
            if admission.effect == "may_gain":
                group = words.called("group", self._pool.id)
                return (
                    f"{start} if {self.named(leaving)} gave way; rankings do not say whether {group} would want that."
                )
            return (
                f"{start} if {self.lower(candidate, leaving)} gave way." if leaving else f"{start} out of what is left."
            )
        moving = f", on leaving {words.called('college', admission.old.college)}," if admission.old else ""
        if admission.effect == "may_gain":
            fits = f"would fit if {self.named(leaving)} gave way" if leaving else "would fit"
            group = words.called("group", self._pool.id)
            return f"{start}, and{moving} {fits}; rankings do not say whether {group} would rather have {who} there."
        if not leaving:
            return f"{start}, and fits beside everyone there."
        return f"{start}, and{moving} would fit if {self.lower(candidate, leaving)} gave way."

    def standing(self, candidate: Candidate, is_there: bool = False) -> str:
        return self.standing_of(candidate.student, candidate.college, is_there)

    def standing_of(self, student: str, college: str, is_there: bool = False) -> str:
        """A clause that names the student and the college, with her score there if it is a utility."""
        entry, called = self._pool.colleges[college], self._words.called
        verb = (
            ("is" if is_there else "would rather be")
            if entry.ordinal
            else _scores(entry.scores.get(student, 0), entry.utility_places)
        )
        return f"{called('student', student)} {verb} at {called('college', college)}"

    def named(self, others: list[Candidate]) -> str:
        if self._anonymous:
            return self._words("another student" if len(others) == 1 else "other students")
        return names([Member(other.student, 0) for other in sorted(others)], self._words)

    def lower(self, candidate: Candidate, others: list[Candidate]) -> str:
        """The names of students who score lower than she does, with a clause between commas that says so."""
        return f"{self.named(others)}, {self.who_score(candidate, others)},"

    def who_score(self, candidate: Candidate, others: list[Candidate]) -> str:
        """A clause on the scores of other students, who are all below her or all above her."""
        college, highest = self._pool.colleges[candidate.college], max(other.value for other in others)
        is_one, way = len(others) == 1, "lower" if highest < candidate.value else "higher"
        hers, theirs = college.utility(candidate.value), college.utility(highest)
        if hers is None and (self._words.nobody_ranks or college.basis == "nothing"):
            return f"who {'stands' if is_one else 'stand'} {way} there"
        if hers is None or theirs is None:
            return f"who {'is' if is_one else 'are'} ranked {way}"
        or_less = "" if all(other.value == highest for other in others) else " or less"
        figure = way if self._anonymous else told_apart(theirs, hers)[0] + or_less
        return f"who {'scores' if is_one else 'score'} {figure}"

    def others_tied(self, others: int) -> str:
        return self._words(f"{count(others, 'other student')} in the same tie")
