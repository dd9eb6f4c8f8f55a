"""A dialogue with a memory. To go back, the last answer is dropped, and the rest are given again in silence."""

import re
from collections.abc import Callable, Mapping, Sequence
from typing import TypeVar

from matchcli.files.tables.cells import loosely
from matchcli.files.text.numbers import read_amount
from matchcli.model.amounts import Amount
from matchcli.model.errors import InputError, bad_input
from matchcli.model.questions import Dialogue, GoBack

T = TypeVar("T")


class Conversation:
    def __init__(self, dialogue: Dialogue) -> None:
        self.dialogue = dialogue
        self.answers: list[int | str] = []
        self._given = 0  # of the answers, in this run

    def run(self, steps: Callable[[], T]) -> T:
        """The result of the steps, which must ask the same whenever they get the same answers."""
        while True:
            self._given = 0
            try:
                return steps()
            except GoBack:
                self.answers.pop()

    @property
    def _is_live(self) -> bool:
        return self._given == len(self.answers)

    def _answer(self, prompt: Callable[[], int | str]) -> int | str:
        if self._is_live:
            self.answers.append(prompt())
        self._given += 1
        return self.answers[self._given - 1]

    def say(self, text: str) -> None:
        if self._is_live:
            self.dialogue.say(text)

    def show(self, rows: Sequence[Sequence[str]]) -> None:
        if self._is_live:
            self.dialogue.show(rows)

    def choose(self, message: str, options: Sequence[tuple[str, T]], default: int = 0) -> T:
        """The value of the option that the user picks by its words."""
        if not options:
            raise _nothing_for(message)
        words = [text for text, _ in options]
        at = self._answer(lambda: self.dialogue.choose(message, words, default, bool(self.answers)))
        return options[int(at)][1]

    def enter(self, message: str, read: Callable[[str], T]) -> T:
        """What `read` makes of the text that the user types. It raises ValueError to have it typed again."""

        def fault_in(text: str) -> str | None:
            try:
                read(text.strip())
            except ValueError as error:
                return str(error)
            return None

        return read(str(self._answer(lambda: self.dialogue.enter(message, fault_in, bool(self.answers)))).strip())

    def whole_number(self, message: str) -> int:
        def read(text: str) -> int:
            if not text.isdecimal() or len(text) > 15:
                raise ValueError("type a whole number")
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
