"""What validate returns. Field names are the JSON keys, less a trailing underscore."""

from dataclasses import dataclass, field
from typing import Literal

from matchcli.model.errors import Problem

MarketClass = Literal["seats_only", "typed", "simply_weighted", "general"]


@dataclass(slots=True)
class Sizes:
    """How large a market is. `contracts` counts those that both sides accept."""

    students: int
    colleges: int
    types: int
    contracts: int
    groups: int | None = None


@dataclass(slots=True)
class SdaFit:
    applies: bool
    why_not: str | None


@dataclass(slots=True)
class FileReport:
    file: str
    status: Literal["valid", "invalid"]
    class_: MarketClass | None
    sizes: Sizes | None
    sda: SdaFit | None
    errors: list[Problem]
    warnings: list[Problem]
    notes: list[str] = field(default_factory=list)


@dataclass(slots=True)
class ValidateResult:
    """A report on each market file.

    `skipped` names the matchings, results, recipes and JSON Schemas that were passed by.
    """

    status: Literal["valid", "invalid"]
    files: list[FileReport]
    skipped: list[str]
