"""The conditions that the mechanisms and the searches put on a market."""

from collections.abc import Iterable, Iterator
from functools import cached_property
from itertools import pairwise

from matchcli.engine.limits.pool import Pool, pools
from matchcli.model.amounts import spell
from matchcli.model.errors import UnsuitableMarketError
from matchcli.model.market import College, Contract, Market, Student
from matchcli.model.text import count


class _Applicants:
    """The students who list each college, and whom it strictly prefers to an empty place. Gathered on first use."""

    def __init__(self, market: Market) -> None:
        self._market = market

    @cached_property
    def at(self) -> dict[str, list[Student]]:
        colleges = self._market.colleges
        found: dict[str, list[Student]] = {id_: [] for id_ in colleges}
        for student in self._market.students.values():
            for id_ in dict(student.contracts):
                if colleges[id_].scores.get(student.id):
                    found[id_].append(student)
        return found


def unequal_payers(market: Market, colleges: Iterable[College]) -> Iterator[str]:
    """Those of these colleges that do not in effect count seats, each as soon as it shows two wages."""
    in_doubt = {college.id: college for college in colleges if len(set().union(*college.scales())) > 1}
    first_wage: dict[str, int] = {}
    for student in market.students.values():
        if not in_doubt:
            return
        for id_, wage in student.contracts:
            if id_ in in_doubt and student.id in in_doubt[id_].scores and first_wage.setdefault(id_, wage) != wage:
                yield in_doubt.pop(id_).id


def weighing_pools(market: Market) -> Iterator[Pool]:
    """The pools in which some budget pays unequal wages."""
    offered = {
        pool: [(c.id, w) for c in pool.colleges.values() for w in set().union(*c.scales())] for pool in pools(market)
    }
    in_doubt = [pool for pool, contracts in offered.items() if not pool.counts_seats(contracts)]
    listed: dict[str, set[Contract]] = {id_: set() for pool in in_doubt for id_ in pool.colleges}
    for student in market.students.values() if in_doubt else ():
        for contract in student.contracts:
            if contract[0] in listed and student.id in market.colleges[contract[0]].scores:
                listed[contract[0]].add(contract)
    return (pool for pool in in_doubt if not pool.counts_seats(x for id_ in pool.colleges for x in listed[id_]))


def is_seats_only(market: Market) -> bool:
    if market.has_more_limits():
        return market.counts_seats() or next(weighing_pools(market), None) is None
    return next(unequal_payers(market, market.colleges.values()), None) is None


def needs_no_search(market: Market) -> bool:
    """Whether deferred acceptance gives a coalitionally stable matching."""
    return not market.has_minimums() and is_seats_only(market)


def _unweighable_teams(market: Market) -> tuple[str, str] | None:
    """A college of the first group that only ranks, and may have to choose which of its colleges run."""
    for pool in pools(market) if market.groups and market.has_minimums() else ():
        tiers = {score for college in pool.colleges.values() if college.ordinal for score in college.scores.values()}
        if pool.minimums and len(pool.colleges) > 1 and len(tiers) > 1 and pool.shared_limits_may_bind():
            first = next(iter(pool.minimums))
            return first, f"'{first}' has a minimum, so '{pool.id}' must weigh whole teams, which a ranking cannot do"
    return None


def _unaddable_rankings(market: Market) -> tuple[str, str] | None:
    """A college of the first group that must weigh one college's students against another's, and cannot."""
    if all(group.one_view for group in market.groups.values()):
        return None
    for pool in pools(market):
        if len(set(map(pool.view, pool.colleges))) > 1 and pool.shared_limits_may_bind():
            ranker = next(id_ for id_, college in pool.colleges.items() if college.ordinal)
            why = f"'{ranker}' has no utilities, so its students cannot be weighed against those of the other colleges"
            return ranker, f"{why} in '{pool.id}'"
    return None


def rigid_colleges(market: Market) -> set[str]:
    """Those of groups whose rankings decide only because the shared limits cannot bind. Their budgets must stay."""
    rigid: set[str] = set()
    for pool in pools(market) if market.groups else ():
        views = set(map(pool.view, pool.colleges))
        if len(views) > 1 or (views != {None} and pool.minimums and len(pool.colleges) > 1):
            rigid.update(pool.colleges)
    return rigid


def require_utilities(market: Market) -> None:
    """The searches compare rosters, which a ranking can do only where all wages are equal."""
    if unaddable := _unaddable_rankings(market):
        advice = "give the group a ranking, or the colleges 'utilities', or pass --assume borda"
        raise UnsuitableMarketError(unaddable[0], f"{unaddable[1]}; {advice}")
    if teams := _unweighable_teams(market):
        raise UnsuitableMarketError(teams[0], f"{teams[1]}; give the group 'utilities', or pass --assume borda")
    ranking = [college for college in market.colleges.values() if college.ordinal]
    if market.has_more_limits() and ranking:
        lacking = sorted(id_ for pool in weighing_pools(market) for id_, c in pool.colleges.items() if c.ordinal)
    else:
        lacking = sorted(unequal_payers(market, ranking))
    if lacking:
        others = f" (the same goes for {count(len(lacking) - 1, 'more college')})" if len(lacking) > 1 else ""
        raise UnsuitableMarketError(
            lacking[0],
            f"'{lacking[0]}' pays unequal wages but has no utilities{others}, so its rosters cannot be "
            "compared; add 'utilities', or pass --assume borda to read rankings as utilities",
        )


