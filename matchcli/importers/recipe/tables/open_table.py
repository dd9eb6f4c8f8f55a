"""One table, opened as its recipe says: its shape, its header, a role for every column, and the rows that count."""

import re
from collections.abc import Iterable
from functools import partial

from matchcli.files.tables.cells import Line, comparable, fault_in, is_nothing, loosely
from matchcli.files.tables.table import Column, Table, first_cell, lines_of
from matchcli.files.text.numbers import mark_named
from matchcli.files.text.quoting import few, quote, suggest
from matchcli.importers.column_roles import NOT_ENFORCED
from matchcli.importers.recipe.format.schema import TableRecipe
from matchcli.importers.recipe.tables.name_finder import NameFinder
from matchcli.importers.recipe.tables.shape import begin_table

_A_NAME = re.compile(r"\s*(?!None|Null)[A-Z][a-z]+\s*|\s*[^\x00-\x7f\W]+\s*")


def is_number(label: str) -> bool:
    return re.fullmatch(r"#\d+", label) is not None


class OpenTable:
    """A table that has begun. `left_out` has the rows that `only` and `without` dropped.

    `also` names the columns that other parts of the recipe use, and `may_have` those that other tables speak of.
    """

    def __init__(
        self, table: Table, recipe: TableRecipe, also: Iterable[str] = (), may_have: Iterable[str] = ()
    ) -> None:
        self.table, self.recipe = table, recipe
        self._blank = set(map(comparable, recipe.blank))
        table.mark, table.is_blank, table.mark_advice = mark_named(recipe.decimal), self.is_blank, ""
        headings = list(dict.fromkeys([*recipe.headings(), *also]))
        begin_table(table, recipe, [heading for heading in headings if not is_number(heading)])
        self._columns = {loosely(column.label): column for column in table.columns}
        self.left_out: list[Line] = []
        self._skip_rows()
        self._check_columns([*headings, *(heading for heading in may_have if loosely(heading) in self._columns)])
        self._filter_rows()
        table.check_widths()
        for heading in recipe.not_enforced:
            self.column(heading, NOT_ENFORCED)

    def is_blank(self, cell: str) -> bool:
        return is_nothing(cell) or self.is_said_to_be_blank(cell)

    def is_said_to_be_blank(self, cell: str) -> bool:
        return bool(self._blank) and comparable(cell) in self._blank

    def name_in(self, row: Line, columns: Iterable[Column]) -> list[str]:
        """The cells of a person's name. Nan, Na and Nil are names, although they mean nothing in other columns."""
        cells = (column.cell(row) for column in columns)
        return [c for c in cells if not self.is_blank(c) or (_A_NAME.fullmatch(c) and not self.is_said_to_be_blank(c))]

    def column(self, heading: str, role: str | None) -> Column:
        """The column, which the reading will show in this role."""
        column = self._columns.get(loosely(heading))
        if column is None and is_number(heading) and not self.recipe.header:  # this year's rows are shorter
            return Column(int(heading[1:]) - 1, "", self.table.rows)
        if column is None:
            hint = suggest(heading, [other.heading for other in self.table.columns], "; mend the recipe or the table")
            raise self.table.refuse(f"the recipe names the column {quote(heading)}, which is not here{hint}")
        column.role = role or column.role
        return column

    def optional(self, heading: str | None, role: str) -> Column | None:
        return None if heading is None else self.column(heading, role)

    def ids(self, role: str, rows: list[Line] | None = None) -> list[str]:
        """The id of each row."""
        rows = self.table.rows if rows is None else rows
        if self.recipe.number_rows:
            return numbered_ids(rows)
        return joined_ids(self.table, [self.column(heading, role) for heading in self.recipe.id], rows)

    def id_column(self) -> Column | None:
        """The first column of the ids, at which faults in them are reported."""
        return self.column(self.recipe.id[0], None) if self.recipe.id else None

    def finder(
        self, known: Iterable[str], aliases: dict[str, str] | None = None, in_labels: bool = False
    ) -> NameFinder:
        """A finder of these names, which knows this table's spellings and blanks."""
        return NameFinder(known, (aliases or {}) | self.recipe.spellings, in_labels, self.is_blank)

    def _skip_rows(self) -> None:
        skipped = set(map(comparable, self.recipe.skip_rows))
        if skipped and (dropped := self.table.drop_rows(lambda row: comparable(first_cell(row)) in skipped)):
            self.table.note(f"left out {few(dict.fromkeys(map(first_cell, dropped)))} on {lines_of(dropped)}")

    def _check_columns(self, headings: list[str]) -> None:
        table, ignored, named = self.table, set(self.recipe.ignore), set(map(loosely, headings))
        for heading in headings:
            if heading not in ignored and loosely(heading) not in self._columns:
                self.column(heading, "")
        for column in table.columns:
            if loosely(column.label) not in named and (
                column.heading or any(column.cell(r).strip() for r in table.rows)
            ):
                message = f"the recipe does not cover the column {quote(column.heading or column.label)}"
                raise table.refuse(f"{message}; give {quote(column.label)} a role there, or add it to 'ignore'")

    def _filter_rows(self) -> None:
        only, without = self.recipe.only, self.recipe.without
        for heading in dict.fromkeys([*only, *without]):
            column = self.column(heading, "which rows count")
            kept, dropped = (
                set(map(comparable, rule[heading])) if heading in rule else None for rule in (only, without)
            )
            if rows := self.table.drop_rows(partial(self._is_left_out, column, kept, dropped)):
                values = few(dict.fromkeys(column.cell(row).strip() for row in rows))
                self.table.note(f"left out {lines_of(rows)}, where '{column.label}' is {values}")
                self.left_out += rows

    def _is_left_out(self, column: Column, kept: set[str] | None, dropped: set[str] | None, row: Line) -> bool:
        cell = column.cell(row)
        if fault := fault_in(cell):
            self.table.report(row, column, fault)
        elif (
            kept is not None
            and dropped is not None
            and comparable(cell) not in kept
            and comparable(cell) not in dropped
        ):
            self.table.report(row, column, f"the recipe does not cover {quote(cell)}; add it to 'only' or to 'without'")
        return (kept is not None and comparable(cell) not in kept) or comparable(cell) in (dropped or ())


def numbered_ids(rows: list[Line]) -> list[str]:
    """The id of each row of a table that has no column of ids."""
    return [f"row {line!s}" for line, _ in rows]


def joined_ids(table: Table, columns: list[Column], rows: list[Line]) -> list[str]:
    """Each row's id, joined from these columns. An e-mail address is the same in any case, and keeps its first
    spelling.
    """
    if len(columns) > 1:
        return [" ".join(filter(None, (table.text(row, column) for column in columns))) for row in rows]
    ids = [table.text(row, columns[0]) for row in rows]
    spellings: dict[str, str] = {}
    return [spellings.setdefault(id_.casefold(), id_) if "@" in id_ else id_ for id_ in ids]
