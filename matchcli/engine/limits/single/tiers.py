"""Deviations at a college that ranks students, and pays them unequal wages from one budget.

`ranked` defines certain and possible changes. Here both are found in polynomial time, by going down the tiers.
"""

from bisect import insort
from collections.abc import Iterator
from typing import NamedTuple

from matchcli.engine.limits.candidates import Candidate, Change
from matchcli.engine.limits.single.dismissals import OneLimitDismissals
from matchcli.engine.limits.single.roster import RosterKnapsack
from matchcli.engine.runtime.clock import Clock, OutOfTimeError

# Going down the tiers, the one newcomer who makes the gain is still to come, has come with nobody leaving for her, or
# has displaced someone from a lower tier.
_TO_COME, _HAS_COME, _HAS_DISPLACED = range(3)
# By how many students a tier may grow, with the phases before and after it.
_TRANSITIONS = (
    (0, _TO_COME, _TO_COME),
    (0, _HAS_COME, _HAS_COME),
    (0, _HAS_DISPLACED, _HAS_DISPLACED),
    (1, _TO_COME, _HAS_COME),
    (-1, _HAS_COME, _HAS_DISPLACED),
)


class _Tier(NamedTuple):
    """Students of one score: those who are `held`, dearest first, and the `newcomers`, cheapest first."""

    held: list[Candidate]
    newcomers: list[Candidate]

    def saving_swaps(self, joining: int = 0, leaving: int = 0) -> int:
        """How many swaps within the tier save money, once so many have joined and left."""
        return sum(new.wage < old.wage for old, new in zip(self.held[leaving:], self.newcomers[joining:]))


class _Swaps(NamedTuple):
    cost: int
    joining: list[Candidate]
    leaving: list[Candidate]


def certain_change(roster: RosterKnapsack, max_size: int | None, clock: Clock) -> Change | None:
    """A change with at most `max_size` newcomers by which every responsive preference gains, if there is one."""
    dismissals, slack = OneLimitDismissals(roster.held, roster.weights(roster.held), 0, clock), roster.slack
    for newcomer in sorted(roster.preferred, key=lambda candidate: -candidate.value):
        if newcomer.wage <= slack:
            return Change([newcomer], [])
        lowest = dismissals.lowest_single({0: newcomer.wage - slack})
        if lowest and lowest.value < newcomer.value:
            return Change([newcomer], [lowest])
    return _upgrade_paid_by_swaps(roster, max_size, clock)


def has_certain_change_with(newcomer: Candidate, roster: RosterKnapsack, clock: Clock) -> bool:
    """Whether some certain change has this contract in it.

    With her wage set aside she costs nothing, and so can be added to any change that is found.
    """
    others = [candidate for candidate in roster.preferred if candidate.student != newcomer.student]
    paid_for = roster._replace(preferred=[*others, newcomer._replace(wage=0)], capacity=roster.capacity - newcomer.wage)
    return certain_change(paid_for, None, clock) is not None


def _upgrade_paid_by_swaps(roster: RosterKnapsack, max_size: int | None, clock: Clock) -> Change | None:
    """The cheapest change with one strict upgrade and any swaps within tiers, if the budget allows it.

    Where no single newcomer is a certain gain, every certain change can be cut down to this form.
    """
    tiers = list(_tiers(roster))
    swaps = sum(tier.saving_swaps() for tier in tiers)
    if not swaps:
        return None
    limit = max_size if max_size is not None and max_size <= swaps else None
    cheapest = {(_TO_COME, 0): _Swaps(0, [], [])}  # by phase and number of newcomers
    for tier in tiers:
        if clock.expired():
            raise OutOfTimeError
        before = dict(cheapest)
        for growth, start, end in _TRANSITIONS:
            for cost, joining, leaving in _ways_to_grow(tier, growth, limit):
                for (phase, size), so_far in before.items():
                    key = end, size + len(joining) if limit else 0
                    if phase != start or (limit and key[1] > limit):
                        continue
                    if key not in cheapest or so_far.cost + cost < cheapest[key].cost:
                        cheapest[key] = _Swaps(so_far.cost + cost, so_far.joining + joining, so_far.leaving + leaving)
    best = min((exchange for (phase, _), exchange in cheapest.items() if phase != _TO_COME), default=None)
    return Change(best.joining, best.leaving) if best and best.cost <= roster.slack else None


def _ways_to_grow(tier: _Tier, growth: int, limit: int | None) -> Iterator[_Swaps]:
    """The ways for one tier to grow by so many students, each with one more swap that saves money."""
    come, go = max(growth, 0), max(-growth, 0)
    if come > len(tier.newcomers) or go > len(tier.held):
        return
    saving = tier.saving_swaps(come, go)
    for swaps in range(min(saving, limit) + 1) if limit else [saving]:
        joining, leaving = tier.newcomers[: come + swaps], tier.held[: go + swaps]
        yield _Swaps(sum(c.wage for c in joining) - sum(c.wage for c in leaving), joining, leaving)


def possible_roster(
    roster: RosterKnapsack, max_size: int | None, clock: Clock
) -> tuple[list[Candidate], set[str]] | None:
    """Who joins, and who must stay, to give the college one more student from some top k tiers; None if it cannot."""
    held: list[Candidate] = []  # of the tiers so far, cheapest first, like the newcomers
    newcomers: list[Candidate] = []
    room = roster.capacity
    for tier in _tiers(roster):
        if clock.expired():
            raise OutOfTimeError
        for member in tier.held:
            insort(held, member, key=_by_wage)
            room -= member.wage
        for newcomer in tier.newcomers:
            insort(newcomers, newcomer, key=_by_wage)
        if not tier.newcomers:
            continue
        cost, size = newcomers[0].wage, 1
        for old, new in zip(reversed(held), newcomers[1:max_size]):
            if cost <= room or new.wage >= old.wage:
                break
            cost, size = cost + new.wage - old.wage, size + 1
        if cost <= room:
            return newcomers[:size], {member.student for member in held[: len(held) - size + 1]}
    return None


def _tiers(roster: RosterKnapsack) -> Iterator[_Tier]:
    """The tiers of the ranking, best first."""
    tiers: dict[int, _Tier] = {}
    for side, candidates in enumerate((roster.held, roster.preferred)):
        for candidate in candidates:
            tiers.setdefault(candidate.value, _Tier([], []))[side].append(candidate)
    for score in sorted(tiers, reverse=True):
        yield _Tier(sorted(tiers[score].held, key=_by_wage, reverse=True), sorted(tiers[score].newcomers, key=_by_wage))


def _by_wage(candidate: Candidate) -> tuple[int, str]:
    return candidate.wage, candidate.student
