"""Which column says who a student is, and which row counts for one who answered twice."""

import re
from collections.abc import Sequence
from typing import Literal

from matchcli.files.tables import headings
from matchcli.files.tables.cells import Line, fold
from matchcli.files.tables.mapping import ColumnMap
from matchcli.files.tables.table import Column, Table
from matchcli.files.text.wording import few, quote

Duplicates = Literal["last", "first", "error"]

_MOMENT = re.compile(
    r"\s*(\d{1,4})[-/.](\d{1,2})[-/.](\d{1,4})(?:[ T,]+(\d{1,2}):(\d\d)(?::(\d\d))?\s*([ap]m)?)?", re.IGNORECASE
)
_EMAIL = re.compile(r"\s*[^@\s]+@[^@\s]+\s*")


def student_ids(table: Table, mapping: ColumnMap, one_row_each: bool) -> tuple[list[str], list[Column]]:
    """Each row's student, and the columns that say so. Several columns are joined."""
    columns = mapping.mapped(table, "student") or _id_columns(table, mapping, one_row_each)
    for column in columns:
        column.role = "student"
    if len(columns) > 1:
        return [" ".join(filter(None, (table.text(row, column) for column in columns))) for row in table.rows], columns
    ids = [table.text(row, columns[0]) for row in table.rows]
    if _holds_emails(columns[0]):
        spellings: dict[str, str] = {}
        ids = [spellings.setdefault(id_.casefold(), id_) for id_ in ids]
    return ids, columns


def _id_columns(table: Table, mapping: ColumnMap, one_row_each: bool) -> list[Column]:
    free = [column for column in mapping.unmapped(table) if not is_time(column)]
    sure = [column for column in free if _identifies(table, column)]
    column = mapping.named(table, "student")
    if column and column.folded == "id" and _counts_answers(table, column, one_row_each):
        column = _better_than_a_counter(table, [other for other in free if other is not column], sure) or column
    if column is None or not column.values:
        column = _unnamed(table, free, sure)
    if column in sure or column.is_numeric:
        return [column]
    # A name may be shared. A number, an address or a surname then tells the two apart.
    finer = [other for other in sure if other.folded != "id" and _tells_apart(table, other, column)]
    surnames = [c for c in free if c is not column and headings.is_surname(c) and _tells_apart(table, c, column)]
    return finer[:1] or [column, *surnames[:1]]


def _better_than_a_counter(table: Table, free: list[Column], sure: list[Column]) -> Column | None:
    """An anonymous form has `anonymous` for every address, and asks for the name in a question of its own."""
    candidates = [c for c in free if c in sure] + [c for c in free if headings.says(c, headings.PERSON)]
    return next((c for c in candidates if _is_full(table, c) and c.share(lambda cell: fold(cell) != "anonymous")), None)


def _unnamed(table: Table, free: list[Column], sure: list[Column]) -> Column:
    if free and free[0].index == 0:
        table.note("took the first column for the students")
        return free[0]
    filled = [column for column in free if _is_full(table, column) and not headings.says(column, headings.DECOY)]
    named = [column for column in filled if headings.says(column, headings.PERSON)]
    if candidates := [column for column in named if column in sure] or sure or named:
        return candidates[0]
    if len(texts := [column for column in filled if not column.is_numeric]) == 1:
        return texts[0]
    raise table.refuse("no column holds the students; name it with --column student=HEADING")


def _is_full(table: Table, column: Column) -> bool:
    return all(column.cell(row).strip() for row in table.rows)


def _holds_emails(column: Column) -> bool:
    return column.share(_EMAIL.fullmatch) > 0.9


def _identifies(table: Table, column: Column) -> bool:
    """Whether it holds her own address or number, which nobody shares."""
    if headings.says(column, headings.SUPERVISOR, headings.PARTNER, headings.DECOY) or "response" in column.words:
        return False
    is_hers = len(column.words) == 1 or headings.says(column, headings.PERSON)
    is_a_number = headings.says(column, headings.ID_NUMBER) and is_hers and "of" not in column.words
    return (is_a_number or _holds_emails(column)) and _is_full(table, column)


def _counts_answers(table: Table, column: Column, one_row_each: bool) -> bool:
    """Microsoft Forms numbers its answers under `ID`, and a list of applications may number its rows."""
    if {"starttime", "completiontime"} <= {other.folded for other in table.columns}:
        return True
    ranks = headings.exactly(table.columns, headings.HEADINGS["rank"])
    is_unique = len(set(map(column.cell, table.rows))) == len(table.rows)
    names = headings.exactly([other for other in table.free() if other is not column], headings.HEADINGS["student"])
    names_repeat = any(len(set(map(other.cell, table.rows))) < len(table.rows) for other in names)
    return not one_row_each and is_unique and names_repeat and any(len(rank.values) > 1 for rank in ranks)


def _tells_apart(table: Table, finer: Column, column: Column) -> bool:
    return len({(column.cell(row), finer.cell(row).casefold()) for row in table.rows}) > len(
        set(map(column.cell, table.rows))
    )


def is_time(column: Column) -> bool:
    return column.share(_MOMENT.match) > 0.9 or (headings.says(column, headings.TIME) and len(column.words) <= 2)


def counted_rows(table: Table, ids: Sequence[str], columns: list[Column], duplicates: Duplicates | None) -> list[int]:
    """Where each student has one row: the rows that count.

    Unasked, the later answer counts only in a form's export, and only if the ids are not names that two could share.
    """
    stamps = [c for c in table.free() if c.share(_MOMENT.match) > 0.9 and not headings.says(c, headings.BIRTH)]
    by_name = all(headings.says(column, headings.NAME) and not _holds_emails(column) for column in columns)
    rule = duplicates or ("last" if stamps and not by_name else "error")
    counted: dict[str, int] = {}
    twice: dict[str, None] = {}
    for at, (id_, row) in enumerate(zip(ids, table.rows)):
        before = counted.setdefault(id_, at)
        if before == at or not id_:
            continue
        twice[id_] = None
        if rule == "error" and (duplicates or row[1] != table.rows[before][1]):
            advice = "keep one, add --duplicates last or first, or name a better column with --column student=HEADING"
            table.report(row, columns[0], f"{quote(id_)} has two rows; {advice}")
        elif rule == "last" and (duplicates or not _is_earlier(row, table.rows[before], stamps[0])):
            counted[id_] = at
    if twice:
        table.note(f"kept the {'first' if rule == 'first' else 'later'} answer of {few(twice)}; see --duplicates")
    return sorted(counted.values())


def _is_earlier(row: Line, other: Line, stamp: Column) -> bool:
    """Whether the row is earlier whichever way round day and month are written. If not, the rows' order decides."""
    moments = [_MOMENT.match(stamp.cell(one)) for one in (row, other)]
    if not moments[0] or not moments[1]:
        return False
    readings = [[_moment(match, day_first) for match in moments if match] for day_first in (True, False)]
    possible = [(first, second) for first, second in readings if first[1] <= 12 and second[1] <= 12]
    return bool(possible) and all(first < second for first, second in possible)


def _moment(match: re.Match[str], day_first: bool) -> tuple[int, ...]:
    a, b, c, hour, minute, second = (int(part or 0) for part in match.groups()[:6])
    if match[7]:
        hour = hour % 12 + 12 * (match[7].lower() == "pm")
    date = (a, b, c) if len(match[1]) == 4 else (c, b, a) if day_first else (c, a, b)
    return *date, hour, minute, second
