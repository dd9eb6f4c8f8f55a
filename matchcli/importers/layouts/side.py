"""What all layouts share: whose lists they hold, and how a cell names the other side."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import NamedTuple, Protocol

from matchcli.files.tables.cells import Line, Names, fault_in, is_nothing
from matchcli.files.tables.mapping import ColumnMap, flag
from matchcli.files.tables.table import Column, Table
from matchcli.files.text.wording import quote, suggest
from matchcli.model.amounts import Amount

_SEPARATORS = (";", "\n", "|", ">", ",", "/")
_NUMBERING = re.compile(r"^\s*\d{1,3}[.):]\s+")


class Listed(NamedTuple):
    """One name on a list. A lower rank is better; `score` is there if the table gave scores."""

    name: str
    rank: Amount
    score: Amount | None = None


class Layout(Protocol):
    @property
    def one_row_each(self) -> bool:
        """Whether a row holds a whole list."""

    def read(self, row: Line) -> Iterable[Listed]: ...


@dataclass
class Side:
    """The lists of each `owner` (student or college) in one table, which name the `targets`."""

    table: Table
    mapping: ColumnMap
    owner: str
    targets: Names
    owners: Names | None = None  # if they are known from another table
    levels: list[str] | None = None
    scores: bool | None = None  # whether a grid's numbers are scores or ranks, if the user has said
    _lists: dict[str, list[str]] = field(default_factory=dict)
    _pieces: dict[str, int] = field(default_factory=dict)

    @property
    def target(self) -> str:
        return "college" if self.owner == "student" else "student"

    def parts(self, cell: str) -> list[str]:
        """The cell as one name, or split in the way that gives the most names that are known."""
        if self.targets.find(cell) is not None:
            return [cell]
        if cell not in self._lists:
            inner = cell.strip()
            inner = inner[1:-1] if inner[:1] + inner[-1:] in ("[]", "()", "{}") else inner
            ways = ([cell], [inner], *(self._split(inner, mark) for mark in _SEPARATORS if mark in inner))
            by_spaces = self._split(inner, " ") if " " in inner else []
            if by_spaces and all(self.targets.find(part) is not None for part in by_spaces):
                ways = (*ways, by_spaces)
            self._lists[cell] = max(ways, key=lambda parts: sum(self.targets.find(part) is not None for part in parts))
        return self._lists[cell]

    def _split(self, text: str, separator: str) -> list[str]:
        """Neighbours are joined again where they make a name together, as in `Optics, Lasers`."""
        pieces, parts, at = text.split(separator), [], 0
        while at < len(pieces):
            for end in range(min(at + self._most_pieces(separator), len(pieces)), at, -1):
                part = separator.join(pieces[at:end])
                part = part if self.targets.find(part) is not None else _NUMBERING.sub("", part)
                if self.targets.find(part) is not None:
                    parts.append(part)
                    break
            else:
                parts += [] if is_nothing(part) else [part]
            at = end
        return parts

    def _most_pieces(self, separator: str) -> int:
        if separator not in self._pieces:
            self._pieces[separator] = 1 + min(
                10, max((name.count(separator) for name in self.targets.known), default=0)
            )
        return self._pieces[separator]

    def names_some(self, cell: str) -> bool:
        parts = self.parts(cell)
        return 2 * sum(self.targets.find(part) is not None for part in parts) >= max(len(parts), 1)

    def holds_names(self, column: Column) -> bool:
        return column.share(self.names_some) >= 0.5

    def names_in(self, row: Line, column: Column) -> list[str]:
        """The targets that the cell names, in its order. Anything else in it is reported."""
        cell = column.cell(row)
        if (name := self.targets.find(cell)) is not None:
            return [name]
        if not cell or is_nothing(cell):
            return []
        if fault := fault_in(cell):
            self.table.report(row, column, fault)
            return []
        names = []
        for part in self.parts(cell):
            if (name := self.targets.find(part)) is None:
                self.table.report(row, column, self._unknown(part.strip(), column))
            else:
                names.append(name)
        return names

    def _unknown(self, name: str, column: Column) -> str:
        advice = f"; add it to the table of {self.target}s"
        if not column.share(self.names_some):
            advice += f", or leave this column out with {flag('ignore', column)}"
        return f"unknown {self.target} {quote(name)}{suggest(name, self.targets.known, advice)}"
