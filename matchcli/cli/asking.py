"""A dialogue on the terminal. Prompts go to standard error, so that the market can still be piped."""

import os
import sys
import textwrap
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from functools import cached_property
from itertools import zip_longest
from typing import TYPE_CHECKING, Any

from matchcli.cli.console import console_on_standard_error, is_a_terminal
from matchcli.cli.progress import ProgressLine, terminal_width, wrapped
from matchcli.model.questions import GoBack
from matchcli.model.text import visible

if TYPE_CHECKING:
    from prompt_toolkit.output import Output

_WIDEST_CELL = 18  # where a row has more than fit
_BACK = "back"


def can_ask() -> bool:
    return is_a_terminal(sys.stdin) and is_a_terminal(sys.stderr)


def asks_by_default() -> bool:
    return can_ask() and not os.environ.get("CI") and os.environ.get("TERM") != "dumb"


class TerminalDialogue:
    """A `Dialogue` by arrow keys and typing. Ctrl-C raises KeyboardInterrupt."""

    def __init__(self, progress: ProgressLine, asks_doubts: bool) -> None:
        self._progress, self.asks_doubts, self.has_answers = progress, asks_doubts, False

    @property
    def _width(self) -> int:
        return max(terminal_width() or 80, 20)

    def _write(self, text: str) -> None:
        self._progress.hide()
        self._progress.write(f"{text}\n")

    def say(self, text: str) -> None:
        first, *details = map(visible, text.split("\n  "))
        self._write("\n".join(["", wrapped(first, indent=0), *(wrapped(f"  {line}", indent=2) for line in details)]))

    def show(self, rows: Sequence[Sequence[str]]) -> None:
        from rich.cells import cell_len, set_cell_size

        def cut(text: str, width: int) -> str:
            return set_cell_size(text, width) if cell_len(text) <= width else set_cell_size(text, width - 3) + "..."

        columns = [list(map(visible, cells)) for cells in zip_longest(*rows, fillvalue="")]
        widths = [max(map(cell_len, cells)) for cells in columns]
        if sum(widths) + 2 * len(widths) >= self._width:
            widest = _WIDEST_CELL if len(widths) > 3 else self._width // 2
            widths = [min(width, widest) for width in widths[:-1]] + widths[-1:]
        lines = (
            "".join(f"  {cut(cell, width)}" for cell, width in zip(cells, widths)).rstrip() for cells in zip(*columns)
        )
        self._write("\n".join(cut(line, self._width - 1).rstrip() for line in lines))

    def choose(self, message: str, options: Sequence[str], default: int, may_go_back: bool) -> int:
        from matchcli.cli import menu

        titles = [*map(visible, options), *(["Go back"] if may_go_back else [])]
        with self._prompting():
            at = menu.pick(visible(message), menu.Selection(titles, default), self._width, self._output)
        self._write(wrapped(f"? {visible(message)} {titles[at]}"))
        if at == len(options):
            raise GoBack
        return at

    def enter(self, message: str, fault_in: Callable[[str], str | None], may_go_back: bool, default: str = "") -> str:
        def goes_back(text: str) -> bool:
            return may_go_back and text.strip().casefold() == _BACK

        def validate(text: str) -> str | bool:
            return goes_back(text) or visible(fault_in(text) or "") or True

        hint = f"('{_BACK}' goes back)" if may_go_back else None
        text: str = self._prompt("text", message, default=default, validate=validate, instruction=hint)
        if goes_back(text):
            raise GoBack
        return text

    def path_for_recipe(self, suggested: str, fault_in: Callable[[str], str | None]) -> str | None:
        self._write("")
        if not self._prompt("confirm", "Save these answers as a recipe, to read the tables so again?", default=True):
            return None
        return self.enter("In which file?", fault_in, False, suggested)

    def _prompt(self, kind: str, message: str, **settings: Any) -> Any:
        import questionary

        text = textwrap.fill(visible(message), self._width - 3, subsequent_indent="  ")
        if (hint := settings.get("instruction")) and len(text.rpartition("\n")[2]) + len(hint) + 4 >= self._width:
            settings["instruction"] = f"\n  {hint}"
        with self._prompting():
            return getattr(questionary, kind)(text, output=self._output, **settings).unsafe_ask()

    @contextmanager
    def _prompting(self) -> Iterator[None]:
        self._progress.hide()
        try:
            with console_on_standard_error():
                yield
        except EOFError:
            raise KeyboardInterrupt from None

    @cached_property
    def _output(self) -> "Output":
        from prompt_toolkit.output import create_output

        return create_output(sys.stderr)
