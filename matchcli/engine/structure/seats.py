"""Whether a market's budgets only count seats, and whether each college has just one."""

from collections.abc import Iterable, Iterator

from matchcli.engine.limits.pool import Pool, pools
from matchcli.model.errors import UnsuitableMarketError
from matchcli.model.market import College, Contract, Market


def colleges_with_unequal_wages(market: Market, colleges: Iterable[College]) -> Iterator[str]:
    """Those of these colleges that do not in effect count seats, each as soon as it shows two wages."""
    undecided = {college.id: college for college in colleges if len(set().union(*college.scales())) > 1}
    first_wage: dict[str, int] = {}
    for student in market.students.values():
        if not undecided:
            return
        for id_, wage in student.contracts:
            if id_ in undecided and student.id in undecided[id_].scores and first_wage.setdefault(id_, wage) != wage:
                yield undecided.pop(id_).id


def pools_with_unequal_wages(market: Market) -> Iterator[Pool]:
    """The pools in which some budget pays unequal wages."""
    undecided = [pool for pool in pools(market) if not pool.offers_equal_wages()]
    listed: dict[str, set[Contract]] = {id_: set() for pool in undecided for id_ in pool.colleges}
    for student in market.students.values() if undecided else ():
        for contract in student.contracts:
            if contract[0] in listed and student.id in market.colleges[contract[0]].scores:
                listed[contract[0]].add(contract)
    return (pool for pool in undecided if not pool.pays_equal_wages(x for id_ in pool.colleges for x in listed[id_]))


def is_seats_only(market: Market) -> bool:
    if market.has_more_limits():
        return market.counts_seats() or next(pools_with_unequal_wages(market), None) is None
    return next(colleges_with_unequal_wages(market, market.colleges.values()), None) is None


def needs_no_search(market: Market) -> bool:
    """Whether deferred acceptance gives a coalitionally stable matching."""
    return not market.has_minimums() and is_seats_only(market)


def require_own_budgets(market: Market) -> None:
    """Raise UnsuitableMarketError unless each college has just a budget, as the plain rule for moving budgets needs."""
    if college := next((college for college in market.colleges.values() if college.has_more_limits), None):
        what = f"is in the group '{college.group}'" if college.group else "has 'max_students'"
        what = "has 'min_students'" if college.has_minimum else what
        raise UnsuitableMarketError(
            college.id,
            f"the plain rule for moving budgets needs each college to have one budget and no other limit, but "
            f"'{college.id}' {what}; add --least, or use --budgets keep",
        )
