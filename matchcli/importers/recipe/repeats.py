"""Which row counts for a student who has several."""

import re
from collections import Counter
from collections.abc import Sequence

from matchcli.files.tables.cells import Line
from matchcli.files.tables.table import Column
from matchcli.files.text.quoting import few, quote
from matchcli.importers.recipe.open_table import OpenTable, comparable
from matchcli.importers.recipe.schema import StudentsRecipe

MOMENT = re.compile(
    r"\s*(\d{1,4})[-/.](\d{1,2})[-/.](\d{1,4})(?:[ T,]+(\d{1,2}):(\d\d)(?::(\d\d))?\s*([ap]m)?)?", re.IGNORECASE
)


def counted_rows(source: OpenTable, recipe: StudentsRecipe, ids: Sequence[str]) -> list[tuple[Line, str]]:
    """The rows that count, each with its student. Unless the recipe says otherwise, only exact copies may repeat."""
    table, rule = source.table, recipe.duplicates
    rows = _finished(source, recipe, list(zip(table.rows, ids)))
    if rule == "apart":
        return _numbered_apart(rows)
    stamp = source.optional(recipe.time, "time of the answer")
    counted: dict[str | int, int] = {}
    twice: dict[str, None] = {}
    for at, (row, id_) in enumerate(rows):
        before = counted.setdefault(id_ or at, at)
        if before == at:
            continue
        twice[id_] = None
        if rule == "error" or (rule is None and row[1] != rows[before][0][1]):
            table.report(
                row, source.column(recipe.id[0], "student"), f"{quote(id_)} has two rows", "student twice", id_
            )
        elif rule == "last" or (stamp and not _is_earlier(row, rows[before][0], stamp)):
            counted[id_] = at
    if twice:
        table.note(f"kept the {'first' if rule == 'first' else 'later'} answer of {few(twice)}")
    return [rows[at] for at in sorted(counted.values())]


def _finished(source: OpenTable, recipe: StudentsRecipe, rows: list[tuple[Line, str]]) -> list[tuple[Line, str]]:
    for heading, words in recipe.unfinished.items():
        column, marks = source.column(heading, "finished or not"), set(map(comparable, words))
        done = {id_ for row, id_ in rows if comparable(column.cell(row)) not in marks} | {""}
        kept = [(row, id_) for row, id_ in rows if comparable(column.cell(row)) not in marks or id_ not in done]
        if len(kept) < len(rows):
            source.table.note(f"left out {len(rows) - len(kept):,} of the unfinished answers")
        rows = kept
    return rows


def _numbered_apart(rows: list[tuple[Line, str]]) -> list[tuple[Line, str]]:
    """The rows with an id of its own for each, so that the second Wei Li becomes `Wei Li (2)`."""
    taken, seen, result = {id_ for _, id_ in rows}, Counter[str](), []
    for row, id_ in rows:
        seen[id_] += 1
        while id_ and seen[id_] > 1 and f"{id_} ({seen[id_]})" in taken:
            seen[id_] += 1
        result.append((row, f"{id_} ({seen[id_]})" if id_ and seen[id_] > 1 else id_))
    return result


def _is_earlier(row: Line, other: Line, stamp: Column) -> bool:
    """Whether the row is earlier whichever way round day and month are written. If not, the rows' order decides."""
    moments = [MOMENT.match(stamp.cell(one)) for one in (row, other)]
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
