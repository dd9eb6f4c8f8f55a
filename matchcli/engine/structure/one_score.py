"""Whether all colleges go by one score: no two of them put two students in different orders, or only one in a tie."""

from collections import defaultdict
from collections.abc import Iterator
from graphlib import CycleError, TopologicalSorter
from itertools import pairwise

from matchcli.engine.limits.pool import pools
from matchcli.model.market import Market


def common_scores(market: Market) -> dict[str, int] | None:
    """A score for each student that agrees with every college's and group's order; None if there is no such score.

    It does not depend on the students' lists, but for who applies to a college that has no preferences.
    """
    merged: dict[str, int] = {}
    distinct = list({id(college.scores): college.scores for college in market.colleges.values()}.values())
    for scores in distinct:
        merged.update(scores)
    if all(scores.items() <= merged.items() for scores in distinct):
        return merged
    return _from_orders(list(_orders(market)))


def _orders(market: Market) -> Iterator[list[list[str]]]:
    """The tiers, lowest first, of each set of scores that a pool can compare. A score of 0 competes with nobody."""
    for pool in pools(market):
        by_ranker: dict[str | None, dict[int, list[str]]] = defaultdict(lambda: defaultdict(list))
        for id_, college in pool.colleges.items():
            tiers = by_ranker[pool.ranker_of(id_)]
            for student, score in college.scores.items():
                tiers[score].append(student)
        for tiers in by_ranker.values():
            yield [tiers[score] for score in sorted(tiers) if score]


def _from_orders(orders: list[list[list[str]]]) -> dict[str, int] | None:
    """Each student's place in one order that extends all these, with their ties; None if they contradict each other."""
    leader = {student: student for order in orders for tier in order for student in tier}

    def find(student: str) -> str:
        while leader[student] != student:
            leader[student] = leader[leader[student]]
            student = leader[student]
        return student

    for tier in (tier for order in orders for tier in order if len(tier) > 1):
        for student in tier[1:]:
            leader[find(student)] = find(tier[0])
    leader = {student: find(student) for student in leader}
    below: dict[str, list[str]] = {student: [] for student in leader.values()}
    for order in orders:
        for lower, higher in pairwise([leader[tier[0]] for tier in order]):
            below[higher].append(lower)
    try:
        place = {student: number for number, student in enumerate(TopologicalSorter(below).static_order(), 1)}
    except CycleError:
        return None
    return {student: place[first] for student, first in leader.items()}
