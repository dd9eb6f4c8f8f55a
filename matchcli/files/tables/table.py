"""A table from any source, with its header found, its ids tidied and its numbers read exactly."""

import re
import unicodedata
from collections.abc import Callable, Collection
from dataclasses import dataclass, field
from functools import cached_property

from matchcli.files.tables.grid import Line, StoredNumber, delimited_lines, workbook_sheets
from matchcli.files.text.document import capped
from matchcli.files.text.limits import MAX_PROBLEMS
from matchcli.files.text.numbers import Mark, mark_shown_by, read_amount
from matchcli.files.text.source import Source
from matchcli.model.amounts import Amount
from matchcli.model.errors import InputError, Problem, bad_input

_TITLE_ROWS = 30  # how far down a header may stand
_TOTALS = ("total", "totals", "grandtotal", "sum")
_BLANKS = frozenset(("", "-", "n/a", "na", "null", "none"))


def fold(heading: str) -> str:
    """A heading without its case, spaces and punctuation."""
    return "".join(filter(str.isalnum, unicodedata.normalize("NFC", heading).casefold()))


def tidy_id(cell: str) -> str:
    """An id without the spaces and the `.0` that spreadsheets add."""
    text = unicodedata.normalize("NFC", cell).strip().strip("\u200b\ufeff")
    whole = re.fullmatch(r"(\d+)[.,]0{1,2}", text)
    return whole[1] if whole else text


@dataclass
class Table:
    """`sheets` has the rows that are not empty, under "" for a text file. `find_header` picks one and fills `rows`."""

    name: str
    sheets: dict[str, list[Line]]
    mark: Mark | None = None
    semicolons: bool = False
    sheet: str | None = None  # the one that was picked, if there was a choice
    rows: list[Line] = field(default_factory=list)
    header: list[str] = field(default_factory=list)
    header_line: int = 1
    notes: list[str] = field(default_factory=list)
    problems: list[Problem] = field(default_factory=list)

    def find_header(self, fits: Callable[[list[str]], object]) -> bool:
        """Take the first row that fits as the header, and drop the title above it and any repeats below."""
        for sheet, rows in self.sheets.items():
            for index, (line, cells) in enumerate(rows[:_TITLE_ROWS]):
                if not fits(cells):
                    continue
                if len(self.sheets) > 1:
                    self.sheet = sheet
                    self.notes.append(f"{self.name}: read the sheet '{sheet}'; add #SHEET to the name for another")
                    self.name += f"#{sheet}"
                if index:
                    self.notes.append(f"{self.name}: left out what stands above the header on line {line}")
                self.header, self.header_line = cells, line
                self.rows = [row for row in rows[index + 1 :] if row[1] != cells]
                return True
        return False

    def drop_total(self) -> None:
        """A last row of sums is nobody."""
        if self.rows and next(fold(cell) for cell in self.rows[-1][1] if cell.strip()) in _TOTALS:
            self.notes.append(f"{self.name}: left out the totals on line {self.rows.pop()[0]}")

    def column(self, names: Collection[str]) -> int | None:
        """The column with the first of these folded names that the header has."""
        folded = [fold(cell) for cell in self.header]
        name = next((name for name in names if name in folded), None)
        if name is None:
            return None
        if folded.count(name) > 1:
            raise self.refuse(f"two columns are named '{self.header[folded.index(name)].strip()}'; rename one")
        return folded.index(name)

    def cell(self, row: Line, column: int | None) -> str:
        return row[1][column] if column is not None and column < len(row[1]) else ""

    def check_widths(self) -> None:
        for row in self.rows if self.header else ():
            if len(row[1]) > len(self.header):
                hint = "put quotes round a cell that holds the separator, such as 1,5"
                self.report(row, None, f"this row has more cells than the header; {hint}")

    def amount(self, row: Line, column: int | None, text: str | None = None) -> Amount | None:
        """The number in a cell, or in `text` from that cell. None if it is blank, or bad and so reported."""
        text = self.cell(row, column) if text is None else text
        if text.strip().casefold() in _BLANKS:
            return None
        mark = "." if isinstance(text, StoredNumber) else self.mark or self._shown_mark
        try:
            return read_amount(text, mark, doubt_points=self.semicolons)
        except ValueError as error:
            self.report(row, column, str(error))
            return None

    @cached_property
    def _shown_mark(self) -> Mark | None:
        """The decimal mark, if the table's other numbers show one and only one."""
        cells = {cell.strip() for _, cells in self.rows for cell in cells if not isinstance(cell, StoredNumber)}
        marks = {mark_shown_by(cell) for cell in cells if "," in cell or "." in cell} - {None}
        return marks.pop() if len(marks) == 1 else None

    def report(self, row: Line, column: int | None, message: str) -> None:
        heading = self.cell((0, self.header), column).strip()
        self.problems.append(Problem(self.name, f"column '{heading}'" if heading else None, row[0], message))
        if len(self.problems) > MAX_PROBLEMS:
            raise_problems(self)

    def refuse(self, message: str) -> InputError:
        return bad_input(message, self.name, self.header_line)


def raise_problems(*tables: Table | None) -> None:
    problems = [problem for table in tables if table for problem in table.problems]
    if problems:
        raise InputError(capped(problems))


def read_table(source: Source, mark: Mark | None = None) -> Table:
    delimiter, sheet = None, source.sheet
    if source.is_workbook:
        sheets = workbook_sheets(source, sheet)
    else:
        lines, delimiter = delimited_lines(source)
        sheets = {"": lines}
    name = source.name if sheet is None else f"{source.name}#{sheet}"
    filled = {title: rows for title, lines in sheets.items() if (rows := _trimmed(lines))}
    if not filled:
        raise bad_input("the table is empty", name, 1)
    return Table(name, filled, mark, semicolons=delimiter == ";")


def _trimmed(lines: list[Line]) -> list[Line]:
    """Without empty rows, empty cells at the ends of rows, and empty columns on the left."""
    for _, cells in lines:
        while cells and not cells[-1].strip():
            cells.pop()
    rows = [row for row in lines if row[1]]
    margin = min((next(i for i, cell in enumerate(cells) if cell.strip()) for _, cells in rows), default=0)
    return [(line, cells[margin:]) for line, cells in rows]
