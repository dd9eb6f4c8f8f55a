"""Putting an import's questions to the user. Prompts go to standard error, so that the market can still be piped."""

import os
import sys
from collections.abc import Callable, Sequence
from functools import cached_property
from typing import Any

from matchcli.cli.progress import ProgressLine, wrapped
from matchcli.files.text.numbers import read_amount
from matchcli.model.questions import Blank, Flag, Question
from matchcli.model.text import visible

_MOST_NUMBERED, _MOST_LISTED = 9, 25
_DONE, _OPEN = object(), object()


def can_ask() -> bool:
    return all(stream is not None and stream.isatty() for stream in (sys.stdin, sys.stderr))


def asks_by_default() -> bool:
    return can_ask() and not os.environ.get("CI") and os.environ.get("TERM") != "dumb"


class Asker:
    """Asks about stops, and with `doubts` about those too. Ctrl-C raises KeyboardInterrupt."""

    def __init__(self, progress: ProgressLine, doubts: bool) -> None:
        self._progress, self._doubts = progress, doubts
        self.answered = 0

    def __call__(self, question: Question, stops: bool) -> list[Flag] | None:
        if not question.answers or not (stops or self._doubts):
            return None
        self._progress.hide()
        self._progress.write(
            "\n" + wrapped(visible(f"{os.path.basename(question.file)}: {_sentence(question.text)}")) + "\n"
        )
        way_out = "Stop, so that I can mend the table" if stops else "I am not sure; leave it open"
        choices = [(answer.words, answer) for answer in question.answers]
        answer = self._select("Which is right?", [*choices, (way_out, _OPEN)])
        if answer is _OPEN:
            return None
        self.answered += 1
        return [*answer.flags, *(answer.blank.filled(self._values_for(answer.blank)) if answer.blank else ())]

    def path_for_recipe(self, suggested: str, fault_in: Callable[[str], str | None]) -> str | None:
        self._progress.hide()
        self._progress.write("\n")
        if not self._prompt("confirm", "Save these answers as a recipe, to read the tables so again?", default=True):
            return None
        path: str = self._prompt(
            "text", "In which file?", default=suggested, validate=lambda name: fault_in(name) or True
        )
        return path

    def _values_for(self, blank: Blank) -> list[str]:
        if blank.kind == "number":
            return [
                self._prompt("text", "How many?", validate=lambda text: text.strip().isdecimal() or "a whole number")
            ]
        if blank.kind == "weights":
            return [
                self._prompt("text", visible(f"The weight of '{item}'?"), validate=_is_a_number) for item in blank.items
            ]
        if blank.kind == "one":
            return [self._one_of("Which?", blank.items)]
        chosen = [self._one_of("Which is best?" if blank.kind == "order" else "Which?", blank.items)]
        while rest := [item for item in blank.items if item not in chosen]:
            more = self._one_of("And then?" if blank.kind == "order" else "Any other?", rest, "No more")
            if more is _DONE:
                break
            chosen.append(more)
        return chosen

    def _one_of(self, message: str, items: Sequence[str], way_out: str | None = None) -> Any:
        if len(items) <= _MOST_LISTED:
            return self._select(
                message, [(item or "(blank)", item) for item in items] + ([(way_out, _DONE)] if way_out else []), False
            )
        known = {visible(item): item for item in items} | ({"": _DONE} if way_out else {})
        message += " Type to search" + ("; Enter alone for no more" if way_out else "")
        return known[self._prompt("autocomplete", message, choices=list(known), validate=known.__contains__)]

    def _select(self, message: str, choices: Sequence[tuple[Any, object]], as_sentences: bool = True) -> Any:
        from questionary import Choice

        listed = [
            Choice(visible(words[:1].upper() + words[1:] if as_sentences else words), at)
            for at, (words, _) in enumerate(choices)
        ]
        hint = "(arrows or a number, then Enter)" if len(listed) <= _MOST_NUMBERED else "(arrows, then Enter)"
        at: int = self._prompt(
            "select", message, choices=listed, use_shortcuts=len(listed) <= _MOST_NUMBERED, instruction=hint
        )
        return choices[at][1]

    def _prompt(self, kind: str, message: str, **settings: Any) -> Any:
        import questionary

        try:
            return getattr(questionary, kind)(message, output=self._output, **settings).unsafe_ask()
        except EOFError:
            raise KeyboardInterrupt from None

    @cached_property
    def _output(self) -> object:
        from prompt_toolkit.output import create_output

        return create_output(sys.stderr)


def _sentence(text: str) -> str:
    return text if text.endswith("?") else f"{text}."


def _is_a_number(text: str) -> bool | str:
    try:
        read_amount(text)
    except ValueError:
        return "a number, such as 0.4"
    return True
