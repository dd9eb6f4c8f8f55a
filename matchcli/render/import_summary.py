"""How an import read its tables, and what market that gave, as lines for standard error."""

from itertools import groupby

from matchcli.model.imports import ColumnReading, Imported
from matchcli.model.questions import Question
from matchcli.model.text import count, visible

_WIDTHS = (32, 18, 24)
_MOST_COLUMNS = 30
_MOST_NAMED = 5


def reading_lines(reading: list[ColumnReading]) -> list[str]:
    lines = []
    for file, group in groupby(reading, key=lambda column: column.file):
        columns = list(group)
        # In a very wide table, those left out are the first to go; a note names them.
        shown = (
            columns if len(columns) <= _MOST_COLUMNS else [c for c in columns if c.role != "left out"][:_MOST_COLUMNS]
        )
        rows = [("Column", "Read as", "For example"), *map(_row, shown)]
        widths = [max(len(row[at]) for row in rows) for at in range(2)]
        lines += [file, *(f"  {a:<{widths[0]}}  {b:<{widths[1]}}  {c}".rstrip() for a, b, c in rows)]
        if len(shown) < len(columns):
            lines.append(f"  ... and {len(columns) - len(shown):,} more")
    return lines


def totals_lines(imported: Imported) -> list[str]:
    totals, unit, students = imported.totals, imported.market.vocabulary.unit, imported.market.students.values()
    is_unranked = bool(students) and all(student.is_unranked for student in students)
    wishes = "giving everyone the most" if is_unranked else "first choices"
    lines = [f"imported {count(totals.students, 'student')} and {count(totals.colleges, 'college')}"]
    lines[0] += f", with {count(totals.groups, 'group')}" if totals.groups else ""
    if totals.seats or totals.seats_wanted:
        lines.append(f"  {count(totals.seats, 'seat')}; {wishes} would take {totals.seats_wanted:,}")
    if totals.money or (totals.money_wanted and not totals.groups):
        lines.append(f"  budgets of {unit.of(totals.money)} in all; {wishes} would take {unit.of(totals.money_wanted)}")
    if not totals.nowhere:
        return [*lines, "  every student has a college that could take them"]
    named = ", ".join(totals.nowhere[:_MOST_NAMED]) + (", ..." if len(totals.nowhere) > _MOST_NAMED else "")
    return [*lines, f"  {count(len(totals.nowhere), 'student')} can be placed nowhere: {named}"]


def doubt_lines(doubts: list[Question], for_a_terminal: bool, point_to_ask: bool) -> list[str]:
    """The lines on the doubts: one for each in a log, and on a terminal one more for each answer."""
    lines = []
    for doubt in doubts:
        if for_a_terminal:
            lines.append(f"check: {doubt.file}: {doubt.text}{':' * bool(doubt.details)}")
            lines += [f"    {detail}" for detail in doubt.details]
            lines += [f"  {answer.meaning}: {answer.options}" for answer in doubt.printed_answers]
        else:
            lines.append(f"check: {doubt.file}: {doubt.message}")
    if lines and point_to_ask and for_a_terminal:
        lines.append("  or add --ask, and answer in words")
    elif lines and point_to_ask:
        lines[-1] += "; or add --ask, and answer in words"
    return lines


def _row(column: ColumnReading) -> tuple[str, ...]:
    more = f" +{column.columns - 1}" if column.columns > 1 else ""
    return (
        _cut(column.heading, _WIDTHS[0] - len(more)) + more,
        _cut(column.role, _WIDTHS[1]),
        _cut(column.sample, _WIDTHS[2]),
    )


def _cut(text: str, width: int) -> str:
    text = visible(text)
    return text if len(text) <= width else text[: width - 3] + "..."
