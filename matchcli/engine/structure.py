"""The conditions that the mechanisms and the searches put on a market."""

from collections.abc import Iterator
from itertools import pairwise

from matchcli.model.amounts import spell
from matchcli.model.errors import UnsuitableMarketError
from matchcli.model.market import College, Market, Student


def applicants(market: Market, college: College) -> Iterator[Student]:
    """The students who list the college, and whom it strictly prefers to an empty place."""
    for id_ in sorted(college.scores):
        student = market.students[id_]
        if college.scores[id_] > 0 and student.lists(college.id):
            yield student


def pays_one_wage(market: Market, college: College) -> bool:
    """Whether the college in effect counts seats."""
    if len(set().union(*college.wages.values(), *college.offers.values())) <= 1:
        return True
    seen: set[int] = set()
    for id_ in college.scores:
        seen.update(wage for listed, wage in market.students[id_].contracts if listed == college.id)
        if len(seen) > 1:
            return False
    return True


def is_seats_only(market: Market) -> bool:
    return all(pays_one_wage(market, college) for college in market.colleges.values())


def require_utilities(market: Market) -> None:
    """The searches compare rosters, which a ranking can do only where all wages are equal."""
    lacking = [c.id for c in market.colleges.values() if c.ordinal and not pays_one_wage(market, c)]
    if lacking:
        others = f" (nor do {len(lacking) - 1} more colleges)" if len(lacking) > 1 else ""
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
    level = {name: index for index, name in enumerate(market.types)}
    levels = {student.id: level[student.type] for student in market.students.values()}
    for college in market.colleges.values():
        fault = _unequal_wages(market, college) or _type_inversion(market, college, levels)
        if fault:
            return college.id, fault
    return None


def overlap_warnings(market: Market) -> list[str]:
    """The paper keeps the types' wage scales apart. Its proofs do not need that, so this only warns."""
    overlapping = []
    for college in market.colleges.values() if len(market.types) > 1 else ():
        scales = college.wages
        if college.offers:
            scales = {student.type: college.wages_for(student) for student in applicants(market, college)}
        paid = [(name, scales[name]) for name in market.types if scales.get(name)]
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


def _unequal_wages(market: Market, college: College) -> str | None:
    first: dict[str | None, Student] = {}
    for student in applicants(market, college) if college.offers else ():
        other = first.setdefault(student.type, student)
        if college.wages_for(other) != college.wages_for(student):
            a, b = (" or ".join(spell(college.money(w)) for w in college.wages_for(s)) for s in (other, student))
            return f"'{college.id}' offers '{other.id}' {a} but '{student.id}' {b}, though they are of one type"
    return None


def _type_inversion(market: Market, college: College, levels: dict[str, int]) -> str | None:
    if len(market.types) == 1:
        return None
    scores = college.scores
    in_order = [levels[id_] for id_ in sorted(scores, key=scores.__getitem__, reverse=True)]
    if in_order == sorted(in_order):
        return None  # true of everyone it ranks, so there is no need to ask who applies
    ranked = sorted((s.id for s in applicants(market, college)), key=lambda id_: (-scores[id_], levels[id_]))
    for above, below in pairwise(ranked):
        if levels[above] > levels[below]:
            lower, higher = market.types[levels[above]], market.types[levels[below]]
            return f"'{college.id}' ranks '{above}' ({lower}) above '{below}', whose type {higher} is higher"
    return None
