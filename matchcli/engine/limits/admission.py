"""One newcomer at a pool: which limits leave no room for her, who would have to leave, and whether that is a gain."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import cached_property, partial
from typing import NamedTuple

from matchcli.engine.knapsack.cover import CoverTable
from matchcli.engine.limits import ranked
from matchcli.engine.limits.candidates import (
    Admission,
    Candidate,
    Change,
    Dismissal,
    Effect,
    Shortages,
    still_short,
    worth,
)
from matchcli.engine.limits.choice import RosterChoice
from matchcli.engine.limits.dismissals import Dismissals, SeveralLimitDismissals, decisive, without_needless
from matchcli.engine.limits.merit import InOrder, WaitingLine, WorstFirst
from matchcli.engine.limits.single.dismissals import OneLimitDismissals
from matchcli.engine.limits.state import PoolState
from matchcli.engine.runtime.clock import Clock, OutOfTimeError

_BEST_FIRST: tuple[Effect, ...] = ("gains", "may_gain", "tie", "loses")


class _Holders(NamedTuple):
    """The students who count against some limits: the newcomer's `peers`, and those with scores on another scale."""

    peers: Dismissals
    incomparable: list[Candidate]


class Admissions:
    """One pool's admissions, for wages up to `dearest`. What newcomers at the same wage share is worked out once."""

    def __init__(self, state: PoolState, dearest: int, clock: Clock) -> None:
        self._state, self._pool, self._dearest, self._clock = state, state.pool, dearest, clock
        self._holders: dict[object, _Holders] = {}
        self._ways: dict[object, _WaysToMakeRoom] = {}
        self._keeping_minimums: dict[object, tuple[Effect, list[Candidate] | None]] = {}

    def best(self, candidate: Candidate) -> Admission:
        """The better of her admissions by her college and by its group. Raises OutOfTimeError."""
        if self._pool.rule == "line":
            return self.line.admission(candidate)
        judge = self._in_order.admission if self._pool.rule == "order" else self._by_total
        own = judge(candidate, False)
        if own.effect == "gains" or len(self._pool.colleges) == 1:
            return own
        shared = judge(candidate, True)
        both = (own, shared) if shared.old else (shared, own)
        return min(both, key=lambda admission: _BEST_FIRST.index(admission.effect))

    @cached_property
    def line(self) -> WaitingLine:
        return WaitingLine(self._state)

    @cached_property
    def _in_order(self) -> InOrder:
        return InOrder(self._state)

    def _by_total(self, candidate: Candidate, by_group: bool) -> Admission:
        """Her best admission where scores add up.

        Minimums only take ways away, so the best way without them stands if it keeps them.
        """
        state = self._state
        if not state.minimums:
            return self._ignoring_minimums(candidate, by_group)
        if state.lacking(candidate.college) > 1:
            return Admission(candidate, by_group, {}, short=(candidate.college,))
        admission = self._ignoring_minimums(candidate, by_group)
        if admission.leaving is None or admission.is_transfer:
            return admission
        choice = state.whole if by_group else state.choice_at(candidate.college)
        admission.short = tuple(choice.short_after(admission.change))
        if admission.short:
            key = (candidate.college, candidate.wage, candidate.value, by_group, admission.old)
            if key not in self._keeping_minimums:
                effect, change = _best_with(candidate, choice, self._clock)
                self._keeping_minimums[key] = effect, change and [c for c in change.ending if c != admission.old]
            admission.effect, admission.leaving = self._keeping_minimums[key]
        return admission

    def _ignoring_minimums(self, candidate: Candidate, by_group: bool) -> Admission:
        old = self._state.place_of.get(candidate.student) if by_group else None
        key = (candidate.college, candidate.wage, by_group, old)
        ways = self._ways.get(key) or self._ways.setdefault(key, self._ways_for(candidate, by_group, old))
        admission, ranker = Admission(candidate, by_group, ways.shortages, old), self._pool.ranker_of(candidate.college)
        given_up = old.value if old and self._pool.ranker_of(old.college) == ranker else 0
        is_sure = old is None or given_up == old.value  # or else she leaves a place whose worth cannot be compared
        if not ways.shortages:
            admission.leaving = []
            admission.effect = "loses" if candidate.value < given_up else "gains" if is_sure else "may_gain"
        elif ranker is None:
            ways.judge_by_utilities(admission, candidate.value - given_up, is_sure)
        elif not given_up:
            ways.judge_by_ranking(admission, is_sure)
        return admission

    def _ways_for(self, candidate: Candidate, by_group: bool, old: Candidate | None) -> "_WaysToMakeRoom":
        shortages = self._state.shortages(candidate, [old] if old else [])
        needed = decisive(self._pool, shortages)
        if not (by_group and any(self._pool.limits[number].college is None for number in needed)):
            by_group, old = False, None  # only the college's own students can make room
        key = (candidate.college, by_group, old, *needed)
        if key not in self._holders:
            held = [c for c in self._state.held_at(None if by_group else candidate.college) if c is not old]
            self._holders[key] = self._holders_of(list(needed), held, self._pool.ranker_of(candidate.college))
        return _WaysToMakeRoom(shortages, needed, self._holders[key])

    def _holders_of(self, limits: list[int], held: list[Candidate], ranker: str | None) -> _Holders:
        pool = self._pool
        counts_heads = any(pool.limits[number].counts_heads for number in limits)
        if len(limits) == 1:  # `held` then has nobody who is beyond the limit's reach
            users = held if counts_heads else [candidate for candidate in held if candidate.wage]
        else:
            users = [candidate for candidate in held if any(number in limits for number, _ in candidate.uses)]
        comparable = {college for college in pool.colleges if pool.ranker_of(college) == ranker}
        peers = [candidate for candidate in users if candidate.college in comparable]
        others = sorted([c for c in users if c.college not in comparable], key=lambda c: (c.value, -c.wage))
        if len(limits) != 1:
            return _Holders(SeveralLimitDismissals(pool, peers, self._clock), others)
        weights = [1 if counts_heads else candidate.wage for candidate in peers]
        most_needed = (1 if counts_heads else self._dearest) - self._state.left[limits[0]]
        return _Holders(OneLimitDismissals(peers, weights, most_needed, self._clock), others)


