"""Who gains and who loses between two allocations, by each student's own list."""

import math
import sys
from collections.abc import Sequence
from typing import NamedTuple

from matchcli.engine.allocation import best_places, describe, rank_of
from matchcli.model.handouts import Allocation, CollegeChange, Comparison, Side, StudentChange
from matchcli.model.market import Market, Placement
from matchcli.model.verdicts import CoalitionalResult, PairwiseResult


class Checked(NamedTuple):
    market: Market
    matching: Sequence[Placement]
    pairwise: PairwiseResult
    coalitional: CoalitionalResult


def compare(before: Checked, after: Checked) -> Comparison:
    old, new = describe(before.market, before.matching), describe(after.market, after.matching)
    colleges = [{use.id: use for use in allocation.colleges} for allocation in (old, new)]
    changes = [
        CollegeChange(id_, colleges[0].get(id_), colleges[1].get(id_)) for id_ in sorted({*colleges[0], *colleges[1]})
    ]
    result = Comparison("compared", [], [], [], 0, [], [], changes, _side(before, old), _side(after, new))
    had, has = best_places(before.market, old.matching), best_places(after.market, new.matching)
    for id_ in sorted({*before.market.students, *after.market.students}):
        change = StudentChange(id_, had.get(id_), has.get(id_))
        if id_ not in before.market.students:
            result.added.append(change)
        elif id_ not in after.market.students:
            result.removed.append(change)
        elif change.before == change.after:
            result.unchanged += 1
        else:
            first, second = _standings(change, before.market, after.market)
            (result.better if second < first else result.worse if second > first else result.moved).append(change)
    return result


def _side(checked: Checked, allocation: Allocation) -> Side:
    verdict = checked.coalitional
    factor, kind = verdict.stability_factor, verdict.stability_factor_kind
    return Side(allocation.summary, verdict.status, checked.pairwise.status, factor, kind, verdict.reason)


def _standings(change: StudentChange, earlier: Market, later: Market) -> tuple[float, float]:
    """Where the two places stand with her; lower is better.

    Her later list decides, or else her earlier one. Where neither has both contracts, as when wages have changed, more
    pay at one college is better, and otherwise the colleges' places on her lists decide.
    """
    before, after = change.before, change.after
    if before and after and before.college == after.college:
        return (1, 0) if (after.wage or 0) > (before.wage or 0) else (0, 1)
    for rank in (rank_of, _rank_of_college):
        for market in (later, earlier):
            first, second = (math.inf if place is None else rank(market, place) for place in (before, after))
            if first is not None and second is not None:
                return first, second
    return _roughly(before, earlier), _roughly(after, later)


def _rank_of_college(market: Market, placement: Placement) -> int | None:
    student = market.students[placement.student]
    return next(
        (tier + 1 for (id_, _), tier in zip(student.contracts, student.tiers) if id_ == placement.college), None
    )


def _roughly(placement: Placement | None, market: Market) -> float:
    """No place comes after all that she lists in the placement's own market, and before one that she does not."""
    return sys.maxsize if placement is None else _rank_of_college(market, placement) or math.inf
