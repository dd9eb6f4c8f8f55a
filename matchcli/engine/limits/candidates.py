"""Contracts as a pool sees them, and changes of its roster."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Literal, NamedTuple

Uses = tuple[tuple[int, int], ...]
"""What a contract takes: the number of each limit that it counts against, and how much of it."""

Shortages = dict[int, int]
"""How much must be freed of each limit that has too little left, by the limit's number."""
Effect = Literal["gains", "may_gain", "tie", "loses"]
"""What an admission does for the college or group. It `may_gain` where rankings cannot tell."""


class Candidate(NamedTuple):
    """A contract that a pool holds or could take. `value` is the college's score for the student.

    `number` is its index in a search's `Contracts`, and -1 elsewhere.
    """

    student: str
    college: str
    wage: int
    value: int
    uses: Uses
    number: int = -1


class Change(NamedTuple):
    """New contracts, and held ones that end. A student who moves within a group has one of each."""

    joining: list[Candidate]
    ending: list[Candidate]

    @property
    def gain(self) -> int:
        return worth(self.joining) - worth(self.ending)


class Dismissal(NamedTuple):
    """Students whose leaving makes room, and the `loss` of their scores.

    No other such set loses less than `least_loss`. The two figures are equal unless time ran out.
    """

    leaving: list[Candidate]
    loss: int
    least_loss: int


@dataclass(slots=True)
class Admission:
    """The best way to take one newcomer, by a change of the whole group or else of her college alone.

    `leaving` is None if no way was found. It `is_cheapest` unless time ran out. `old` is her contract at a sister
    college, which ends if the whole group changes. `short` has the colleges whose minimums rule out what would
    otherwise be the best way.
    If she is at this college already, it `is_a_raise`, and `old` is her contract there.
    Under the rule `order`, `unmet` has the shortages that remain once all who score lower have left.
    Under `line`, if she blocks by being next, `first_in_line` has her and all who are tied with her.
    """

    candidate: Candidate
    by_group: bool
    shortages: Shortages
    old: Candidate | None = None
    effect: Effect = "loses"
    leaving: list[Candidate] | None = None
    is_cheapest: bool = True
    short: tuple[str, ...] = ()
    unmet: Shortages | None = None
    first_in_line: list[Candidate] | None = None

    @property
    def is_transfer(self) -> bool:
        return self.old is not None and not self.shortages and not self.is_a_raise

    @property
    def is_a_raise(self) -> bool:
        return self.old is not None and self.old.college == self.candidate.college

    @property
    def change(self) -> Change:
        leaving = self.leaving or []
        return Change([self.candidate], [self.old, *leaving] if self.old else leaving)


def worth(candidates: Iterable[Candidate]) -> int:
    """The sum of the candidates' scores."""
    return sum([candidate.value for candidate in candidates])


def still_short(shortages: Shortages, leaving: Iterable[Candidate]) -> Shortages:
    """The shortages that remain once these contracts have ended."""
    remaining = dict(shortages)
    for candidate in leaving:
        for limit, amount in candidate.uses:
            if limit in remaining:
                remaining[limit] -= amount
    return {limit: amount for limit, amount in remaining.items() if amount > 0}