class _WaysToMakeRoom:
    """The ways to end one newcomer's `shortages`, for which it is enough to end the `needed` ones.

    A way is *sure* if its loss can be compared with her score: of the incomparable students, only those worth 0 leave.
    """

    def __init__(self, shortages: Shortages, needed: Shortages, holders: _Holders) -> None:
        self.shortages, self._needed = shortages, needed
        self._peers, self._incomparable = holders
        self._worthless = [candidate for candidate in self._incomparable if not candidate.value]

    def judge_by_utilities(self, admission: Admission, gain: int, is_sure: bool) -> None:
        """Set the effect and who leaves, for a newcomer who brings this gain. Raises OutOfTimeError."""
        if sure := self._cheapest_sure:
            if sure.least_loss < gain <= sure.loss:
                raise OutOfTimeError
            admission.leaving, admission.is_cheapest = sure.leaving, sure.loss == sure.least_loss
            if is_sure and sure.loss <= gain:
                admission.effect = "gains" if sure.loss < gain else "tie"
        if admission.effect != "gains" and (doubtful := self._cheapest_doubtful):
            if doubtful.loss < gain:
                admission.effect, admission.leaving = "may_gain", doubtful.leaving
            elif doubtful.least_loss < gain:
                raise OutOfTimeError

    def judge_by_ranking(self, admission: Admission, is_sure: bool) -> None:
        """Set the effect and who leaves. A ranking says that she is better than one student, but not than several."""
        score, single = admission.candidate.value, self._lowest_single
        if is_sure and single and single.loss <= score:
            admission.effect, admission.leaving = "gains" if single.loss < score else "tie", single.leaving
        if admission.effect != "gains" and (several := self._lowest_several) and several.loss < score:
            admission.effect, admission.leaving = "may_gain", several.leaving

    @cached_property
    def _cheapest_sure(self) -> Dismissal | None:
        return self._cheapest(self._worthless)

    @cached_property
    def _cheapest_doubtful(self) -> Dismissal | None:
        return self._cheapest(self._incomparable) if self._incomparable else self._cheapest_sure

    def _cheapest(self, free: list[Candidate]) -> Dismissal | None:
        """The peers of least worth who make room, with those of the `free` students who must leave too."""
        if not free:
            return self._peers.cheapest(self._needed)
        rest = still_short(self._needed, free)
        peers = self._peers.cheapest(rest) if rest else Dismissal([], 0, 0)
        return peers and peers._replace(leaving=without_needless(self._needed, free + peers.leaving))

    @cached_property
    def _lowest_single(self) -> Dismissal | None:
        """The sure way in which one peer leaves, or none does."""
        if not (rest := still_short(self._needed, self._worthless)):
            return self._by_rank(self._worthless, [])
        peer = self._peers.lowest_single(rest)
        return peer and self._by_rank(self._worthless, [peer])

    @cached_property
    def _lowest_several(self) -> Dismissal | None:
        """The way in which any incomparable students leave, and the peers from the bottom of the ranking up."""
        rest = still_short(self._needed, self._incomparable)
        peers = self._peers.lowest_several(rest) if rest else []
        return None if peers is None else self._by_rank(self._incomparable, peers)

    def _by_rank(self, others: list[Candidate], peers: list[Candidate]) -> Dismissal:
        """The dismissal of these students. Under a ranking, its loss is the score of the best peer among them."""
        leaving, best = others + peers, worth(peers[-1:])
        return Dismissal(without_needless(self._needed, leaving) if len(leaving) > 1 else leaving, best, best)


