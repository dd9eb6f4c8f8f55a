"""How a pool chooses where it goes down its list, and does not add up scores.

Under the rule `order`, it takes each student who still fits. So a student blocks if she fits beside those who score at
least as high. That is the lexicographic preference, as in McDermid and Manlove's hospitals/residents problem with sizes
(2010). Where raises go by merit, a student blocks in the same way for a higher wage at her own college.

Under the rule `line`, it stops at the first who does not fit. So a student blocks if someone there scores lower, or if
she is among the highest-scored who wait, and they all fit. That is the cutoff stability of Aziz, Baychkov and Biró
(2022).
"""

import math
from bisect import bisect_left
from collections.abc import Callable, Iterable
from functools import cached_property
from itertools import accumulate

from matchcli.engine.limits.candidates import Admission, Candidate, Change, Shortages, still_short
from matchcli.engine.limits.choice import RosterChoice
from matchcli.engine.limits.dismissals import without_needless
from matchcli.engine.limits.state import PoolState


class WorstFirst:
    """Held contracts whose scores can be compared, from the lowest score up, with what their ending would free."""

    def __init__(self, held: list[Candidate]) -> None:
        self.held = sorted(held, key=lambda candidate: (candidate.value, -candidate.wage))
        self._scores = [candidate.value for candidate in self.held]
        self._freed: dict[int, list[int]] = {}

    def _freed_of(self, limit: int) -> list[int]:
        """How much of the limit is freed if none of them leaves, if the lowest does, the two lowest, and so on."""
        if limit not in self._freed:
            self._freed[limit] = [0, *accumulate([dict(candidate.uses).get(limit, 0) for candidate in self.held])]
        return self._freed[limit]

    def unmet(self, shortages: Shortages, score: int) -> Shortages:
        """The shortages that remain once all who score lower than this have left."""
        leaving = bisect_left(self._scores, score)
        rest = {limit: amount - self._freed_of(limit)[leaving] for limit, amount in shortages.items()}
        return {limit: amount for limit, amount in rest.items() if amount > 0}

    def score_to_beat(self, limit: int, need: int) -> float:
        """The score that a newcomer must exceed for those below her to free so much; infinite if none would do."""
        leaving = bisect_left(self._freed_of(limit), need)
        return 0 if not leaving else self._scores[leaving - 1] if leaving <= len(self._scores) else math.inf

    def giving_way(self, shortages: Shortages, score: int, but: Candidate | None = None) -> list[Candidate]:
        """The lowest-scored who end the shortages, or as much of them as all who score lower than this can."""
        leaving: list[Candidate] = []
        for candidate in self.held:
            if not shortages or candidate.value >= score:
                break
            if candidate is not but:
                leaving.append(candidate)
                shortages = still_short(shortages, [candidate])
        return leaving


class InOrder:
    """One pool's admissions under the rule `order`."""

    def __init__(self, state: PoolState) -> None:
        self._state, self._pool = state, state.pool
        self._holders: dict[tuple[str | None, str | None], tuple[WorstFirst, list[Candidate]]] = {}

    def admission(self, candidate: Candidate, by_group: bool) -> Admission:
        """Her admission by her college alone, or by its whole group."""
        state, ranker, score = self._state, self._pool.ranker_of(candidate.college), candidate.value
        own = state.place_of.get(candidate.student)
        if own and own.college == candidate.college:
            admission = Admission(candidate, by_group, state.shortages(candidate, [own]), own)
            self._give_a_raise(admission, *self._holders_for(None if by_group else candidate.college, ranker))
            return admission
        old = own if by_group else None
        admission = Admission(candidate, by_group, state.shortages(candidate, [old] if old else []), old)
        is_comparable = old is None or not old.value or self._pool.ranker_of(old.college) == ranker
        given_up = old.value if old and is_comparable else 0
        if not admission.shortages and score >= given_up:
            admission.effect, admission.leaving = "gains" if is_comparable else "may_gain", []
        elif score > given_up:
            self._make_room(admission, *self._holders_for(None if by_group else candidate.college, ranker))
        return admission

    def _make_room(self, admission: Admission, peers: WorstFirst, incomparable: list[Candidate]) -> None:
        """Set the effect and who leaves. Any old contract of hers is among the lower peers or the incomparable ones."""
        shortages, score, old = self._state.shortages(admission.candidate), admission.candidate.value, admission.old
        unmet = peers.unmet(shortages, score)
        admission.unmet = still_short(unmet, incomparable)
        if admission.unmet:
            admission.effect = "loses" if old or peers.unmet(shortages, score + 1) else "tie"
            return
        is_sure = not unmet and old not in incomparable
        others = [] if is_sure else [candidate for candidate in incomparable if candidate is not old]
        leaving = others + peers.giving_way(still_short(admission.shortages, others), score, but=old)
        admission.effect = "gains" if is_sure else "may_gain"
        admission.leaving = without_needless(admission.shortages, leaving)

    def _give_a_raise(self, admission: Admission, peers: WorstFirst, incomparable: list[Candidate]) -> None:
        """Set the effect and who leaves. Her old contract is among the peers, but not among those who score lower."""
        score, shortages = admission.candidate.value, admission.shortages
        unmet = peers.unmet(shortages, score)
        admission.unmet = still_short(unmet, incomparable)
        if admission.unmet:
            admission.effect = "loses" if peers.unmet(self._state.shortages(admission.candidate), score + 1) else "tie"
            return
        others = incomparable if unmet else []
        admission.effect = "may_gain" if unmet else "gains"
        admission.leaving = without_needless(
            shortages, others + peers.giving_way(still_short(shortages, others), score)
        )

    def _holders_for(self, college: str | None, ranker: str | None) -> tuple[WorstFirst, list[Candidate]]:
        """The college's or the group's contracts: those that are on this ranker's scale or worth 0, and the others."""
        if (college, ranker) not in self._holders:
            sides: tuple[list[Candidate], list[Candidate]] = [], []
            for held in self._state.held_at(college):
                sides[held.value > 0 and self._pool.ranker_of(held.college) != ranker].append(held)
            self._holders[college, ranker] = WorstFirst(sides[0]), sides[1]
        return self._holders[college, ranker]


