"""Limits that no matching can break. The searches set them aside, as they are much faster with budgets alone."""

from collections import defaultdict
from dataclasses import replace

from matchcli.engine.limits.pool import Pool, pools
from matchcli.model.market import College, Group, Market
from matchcli.model.solutions import BudgetRule


def without_slack_limits(market: Market, budgets: BudgetRule = "keep") -> Market:
    """A market with the same stable matchings, less the head counts and groups that can never bind.

    A budget goes only if the college's head count keeps it. `budgets` says whether they may still move `up`, so that
    they keep no other limit, or `down`, so that any of them may come to bind.
    """
    if not market.has_more_limits():
        return market
    wages = _ApplicantsWages(market)
    colleges, groups = dict(market.colleges), {}
    for pool in pools(market):
        heads = money = 0
        for id_, college in pool.colleges.items():
            colleges[id_] = _without_own_slack(college, wages, budgets)
            most_heads, most_money = _most_taken(pool, college, wages, budgets)
            heads, money = heads + most_heads, money + most_money
        if pool.group and (group := _without_shared_slack(pool.group, heads, money, budgets)):
            groups[group.id] = group
        elif pool.group:
            colleges |= {id_: replace(colleges[id_], group=None) for id_ in pool.colleges}
    return replace(market, colleges=colleges, groups={id_: groups[id_] for id_ in market.groups if id_ in groups})


class _ApplicantsWages:
    """For each college, the `lowest` and the `highest` wage of each acceptable student who applies to it."""

    def __init__(self, market: Market) -> None:
        self.lowest: dict[str, dict[str, int]] = defaultdict(dict)
        self.highest: dict[str, dict[str, int]] = defaultdict(dict)
        for student in market.students.values():
            for id_, wage in student.contracts:
                if student.id in market.colleges[id_].scores:
                    self.lowest[id_][student.id] = wage
                    self.highest[id_].setdefault(student.id, wage)


def _without_own_slack(college: College, wages: _ApplicantsWages, budgets: BudgetRule) -> College:
    heads = college.max_students
    if heads is None:
        return college
    cheapest_first = sorted(wages.lowest[college.id].values())
    if len(cheapest_first) <= heads or (budgets != "up" and sum(cheapest_first[: heads + 1]) > college.budget):
        return replace(college, max_students=None)
    dearest_first = sorted(wages.highest[college.id].values(), reverse=True)
    if budgets != "down" and sum(dearest_first[:heads]) <= college.budget:
        return replace(college, has_budget=False)
    return college


def _most_taken(pool: Pool, college: College, wages: _ApplicantsWages, budgets: BudgetRule) -> tuple[int, int]:
    """Bounds on the students and on the money that the college can take within its own limits."""
    lowest, highest = wages.lowest[college.id].values(), wages.highest[college.id].values()
    if budgets == "up":
        return pool.most_students(college.id, [0] * len(lowest)), sum(highest)
    heads = pool.most_students(college.id, lowest)
    return heads, pool.most_spent(college.id, heads, highest)


def _without_shared_slack(group: Group, heads: int, money: int, budgets: BudgetRule) -> Group | None:
    """The group less the limits that so many students and so much money would keep; None if it has no other."""
    if group.max_students is not None and heads <= group.max_students:
        group = replace(group, max_students=None)
    if group.budget is not None and money <= group.budget and budgets != "down":
        group = replace(group, budget=None)
    names_a_budget = budgets != "keep" and group.id.startswith("group:")  # and so affects the keys of `all_budgets`
    return group if group.max_students is not None or group.budget is not None or names_a_budget else None
