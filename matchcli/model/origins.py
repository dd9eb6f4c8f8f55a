"""A matching as a file gives it, with what the file tells of how it was made."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import NamedTuple

from matchcli.model.amounts import Amount, spell
from matchcli.model.market import Placement
from matchcli.model.solutions import FirstDraw, Goal

SOLVERS = ("solve-sda", "find-coalitional", "solve-near-stable")


class GoalReached(NamedTuple):
    name: Goal
    value: Amount
    bound: Amount


class GivenDraw(NamedTuple):
    """A lottery from a file: its `students`, luckiest first; any `seed` saved with it; and its `first` draw."""

    students: list[str]
    seed: int | None
    first: FirstDraw


@dataclass(slots=True)
class Origin:
    """What is known of how a matching was made.

    `lottery` has the students' ids, luckiest first, and `solver` is a command's name. `is_edited` says that the
    placements are known to differ from those that the solver gave. `given` is set if the lottery came from a file,
    and `overruled` counts the students for whom it did not hold.
    """

    seed: int | None = None
    lottery: list[str] | None = None
    solver: str | None = None
    goal: GoalReached | None = None
    is_edited: bool = False
    given: FirstDraw | None = None
    overruled: int = 0

    def numbers(self) -> dict[str, int]:
        """Each student's number in the draw, 1 being the luckiest."""
        return {id_: number for number, id_ in enumerate(self.lottery or (), 1)}


@dataclass(slots=True)
class LoadedMatching:
    matching: list[Placement]
    origin: Origin = field(default_factory=Origin)


def fingerprint(matching: Iterable[Placement]) -> str:
    """A digest of the placements that does not depend on their order."""
    from hashlib import sha256

    lines = sorted(ascii((p.student, p.college, spell(p.wage or 0), *([p.round] if p.round else []))) for p in matching)
    return sha256("".join(lines).encode()).hexdigest()
