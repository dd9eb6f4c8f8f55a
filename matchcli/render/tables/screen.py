"""The pieces that all tables are made of. Every string goes through `text`, so none is read as markup."""

from collections.abc import Callable, Sequence
from decimal import Decimal
from heapq import nsmallest
from typing import TypeVar

from rich.console import Console
from rich.table import Table
from rich.text import Text

from matchcli.model.amounts import Amount, spell
from matchcli.model.text import naturally, visible
from matchcli.render.labels import Advice, Labels
from matchcli.render.tables.fit import fitted

T = TypeVar("T")

_BAR = 20
_GOOD, _UNSURE = ("solved", "stable", "found", "valid", "compared", "explained"), ("unknown",)


def text(value: object, style: str = "") -> Text:
    if isinstance(value, Text):
        return value
    shown = spell(value) if isinstance(value, int | Decimal) else "-" if value is None else str(value)
    return Text(visible(shown), style)


def status_text(status: str) -> Text:
    return text(status, "bold green" if status in _GOOD else "bold yellow" if status in _UNSURE else "bold red")


class Screen:
    """Prints one result.

    Titles and headings are put in the office's words, so one with a name must be given as `text`.
    """

    def __init__(self, console: Console, rows: int | None, market: str, labels: Labels) -> None:
        self.console, self.rows, self.market, self.labels = console, rows, market, labels
        self.words, self.seats = labels.words, labels.seats
        self.has_csv, self.advice = True, Advice()
        self._shortened = False

    def headline(self, status: str, words: str) -> None:
        self.console.print(Text.assemble(status_text(status), ": ", text(words)))

    def say(self, words: str, style: str = "") -> None:
        self.console.print(text(words, style))

    def heading(self, title: str | Text) -> None:
        self.console.print()
        self.console.print(text(self.words(title) if isinstance(title, str) else title), style="bold")

    def command(self, purpose: str, arguments: str) -> None:
        """Print a suggested command under its purpose. It is never wrapped, so that it can be copied."""
        self.say(purpose)
        self.console.print(text(f"  matchcli {arguments}", "cyan"), soft_wrap=True)

    def some(self, ids: Sequence[str]) -> str:
        shown = self._first(ids, str)
        self._shortened |= len(shown) < len(ids)
        return ", ".join(shown) + (f" and {len(ids) - len(shown):,} more" if len(shown) < len(ids) else "")

    def table(
        self,
        title: str | Text,
        columns: str,
        items: Sequence[T],
        row: Callable[[T], Sequence[object]],
        by_id: bool = False,
    ) -> None:
        """Print a table with a `row` for each item.

        The `columns` are separated by `|`. One that starts with `>` is aligned to the right. `$` marks money,
        `#` ranks and `@` rounds: such a column is left out of a market that has none.

        With `by_id`, the rows are in the order of their first cells, s2 before s10.
        """
        if not items:
            return
        self.heading(title)
        shown = self._first(items, (lambda item: str(row(item)[0])) if by_id else None)
        is_absent = {"$": self.seats, "#": self.words.nobody_ranks, "@": not self.words.in_rounds}
        absent = set(filter(is_absent.get, is_absent))
        kept = [
            (at, name.replace("#", "").replace("@", ""))
            for at, name in enumerate(columns.split("|"))
            if absent.isdisjoint(name)
        ]
        rows = [[text(cells[at]) for at, _ in kept] for cells in map(row, shown)]
        self.console.print(fitted([self.words(name) for _, name in kept], rows, self.console.width))
        self._say_how_many_more(len(items) - len(shown))

    def bullets(self, title: str, items: Sequence[T], sentence: Callable[[T], str]) -> None:
        if not items:
            return
        self.heading(title)
        grid = Table.grid(padding=(0, 1))
        grid.add_column()
        grid.add_column(overflow="fold")
        for item in items[: self.rows]:
            grid.add_row("-", text(sentence(item)))
        self.console.print(grid)
        self._say_how_many_more(len(items) - grid.row_count)

    def _first(self, items: Sequence[T], id_of: Callable[[T], str] | None) -> Sequence[T]:
        if id_of is None:
            return items[: self.rows]
        return nsmallest(self.rows or len(items), items, key=lambda item: naturally(id_of(item)))

    def _say_how_many_more(self, more: int) -> None:
        if more:
            self._shortened = True
            self.say(f"... and {more:,} more", "dim")

    def bar(self, part: Amount, whole: Amount, track: bool = False) -> Text:
        """A bar for the part's share of the whole. With `track`, the unfilled rest is drawn too."""
        filled = max(int(_BAR * float(part) / float(whole)), part > 0) if whole else 0
        full, empty = "#." if self.console.options.ascii_only else "█░"
        return Text.assemble((full * filled, "cyan"), (empty * (_BAR - filled) if track else "", "dim"))

    def close(self) -> None:
        if self._shortened:
            self.console.print()
            csv = ", --format csv" if self.has_csv else ""
            self.say(f"To see everything, add --rows 0{csv} or --format json.", "dim")
