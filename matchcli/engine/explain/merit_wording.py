"""The sentences of the reasons under the rules `order` and `line`, which are written for the office."""

from functools import cached_property, partial

from matchcli.engine.checks.merit_sentences import MeritSentences
from matchcli.engine.limits.candidates import Admission, Candidate, Shortages
from matchcli.engine.limits.merit import WaitingLine
from matchcli.engine.limits.pool import Pool
from matchcli.engine.limits.state import PoolState


class MeritWording:
    """The sentences of one pool. `whole` is the pool before any fixed placements were taken off its limits."""

    def __init__(self, state: PoolState, whole: Pool, anonymous: bool) -> None:
        self._state, self._pool, self._whole, self._anonymous = state, state.pool, whole, anonymous
        self._words, self._sentences = state.pool.words, MeritSentences(state.pool, anonymous)

    def of_admission(self, admission: Admission) -> str:
        """The sentences on why she blocks, or on why the college rightly did not take her."""
        is_a_line, who = self._pool.rule == "line", self._words.called("student", admission.candidate.student)
        if admission.effect in ("gains", "may_gain"):
            claim = self._sentences.claim(admission)
            return f"{claim} So {who} blocks." if admission.effect == "gains" else claim
        sentence = self._in_line(admission) if is_a_line else self._in_order(admission)
        return f"{sentence} {who} is tied with someone who has a place." if admission.effect == "tie" else sentence

    @cached_property
    def _line(self) -> WaitingLine:
        return WaitingLine(self._state)

    def _in_order(self, admission: Admission) -> str:
        candidate, unmet = admission.candidate, admission.unmet or admission.shortages
        by_ranking = "who stand" if self._words.nobody_ranks else "who are ranked"
        those = "who score" if self._pool.ranker_of(candidate.college) is None else by_ranking
        others = "the others" if admission.is_a_raise else "those"
        ahead = f"{others} there {those} at least as high"
        if self._pool.limits[next(iter(unmet))].college is None and len(self._pool.colleges) > 1:
            group = self._words.called("group", self._pool.id)
            in_group = f"{others} in {group} {those} at least as high"
            ahead = (
                in_group
                if admission.by_group
                else f"{ahead}, and all at the other {self._words('colleges')} of {group}"
            )
        standing = self._sentences.standing(candidate, admission.is_a_raise)
        return f"{standing}, but {ahead} leave {self._too_little(candidate, unmet)}."

    def _in_line(self, admission: Admission) -> str:
        candidate, first, sentences = admission.candidate, self._line.first, self._sentences
        start = sentences.standing(candidate)
        if candidate.value < self._line.highest_waiting:
            return f"{start}, but waits behind {sentences.named(first)}, {sentences.who_score(candidate, first)}."
        if admission.shortages:
            too_little = self._too_little(candidate, admission.shortages)
            return f"{start} and is next in line, but those there leave {too_little}."
        return f"{start} and is next in line with {sentences.others_tied(len(first) - 1)}, but they do not all fit."

    def _too_little(self, candidate: Candidate, shortages: Shortages) -> str:
        """What is left of the first limit that is short, as the object of "leave"."""
        number, missing = next(iter(shortages.items()))
        if self._whole.counts_places(self._whole.limits[number]):
            return "no place free"
        left, amount = candidate.wage - missing, partial(self._pool.amount, college=candidate.college)
        rest = "too little" if self._anonymous else f"only {amount(left)}" if left > 0 else "nothing"
        return f"{rest} for {self._words('a wage')} of {amount(candidate.wage)}"
