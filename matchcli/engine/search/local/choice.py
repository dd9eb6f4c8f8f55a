"""Picking the local search that suits a market."""

from matchcli.engine.runtime.clock import Clock
from matchcli.engine.search.contracts import Contracts, IndexedMatching
from matchcli.engine.search.local.base import LocalSearch
from matchcli.engine.search.local.budget_only.turns import BudgetOnlySearch
from matchcli.engine.search.local.pooled.fewest_blocking import FewestBlockingSearch
from matchcli.engine.search.local.pooled.pool_search import PoolSearch


def local_search(
    contracts: Contracts, start: IndexedMatching, max_size: int | None, seed: int | None, clock: Clock
) -> LocalSearch:
    if contracts.goes_by_merit or (contracts.pooled and contracts.pooled.has_minimums):
        return FewestBlockingSearch(contracts, start, max_size, seed, clock)
    if contracts.pooled:
        return PoolSearch(contracts, start, max_size, seed, clock)
    return BudgetOnlySearch(contracts, start, max_size, seed, clock)
