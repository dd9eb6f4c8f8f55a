"""Pydantic's errors, reworded for people who edit files."""

from collections.abc import Callable, Collection

from pydantic_core import ErrorDetails, ValidationError

from matchcli.files.schema.fields import BRANCH
from matchcli.files.text.document import Document
from matchcli.files.text.quoting import quote, suggest
from matchcli.model.errors import Path

_EXPECTED = {"dict_type": "a mapping", "list_type": "a list"}


def report_errors(
    error: ValidationError, document: Document, keys_at: Callable[[Path], Collection[str]], start: int = 0
) -> set[Path]:
    """Report each fault once, and return their paths.

    `keys_at` gives the keys that a mapping may have. `start` is where a slice of a top-level list began.
    """
    chosen: dict[Path, ErrorDetails] = {}
    for details in error.errors(include_url=False):
        # A union reports on every branch. Keep our own words, from the first branch that had any.
        if BRANCH not in details["loc"] or details["type"] == "value_error":
            steps = enumerate(step for step in details["loc"] if step != BRANCH)
            path = tuple(step + start if depth == 1 and isinstance(step, int) else step for depth, step in steps)
            chosen.setdefault(path, details)
    parents = {path[:n] for path in chosen for n in range(len(path))}
    for path, details in chosen.items():
        if path not in parents:
            document.report(path, _message(details, path, keys_at))
    return set(chosen)


def _message(details: ErrorDetails, path: Path, keys_at: Callable[[Path], Collection[str]]) -> str:
    kind = details["type"]
    if kind == "missing":
        return f"the key {quote(path[-1])} is missing; add it"
    if kind == "extra_forbidden":
        keys = keys_at(path[:-1])
        return f"unknown key {quote(path[-1])}" + suggest(str(path[-1]), keys, f"; use {', '.join(keys)}")
    if kind == "literal_error":
        return f"expected {details['ctx']['expected']}, found {quote(details['input'])}"
    if kind in _EXPECTED:
        empty = "{}" if kind == "dict_type" else "[]"
        hint = f"; write {empty} for an empty one" if details["input"] is None else ""
        return f"expected {_EXPECTED[kind]}, found {quote(details['input'])}{hint}"
    return details["msg"].removeprefix("Value error, ")
