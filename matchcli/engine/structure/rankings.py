"""Where rankings are not enough for a search, which must compare whole rosters."""

from matchcli.engine.limits.pool import pools
from matchcli.engine.structure.seats import colleges_with_unequal_wages, pools_with_unequal_wages
from matchcli.model.errors import UnsuitableMarketError
from matchcli.model.market import Market
from matchcli.model.text import count

_BY_FAVOURS = "it is 'favours' that gives it a ranking"


def _favours(market: Market, college: str) -> bool:
    return market.applications is not None and college in market.applications.favours


def require_utilities(market: Market) -> None:
    """Raise UnsuitableMarketError if a search would have to compare rosters that the rankings cannot compare."""
    if incomparable := incomparable_rankings(market):
        advice = "give the group a ranking, or the colleges 'utilities', or pass --assume borda"
        if _favours(market, incomparable[0]):
            advice = f"{_BY_FAVOURS}; remove that, or pass --assume borda"
        raise UnsuitableMarketError(incomparable[0], f"{incomparable[1]}; {advice}")
    if market.goes_by_merit:
        return
    if teams := _incomparable_teams(market):
        advice = f"{_BY_FAVOURS}; remove that" if _favours(market, teams[0]) else "give the group 'utilities'"
        raise UnsuitableMarketError(teams[0], f"{teams[1]}; {advice}, or pass --assume borda")
    ranking = [college for college in market.colleges.values() if college.ordinal]
    if market.has_more_limits() and ranking:
        lacking = sorted(
            id_ for pool in pools_with_unequal_wages(market) for id_, c in pool.colleges.items() if c.ordinal
        )
    else:
        lacking = sorted(colleges_with_unequal_wages(market, ranking))
    if lacking:
        others = f" (the same goes for {count(len(lacking) - 1, 'more college')})" if len(lacking) > 1 else ""
        advice = "add 'utilities', or pass --assume borda to read rankings as utilities"
        if _favours(market, lacking[0]):
            advice = "remove 'favours', which makes its scores a ranking, or pass --assume borda"
        if not market.has_minimums():
            in_order = (
                "if it goes down its ranking and takes whoever still fits, state 'rule: order' in the market file"
            )
            advice = f"{in_order}; if it adds up scores, {advice}"
        why = f"'{lacking[0]}' pays unequal wages but has no utilities{others}, so its rosters cannot be compared"
        raise UnsuitableMarketError(lacking[0], f"{why}; {advice}")


def _incomparable_teams(market: Market) -> tuple[str, str] | None:
    """A college of the first group that only ranks but may have to choose which colleges run, with a sentence on it."""
    for pool in pools(market) if market.groups and market.has_minimums() else ():
        tiers = {score for college in pool.colleges.values() if college.ordinal for score in college.scores.values()}
        if pool.minimums and len(pool.colleges) > 1 and len(tiers) > 1 and pool.shared_limits_may_bind():
            first = next(iter(pool.minimums))
            return first, f"'{first}' has a minimum, so '{pool.id}' must weigh whole teams, which a ranking cannot do"
    return None


def incomparable_rankings(market: Market) -> tuple[str, str] | None:
    """A college of the first group that must compare students across colleges but cannot, with a sentence on it."""
    if all(group.has_shared_preferences for group in market.groups.values()):
        return None
    for pool in pools(market):
        if len(set(map(pool.ranker_of, pool.colleges))) > 1 and pool.shared_limits_may_bind():
            ranker = next(id_ for id_, college in pool.colleges.items() if college.ordinal)
            why = f"'{ranker}' has no utilities, so its students cannot be weighed against those of the other colleges"
            return ranker, f"{why} in '{pool.id}'"
    return None


def colleges_with_immovable_budgets(market: Market) -> set[str]:
    """The colleges of groups whose rankings are enough only because their shared limits cannot bind."""
    rigid: set[str] = set()
    for pool in pools(market) if market.groups else ():
        rankers = set(map(pool.ranker_of, pool.colleges))
        if len(rankers) > 1 or (rankers != {None} and pool.minimums and len(pool.colleges) > 1):
            rigid.update(pool.colleges)
    return rigid
