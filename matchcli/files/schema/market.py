"""The market file, format version 1, as Pydantic schemas.

They are TypedDicts, so a validated file is still plain data: cheap to make a million times, and
ready to be written out again. What spans several entries (unknown ids, wages on offer) is in `market.build`.
"""

import re
from itertools import pairwise
from typing import Annotated, Any, NoReturn, NotRequired

from pydantic import ConfigDict, with_config
from pydantic_core import core_schema
from typing_extensions import TypedDict

from matchcli.files.schema import fields
from matchcli.files.schema.applications import AppliesTo, CriterionEntries, TraitEntries
from matchcli.files.schema.fields import (
    AS_TYPED,
    ID,
    MONEY,
    Count,
    Id,
    Money,
    ValidatedBy,
    either,
    expected,
    list_of,
    mapping_of,
)
from matchcli.files.text.quoting import quote
from matchcli.model.amounts import Amount
from matchcli.model.market import Raises, Rule

FORMAT_VERSION = 1

Choice = str | dict[str, Amount]
Preference = Choice | list[Choice]
WageRange = dict[str, Amount]
Wages = Amount | list[Amount] | WageRange

RANGE_KEYS = ("from", "to", "step")


def _each_once(entries: Any, validate: core_schema.ValidatorFunctionWrapHandler, info: Any) -> Any:
    """Validate a list of preferences, unless each is an object that passed in an earlier list."""
    if entries is None:
        return []
    if info.context is None or type(entries) is not list or not entries or type(entries[0]) is not dict:
        return validate(entries)
    try:
        return list(map(info.context.passed.__getitem__, map(id, entries)))
    except KeyError:
        return list(map(info.context.passed.setdefault, map(id, entries), validate(entries)))


def _refuse_as_no_list(value: object) -> NoReturn:
    raise ValueError(f"expected a list, found {quote(value)}{'; write [] for an empty one' if value is None else ''}")


def _one_college(choice: dict[str, Amount]) -> dict[str, Amount]:
    if len(choice) != 1:
        raise ValueError("expected one {college: wage}; write a tie as a list, and numbers without commas")
    return choice


def _no_split_thousands(wages: Any, validate: core_schema.ValidatorFunctionWrapHandler) -> Any:
    """YAML reads `[1,000]` as the two wages 1 and 000."""
    for before, wage in pairwise(wages) if type(wages) is list else ():
        if type(wage) is str and re.fullmatch(r"0\d\d(\.\d+)?", wage):
            raise ValueError(f"'{before},{wage}' is ambiguous: a comma separates wages; write {before}{wage}")
    return validate(wages)


def _read_wages(value: object) -> Wages:
    """One wage, or a range. Whether a range has all its keys, and makes sense, is for `market.ranges` to say."""
    if not isinstance(value, dict):
        return fields.read_money(value)
    if not value or not value.keys() <= set(RANGE_KEYS):
        raise ValueError("expected a wage, a list of wages, or a range such as {from: 500, to: 2000, step: 100}")
    return {key: fields.read_money(amount) for key, amount in value.items()}


def _read_text(value: object) -> str:
    return "" if value is None else expected("text")(value)


_WITH_WAGE = core_schema.no_info_after_validator_function(
    _one_college, mapping_of(MONEY), metadata={"pydantic_js_updates": {"minProperties": 1, "maxProperties": 1}}
)
_CHOICE = either(*AS_TYPED, _WITH_WAGE, otherwise=expected("a college or {college: wage}"))
_FIXED = either(
    *AS_TYPED, _WITH_WAGE, list_of(_CHOICE), otherwise=expected("a college, {college: wage} or a list of those")
)
_PREFERENCE = either(
    *AS_TYPED, _WITH_WAGE, list_of(_CHOICE), otherwise=expected("a college, {college: wage} or a list of tied ones")
)
_ONLY_IDS = fields.described(
    core_schema.list_schema(core_schema.str_schema(strict=True), strict=True, fail_fast=True), None
)
"""The commonest list, which is taken with no call to Python and no union for each entry."""
_PREFERENCES = either(
    _ONLY_IDS,
    core_schema.with_info_wrap_validator_function(_each_once, list_of(_PREFERENCE)),
    otherwise=_refuse_as_no_list,
)
_WAGE_LISTS = (
    fields.described(list_of(fields.NATURAL), None),
    core_schema.no_info_wrap_validator_function(
        _no_split_thousands, list_of(MONEY), metadata={"pydantic_js_updates": {"uniqueItems": True}}
    ),
)
_RANGE = core_schema.typed_dict_schema(
    {key: core_schema.typed_dict_field(MONEY) for key in RANGE_KEYS},
    extra_behavior="forbid",
    metadata={"pydantic_js_updates": {"additionalProperties": False}},  # which older versions of Pydantic leave out
)
_OFFER = either(*_WAGE_LISTS, otherwise=_read_wages, also=core_schema.union_schema([MONEY, _RANGE]))
_WAGES = either(*_WAGE_LISTS, mapping_of(_OFFER), otherwise=fields.read_money, also=MONEY)
_TIER = either(*AS_TYPED, list_of(ID), otherwise=expected("a student or a list of tied students"))

