"""Whom a pool would dismiss to make room for one newcomer."""

from typing import Protocol

from matchcli.engine.limits.candidates import Candidate, Dismissal, Shortages, still_short, worth
from matchcli.engine.limits.choice import RosterChoice
from matchcli.engine.limits.pool import Pool
from matchcli.engine.runtime.clock import Clock, OutOfTimeError


class Dismissals(Protocol):
    """Ways to end some shortages, among students whose scores can be compared. Each is None if there is no such way."""

    def cheapest(self, shortages: Shortages) -> Dismissal | None:
        """The students with the least sum of scores who free enough. May raise OutOfTimeError."""

    def lowest_single(self, shortages: Shortages) -> Candidate | None:
        """The lowest-ranked student who frees enough by herself."""

    def lowest_several(self, shortages: Shortages) -> list[Candidate] | None:
        """The students from the bottom of the ranking up, as far as it takes to free enough."""


class SeveralLimitDismissals:
    """The `Dismissals` for shortages of any number of limits."""

    def __init__(self, pool: Pool, members: list[Candidate], clock: Clock) -> None:
        self._pool, self._clock = pool, clock
        self._worst_first = sorted(members, key=lambda member: (member.value, -member.wage))

    def cheapest(self, shortages: Shortages) -> Dismissal | None:
        pool, members = self._pool, self._worst_first
        if still_short(shortages, members):
            return None
        leaving = members[:1]
        if still_short(shortages, leaving):
            taken = [limit.most - left for limit, left in zip(pool.limits, pool.left(members))]
            room = [amount - shortages.get(limit, 0) for limit, amount in enumerate(taken)]
            staying = RosterChoice(pool, None, members, [], room).best(-1, None, self._clock)
            if staying.change is None or staying.value < staying.bound:
                raise OutOfTimeError
            leaving = without_needless(shortages, staying.change.ending)
        return Dismissal(leaving, worth(leaving), worth(leaving))

    def lowest_single(self, shortages: Shortages) -> Candidate | None:
        return next((member for member in self._worst_first if not still_short(shortages, [member])), None)

    def lowest_several(self, shortages: Shortages) -> list[Candidate] | None:
        for count, member in enumerate(self._worst_first, 1):
            if not (shortages := still_short(shortages, [member])):
                return self._worst_first[:count]
        return None


def without_needless(shortages: Shortages, leaving: list[Candidate]) -> list[Candidate]:
    """Those of the leaving students who must go to end the shortages. The last in the list are spared first."""
    surplus = {limit: -amount for limit, amount in shortages.items()}
    uses = [[(limit, amount) for limit, amount in member.uses if limit in surplus] for member in leaving]
    for limit, amount in (pair for own in uses for pair in own):
        surplus[limit] += amount
    needed = []
    for member, own in zip(reversed(leaving), reversed(uses)):
        if any(amount > surplus[limit] for limit, amount in own):
            needed.append(member)
            continue
        for limit, amount in own:
            surplus[limit] -= amount
    return needed[::-1]


def decisive(pool: Pool, shortages: Shortages) -> Shortages:
    """The shortages, less each of one head that is sure to end once another has."""
    kept = dict(shortages)
    for number, amount in shortages.items() if len(shortages) > 1 else ():
        limit = pool.limits[number]
        others = [pool.limits[other] for other in kept if other != number]
        if limit.counts_heads and amount == 1 and any(limit.college in (None, other.college) for other in others):
            del kept[number]
    return kept
