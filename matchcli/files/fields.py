"""The Pydantic types that the schemas are made of.

Each is a union whose first branches run inside pydantic-core and take the common spellings.
The last is a function, which takes the rare ones or says what is wrong.
"""

from collections.abc import Callable
from typing import Annotated, Any, NoReturn

from pydantic import GetCoreSchemaHandler
from pydantic_core import CoreSchema, PydanticOmit, core_schema

from matchcli.files.numbers import read_amount
from matchcli.files.wording import quote
from matchcli.model.amounts import Amount

BRANCH = "\0"
"""Stands in an error's location for the branch of a union."""

_FAST_INT = 2**62


class Checked:
    """Annotates a type with the pydantic-core schema that validates it."""

    def __init__(self, schema: CoreSchema) -> None:
        self.schema = schema

    def __get_pydantic_core_schema__(self, source: Any, handler: GetCoreSchemaHandler) -> CoreSchema:
        return dict(self.schema)


def either(*branches: CoreSchema, otherwise: Callable[[Any], Any], also: CoreSchema | None = None) -> CoreSchema:
    """A union. `also` describes what `otherwise` accepts, for the JSON Schema."""
    last = core_schema.no_info_plain_validator_function(otherwise, json_schema_input_schema=also)
    return core_schema.union_schema([(choice, BRANCH) for choice in (*branches, last)], mode="left_to_right")


def expected(what: str) -> Callable[[Any], NoReturn]:
    def refuse(value: Any) -> NoReturn:
        raise ValueError(f"expected {what}, found {quote(value)}")

    return refuse


def number(read: Callable[[Any], Amount], least: int | None, kind: str) -> CoreSchema:
    fast = core_schema.int_schema(strict=True, ge=-_FAST_INT if least is None else least, le=_FAST_INT)
    described = {"type": kind} | ({} if least is None else {"minimum": least})
    metadata = {"pydantic_js_functions": [lambda *_: {"anyOf": [described, _QUOTED_NUMBER]}]}
    return {**either(fast, otherwise=read), "metadata": metadata}


def shortcut(schema: CoreSchema) -> CoreSchema:
    """A branch that is only there for speed, and so is left out of the JSON Schema."""

    def omit(*_: object) -> NoReturn:
        raise PydanticOmit

    return {**schema, "metadata": {"pydantic_js_functions": [omit]}}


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


def _read_id(value: object) -> str:
    if type(value) is int:
        return str(value)
    hint = "; put it in quotes" if isinstance(value, bool) else ""
    raise ValueError(f"expected an id, found {quote(value)}{hint}")


_QUOTED_NUMBER = {"type": "string", "pattern": r"^\s*[-+]?\.?[0-9]"}

ID = either(core_schema.str_schema(strict=True), otherwise=_read_id, also=core_schema.float_schema())
PLAIN_MONEY = core_schema.int_schema(strict=True, ge=0, le=_FAST_INT)
MONEY = number(read_money, 0, "number")
UTILITY = number(read_amount, None, "number")

Id = Annotated[str, Checked(ID)]
Money = Annotated[Amount, Checked(MONEY)]
Count = Annotated[int, Checked(number(_read_count, 0, "integer"))]
