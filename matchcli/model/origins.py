"""A matching as a file gives it, with what the file tells of how it was made."""

from dataclasses import dataclass, field

from matchcli.model.market import Placement


@dataclass(slots=True)
class Origin:
    """`lottery` has the students' ids, luckiest first."""

    seed: int | None = None
    lottery: list[str] | None = None

    def numbers(self) -> dict[str, int]:
        """Each student's number in the draw, 1 being the luckiest."""
        return {id_: number for number, id_ in enumerate(self.lottery or (), 1)}


@dataclass(slots=True)
class LoadedMatching:
    matching: list[Placement]
    origin: Origin = field(default_factory=Origin)
