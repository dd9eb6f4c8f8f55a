"""A table from any source, with its header found, its columns profiled and its numbers read exactly."""

import re
from collections import Counter
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import NamedTuple

from matchcli.files.tables.addresses import LineInSheet, column_letters
from matchcli.files.tables.cells import (
    Line,
    StoredNumber,
    fault_in,
    fold,
    is_empty,
    is_nothing,
    is_total,
    loosely,
    tidy_id,
    words,
)
from matchcli.files.tables.delimited import delimited_lines
from matchcli.files.tables.quantities import RANGE, Quantity, bare_number, read_quantity
from matchcli.files.text.document import capped
from matchcli.files.text.numbers import Mark, mark_shown_by
from matchcli.files.text.quoting import few
from matchcli.files.text.size_limits import MAX_PROBLEMS
from matchcli.files.text.source import Source
from matchcli.model.amounts import Amount
from matchcli.model.errors import InputError, Problem, bad_input

TITLE_ROWS = 30  # how far down a header may stand
QUALTRICS_MARKER = '{"ImportId"'  # begins its third header row, under the codes and the questions
EMPTY_TABLE = "the table is empty"
_PROFILED = 2000  # different values of a column, which are enough to tell what it holds


class Column:
    """One column of a table. `role` is what it was read as, once something has taken it.

    `alias` is a second heading, as Qualtrics has. `label` is what options and recipes call it: its heading, or its
    number if the heading is missing or not its own. `units` has those that were shown beside the amounts read from it.
    """

    def __init__(self, index: int, heading: str, rows: list[Line], alias: str = "") -> None:
        self.index, self.heading, self.alias, self._rows = index, " ".join(heading.split()), alias, rows
        self.folded, self.words = fold(heading), words(heading)
        self.raw_heading = heading
        self.role: str | None = None
        self.units: set[str] = set()
        self.label = self.heading or self.number

    @property
    def number(self) -> str:
        return f"#{self.index + 1}"

    def forget_profile(self) -> None:
        for name in ("cells", "values", "is_numeric"):
            self.__dict__.pop(name, None)

    def cell(self, row: Line) -> str:
        return row[1][self.index] if self.index < len(row[1]) else ""

    @cached_property
    def cells(self) -> list[str]:
        """Each different cell that is not empty, also those such as "no" and "none"."""
        return [cell for cell in dict.fromkeys(map(self.cell, self._rows)) if not is_empty(cell)]

    @cached_property
    def values(self) -> Counter[str]:
        """How often each cell that says something occurs."""
        counts: Counter[str] = Counter()
        for row in self._rows:
            counts[self.cell(row)] += 1
            if len(counts) > _PROFILED:
                break
        return Counter({cell: count for cell, count in counts.items() if not is_nothing(cell)})

    def share(self, test: Callable[[str], object]) -> float:
        """The share of the column's values that pass the test. Cells that show errors do not count either way."""
        sound = {cell: count for cell, count in self.values.items() if not fault_in(cell)}
        return sum(count for cell, count in sound.items() if test(cell)) / max(1, sum(sound.values()))

    @cached_property
    def is_numeric(self) -> bool:
        return self.share(bare_number) > 0.5 or (bool(self.values) and all(map(fault_in, self.values)))


class Fault(NamedTuple):
    """What kind of problem a cell has, for those who can suggest a remedy."""

    kind: str
    column: Column | None = None
    value: str = ""


