"""Under `order`, from any stable matching to one that follows the lottery (`checks.by_the_draw`).

1. The market is searched again, with equal scores put in the order of the draw.
2. If that fails, a brief search with the ties sets out from where it came closest. Of that matching and the first, the
   one is kept in which the draw fails fewer students.

The matching with ties comes first so that a time limit never costs the answer.
"""

from contextlib import suppress

from matchcli.engine.checks.by_the_draw import overruled_students, with_ties_drawn
from matchcli.engine.mechanisms.first_matching import first_matching
from matchcli.engine.mechanisms.ties import TieBreak
from matchcli.engine.results.placements import assignment_of
from matchcli.engine.runtime.clock import Clock, OutOfTimeError
from matchcli.engine.search.adopting import adopt
from matchcli.engine.search.by_component import MarketSearch
from matchcli.engine.search.portfolio import WorkLimit
from matchcli.engine.search.timing import leave_time_to_measure
from matchcli.model.market import Assignment, Market
from matchcli.model.searches import SearchResult
from matchcli.model.solutions import NearStableResult, OverruledBy

_WORK_LIMIT, _BRIEFLY = WorkLimit(10, waits_for_descent=False), WorkLimit(1, waits_for_descent=False)


def follow_the_draw(
    result: SearchResult | NearStableResult, market: Market, seed: int | None, clock: Clock
) -> OverruledBy | None:
    """Put in the result the stable matching that follows the draw best. Returns why, if it does not follow wholly."""
    overruled = overruled_students(market, assignment_of(market, result.matching or []))
    if not overruled:
        return None
    result.ties_broken, drawn = "id", with_ties_drawn(market)
    leave_time_to_measure(market, clock)
    with suppress(OutOfTimeError):
        start, is_stable = first_matching(drawn, TieBreak(drawn), clock)
        search = None if is_stable else _searched(drawn, start, _WORK_LIMIT, seed, clock)
        if search is None or search.stable:
            return None if adopt(result, market, search.best() if search else start, None, clock) else clock.reason
        with suppress(OutOfTimeError):
            near = _searched(market, search.best(), _BRIEFLY, seed, clock)
            if near.stable and len(overruled_students(market, near.best())) < len(overruled):
                adopt(result, market, near.best(), None, clock)
        if search.is_refuted or not clock.expired():
            return "none" if search.is_refuted else "no_improvement"
    return clock.reason


def _searched(market: Market, start: Assignment, limit: WorkLimit, seed: int | None, clock: Clock) -> MarketSearch:
    search = MarketSearch(market, start, None, seed, clock)
    search.run(limit)
    search.descend(to_the_end=False)
    return search
