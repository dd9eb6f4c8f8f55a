"""Putting another stable matching in a result."""

from matchcli.engine.checks.coalitional import check_coalitional
from matchcli.engine.results.placements import placements
from matchcli.engine.results.summary import college_use, summarize, unmatched
from matchcli.engine.runtime.clock import Clock
from matchcli.model.market import Assignment, Market
from matchcli.model.searches import SearchResult
from matchcli.model.solutions import NearStableResult


def has_a_stable_matching(result: SearchResult | NearStableResult) -> bool:
    return result.matching is not None and (isinstance(result, SearchResult) or result.stopped == "stable")


def adopt(
    result: SearchResult | NearStableResult, market: Market, assignment: Assignment, max_size: int | None, clock: Clock
) -> bool:
    """Check the matching and put it in the result. Returns False, and changes nothing, if there is no time to check."""
    matching = placements(market, assignment)
    checked = check_coalitional(market, matching, clock.wrap_up(), max_size, bound_all=True)
    if checked.status == "unknown":
        return False
    if checked.status != "stable":
        raise AssertionError(f"the search and the checker disagree: the matching is {checked.status}")
    result.matching, result.unmatched = matching, unmatched(market, assignment)
    result.colleges, result.summary = college_use(market, assignment), summarize(market, assignment, is_stable=True)
    return True
