"""Whether SDA applies: pay must follow a student's type, and colleges must put higher types first.

Under the rule `order`, it also applies where all colleges go by one score, as each student is then a type of her own.
"""

from functools import cached_property
from itertools import pairwise

from matchcli.engine.structure.one_score import common_scores
from matchcli.engine.structure.rankings import incomparable_rankings
from matchcli.engine.structure.seats import is_seats_only, pools_with_unequal_wages
from matchcli.model.amounts import spell
from matchcli.model.errors import UnsuitableMarketError
from matchcli.model.market import College, Market, Student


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


def require_sda(market: Market) -> None:
    """Raise UnsuitableMarketError unless SDA applies."""
    if obstacle := sda_obstacle(market):
        advice = "Use find-coalitional (with --max-size 1 for pairwise stability) or solve-near-stable"
        if market.goes_by_merit:
            advice = "Use find-coalitional"
        elif market.stated_rule is None and not market.has_minimums() and not is_seats_only(market):
            advice = f"If the colleges go by order of merit, state 'rule: order' in the market file. {advice}"
        message = f"SDA does not apply: {obstacle[1]}. {advice}; the two checks work on any market"
        raise UnsuitableMarketError(obstacle[0], message)


def sda_obstacle(market: Market) -> tuple[str, str] | None:
    """The first college that keeps SDA from applying under the market's rule, with a sentence on why; or None."""
    if market.rule == "line" and (pool := next(pools_with_unequal_wages(market), None)):
        return pool.id, f"'{pool.id}' pays unequal wages, so SDA might go on past the student at whom its line stops"
    obstacle = typed_obstacle(market)
    if obstacle is None or market.rule != "order" or incomparable_rankings(market):
        return obstacle
    if common_scores(market) is not None:
        return None
    return obstacle[0], f"{obstacle[1]}; nor do all colleges go by one score"


def typed_obstacle(market: Market) -> tuple[str, str] | None:
    """The first college that breaks one of the conditions of a typed market, with a sentence that shows how."""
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
    if not market.counts_seats() and (pool := next(pools_with_unequal_wages(market), None)):
        why = f"'{pool.id}' pays unequal wages from a budget, and a market with groups or head counts must count seats"
        return next(iter(pool.colleges)), why
    if incomparable := incomparable_rankings(market):
        return incomparable[0], f"{incomparable[1]}, unless find-coalitional is given --assume borda"
    return None


def overlap_warnings(market: Market) -> list[str]:
    """A warning if the types' wage scales overlap. The paper keeps them apart, but its proofs do not need that."""
    if market.goes_by_merit and typed_obstacle(market):
        return []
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
    in_order = [levels[id_] for id_ in sorted(scores, key=scores.__getitem__, reverse=True) if id_ in levels]
    if in_order == sorted(in_order):
        return None  # true of everyone it ranks, so there is no need to ask who applies
    ranked = sorted((s.id for s in applicants.at[college.id]), key=lambda id_: (-scores[id_], levels[id_]))
    for above, below in pairwise(ranked):
        if levels[above] > levels[below]:
            lower, higher = market.types[levels[above]], market.types[levels[below]]
            return f"'{college.id}' ranks '{above}' ({lower}) above '{below}', whose type {higher} is higher"
    return None
