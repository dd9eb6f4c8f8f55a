"""JSON to plain data. Numbers with a fraction or an exponent stay text, so no digit is lost."""

import json
import re
from collections.abc import Iterator
from typing import Any

from matchcli.files.text.size_limits import MAX_PROBLEMS, TOO_DEEP, TOO_LONG
from matchcli.model.errors import Path, bad_input

_SEPARATORS = re.compile(r"[ \t\n,:]*")


def parse_json(text: str, name: str) -> tuple[Any, list[tuple[Path, int]]]:
    """The data, and the path and line of each repeated key."""
    shared: dict[tuple[str, int | str], dict[str, Any]] = {}
    repeats = False

    def mapping(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
        nonlocal repeats
        # A national market has millions of `{college: wage}` but few different ones. Sharing
        # them saves most of the memory, and lets later steps handle each just once.
        if len(pairs) == 1:
            pair = pairs[0]
            if type(pair[1]) is int or type(pair[1]) is str:
                return shared.get(pair) or shared.setdefault(pair, dict(pairs))
        result = dict(pairs)
        if len(result) != len(pairs):
            repeats = True
        return result

    try:
        data = json.loads(text, object_pairs_hook=mapping, parse_float=str, parse_constant=str)
        return data, _repeated_keys(text) if repeats else []
    except json.JSONDecodeError as error:
        hint = "the file ends too early" if not text[error.pos :].strip() else f"column {error.colno}"
        raise bad_input(f"not valid JSON: {error.msg.removesuffix(' at')} ({hint})", name, error.lineno) from None
    except RecursionError:
        raise bad_input(TOO_DEEP, name, 1) from None
    except ValueError:  # Python refuses to convert integers of thousands of digits
        number = re.search(r"\d{640}", text)
        line = _line_at(text, number.start() if number else 0)
        raise bad_input(f"a number is too long: {TOO_LONG}", name, line) from None


def json_lines(text: str, paths: set[Path]) -> dict[Path, int]:
    """The line of each path that exists. `paths` must hold the prefixes of its members too."""
    parents = {path[:-1] for path in paths}
    start = _skip(text, 0)
    found: dict[Path, int] = {(): start}

    def visit(path: Path, position: int) -> None:
        for step, at, value in _members(text, position):
            child = (*path, step)
            if child in paths:
                found[child] = at
                if child in parents:
                    visit(child, value)

    visit((), start)
    lines, line, last = {}, 1, 0
    for path, position in sorted(found.items(), key=lambda item: item[1]):
        line, last = line + text.count("\n", last, position), position
        lines[path] = line
    return lines


def _repeated_keys(text: str) -> list[tuple[Path, int]]:
    found: list[tuple[Path, int]] = []
    repeats = 0

    def notice(pairs: list[tuple[str, Any]]) -> None:
        nonlocal repeats
        repeats += len(dict(pairs)) != len(pairs)

    decoder = json.JSONDecoder(object_pairs_hook=notice)

    def visit(path: Path, position: int) -> None:
        seen = set()
        for step, at, value in _members(text, position):
            if len(found) > MAX_PROBLEMS:
                return
            if step in seen:
                found.append(((*path, step), _line_at(text, at)))
            seen.add(step)
            before = repeats
            decoder.raw_decode(text, value)
            if repeats > before:
                visit((*path, step), value)

    visit((), _skip(text, 0))
    return found


def _members(text: str, position: int) -> Iterator[tuple[str | int, int, int]]:
    """Each member of the valid container that starts here: its key or index, its start, its value's start."""
    if text[position] not in "{[":
        return
    decoder = json.JSONDecoder(object_pairs_hook=len)
    is_mapping, index = text[position] == "{", 0
    position = _skip(text, position + 1)
    while text[position] not in "}]":
        step, value = index, position
        if is_mapping:
            step, end = decoder.raw_decode(text, position)
            value = _skip(text, end)
        yield step, position, value
        position, index = _skip(text, decoder.raw_decode(text, value)[1]), index + 1


def _skip(text: str, position: int) -> int:
    gap = _SEPARATORS.match(text, position)
    return gap.end() if gap else position


def _line_at(text: str, position: int) -> int:
    return text.count("\n", 0, position) + 1