@dataclass
class Table:
    """One file's table. `sheets` has the rows that are not empty, under "" for a text file.

    `begin` picks a sheet and a header, and fills in the other fields.
    """

    name: str
    sheets: dict[str, list[Line]]
    mark: Mark | None = None
    semicolons: bool = False
    hidden_lines: dict[str, frozenset[int]] = field(default_factory=dict)
    hidden_sheets: list[str] = field(default_factory=list)  # which are read only when they are named
    margins: dict[str, int] = field(default_factory=dict)  # the empty columns that were cut from each sheet's left
    sheet: str | None = None  # the one that was picked, if there was a choice
    margin: int = 0
    rows: list[Line] = field(default_factory=list)
    columns: list[Column] = field(default_factory=list)
    header_line: int = 1
    notes: list[str] = field(default_factory=list)
    problems: list[Problem] = field(default_factory=list)
    faults: dict[Problem, Fault] = field(default_factory=dict)
    is_blank: Callable[[str], bool] = is_nothing
    mark_advice: str = ", or pass --decimal point or --decimal comma"

    def afresh(self) -> "Table":
        """A table that has not begun, to be read in another way. The two share their rows, which never change."""
        return replace(self, sheets=dict(self.sheets), notes=[], problems=[], faults={})

    def find_header(self, fits: Callable[[list[str]], object]) -> bool:
        """Begin at the first row that fits as a header. Returns whether there is one."""
        for sheet, rows in self.sheets.items():
            for index, (_, cells) in enumerate(rows[:TITLE_ROWS]):
                if fits(cells):
                    self.begin(sheet, index)
                    return True
        return False

    def begin(self, sheet: str, index: int, headed: bool = True) -> None:
        """Take this row as the header, or as the first row. Drop the title above it, and repeats of the header."""
        lines, self.margin = self.sheets[sheet], self.margins.get(sheet, 0)
        self.header_line, header = self.locate(lines[index])[1], lines[index][1] if headed else []
        if len(self.sheets) > 1:
            self.sheet = sheet
            self.note(f"read the sheet '{sheet}'; add #SHEET to the name for another")
            self.name += f"#{sheet}"
        self.rows = [row for row in lines[index + headed :] if row[1] != header]
        aliases: list[str] = []
        if self.rows and self.rows[0][1][0].startswith(QUALTRICS_MARKER):
            aliases = lines[index - 1][1] if index else []
            del self.rows[0]
        if index > bool(aliases):
            self.note(f"left out what stands above the {'header' if headed else 'rows'} on line {self.header_line}")
        width = len(header) or max(len(cells) for _, cells in self.rows)
        self.columns = [
            Column(at, header[at] if headed else "", self.rows, aliases[at] if at < len(aliases) else "")
            for at in range(width)
        ]
        uses = Counter(loosely(column.heading) for column in self.columns)
        for column in self.columns:
            if uses[loosely(column.heading)] > 1 or re.fullmatch(r"#\d+", column.heading):
                column.label = column.number
        if hidden := [str(line) for line, _ in self.rows if line in self.hidden_lines.get(sheet, ())]:
            self.note(
                f"read the hidden rows too, on lines {few(hidden, quoted=False)}; delete those that should not count"
            )

    def follows(self, column: Column, key: Column) -> bool:
        """Whether the column has one value for each of the `key`'s, which repeat, as a title has for each code."""
        return len({(key.cell(row), column.cell(row)) for row in self.rows}) == len(key.values) < len(self.rows)

    def drop_totals(self, is_data: Callable[[Line], bool] = lambda _: False) -> None:
        """Drop the rows of sums or averages, with a note."""
        if dropped := self.drop_rows(lambda row: is_total(first_cell(row)) and not is_data(row)):
            self.note(f"left out the totals on {lines_of(dropped)}")

    def drop_rows(self, is_unwanted: Callable[[Line], object]) -> list[Line]:
        """Drop the unwanted rows, and return them."""
        kept: list[Line] = []
        dropped: list[Line] = []
        for row in self.rows:
            (dropped if is_unwanted(row) else kept).append(row)
        if dropped:
            self.rows[:] = kept
            for column in self.columns:
                column.forget_profile()
        return dropped

    def stray_cells(self, row: Line) -> list[str]:
        """The addresses of the row's filled cells that stand beyond the header, such as Z50."""
        strays = [at for at in range(len(self.columns), len(row[1])) if row[1][at].strip()]
        if isinstance(line := row[0], LineInSheet):
            return [f"{line.sheet}!{column_letters(self.margins[line.sheet] + at)}{line.line}" for at in strays]
        return [f"{column_letters(self.margin + at)}{line}" for at in strays]

    def check_widths(self) -> None:
        for row in self.rows:
            if len(row[1]) > len(self.columns):
                cells = self.stray_cells(row)
                hint = "clear it, or give its column a heading"
                if "" in self.sheets:
                    hint += ", or put quotes round a cell that holds the separator, such as 1,5"
                message = f"this row has more cells than the header, as {cells[-1]} is filled; {hint}"
                self.report(row, None, message, "stray cell", ",".join(cells))

    def free(self) -> list[Column]:
        """The columns that nothing has taken yet."""
        return [column for column in self.columns if column.role is None]

    def text(self, row: Line, column: Column | None) -> str:
        """A cell, tidied. One whose value cannot be known is reported, and counts as blank."""
        cell = column.cell(row) if column else ""
        if fault := fault_in(cell):
            self.report(row, column, fault)
            return ""
        return tidy_id(cell)

    def settle_mark(self, columns: Iterable[Column | None]) -> None:
        """Take the decimal mark from these columns of amounts, if they show one and only one."""
        cells = {column.cell(row) for column in columns if column for row in self.rows}
        parts = (part for cell in cells if not isinstance(cell, StoredNumber) for part in re.split("[/|;]", cell))
        marks = {mark_shown_by(bare_number(part) or "") for part in parts if "," in part or "." in part} - {None}
        if self.mark is None and len(marks) == 1:
            self.mark = marks.pop()

    def quantity(self, row: Line, column: Column | None, text: str | None = None) -> Quantity | None:
        """The amount in a cell, or in `text` from that cell. None if it is blank, or bad and so reported."""
        if column is None:
            return None
        text = column.cell(row) if text is None else text
        try:
            if fault := fault_in(text):
                raise ValueError(fault)
            if self.is_blank(text):
                return None
            quantity = read_quantity(text, self.mark, self.semicolons)
            column.units.add(quantity.unit)
            return quantity
        except ValueError as error:
            if "is ambiguous" in str(error):
                self.report(row, column, f"{error}{self.mark_advice}", "mark", text)
            else:
                kind = "range" if RANGE.fullmatch(text.strip()) else "number"
                self.report(row, column, str(error), None if fault_in(text) else kind, text)
            return None

    def amount(self, row: Line, column: Column | None) -> Amount | None:
        quantity = self.quantity(row, column)
        return None if quantity is None else quantity.amount

    def locate(self, row: Line) -> tuple[str, int]:
        """The file, with its sheet if the table joins several, and the line on which the row stands there."""
        return (f"{self.name}#{row[0].sheet}", row[0].line) if isinstance(row[0], LineInSheet) else (self.name, row[0])

    def note(self, text: str) -> None:
        self.notes.append(f"{self.name}: {text}")

    def report(self, row: Line, column: Column | None, message: str, kind: str | None = None, value: str = "") -> None:
        """Note a problem and carry on. A cell gets only its first."""
        path = f"column '{column.label}'" if column else None
        file, line = self.locate(row)
        if column is None or all((old.file, old.line, old.path) != (file, line, path) for old in self.problems):
            self.problems.append(Problem(file, path, line, message))
            if kind:
                self.faults[self.problems[-1]] = Fault(kind, column, value.strip())
        if len(self.problems) > MAX_PROBLEMS:
            raise_problems(self)

    def refuse(self, message: str) -> InputError:
        return bad_input(message, self.name, self.header_line)


