"""One sheet as it looks on screen. Only filled rows take memory, each as far as it is filled."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from datetime import timedelta
from decimal import Decimal
from typing import NamedTuple
from xml.etree.ElementTree import Element

from matchcli.files.tables.cells import Line, StoredNumber
from matchcli.files.tables.workbooks.number_formats import formatted
from matchcli.files.text.size_limits import MAX_CELLS

Place = tuple[int, int]
"""A row and a column, from 0."""

Choose = Callable[[dict[str, bool]], list[str]]
"""A function from each sheet's title, and whether it is visible, to the titles to read."""


class Merge(NamedTuple):
    first: Place
    last: Place


class TooManyCellsError(Exception):
    """The sheet is beyond the limit."""


@dataclass
class Sheet:
    rows: dict[int, list[str]] = field(default_factory=dict)
    merges: list[Merge] = field(default_factory=list)
    hidden_rows: set[int] = field(default_factory=set)
    size: int = 0

    def put(self, row: int, column: int, cell: str) -> None:
        if cell.strip() or column < len(self.rows.get(row, ())):
            cells = self.rows.setdefault(row, [])
            self.make_room(column + 1 - len(cells))
            cells += [""] * (column + 1 - len(cells))
            cells[column] = cell

    def put_row(self, row: int, values: Iterable[object]) -> None:
        self.rows[row] = cells = list(map(shown, values))
        self.make_room(len(cells))

    def make_room(self, cells: int) -> None:
        self.size += max(cells, 0)
        if self.size > MAX_CELLS:
            raise TooManyCellsError

    def apply_format(self, row: int, column: int, code: str) -> None:
        """Give any number in this cell what its Excel format adds: 7 shown as 007 is the id 007."""
        cells = self.rows.get(row, [])
        if column < len(cells) and isinstance(number := cells[column], StoredNumber):
            cells[column] = formatted(number, code)

    def lines(self) -> list[Line]:
        self._spread_merges()
        return [(row + 1, self.rows[row]) for row in sorted(self.rows)]

    def _spread_merges(self) -> None:
        """Copy each merged cell to every row and column that it covers. A title, alone in its row, stays one cell."""
        rows = self.rows
        width, height = max(map(len, rows.values()), default=0), max(rows, default=0)
        spread = []
        for (top, left), (bottom, right) in self.merges:
            cells = rows.get(top, [])
            if left < len(cells) and cells[left] and (left == right or len(cells) - cells.count("") > 1):
                covered = [row for row in range(top, min(bottom, height) + 1) if row in rows]
                spread.append((cells[left], covered, range(left, min(right + 1, width))))
        for value, covered, columns in spread:
            for row in covered:
                for column in columns:
                    self.put(row, column, value)


def shown(value: object) -> str:
    if isinstance(value, str):
        return value
    if isinstance(value, timedelta):
        minutes, seconds = divmod(round(value.total_seconds()), 60)
        return f"{minutes // 60}:{minutes % 60:02}" + (f":{seconds:02}" if seconds else "")
    if isinstance(value, bool) or not isinstance(value, int | float):
        return str(value).removesuffix(" 00:00:00")
    if abs(value) < 2**53 and value == int(value):
        return StoredNumber(int(value))
    return StoredNumber(format(Decimal(f"{value:.15g}"), "f"))  # a spreadsheet shows 15 significant digits


def tag_of(element: Element) -> str:
    """The element's tag without its namespace, which differs between strict and transitional workbooks."""
    return element.tag.rpartition("}")[2]


def attributes_of(element: Element) -> dict[str, str]:
    return {key.rpartition("}")[2]: value for key, value in element.attrib.items()}
