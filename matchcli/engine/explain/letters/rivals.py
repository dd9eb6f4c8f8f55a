"""What decided between a student and those who hold what one limit allows: scores, a donor's preference, the
lottery or the goal.

The lottery is named only where the draw in the matching's file bears it out: those with luckier numbers leave her no
room. Nothing shows what she would have had without a goal, so a letter only says that there was one.
"""

import math
from bisect import bisect_left
from functools import cached_property
from itertools import accumulate

from matchcli.engine.explain.letters.kinds import Decider
from matchcli.engine.limits.candidates import Candidate
from matchcli.engine.limits.state import PoolState
from matchcli.model.applications import DonorPreference
from matchcli.model.market import Basis, College, Market


def _is_indifferent(college: College) -> bool:
    """Whether the college gave no utilities, and has all students in one tie."""
    return college.basis != "utilities" and len({*college.scores.values(), *college.barred.values()}) <= 1


class Rivals:
    """The students who count against the limit with this `number`. `drawn` has the lottery's numbers, if any."""

    def __init__(self, market: Market, state: PoolState, number: int, drawn: dict[str, int], has_goal: bool) -> None:
        self._market, self._state, self._number, self._drawn, self._has_goal = market, state, number, drawn, has_goal
        self._pool, self._limit = state.pool, state.pool.limits[number]
        self._held = sorted(state.held_at(self._limit.college), key=self._standing)
        self._standings = list(map(self._standing, self._held))
        self._used = [0, *accumulate(map(self._use, self._held))]
        colleges = self._pool.colleges_under(self._limit)
        self._are_comparable = len(set(map(self._pool.ranker_of, colleges))) == 1
        self._are_all_alike = all(_is_indifferent(market.colleges[id_]) for id_ in colleges)
        self._is_pool_scored = all(college.basis == "utilities" for college in self._pool.colleges.values())
        bases = {market.colleges[id_].basis for id_ in colleges}
        # Under Borda, points from the rankings of different colleges do not say who was ranked higher.
        is_one_list = len(colleges) == 1 or bool(self._pool.group and self._pool.group.has_shared_preferences)
        self.basis: Basis = bases.pop() if is_one_list or bases == {"utilities"} else "nothing"
        favours = market.applications.favours if market.applications else {}
        self._preference = favours.get(colleges[0]) if len(colleges) == 1 else None
        if self._preference:
            self.basis = self._preference.basis
            self._are_all_alike &= self.basis != "utilities"

    def _standing(self, candidate: Candidate) -> tuple[int, float]:
        return -candidate.value, self._drawn.get(candidate.student, math.inf)

    def _use(self, candidate: Candidate) -> int:
        return 1 if self._limit.counts_heads else candidate.wage

    def _fits_behind(self, candidate: Candidate, standing: tuple[int, float]) -> bool:
        """Whether she fits beside all who stand ahead of this score and lottery number."""
        return self._used[bisect_left(self._standings, standing)] + self._use(candidate) <= self._limit.most

    def leave_no_room(self, candidate: Candidate) -> bool:
        """Whether she does not fit beside those who score at least as high."""
        return not self._fits_behind(candidate, (1 - candidate.value, 0))

    def decider(self, candidate: Candidate, is_tie: bool) -> Decider | None:
        """What decided against her, if a short sentence on it is sure to be true.

        `is_tie` says that the college would be exactly as well off with her.
        """
        pool, score = self._pool, candidate.value
        if not self._held or not self._are_comparable:
            return None
        if self._preference and (decider := self._of_a_preference(candidate, self._preference)):
            return decider
        lowest, goes_down_a_list = self._held[-1].value, pool.compares_scores(candidate.college)
        if lowest > score:
            return Decider.ALL_HIGHER
        fits_behind_the_higher = self._fits_behind(candidate, (-score, 0))
        if (
            is_tie
            and fits_behind_the_higher
            and (lowest == score or goes_down_a_list)
            and self.leave_no_room(candidate)
        ):
            return self._of_a_tie(candidate)
        if goes_down_a_list and not fits_behind_the_higher:
            return Decider.SOME_HIGHER
        return self._of_making_room(candidate, is_tie, goes_down_a_list)

    def _of_a_preference(self, candidate: Candidate, preference: DonorPreference) -> Decider | None:
        """What decided, if someone there is ahead of her by the donor's preference alone."""
        own = preference.scores[candidate.student]
        ahead = self._held[: bisect_left(self._standings, (-candidate.value, 0))]
        if all(preference.scores[other.student] > own for other in ahead):
            return None
        used = sum(self._use(other) for other in ahead if preference.scores[other.student] > own)
        return Decider.PREFERENCE if used + self._use(candidate) <= self._limit.most else Decider.SOME_HIGHER

    def _of_a_tie(self, candidate: Candidate) -> Decider | None:
        own = self._drawn.get(candidate.student)
        if own is not None and not self._fits_behind(candidate, (-candidate.value, own)):
            return Decider.LOTTERY_ALONE if self._are_all_alike and not self._has_goal else Decider.LOTTERY_IN_A_TIE
        if self._has_goal:
            return Decider.GOAL
        return None if self._are_all_alike else Decider.TIE

    def _of_making_room(self, candidate: Candidate, is_tie: bool, goes_down_a_list: bool) -> Decider | None:
        """Why no way to make room is a gain, where that follows from her not blocking."""
        pool, state = self._pool, self._state
        if pool.minimums or candidate.student in state.place_of:
            return None
        if self._are_all_alike:
            needs_several = self._use(candidate) - state.left[self._number] > self._dearest
            return Decider.SEVERAL_OTHERS if needs_several else None
        if len(pool.colleges) > 1 and not state.whole.has_utilities:
            return None
        if goes_down_a_list:
            return Decider.SOME_AS_HIGH
        if not self._is_pool_scored:
            return Decider.JOINT_CLAIM
        return Decider.SCORES_ADD_UP_TO_AS_MUCH if is_tie else Decider.SCORES_ADD_UP_TO_MORE

    def cheaper_ones_fitted(self, candidate: Candidate) -> bool:
        """Whether some who are below her have a place under `order`, and all of those cost less than she would."""
        if self._pool.rule != "order" or len(self._pool.limits) != 1 or not self._are_comparable:
            return False
        below = bisect_left(self._standings, (1 - candidate.value, 0))
        return below < len(self._held) and self._dearest_from[below] < candidate.wage

    @cached_property
    def _dearest_from(self) -> list[int]:
        """The most of the limit that one of them takes, from each place in their order on."""
        return list(accumulate(map(self._use, reversed(self._held)), max))[::-1]

    @property
    def _dearest(self) -> int:
        return self._dearest_from[0]