def first_cell(row: Line) -> str:
    return next(filter(str.strip, row[1]), "").strip()


def lines_of(rows: list[Line]) -> str:
    return f"line{'s' * (len(rows) > 1)} {few((str(line) for line, _ in rows), quoted=False)}"


def raise_problems(*tables: Table | None) -> None:
    problems = [problem for table in tables if table for problem in table.problems]
    if problems:
        raise InputError(capped(problems))


def read_table(source: Source, mark: Mark | None = None) -> Table:
    table = Table(source.name if source.sheet is None else f"{source.name}#{source.sheet}", {}, mark)
    if source.is_workbook:
        from matchcli.files.tables.workbooks.read import workbook_sheets

        sheets, table.hidden_sheets = workbook_sheets(source)
        for title, sheet in sheets.items():
            table.sheets[title] = sheet.lines()
            table.hidden_lines[title] = frozenset(row + 1 for row in sheet.hidden_rows)
    else:
        table.sheets[""], delimiter = delimited_lines(source)
        table.semicolons = delimiter == ";"
    for title, lines in list(table.sheets.items()):
        table.sheets[title], table.margins[title] = _trimmed(lines)
    table.sheets = {title: rows for title, rows in table.sheets.items() if rows}
    if not table.sheets:
        raise bad_input(EMPTY_TABLE, table.name, 1)
    return table


def _trimmed(lines: list[Line]) -> tuple[list[Line], int]:
    """The rows without empty ones, empty cells at their ends and empty columns on the left; and the number of those."""
    for _, cells in lines:
        while cells and not cells[-1].strip():
            cells.pop()
    rows = [row for row in lines if row[1]]
    while rows and not rows[-1][1][0] and {cell.casefold() for cell in rows[-1][1]} == {"", "false"}:
        rows.pop()  # unticked boxes below the data
    margin = min((next(i for i, cell in enumerate(cells) if cell.strip()) for _, cells in rows), default=0)
    return [(line, cells[margin:]) for line, cells in rows] if margin else rows, margin