Text = Annotated[str, ValidatedBy(either(*AS_TYPED, otherwise=_read_text))]
_NO_OTHER_KEYS = ConfigDict(extra="forbid")


@with_config(_NO_OTHER_KEYS)
class StudentEntry(TypedDict):
    """A student. Preferences are best first: `college`, `{college: wage}`, or a list of those for a tie.

    In their place she may have `applies_to`: `all`, or colleges in no order. She then prefers the higher wage.
    Her `score` counts where a college states no utilities or ranking, and her `cost` where it states no wage for her.
    `traits` are the facts that criteria test.

    She may have up to `max_places` places, whose wages add up to at most `max_total`; `fixed` may then be a list.
    A `fixed` contract holds whatever either side lists. A `forbidden` college is unacceptable.
    """

    name: NotRequired[Text]
    email: NotRequired[Text]
    type: NotRequired[Id]
    preferences: NotRequired[Annotated[list[Preference], ValidatedBy(_PREFERENCES)]]
    applies_to: NotRequired[AppliesTo]
    score: NotRequired[Annotated[Amount, ValidatedBy(fields.UTILITY)]]
    cost: NotRequired[Annotated[Wages, ValidatedBy(_OFFER)]]
    traits: NotRequired[TraitEntries]
    max_places: NotRequired[Count]
    max_total: NotRequired[Money]
    fixed: NotRequired[Annotated[Preference, ValidatedBy(_FIXED)]]
    forbidden: NotRequired[Annotated[list[str], ValidatedBy(list_of(ID))]]


Utilities = Annotated[dict[str, Amount], ValidatedBy(mapping_of(fields.UTILITY))]
Ranking = Annotated[list[str | list[str]], ValidatedBy(either(_ONLY_IDS, list_of(_TIER), otherwise=_refuse_as_no_list))]


@with_config(_NO_OTHER_KEYS)
class CollegeEntry(TypedDict, total=False):
    """A college: `capacity`, or `budget` with `wages` or `offers`; then `utilities`, `ranking` or neither.

    `max_students` counts heads, whatever they cost. With that, or in a group, it needs no budget.
    With `min_students`, it has at least so many, or nobody. A list of wages may be a range: {from, to, step}.

    A student must meet all the criteria of `open_to`. Those who meet all that it `favours` come before the others.
    """

    name: Text
    budget: Money
    capacity: Count
    max_students: Count
    min_students: Count
    wages: Annotated[Wages | dict[str, Wages], ValidatedBy(_WAGES)]
    offers: Annotated[dict[str, Wages], ValidatedBy(mapping_of(_OFFER))]
    utilities: Utilities
    ranking: Ranking
    open_to: CriterionEntries
    favours: CriterionEntries


@with_config(_NO_OTHER_KEYS)
class GroupEntry(TypedDict):
    """Colleges that share a `budget`, `max_students` or both. Preferences stand here or on the colleges."""

    name: NotRequired[Text]
    colleges: Annotated[list[str], ValidatedBy(list_of(ID))]
    budget: NotRequired[Money]
    max_students: NotRequired[Count]
    utilities: NotRequired[Utilities]
    ranking: NotRequired[Ranking]


@with_config(_NO_OTHER_KEYS)
class Words(TypedDict, total=False):
    """What people read in place of our words. A plural is needed only where it is not regular."""

    student: Text
    students: Text
    college: Text
    colleges: Text
    group: Text
    groups: Text
    wage: Text
    wages: Text


_Editor = TypedDict("_Editor", {"$schema": Text}, total=False)


@with_config(ConfigDict(extra="forbid", title="matchcli market"))
class MarketFile(_Editor):
    """Students who apply, and colleges that pay them from a budget. `types` are highest first.

    By its `rule`, a college wants the highest `total` of scores that it can afford; or goes down its list in `order`,
    and takes each student who still fits; or keeps a `line`, which stops at the first who does not fit.
    With `raises: by_merit`, under `order`, a student also has a claim to a higher wage ahead of lower scores.
    The `unit` is what budgets and wages are counted in, such as £ or hours.
    """

    version: NotRequired[Count]
    name: NotRequired[Text]
    description: NotRequired[Text]
    rule: NotRequired[Rule]
    raises: NotRequired[Raises]
    unit: NotRequired[Text]
    words: NotRequired[Words]
    types: NotRequired[list[Id]]
    students: dict[str, StudentEntry]
    colleges: dict[str, CollegeEntry]
    groups: NotRequired[dict[str, GroupEntry]]
