"""The pieces that all tables are made of. Every string goes through `text`, so none is read as markup."""

from collections.abc import Callable, Sequence
from decimal import Decimal
from typing import TypeVar

from rich import box
from rich.console import Console
from rich.table import Table
from rich.text import Text

from matchcli.model.amounts import Amount, spell
from matchcli.model.text import visible

T = TypeVar("T")

_BAR = 20
_GOOD, _UNSURE = ("solved", "stable", "found", "valid"), ("unknown",)


def text(value: object, style: str = "") -> Text:
    if isinstance(value, Text):
        return value
    shown = spell(value) if isinstance(value, int | Decimal) else "-" if value is None else str(value)
    return Text(visible(shown), style)


def status_text(status: str) -> Text:
    return text(status, "bold green" if status in _GOOD else "bold yellow" if status in _UNSURE else "bold red")


class Page:
    def __init__(self, console: Console, rows: int | None, market: str) -> None:
        self.console, self.rows, self.market = console, rows, market
        self.has_csv = True
        self._shortened = False

    def headline(self, status: str, words: str) -> None:
        self.console.print(Text.assemble(status_text(status), ": ", text(words)))

    def say(self, words: str, style: str = "") -> None:
        self.console.print(text(words, style))

    def heading(self, words: str) -> None:
        self.console.print()
        self.say(words, "bold")

    def command(self, purpose: str, arguments: str) -> None:
        """Never wrapped by us, so that it can be copied."""
        self.say(purpose)
        self.console.print(text(f"  matchcli {arguments}", "cyan"), soft_wrap=True)

    def some(self, ids: Sequence[str]) -> str:
        shown = ids[: self.rows]
        self._shortened |= len(shown) < len(ids)
        return ", ".join(shown) + (f" and {len(ids) - len(shown):,} more" if len(shown) < len(ids) else "")

    def table(self, title: str, columns: str, items: Sequence[T], row: Callable[[T], Sequence[object]]) -> None:
        """`columns` are separated by `|`, and one that starts with `>` is aligned to the right."""
        if not items:
            return
        self.heading(title)
        table = Table(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False, header_style="dim")
        for name in columns.split("|"):
            table.add_column(text(name.lstrip(">")), justify="right" if name[:1] == ">" else "left", overflow="fold")
        self._fill(table, items, row)

    def bullets(self, title: str, items: Sequence[T], sentence: Callable[[T], str]) -> None:
        if not items:
            return
        self.heading(title)
        grid = Table.grid(padding=(0, 1))
        grid.add_column()
        grid.add_column(overflow="fold")
        self._fill(grid, items, lambda item: ("-", sentence(item)))

    def _fill(self, table: Table, items: Sequence[T], row: Callable[[T], Sequence[object]]) -> None:
        shown = items[: self.rows]
        for item in shown:
            table.add_row(*map(text, row(item)))
        self.console.print(table)
        if len(shown) < len(items):
            self._shortened = True
            self.say(f"... and {len(items) - len(shown):,} more", "dim")

    def bar(self, part: Amount, whole: Amount, track: bool = False) -> Text:
        """With `track`, the unfilled rest is drawn too, and only a whole part fills the bar."""
        filled = max(int(_BAR * float(part) / float(whole)), part > 0) if whole else 0
        full, empty = "#." if self.console.options.ascii_only else "█░"
        return Text.assemble((full * filled, "cyan"), (empty * (_BAR - filled) * track, "dim"))

    def close(self) -> None:
        if self._shortened:
            self.console.print()
            csv = ", --format csv" if self.has_csv else ""
            self.say(f"To see everything, add --rows 0{csv} or --format json.", "dim")
