"""Columns of fixed and forbidden placements, and columns of rules that a market cannot state."""

import re
from dataclasses import dataclass

from matchcli.files.tables import headings
from matchcli.files.tables.cells import Line, fold, is_nothing
from matchcli.files.tables.mapping import flag
from matchcli.files.tables.table import Column, Table
from matchcli.importers.layouts.side import Side

NOT_ENFORCED = "NOT ENFORCED"

_KINDS = {"fixed": headings.FIXED, "forbidden": headings.FORBIDDEN}
_YES, _NO = ("x", "y", "yes", "true", "1"), ("n", "false", "0")
_SEVERAL = re.compile(
    r"(howmany|numberof|max(imum)?|noof)?(places|projects|courses|labs|slots|seats)(wanted|needed|requested|required)?|howmany\w*"
)


@dataclass
class PromiseColumn:
    """It names the other side or, beside an application, ticks it."""

    side: Side
    column: Column
    role: str
    ticks: bool

    def read(self, row: Line, listed: list[str]) -> list[str]:
        if not self.ticks:
            return self.side.names_in(row, self.column)
        return listed if fold(self.column.cell(row)) in _YES else []


def promise_columns(side: Side) -> list[PromiseColumn]:
    """Takes them, so that they cannot pass for choices."""
    found = []
    for role, kind in _KINDS.items():
        called = [column for column in side.mapping.unmapped(side.table) if _is_called(column, role, kind)]
        for column in side.mapping.mapped(side.table, role) + called:
            holds_names = side.holds_names(column)
            ticks = not holds_names and bool(column.values) and all(fold(cell) in _YES + _NO for cell in column.values)
            if holds_names or ticks or len(column.words) == 1 or column not in called:
                column.role = role
                found.append(PromiseColumn(side, column, role, ticks))
    return found


def refuse_ticks(promises: list[PromiseColumn]) -> None:
    """A tick says nothing where a row holds a whole list."""
    for promise in promises:
        if promise.ticks and any(fold(cell) in _YES for cell in promise.column.values if not is_nothing(cell)):
            side, column = promise.side, promise.column
            raise side.table.refuse(
                f"'{column.label}' must name the {side.target}s; or leave it out with {flag('ignore', column)}"
            )


def _is_called(column: Column, role: str, kind: re.Pattern[str]) -> bool:
    if headings.says(column, headings.PAST) or (
        headings.says(column, headings.CHOICE) and headings.places_in(column.words)
    ):
        return False
    return headings.says(column, kind) or (role == "fixed" and column.folded.startswith(("preassign", "prealloc")))


def call_out_rules(table: Table, free: list[Column], of_students: bool) -> None:
    for column in free:
        if column.values and (rule := _rule(column, of_students)):
            column.role = NOT_ENFORCED
            table.note(f"'{column.label}' looks like {rule}")


def _rule(column: Column, of_students: bool) -> str | None:
    if of_students and headings.says(column, headings.PARTNER):
        return "a wish to be placed together, which is not enforced: each student is placed alone"
    if not column.is_numeric:
        return None
    if headings.says(column, headings.SUPERVISOR) and headings.says(column, headings.LIMIT):
        return "a supervisor's limit over several colleges, which is not enforced"
    if headings.says(column, headings.MINIMUM):
        return "a minimum, and minimums are not enforced"
    if of_students and _SEVERAL.fullmatch(column.folded):
        advice = f"if it is the room that a student takes, add {flag('cost', column)}"
        return f"several places each, which is not enforced: everyone gets one; {advice}"
    return None
