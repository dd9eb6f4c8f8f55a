"""The two verdicts on a matching."""

from decimal import Decimal
from threading import Event

from matchcli.api.inputs import Assume, MarketLike, MatchingLike, check_ranges, load_market, load_matching, promises_of
from matchcli.engine import judging
from matchcli.engine.runtime.clock import Clock
from matchcli.files.text.numbers import read_factor
from matchcli.model.arguments import checked
from matchcli.model.errors import bad_input
from matchcli.model.progress import OnProgress
from matchcli.model.verdicts import CoalitionalResult, PairwiseResult


@checked
def check_pairwise(
    market: MarketLike,
    matching: MatchingLike,
    *,
    limit: int = 100,
    fix: MatchingLike | None = None,
    assume: Assume = None,
    time_limit: float = 60,
    progress: OnProgress | None = None,
    stop: Event | None = None,
) -> PairwiseResult:
    """The verdict on whether any one student and a college block the matching. `limit=0` lists every pair."""
    market = load_market(market)
    check_ranges(time_limit, limit=limit)
    clock = Clock(time_limit, progress, stop)
    promises = promises_of(market, fix, assume)
    return judging.checked_pairwise(promises, load_matching(promises.market, matching), limit or None, clock)


@checked
def check_coalitional(
    market: MarketLike,
    matching: MatchingLike,
    *,
    max_size: int | None = None,
    factor: float | Decimal | str | None = None,
    fix: MatchingLike | None = None,
    assume: Assume = None,
    time_limit: float = 60,
    progress: OnProgress | None = None,
    stop: Event | None = None,
) -> CoalitionalResult:
    """The verdict on whether any set of students and a college block the matching, with the stability factor."""
    market = load_market(market)
    check_ranges(time_limit, max_size)
    clock = Clock(time_limit, progress, stop)
    tolerance = None if factor is None else read_factor(str(factor), "factor")
    if tolerance is not None and market.goes_by_merit:
        raise bad_input(f"under 'rule: {market.rule}' scores do not add up, so there is no factor; leave out --factor")
    promises = promises_of(market, fix, assume)
    return judging.checked_coalitionally(promises, load_matching(promises.market, matching), clock, max_size, tolerance)
