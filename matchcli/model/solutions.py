"""What the solvers return. Field names are the JSON keys; one that defaults to None is left out if None."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Literal

from matchcli.model.amounts import Amount, total
from matchcli.model.market import Placement, Rule
from matchcli.model.text import naturally

FactorKind = Literal["exact", "upper_bound", "undefined"]
Stop = Literal["time_limit", "interrupted"]
Ending = Literal["proved", "no_improvement"] | Stop
BudgetRule = Literal["keep", "down", "up"]
Goal = Literal["placed", "students", "colleges", "worst-off", "spent"]
TiesBroken = Literal["id", "lottery"] | None

ALWAYS = {"always": True}
"""Marks a field whose key is there even when it is None."""
HIDDEN = {"hidden": True}
"""Marks a field that has no key."""


def tightest(*limits: Amount | None) -> Amount | None:
    """The lowest of the limits, where None stands for no limit."""
    return min((limit for limit in limits if limit is not None), default=None)


UnspentReason = Literal[
    "nobody_qualifies",
    "all_awarded",
    "max_total",
    "too_little_left",
    "other_limit",
    "line_stopped",
    "closed",
    "could_pay",
]


@dataclass(slots=True, order=True)
class Member:
    """A student at her wage, as part of a roster. `college` is given in a market with groups.

    A witness under the rule `order` or `line` gives her `score` too, if it is a utility.
    """

    student: str
    wage: Amount
    college: str | None = None
    score: Amount | None = field(default=None, kw_only=True, compare=False)
    round: int | None = field(default=None, kw_only=True, compare=False)


@dataclass(slots=True)
class Unspent:
    """What a college has left, and why.

    Where too few qualify, `criterion` is the trait whose test shuts out the most, and `qualified_without` says how
    many would qualify if that test alone were dropped.
    """

    amount: Amount
    reason: UnspentReason
    sentence: str
    criterion: str | None = None
    qualified_without: int | None = None


@dataclass(slots=True)
class CollegeUse:
    """What a matching gives one college, and takes of its limits. `budget` is null where money is not limited.

    `cutoff` is the lowest utility that it took, apart from any fixed students; null if it took nobody, or only ranks.
    `qualified` counts the students who apply there, meet its criteria and are acceptable to it. `unspent` is given
    where something is left, in a market with applications or criteria.
    """

    id: str
    budget: Amount | None
    spent: Amount
    students: int
    utility: Amount | None
    max_students: int | None = None
    min_students: int | None = field(default=None, kw_only=True)
    cutoff: Amount | None = field(default=None, kw_only=True, metadata=ALWAYS)
    qualified: int | None = field(default=None, kw_only=True)
    unspent: Unspent | None = field(default=None, kw_only=True)

    @property
    def is_closed(self) -> bool:
        return bool(self.min_students) and not self.students

    def limit(self, seats: bool) -> Amount | None:
        """The most that it may spend. With `seats`, everyone costs 1, so that a head count limits that too."""
        return tightest(self.budget, self.max_students if seats else None)


@dataclass(slots=True)
class GroupUse(CollegeUse):
    """A group's limits, and the sums over its `colleges`. `utility` is null if any of them only ranks."""

    colleges: list[str] = field(default_factory=list)


def closed_among(colleges: Sequence[CollegeUse]) -> list[str]:
    """The ids of the colleges that have a minimum and no student."""
    return [use.id for use in colleges if use.is_closed]


def most_unspent_first(colleges: Sequence[CollegeUse]) -> list[tuple[str, Unspent]]:
    """The id of each college that is said to have something left, with that."""
    unspent = [(use.id, use.unspent) for use in colleges if use.unspent]
    return sorted(unspent, key=lambda pair: (-pair[1].amount, naturally(pair[0])))


def has_cutoffs(rule: Rule, colleges: Sequence[CollegeUse]) -> bool:
    """Whether to show people the colleges' cutoffs, which say little where scores are added up."""
    return rule != "total" and any(use.cutoff is not None for use in colleges)


def limit_in_all(colleges: Sequence[CollegeUse], groups: Sequence[GroupUse], seats: bool) -> Amount | None:
    """The most that all the colleges could spend together; None if that is not limited."""

    def added(parts: list[Amount | None]) -> Amount | None:
        return None if None in parts else total(part or 0 for part in parts)

    alone = {college.id: college.limit(seats) for college in colleges}
    shared = []
    for group in groups:
        shared.append(tightest(group.limit(seats), added([alone.pop(id_) for id_ in group.colleges])))
    return added([*alone.values(), *shared])


@dataclass(slots=True)
class RankCount:
    rank: int
    students: int


@dataclass(slots=True)
class TypeCount:
    type: str | None
    placed: int
    unplaced: int


