"""A validated market (Definitions 1 and 2). Agents refer to each other by id only."""

from bisect import bisect_left
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from operator import neg
from typing import Literal, NamedTuple

from matchcli.model.amounts import Amount, from_units
from matchcli.model.applications import Applications, Criterion
from matchcli.model.applications import Basis as Basis
from matchcli.model.vocabulary import Vocabulary

Rule = Literal["total", "order", "line"]
"""How a college chooses.

It wants the highest `total` of scores that it can afford; or it goes down its list in `order`, and takes each student
who still fits; or it keeps a `line`, which stops at the first who does not fit.
"""

Raises = Literal["never", "by_merit"]
"""Whether a student has a claim to a higher wage at her own college, ahead of those who score lower."""

Contract = tuple[str, int]
"""A student's side of a contract: the college, and the wage in that college's units."""

Assignment = dict[str, Contract]
"""A matching as the engine holds it: each placed student's contract."""


def place_of(wage: int, wages: tuple[int, ...]) -> int | None:
    """The index of the wage among wages that are listed highest first; None if it is not among them."""
    place = bisect_left(wages, -wage, key=neg)
    return place if wages[place : place + 1] == (wage,) else None


@dataclass(slots=True)
class Student:
    """A student and her list. `contracts` are best first, and within a tie by any `turns` and then by college id.

    `tiers` has the tier of each contract, counting from 0. The list is what she wrote, so it may name colleges that
    will not have her. One that offers her no wage stands in it with wage 0. Either way she is missing from that
    college's `scores`.

    A student who ranked nothing has her contracts by wage, and `turns`: a number for each, which rises along her list.
    Of two tied contracts she takes the one with the lower turn, and only equal turns are left to the ids.
    """

    id: str
    type: str | None
    contracts: list[Contract]
    tiers: Sequence[int]
    turns: Sequence[int] | None = None

    @property
    def is_unranked(self) -> bool:
        return self.turns is not None

    def lists(self, college: str) -> bool:
        return any(listed == college for listed, _ in self.contracts)

    def tier_of(self, contract: Contract) -> int:
        return self.tiers[self.contracts.index(contract)]

    def rank_of(self, contract: Contract | None) -> int | None:
        """The contract's tier counting from 1, as results give it; None unless she lists the contract."""
        try:
            return None if contract is None else self.tiers[self.contracts.index(contract)] + 1
        except ValueError:
            return None

    def better_than(self, contract: Contract | None) -> list[Contract]:
        """The contracts that she strictly prefers to this one, or with None, to having no place."""
        if contract is None:
            return self.contracts
        return self.contracts[: self.tiers.index(self.tier_of(contract))]


@dataclass(slots=True)
class College:
    """A college, with its limits, its wages and its scores for students.

    Money is in units of 10**-money_places, and utility in units of 10**-utility_places.

    `scores` holds the acceptable students. If `ordinal`, a score only orders them (t, t-1, ..., 1
    for t tiers) and sums of scores mean nothing. Wages are listed highest first: `offers` by
    student, `wages` by type, and `common_wages` for everyone else. `barred` has the scores of those whom it
    cannot take, for want of a wage or because that is forbidden; they still fill a tier of its ranking.

    Unless it `has_budget`, its money is not limited by itself, and `budget` is more than it could ever spend.
    It has at least `min_students`, or nobody. `basis` is what its file gave for the scores, whatever is assumed later.
    """

    id: str
    budget: int
    wages: dict[str | None, tuple[int, ...]]
    offers: dict[str, tuple[int, ...]]
    scores: dict[str, int]
    ordinal: bool
    money_places: int = 0
    utility_places: int = 0
    common_wages: tuple[int, ...] = ()
    barred: dict[str, int] = field(default_factory=dict)
    has_budget: bool = True
    max_students: int | None = None
    group: str | None = None
    min_students: int = 0
    basis: Basis = field(default="nothing", kw_only=True, compare=False)

    @property
    def has_minimum(self) -> bool:
        """Whether its minimum can bind: a minimum of 1 cannot."""
        return self.min_students > 1

    @property
    def has_more_limits(self) -> bool:
        """Whether it has a head count, a minimum or a group, besides its budget."""
        return self.max_students is not None or self.group is not None or self.has_minimum

    @property
    def stated_budget(self) -> Amount | None:
        """The budget as its file states it; None if the college has none of its own."""
        return self.money(self.budget) if self.has_budget else None

    def wages_for(self, student: Student) -> tuple[int, ...]:
        """The wages that it offers this student, highest first."""
        offer = self.offers.get(student.id)
        return self.wages.get(student.type, self.common_wages) if offer is None else offer

    def scales(self) -> list[tuple[int, ...]]:
        """Every list of wages that it offers anyone."""
        return [scale for scale in (self.common_wages, *self.wages.values(), *self.offers.values()) if scale]

    def counts_seats(self) -> bool:
        """Whether everyone costs 1, so that its budget is a number of seats."""
        if not self.wages and not self.offers:
            return self.money_places == 0 and self.common_wages == (1,)
        return self.money_places == 0 and set(self.scales()) == {(1,)}

    def money(self, units: int) -> Amount:
        return from_units(units, self.money_places)

    def utility(self, units: int) -> Amount | None:
        """The amount that a sum of scores stands for; None if the college only ranks."""
        return None if self.ordinal else from_units(units, self.utility_places)