def require_typed(market: Market) -> None:
    if obstacle := sda_obstacle(market):
        raise UnsuitableMarketError(
            obstacle[0],
            f"SDA does not apply: {obstacle[1]}. Use find-coalitional (with --max-size 1 for pairwise "
            "stability) or solve-near-stable; the two checks work on any market",
        )


def sda_obstacle(market: Market) -> tuple[str, str] | None:
    """The first college that breaks one of SDA's two conditions, and two students who show it."""
    if market.has_more_limits():
        return _obstacle_among_limits(market)
    level = {name: index for index, name in enumerate(market.types)}
    levels = {student.id: level[student.type] for student in market.students.values()} if len(level) > 1 else {}
    applicants = _Applicants(market)
    for college in market.colleges.values():
        fault = _unequal_wages(college, applicants) or _type_inversion(market, college, levels, applicants)
        if fault:
            return college.id, fault
    return None


def _obstacle_among_limits(market: Market) -> tuple[str, str] | None:
    if college := next((college for college in market.colleges.values() if college.has_minimum), None):
        return college.id, f"'{college.id}' has 'min_students', and deferred acceptance cannot say which colleges run"
    if not market.counts_seats() and (pool := next(weighing_pools(market), None)):
        why = f"'{pool.id}' pays unequal wages from a budget, and a market with groups or head counts must count seats"
        return next(iter(pool.colleges)), why
    if unaddable := _unaddable_rankings(market):
        return unaddable[0], f"{unaddable[1]}, unless find-coalitional is given --assume borda"
    return None


def require_own_budgets(market: Market) -> None:
    """The rules that move budgets are only known to give stability where each college has just one."""
    if college := next((college for college in market.colleges.values() if college.has_more_limits), None):
        what = f"is in the group '{college.group}'" if college.group else "has 'max_students'"
        what = "has 'min_students'" if college.has_minimum else what
        raise UnsuitableMarketError(
            college.id,
            f"the plain rule for moving budgets needs each college to have one budget and no other limit, but "
            f"'{college.id}' {what}; add --least, or use --budgets keep",
        )


def overlap_warnings(market: Market) -> list[str]:
    """The paper keeps the types' wage scales apart. Its proofs do not need that, so this only warns."""
    level = {name: index for index, name in enumerate(market.types)}
    applicants = _Applicants(market)
    overlapping = []
    for college in market.colleges.values() if len(market.types) > 1 and not market.has_more_limits() else ():
        scales = college.wages or dict.fromkeys(market.types[:2], college.common_wages)
        if college.offers:
            scales = {student.type: college.wages_for(student) for student in applicants.at[college.id]}
        paid = [(name, scales[name]) for name in sorted(scales, key=level.__getitem__) if scales[name]]
        pair = next(((a, b) for (a, high), (b, low) in pairwise(paid) if high[-1] <= low[0]), None)
        if pair:
            overlapping.append((college.id, *pair))
    if not overlapping:
        return []
    id_, higher, lower = overlapping[0]
    others = f" (and at {len(overlapping) - 1} more)" if len(overlapping) > 1 else ""
    return [
        f"the wage scales of '{higher}' and '{lower}' overlap at '{id_}'{others}; the paper assumes that "
        "they do not, but SDA stays pairwise stable and strategy-proof"
    ]


def _unequal_wages(college: College, applicants: _Applicants) -> str | None:
    first: dict[str | None, Student] = {}
    for student in applicants.at[college.id] if college.offers else ():
        other = first.setdefault(student.type, student)
        theirs, hers = college.wages_for(other), college.wages_for(student)
        if theirs is not hers and theirs != hers:
            a, b = (" or ".join(spell(college.money(w)) for w in wages) for wages in (theirs, hers))
            return f"'{college.id}' offers '{other.id}' {a} but '{student.id}' {b}, though they are of one type"
    return None


def _type_inversion(market: Market, college: College, levels: dict[str, int], applicants: _Applicants) -> str | None:
    if len(market.types) == 1:
        return None
    scores = college.scores
    in_order = [levels[id_] for id_ in sorted(scores, key=scores.__getitem__, reverse=True)]
    if in_order == sorted(in_order):
        return None  # true of everyone it ranks, so there is no need to ask who applies
    ranked = sorted((s.id for s in applicants.at[college.id]), key=lambda id_: (-scores[id_], levels[id_]))
    for above, below in pairwise(ranked):
        if levels[above] > levels[below]:
            lower, higher = market.types[levels[above]], market.types[levels[below]]
            return f"'{college.id}' ranks '{above}' ({lower}) above '{below}', whose type {higher} is higher"
    return None
