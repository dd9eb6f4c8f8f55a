"""Pydantic's errors, reworded for people who edit files."""

from collections.abc import Callable, Collection

from pydantic_core import ErrorDetails, ValidationError

from matchcli.files.document import Document
from matchcli.files.fields import BRANCH
from matchcli.files.wording import quote, suggest
from matchcli.model.errors import Path

_EXPECTED = {"dict_type": "a mapping", "list_type": "a list"}


def report_errors(error: ValidationError, document: Document, keys_at: Callable[[Path], Collection[str]]) -> set[Path]:
    """Report each fault once, and return their paths. `keys_at` gives the keys that a mapping may have."""
    chosen: dict[Path, ErrorDetails] = {}
    for details in error.errors(include_url=False):
        path = tuple(step for step in details["loc"] if step != BRANCH)
        # A union reports on every branch. Keep our own words, from the branch that fits the value.
        if BRANCH in details["loc"] and details["type"] != "value_error":
            continue
        if path not in chosen or _is_mismatch(chosen[path]) > _is_mismatch(details):
            chosen[path] = details
    parents = {path[:n] for path in chosen for n in range(len(path))}
    for path, details in chosen.items():
        if path not in parents:
            document.report(path, _message(details, path, keys_at))
    return set(chosen)


def _is_mismatch(details: ErrorDetails) -> int:
    """How little an error says: most when the branch was for another kind of value altogether."""
    message = details["msg"]
    if not message.endswith(("found a list", "found a mapping", "found nothing")):
        return 0
    return 2 if "expected an id" in message else 1


def _message(details: ErrorDetails, path: Path, keys_at: Callable[[Path], Collection[str]]) -> str:
    kind = details["type"]
    if kind == "missing":
        return f"the key {quote(path[-1])} is missing; add it"
    if kind == "extra_forbidden":
        keys = keys_at(path[:-1])
        return f"unknown key {quote(path[-1])}" + suggest(str(path[-1]), keys, f"; use {', '.join(keys)}")
    if kind in _EXPECTED:
        empty = "{}" if kind == "dict_type" else "[]"
        hint = f"; write {empty} for an empty one" if details["input"] is None else ""
        return f"expected {_EXPECTED[kind]}, found {quote(details['input'])}{hint}"
    return details["msg"].removeprefix("Value error, ")
