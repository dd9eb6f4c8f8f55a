"""A choice in bare numbers: each student gets exactly one of her options, within the room of every limit."""

from dataclasses import dataclass, field
from math import gcd
from typing import NamedTuple

from matchcli.engine.limits.candidates import Uses


class Option(NamedTuple):
    value: int
    uses: Uses
    item: int


NOTHING = Option(0, (), -1)


@dataclass
class SelectionProblem:
    """Each student's `options`, the first being what she has now.

    The `taken` items are already in, and worth `offset`.
    """

    options: list[list[Option]]
    room: list[int]
    taken: list[int] = field(default_factory=list)
    offset: int = 0

    def value_step(self) -> int:
        """The largest number that divides the value of every option."""
        return gcd(*[option.value for options in self.options for option in options]) or 1

    def tighten(self) -> None:
        """Round each limit's room down to a multiple of what its amounts have in common, as the rest is of no use."""
        units = [0] * len(self.room)
        for uses in {option.uses for options in self.options for option in options}:
            for limit, amount in uses:
                units[limit] = gcd(units[limit], amount)
        self.room = [room - room % unit if unit else min(room, 0) for room, unit in zip(self.room, units)]

    def solution(self, chosen: list[Option]) -> tuple[int, list[int]]:
        """The value and the items of the solution that has these options."""
        items = [option.item for option in chosen if option is not NOTHING]
        return self.offset + sum([option.value for option in chosen]), self.taken + items


@dataclass
class WarmStart:
    """What a caller may keep between like problems: the last good prices, and the work done, in about microseconds."""

    prices: list[float] | None = None
    work: int = 0
