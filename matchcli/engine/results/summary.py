"""A matching as results show it: placements, budget use, ranks and types."""

from collections import Counter
from collections.abc import Container, Iterable, Mapping
from typing import TYPE_CHECKING

from matchcli.engine.results.passed_over import count_passed_over, has_unequal_wages, lowest_scores
from matchcli.model.amounts import Amount, to_units, total
from matchcli.model.market import Assignment, College, Market
from matchcli.model.solutions import CollegeUse, GroupUse, NearStableResult, RankCount, Summary, TypeCount, tightest

if TYPE_CHECKING:
    from matchcli.model.explanations import CollegeExplanation


def unmatched(market: Market, assignment: Container[str]) -> list[str]:
    return [id_ for id_ in market.students if id_ not in assignment]


def college_use(market: Market, assignment: Assignment) -> list[CollegeUse]:
    colleges = market.colleges
    spent, heads, worth = (dict.fromkeys(colleges, 0) for _ in range(3))
    for (id_, wage), students in Counter(assignment.values()).items():
        spent[id_] += wage * students
        heads[id_] += students
    lowest = {}
    if not all(college.ordinal for college in colleges.values()):
        lowest = lowest_scores(market, ((student, id_) for student, (id_, _) in assignment.items()))
        for student, (id_, _) in assignment.items():
            worth[id_] += colleges[id_].scores.get(student, 0)
    return [use_of(c, c.money(spent[id_]), heads[id_], worth[id_], lowest.get(id_)) for id_, c in colleges.items()]


def use_of(college: College, spent: Amount, students: int, worth: int, lowest: int | None) -> CollegeUse:
    """The figures of a college whose students' scores come to `worth`, and of which this is the `lowest`."""
    use = CollegeUse(college.id, None, spent, students, college.utility(worth))
    use.cutoff = None if lowest is None else college.utility(lowest)
    state_limits(use, college)
    return use


def state_limits(figures: "CollegeUse | CollegeExplanation", college: College) -> None:
    """Give the figures this college's limits, in place of those that the engine worked with."""
    figures.budget = college.stated_budget
    figures.max_students, figures.min_students = college.max_students, college.min_students or None


def group_use(market: Market, colleges: Iterable[CollegeUse]) -> list[GroupUse]:
    of_college, uses = {use.id: use for use in colleges} if market.groups else {}, []
    for group in market.groups.values():
        own = [of_college[id_] for id_ in group.colleges]
        budget = None if group.budget is None else market.colleges[group.colleges[0]].money(group.budget)
        utility = None if any(use.utility is None for use in own) else total(use.utility or 0 for use in own)
        spent, students = total(use.spent for use in own), sum(use.students for use in own)
        uses.append(GroupUse(group.id, budget, spent, students, utility, group.max_students, list(group.colleges)))
        uses[-1].cutoff = None if utility is None else tightest(*(use.cutoff for use in own))
    return uses


def with_new_budgets(market: Market, result: NearStableResult) -> Market:
    if not result.budgets:
        return market
    all_budgets = market.all_budgets()
    return market.with_budgets(
        {key: to_units(budget, all_budgets[key].places) for key, budget in result.budgets.items()}
    )


def summarize(market: Market, assignment: Assignment, is_stable: bool = False) -> Summary:
    """The matching's summary. Where it `is_stable` and each college just has seats, nobody can be passed over."""
    students = market.students
    ranks = {id_: students[id_].rank_of(contract) for id_, contract in assignment.items()}
    if is_stable and market.counts_seats() and not market.has_more_limits():
        return _counted(market, ranks)
    return summary_of(market, ranks, [(student, id_) for student, (id_, _) in assignment.items()])


def summary_of(market: Market, rank_of: Mapping[str, int | None], pairs: list[tuple[str, str]]) -> Summary:
    """The summary of a matching, which has these `pairs` of a student and a college.

    `rank_of` has each placed student's rank: her contract's tier from 1, or None if she does not list it.
    """
    summary = _counted(market, rank_of)
    if market.has_several_places:
        summary.places, summary.fixed = len(pairs), sum(len(market.fixed_places(id_)) for id_ in market.fixed) or None
    summary.passed_over = count_passed_over(market, rank_of, pairs)
    could_go_in_order = market.stated_rule is None and not market.has_minimums()
    summary.suggests_order = summary.passed_over > 0 and could_go_in_order and has_unequal_wages(market)
    return summary


def _counted(market: Market, rank_of: Mapping[str, int | None]) -> Summary:
    """The counts of students by rank and by type."""
    ranks = Counter[int]()
    by_type = {name: TypeCount(name, 0, 0) for name in market.types}
    for id_, student in market.students.items():
        if id_ not in rank_of:
            by_type[student.type].unplaced += 1
            continue
        by_type[student.type].placed += 1
        if student.turns is None and (rank := rank_of[id_]):
            ranks[rank] += 1
    histogram = [RankCount(rank, ranks[rank]) for rank in sorted(ranks)]
    unplaced = len(market.students) - len(rank_of)
    return Summary(len(rank_of), unplaced, histogram, list(by_type.values()), len(market.fixed) or None, passed_over=0)
