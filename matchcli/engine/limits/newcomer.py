"""One newcomer at a pool: which limits leave no room for her, who would have to leave, and whether that pays."""

from bisect import bisect_left
from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Literal

from matchcli.engine.clock import Clock, OutOfTimeError
from matchcli.engine.limits import ranked
from matchcli.engine.limits.choice import Change, Choice, worth
from matchcli.engine.limits.pool import Offer
from matchcli.engine.limits.position import Position

Needs = dict[int, int]
"""How much must be freed of each limit that has too little left."""

Outlook = Literal["gains", "may_gain", "tie", "loses"]


@dataclass
class Trial:
    """Of the `whole` group, or else of her college alone. `leaving` is None if nobody's leaving would make room.

    `old` is her contract at a sister college, which ends if the whole group changes. `short` has the colleges
    whose minimums rule out what would otherwise be the best way.
    """

    offer: Offer
    whole: bool
    needs: Needs
    outlook: Outlook = "loses"
    leaving: list[Offer] | None = None
    old: list[Offer] = field(default_factory=list)
    short: list[str] = field(default_factory=list)

    @property
    def is_transfer(self) -> bool:
        return bool(self.old) and not self.needs

    @property
    def change(self) -> Change:
        return Change([self.offer], [*self.old, *(self.leaving or ())])


class Newcomers:
    """What is the same for all who come to one college for one wage is worked out once."""

    def __init__(self, position: Position, clock: Clock) -> None:
        self._position, self._clock = position, clock
        self._ways: dict[object, _Ways] = {}
        self._kept: dict[object, tuple[Outlook, list[Offer] | None]] = {}

    def weigh(self, offer: Offer) -> Trial:
        """Her most promising trial. Raises OutOfTimeError."""
        own = self.trial(offer, whole=False)
        if own.outlook == "gains" or len(self._position.pool.colleges) == 1:
            return own
        shared = self.trial(offer, whole=True)
        trials = (own, shared) if shared.old else (shared, own)
        return min(trials, key=lambda trial: ("gains", "may_gain", "tie", "loses").index(trial.outlook))

    def needs(self, offer: Offer, freed: Iterable[Offer] = ()) -> Needs:
        return _after({limit: amount - self._position.left[limit] for limit, amount in offer.uses}, freed)

    def trial(self, offer: Offer, whole: bool) -> Trial:
        """Minimums only take ways away, so the best way without them stands if it keeps them."""
        position = self._position
        if position.lacking(offer.college) > 1:
            return Trial(offer, whole, {}, short=[offer.college])
        trial = self._without_minimums(offer, whole)
        if position.minimums and trial.leaving is not None and not trial.is_transfer:
            choice = position.whole if whole else position.at(offer.college)
            trial.short = choice.short_after(trial.change)
            if trial.short:
                key = (offer.college, offer.wage, offer.value, whole, *trial.old)
                if key not in self._kept:
                    outlook, change = _keeping_minimums(replace(choice, wanted=[offer]), self._clock)
                    self._kept[key] = outlook, change and [one for one in change.ending if one not in trial.old]
                trial.outlook, trial.leaving = self._kept[key]
        return trial

    def _without_minimums(self, offer: Offer, whole: bool) -> Trial:
        position, view = self._position, self._position.pool.view
        old = [position.place_of[offer.student]] if whole and offer.student in position.place_of else []
        key = (offer.college, offer.wage, whole, *old)
        if key not in self._ways:
            members = [o for o in position.held if o not in old] if whole else position.at(offer.college).held
            self._ways[key] = _Ways(position, offer.college, members, self.needs(offer, old), self._clock)
        ways = self._ways[key]
        trial = Trial(offer, whole, ways.needs, old=old)
        given_up = worth(o for o in old if view(o.college) == view(offer.college))
        is_sure = given_up == worth(old)  # or else she leaves a place whose worth cannot be compared
        if not ways.needs:
            trial.leaving = []
            trial.outlook = "loses" if offer.value < given_up else "gains" if is_sure else "may_gain"
        elif view(offer.college) is None:
            ways.by_utilities(trial, offer.value - given_up, is_sure)
        elif not given_up:
            ways.by_ranking(trial, is_sure)
        return trial


