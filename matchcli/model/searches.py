"""What find-coalitional returns. Field names are the JSON keys; one that defaults to None is left out if None."""

from dataclasses import dataclass, field
from typing import Literal

from matchcli.model.amounts import Amount
from matchcli.model.market import Placement, Rule
from matchcli.model.solutions import (
    ALWAYS,
    HIDDEN,
    CollegeUse,
    FactorKind,
    FirstDraw,
    GoalResult,
    GroupUse,
    LotteryOverruled,
    Member,
    Stop,
    Summary,
    TiesBroken,
    Trouble,
)


@dataclass(slots=True)
class Closest:
    """The least unstable matching that the search saw.

    `closed` is given in a market with minimums, and `trouble` also under the rules `order` and `line`.
    """

    matching: list[Placement]
    stability_factor: Amount | None
    stability_factor_kind: FactorKind
    closed: list[str] | None = None
    trouble: Trouble | None = None


@dataclass(slots=True)
class Roster:
    """Students who would join a college, as one part of a proof that no matching is stable.

    If they would join several colleges of one `group`, `college` is null. With `any_of`, the college is closed, and any
    so many of the students would open it.
    """

    college: str | None
    students: list[Member]
    group: str | None = None
    any_of: int | None = None


@dataclass(slots=True)
class Proof:
    """In every feasible matching, students from one of these rosters can join its college and block.

    `trimmed` is false when the effort ran out before every roster had been tried for removal.
    `opb` is the infeasible model, which only goes to a file of its own.
    """

    colleges: list[str]
    rosters: list[Roster]
    trimmed: bool
    opb: str | None = field(default=None, repr=False, metadata=HIDDEN)


@dataclass(slots=True, kw_only=True)
class SearchResult:
    """The outcome of a search. `matchings` and `complete` appear when all stable matchings were asked for.

    Where students may have several places and nothing is found, `round` is the first that was not settled. If a
    `later_round` has no stable matching, another first round might have led to one.
    """

    status: Literal["found", "none", "unknown"]
    rule: Rule = "total"
    reason: Stop | Literal["later_round"] | None = None
    round: int | None = None
    matching: list[Placement] | None
    closest: Closest | None
    unmatched: list[str] | None = None
    colleges: list[CollegeUse] | None = None
    groups: list[GroupUse] | None = None
    closed: list[str] | None = None
    summary: Summary | None = None
    notes: list[str] | None = None
    proof: Proof | None = None
    matchings: list[list[Placement]] | None = None
    complete: bool | None = None
    max_size: int | None = None
    ties_broken: TiesBroken = field(default=None, metadata=ALWAYS)
    goal: GoalResult | None = field(default=None, metadata=ALWAYS)
    seed: int | None = field(default=None, metadata=ALWAYS)
    lottery: list[str] | None = field(default=None, metadata=ALWAYS)
    given_lottery: FirstDraw | None = None
    lottery_overruled: LotteryOverruled | None = None
