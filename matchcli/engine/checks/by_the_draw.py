"""Whether a matching under `order` follows the lottery: whether it is still stable with equal scores put in the
order of the draw. Whatever is stable then is stable with the ties too.
"""

from collections.abc import Mapping
from dataclasses import replace
from functools import cached_property

from matchcli.engine.limits.admission import Admissions
from matchcli.engine.limits.candidates import Candidate
from matchcli.engine.limits.state import PoolState, pool_states
from matchcli.engine.runtime.clock import Clock
from matchcli.model.market import Assignment, Market


def _untied(score: int, number: int, students: int) -> int:
    """A score that orders as this one does, and then by the lottery's `number`. A score of 0 claims nothing still."""
    return score and score * (students + 1) - number


def _numbers_in(market: Market) -> dict[str, int]:
    """The students' numbers in a market that stands in the order of the draw."""
    return {id_: number for number, id_ in enumerate(market.students, 1)}


def with_ties_drawn(market: Market) -> Market:
    """The market, which stands in the order of the draw, with equal scores put in that order."""
    numbers = _numbers_in(market)
    colleges = {
        id_: replace(college, scores={s: _untied(n, numbers[s], len(numbers)) for s, n in college.scores.items()})
        for id_, college in market.colleges.items()
    }
    return replace(market, colleges=colleges)


class DrawInPool:
    """One pool's ties. `numbers` has each student's in the draw, from 1 on."""

    def __init__(self, state: PoolState, numbers: Mapping[str, int]) -> None:
        self._state, self._numbers, self._scores = state, numbers, {candidate.value for candidate in state.held}

    def is_overruled(self, candidate: Candidate) -> bool:
        """Whether she is tied with someone there, and would block if the draw decided ties."""
        if not candidate.value or candidate.value not in self._scores:
            return False
        return self._admissions.best(self._by_the_draw(candidate)).effect == "gains"

    def _by_the_draw(self, candidate: Candidate) -> Candidate:
        return candidate._replace(value=_untied(candidate.value, self._numbers[candidate.student], len(self._numbers)))

    @cached_property
    def _admissions(self) -> Admissions:
        return Admissions(PoolState(self._state.pool, list(map(self._by_the_draw, self._state.held)), []), 0, Clock())


def overruled_students(market: Market, assignment: Assignment) -> list[str]:
    """The students for whom the draw does not hold in a stable matching, in a market that stands in its order."""
    rosters: dict[str, dict[str, int]] = {id_: {} for id_ in market.colleges}
    for student, (college, wage) in assignment.items():
        rosters[college][student] = wage
    numbers, overruled = _numbers_in(market), set[str]()
    for state in pool_states(market, rosters, assignment, Clock()):
        claims = filter(DrawInPool(state, numbers).is_overruled, (*state.preferred, *state.raises))
        overruled.update(candidate.student for candidate in claims)
    return sorted(overruled)
