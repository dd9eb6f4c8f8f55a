"""YAML to plain data, from the parser's events (libyaml's, where PyYAML has it).

PyYAML's own loaders would turn the ids `no` and `007` into False and 7, lose repeated keys,
expand aliases without limit and recurse. Here every scalar stays text, and the schema decides.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import yaml

from matchcli.files.text.size_limits import MAX_ALIASED_VALUES, MAX_DEPTH, TOO_DEEP
from matchcli.files.text.yaml_repairs import advice_on
from matchcli.model.errors import InputError, Path, bad_input

_NULLS = frozenset(("", "~", "null", "Null", "NULL"))
_ID_KEYS = frozenset(("type", "student", "college"))  # under these, `null` is an id like any other
_MERGE = object()
_HINTS = {
    "\t": "indent with spaces, not tabs",
    "\u00a0": "there is a no-break space here, so retype the spaces",
    "```": "remove the ``` fence",
}


@dataclass(slots=True)
class _Open:
    """A list or mapping whose end has not come yet. `key` is None while a mapping waits for one."""

    value: Any
    anchor: str | None
    size_before: int
    key: Any = None
    merges: tuple[dict[str, Any], ...] = ()


class _Builder:
    def __init__(self, name: str, wanted: set[Path] | None = None) -> None:
        self.name, self.wanted = name, wanted
        self.lines: dict[Path, int] = {}
        self.repeats: list[tuple[Path, int]] = []
        self.stack = [_Open([], None, 0)]  # the bottom list collects the documents
        self.anchors: dict[str, tuple[Any, int]] = {}
        self.shared: dict[tuple[str, str], dict[str, str]] = {}
        self.size = self.aliased = 0

    def build(self, text: str) -> Any:
        for event in _events(text, self.name):
            kind = type(event)
            if kind is yaml.ScalarEvent:
                self.size += 1
                if event.anchor:
                    self.anchors[event.anchor] = event.value, 1
                self._add(event.value, event, plain=not event.style and not event.tag)
            elif kind is yaml.MappingStartEvent or kind is yaml.SequenceStartEvent:
                self._open({} if kind is yaml.MappingStartEvent else [], event)
            elif kind is yaml.MappingEndEvent or kind is yaml.SequenceEndEvent:
                self._close(event)
            elif kind is yaml.AliasEvent:
                self._alias(event)
            elif kind is yaml.DocumentStartEvent:
                start = event
        documents = [document for document in self.stack[0].value if document != ""]
        if len(documents) > 1:
            raise self._error("the file holds several YAML documents; keep one", start)
        if not documents:
            raise bad_input("the input is empty, apart from comments", self.name, 1)
        return documents[0]

    def _path(self) -> Path:
        """Where the next value goes."""
        steps = (len(level.value) if type(level.value) is list else level.key for level in self.stack[1:])
        return tuple(step for step in steps if step is not _MERGE)

    def _note_line(self, event: Any) -> None:
        if self.wanted and (path := self._path()) in self.wanted:
            self.lines.setdefault(path, event.start_mark.line + 1)

    def _open(self, value: Any, event: Any) -> None:
        if len(self.stack) > MAX_DEPTH:
            raise self._error(TOO_DEEP, event)
        self._note_line(event)
        self.stack.append(_Open(value, event.anchor, self.size))
        self.size += 1

    def _close(self, event: Any) -> None:
        done = self.stack.pop()
        value = done.value
        for merged in done.merges:
            value = merged | value
        if len(value) == 1 and type(value) is dict:
            (pair,) = value.items()
            if type(pair[1]) is str:  # a {college: wage}; later steps handle each shared one just once
                value = self.shared.setdefault(pair, value)
        if done.anchor:
            self.anchors[done.anchor] = value, self.size - done.size_before
        self._add(value, event)

    def _alias(self, event: Any) -> None:
        if event.anchor not in self.anchors:
            raise self._error(f"the alias *{event.anchor} needs a finished &{event.anchor} above it", event)
        value, size = self.anchors[event.anchor]
        self.size += size
        self.aliased += size
        if self.aliased > MAX_ALIASED_VALUES:
            raise self._error(f"aliases expand to more than the limit of {MAX_ALIASED_VALUES:,} values", event)
        self._add(value, event)

    def _add(self, value: Any, event: Any, plain: bool = False) -> None:
        top = self.stack[-1]
        if type(top.value) is list:
            if self.wanted:
                self._note_line(event)
            top.value.append(value)
        elif top.key is None:
            if type(value) is not str:
                raise self._error("a key must be text, not a list or a mapping; put it in quotes", event)
            top.key = _MERGE if plain and value == "<<" else value
            if self.wanted:
                self._note_line(event)
            if top.key in top.value:
                self.repeats.append((self._path(), event.start_mark.line + 1))
        elif top.key is _MERGE:
            merges = value if type(value) is list else [value]
            if not all(type(merged) is dict for merged in merges):
                raise self._error("the merge key << takes a mapping, or a list of mappings", event)
            top.merges += tuple(merges)
            top.key = None
        else:
            is_null = plain and value in _NULLS and not (value and top.key in _ID_KEYS)
            top.value[top.key] = None if is_null else value
            top.key = None

    def _error(self, message: str, event: Any) -> InputError:
        return bad_input(message, self.name, event.start_mark.line + 1)


def parse_yaml(text: str, name: str) -> tuple[Any, list[tuple[Path, int]]]:
    """The data, and the path and line of each repeated key."""
    builder = _Builder(name)
    return builder.build(text), builder.repeats


def yaml_lines(text: str, paths: set[Path]) -> dict[Path, int]:
    """The line of each path that is spelled out in the text, rather than reached by an alias."""
    builder = _Builder("", paths)
    builder.build(text)
    return builder.lines


def _events(text: str, name: str) -> Iterator[Any]:
    try:
        loader = getattr(yaml, "CBaseLoader", yaml.BaseLoader)(text)
        yield from iter(loader.get_event, None)
    except yaml.MarkedYAMLError as error:
        line = error.problem_mark.line + 1 if error.problem_mark else 1
        message = f"not valid YAML: {error.problem}"
        if error.context and error.context_mark:
            message += f" ({error.context} that starts on line {error.context_mark.line + 1})"
        nearby = "".join(text.split("\n", line)[max(line - 2, 0) : line])
        advice = next((hint for odd, hint in _HINTS.items() if odd in nearby), None) or advice_on(text, line)
        raise bad_input(f"{message}; {advice}" if advice else message, name, line) from None
    except (yaml.YAMLError, ValueError, OverflowError):
        odd = yaml.reader.Reader.NON_PRINTABLE.search(text)
        message = 'not valid YAML: a character is not allowed; escape it inside double quotes, as in "\\x1b"'
        raise bad_input(message, name, text.count("\n", 0, odd.start() if odd else 0) + 1) from None
