"""What kept a student from a college. Each fact is looked up in the matching, and not inferred from the reason.

Where she blocks, or that is not settled, nothing kept her out that a letter could name. The office is told instead.
"""

from collections.abc import Container, Mapping
from functools import cached_property
from heapq import nsmallest

from matchcli.engine.checks.by_the_draw import DrawInPool
from matchcli.engine.explain.letters.kinds import Fact, Obstacle, Shortfall
from matchcli.engine.explain.letters.rivals import Rivals
from matchcli.engine.limits.merit import WaitingLine
from matchcli.engine.limits.pool import Limit, pools
from matchcli.engine.limits.state import PoolState
from matchcli.model.amounts import Amount, to_units
from matchcli.model.explanations import PreferredContract
from matchcli.model.market import Market
from matchcli.model.origins import Origin

_BY_REASON = {
    "forbidden": Obstacle.FORBIDDEN,
    "max_total": Obstacle.OVER_HER_TOTAL,
    "no_wage": Obstacle.NOT_ELIGIBLE,
    "unacceptable": Obstacle.UNACCEPTABLE,
    "no_gain": Obstacle.NO_CLAIM,
    "blocks": Obstacle.NONE_SHOWN,
    "needs_utilities": Obstacle.NONE_SHOWN,
    "time_limit": Obstacle.NONE_SHOWN,
    "interrupted": Obstacle.NONE_SHOWN,
}


