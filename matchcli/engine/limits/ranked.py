"""A choice in which some college only ranks.

Each ranking gives one measure for each tier: how many students the roster has from that tier and those above. All
utilities together give one more, their sum. A change is *certain* if no measure falls and one rises, since every
preference that fits then gains by it. It is *possible* if any measure rises, since that one might outweigh the rest.
"""

from collections.abc import Iterator
from typing import NamedTuple

from matchcli.engine.clock import Clock, OutOfTimeError
from matchcli.engine.limits.choice import Change, Choice
from matchcli.engine.limits.pool import Offer


class Judged(NamedTuple):
    change: Change
    is_certain: bool


def is_simple(choice: Choice) -> bool:
    """With one view, and seats, the rosters form a matroid, in which one of them is best by every measure.

    The minimums of a group's colleges spoil that.
    """
    if choice.college is None and choice.minimums:
        return False
    return len(choice.views()) == 1 and choice.pool.counts_seats((o.college, o.wage) for o in choice.offers)


def judge(choice: Choice, max_size: int | None, clock: Clock) -> Judged | None:
    """A certain change if there is one, or else a possible one. Raises OutOfTimeError."""
    if is_simple(choice) and choice.best(choice.utility, None, clock).settled() is None:
        return None
    likely = choice.best(choice.utility, max_size, clock).settled()
    if likely and _loses_nothing(choice, likely):
        return Judged(likely, True)
    possible = likely or possible_change(choice, max_size, clock)
    certain = likely and certain_change(choice, max_size, clock)
    return Judged(certain, True) if certain else possible and Judged(possible, False)


def certain_change(choice: Choice, max_size: int | None, clock: Clock, forced: Offer | None = None) -> Change | None:
    """If no measure falls, the sum of the scores rises exactly when some measure does."""
    return harmless_change(choice, choice.utility, max_size, clock, forced)


def harmless_change(
    choice: Choice, floor: int, max_size: int | None, clock: Clock, forced: Offer | None
) -> Change | None:
    """The best in which no measure falls, if the sum of its scores is above `floor`."""
    no_less = list(_measures(choice, choice.held, choice.offers))
    return choice.best(floor, max_size, clock, no_less=no_less, forced=forced).settled()


def _loses_nothing(choice: Choice, change: Change) -> bool:
    ending = len(change.ending)
    measures = _measures(choice, change.ending, change.ending + change.joining)
    return all(sum(measure[:ending]) <= sum(measure[ending:]) for measure in measures)


def possible_change(choice: Choice, max_size: int | None, clock: Clock, forced: Offer | None = None) -> Change | None:
    for measure in _measures(choice, choice.wanted, choice.offers):
        if clock.expired():
            raise OutOfTimeError
        if change := choice.best(
            sum(measure[: len(choice.held)]), max_size, clock, values=measure, forced=forced
        ).settled():
            return change
    return None


def _measures(choice: Choice, at: list[Offer], of: list[Offer]) -> Iterator[list[int]]:
    """Of these offers, at the tiers of those. A count can only rise at a newcomer's tier, and fall at a member's."""
    view = choice.pool.view
    views = [view(offer.college) for offer in of]
    for own, tier in dict.fromkeys((view(o.college), 0 if view(o.college) is None else o.value) for o in at):
        amounts = [offer.value if own is None else int(offer.value >= tier) for offer in of]
        yield [amount * (other == own) for amount, other in zip(amounts, views)]