class WaitingLine:
    """One college under the rule `line`. Those who wait are the students of its preferred contracts."""

    def __init__(self, state: PoolState) -> None:
        self._state = state
        self.lowest: float = min([candidate.value for candidate in state.held], default=math.inf)
        self.highest_waiting = max([candidate.value for candidate in state.preferred], default=0)
        self.first = [candidate for candidate in state.preferred if candidate.value == self.highest_waiting]
        self.first_fit = min(state.pool.left([*state.held, *self.first]), default=0) >= 0

    def blocks(self, candidate: Candidate) -> bool:
        """Whether she is passed over for a lower score, or is first in line and fits, with all tied with her."""
        return candidate.value > self.lowest or (self.first_fit and candidate.value == self.highest_waiting)

    def admission(self, candidate: Candidate) -> Admission:
        """Her admission.

        If she is passed over, someone with a lower score must leave, even if she then does not fit.
        """
        admission = Admission(candidate, False, self._state.shortages(candidate))
        if candidate.value > self.lowest:
            leaving = self._worst_first.giving_way(admission.shortages, candidate.value)
            admission.effect, admission.leaving = "gains", leaving or self._worst_first.held[:1]
        elif self.blocks(candidate):
            admission.effect, admission.leaving, admission.first_in_line = "gains", [], self.first
        elif candidate.value == self.lowest:
            admission.effect = "tie"
        return admission

    @cached_property
    def _worst_first(self) -> WorstFirst:
        return WorstFirst(self._state.held)


def going_down_the_list(
    choice: RosterChoice, tie_break: Callable[[Candidate], float], dearer: Callable[[Candidate], Iterable[Candidate]]
) -> Change | None:
    """The change if the college or group chooses afresh; None if it is not blocked.

    Among equal scores, those who are there come first, and then the newcomers by their `tie_break`, lowest first.
    Where raises go by merit, each of them then gets the first of her `dearer` contracts there that fits.
    """
    pool = choice.pool
    if pool.rule == "line":
        line = WaitingLine(PoolState(pool, choice.held, choice.preferred))
        if not any(map(line.blocks, line.first)):
            return None
    in_turn = sorted(choice.held + sorted(choice.preferred, key=tie_break), key=lambda candidate: -candidate.value)
    left = list(choice.room)
    taken: dict[str, Candidate] = {}
    unraised: list[Candidate] = []
    for candidate in in_turn:
        if unraised and unraised[0].value > candidate.value:
            taken |= with_raises(unraised, dearer, left)
        for limit, amount in candidate.uses:
            if amount > left[limit]:
                break
        else:
            if candidate.student not in taken:
                taken[candidate.student] = candidate
                for limit, amount in candidate.uses:
                    left[limit] -= amount
                if pool.has_claim_to_a_raise(candidate):
                    unraised.append(candidate)
            continue
        if pool.rule == "line":
            break
    taken |= with_raises(unraised, dearer, left)
    joining = [candidate for candidate in choice.preferred if taken.get(candidate.student) is candidate]
    if pool.raises_by_merit:
        held = set(choice.held)
        joining = [candidate for candidate in taken.values() if candidate not in held]
    ending = [candidate for candidate in choice.held if taken.get(candidate.student) is not candidate]
    return Change(joining, ending) if joining or ending else None


def with_raises(
    unraised: list[Candidate], dearer: Callable[[Candidate], Iterable[Candidate]], left: list[int]
) -> dict[str, Candidate]:
    """Empty the list, and give each the dearest contract that fits in what is `left`. Returns those that changed."""
    raised = {}
    for candidate in unraised:
        freed = dict(candidate.uses)
        for higher in dearer(candidate):
            if all(amount - freed.get(limit, 0) <= left[limit] for limit, amount in higher.uses):
                for limit, amount in higher.uses:
                    left[limit] -= amount - freed.get(limit, 0)
                raised[candidate.student] = higher
                break
    unraised.clear()
    return raised
