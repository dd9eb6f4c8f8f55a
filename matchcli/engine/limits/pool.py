"""A pool is a group of colleges, or a college that is in no group. No limit reaches beyond one pool."""

import math
from bisect import bisect_right
from collections.abc import Iterable, Iterator, Mapping
from functools import cached_property
from itertools import accumulate, repeat
from typing import NamedTuple

from matchcli.engine.limits.candidates import Candidate, Uses
from matchcli.model.amounts import Amount
from matchcli.model.market import College, Contract, Group, Market


class Limit(NamedTuple):
    """A budget, or a head count if it `counts_heads`. It is the group's if it has no `college`."""

    college: str | None
    counts_heads: bool
    most: int

    @property
    def highest_wage(self) -> float:
        """The highest wage of a single contract that keeps this limit; -1 if no contract does."""
        if self.counts_heads:
            return math.inf if self.most else -1
        return self.most


class Pool:
    """The colleges of one pool, with their `limits`, which are known by their place in that list.

    `limits_of` has the numbers of those that apply to each college: its own first, and then its group's. `minimums` has
    each minimum that can bind.
    """

    def __init__(self, colleges: list[College], group: Group | None, market: Market) -> None:
        self.words, self.rule, self.goes_by_merit = market.vocabulary, market.rule, market.goes_by_merit
        self.raises_by_merit = market.raises_by_merit
        self.colleges, self.group = {college.id: college for college in colleges}, group
        self.id = group.id if group else colleges[0].id
        self.money = colleges[0].money
        self.limits: list[Limit] = []
        own = {c.id: self._add(c.id, c.budget if c.has_budget else None, c.max_students) for c in colleges}
        shared = self._add(None, group.budget, group.max_students) if group else []
        self.limits_of = {id_: numbers + shared for id_, numbers in own.items()}
        self.minimums = {college.id: college.min_students for college in colleges if college.has_minimum}
        self._uses: dict[tuple[str, int], Uses] = {}

    def _add(self, college: str | None, budget: int | None, max_students: int | None) -> list[int]:
        first = len(self.limits)
        if max_students is not None:
            self.limits.append(Limit(college, True, max_students))
        if budget is not None:
            self.limits.append(Limit(college, False, budget))
        return list(range(first, len(self.limits)))

    def amount(self, units: int, college: str | None) -> str:
        """What people read for so many units of this college's money, or with None, of the group's."""
        return self.words.amount(self.money(units), *([college] if college else self.colleges))

    def compared_score(self, candidate: Candidate) -> Amount | None:
        """Her score as a witness shows it; None where scores are added up, and not compared."""
        return self.colleges[candidate.college].utility(candidate.value) if self.goes_by_merit else None

    def total_utility(self, college: str, units: int) -> Amount | None:
        """What a sum of scores at this college stands for; None where they do not add up."""
        return None if self.goes_by_merit else self.colleges[college].utility(units)

    def compares_scores(self, college: str) -> bool:
        """Whether the college weighs students only one against one, since it goes by merit or has just a ranking."""
        return self.goes_by_merit or self.colleges[college].ordinal

    def has_claim_to_a_raise(self, candidate: Candidate) -> bool:
        return self.raises_by_merit and candidate.value > 0

    def priority(self, score: int, wage: int) -> int:
        """Her standing against a budget: her score by merit, or else an integer that orders as score / wage does."""
        return score if self.goes_by_merit else (score << self._ratio_bits) // wage

    @cached_property
    def _ratio_bits(self) -> int:
        dearest = max([scale[0] for college in self.colleges.values() for scale in college.scales()], default=0)
        return 2 * dearest.bit_length()

    def set_budget(self, college: str | None, budget: int) -> None:
        """Replace the budget of this college, or the group's if the college is None."""
        for number, limit in enumerate(self.limits):
            if limit.college == college and not limit.counts_heads:
                self.limits[number] = limit._replace(most=budget)

    def uses(self, college: str, wage: int) -> Uses:
        """What one contract at this wage takes of each limit. A wage of 0 does not count against a budget."""
        uses = self._uses.get((college, wage))
        if uses is None:
            amounts = [(limit, 1 if self.limits[limit].counts_heads else wage) for limit in self.limits_of[college]]
            uses = self._uses[college, wage] = tuple(amounts if wage else [pair for pair in amounts if pair[1]])
        return uses

    def candidate(self, student: str, college: str, wage: int, number: int = -1) -> Candidate:
        value = self.colleges[college].scores.get(student, 0)
        return Candidate(student, college, wage, value, self.uses(college, wage), number)

    def candidates(self, college: str, wages: Mapping[str, int]) -> list[Candidate]:
        """A candidate for each of these students, at her wage. They are made column by column, which is much faster."""
        uses = {wage: self.uses(college, wage) for wage in set(wages.values())}
        values = map(self.colleges[college].scores.get, wages, repeat(0))
        rows = zip(wages, repeat(college), wages.values(), values, map(uses.__getitem__, wages.values()), repeat(-1))
        return list(map(tuple.__new__, repeat(Candidate), rows))

    def left(self, held: Iterable[Candidate]) -> list[int]:
        """What these contracts leave of each limit."""
        left = [limit.most for limit in self.limits]
        for candidate in held:
            for limit, amount in candidate.uses:
                left[limit] -= amount
        return left

    def highest_wage(self, college: str) -> float:
        """The highest wage that the college could pay if the pool had nobody else; -1 if it can take nobody."""
        return min([self.limits[number].highest_wage for number in self.limits_of[college]], default=math.inf)

    def limit_broken_by(self, college: str, wage: int) -> Limit | None:
        """The first limit that one contract at this wage breaks all by itself, if any does."""
        for number in self.limits_of[college]:
            if wage > self.limits[number].highest_wage:
                return self.limits[number]
        return None

    def colleges_under(self, limit: Limit) -> list[str]:
        return list(self.colleges) if limit.college is None else [limit.college]

    def most_students(self, owner: str | None, wages: Iterable[int]) -> int:
        """How many of the students with these wages fit within a college's own limits, or with None, the group's."""
        costs = list(accumulate(sorted(wages)))
        own = [limit for limit in self.limits if limit.college == owner]
        return min([len(costs), *(x.most if x.counts_heads else bisect_right(costs, x.most) for x in own)])

    def most_spent(self, college: str, students: int, wages: Iterable[int]) -> int:
        """A bound on what the college can pay so many of the students with these wages, within its own budget."""
        budgets = [limit.most for limit in self.limits if limit.college == college and not limit.counts_heads]
        return min([sum(sorted(wages, reverse=True)[:students]), *budgets])

    def ranker_of(self, college: str) -> str | None:
        """The college or group whose ranking counts at this college; None if it has utilities.

        Two scores can be compared only if they have the same ranker.
        """
        if not self.colleges[college].ordinal:
            return None
        return self.id if self.group and self.group.has_shared_preferences else college

    @cached_property
    def colleges_with_seats(self) -> set[str]:
        """The colleges that pay everyone 1, so that people read of seats and not of money."""
        return {id_ for id_, college in self.colleges.items() if college.counts_seats()}

    def counts_places(self, limit: Limit) -> bool:
        """Whether the limit is a head count, or a budget that only stands for a number of seats."""
        return limit.counts_heads or self.colleges_with_seats.issuperset(self.colleges_under(limit))

    def pays_equal_wages(self, contracts: Iterable[Contract]) -> bool:
        """Whether each budget pays the same for all of these contracts, so that it acts as a head count."""
        wages = {
            (limit, wage)
            for college, wage in set(contracts)
            for limit in self.limits_of[college]
            if not self.limits[limit].counts_heads
        }
        return len(wages) == len(dict(wages))

    def offers_equal_wages(self) -> bool:
        """Whether each budget has only one wage on offer, whoever applies."""
        colleges = self.colleges.values()
        return self.pays_equal_wages((c.id, wage) for c in colleges for wage in set().union(*c.scales()))

    def only_own_budgets_may_bind(self) -> bool:
        """Whether each college keeps all limits just by keeping its own budget, whoever applies."""
        for college in self.colleges.values():
            heads = math.inf if college.max_students is None else college.max_students
            if not college.has_budget or _most_paid_for(college) > heads:
                return False
        return not self.shared_limits_may_bind()

    def shared_limits_may_bind(self) -> bool:
        """Whether the colleges could break a limit of the group while they keep their own, whoever applies."""
        for shared in self.limits:
            if shared.college is None:
                most = [_most_taken(college, shared.counts_heads) for college in self.colleges.values()]
                if None in most or sum(filter(None, most)) > shared.most:
                    return True
        return False


