"""A pool is a group of colleges, or a college that is in none. No limit reaches beyond one pool."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from matchcli.model.market import College, Contract, Group, Market
from matchcli.model.vocabulary import Vocabulary

Uses = tuple[tuple[int, int], ...]
"""What a contract takes: the number of each limit that it counts against, and how much."""


class Limit(NamedTuple):
    """On money, or on heads. It is the group's if it has no `college`."""

    college: str | None
    counts_heads: bool
    most: int


class Offer(NamedTuple):
    """A contract as its pool sees it. `number` is free for the caller's own numbering."""

    student: str
    college: str
    wage: int
    value: int
    uses: Uses
    number: int = -1


class Pool:
    """In `limits`, the colleges' own come before the group's. `minimums` has those that can bind."""

    def __init__(self, colleges: list[College], group: Group | None, words: Vocabulary) -> None:
        self.words = words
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

    def set_budget(self, college: str | None, budget: int) -> None:
        """Of this college, or else of the group."""
        for number, limit in enumerate(self.limits):
            if limit.college == college and not limit.counts_heads:
                self.limits[number] = limit._replace(most=budget)

    def uses(self, college: str, wage: int) -> Uses:
        uses = self._uses.get((college, wage))
        if uses is None:
            amounts = ((limit, 1 if self.limits[limit].counts_heads else wage) for limit in self.limits_of[college])
            uses = self._uses[college, wage] = tuple(pair for pair in amounts if pair[1])
        return uses

    def offer(self, student: str, college: str, wage: int, number: int = -1) -> Offer:
        value = self.colleges[college].scores.get(student, 0)
        return Offer(student, college, wage, value, self.uses(college, wage), number)

    def left(self, held: Iterable[Offer]) -> list[int]:
        """Of each limit."""
        left = [limit.most for limit in self.limits]
        for offer in held:
            for limit, amount in offer.uses:
                left[limit] -= amount
        return left

    def too_small_for(self, offer: Offer) -> Limit | None:
        """A limit that this contract breaks all by itself."""
        return next((self.limits[limit] for limit, amount in offer.uses if amount > self.limits[limit].most), None)

    def view(self, college: str) -> str | None:
        """Values can be compared within one view. All utilities are one, called None, and each ranking is another."""
        if not self.colleges[college].ordinal:
            return None
        return self.id if self.group and self.group.one_view else college

    def counts_seats(self, contracts: Iterable[Contract]) -> bool:
        """Whether all of these that one budget pays cost the same, so that it only stands for a number of seats."""
        wages = {
            (limit, wage)
            for college, wage in set(contracts)
            for limit in self.limits_of[college]
            if not self.limits[limit].counts_heads
        }
        return len(wages) == len(dict(wages))

    def shared_limits_may_bind(self) -> bool:
        """False if the colleges' own limits already keep the group's."""
        for shared in self.limits:
            if shared.college is None:
                most = [_most_taken(college, shared.counts_heads) for college in self.colleges.values()]
                if None in most or sum(filter(None, most)) > shared.most:
                    return True
        return False


def _most_taken(college: College, counts_heads: bool) -> int | None:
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
    """In the order of their first colleges. A part of a market may lack some of a group's colleges."""
    seen = set()
    for college in market.colleges.values():
        if college.group is None:
            yield Pool([college], None, market.vocabulary)
        elif college.group not in seen:
            seen.add(college.group)
            group = market.groups[college.group]
            yield Pool(
                [market.colleges[id_] for id_ in group.colleges if id_ in market.colleges], group, market.vocabulary
            )