@dataclass(slots=True)
class Summary:
    """How many students are placed, by rank and by type.

    `fixed` counts the placements that were promised in advance. One that is not on its student's list has no rank,
    and nor has that of a student who ranked nothing.
    `passed_over` counts the students who would rather be at a college that could pay them with nobody else there, and
    that has someone with a lower score.
    Where students may have several, `places` counts them all, and each student's rank is that of her best.
    """

    placed: int
    unplaced: int
    ranks: list[RankCount]
    types: list[TypeCount]
    fixed: int | None = None
    passed_over: int = field(default=0, kw_only=True)
    places: int | None = field(default=None, kw_only=True)
    # Whether some are passed over where wages differ, under a rule that nobody chose.
    suggests_order: bool = field(default=False, kw_only=True, metadata=HIDDEN)


@dataclass(slots=True)
class GoalResult:
    """How well a goal was met. No stable matching has a better `value` than `bound`; `optimal` says that they are
    equal.

    Where students may have several places, the goal is pursued round by round. `rounds` then has the result of each
    `round`, whose bound holds only for what the earlier ones left.
    """

    name: Goal
    value: Amount
    bound: Amount
    optimal: bool
    stopped: Ending
    round: int | None = None
    rounds: list["GoalResult"] | None = None


@dataclass(slots=True)
class Trouble:
    """The `colleges` that are blocked, and how many `students` block them.

    Under the rule `total`, those are the students who would join in the best deviations.
    """

    students: int
    colleges: list[str]


@dataclass(slots=True)
class LeastChange:
    """How far the budgets moved in all, and how far the `plain` rule would move them, where there is one.

    `optimal` says that no smaller change in that direction leaves a stable matching.
    """

    change: Amount
    plain: Amount | None
    optimal: bool
    stopped: Ending


@dataclass(slots=True)
class TraceStep:
    """The proposals made in this step, and the contracts, new or held, that were then rejected."""

    proposals: list[Placement]
    rejections: list[Placement]


@dataclass(slots=True)
class TraceRound:
    """One type's run. Where students may have several places, `round` says which of them it gives out."""

    type: str | None
    budgets: dict[str, Amount]
    steps: list[TraceStep]
    accepted: list[Placement]
    round: int | None = None


OverruledBy = Literal["none", "goal", "types", "no_improvement"] | Stop


@dataclass(slots=True)
class LotteryOverruled:
    """Under `order`, the `students` who would have a claim if equal scores went by the draw.

    The `reason` is that `none` of the stable matchings follows the draw, that a `goal` or the `types` came first, or
    that the search for such a matching ended.
    """

    students: list[str]
    reason: OverruledBy


@dataclass(slots=True)
class FirstDraw:
    """The draw that a given lottery goes back to. Its `seed`, and how many `students` it had, order the colleges."""

    seed: int | None = field(metadata=ALWAYS)
    students: int


@dataclass(slots=True)
class Solution:
    """A matching, with the figures that describe it. `closed` has the colleges with a minimum that have nobody.

    `notes` say where it is right by the market file, but perhaps not what was meant.
    """

    status: Literal["solved", "unknown"]
    matching: list[Placement]
    unmatched: list[str]
    colleges: list[CollegeUse]
    summary: Summary
    groups: list[GroupUse] = field(default_factory=list, kw_only=True)
    closed: list[str] = field(default_factory=list, kw_only=True)
    rule: Rule = field(default="total", kw_only=True)
    notes: list[str] | None = field(default=None, kw_only=True)
    given_lottery: FirstDraw | None = field(default=None, kw_only=True)
    lottery_overruled: LotteryOverruled | None = field(default=None, kw_only=True)


@dataclass(slots=True)
class SdaResult(Solution):
    """The matching of sequential deferred acceptance.

    If one was drawn or given, `lottery` has the students who are not fixed, luckiest first.
    """

    status: Literal["solved"]
    warnings: list[str]
    trace: list[TraceRound] | None = None
    ties_broken: TiesBroken = field(default=None, metadata=ALWAYS)
    seed: int | None = field(default=None, metadata=ALWAYS)
    lottery: list[str] | None = field(default=None, metadata=ALWAYS)


@dataclass(slots=True)
class NearStableResult(Solution):
    """A matching that is stable or nearly so, perhaps under changed budgets.

    `budgets` has each changed college's or group's new budget, and `budgets_before` its old one.

    It is `unknown` only if the `least` change was sought and none was found; the matching is then the closest.
    `trouble` is given for a matching that is blocked, in a market that has minimums or goes by merit.
    """

    stability_factor: Amount | None
    stability_factor_kind: FactorKind
    budgets: dict[str, Amount]
    budgets_before: dict[str, Amount]
    stopped: Literal["stable", "no_improvement"] | Stop
    ties_broken: TiesBroken = field(default=None, metadata=ALWAYS)
    goal: GoalResult | None = field(default=None, metadata=ALWAYS)
    seed: int | None = field(default=None, metadata=ALWAYS)
    lottery: list[str] | None = field(default=None, metadata=ALWAYS)
    trouble: Trouble | None = None
    least: LeastChange | None = None
    reason: Literal["no_improvement"] | Stop | None = None
