"""Deviations at a college that ranks students but has no utilities.

A deviation is *certain* if every responsive preference gains by it: the new roster dominates the
old, tier by tier. It is *possible* if some responsive preference does: for some k, the new roster
has more students from the top k tiers. With equal wages the two coincide.
"""

from bisect import bisect_left, insort
from collections.abc import Iterator
from itertools import accumulate

from matchcli.engine.checks.standing import Change, Standing
from matchcli.engine.clock import Clock, OutOfTimeError

_Paid = list[tuple[int, str]]


class RankedRoster:
    """Answers, for one newcomer at a time, whom the college would dismiss for her."""

    def __init__(self, standing: Standing) -> None:
        scores, wages = standing.college.scores, standing.roster
        self._slack = standing.slack
        self._worst_first = sorted(wages, key=lambda id_: (scores.get(id_, 0), -wages[id_]))
        self._scores = [scores.get(id_, 0) for id_ in self._worst_first]
        self._dearest = list(accumulate(map(wages.__getitem__, self._worst_first), max))
        self._freed = list(accumulate(map(wages.__getitem__, self._worst_first)))

    def dismissal(self, score: int, wage: int) -> tuple[list[str], bool] | None:
        """Who would leave, and whether that is a certain gain. None if no preference could gain."""
        need = wage - self._slack
        if need <= 0:
            return [], True
        worse = bisect_left(self._scores, score)
        one = bisect_left(self._dearest, need)
        if one < worse:
            return [self._worst_first[one]], True
        several = bisect_left(self._freed, need)
        return (self._worst_first[: several + 1], False) if several < worse else None


def certain_change(standing: Standing, max_size: int | None, clock: Clock) -> Change | None:
    """A deviation with at most `max_size` newcomers that every responsive preference gains by."""
    scores = standing.college.scores
    ranked = RankedRoster(standing)
    for id_ in sorted(standing.rivals, key=scores.__getitem__, reverse=True):
        found = ranked.dismissal(scores[id_], standing.rivals[id_])
        if found and found[1]:
            return [id_], found[0]
    return _upgrade_paid_by_swaps(standing, max_size, clock)


def _upgrade_paid_by_swaps(standing: Standing, max_size: int | None, clock: Clock) -> Change | None:
    """With no certain pair, what is left is one strict upgrade, paid for by swaps within tiers.

    Going down the tiers, a newcomer is first to come (phase 0), has come without anyone leaving
    for her (1), or has displaced someone from a lower tier (2). Each tier gives up its dearest
    students and takes its cheapest rivals.
    """
    tiers = list(_tiers(standing))
    swaps = sum(out[0] < own[0] for owns, outs in tiers for own, out in zip(owns, outs))
    if not swaps:
        return None
    limit = max_size if max_size is not None and max_size <= swaps else None
    cheapest: dict[tuple[int, int], tuple[int, list[str], list[str]]] = {(0, 0): (0, [], [])}
    for owns, outs in tiers:
        if clock.expired():
            raise OutOfTimeError
        before = dict(cheapest)
        for surplus, start, end in ((0, 0, 0), (0, 1, 1), (0, 2, 2), (1, 0, 1), (-1, 1, 2)):
            for cost, come, go in _exchanges(owns, outs, surplus, limit):
                for (phase, size), (spent, joining, leaving) in before.items():
                    state = end, size + len(come) if limit else 0
                    if phase != start or (limit and state[1] > limit):
                        continue
                    if state not in cheapest or spent + cost < cheapest[state][0]:
                        cheapest[state] = spent + cost, joining + come, leaving + go
    spent, joining, leaving = min((v for (phase, _), v in cheapest.items() if phase), default=(0, [], []))
    return (joining, leaving) if joining and spent <= standing.slack else None


def _exchanges(owns: _Paid, outs: _Paid, surplus: int, limit: int | None) -> list[tuple[int, list[str], list[str]]]:
    """The ways for one tier to grow by `surplus`, each with one more swap that saves money."""
    come, go = max(surplus, 0), max(-surplus, 0)
    if come > len(outs) or go > len(owns):
        return []
    saving = sum(out[0] < own[0] for own, out in zip(owns[go:], outs[come:]))
    return [
        (
            sum(wage for wage, _ in outs[: come + n]) - sum(wage for wage, _ in owns[: go + n]),
            [id_ for _, id_ in outs[: come + n]],
            [id_ for _, id_ in owns[: go + n]],
        )
        for n in (range(min(saving, limit) + 1) if limit else [saving])
    ]


def possible_change(standing: Standing, max_size: int | None, clock: Clock) -> Change | None:
    """A deviation that some responsive preference gains by: one more student in some top k tiers."""
    top_owns: _Paid = []  # cheapest first, like top_outs
    top_outs: _Paid = []
    room = standing.college.budget
    for owns, outs in _tiers(standing):
        if clock.expired():
            raise OutOfTimeError
        for own in owns:
            insort(top_owns, own)
            room -= own[0]
        for out in outs:
            insort(top_outs, out)
        if not outs:
            continue
        cost, size = top_outs[0][0], 1
        for own, out in zip(reversed(top_owns), top_outs[1:max_size]):
            if cost <= room or out[0] >= own[0]:
                break
            cost, size = cost + out[0] - own[0], size + 1
        if cost <= room:
            kept = {id_ for _, id_ in top_owns[: len(top_owns) - size + 1]}
            return [id_ for _, id_ in top_outs[:size]], standing.must_leave(kept, room - cost)
    return None


def _tiers(standing: Standing) -> Iterator[tuple[_Paid, _Paid]]:
    """Best tier first: its students on the roster, dearest first, and its rivals, cheapest first."""
    tiers: dict[int, tuple[_Paid, _Paid]] = {}
    for side, wages in enumerate((standing.roster, standing.rivals)):
        for id_, wage in wages.items():
            tiers.setdefault(standing.college.scores[id_], ([], []))[side].append((wage, id_))
    for score in sorted(tiers, reverse=True):
        yield sorted(tiers[score][0], reverse=True), sorted(tiers[score][1])
