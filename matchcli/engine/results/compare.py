"""Who gains and who loses between two allocations, by each student's own list."""

import math
import sys
from collections.abc import Callable, Sequence
from itertools import groupby, zip_longest
from typing import NamedTuple

from matchcli.engine.results.allocation import best_places, describe, rank_of
from matchcli.model.amounts import total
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
    has_several = before.market.has_several_places or after.market.has_several_places
    all_had, all_has = (_by_student(side.matching if has_several else []) for side in (old, new))
    for id_ in sorted({*before.market.students, *after.market.students}):
        change = StudentChange(id_, had.get(id_), has.get(id_))
        if has_several:
            change.places_before, change.places_after = all_had.get(id_, []), all_has.get(id_, [])
        if id_ not in before.market.students:
            result.added.append(change)
        elif id_ not in after.market.students:
            result.removed.append(change)
        elif not (differences := _differences(change, before.market, after.market)):
            result.unchanged += 1
        else:
            first, second = _ranks_of_all(differences, before.market, after.market)
            (result.better if second < first else result.worse if second > first else result.moved).append(change)
    return result


def _by_student(matching: list[Placement]) -> dict[str, list[Placement]]:
    return {id_: list(own) for id_, own in groupby(matching, key=lambda placement: placement.student)}


def _differences(change: StudentChange, earlier: Market, later: Market) -> list[StudentChange]:
    """The places that she has in only one of the allocations, in pairs from the best down."""
    if change.places_before is None or change.places_after is None:
        return [] if change.before == change.after else [change]
    lost, gained = (
        sorted((place for place in own if place not in other), key=lambda place: rank_of(market, place) or math.inf)
        for own, other, market in (
            (change.places_before, change.places_after, earlier),
            (change.places_after, change.places_before, later),
        )
    )
    return [StudentChange(change.student, *pair) for pair in zip_longest(lost, gained)]


def _ranks_of_all(differences: list[StudentChange], earlier: Market, later: Market) -> tuple[float, float]:
    """As `_ranks_of_both`, for all her places. To a student who ranked nothing, more pay in all is better.

    For any other, the best places that differ decide.
    """
    if later.students[differences[0].student].is_unranked:
        had, has = (
            [place.wage or 0 for place in side if place] for side in zip(*((d.before, d.after) for d in differences))
        )
        was, now = (total(had), bool(had)), (total(has), bool(has))
        return int(now > was), int(was > now)
    ranks = (_ranks_of_both(change, earlier, later) for change in differences)
    return next(((first, second) for first, second in ranks if first != second), (0, 0))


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

    At one college, more pay is better. Otherwise her later list decides, or else her earlier one. Where neither has
    both contracts, one that she turned down is the worse. If wages have changed, the colleges' places decide.
    """
    before, after = change.before, change.after
    if before and after and before.college == after.college:
        return (1, 0) if (after.wage or 0) > (before.wage or 0) else (0, 1)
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
