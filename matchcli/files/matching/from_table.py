"""A matching as a table. Its columns of students and colleges are known by their headings or by what they hold."""

from collections.abc import Collection, Sequence
from typing import Any

from matchcli.files.matching.origin import origin_in_sheets
from matchcli.files.tables import headings
from matchcli.files.tables.cells import Line, Names, fold, is_nothing, tidy_id
from matchcli.files.tables.mapping import ColumnMap, flag, read_mappings
from matchcli.files.tables.quantities import bare_number
from matchcli.files.tables.table import TITLE_ROWS, Column, Table, raise_problems, read_table
from matchcli.files.text.document import Document
from matchcli.files.text.numbers import Mark
from matchcli.files.text.source import Source
from matchcli.model.amounts import product, spell
from matchcli.model.errors import InputError, Path, Problem
from matchcli.model.market import Market
from matchcli.model.sheets import FIXED_TITLES, PLAIN_TITLES, view_titles, worded_titles
from matchcli.model.text import as_cell, as_merge_cell
from matchcli.model.vocabulary import Vocabulary

_NOT_PLACED = ("unmatched", "unplaced", "unassigned", "unallocated", "notplaced", "notmatched", "notassigned")
_ROLES = ("student", "college", "wage", "ignore")


class _Spellings(Names):
    """A market's ids, also as our own CSV writes them. A workbook holds them as they are."""

    def __init__(self, ids: Collection[str], in_workbook: bool) -> None:
        super().__init__(ids)
        self._written = {guard(id_): id_ for guard in (as_merge_cell, as_cell) for id_ in ids}
        self._written |= {id_: id_ for id_ in ids if in_workbook}

    def find(self, cell: str) -> str | None:
        for spelling in (cell, cell.strip()):
            if spelling in self._written:
                return self._written[spelling]
            if spelling in self.known:
                return str.__str__(spelling)
        return super().find(cell)


def table_document(source: Source, market: Market, columns: Sequence[str], mark: Mark | None) -> Document | None:
    """The table in the shape of a matching file, or None if the source does not seem to be a table."""
    must_be_table = source.is_workbook or source.suffix in (".csv", ".tsv")
    try:
        table = read_table(source, mark)
    except InputError:
        if must_be_table:
            raise
        return None
    reader = _Reader(table, market, ColumnMap(read_mappings(columns, _ROLES)), source.is_workbook)
    if not reader.begin():
        if must_be_table:
            raise table.refuse("no header row was found; name the columns student, college and wage, or use --column")
        return None
    entries = reader.entries()
    raise_problems(table)
    source.notes += [note for note in table.notes if "read the sheet" not in note]
    worded = (
        *PLAIN_TITLES,
        *worded_titles(market.vocabulary),
        *view_titles(Vocabulary()),
        *view_titles(market.vocabulary),
    )
    if table.sheet and not set(table.sheets) <= {*FIXED_TITLES, *worded}:
        source.warnings.append(Problem(source.name, None, None, f"read only the sheet '{table.sheet}'"))
    lines: dict[Path, int] = {("matching", index): row[0] for index, row in enumerate(table.rows)}
    return Document(
        source.name, {"matching": entries, **origin_in_sheets(table.sheets)}, lambda _: lines, has_paths=False
    )


