"""What an import is unsure of, with the ways to settle it. The same question is printed as advice, or asked."""

import csv
import io
import shlex
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import Literal

Flag = tuple[str, str]
"""An option of `import table`, and its value."""


@dataclass(slots=True)
class Blank:
    """The part of an answer that only the user can give. Each value becomes a `flag`, after `prefix`.

    With `order` and `some` these are among the `items`, and with `one` it is one of them. With `weights` there is a
    number for each item. If `joined`, all values go into one flag.
    """

    kind: Literal["one", "some", "order", "number", "weights"]
    flag: str
    prefix: str = ""
    items: Sequence[str] = ()
    joined: bool = False

    def filled(self, values: Sequence[str]) -> list[Flag]:
        """The options that give these values."""
        if self.kind == "weights":
            return [(self.flag, f"{item}={value}") for item, value in zip(self.items, values)]
        if not self.joined:
            return [(self.flag, self.prefix + value) for value in values]
        line = io.StringIO()
        csv.writer(line, lineterminator="").writerow(values)
        return [(self.flag, self.prefix + line.getvalue())]

    def placeholders(self) -> list[Flag]:
        """The options as printed advice shows them, with a word in capitals in place of each value."""
        if self.kind == "order":
            return self.filled(["BEST", "NEXT"])
        return self.filled({"number": ["N"], "weights": ["N"] * len(self.items)}.get(self.kind, ["WHICH"]))


@dataclass(slots=True)
class Answer:
    """One way to settle a question: what it means to an office, and the options that say so."""

    words: str
    flags: list[Flag] = field(default_factory=list)
    blank: Blank | None = None

    @property
    def shown_flags(self) -> list[Flag]:
        return [*self.flags, *(self.blank.placeholders() if self.blank else ())]

    @property
    def options(self) -> str:
        return " ".join(f"{name} {shlex.quote(value)}" for name, value in self.shown_flags)


@dataclass(slots=True)
class Question:
    """Something that the import is unsure of, or that stops it. For a doubt, the first answer keeps the present
    reading.
    """

    file: str
    text: str
    answers: list[Answer]
    line: int | None = None

    def offers(self, option: str, start: str = "") -> bool:
        """Whether some answer has this option, with a value that starts so."""
        flags = (flag for answer in self.answers for flag in answer.shown_flags)
        return any(name == option and value.startswith(start) for name, value in flags)

    @property
    def advice(self) -> str:
        return "; ".join(f"{answer.options} ({answer.words})" for answer in self.answers)

    @property
    def message(self) -> str:
        return f"{self.text}; settle it with {self.advice}" if self.answers else self.text


Ask = Callable[[Question, bool], list[Flag] | None]
"""A function that puts a question to the user, given also whether the import stops at it.

It returns the options of the answer, or None to leave the question open.
"""
