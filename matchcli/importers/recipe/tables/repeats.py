"""Which row counts for a student who has several."""

import re
from collections import Counter
from collections.abc import Sequence
from difflib import SequenceMatcher

from matchcli.files.tables.cells import Line, comparable, fault_in, fold, words
from matchcli.files.tables.table import Column
from matchcli.files.text.quoting import few, quote
from matchcli.importers.recipe.format.schema import StudentsRecipe
from matchcli.importers.recipe.tables.open_table import OpenTable

_ALIKE = 0.9  # two spellings of one name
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
            table.report(row, source.id_column(), f"{quote(id_)} has two rows", "student twice", id_)
        elif rule == "last" or (stamp and not _is_earlier(row, rows[before][0], stamp)):
            counted[id_] = at
    if twice:
        table.note(f"kept the {'first' if rule == 'first' else 'later'} answer of {few(twice)}")
    return [rows[at] for at in sorted(counted.values())]


def check_names(source: OpenTable, recipe: StudentsRecipe, ids: Sequence[str]) -> None:
    """Report rows that share an id but have different people's names, since one of them would be lost."""
    if not recipe.name or recipe.duplicates == "apart" or len(set(ids)) == len(ids):
        return
    columns, first = [source.column(heading, None) for heading in recipe.name], dict[str, str]()
    for row, id_ in zip(source.table.rows, ids):
        cells = [cell for cell in source.name_in(row, columns) if not fault_in(cell)]
        name = " ".join(" ".join(cells).split())
        name = recipe.spellings.get(name, name)
        if id_ and name and first.setdefault(id_, name) != name and are_other_names(first[id_], name):
            message = f"{quote(id_)} is {quote(name)} here, but {quote(first[id_])} in an earlier row"
            source.table.report(row, columns[0], message, "two names", id_)


def is_like_a_name(text: str) -> bool:
    """Whether the text is a few words without digits, and does not begin with a small letter."""
    words_in = re.split(r"[-'\u2019., ]+", text.rstrip("."))
    return len(words_in) <= 6 and all(map(str.isalpha, words_in)) and not text[:1].islower()


def are_other_names(first: str, second: str) -> bool:
    """Whether two names are those of different people.

    `Kim` and `Kim Hale` are not, and nor are two close spellings.
    """
    one, other = sorted((words(first), words(second)), key=len)
    if set(one) <= set(other):
        return False
    return min(map(len, (first, second))) < 12 or SequenceMatcher(None, fold(first), fold(second)).ratio() < _ALIKE


def _finished(source: OpenTable, recipe: StudentsRecipe, rows: list[tuple[Line, str]]) -> list[tuple[Line, str]]:
    for heading, values in recipe.unfinished.items():
        column, marks = source.column(heading, "finished or not"), set(map(comparable, values))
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
