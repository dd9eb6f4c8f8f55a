"""What compare returns, and what a report is made from. Field names are the JSON keys."""

from dataclasses import dataclass, field
from typing import Literal

from matchcli.model.amounts import Amount
from matchcli.model.explanations import StudentExplanation
from matchcli.model.market import Placement
from matchcli.model.origins import Origin
from matchcli.model.solutions import CollegeUse, FactorKind, GroupUse, Summary
from matchcli.model.verdicts import CoalitionalResult, PairwiseResult, Reason, Status
from matchcli.model.vocabulary import Vocabulary


@dataclass(slots=True)
class Allocation:
    """Any matching, feasible or not, with the figures that a solver's result has."""

    matching: list[Placement]
    unmatched: list[str]
    colleges: list[CollegeUse]
    summary: Summary
    groups: list[GroupUse] = field(default_factory=list)
    ranks: dict[str, int | None] = field(default_factory=dict)


@dataclass(slots=True)
class StudentChange:
    """None is no place."""

    student: str
    before: Placement | None
    after: Placement | None


@dataclass(slots=True)
class CollegeChange:
    """None is for a college, or a group, that one of two markets lacks."""

    id: str
    before: CollegeUse | None
    after: CollegeUse | None


@dataclass(slots=True)
class Side:
    """`verdict` is check-coalitional's status, with its `reason` if unknown, and `pairwise` is check-pairwise's."""

    summary: Summary
    verdict: Status
    pairwise: Status
    stability_factor: Amount | None
    stability_factor_kind: FactorKind
    reason: Reason | None = None


@dataclass(slots=True)
class Comparison:
    """`moved` is to a contract that is liked as much. `added` and `removed` are students that one market lacks."""

    status: Literal["compared"]
    better: list[StudentChange]
    worse: list[StudentChange]
    moved: list[StudentChange]
    unchanged: int
    added: list[StudentChange]
    removed: list[StudentChange]
    colleges: list[CollegeChange]
    before: Side
    after: Side
    groups: list[CollegeChange] = field(default_factory=list)


@dataclass(slots=True)
class InputFile:
    role: str
    name: str
    sha256: str


@dataclass(slots=True)
class Demand:
    """The students who list a college, and those who put it first, alone or in a tie."""

    applicants: int = 0
    first_choices: int = 0


@dataclass(slots=True, kw_only=True)
class Report:
    """`students` may be only some of them. `options` are those of the command, which reproduce it."""

    title: str | None
    allocation: Allocation
    demand: dict[str, Demand]
    pairwise: PairwiseResult
    coalitional: CoalitionalResult
    students: list[StudentExplanation]
    ranks: dict[str, int]
    seats: bool
    anonymous: bool
    notes: list[str]
    version: str
    options: list[str]
    inputs: list[InputFile]
    origin: Origin
    vocabulary: Vocabulary
