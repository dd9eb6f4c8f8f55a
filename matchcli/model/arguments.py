"""The door of the Python interface, at which each argument is held to its annotation.

What is natural is converted, such as a NumPy integer, a seed in text or a number for an id. The rest is refused here,
by the parameter's name, and not by a TypeError from deep inside.
"""

import os
import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from contextlib import suppress
from decimal import Decimal
from functools import wraps
from inspect import Parameter, signature
from numbers import Integral, Real
from reprlib import repr as abridged
from threading import Event
from types import NoneType, UnionType
from typing import Any, Literal, ParamSpec, TypeVar, Union, get_args, get_origin

from matchcli.model.errors import bad_input
from matchcli.model.text import joined

_Parameters = ParamSpec("_Parameters")
_Result = TypeVar("_Result")

_KNOWN_BY_A_METHOD = {"Event": "is_set", "Dialogue": "choose", "Callable": "__call__"}  # by the class's name
_WORDS: dict[object, str] = {
    NoneType: "None",
    bool: "True or False",
    int: "a whole number",
    float: "a number",
    Decimal: "a number",
    str: "text",
    os.PathLike: "a path",
    Mapping: "a dict",
    Callable: "a function",
    Event: "an Event",
}


class _DoesNotFitError(Exception):
    pass


def checked(function: Callable[_Parameters, _Result]) -> Callable[_Parameters, _Result]:
    """The function, made to raise InputError for an argument that does not fit its annotation."""

    @wraps(function)
    def at_the_door(*args: _Parameters.args, **kwargs: _Parameters.kwargs) -> _Result:
        expected = signature(function)
        given = expected.bind(*args, **kwargs)
        for name, value in given.arguments.items():
            parameter = expected.parameters[name]
            if parameter.kind is Parameter.VAR_POSITIONAL:
                given.arguments[name] = tuple(_argument(f"each of {name}", one, parameter.annotation) for one in value)
            else:
                given.arguments[name] = _argument(name, value, parameter.annotation)
        return function(*given.args, **given.kwargs)

    return at_the_door


def check_at_least(least: int, **numbers: float | None) -> None:
    """Raise InputError for the first of these parameters that is given, and is below `least`."""
    for name, number in numbers.items():
        if number is not None and not number >= least:
            raise bad_input(f"{name} must be at least {least}, not {number}")


def _argument(name: str, value: object, annotation: Any) -> object:
    try:
        return _fitted(value, annotation)
    except _DoesNotFitError:
        raise bad_input(f"{name} must be {_in_words(annotation)}, not {abridged(value)}") from None


def _alternatives(annotation: Any) -> tuple[Any, ...]:
    return get_args(annotation) if get_origin(annotation) in (Union, UnionType) else (annotation,)


def _fitted(value: object, annotation: Any) -> object:
    """The value as one of the annotation's alternatives has it."""
    alternatives = _alternatives(annotation)
    if any(_is_one(value, kind) for kind in alternatives):
        return value
    for kind in alternatives:
        if kind is not str or not any(get_origin(other) is os.PathLike for other in alternatives):  # 7 names no file
            with suppress(_DoesNotFitError):
                return _converted(value, kind)
    raise _DoesNotFitError


def _is_one(value: object, kind: Any) -> bool:
    origin = get_origin(kind) or kind
    if origin is Literal:
        return isinstance(value, str) and value in get_args(kind)
    if method := _KNOWN_BY_A_METHOD.get(origin.__name__):
        return hasattr(value, method)
    if origin in (int, float):
        return type(value) in (int, origin)
    return origin not in (Sequence, tuple) and isinstance(value, origin)


def _converted(value: object, kind: Any) -> object:
    origin, parts = get_origin(kind), get_args(kind)
    is_whole = isinstance(value, Integral) and not isinstance(value, bool)
    if kind is int and (is_whole or (isinstance(value, str) and re.fullmatch(r"-?[0-9]{1,4000}", value))):
        return int(str(value))
    if kind is float and isinstance(value, Real | Decimal) and not isinstance(value, bool):
        return float(value)
    if kind is str and is_whole:
        return str(value)
    if kind is bool and (value is None or is_whole or str(getattr(value, "dtype", "")) == "bool"):
        return bool(value)
    if origin in (Sequence, tuple) and isinstance(value, Iterable) and not isinstance(value, str | bytes | Mapping):
        items = list(value)
        if origin is Sequence:
            return [_fitted(item, parts[0]) for item in items]
        if len(items) == len(parts):
            return tuple(map(_fitted, items, parts))
    raise _DoesNotFitError


def _in_words(annotation: Any) -> str:
    words: list[str] = []
    for kind in _alternatives(annotation):
        origin, parts = get_origin(kind) or kind, get_args(kind)
        if origin is Literal:
            words += map(repr, parts)
        elif origin is Sequence:
            words.append(f"a list (each item {_in_words(parts[0])})")
        elif origin is tuple:
            words.append(f"a tuple of {len(parts)}")
        elif origin in _WORDS:
            words.append(_WORDS[origin])
        elif origin.__name__ not in ("Source", "LoadedMatching", "GivenDraw"):  # only the commands have these
            words.append(f"{'an' if origin.__name__[0] in 'AEIOU' else 'a'} {origin.__name__}")
    return joined(list(dict.fromkeys(words)), "or")