class Facts:
    """The facts of one matching in the whole `market`.

    `state_of` has each college's pool, without the fixed students. If this is one round of several, the colleges
    `in_other_rounds` gave places in those too.
    """

    def __init__(
        self, market: Market, state_of: Mapping[str, PoolState], origin: Origin, in_other_rounds: Container[str]
    ) -> None:
        self._in_other_rounds = in_other_rounds
        self._market, self._state_of, self._has_goal = market, state_of, origin.goal is not None
        self._drawn = {} if origin.is_edited else origin.numbers()
        # Each college's pool with the fixed students still in it.
        self._stated = {id_: pool for pool in pools(market) for id_ in pool.colleges}
        self._promised = market.fixed_spend()
        self._lines: dict[str, WaitingLine] = {}
        self._favouring = market.applications.favours if market.applications else {}
        self._below_everyone: dict[tuple[str, Amount | None], Fact] = {}
        self._draws: dict[PoolState, DrawInPool] = {}
        self._rivals: dict[tuple[str, Limit], Rivals] = {}

    def on(self, preferred: PreferredContract) -> Fact:
        """The fact on one college, given her cheapest preferred contract there, since what bars that bars the rest."""
        if preferred.reason == "no_gain" and preferred.coalition is not False:
            return Fact(preferred.college, Obstacle.NONE_SHOWN)
        if preferred.reason == "forbidden" and (
            unmet := self._market.unmet_criteria(preferred.student, preferred.college)
        ):
            return Fact(preferred.college, Obstacle.CRITERIA_UNMET, unmet=unmet)
        if preferred.reason in _BY_REASON:
            return Fact(preferred.college, _BY_REASON[preferred.reason])
        if preferred.reason == "line_stopped":
            return self._line_stopped(preferred)
        if preferred.reason == "closed":
            return self._closed(preferred)
        college, key = preferred.college, (preferred.college, preferred.wage)
        if college in self._favouring or not self._state_of[college].is_below_everyone(preferred.student, college):
            return self._no_room(preferred)
        return self._below_everyone.get(key) or self._below_everyone.setdefault(key, self._no_room(preferred))

    def is_overruled(self, preferred: PreferredContract) -> bool:
        """Whether she was refused this contract in a tie under `order`, and would have a claim to it by the draw."""
        if not preferred.tie or preferred.reason != "outranked" or not self._has_everyones_number:
            return False
        state, college = self._state_of[preferred.college], preferred.college
        if state not in self._draws:
            self._draws[state] = DrawInPool(state, self._drawn)
        wage = to_units(preferred.wage or 0, state.pool.colleges[college].money_places)
        return self._draws[state].is_overruled(state.pool.candidate(preferred.student, college, wage))

    @cached_property
    def _has_everyones_number(self) -> bool:
        states = set(self._state_of.values()) if self._drawn and self._market.rule == "order" else ()
        return bool(states) and all(one.student in self._drawn for s in states for one in (*s.held, *s.preferred))

    def on_a_raise(self, preferred: PreferredContract) -> Shortfall | None:
        """Why she lacks the next higher wage at her own college; None if nothing stood in the way of that."""
        if preferred.reason == "max_total":
            return Shortfall.OVER_HER_TOTAL
        college, state = preferred.college, self._state_of[preferred.college]
        if preferred.reason == "outranked":
            is_scored = all(one.basis == "utilities" for one in state.pool.colleges.values())
            return Shortfall.AFTER_HIGHER_SCORES if is_scored and not preferred.tie else Shortfall.AFTER_OTHERS
        wage = to_units(preferred.wage or 0, state.pool.colleges[college].money_places)
        is_short = state.shortages(
            state.pool.candidate(preferred.student, college, wage), [state.place_of[preferred.student]]
        )
        return Shortfall.TOO_LITTLE_LEFT if is_short and preferred.reason in ("raise_only", "over_budget") else None

    def _closed(self, preferred: PreferredContract) -> Fact:
        college, state = preferred.college, self._state_of[preferred.college]
        pool, least = state.pool, state.pool.minimums[college]
        if preferred.short:
            short = preferred.short - state.too_dear.get(college, 0)
            return Fact(college, Obstacle.TOO_FEW if short > 0 else Obstacle.TEAM_TOO_DEAR, least=least, short=short)
        cheapest = nsmallest(least, state.preferred_at(college), key=lambda candidate: candidate.wage)
        broken = [limit for limit, left in zip(pool.limits, pool.left(state.held + cheapest)) if left < 0]
        if not broken:
            return Fact(college, Obstacle.CLOSED)
        if any(limit.college for limit in broken):
            return Fact(college, Obstacle.TEAM_TOO_DEAR)
        return Fact(college, Obstacle.NO_ROOM_FOR_A_TEAM, pool.id)

    def _line_stopped(self, preferred: PreferredContract) -> Fact:
        college, state = preferred.college, self._state_of[preferred.college]
        if college not in self._lines:
            self._lines[college] = WaitingLine(state)
        is_behind = state.pool.colleges[college].scores[preferred.student] < self._lines[college].highest_waiting
        return Fact(college, Obstacle.WAITS_BEHIND if is_behind else Obstacle.TIE_DID_NOT_FIT)

    def _no_room(self, preferred: PreferredContract) -> Fact:
        college, state = preferred.college, self._state_of[preferred.college]
        pool, wage = state.pool, to_units(preferred.wage or 0, state.pool.colleges[college].money_places)
        candidate, at_a_sister = pool.candidate(preferred.student, college, wage), state.place_of.get(preferred.student)
        shortages = state.shortages(candidate, [at_a_sister] if at_a_sister else [])
        if not shortages:
            is_stronger = at_a_sister and at_a_sister.value > candidate.value
            return Fact(college, Obstacle.BETTER_AT_A_SISTER if is_stronger else Obstacle.NONE_SHOWN)
        if preferred.reason == "over_budget" and (broken := pool.limit_broken_by(college, wage)):
            return self._shortage(preferred, state, broken)
        binding = (n for n in shortages if self._rivals_at(state, n).leave_no_room(candidate))
        number = next(binding, None) if len(shortages) > 1 else None
        number = next(iter(shortages)) if number is None else number
        limit = pool.limits[number]
        fact = self._shortage(preferred, state, limit)
        if at_a_sister and limit.college is None:  # she counts against that limit herself
            return fact
        rivals = self._rivals_at(state, number)
        # A line stops at a tie whether or not she would fit, which the rivals can only tell for their own limit.
        is_tie = preferred.tie and (pool.rule != "line" or len(shortages) == 1)
        return fact._replace(
            decider=rivals.decider(candidate, is_tie),
            basis=rivals.basis,
            has_promises=any(id_ in self._promised for id_ in pool.colleges_under(limit)),
            cheaper_ones_fitted=rivals.cheaper_ones_fitted(candidate),
        )

    def _rivals_at(self, state: PoolState, number: int) -> Rivals:
        if (key := (state.pool.id, state.pool.limits[number])) not in self._rivals:
            self._rivals[key] = Rivals(self._market, state, number, self._drawn, self._has_goal)
        return self._rivals[key]

    def _shortage(self, preferred: PreferredContract, state: PoolState, limit: Limit) -> Fact:
        has_other_rounds = any(id_ in self._in_other_rounds for id_ in state.pool.colleges_under(limit))
        return self._limit_reached(preferred, state, limit, has_other_rounds)._replace(
            has_other_rounds=has_other_rounds
        )

    def _limit_reached(
        self, preferred: PreferredContract, state: PoolState, limit: Limit, has_other_rounds: bool
    ) -> Fact:
        college, pool = preferred.college, state.pool
        group, left = None if limit.college else pool.id, state.left[pool.limits.index(limit)]
        in_seats = pool.words.in_seats.issuperset(pool.colleges_under(limit)) or pool.words.unit.is_seats
        if not self._stated[college].counts_places(limit) and (left or not in_seats):
            return Fact(college, Obstacle.TOO_LITTLE_LEFT, group, preferred.wage or 0, pool.money(left))
        if not limit.most and not has_other_rounds:
            return Fact(college, Obstacle.GROUP_HAS_NO_PLACES if group else Obstacle.NO_PLACES, group)
        return Fact(college, Obstacle.GROUP_FULL if group else Obstacle.FULL, group)
