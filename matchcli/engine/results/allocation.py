"""A matching that came from outside, and so may be infeasible, described as a solver's would be."""

from collections.abc import Sequence

from matchcli.engine.results.passed_over import lowest_scores
from matchcli.engine.results.placements import exact_contract
from matchcli.engine.results.summary import group_use, summary_of, unmatched, use_of
from matchcli.model.amounts import total
from matchcli.model.handouts import Allocation, Demand
from matchcli.model.market import Market, Placement


def describe(market: Market, matching: Sequence[Placement]) -> Allocation:
    ordered = sorted(matching, key=lambda placement: (placement.student, placement.round or 0, placement.college))
    ranks = {id_: rank_of(market, placement) for id_, placement in best_places(market, ordered).items()}
    rosters: dict[str, list[Placement]] = {id_: [] for id_ in market.colleges}
    for placement in ordered:
        rosters[placement.college].append(placement)
    pairs = [(placement.student, placement.college) for placement in ordered]
    lowest = lowest_scores(market, pairs)
    colleges = [
        use_of(
            college,
            total(placement.wage or 0 for placement in roster),
            len(roster),
            sum(college.scores.get(placement.student, 0) for placement in roster),
            lowest.get(college.id),
        )
        for college, roster in zip(market.colleges.values(), rosters.values())
    ]
    summary = summary_of(market, ranks, pairs)
    chosen = {id_: rank for id_, rank in ranks.items() if not market.students[id_].is_unranked}
    return Allocation(ordered, unmatched(market, ranks), colleges, summary, group_use(market, colleges), chosen)


def best_places(market: Market, matching: Sequence[Placement]) -> dict[str, Placement]:
    """Each placed student's placement. One who is placed twice counts with the place that she likes better."""
    places: dict[str, Placement] = {}
    for placement in matching:
        other = places.setdefault(placement.student, placement)
        if other is not placement:
            places[placement.student] = min(other, placement, key=lambda one: rank_of(market, one) or float("inf"))
    return places


def rank_of(market: Market, placement: Placement) -> int | None:
    """The place of this contract on the student's list, if the market has both and she lists it."""
    student = market.students.get(placement.student)
    if student is None or placement.college not in market.colleges:
        return None
    return student.rank_of(exact_contract(market, placement))


def demand(market: Market) -> dict[str, Demand]:
    counts = {id_: Demand() for id_ in market.colleges}
    for student in market.students.values():
        seen = set()
        for (college, _), tier in zip(student.contracts, student.tiers):
            if college not in seen:
                seen.add(college)
                counts[college].applicants += 1
                counts[college].first_choices += tier == 0 and not student.is_unranked
    return counts
