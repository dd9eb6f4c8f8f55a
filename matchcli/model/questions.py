"""What an import is unsure of, with the ways to settle it. The same question is printed as advice, or asked."""

import csv
import io
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from typing import Literal, Protocol

from matchcli.model.shell import for_the_shell

_MOST_FLAGS_OF_A_DOUBT, _MOST_FLAGS_OF_A_STOP = 7, 4  # in printed advice

Flag = tuple[str, str]
"""An option of `import table`, and its value."""


@dataclass(slots=True)
class Blank:
    """The part of an answer that only the user can give. Each value becomes a `flag`, between `prefix` and `suffix`.

    With `order` and `some` these are among the `items`, and with `one` it is one of them. With `weights` there is a
    number for each item. An `amount` may have a currency. If `joined`, all values go into one flag.
    """

    kind: Literal["one", "some", "order", "number", "weights", "amount"]
    flag: str
    prefix: str = ""
    items: Sequence[str] = ()
    joined: bool = False
    suffix: str = field(default="", kw_only=True)

    def filled(self, values: Sequence[str]) -> list[Flag]:
        """The options that give these values."""
        if self.kind == "weights":
            return [(self.flag, f"{item}={value}") for item, value in zip(self.items, values)]
        if not self.joined:
            return [(self.flag, self.prefix + value + self.suffix) for value in values]
        line = io.StringIO()
        csv.writer(line, lineterminator="").writerow(values)
        return [(self.flag, self.prefix + line.getvalue())]

    def placeholders(self) -> list[Flag]:
        """The options as printed advice shows them, with a word in capitals in place of each value."""
        if self.kind == "order":
            return self.filled(["BEST", "NEXT"])
        words = {"number": ["N"], "amount": ["AMOUNT"], "weights": ["N"] * len(self.items)}
        return self.filled(words.get(self.kind, ["WHICH"]))


@dataclass(slots=True)
class Answer:
    """One way to settle a question: what it means to an office, and the options that say so.

    Where a question is about several columns, `topic` is this answer's. One that `is_likely` is right more often than
    the first is.
    """

    words: str
    flags: list[Flag] = field(default_factory=list)
    blank: Blank | None = None
    topic: str = field(default="", kw_only=True)
    is_likely: bool = field(default=False, kw_only=True)

    @property
    def meaning(self) -> str:
        return f"{self.topic}: {self.words}" if self.topic else self.words

    @property
    def shown_flags(self) -> list[Flag]:
        return [*self.flags, *(self.blank.placeholders() if self.blank else ())]

    @property
    def options(self) -> str:
        return for_the_shell(word for flag in self.shown_flags for word in flag)


@dataclass(slots=True)
class Question:
    """Something that the import is unsure of, or that stops it. For a doubt, the first answer keeps the present
    reading. Where it has `details`, the text leads up to those, which stand on a line each.
    """

    file: str
    text: str
    answers: list[Answer]
    line: int | None = None
    details: list[str] = field(default_factory=list, kw_only=True)

    @property
    def full_text(self) -> str:
        return f"{self.text}: {'; '.join(self.details)}" if self.details else self.text

    def offers(self, option: str, start: str = "") -> bool:
        """Whether some answer has this option, with a value that starts so."""
        flags = (flag for answer in self.answers for flag in answer.shown_flags)
        return any(name == option and value.startswith(start) for name, value in flags)

    def chief_answers(self, most_flags: int) -> list[Answer]:
        """The first answer, the likely ones and then the others, for as long as they have few options in all."""
        chief, flags = [], 0
        for answer in sorted(self.answers, key=lambda one: one is not self.answers[0] and not one.is_likely):
            flags += len(answer.shown_flags)
            if flags > most_flags:
                break
            chief.append(answer)
        return chief

    @property
    def printed_answers(self) -> list[Answer]:
        """The answers that are printed with a doubt. The first and the likeliest are there, however long they are.

        Corrections of single details are left to a dialogue.
        """
        likeliest = [answer for answer in self.answers[1:] if answer.is_likely][:1]
        chief = self.chief_answers(_MOST_FLAGS_OF_A_DOUBT)
        chief = [answer for answer in chief if not (self.details and answer.topic)]
        return chief if len(chief) > len(likeliest) else [*self.answers[:1], *likeliest]

    def _with_advice(self, answers: list[Answer]) -> str:
        advice = f"; settle it with {replace(self, answers=answers).advice}" if answers else ""
        return self.full_text + advice

    @property
    def advice(self) -> str:
        return "; ".join(f"{answer.options} ({answer.meaning})" for answer in self.answers)

    @property
    def message(self) -> str:
        """The text of a doubt, with the options of its chief answers."""
        return self._with_advice(self.printed_answers)

    @property
    def stop_message(self) -> str:
        """The text of a stop, with the options of a few short answers. Among many, a few would only mislead."""
        are_few = len(self.answers) <= _MOST_FLAGS_OF_A_STOP + 2
        return self._with_advice(self.chief_answers(_MOST_FLAGS_OF_A_STOP) if are_few else [])


Ask = Callable[[Question, bool], list[Flag] | None]
"""A function that puts a question to the user, given also whether the import stops at it.

It returns the options of the answer, or None to leave the question open.
"""


class GoBack(Exception):
    """Raised by a prompt when the user wants to undo the last answer."""


class Dialogue(Protocol):
    """A conversation with the user. A prompt that `may_go_back` can raise GoBack, and any can raise KeyboardInterrupt.

    Unless it `asks_doubts`, only stops are put to the user. The import sets `has_answers` once some are worth saving.
    """

    asks_doubts: bool
    has_answers: bool

    def say(self, text: str) -> None: ...

    def show(self, rows: Sequence[Sequence[str]]) -> None:
        """Show the rows as a table, as far as there is room."""

    def choose(self, message: str, options: Sequence[str], default: int, may_go_back: bool) -> int:
        """The index of the option that the user picks."""

    def enter(self, message: str, fault_in: Callable[[str], str | None], may_go_back: bool) -> str:
        """Text that the user types, in which there is no fault."""
