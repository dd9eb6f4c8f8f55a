"""Whether a tie may have decided a search's result.

A search meets ties in too many places to note each. So one counts as having decided, unless the market has none, or
the complete search shows that there was no other matching to choose.
"""

from contextlib import suppress

from matchcli.engine.results.placements import assignment_of
from matchcli.engine.runtime.clock import Clock, OutOfTimeError
from matchcli.engine.search.contracts import Contracts, IndexedMatching
from matchcli.engine.search.exact.lazy_cuts import CompleteSearch
from matchcli.model.market import Market, Placement

_SMALL = 100  # contracts, beyond which another matching is taken to exist
_EFFORT = 200_000  # microseconds' worth of the complete search
_MOST_ROSTERS = 4096  # of one college, beyond which two are taken to be worth the same


def tie_may_decide(market: Market, stable: list[Placement] | None, max_size: int | None, clock: Clock) -> bool:
    """Whether a tie may have decided the search's result. `stable` is its matching, or None if that is not stable."""
    if not _has_ties(market):
        return False
    if stable is None or sum(len(student.contracts) for student in market.students.values()) > _SMALL:
        return True
    contracts = Contracts(market, Clock())
    return may_have_an_equal(contracts, contracts.indexed(assignment_of(market, stable)), None, max_size, clock)


def may_have_an_equal(
    contracts: Contracts, held_by: IndexedMatching, gains: list[int] | None, max_size: int | None, clock: Clock
) -> bool:
    """Whether there may be another stable matching, or with `gains`, another that gains as much."""
    if len(contracts) > _SMALL or clock.expired():
        return True
    exact = CompleteSearch(contracts, max_size, None, clock)
    exact.solver.patience = 0.05
    with suppress(OutOfTimeError):
        clock.finish(exact.prepare())
        exact.encoding.exclude(held_by)
        if gains is not None:
            exact.encoding.require_sum(gains, sum(gains[x] for x in held_by if x >= 0))
        return not exact.next_within(_EFFORT).is_refuted
    return True


def _has_ties(market: Market) -> bool:
    """Whether a student likes two contracts equally, or a college two rosters that it can afford."""
    if market.has_more_limits():
        return True  # there are too many rosters to tell
    rosters: dict[str, dict[int, int]] = {id_: {0: 0} for id_ in market.colleges}  # the cost of each, by its worth
    for student in market.students.values():
        if len(set(student.tiers)) < len(student.tiers):
            return True
        for id_, lowest_wage in dict(student.contracts).items():
            college, known = market.colleges[id_], rosters[id_]
            if student.id in college.scores:
                score, room = college.scores[student.id], college.budget - lowest_wage
                with_her = {worth + score: cost + lowest_wage for worth, cost in known.items() if cost <= room}
                if len(known) > _MOST_ROSTERS or not known.keys().isdisjoint(with_her):
                    return True
                known.update(with_her)
    return False
