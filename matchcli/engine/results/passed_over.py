"""How a matching stands by order of merit: each college's cutoff, and who is passed over for a lower score.

Fixed students take no part in either.
"""

from collections.abc import Iterable, Mapping

from matchcli.engine.limits.pool import highest_wages, pools
from matchcli.engine.limits.remaining import with_limits_left
from matchcli.model.market import Market


def lowest_scores(market: Market, pairs: Iterable[tuple[str, str]]) -> dict[str, int]:
    """The lowest score at each college that has someone, given the pairs of a student and her college."""
    lowest: dict[str, int] = {}
    for student, college in pairs:
        score = market.colleges[college].scores.get(student, 0)
        if score < lowest.get(college, score + 1) and not market.is_promised(student, college):
            lowest[college] = score
    return lowest


def count_passed_over(market: Market, rank_of: Mapping[str, int | None], pairs: list[tuple[str, str]]) -> int:
    """How many students would rather be at a college that could pay them, and that has someone with a lower score."""
    lowest, college_of, passed_over = lowest_scores(market, pairs), dict(pairs), 0
    highest_wage = highest_wages(with_limits_left(market) if market.fixed else market)
    scores = {id_: market.colleges[id_].scores for id_ in lowest}
    for id_, student in market.students.items():
        rank = rank_of.get(id_)
        if rank == 1 or id_ in market.fixed:
            continue
        for college, wage in student.contracts[: student.tiers.index(rank - 1)] if rank else student.contracts:
            is_higher = college in lowest and scores[college].get(id_, 0) > lowest[college]
            if is_higher and wage <= highest_wage[college] and college != college_of.get(id_):
                passed_over += 1
                break
    return passed_over


def has_unequal_wages(market: Market) -> bool:
    """Whether some budget has more than one wage on offer."""
    return not all(pool.offers_equal_wages() for pool in pools(market))
