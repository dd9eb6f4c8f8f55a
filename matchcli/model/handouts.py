"""What compare returns, and what a report is made from. Field names are the JSON keys."""

from dataclasses import dataclass, field
from typing import Literal

from matchcli.model.amounts import Amount
from matchcli.model.explanations import StudentExplanation
from matchcli.model.market import Placement, Rule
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
    """A student's place in each of two allocations; None where she has no place.

    Where students may have several places, that is her best, and the two lists have them all.
    """

    student: str
    before: Placement | None
    after: Placement | None
    places_before: list[Placement] | None = None
    places_after: list[Placement] | None = None

    @property
    def had(self) -> list[Placement]:
        return self.places_before or ([self.before] if self.before else [])

    @property
    def has(self) -> list[Placement]:
        return self.places_after or ([self.after] if self.after else [])


@dataclass(slots=True)
class CollegeChange:
    """A college's or a group's figures in each of two allocations; None where that market lacks it."""

    id: str
    before: CollegeUse | None
    after: CollegeUse | None


@dataclass(slots=True)
class ComparedAllocation:
    """One of two compared allocations, with its verdicts.

    `verdict` is check-coalitional's status, with its `reason` if it is unknown, and `pairwise` is check-pairwise's.
    """

    summary: Summary
    verdict: Status
    pairwise: Status
    stability_factor: Amount | None
    stability_factor_kind: FactorKind
    reason: Reason | None = None
    rule: Rule = field(default="total", kw_only=True)


@dataclass(slots=True)
class Comparison:
    """Who gains and who loses between two allocations.

    A student has `moved` if she likes both contracts equally. `added` and `removed` have those whom one market lacks.
    """

    status: Literal["compared"]
    better: list[StudentChange]
    worse: list[StudentChange]
    moved: list[StudentChange]
    unchanged: int
    added: list[StudentChange]
    removed: list[StudentChange]
    colleges: list[CollegeChange]
    before: ComparedAllocation
    after: ComparedAllocation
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
    """All that a page or a workbook shows of one allocation.

    `students` may hold only some of the explanations. `options` are the command's options that reproduce the report.
    `scores` are the students' own, if they have any, and `qualified_for` counts the colleges for which each student who
    ranked nothing qualifies. `notes` are on the market, and `cautions` on this allocation.
    """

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
    scores: dict[str, Amount] = field(default_factory=dict)
    qualified_for: dict[str, int] = field(default_factory=dict)
    cautions: list[str] = field(default_factory=list)
