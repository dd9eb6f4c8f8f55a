"""Where a pool stands in a matching, and the three ways in which it can be blocked.

1. One college changes its roster. It may draw on what its group has unspent, but not on what a newcomer frees at
   a sister college.
2. The group changes all of its colleges at once.
3. One student transfers to a sister college that has room, where she is worth something, and no less than now.

The colleges that change must meet their minimums: in 2 all of the group's, and in 1 and 3 only the one that is joined.
"""

from collections.abc import Collection, Iterator
from functools import cached_property

from matchcli.engine.limits.choice import Change, Choice
from matchcli.engine.limits.pool import Offer, Pool


class Position:
    """`wanted` has, for each college and each valued student who is not there, her cheapest contract that she prefers.

    A wage cannot be cut and a raise gains nothing, so these and the `held` ones are all that a change can draw on.
    At a college with a minimum, those who are worth 0 are wanted too, as they make up the numbers.
    """

    def __init__(self, pool: Pool, held: list[Offer], wanted: list[Offer], waived: Collection[str] = ()) -> None:
        self.pool, self.held, self.wanted = pool, held, wanted
        self.minimums = {college: least for college, least in pool.minimums.items() if college not in waived}
        self.left = pool.left(held)
        self.place_of = {offer.student: offer for offer in held}

    @cached_property
    def movers(self) -> list[Offer]:
        """What students want who are now at a sister college."""
        return [offer for offer in self.wanted if offer.student in self.place_of]

    @cached_property
    def whole(self) -> Choice:
        """The group's choice, or that of its only college."""
        if len(self.pool.colleges) == 1:
            return self.at(next(iter(self.pool.colleges)))
        return Choice(
            self.pool, None, self.held, self.wanted, [limit.most for limit in self.pool.limits], self.minimums
        )

    @cached_property
    def _by_college(self) -> dict[str, tuple[list[Offer], list[Offer]]]:
        found: dict[str, tuple[list[Offer], list[Offer]]] = {id_: ([], []) for id_ in self.pool.colleges}
        for side, offers in enumerate((self.held, self.wanted)):
            for offer in offers:
                found[offer.college][side].append(offer)
        return found

    def at(self, college: str) -> Choice:
        held, wanted = self._by_college[college]
        room = list(self.left)
        for offer in held:
            for limit, amount in offer.uses:
                room[limit] += amount
        least = {college: self.minimums[college]} if college in self.minimums else {}
        return Choice(self.pool, college, held, wanted, room, least)

    def lacking(self, college: str) -> int:
        """How many more students it would take to meet its minimum."""
        return max(0, self.minimums[college] - len(self._by_college[college][0])) if college in self.minimums else 0

    def choices(self, every_college: bool = False) -> Iterator[Choice]:
        """The whole pool's first. Whatever a college gains from outsiders alone, its group gains too."""
        if self.wanted:
            yield self.whole
        if len(self.pool.colleges) > 1:
            yield from map(self.at, dict.fromkeys(o.college for o in (self.wanted if every_college else self.movers)))

    def transfers(self) -> Iterator[tuple[Change, bool]]:
        """Each with whether it is certain: two rankings cannot say where she is worth more."""
        for offer in self.movers:
            old = self.place_of[offer.student]
            freed = dict(old.uses)
            has_room = all(amount <= self.left[limit] + freed.get(limit, 0) for limit, amount in offer.uses)
            if has_room and offer.value and self.lacking(offer.college) <= 1:
                comparable = self.pool.view(offer.college) == self.pool.view(old.college) or not old.value
                if not comparable or offer.value >= old.value:
                    yield Change([offer], [old]), comparable
