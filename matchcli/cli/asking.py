"""A dialogue on the terminal. Prompts go to standard error, so that the market can still be piped."""

import os
import sys
import textwrap
from collections.abc import Callable, Sequence
from functools import cached_property
from itertools import zip_longest
from typing import Any

from matchcli.cli.console import console_on_standard_error, is_a_terminal
from matchcli.cli.progress import ProgressLine, terminal_width, wrapped
from matchcli.model.questions import GoBack
from matchcli.model.text import visible

_MOST_NUMBERED = 9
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
        self._write("\n" + wrapped(visible(text), indent=0))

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
        from questionary import Choice

        titles = [*map(visible, options), *(["Go back"] if may_go_back else [])]
        is_numbered = len(titles) <= _MOST_NUMBERED
        indent = " " * (6 if is_numbered else 3)
        lines = (textwrap.wrap(title, self._width - len(indent) - 1) or [""] for title in titles)
        at: int = self._prompt(
            "select",
            message,
            choices=[Choice(f"\n{indent}".join(own), at) for at, own in enumerate(lines)],
            default=default,
            use_shortcuts=is_numbered,
            use_search_filter=not is_numbered,
            use_jk_keys=False,
            instruction="(arrows or a number, then Enter)" if is_numbered else "(arrows or type to search, then Enter)",
        )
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

        self._progress.hide()
        text = textwrap.fill(visible(message), self._width - 3, subsequent_indent="  ")
        if (hint := settings.get("instruction")) and len(text.rpartition("\n")[2]) + len(hint) + 4 >= self._width:
            settings["instruction"] = f"\n  {hint}"
        try:
            with console_on_standard_error():
                return getattr(questionary, kind)(text, output=self._output, **settings).unsafe_ask()
        except EOFError:
            raise KeyboardInterrupt from None

    @cached_property
    def _output(self) -> object:
        from prompt_toolkit.output import create_output

        return create_output(sys.stderr)
