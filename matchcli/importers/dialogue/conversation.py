"""A dialogue with a memory. To go back, the last answer is dropped, and the rest are given again in silence."""

import re
import unicodedata
import zlib
from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import TypeVar, cast

from matchcli.files.tables.cells import loosely
from matchcli.files.text.numbers import read_amount
from matchcli.model.amounts import Amount
from matchcli.model.errors import InputError, bad_input
from matchcli.model.questions import Dialogue, GoBack
from matchcli.model.text import visible

T = TypeVar("T")
A = TypeVar("A", int, str)
_KEPT_AT_EACH_END = 40  # characters of a question


class Conversation:
    """`record` has each question so far, with the words of its answer.

    The `earlier` answers are those of a conversation that was interrupted. Each is given again if its question comes
    up after just the same words, and so not if the tables have changed in what the question shows.
    """

    def __init__(self, dialogue: Dialogue, earlier: Iterable[tuple[str, str]] = ()) -> None:
        self.dialogue, self._earlier = dialogue, list(earlier)
        self.record: list[tuple[str, str]] = []
        self._answers: list[int | str] = []
        self._given = 0  # of the answers, in this run
        self._context: list[str] = []  # what was said and shown since the last answer
        self._unsaid: list[Callable[[], None]] = []  # which waits, since its question may have an earlier answer

    def run(self, steps: Callable[[], T]) -> T:
        """The result of the steps, which must ask the same whenever they get the same answers."""
        while True:
            self._given, self._context = 0, []
            try:
                return steps()
            except GoBack:
                self._answers.pop()
                self.record.pop()
                self._earlier = []

    @property
    def worth_keeping(self) -> list[tuple[str, str]]:
        """The record, and the earlier answers whose questions have not come up yet."""
        return [*self.record, *self._earlier]

    @property
    def _is_live(self) -> bool:
        return self._given == len(self._answers)

    def _answer(
        self, message: str, prompt: Callable[[], A], read: Callable[[str], A | None], spell: Callable[[A], str]
    ) -> A:
        """The answer from this run's memory, or else what `read` makes of an earlier one, or else the user's."""
        if self._is_live:
            question = _summary([*self._context, message])
            earlier = next((pair for pair in self._earlier if pair[0] == question), None)
            answer = None if earlier is None else read(self._earlier.pop(self._earlier.index(earlier))[1])
            unsaid, self._unsaid = self._unsaid, []
            if answer is None:
                for tell in unsaid:
                    tell()
                answer = prompt()
            self._answers.append(answer)
            self.record.append((question, spell(answer)))
        self._given, self._context = self._given + 1, []
        return cast(A, self._answers[self._given - 1])

    def _tell(self, text: str, tell: Callable[[], None]) -> None:
        self._context.append(text)
        if self._is_live and self._earlier:
            self._unsaid.append(tell)
        elif self._is_live:
            tell()

    def say(self, text: str) -> None:
        self._tell(text, lambda: self.dialogue.say(text))

    def show(self, rows: Sequence[Sequence[str]]) -> None:
        self._tell(" ".join(cell for row in rows for cell in row), lambda: self.dialogue.show(rows))

    def choose(self, message: str, options: Sequence[tuple[str, T]], default: int = 0) -> T:
        """The value of the option that the user picks by its words."""
        if not options:
            raise _nothing_for(message)
        words = [text for text, _ in options]
        plain = list(map(_plain, words))
        at = self._answer(
            message,
            lambda: self.dialogue.choose(message, words, default, bool(self._answers)),
            lambda earlier: plain.index(earlier) if plain.count(earlier) == 1 else None,
            plain.__getitem__,
        )
        return options[at][1]

    def enter(self, message: str, read: Callable[[str], T]) -> T:
        """What `read` makes of the text that the user types. It raises ValueError to have it typed again."""

        def fault_in(text: str) -> str | None:
            try:
                read(text.strip())
            except ValueError as error:
                return str(error)
            return None

        text = self._answer(
            message,
            lambda: self.dialogue.enter(message, fault_in, bool(self._answers)),
            lambda earlier: None if fault_in(earlier) else earlier,
            _plain,
        )
        return read(text.strip())

    def whole_number(self, message: str, least: int = 0) -> int:
        def read(text: str) -> int:
            if not text.isdecimal() or len(text) > 15 or int(text) < least:
                raise ValueError("type a whole number" + f" of at least {least}" * bool(least))
            return int(text)

        return self.enter(message, read)

    def number(self, message: str) -> Amount:
        return self.enter(message, read_amount)

    def pick_by_keys(
        self, message: str, items: Mapping[str, tuple[str, ...]], example: str, optional: bool = False
    ) -> list[str]:
        """The keys of the items that the user picks, in the order in which they were typed.

        Each item is a row of a list.
        """
        if not items:
            raise _nothing_for(message)
        self.show([[key, *cells] for key, cells in items.items()])
        hint = f"Type {example}, or all" + ("; Enter alone for none" if optional else "")
        return self.enter(f"{message} ({hint})", lambda text: _keys_in(text, items, optional))

    def pick_several(self, message: str, items: Sequence[str], optional: bool = False) -> list[str]:
        """The items that the user picks by their numbers, in the order in which they were typed."""
        numbered = {str(number): (item or "(blank)",) for number, item in enumerate(items, 1)}
        keys = self.pick_by_keys(message, numbered, "numbers such as 2,1 or 1-3", optional)
        return [items[int(key) - 1] for key in keys]


def _plain(text: str) -> str:
    """The text as a recipe can hold it, on one line."""
    return " ".join(visible(unicodedata.normalize("NFC", text)).split())


def _summary(texts: list[str]) -> str:
    """A question with all that led up to it, shortened for a recipe. A checksum stands for what was cut."""
    whole = _plain(" ".join(texts))
    if len(whole) <= 2 * _KEPT_AT_EACH_END:
        return whole
    return f"{whole[:_KEPT_AT_EACH_END]}[{zlib.crc32(whole.encode()):08x}]{whole[-_KEPT_AT_EACH_END:]}"


def _nothing_for(message: str) -> InputError:
    return bad_input(f"the tables, as they were described, have no answer to this question: {message}")


def _keys_in(text: str, items: Mapping[str, tuple[str, ...]], optional: bool) -> list[str]:
    """The keys in text such as `D, A-C`. A range may run backwards, and an item may be given by its first cell."""
    keys, by_name = list(items), {loosely(cells[0]): key for key, cells in items.items()}
    if text.casefold() == "all":
        return keys
    picked: list[str] = []
    for part in filter(None, map(str.strip, text.split(","))):
        ranges = [re.split("[-:\u2013]", piece) for piece in re.sub(r"\s*([-:\u2013])\s*", r"\1", part.upper()).split()]
        if all(len(ends) <= 2 and set(ends) <= items.keys() for ends in ranges):
            for ends in ranges:
                first, last = keys.index(ends[0]), keys.index(ends[-1])
                picked += keys[first : last + 1] if first <= last else keys[last : first + 1][::-1]
        elif loosely(part) in by_name:
            picked.append(by_name[loosely(part)])
        else:
            raise ValueError(f"'{part}' is not in the list, which runs from {keys[0]} to {keys[-1]}")
    if not picked and not optional:
        raise ValueError("pick at least one")
    return list(dict.fromkeys(picked))