def _keeping_minimums(choice: Choice, clock: Clock) -> tuple[Outlook, Change | None]:
    """The best change that takes the one contract which is wanted."""
    (offer,) = choice.wanted
    if choice.views() == {None}:
        found = choice.best(-1, None, clock, forced=offer)
        if found.value < found.bound:
            raise OutOfTimeError
        gain = -1 if found.change is None else found.change.gain
        return "gains" if gain > 0 else "tie" if gain == 0 else "loses", found.change
    if certain := ranked.certain_change(choice, None, clock, offer):
        return "gains", certain
    if possible := ranked.possible_change(choice, None, clock, offer):
        return "may_gain", possible
    even = ranked.harmless_change(choice, choice.utility - 1, None, clock, offer)
    return "tie" if even else "loses", even


def _after(needs: Needs, leaving: Iterable[Offer]) -> Needs:
    left = dict(needs)
    for offer in leaving:
        for limit, amount in offer.uses:
            if limit in left:
                left[limit] -= amount
    return {limit: amount for limit, amount in left.items() if amount > 0}


class _Ways:
    """The ways to meet some needs. The `peers` can be compared with the newcomer, and the `others` cannot."""

    def __init__(self, position: Position, college: str, members: list[Offer], needs: Needs, clock: Clock) -> None:
        self._pool, self.needs, self._clock = position.pool, needs, clock
        view = position.pool.view
        helpful = [o for o in members if any(limit in needs for limit, _ in o.uses)] if needs else []
        helpful.sort(key=lambda offer: (offer.value, -offer.wage))
        self._peers = [offer for offer in helpful if view(offer.college) == view(college)]
        self._others = [offer for offer in helpful if view(offer.college) != view(college)]
        self._worthless = [offer for offer in self._others if not offer.value]

    def by_utilities(self, trial: Trial, gain: int, is_sure: bool) -> None:
        trial.leaving = sure = self._cheapest_sure
        if is_sure and sure is not None and worth(sure) <= gain:
            trial.outlook = "gains" if worth(sure) < gain else "tie"
        doubtful = None if trial.outlook == "gains" else self._cheapest_doubtful
        if doubtful is not None and worth(offer for offer in doubtful if offer not in self._others) < gain:
            trial.outlook, trial.leaving = "may_gain", doubtful

    def by_ranking(self, trial: Trial, is_sure: bool) -> None:
        value, single = trial.offer.value, self._lowest_single
        if is_sure and single is not None and worth(single) <= value:
            trial.outlook, trial.leaving = "gains" if worth(single) < value else "tie", single
        lower = self._peers[: bisect_left(self._peers, value, key=lambda offer: offer.value)]
        if trial.outlook != "gains" and len(lower) >= self._fewest_lowest:
            trial.outlook = "may_gain"
            trial.leaving = self._trimmed(self._others + lower[: self._fewest_lowest])

    @cached_property
    def _cheapest_sure(self) -> list[Offer] | None:
        return self._cheapest(self._worthless)

    @cached_property
    def _cheapest_doubtful(self) -> list[Offer] | None:
        return self._cheapest(self._others) if self._others else self._cheapest_sure

    def _cheapest(self, free: list[Offer]) -> list[Offer] | None:
        """The peers of least worth who meet the needs, with those of the `free` who are needed too."""
        needs, peers = _after(self.needs, free), self._peers
        if _after(needs, peers):
            return None
        if not _after(needs, peers[:1]):
            return self._trimmed(free + peers[:1])
        room = [limit.most - left for limit, left in zip(self._pool.limits, self._pool.left(peers))]
        room = [taken - needs.get(limit, 0) for limit, taken in enumerate(room)]
        found = Choice(self._pool, None, peers, [], room).best(-1, None, self._clock)
        if found.change is None or found.value < found.bound:
            raise OutOfTimeError
        return self._trimmed(free + found.change.ending)

    @cached_property
    def _lowest_single(self) -> list[Offer] | None:
        needs = _after(self.needs, self._worthless)
        enough = ([offer] for offer in self._peers if not _after(needs, [offer]))
        single = next(enough, None) if needs else []
        return None if single is None else self._trimmed(self._worthless + single)

    @cached_property
    def _fewest_lowest(self) -> int:
        """How many of the lowest peers must leave, beside all the others. One more than there are, if that fails."""
        needs = _after(self.needs, self._others)
        for count, offer in enumerate(self._peers):
            if not needs:
                return count
            needs = _after(needs, [offer])
        return len(self._peers) + bool(needs)

    def _trimmed(self, leaving: list[Offer]) -> list[Offer]:
        """Without those who need not go."""
        for offer in reversed(list(leaving)):
            if not _after(self.needs, [other for other in leaving if other is not offer]):
                leaving.remove(offer)
        return leaving
