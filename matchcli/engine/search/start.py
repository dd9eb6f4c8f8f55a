"""How a search sets out: its first matching, and the local search that suits its market."""

from matchcli.engine.mechanisms.by_limits import AcceptanceByLimits
from matchcli.engine.mechanisms.by_line import AcceptanceInLine
from matchcli.engine.mechanisms.by_one_score import SerialDictatorship
from matchcli.engine.mechanisms.by_ratio import AcceptanceByRatio
from matchcli.engine.mechanisms.sda import solve_by_type
from matchcli.engine.mechanisms.ties import TieBreak
from matchcli.engine.runtime.clock import Clock
from matchcli.engine.search.contracts import Contracts, IndexedMatching
from matchcli.engine.search.local.base import LocalSearch
from matchcli.engine.search.local.budget_only.turns import BudgetOnlySearch
from matchcli.engine.search.local.pooled.fewest_blocking import FewestBlockingSearch
from matchcli.engine.search.local.pooled.pool_search import PoolSearch
from matchcli.engine.structure.one_score import common_scores
from matchcli.engine.structure.seats import needs_no_search
from matchcli.engine.structure.typed import typed_obstacle
from matchcli.model.market import Assignment, Market


def starting_matching(market: Market, ties: TieBreak, clock: Clock | None = None) -> tuple[Assignment, bool]:
    """The matching of the deferred acceptance that suits the market, and whether it is sure to be stable.

    With a `clock`, it may raise OutOfTimeError.
    """
    if market.rule == "line":
        in_line = AcceptanceInLine(market, ties)
        return in_line.run(clock), in_line.is_stable
    if market.rule == "order" and (scores := common_scores(market)) is not None:
        return SerialDictatorship(market, scores, ties).run(clock), True
    if market.rule == "order" and typed_obstacle(market) is None:
        return solve_by_type(market, ties), True
    if market.has_more_limits():
        return AcceptanceByLimits(market, ties).run(clock), needs_no_search(market)
    by_ratio = AcceptanceByRatio(market, ties, overspend=False)
    return by_ratio.run(clock), not by_ratio.stable_budgets()


def local_search(
    contracts: Contracts, start: IndexedMatching, max_size: int | None, seed: int | None, clock: Clock
) -> LocalSearch:
    if contracts.rule != "total" or (contracts.pooled and contracts.pooled.has_minimums):
        return FewestBlockingSearch(contracts, start, max_size, seed, clock)
    if contracts.pooled:
        return PoolSearch(contracts, start, max_size, seed, clock)
    return BudgetOnlySearch(contracts, start, max_size, seed, clock)
