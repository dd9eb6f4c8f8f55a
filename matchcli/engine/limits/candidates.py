"""Contracts as a pool sees them, and changes of its roster."""

from collections.abc import Iterable
from typing import NamedTuple

Uses = tuple[tuple[int, int], ...]
"""What a contract takes: the number of each limit that it counts against, and how much of it."""

Shortages = dict[int, int]
"""How much must be freed of each limit that has too little left, by the limit's number."""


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
