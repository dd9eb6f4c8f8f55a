"""Changes of roster where some college has a ranking and no utilities.

Each ranking gives one measure for each tier: how many students the roster has from that tier and those above. All
utilities together give one more, their sum. A change is *certain* if no measure falls and one rises, since every
responsive preference then gains by it. It is *possible* if any measure rises, since that one might outweigh the rest.

Each function here may raise OutOfTimeError.
"""

from collections.abc import Iterator
from typing import NamedTuple

from matchcli.engine.limits.candidates import Candidate, Change
from matchcli.engine.limits.choice import RosterChoice
from matchcli.engine.limits.single import tiers
from matchcli.engine.limits.single.roster import RosterKnapsack
from matchcli.engine.runtime.clock import Clock, OutOfTimeError


class RankedChange(NamedTuple):
    """A change that is certain or only possible.

    If it `is_best`, no other is better under any responsive preference.
    """

    change: Change
    is_certain: bool
    is_best: bool = False


def has_one_best_roster(choice: RosterChoice) -> bool:
    """Whether one roster is best by every measure.

    With one ranking and equal wages the rosters form a matroid, so that holds. The minimums of a group's colleges spoil
    it.
    """
    if choice.college is None and choice.minimums:
        return False
    return len(choice.rankers()) == 1 and choice.pool.pays_equal_wages((c.college, c.wage) for c in choice.candidates)


def judge(choice: RosterChoice, max_size: int | None, clock: Clock) -> RankedChange | None:
    """A certain change with at most `max_size` newcomers if there is one; or else a possible one; or else None."""
    if roster := _as_knapsack(choice):
        return _judge_knapsack(choice, roster, max_size, clock)
    is_simple = has_one_best_roster(choice)
    if is_simple and choice.best(choice.utility, None, clock).settled() is None:
        return None
    highest_sum = choice.best(choice.utility, max_size, clock).settled()
    if highest_sum is None:
        possible = possible_change(choice, max_size, clock)
        return possible and RankedChange(possible, False)
    certain = highest_sum if _loses_nothing(choice, highest_sum) else certain_change(choice, max_size, clock)
    return RankedChange(certain, True, is_simple and max_size is None) if certain else RankedChange(highest_sum, False)


def _as_knapsack(choice: RosterChoice) -> RosterKnapsack | None:
    return None if choice.minimums else choice.as_knapsack()


def _judge_knapsack(
    choice: RosterChoice, roster: RosterKnapsack, max_size: int | None, clock: Clock
) -> RankedChange | None:
    if roster.has_equal_weights:
        best = roster.fill_seats(max_size)
        return best and RankedChange(best, True, is_best=True)
    possible = tiers.possible_roster(roster, max_size, clock)
    if possible is None:
        return None
    certain = tiers.certain_change(roster, max_size, clock)
    return RankedChange(certain, True) if certain else RankedChange(choice.change_to(*possible), False)


def certain_change(
    choice: RosterChoice, max_size: int | None, clock: Clock, forced: Candidate | None = None
) -> Change | None:
    """A certain change, if there is one. Where no measure falls, one rises exactly if the sum of the scores does."""
    if forced is None and (roster := _as_knapsack(choice)) and not roster.counts_heads:
        return tiers.certain_change(roster, max_size, clock)
    return harmless_change(choice, choice.utility, max_size, clock, forced)


def harmless_change(
    choice: RosterChoice, floor: int, max_size: int | None, clock: Clock, forced: Candidate | None
) -> Change | None:
    """Of the changes in which no measure falls, that with the highest sum of scores, if the sum is above `floor`."""
    no_less = list(_measures(choice, choice.held, choice.candidates))
    return choice.best(floor, max_size, clock, no_less=no_less, forced=forced).settled()


def possible_change(
    choice: RosterChoice, max_size: int | None, clock: Clock, forced: Candidate | None = None
) -> Change | None:
    """A change in which some measure rises, if there is one."""
    for measure in _measures(choice, choice.preferred, choice.candidates):
        if clock.expired():
            raise OutOfTimeError
        now = sum(measure[: len(choice.held)])
        if change := choice.best(now, max_size, clock, values=measure, forced=forced).settled():
            return change
    return None


def _loses_nothing(choice: RosterChoice, change: Change) -> bool:
    ending = len(change.ending)
    measures = _measures(choice, change.ending, change.ending + change.joining)
    return all(sum(measure[:ending]) <= sum(measure[ending:]) for measure in measures)


def _measures(choice: RosterChoice, tiers_of: list[Candidate], measured: list[Candidate]) -> Iterator[list[int]]:
    """For the tier of each student in `tiers_of`, what each of the `measured` contracts adds to that tier's measure.

    Few tiers matter: a measure can only rise at a newcomer's tier, and only fall at that of a student who is held.
    """
    ranker_of = choice.pool.ranker_of
    rankers = [ranker_of(candidate.college) for candidate in measured]
    levels = dict.fromkeys((ranker_of(c.college), 0 if ranker_of(c.college) is None else c.value) for c in tiers_of)
    for ranker, tier in levels:
        amounts = [c.value if ranker is None else int(c.value >= tier) for c in measured]
        yield [amount if own == ranker else 0 for amount, own in zip(amounts, rankers)]
