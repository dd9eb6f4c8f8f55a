"""The table of colleges: each one's name, its budget or capacity, and perhaps its wages."""

import re
from collections.abc import Collection, Container
from typing import Any

from matchcli.files.tables import headings
from matchcli.files.tables.amounts import Quantity, bare_number, is_money, read_quantity
from matchcli.files.tables.cells import Line, fold, loosely, tidy_id
from matchcli.files.tables.mapping import ColumnMap, flag
from matchcli.files.tables.table import TITLE_ROWS, Column, Table
from matchcli.files.text.wording import few, quote
from matchcli.importers.draft import Draft
from matchcli.importers.promises import call_out_rules
from matchcli.importers.wages import Terms

_FILLERS = ("per", "for", "a", "each", "student", "students")
_LARGEST_DENOMINATOR = 10


class CollegesTable:
    """Knows its `ids` at once. `mentioned` has the loose spelling of all that the students' table says."""

    def __init__(self, table: Table, mapping: ColumnMap, mentioned: Container[str], capacity: int | None) -> None:
        self.table, self._mapping, self._mentioned, self._capacity = table, mapping, mentioned, capacity
        self._begin()
        table.drop_totals(lambda row: loosely(row[1][0]) in mentioned and row is not table.rows[-1])
        table.check_widths()
        mapping.drop_ignored(table)
        self._id_column = self._find_ids()
        self._id_column.role = "college"
        self.ids = [table.text(row, self._id_column) for row in table.rows]
        self.terms: dict[str, Terms] = {}

    def is_paid_type(self, name: str) -> bool:
        return self._wage_column_of(name) is not None

    def wage_columns(self, types: Collection[str]) -> dict[str, Column]:
        """The columns named for a type, such as `senior` or `senior wage`, from left to right."""
        found = {name: column for name in types if (column := self._wage_column_of(name))}
        for name, column in found.items():
            column.role = f"wage of {name}"
        return dict(sorted(found.items(), key=lambda item: item[1].index))

    def read(self, draft: Draft, by_type: dict[str, Column]) -> None:
        table, mapping = self.table, self._mapping
        limits = {
            role: column for role in ("budget", "capacity") if (column := self._take(role, mapping.named(table, role)))
        }
        wage = self._take("wage", mapping.named(table, "wage"))
        call_out_rules(table, mapping.unmapped(table), of_students=False)
        wage = wage or self._take("wage", self._the_one("wage", [c for c in self._numbers() if _is_wage(c)]))
        limits = limits or self._unnamed_limit()
        table.settle_mark([*limits.values(), wage, *by_type.values()])
        for row, id_ in zip(table.rows, self.ids):
            if not id_ or id_ in draft.colleges:
                table.report(
                    row, self._id_column, f"{quote(id_)} has two rows; keep one" if id_ else "the college is missing"
                )
                continue
            draft.origins["colleges", id_] = table.name, row[0]
            self.terms[id_] = terms = Terms(table, row, wage)
            draft.colleges[id_] = self._limit(row, id_, limits, terms) | self._wages(
                draft, row, id_, wage, by_type, terms
            )

    def _begin(self) -> None:
        table = self.table
        if table.find_header(self._names_a_limit):
            return
        for sheet, rows in table.sheets.items():
            for index, (_, cells) in enumerate(rows[:TITLE_ROWS]):
                has_numbers = len(cells) > 1 and any(map(bare_number, cells[1:]))
                is_spoken_of = len(cells) == 1 or self._capacity is not None
                is_spoken_of &= any(loosely(tidy_id(cell)) in self._mentioned for cell in cells)
                if has_numbers or (is_spoken_of and not any(map(_is_heading, cells))):
                    table.begin(sheet, *self._top_of(rows, index))
                    return
        raise table.refuse(
            "no column is named 'budget' or 'capacity', and none holds numbers; add one, or pass --capacity N"
        )

    def _top_of(self, rows: list[Line], first: int) -> tuple[int, bool]:
        """Where the table that has this row begins, and whether that is a header."""
        width, top = len(rows[first][1]), first
        while top and (len(rows[top - 1][1]) > 1 or width == 1):
            top -= 1
        if width == 1:  # a bare list, in which some may have no applicants
            return top, _is_heading(rows[top][1][0])
        return top, top < first

    def _names_a_limit(self, cells: list[str]) -> bool:
        names = {*headings.HEADINGS["budget"], *headings.HEADINGS["capacity"]}
        return len(cells) > 1 and (
            self._mapping.names_any(cells, "budget", "capacity") or not names.isdisjoint(map(fold, cells))
        )

    def _find_ids(self) -> Column:
        """The column that the students' table speaks of, or else the one that is named so, or else the first."""
        table, mapping = self.table, self._mapping
        if mapped := mapping.mapped(table, "college"):
            return mapped[0]

        def mentions(column: Column) -> int:
            return sum(loosely(tidy_id(cell)) in self._mentioned for cell in column.values)

        free = [
            c
            for c in mapping.unmapped(table)
            if not c.is_numeric or not c.index or headings.says(c, headings.ID_NUMBER)
        ]
        usual = mapping.named(table, "college", "id", "name") or next((c for c in free if not _is_limit(c)), None)
        unique = [
            c
            for c in free
            if len(c.values) == c.values.total() and not c.is_numeric and not headings.says(c, headings.CHOICE)
        ]
        spoken_of = max(unique, key=mentions, default=None)
        if (
            spoken_of
            and mentions(spoken_of)
            and (usual is None or not mentions(usual) or usual.values.total() > len(usual.values))
        ):
            return spoken_of
        if usual is None:
            raise table.refuse("no column holds the colleges; name it with --column college=HEADING")
        return usual

    def _wage_column_of(self, name: str) -> Column | None:
        wanted = fold(name)
        mapped = self._mapping.headings("wage")
        for column in self.table.free():
            rest = "".join(word for word in column.words if not headings.WAGE.fullmatch(word) and word not in _FILLERS)
            spellings = [wanted + fold(word) for word in (*mapped, *headings.HEADINGS["wage"])]
            if wanted and (column.folded in (wanted, *spellings) or rest == wanted):
                return column
        return None

    def _take(self, role: str, column: Column | None) -> Column | None:
        if column:
            column.role = role
        return column

    def _numbers(self) -> list[Column]:
        return [
            column
            for column in self._mapping.unmapped(self.table)
            if column.is_numeric or column.share(lambda cell: all(map(bare_number, _wage_parts(cell)))) > 0.5
            if not headings.says(column, headings.DECOY, headings.CHOICE, headings.RANK)
        ]

    def _the_one(self, role: str, columns: list[Column]) -> Column | None:
        if len(columns) > 1:
            options = " or ".join(flag(role, column) for column in columns[:4])
            raise self.table.refuse(f"several columns could be the {role}; choose with {options}")
        return columns[0] if columns else None

    def _unnamed_limit(self) -> dict[str, Column]:
        """The one column of numbers whose heading suggests a limit, or else the only one there is."""
        numbers = self._numbers()
        budget = self._the_one("budget", [column for column in numbers if headings.says(column, headings.BUDGET)])
        seats = [column for column in numbers if column is not budget and headings.says(column, headings.CAPACITY)]
        found = {"budget": budget, "capacity": self._the_one("capacity", seats)}
        if not any(found.values()) and self._capacity is None:
            column = self._the_one("capacity", [c for c in numbers if not headings.says(c, headings.NOT_AN_AMOUNT)])
            if column is None:
                raise self.table.refuse(
                    "no column is named 'budget' or 'capacity'; name one with --column, or pass --capacity N"
                )
            role = "budget" if column.share(_is_in_money) else "capacity"
            self.table.note(f"read '{column.label}', its only numbers, as the {role}")
            found[role] = column
        return {role: column for role, column in found.items() if column and self._take(role, column)}

    def _limit(self, row: Line, id_: str, limits: dict[str, Column], terms: Terms) -> dict[str, Any]:
        table, faults = self.table, len(self.table.problems)
        given = {role: amount for role, column in limits.items() if (amount := table.quantity(row, column)) is not None}
        if not given and self._capacity is not None and faults == len(table.problems):
            terms.counts_seats = True
            return {"capacity": self._capacity}
        if len(given) != 1 and faults == len(table.problems):
            advice = f"; a college cannot have both, so add {flag('ignore', limits['capacity'])}" if given else ""
            table.report(row, None, f"{quote(id_)} needs a budget or a capacity, and only one of them{advice}")
        for role, quantity in given.items():
            terms.limit_unit = quantity.unit
            terms.counts_seats = role == "capacity" and (
                headings.says(limits[role], headings.SEATS) or quantity.unit == "places"
            )
        return {role: quantity.amount for role, quantity in given.items()}

    def _wages(
        self, draft: Draft, row: Line, id_: str, wage: Column | None, by_type: dict[str, Column], terms: Terms
    ) -> dict[str, Any]:
        general = self._wages_in(row, wage)
        scales = {name: self._wages_in(row, column) or general for name, column in by_type.items()}
        if scales:
            scales = dict.fromkeys(draft.types or (), general) | scales
        if unpaid := [name for name, listed in scales.items() if not listed]:
            self.table.note(f"{quote(id_)} has no wage for {few(unpaid)}")
        terms.wage_units.update(quantity.unit for listed in (general, *scales.values()) for quantity in listed)
        paid = {name: [quantity.amount for quantity in listed] for name, listed in scales.items() if listed}
        if paid or general:
            return {"wages": paid or [quantity.amount for quantity in general]}
        return {}

    def _wages_in(self, row: Line, column: Column | None) -> list[Quantity]:
        """A cell may hold several wages, as in `3/2`."""
        cell = column.cell(row) if column else ""
        share = re.fullmatch(r"\s*(?:\d+ )?([1-9])\s*/\s*(\d+)\s*(FTE)?\s*", cell, re.IGNORECASE)
        if share and int(share[1]) < int(share[2]) <= _LARGEST_DENOMINATOR:
            message = (
                f"{quote(cell)} may be a fraction or two wages; write a decimal such as 0.5, or the higher wage first"
            )
            self.table.report(row, column, message)
            return []
        return [wage for part in _wage_parts(cell) if (wage := self.table.quantity(row, column, part)) is not None]


def _wage_parts(cell: str) -> list[str]:
    return [cell] if bare_number(cell) or not re.search(r"\d.{0,5}[/|;]", cell) else re.split(r"[/|;]", cell)


def _is_heading(cell: str) -> bool:
    return fold(cell) in (*headings.HEADINGS["college"], "id", "name")


def _is_limit(column: Column) -> bool:
    return column.folded in (*headings.HEADINGS["budget"], *headings.HEADINGS["capacity"], *headings.HEADINGS["wage"])


def _is_wage(column: Column) -> bool:
    is_whole = headings.says(column, headings.BUDGET) or "total" in column.words
    is_each = "per" in column.words and not set(column.words).isdisjoint(("student", "person", "place", "seat", "head"))
    return is_each if is_whole else headings.says(column, headings.WAGE)


def _is_in_money(cell: str) -> bool:
    try:
        return is_money(read_quantity(cell, ".", False).unit)
    except ValueError:
        return False