class _Reader:
    def __init__(self, table: Table, market: Market, mapping: ColumnMap, in_workbook: bool) -> None:
        self._table, self._market, self._mapping = table, market, mapping
        self._students = _Spellings(market.students, in_workbook)
        self._colleges = _Spellings(market.colleges, in_workbook)

    def begin(self) -> bool:
        table = self._table
        if table.find_header(self._is_header):
            return True
        for sheet, rows in table.sheets.items():
            first = next((at for at, row in enumerate(rows[:TITLE_ROWS]) if self._has_student(row)), None)
            if first is not None and any(len(cells) > 1 for _, cells in rows[first:]):
                above = rows[first - 1][1] if first else []
                # A row that names a college is a placement, though its student be unknown.
                headed = len(above) > 1 and not any(map(self._colleges.find, above))
                table.begin(sheet, first - (len(above) > 1), headed)
                return True
        return False

    def entries(self) -> list[dict[str, Any]]:
        table = self._table
        if table.columns[0].folded == "matching" and len({tidy_id(row[1][0]) for row in table.rows}) > 1:
            raise table.refuse("this table lists several matchings; keep the rows of one")
        table.drop_totals(self._has_student_label)
        table.check_widths()
        self._mapping.check_all_exist(table)
        self._mapping.drop_ignored(table)
        student, college = self._column("student", self._students), self._column("college", self._colleges)
        rounds = self._round_column()
        wage = self._wage_column()
        table.settle_mark([wage])
        entries = [self._entry(row, student, college, wage) for row in table.rows]
        for entry, row in zip(entries, table.rows) if rounds else ():
            entry["round"] = table.text(row, rounds) or None
        return entries

    def _round_column(self) -> Column | None:
        unmapped = self._mapping.unmapped(self._table) if self._market.has_several_places else []
        column = next((column for column in unmapped if column.folded == "round"), None)
        if column:
            column.role = "round"
        return column

    def _is_header(self, cells: list[str]) -> bool:
        folded = set(map(fold, cells))
        return all(
            self._mapping.names_any(cells, role)
            or not folded.isdisjoint((*headings.HEADINGS[role], self._own_word(role)))
            for role in ("student", "college")
        )

    def _own_word(self, role: str) -> str:
        """The heading that our workbook has in this market."""
        return fold(self._market.vocabulary(role)) or role

    def _has_student(self, row: Line) -> bool:
        return any(map(self._students.find, row[1]))

    def _has_student_label(self, row: Line) -> bool:
        return any(self._students.find(cell) for cell in row[1] if not bare_number(cell))

    def _column(self, role: str, names: Names) -> Column:
        table, mapping = self._table, self._mapping
        column = mapping.named(table, role, self._own_word(role))
        holding = [other for other in mapping.unmapped(table) if other.share(names.find) >= 0.5]
        if column and not mapping.mapped(table, role) and role == "college":
            self._refuse_a_rival(column, holding)
        if column is None or (
            holding and column.values and not column.share(names.find) and not mapping.mapped(table, role)
        ):
            column = self._by_contents(role, holding)
        column.role = role
        return column

    def _refuse_a_rival(self, column: Column, holding: list[Column]) -> None:
        """Raise InputError if another column may well be the allocation, as `Assigned to` is beside `Department`."""
        for other in holding if column.folded not in ("college", self._own_word("college")) else ():
            if other is not column and headings.says(other, headings.OUTCOME) and not other.is_numeric:
                options = f"{flag('college', column)} or {flag('college', other)}"
                raise self._table.refuse(f"two columns could be the allocation; choose with {options}")

    def _by_contents(self, role: str, holding: list[Column]) -> Column:
        if len(holding) > 1 and role == "college":
            holding = [column for column in holding if headings.says(column, headings.OUTCOME)] or holding
        if len(holding) == 1 or (holding and not any(column.heading for column in holding) and role == "student"):
            return holding[0]
        if holding:
            options = " or ".join(flag(role, column) for column in holding[:4])
            raise self._table.refuse(f"several columns could hold the {role}s; choose with {options}")
        raise self._table.refuse(f"no column holds this market's {role}s; name it with --column {role}=HEADING")

    def _wage_column(self) -> Column | None:
        table = self._table
        if named := self._mapping.named(table, "wage", self._own_word("wage")):
            return named
        numeric = [c for c in self._mapping.unmapped(table) if c.is_numeric and not headings.says(c, headings.DECOY)]
        found = [column for column in numeric if headings.says(column, headings.WAGE)]
        if numeric and not found:
            colleges = self._market.colleges.values()
            wages = {spell(c.money(wage)) for c in colleges for scale in set(c.scales()) for wage in scale}
            on_offer = set() if wages == {"1"} else set(map(_digits, wages))
            plain = [c for c in numeric if not headings.says(c, headings.RANK, headings.SCORE, headings.CHOICE)]
            found = [c for c in plain if c.share(lambda cell: _digits(cell) in on_offer) > 0.5]
        if len(found) > 1:
            raise table.refuse(
                f"several columns could be the wage; choose with {' or '.join(flag('wage', c) for c in found)}"
            )
        return found[0] if found else None

    def _entry(self, row: Line, student: Column, college: Column, wage: Column | None) -> dict[str, Any]:
        table = self._table
        place, quantity = self._colleges.find(college.cell(row)), table.quantity(row, wage)
        amount = None if quantity is None else quantity.amount
        if quantity and quantity.unit == "FTE" and self._market.vocabulary.unit.name == "%":
            amount = product(quantity.amount, 100)  # a cell's 50% is a share, and this market counts in percent
        if place is None:
            cell = table.text(row, college)
            place = None if is_nothing(cell) or fold(cell) in _NOT_PLACED else cell
        who = self._students.find(student.cell(row)) or table.text(row, student)
        return {"student": who, "college": place, "wage": None if amount is None else spell(amount)}


def _digits(amount: str) -> str:
    """The amount's significant digits, by which it can be known again however it is written."""
    return "".join(filter(str.isdigit, amount)).strip("0")
