"""JSON with exact digits, which the standard encoder cannot write, and one record to a line."""

import json
from contextlib import suppress
from dataclasses import is_dataclass
from decimal import Decimal
from json.encoder import encode_basestring_ascii as _string
from typing import Any

from matchcli.model.amounts import spell
from matchcli.model.errors import bad_input
from matchcli.model.market import Placement
from matchcli.render.plain import members


def to_json(result: object) -> str:
    """The text that a command prints for this result. It is ASCII, so no pipe or terminal can garble it."""
    return _block(result, "") + "\n"


def _block(value: Any, indent: str) -> str:
    """The value as JSON in which the top two levels, and any list of records, have a line for each member."""
    inner = indent + "  "
    if type(value) is list and value and (is_dataclass(value[0]) or type(value[0]) in (dict, list)):
        return "[\n" + inner + f",\n{inner}".join(map(_inline, value)) + f"\n{indent}]"
    if len(indent) > 2 or not (type(value) is dict or is_dataclass(value)):
        return _inline(value)
    pairs = value.items() if type(value) is dict else members(value)
    lines = [f"{inner}{_string(key)}: {_block(item, inner)}" for key, item in pairs]
    return "{\n" + ",\n".join(lines) + f"\n{indent}}}" if lines else "{}"


def _inline(value: Any) -> str:
    kind = type(value)
    if kind is Placement and value.round is None:
        wage = "null" if value.wage is None else spell(value.wage)
        return f'{{"student": {_string(value.student)}, "college": {_string(value.college)}, "wage": {wage}}}'
    if kind is str:
        return _string(value)
    if kind is int or kind is Decimal:
        return spell(value)
    if value is None:
        return "null"
    if not is_dataclass(value):
        with suppress(TypeError):  # it holds a Decimal or a result
            return json.dumps(value)
    if kind is list:
        return "[" + ", ".join(map(_inline, value)) + "]"
    if kind is not dict and not is_dataclass(value):
        raise bad_input(f"to_json takes a result, or dicts and lists of text and numbers; it found {kind.__name__}")
    pairs = value.items() if kind is dict else members(value)
    return "{" + ", ".join([f"{_string(key)}: {_inline(item)}" for key, item in pairs]) + "}"
