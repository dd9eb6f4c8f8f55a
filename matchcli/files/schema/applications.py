"""The Pydantic types of a market file's traits, criteria and `applies_to`."""

from typing import Annotated, Any

from pydantic_core import core_schema

from matchcli.files.schema.fields import AS_TYPED, ID, UTILITY, ValidatedBy, either, expected, list_of, mapping_of
from matchcli.files.text.numbers import read_amount
from matchcli.files.text.quoting import quote
from matchcli.model.amounts import Amount

ALL = "all"

Values = str | list[str]
Bounds = dict[str, Amount]
"""A criterion's `from`, its `to`, or both."""


def _read_value(value: object) -> str:
    return str(value).lower() if isinstance(value, bool) else expected("a text or a number")(value)


def _read_trait(value: object) -> str:
    if isinstance(value, dict | list):
        expected("a text, a number or a list of texts")(value)
    return "" if value is None else _read_value(value)


def _read_criterion(value: object) -> str | Bounds:
    if isinstance(value, bool):
        return _read_value(value)
    if not isinstance(value, dict) or not value:
        found = "an empty mapping" if value == {} else quote(value)
        raise ValueError(f"expected a value, a list of values, or 'from' and 'to', found {found}")
    if unknown := [key for key in value if key not in ("from", "to")]:
        raise ValueError(f"unknown key {quote(unknown[0])}; a range has 'from', 'to' or both, as in {{from: 3.5}}")
    return {end: read_amount(amount) for end, amount in value.items()}


def _read_all(value: object) -> str:
    if isinstance(value, str) and value.strip().casefold() == ALL:
        return ALL
    hint = f"; for one college, write [{value}]" if isinstance(value, str) else ""
    raise ValueError(f"expected '{ALL}' or a list of colleges, found {quote(value)}{hint}")


_YES_OR_NO, _NOTHING = core_schema.bool_schema(), core_schema.none_schema()
_VALUES = list_of(either(*AS_TYPED, otherwise=_read_value, also=_YES_OR_NO))
_END = core_schema.typed_dict_field(UTILITY, required=False)
_AT_LEAST_ONE: dict[str, Any] = {"pydantic_js_updates": {"additionalProperties": False, "minProperties": 1}}
_RANGE = core_schema.typed_dict_schema({"from": _END, "to": _END}, extra_behavior="forbid", metadata=_AT_LEAST_ONE)
_TRAIT = either(*AS_TYPED, _VALUES, otherwise=_read_trait, also=core_schema.union_schema([_YES_OR_NO, _NOTHING]))
_CRITERION = either(*AS_TYPED, _VALUES, otherwise=_read_criterion, also=core_schema.union_schema([_YES_OR_NO, _RANGE]))
_APPLIES_TO = either(list_of(ID), otherwise=_read_all, also=core_schema.str_schema(pattern=r"^\s*[Aa][Ll][Ll]\s*$"))

TraitEntries = Annotated[dict[str, Values], ValidatedBy(mapping_of(_TRAIT))]
CriterionEntries = Annotated[dict[str, Values | Bounds], ValidatedBy(mapping_of(_CRITERION))]
AppliesTo = Annotated[str | list[str], ValidatedBy(_APPLIES_TO)]
