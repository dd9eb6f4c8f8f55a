"""A parsed JSON or YAML document, which collects its problems and can say on which line each is."""

import re
import unicodedata
from collections.abc import Callable, Iterable, Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from decimal import Decimal
from numbers import Integral
from typing import Any

from matchcli.files.text.json_text import json_lines, parse_json
from matchcli.files.text.quoting import quote
from matchcli.files.text.size_limits import MAX_DEPTH, MAX_PROBLEMS, TOO_DEEP
from matchcli.files.text.source import Source
from matchcli.model.errors import InputError, Path, Problem, bad_input, spell_path

_JSON_START = re.compile(r'\s*[{\[]\s*["{}\[\]]')


@dataclass
class Document:
    """A parsed file. Lines are looked up only when something is wrong, so good files do not pay for them."""

    name: str | None
    data: Any = field(repr=False)
    find_lines: Callable[[set[Path]], dict[Path, int]] | None = None
    has_paths: bool = True  # a table's user knows only its lines
    found: list[tuple[Path, int | None, str]] = field(default_factory=list)

    def report(self, path: Path, message: str, line: int | None = None) -> None:
        """Note a problem and carry on, unless there are too many."""
        self.found.append((path, line, message))
        if len(self.found) > MAX_PROBLEMS:
            self.raise_problems()

    def refuse(self, path: Path, message: str) -> InputError:
        return InputError([self.problem(path, message)])

    def problem(self, path: Path, message: str) -> Problem:
        return Problem(self.name, spell_path(path), self.lines([path])[path], message)

    def raise_problems(self) -> None:
        if not self.found:
            return
        lines = self.lines(path for path, _, _ in self.found)
        problems = [
            Problem(self.name, spell_path(p) if self.has_paths else None, line or lines[p], text)
            for p, line, text in self.found
        ]
        raise InputError(capped(problems))

    def lines(self, paths: Iterable[Path]) -> dict[Path, int | None]:
        """Each path's line, or that of its nearest parent which has one."""
        prefixes = {path: [path[:n] for n in range(len(path), -1, -1)] for path in paths}
        known: dict[Path, int] = {}
        if self.find_lines and prefixes:  # finding lines reads the text again
            with suppress(RecursionError):
                known = self.find_lines({prefix for some in prefixes.values() for prefix in some})
        return {path: next((known[p] for p in some if p in known), None) for path, some in prefixes.items()}


def capped(problems: list[Problem]) -> list[Problem]:
    """The first problems in line order, and a last word if there were more."""
    shown = sorted(problems[:MAX_PROBLEMS], key=lambda problem: (problem.file or "", problem.line or 0))
    if len(problems) > MAX_PROBLEMS:
        more = f"stopped after {MAX_PROBLEMS} errors; mend these and run again"
        shown.append(Problem(shown[-1].file, None, None, more))
    return shown


def looks_like_json(text: str) -> bool:
    return _JSON_START.match(text) is not None


def parse_document(source: Source) -> Document:
    """The document in a JSON or YAML file, which are told apart by content."""
    text = source.text()
    if not looks_like_json(text):
        if source.suffix == ".json" and text.lstrip().startswith(("//", "/*", "```")):
            raise bad_input("not valid JSON: it allows no comments or fences; remove them", source.name, 1)
        return _parse(source, as_json=False)
    try:
        return _parse(source, as_json=True)
    except InputError as error:
        if source.suffix in (".yaml", ".yml"):
            return _parse(source, as_json=False)
        if source.suffix != ".json" and text.rstrip().endswith("}"):  # perhaps YAML in flow style
            with suppress(InputError):
                return _parse(source, as_json=False)
        raise error


def python_document(data: object, name: str | None = None) -> Document:
    """A document from a program's own data. A float counts as the decimal that it prints as."""
    document = Document(name, None)
    document.data = _plain(data, (), document)
    return document


def _parse(source: Source, as_json: bool) -> Document:
    text = source.text()
    if as_json:
        data, repeats = parse_json(text, source.name)
        find_lines = json_lines
    else:
        from matchcli.files.text.yaml_text import parse_yaml, yaml_lines

        data, repeats = parse_yaml(text, source.name)
        find_lines = yaml_lines
    document = Document(source.name, data, lambda paths: find_lines(text, paths))
    for path, line in repeats:
        document.report(path, f"duplicate key {quote(path[-1])}; remove or rename one of them", line)
    # Nothing below U+0300 composes, so most files are spared the walk.
    if not unicodedata.is_normalized("NFC", text) or ("\\" in text and re.search(r"\\u(?!0[0-2])|\\U", text)):
        document.data = _plain(data, (), document)
    return document


def _plain(value: object, path: Path, document: Document) -> Any:
    """The value as JSON would give it, with accents composed so that both spellings are one id."""
    if isinstance(value, str):
        if value.isascii():
            return str.__str__(value)
        if re.search("[\ud800-\udfff]", value):
            raise document.refuse(path, "this text has half of a Unicode surrogate pair; mend its \\u escape")
        return unicodedata.normalize("NFC", value)
    if value is None or type(value) in (int, bool):
        return value
    if len(path) > MAX_DEPTH:
        raise bad_input(TOO_DEEP, document.name)
    if isinstance(value, Mapping):
        result = {}
        for key, item in value.items():
            name = _plain(str(key), path, document)
            if name in result:
                document.report((*path, name), f"duplicate key {quote(name)}, spelled in two ways; remove one")
            result[name] = _plain(item, (*path, name), document)
        return result
    if isinstance(value, list | tuple):
        return [_plain(item, (*path, index), document) for index, item in enumerate(value)]
    if isinstance(value, Integral):
        return int(value)
    if isinstance(value, float | Decimal):
        return str(value)
    raise document.refuse(path, f"expected text, a number, a list or a dict, found {type(value).__name__}")
