"""Who gains and who loses between two allocations, by each student's own list."""

import math
import sys
from collections.abc import Callable, Sequence
from typing import NamedTuple

from matchcli.engine.results.allocation import best_places, describe, rank_of
from matchcli.model.handouts import Allocation, CollegeChange, ComparedAllocation, Comparison, StudentChange
from matchcli.model.market import Market, Placement
from matchcli.model.solutions import CollegeUse
from matchcli.model.verdicts import CoalitionalResult, PairwiseResult


class CheckedMatching(NamedTuple):
    market: Market
    matching: Sequence[Placement]
    pairwise: PairwiseResult
    coalitional: CoalitionalResult


def compare(before: CheckedMatching, after: CheckedMatching) -> Comparison:
    old, new = describe(before.market, before.matching), describe(after.market, after.matching)
    colleges, groups = _changes(old.colleges, new.colleges), _changes(old.groups, new.groups)
    result = Comparison("compared", [], [], [], 0, [], [], colleges, _side(before, old), _side(after, new), groups)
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
            first, second = _ranks_of_both(change, before.market, after.market)
            (result.better if second < first else result.worse if second > first else result.moved).append(change)
    return result


def _changes(before: Sequence[CollegeUse], after: Sequence[CollegeUse]) -> list[CollegeChange]:
    old, new = ({use.id: use for use in uses} for uses in (before, after))
    return [CollegeChange(id_, old.get(id_), new.get(id_)) for id_ in sorted({*old, *new})]


def _side(checked: CheckedMatching, allocation: Allocation) -> ComparedAllocation:
    verdict = checked.coalitional
    factor, kind = verdict.stability_factor, verdict.stability_factor_kind
    statuses = verdict.status, checked.pairwise.status
    return ComparedAllocation(allocation.summary, *statuses, factor, kind, verdict.reason, rule=verdict.rule)


def _ranks_of_both(change: StudentChange, earlier: Market, later: Market) -> tuple[float, float]:
    """Two numbers that order the student's place before and her place after; the lower is the better.

    At one college, more pay is better, and so it is anywhere to a student who ranked nothing. Otherwise her later list
    decides, or else her earlier one. Where neither has both contracts, one that she turned down is the worse. If wages
    have changed, the colleges' places decide.
    """
    before, after = change.before, change.after
    if before and after and before.college == after.college:
        return (1, 0) if (after.wage or 0) > (before.wage or 0) else (0, 1)
    if before and after and later.students[change.student].is_unranked:
        return int((after.wage or 0) > (before.wage or 0)), int((before.wage or 0) > (after.wage or 0))
    if ranks := _on_one_list(rank_of, change, earlier, later):
        return ranks
    refused = _is_refused(before, earlier), _is_refused(after, later)
    if any(refused):
        return refused
    return _on_one_list(_rank_of_college, change, earlier, later) or (_roughly(before, earlier), _roughly(after, later))


def _on_one_list(
    rank: Callable[[Market, Placement], int | None], change: StudentChange, earlier: Market, later: Market
) -> tuple[float, float] | None:
    """The ranks of both places on her later list, or else on her earlier one; None if neither list has both."""
    for market in (later, earlier):
        first, second = (math.inf if place is None else rank(market, place) for place in (change.before, change.after))
        if first is not None and second is not None:
            return first, second
    return None


def _is_refused(placement: Placement | None, market: Market) -> bool:
    """Whether she would rather have no place than this: she lists that college only for more pay, if at all."""
    if placement is None:
        return False
    college, listed = market.colleges[placement.college], market.students[placement.student].contracts
    return all(college.money(wage) > (placement.wage or 0) for id_, wage in listed if id_ == college.id)


def _rank_of_college(market: Market, placement: Placement) -> int | None:
    student = market.students[placement.student]
    return next(
        (tier + 1 for (id_, _), tier in zip(student.contracts, student.tiers) if id_ == placement.college), None
    )


def _roughly(placement: Placement | None, market: Market) -> float:
    """The rank of the placement's college in its own market, where having no place comes after all that she lists."""
    return sys.maxsize if placement is None else _rank_of_college(market, placement) or math.inf
