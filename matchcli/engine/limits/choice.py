"""The one question: what is the best roster that this college, or this group, can have?"""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from matchcli.engine.clock import Clock, OutOfTimeError
from matchcli.engine.knapsack import Packing, pack
from matchcli.engine.limits.minimums import add_minimums
from matchcli.engine.limits.pool import Offer, Pool, Uses
from matchcli.engine.limits.problem import NOTHING, Notes, Option, Problem
from matchcli.engine.limits.select import select


def worth(offers: Iterable[Offer]) -> int:
    return sum([offer.value for offer in offers])


class Change(NamedTuple):
    """New contracts, and held ones that end. A student who moves within the group has one of each."""

    joining: list[Offer]
    ending: list[Offer]

    @property
    def gain(self) -> int:
        return worth(self.joining) - worth(self.ending)


class Found(NamedTuple):
    """A change that beats the floor, if one was found; and a `bound` on the value of any roster."""

    change: Change | None
    value: int
    bound: int

    def settled(self) -> Change | None:
        """Raises OutOfTimeError if it is not known whether there is one."""
        if self.change is None and self.value < self.bound:
            raise OutOfTimeError
        return self.change


@dataclass
class Choice:
    """Of one `college`, or else of the whole group. `room` is what it may take of each of the pool's limits.

    Each college in `minimums` must end with at least so many, or with nobody.
    """

    pool: Pool
    college: str | None
    held: list[Offer]
    wanted: list[Offer]
    room: list[int]
    minimums: dict[str, int] = field(default_factory=dict)

    @property
    def offers(self) -> list[Offer]:
        return self.held + self.wanted

    @property
    def utility(self) -> int:
        return worth(self.held)

    def views(self) -> set[str | None]:
        return set(map(self.pool.view, self.pool.colleges if self.college is None else [self.college]))

    def best(
        self,
        floor: int,
        max_size: int | None,
        clock: Clock,
        *,
        quick: bool = False,
        values: Sequence[int] | None = None,
        no_less: Sequence[Sequence[int]] = (),
        forced: Offer | None = None,
        notes: Notes | None = None,
    ) -> Found:
        """The most valuable roster with at most `max_size` new contracts, if it is worth more than `floor`.

        `values` replace those of the `offers`. Each list in `no_less` values them in one more way, by which the roster
        must not get worse. It must have the `forced` one of them. With `quick`, a hard case is left unfinished.
        """
        offers, notes = self.offers, notes or Notes()
        values = [offer.value for offer in offers] if values is None else values
        max_size = None if max_size is None or max_size >= len(self.wanted) else max_size
        notes.work += 20 + 4 * len(offers)
        if self.college is not None and self._cannot_run(self.college, max_size) and floor >= 0:
            return Found(None, floor, floor)
        packing = None if no_less or forced else self._as_knapsack(offers, values, floor, max_size, clock, quick)
        found = None if packing is None else self._found(offers, packing)
        if found is None or (found.change and self.short_after(found.change)):
            problem = self._problem(offers, values, max_size, no_less, forced)
            add_minimums(problem, offers, len(self.held), self.minimums)
            found = self._found(offers, select(problem, floor, clock, quick, notes))
        return found

    def short_after(self, change: Change) -> list[str]:
        """The colleges that it would leave with some students, but too few."""
        if not self.minimums:
            return []
        heads = Counter(offer.college for offer in self.held + change.joining)
        heads.subtract(offer.college for offer in change.ending)
        return [college for college, least in self.minimums.items() if 0 < heads[college] < least]

    def _cannot_run(self, college: str, max_size: int | None) -> bool:
        return len(self.held) + (len(self.wanted) if max_size is None else max_size) < self.minimums.get(college, 0)

    def _found(self, offers: list[Offer], packing: Packing) -> Found:
        if packing.items is None:
            return Found(None, packing.value, packing.bound)
        chosen = [item for item in packing.items if item < len(offers)]
        return Found(self._change(offers, chosen), packing.value, packing.bound)

    def _as_knapsack(
        self, offers: list[Offer], values: Sequence[int], floor: int, max_size: int | None, clock: Clock, quick: bool
    ) -> Packing | None:
        """One college's choice is a knapsack, unless both its money and its head count may bind.

        It ignores a minimum.
        """
        if self.college is None:
            return None
        weights, own = [offer.wage for offer in offers], len(self.held)
        budget, heads = sum(weights), len(offers)
        for limit in self.pool.limits_of[self.college]:
            if self.pool.limits[limit].counts_heads:
                heads = min(heads, self.room[limit])
            else:
                budget = min(budget, self.room[limit])
        if min(budget, heads) < 0:
            return Packing(None, floor, floor)
        if sum(sorted(weights, reverse=True)[:heads]) <= budget:
            weights, budget = [1] * len(offers), heads
        elif heads < len(offers) and sum(sorted(weights)[: heads + 1]) <= budget:
            return None
        counted = [0] * own + [1] * len(self.wanted)
        return pack(weights, values, budget, floor, clock, limit=max_size, counted=counted, quick=quick)

    def _problem(
        self,
        offers: list[Offer],
        values: Sequence[int],
        max_size: int | None,
        no_less: Sequence[Sequence[int]],
        forced: Offer | None,
    ) -> Problem:
        """The further rules become further limits. "No less" is a limit that is less than 0."""
        own, room, uses = len(self.held), list(self.room), [offer.uses for offer in offers]

        def add_limit(amounts: Sequence[int], most: int) -> None:
            more: list[Uses] = [((len(room), amount),) if amount else () for amount in amounts]
            uses[:] = [old + new for old, new in zip(uses, more)]
            room.append(most)

        if max_size is not None:
            add_limit([0] * own + [1] * len(self.wanted), max_size)
        for measure in no_less:
            add_limit([-amount for amount in measure], -sum(measure[:own]))
        options: dict[str, list[Option]] = {}
        for index, offer in enumerate(offers):
            option = Option(values[index], uses[index], index)
            if offer.student in options:
                options[offer.student].append(option)
            else:
                options[offer.student] = [option, NOTHING] if index < own else [NOTHING, option]
        if forced:
            options[forced.student] = [
                o for o in options[forced.student] if o is not NOTHING and offers[o.item] == forced
            ]
        return Problem(list(options.values()), room)

    def _change(self, offers: list[Offer], chosen: list[int]) -> Change:
        """Those who are left out stay all the same, best first, while there is room for them, unless their college
        closes.
        """
        own, kept = len(self.held), set(chosen)
        joining, ending = [offers[index] for index in sorted(chosen) if index >= own], []
        left, moved = list(self.room), {offer.student for offer in joining}
        closing = self.minimums.keys() - {offers[index].college for index in chosen}
        for index in chosen:
            for limit, amount in offers[index].uses:
                left[limit] -= amount
        for offer in sorted((offers[i] for i in range(own) if i not in kept), key=lambda offer: -offer.value):
            if (
                offer.student in moved
                or offer.college in closing
                or any(amount > left[limit] for limit, amount in offer.uses)
            ):
                ending.append(offer)
                continue
            for limit, amount in offer.uses:
                left[limit] -= amount
        return Change(joining, ending)
