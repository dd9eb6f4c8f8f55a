"""How a search sets out: its first matching, and the local search that suits its market."""

from matchcli.engine.clock import Clock
from matchcli.engine.mechanisms.pool_acceptance import PoolAcceptance
from matchcli.engine.mechanisms.ratio_acceptance import ratio_acceptance
from matchcli.engine.mechanisms.ties import TieBreak
from matchcli.engine.search.contracts import Contracts, Holding
from matchcli.engine.search.local.search import LocalSearch
from matchcli.engine.search.pooled.openings import OpeningSearch
from matchcli.engine.search.pooled.search import PooledSearch
from matchcli.engine.search.walk import Walk
from matchcli.engine.structure import needs_no_search
from matchcli.model.market import Assignment, Market


def starting_matching(market: Market, ties: TieBreak, clock: Clock | None = None) -> tuple[Assignment, bool]:
    """By utility per wage; and whether it is sure to be stable. With a `clock`, it raises OutOfTimeError."""
    if market.has_more_limits():
        return PoolAcceptance(market, ties).run(clock), needs_no_search(market)
    assignment, changed_budgets = ratio_acceptance(market, ties, overflow=False, clock=clock)
    return assignment, not changed_budgets


def local_search(contracts: Contracts, start: Holding, max_size: int | None, seed: int | None, clock: Clock) -> Walk:
    if contracts.pooling and contracts.pooling.has_minimums:
        return OpeningSearch(contracts, contracts.pooling, start, max_size, seed, clock)
    if contracts.pooling:
        return PooledSearch(contracts, contracts.pooling, start, max_size, seed, clock)
    return LocalSearch(contracts, start, max_size, seed, clock)
