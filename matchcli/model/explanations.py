"""What explain returns. Field names are the JSON keys; one that defaults to None is left out if None."""

from dataclasses import dataclass, field
from typing import Literal

from matchcli.model.amounts import Amount
from matchcli.model.market import Placement, Rule
from matchcli.model.solutions import ALWAYS, GroupUse, Member, Unspent
from matchcli.model.verdicts import Violation

Cause = Literal[
    "fixed",
    "forbidden",
    "max_total",
    "no_wage",
    "unacceptable",
    "over_budget",
    "raise_only",
    "no_gain",
    "too_costly",
    "outranked",
    "line_stopped",
    "closed",
    "blocks",
    "needs_utilities",
    "time_limit",
    "interrupted",
]


@dataclass(slots=True)
class BindingLimit:
    """A limit that stands in the way: a college's, or else a group's."""

    kind: Literal["budget", "max_students", "min_students"]
    college: str | None
    group: str | None


@dataclass(slots=True)
class PreferredContract:
    """A contract that a student would prefer, and why it was not given.

    The college must free `needed`. Doing without `leaving` does so, and loses `loss` against the student's `utility`.
    `tie` says that the college would be exactly as well off. `coalition` says that the student cannot block alone
    but does with others; it is null if time ran out before that was known. Where a college has more limits than
    one budget, `limits` names those that bind. One that is `closed` was `short` of so many students who would rather
    be there. Where students may have several places, this is the reason in the first `round` in which it was wanted.
    """

    student: str
    college: str
    wage: Amount | None
    reason: Cause
    sentence: str
    needed: Amount | None = None
    leaving: list[Member] | None = None
    loss: Amount | None = None
    utility: Amount | None = None
    tie: bool = False
    coalition: bool | None = field(default=False, metadata=ALWAYS)
    limits: list[BindingLimit] | None = None
    short: int | None = None
    round: int | None = field(default=None, kw_only=True)

    @property
    def blocks(self) -> bool:
        """Whether the student blocks the matching with this contract, alone or together with others."""
        return self.reason == "blocks" or bool(self.coalition)

    @property
    def is_cut_short(self) -> bool:
        """Whether the work stopped before this contract was fully judged."""
        return self.reason in ("time_limit", "interrupted") or self.coalition is None


@dataclass(slots=True)
class StudentExplanation:
    """One student's outcome, with a reason for each contract that she prefers to it.

    The `letter` says the same to the student in plain words, and names no other student. Where students may have
    several places, `placements` has them all, `total` their wages' sum, and `placement` the first.
    """

    status: Literal["explained"]
    student: str
    placement: Placement | None
    rank: int | None
    reasons: list[PreferredContract]
    violations: list[Violation]
    feasible: bool = True
    letter: str | None = None
    rule: Rule = field(default="total", kw_only=True)
    placements: list[Placement] | None = field(default=None, kw_only=True)
    total: Amount | None = field(default=None, kw_only=True)

    @property
    def places(self) -> list[Placement]:
        """All her places, in any market."""
        return self.placements or ([self.placement] if self.placement else [])

    @property
    def wishes(self) -> list[PreferredContract]:
        return self.reasons


@dataclass(slots=True)
class CollegeExplanation:
    """One college's roster, with a reason for each student whom it did not take.

    `wanted_in` has each student who would rather be here, at the lowest wage that would bring her.
    `qualified` and `unspent` are given in a market with applications or criteria.
    """

    status: Literal["explained"]
    college: str
    budget: Amount | None
    spent: Amount
    utility: Amount | None
    roster: list[Member]
    wanted_in: list[PreferredContract]
    violations: list[Violation]
    feasible: bool = True
    max_students: int | None = None
    group: GroupUse | None = None
    min_students: int | None = None
    rule: Rule = field(default="total", kw_only=True)
    qualified: int | None = field(default=None, kw_only=True)
    unspent: Unspent | None = field(default=None, kw_only=True)

    @property
    def wishes(self) -> list[PreferredContract]:
        return self.wanted_in


@dataclass(slots=True)
class AllExplanations:
    """The explanations of many students. Each entry has only the violations that name that student.

    The letters do not say who blocks. So many `students_blocking` do, and for so many more that is not settled.
    With `criteria_left_out`, the market is too large to give those who apply to all a reason for each college whose
    criteria they do not meet.
    """

    status: Literal["explained"]
    students: list[StudentExplanation]
    violations: list[Violation]
    feasible: bool = True
    rule: Rule = field(default="total", kw_only=True)
    students_blocking: int = field(default=0, kw_only=True)
    students_unsettled: int = field(default=0, kw_only=True)
    criteria_left_out: bool | None = field(default=None, kw_only=True)

    @property
    def wishes(self) -> list[PreferredContract]:
        return [preferred for student in self.students for preferred in student.reasons]