def _most_paid_for(college: College) -> float:
    """The most students whom the college's budget could pay; infinite if some cost nothing."""
    cheapest = min((scale[-1] for scale in college.scales()), default=1)
    return college.budget // cheapest if cheapest else math.inf


def _most_taken(college: College, counts_heads: bool) -> int | None:
    """The most students, or money, that the college's own limits let it take; None if that has no bound."""
    scales = college.scales()
    if not scales:
        return 0
    cheapest, dearest = min(scale[-1] for scale in scales), max(scale[0] for scale in scales)
    by_money = college.budget // cheapest if cheapest else None
    heads = min((most for most in (college.max_students, by_money) if most is not None), default=None)
    if counts_heads:
        return heads
    return college.budget if heads is None else min(college.budget, heads * dearest)


def pools(market: Market) -> Iterator[Pool]:
    """The market's pools, in the order of their first colleges. A component may lack some of a group's colleges."""
    seen = set()
    for college in market.colleges.values():
        if college.group is None:
            yield Pool([college], None, market)
        elif college.group not in seen:
            seen.add(college.group)
            group = market.groups[college.group]
            members = [market.colleges[id_] for id_ in group.colleges if id_ in market.colleges]
            yield Pool(members, group, market)


def highest_wages(market: Market) -> dict[str, float]:
    """Each college's `Pool.highest_wage`."""
    return {id_: pool.highest_wage(id_) for pool in pools(market) for id_ in pool.colleges}
