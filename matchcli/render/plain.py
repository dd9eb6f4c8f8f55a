"""Results as dicts and lists, with the keys that JSON and YAML show."""

from collections.abc import Iterator
from dataclasses import Field, fields, is_dataclass
from functools import cache
from typing import Any


@cache
def _layout(kind: type) -> list[tuple[str, str, bool]]:
    shown = [field for field in fields(kind) if not field.metadata.get("hidden")]
    return [(field.name, field.name.removesuffix("_"), _is_optional(field)) for field in shown]


def _is_optional(field: "Field[Any]") -> bool:
    return field.default is None and not field.metadata.get("always")


def members(result: object) -> Iterator[tuple[str, Any]]:
    """A result's keys and values. An optional field that is None is left out."""
    kind: type = type(result)
    for name, key, optional in _layout(kind):
        value = getattr(result, name)
        if value is not None or not optional:
            yield key, value


def to_plain(value: Any) -> Any:
    """The value as dicts and lists, in which amounts stay `int` or `Decimal`."""
    if isinstance(value, list):
        return [to_plain(item) for item in value]
    if isinstance(value, dict):
        return {key: to_plain(item) for key, item in value.items()}
    if is_dataclass(value):
        return {key: to_plain(item) for key, item in members(value)}
    return value
