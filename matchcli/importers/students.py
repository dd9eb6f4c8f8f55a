"""The table of students: each one's list, and what else its columns say of her."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from re import Pattern

from matchcli.files.tables import headings
from matchcli.files.tables.amounts import Quantity
from matchcli.files.tables.cells import Line, Names, loosely, tidy_id
from matchcli.files.tables.mapping import flag
from matchcli.files.tables.table import Column
from matchcli.files.text.wording import quote
from matchcli.importers.draft import Draft
from matchcli.importers.identity import Duplicates, counted_rows, student_ids
from matchcli.importers.layouts.applications import Applications, place_in_words
from matchcli.importers.layouts.decide import decide
from matchcli.importers.layouts.side import Side
from matchcli.importers.promises import call_out_rules, promise_columns, refuse_ticks
from matchcli.model.amounts import Amount

_MOST_TYPES = 12  # for a column to be taken for the types by its contents alone


@dataclass(slots=True)
class Application:
    """One college on one student's list, from any layout."""

    row: Line
    student: str
    college: str
    rank: Amount
    wage: Quantity | None
    utility: Amount | None
    merit: Amount | None


class StudentsTable:
    """Gives the columns their roles; `read` then fills the draft. `is_paid_type` knows the colleges' wage columns."""

    def __init__(self, side: Side, types: Sequence[str] | None, is_paid_type: Callable[[str], bool]) -> None:
        self._side, self._table, self._mapping = side, side.table, side.mapping
        self._promises = promise_columns(side)
        self._layout = decide(side)
        self._type = self._type_column(Names(types).find if types else is_paid_type)
        self._types = Names(types or ())
        self._spellings: dict[str, str] = {}
        call_out_rules(self._table, self._mapping.unmapped(self._table), of_students=True)
        self.wage = self._amounts("wage", headings.WAGE)
        self.utility = self._amounts("utility", headings.SCORE)
        self._ids, self._id_columns = student_ids(self._table, self._mapping, self._layout.one_row_each)
        if isinstance(self._layout, Applications):
            self._layout.find_rank(self._ids)
        else:
            refuse_ticks(self._promises)
        self.merit = self._merit_column()
        self._table.settle_mark([self.wage, self.utility])
        self.applications: list[Application] = []
        self.costs: dict[str, Quantity] = {}

    def read(self, draft: Draft, duplicates: Duplicates | None) -> None:
        table, ids = self._table, self._ids
        for row, id_ in zip(table.rows, ids):
            if not id_:
                table.report(row, self._id_columns[0], "the student is missing")
        counted = (
            range(len(ids)) if not self._layout.one_row_each else counted_rows(table, ids, self._id_columns, duplicates)
        )
        for at in counted:
            if ids[at]:
                self._read_row(draft, table.rows[at], ids[at])

    def _read_row(self, draft: Draft, row: Line, id_: str) -> None:
        table = self._table
        entry = draft.students.setdefault(id_, {"preferences": []})
        draft.origins.setdefault(("students", id_), (table.name, row[0]))
        if (name := self._type_of(row)) and entry.setdefault("type", name) != name:
            table.report(row, self._type, f"{quote(id_)} is of type {quote(entry['type'])} in an earlier row")
        wage, utility = table.quantity(row, self.wage), table.amount(row, self.utility)
        merit = (place_in_words(self.merit.cell(row)) or table.amount(row, self.merit)) if self.merit else None
        listed = list(self._layout.read(row))
        self.applications += [Application(row, id_, one.name, one.rank, wage, utility, merit) for one in listed]
        if wage is not None:
            self.costs[id_] = wage
        for promise in self._promises:
            for college in promise.read(row, [one.name for one in listed]):
                if fault := draft.promise(promise.role, id_, college):
                    table.report(row, promise.column, fault)

    def _type_of(self, row: Line) -> str:
        """As `--types` spells it, or else as it was first spelt."""
        name = self._table.text(row, self._type)
        if not name or self._types.known:
            return self._types.find(name) or name
        return self._spellings.setdefault(loosely(name), name)

    def _type_column(self, is_type: Callable[[str], object]) -> Column | None:
        column = self._mapping.named(self._table, "type")
        if column is None:
            fitting = [
                other
                for other in self._mapping.unmapped(self._table)
                if other.index and not other.is_numeric and 0 < len(other.values) <= _MOST_TYPES
                if other.share(lambda cell: is_type(tidy_id(cell))) > 0.5
            ]
            column = fitting[0] if len(fitting) == 1 else None
        if column:
            column.role = "type"
        return column

    def _amounts(self, role: str, kind: Pattern[str]) -> Column | None:
        """The column that is named for the role, or the one column of numbers whose heading mentions it."""
        column = self._mapping.named(self._table, role) or self._the_one(role, kind)
        if column:
            column.role = role
        return column

    def _the_one(self, role: str, kind: Pattern[str]) -> Column | None:
        found = [
            column
            for column in self._mapping.unmapped(self._table)
            if column.is_numeric and headings.says(column, kind) and not headings.says(column, headings.DECOY)
        ]
        if len(found) > 1:
            options = " or ".join(flag(role, column) for column in found[:4])
            raise self._table.refuse(
                f"several columns could be the {role}; choose with {options}, or use --column ignore=HEADING"
            )
        return found[0] if found else None

    def _merit_column(self) -> Column | None:
        mapped = self._mapping.mapped(self._table, "merit")
        if mapped and self.utility:
            raise self._table.refuse(
                f"there is a merit rank and a utility; leave one out, as with {flag('ignore', self.utility)}"
            )
        column = mapped[0] if mapped else None
        if column is None and self.utility is None:
            column = self._the_one("merit", headings.MERIT)
        if column and not mapped and not headings.says(column, headings.RANK) and not _counts_from_one(column):
            options = f"{flag('merit', column)} if 1 is best, or {flag('utility', column)} if higher is better"
            raise self._table.refuse(f"'{column.label}' could be a rank or a score; add {options}")
        if column:
            column.role = "merit, 1 is best"
        return column


def _counts_from_one(column: Column) -> bool:
    return {tidy_id(cell) for cell in column.values} == {str(rank) for rank in range(1, len(column.values) + 1)}
