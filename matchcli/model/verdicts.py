"""What the checks return. Field names are the JSON keys; one that defaults to None is left out if None."""

from dataclasses import dataclass, field
from typing import Literal

from matchcli.model.amounts import Amount
from matchcli.model.market import Placement, Rule
from matchcli.model.solutions import ALWAYS, FactorKind, Member, Stop

Status = Literal["stable", "unstable", "infeasible", "unknown"]
ViolationKind = Literal[
    "placed_twice",
    "unacceptable_to_student",
    "unacceptable_to_college",
    "wage_not_offered",
    "over_budget",
    "too_many_students",
    "too_few_students",
    "forbidden",
    "fixed_missing",
    "too_many_places",
    "over_max_total",
    "wrong_round",
]
Reason = Stop | Literal["needs_utilities"]


@dataclass(slots=True)
class Deviation:
    """A change of roster that can be checked by hand. Utilities are None where the college does not add up scores.

    `best` is false when a better deviation may exist: time ran out, or a ranking cannot tell. `fixed_spend` is what
    the college pays its fixed students, whom the other figures leave out.

    A change of a whole `group` has no `college`. There `joining` has every new contract, and `leaving` those who lose
    their place. A `transfer` moves one student to a sister college that has room. `budget` is null if there is none.
    In a `raise`, the student who is joining is there already, for less.

    Where students may have several places, the change is one of that `round`, and the figures are for that round's
    market. `giving_up` has the places from later rounds that would have to go too.
    """

    college: str | None
    joining: list[Member]
    leaving: list[Member]
    utility_before: Amount | None
    utility_after: Amount | None
    spend_before: Amount
    spend_after: Amount
    budget: Amount | None
    best: bool
    sentence: str
    fixed_spend: Amount | None = None
    group: str | None = field(default=None, metadata=ALWAYS)
    transfer: bool | None = None
    raise_: bool | None = field(default=None, kw_only=True)
    round: int | None = field(default=None, kw_only=True)
    giving_up: list[Placement] | None = field(default=None, kw_only=True)

    @property
    def where(self) -> str:
        """The id of the college or the group that would change."""
        return self.college or self.group or ""


@dataclass(slots=True)
class Violation:
    kind: ViolationKind
    student: str | None
    college: str | None
    message: str
    group: str | None = None


@dataclass(slots=True, kw_only=True)
class Verdict:
    """What a check found.

    `possible` holds the deviations that rankings cannot settle, and `undecided` names the colleges and groups left
    open.
    """

    status: Status
    rule: Rule = "total"
    reason: Reason | None = None
    blocking: list[Deviation]
    possible: list[Deviation]
    undecided: list[str]
    violations: list[Violation]
    notes: list[str] | None = None


@dataclass(slots=True, kw_only=True)
class PairwiseResult(Verdict):
    blocking_total: int


@dataclass(slots=True, kw_only=True)
class CoalitionalResult(Verdict):
    """A verdict with the stability factor. `max_size` and `factor` repeat the limits under which it holds."""

    stability_factor: Amount | None
    stability_factor_kind: FactorKind
    max_size: int | None = None
    factor: Amount | None = None
