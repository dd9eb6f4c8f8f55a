"""Sharing the time limit between a search and the check of its result."""

from matchcli.engine.runtime.clock import Clock
from matchcli.model.market import Market

_CHECK_SECONDS_PER_CONTRACT = 4e-6
_POOL_CHECK_SECONDS_PER_CONTRACT = 30e-6


def leave_time_to_measure(market: Market, clock: Clock, and_seconds: float = 0) -> None:
    """Make the clock expire early enough to check the result, which takes seconds on a large market."""
    each = _POOL_CHECK_SECONDS_PER_CONTRACT if market.has_more_limits() else _CHECK_SECONDS_PER_CONTRACT
    clock.hold_back(and_seconds + each * sum(len(s.contracts) for s in market.students.values()))
