"""The Pydantic types that the schemas are made of.

Each is a union whose first branches run inside pydantic-core and take the common spellings.
The last is a function, which takes the rare ones or says what is wrong.
"""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Annotated, Any, NoReturn

from pydantic_core import CoreSchema, PydanticOmit, core_schema

from matchcli.files.text.numbers import GROUPING_SPACES, read_amount
from matchcli.files.text.quoting import quote
from matchcli.model.amounts import Amount

BRANCH = "\0"
"""Stands in an error's location for the branch of a union."""

MOST_FAULTS = 5000

_FAST_INT = 2**62

# The quoted spellings that `read_amount` takes, for the JSON Schemas.
_GROUPS = "|".join(
    [
        r"(,[0-9]{3})+\.[0-9]+|(,[0-9]{3}){2,}",
        r"(\.[0-9]{3})+,[0-9]+|(\.[0-9]{3}){2,}",
        *(f"({space}[0-9]{{3}})+([.,][0-9]+)?" for space in GROUPING_SPACES),
    ]
)
_DIGITS = rf"(([0-9]+\.?[0-9]*|\.[0-9]+|[0-9]+,[0-9]+)([eE][-+]?[0-9]+)?|[1-9][0-9]{{0,2}}({_GROUPS}))"
_AMBIGUOUS = r"[1-9][0-9]{0,2},[0-9]{3}\s*$"
_BELOW_ZERO = r"[-\u2212][^eE]*[1-9]"
_FRACTION = r"[^eE]*[.,][0-9]*[1-9][0-9]*\s*$"
_THOUSANDS_ONLY = r".?[1-9][0-9]{0,2}((,[0-9]{3}){2,}|(\.[0-9]{3}){2,})\s*$"


@dataclass
class Context:
    """Pydantic's validation context. `passed` maps the `id` of each preference seen so far to its validated form."""

    passed: dict[int, Any] = field(default_factory=dict)
    faults: int = 0


class TooManyFaultsError(Exception):
    """Ends a validation early. Pydantic would keep every error, and millions of them fill the memory."""


class ValidatedBy:
    """Annotates a type with the pydantic-core schema that validates it."""

    def __init__(self, schema: CoreSchema) -> None:
        self.schema = schema

    def __get_pydantic_core_schema__(self, source: Any, handler: Any) -> CoreSchema:
        return dict(self.schema)


def either(*branches: CoreSchema, otherwise: Callable[[Any], Any], also: CoreSchema | None = None) -> CoreSchema:
    """A union of the branches and the function `otherwise`. `also` describes what that accepts, for the JSON Schema."""

    def counting(value: Any, info: Any) -> Any:
        try:
            return otherwise(value)
        except ValueError as error:
            if info.context:
                info.context.faults += 1
                if info.context.faults > MOST_FAULTS:
                    raise TooManyFaultsError(str(error)) from None
            raise

    last = core_schema.with_info_plain_validator_function(counting, json_schema_input_schema=also)
    return core_schema.union_schema([(choice, BRANCH) for choice in (*branches, last)], mode="left_to_right")


def expected(what: str) -> Callable[[Any], NoReturn]:
    def refuse(value: Any) -> NoReturn:
        hint = "; if that is an id, put it in quotes" if isinstance(value, bool) else ""
        raise ValueError(f"expected {what}, found {quote(value)}{hint}")

    return refuse


def described(schema: CoreSchema, json_schema: dict[str, Any] | None) -> CoreSchema:
    """The schema with its own JSON Schema, or with none if it is a branch that is only there for speed."""

    def describe(*_: object) -> dict[str, Any]:
        if json_schema is None:
            raise PydanticOmit
        return dict(json_schema)

    return {**schema, "metadata": {"pydantic_js_functions": [describe]}}


def list_of(item: CoreSchema) -> CoreSchema:
    return core_schema.list_schema(item, strict=True)


def mapping_of(value: CoreSchema) -> CoreSchema:
    return core_schema.dict_schema(values_schema=value, strict=True)


def read_money(value: object) -> Amount:
    amount = read_amount(value)
    if amount < 0:
        raise ValueError(f"budgets and wages are at least 0, found {quote(value)}")
    return amount


def _read_count(value: object) -> Amount:
    amount = read_amount(value)
    if amount < 0 or not isinstance(amount, int):
        raise ValueError(f"expected a whole number of at least 0, found {quote(value)}")
    return amount


def _number(name: str, read: Callable[[Any], Amount], refused: str = "", **json_schema: object) -> CoreSchema:
    """The schema of a number that `read` reads. `refused` is a pattern for the quoted numbers that it does not take."""
    unless = f"(?!{refused})" if refused else ""
    quoted = {
        "title": f"Quoted{name}",
        "type": "string",
        "pattern": rf"^\s*{unless}[-+\u2212]?(?!{_AMBIGUOUS}){_DIGITS}\s*$",
    }
    return described(either(NATURAL, otherwise=read), {"anyOf": [json_schema, quoted]})


NATURAL = core_schema.int_schema(strict=True, ge=0, le=_FAST_INT)
AS_TYPED = (
    core_schema.str_schema(strict=True),
    described(
        core_schema.no_info_after_validator_function(str, core_schema.int_schema(strict=True)), {"type": "number"}
    ),
)
"""The branches that take an id. The parsers have left every number but a JSON integer as text."""

ID = either(*AS_TYPED, otherwise=expected("an id"))
MONEY = _number("Money", read_money, _BELOW_ZERO, type="number", minimum=0)
UTILITY = _number("Number", read_amount, type="number")

Id = Annotated[str, ValidatedBy(ID)]
Money = Annotated[Amount, ValidatedBy(MONEY)]
Count = Annotated[
    int,
    ValidatedBy(
        _number("Count", _read_count, f"{_BELOW_ZERO}|(?!{_THOUSANDS_ONLY}){_FRACTION}", type="integer", minimum=0)
    ),
]
