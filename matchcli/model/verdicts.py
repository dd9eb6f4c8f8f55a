"""What the checks return. Field names are the JSON keys; one that defaults to None is left out if None."""

from dataclasses import dataclass
from typing import Literal

from matchcli.model.amounts import Amount
from matchcli.model.solutions import FactorKind, Stop

Status = Literal["stable", "unstable", "infeasible", "unknown"]
Reason = Stop | Literal["needs_utilities"]


@dataclass(slots=True, order=True)
class Member:
    student: str
    wage: Amount


@dataclass(slots=True)
class Deviation:
    """A change of roster that can be checked by hand. Utilities are None where the college only ranks.

    `best` is false when a better deviation may exist: time ran out, or a ranking cannot tell. `fixed_spend` is what
    the college pays its fixed students, whom the other figures leave out.
    """

    college: str
    joining: list[Member]
    leaving: list[Member]
    utility_before: Amount | None
    utility_after: Amount | None
    spend_before: Amount
    spend_after: Amount
    budget: Amount
    best: bool
    sentence: str
    fixed_spend: Amount | None = None


@dataclass(slots=True)
class Violation:
    kind: Literal[
        "placed_twice",
        "unacceptable_to_student",
        "unacceptable_to_college",
        "wage_not_offered",
        "over_budget",
        "forbidden",
        "fixed_missing",
    ]
    student: str | None
    college: str | None
    message: str


@dataclass(slots=True, kw_only=True)
class Verdict:
    """`possible` holds deviations that rankings cannot settle; `undecided` names the colleges left open."""

    status: Status
    reason: Reason | None = None
    blocking: list[Deviation]
    possible: list[Deviation]
    undecided: list[str]
    violations: list[Violation]


@dataclass(slots=True, kw_only=True)
class PairwiseResult(Verdict):
    blocking_total: int


@dataclass(slots=True, kw_only=True)
class CoalitionalResult(Verdict):
    """`max_size` and `factor` repeat the limits under which the verdict holds."""

    stability_factor: Amount | None
    stability_factor_kind: FactorKind
    max_size: int | None = None
    factor: Amount | None = None