@dataclass(slots=True)
class Group:
    """Colleges that share limits, and so also their units of money and of utility.

    With `has_shared_preferences`, the preferences are the group's, and each college holds them as its own
    `scores`.
    """

    id: str
    colleges: tuple[str, ...]
    budget: int | None
    max_students: int | None
    has_shared_preferences: bool


class Budget(NamedTuple):
    """One budget, and the colleges whose students it pays.

    Its `owner` is a group if it `is_shared`, or else a college.
    """

    owner: str
    is_shared: bool
    colleges: tuple[str, ...]
    budget: int
    places: int

    def money(self, units: int) -> Amount:
        return from_units(units, self.places)


@dataclass(slots=True)
class Places:
    """What the students may hold. `max_places` has only those who may have more than one.

    A student's first fixed place stands in the market's `fixed`, and any others in `more_fixed`.
    """

    max_places: dict[str, int] = field(default_factory=dict)
    max_total: dict[str, Amount] = field(default_factory=dict)
    more_fixed: dict[str, tuple[Contract, ...]] = field(default_factory=dict)

    def most_of(self, student: str) -> int:
        return self.max_places.get(student, 1)


@dataclass(slots=True)
class Market:
    """A whole market. Students and colleges are in id order, and `types` are highest first, or `(None,)`.

    A student is missing from the `scores` of the colleges that are forbidden to her. The engines know nothing of
    `fixed` contracts: `engine.prepare.promises` takes those out first. `applications` is there if the file has any
    key for them or for criteria, and `places` if it has `max_places` or `max_total`, which only `engine.rounds` obeys.
    """

    students: dict[str, Student] = field(repr=False)
    colleges: dict[str, College] = field(repr=False)
    types: tuple[str | None, ...] = (None,)
    warnings: tuple[str, ...] = ()
    fixed: Assignment = field(default_factory=dict, repr=False)
    forbidden: dict[str, frozenset[str]] = field(default_factory=dict, repr=False)
    name: str | None = field(default=None, compare=False)
    groups: dict[str, Group] = field(default_factory=dict, repr=False)
    vocabulary: Vocabulary = field(default_factory=Vocabulary, repr=False, compare=False)
    stated_rule: Rule | None = field(default=None, kw_only=True)
    applications: Applications | None = field(default=None, kw_only=True, repr=False, compare=False)
    stated_raises: Raises | None = field(default=None, kw_only=True)
    has_ranges: bool = field(default=False, kw_only=True, compare=False)
    places: Places | None = field(default=None, kw_only=True, repr=False)

    @property
    def raises_by_merit(self) -> bool:
        return self.stated_raises == "by_merit"

    @property
    def has_several_places(self) -> bool:
        return self.places is not None and bool(self.places.max_places)

    def fixed_places(self, student: str) -> tuple[Contract, ...]:
        if student not in self.fixed:
            return ()
        return self.fixed[student], *(self.places.more_fixed.get(student, ()) if self.places else ())

    def is_promised(self, student: str, college: str) -> bool:
        """Whether her place at this college is not open to challenge: it is fixed, or she may have only one that is."""
        if student not in self.fixed:
            return False
        return not self.has_several_places or any(id_ == college for id_, _ in self.fixed_places(student))

    @property
    def rule(self) -> Rule:
        """The rule by which the colleges choose, which is `total` unless the file states another."""
        return self.stated_rule or "total"

    @property
    def goes_by_merit(self) -> bool:
        """Whether the colleges go down their lists, and do not add up scores."""
        return self.rule != "total"

    def unmet_criteria(self, student: str, college: str) -> list[Criterion]:
        """Those of the college's `open_to` that the student does not meet."""
        return self.applications.unmet(student, self.applications.open_to.get(college, ())) if self.applications else []

    def is_forbidden(self, student: str, college: str) -> bool:
        """Whether the pair is forbidden, by name or by a criterion."""
        return college in self.forbidden.get(student, ()) or bool(self.unmet_criteria(student, college))

    def of(self, students: dict[str, Student], colleges: dict[str, College], groups: dict[str, Group]) -> "Market":
        """A market of these, under the same types and rules, and with nothing that names the present ones."""
        rule, raises = self.stated_rule, self.stated_raises
        return Market(students, colleges, self.types, groups=groups, stated_rule=rule, stated_raises=raises)

    def has_more_limits(self) -> bool:
        """Whether some college has a head count, a minimum or a group, besides its budget."""
        return any(college.has_more_limits for college in self.colleges.values())

    def has_minimums(self) -> bool:
        return any(college.has_minimum for college in self.colleges.values())

    def assuming_borda(self) -> "Market":
        """The market in which a ranking of t tiers means the utilities t, t-1, ..., 1.

        The colleges of a group share one unit of utility, so a ranking's scores are scaled to that of its sisters.
        """
        colleges = dict(self.colleges)
        for college in self.colleges.values():
            if college.ordinal:
                sisters = self.groups[college.group].colleges if college.group else (college.id,)
                places = max(self.colleges[id_].utility_places for id_ in sisters)
                scores = {s: n * 10**places for s, n in college.scores.items()} if places else college.scores
                colleges[college.id] = replace(college, ordinal=False, scores=scores, utility_places=places)
        return replace(self, colleges=colleges)

    def counts_seats(self) -> bool:
        return all(college.counts_seats() for college in self.colleges.values())

    def fixed_spend(self) -> dict[str, int]:
        """What each college with fixed students pays them."""
        spend: dict[str, int] = {}
        for college, wage in self.fixed.values():
            spend[college] = spend.get(college, 0) + wage
        return spend

    def has_budgets(self) -> bool:
        """Whether any college or group has a budget."""
        is_shared = any(group.budget is not None for group in self.groups.values())
        return is_shared or any(college.has_budget for college in self.colleges.values())

    def all_budgets(self) -> dict[str, Budget]:
        """Every budget, under its key in results: the owner's id, after `group:` where a college has that id too."""
        all_budgets = {
            c.id: Budget(c.id, False, (c.id,), c.budget, c.money_places) for c in self.colleges.values() if c.has_budget
        }
        for group in sorted(self.groups.values(), key=lambda group: group.colleges):
            own, key = tuple(id_ for id_ in group.colleges if id_ in self.colleges), group.id
            while key in self.colleges or (key != group.id and key in self.groups):
                key = f"group:{key}"
            if group.budget is not None:
                all_budgets[key] = Budget(group.id, True, own, group.budget, self.colleges[own[0]].money_places)
        return all_budgets

    def with_budgets(self, budgets: dict[str, int]) -> "Market":
        """The market with these budgets in place of its own. The keys are those of `all_budgets`."""
        if not budgets:
            return self
        colleges, groups, all_budgets = dict(self.colleges), dict(self.groups), self.all_budgets()
        for key, budget in budgets.items():
            owner = all_budgets[key].owner
            if all_budgets[key].is_shared:
                groups[owner] = replace(groups[owner], budget=budget)
            else:
                colleges[owner] = replace(colleges[owner], budget=budget)
        return replace(self, colleges=colleges, groups=groups)


@dataclass(slots=True, order=True)
class Placement:
    """One line of a matching. The wage is None only in input that names an impossible pair.

    Where a student may have several places, `round` says which of hers this is.
    """

    student: str
    college: str
    wage: Amount | None
    round: int | None = field(default=None, kw_only=True, compare=False)