def _best_with(candidate: Candidate, choice: RosterChoice, clock: Clock) -> tuple[Effect, Change | None]:
    """The best change whose only new contract is this one, and its effect. Raises OutOfTimeError."""
    choice = replace(choice, preferred=[candidate])
    if choice.has_utilities:
        found = choice.best(-1, None, clock, forced=candidate)
        if found.value < found.bound:
            raise OutOfTimeError
        gain = -1 if found.change is None else found.change.gain
        return "gains" if gain > 0 else "tie" if gain == 0 else "loses", found.change
    if certain := ranked.certain_change(choice, None, clock, candidate):
        return "gains", certain
    if possible := ranked.possible_change(choice, None, clock, candidate):
        return "may_gain", possible
    even = ranked.harmless_change(choice, choice.utility - 1, None, clock, candidate)
    return "tie" if even else "loses", even


def blocking_admissions(state: PoolState, clock: Clock) -> Iterator[Admission]:
    """Each admission by which the pool gains, or may gain. Raises OutOfTimeError at the end if some are undecided."""
    promising = [candidate for college in state.pool.colleges for candidate in _promising(state, college, clock)]
    promising += state.raises
    admissions = Admissions(state, max([candidate.wage for candidate in promising], default=0), clock)
    is_complete = True
    for candidate in clock.watch(promising, every=64):
        try:
            admission = admissions.best(candidate)
        except OutOfTimeError:
            is_complete = False
            continue
        if admission.effect in ("gains", "may_gain"):
            yield admission
    if not is_complete:
        raise OutOfTimeError


def _promising(state: PoolState, college: str, clock: Clock) -> list[Candidate]:
    """The college's preferred contracts, less those for which some limit is sure to cost as much as they bring."""
    pool, held, promising = state.pool, state.held_at(college), state.preferred_at(college)
    if pool.rule == "line":
        return list(filter(WaitingLine(state).blocks, promising))
    lowest = min([candidate.value for candidate in held], default=0)
    for number in pool.limits_of[college]:
        limit, left = pool.limits[number], state.left[number]
        if limit.college is None and len(pool.colleges) > 1:
            continue
        highest_fitting = limit._replace(most=left).highest_wage
        promising = [c for c in promising if c.value > lowest or c.wage <= highest_fitting]
        if not promising or limit.counts_heads:
            continue
        if pool.rule == "order":
            loss_of: Callable[[int], float] = partial(WorstFirst(held).score_to_beat, number)
        elif pool.ranker_of(college) is None:
            loss_of = CoverTable([c.wage for c in held], [c.value for c in held], clock).fractional_loss
        else:
            continue
        least_loss = {wage: loss_of(wage - left) for wage in {c.wage for c in promising}}
        promising = [c for c in promising if c.value > least_loss[c.wage]]
    return [candidate for candidate in promising if candidate.value]


def is_blocked(state: PoolState, clock: Clock) -> bool:
    """Whether any coalition blocks the pool, under its rule. Raises OutOfTimeError."""
    if state.pool.goes_by_merit:
        return any(blocking_admissions(state, clock))
    changes = (choice.best(choice.utility, None, clock).settled() for choice in state.choices())
    return any(state.transfers()) or any(changes)
