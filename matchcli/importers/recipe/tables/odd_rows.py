"""Rows that may be nobody: a second header, or a tally of the others.

They are known by their cells, in any language.
"""

import re
from collections import Counter
from collections.abc import Callable
from math import isclose

from matchcli.files.tables.cells import Line, fault_in, fold, is_empty
from matchcli.files.tables.quantities import bare_number, rough_number
from matchcli.files.tables.table import Column, Table, first_cell
from matchcli.importers.recipe.tables.repeats import MOMENT

_SAMPLE = 200  # rows
_MOST_TALLIES = 3
_KINDS: tuple[Callable[[str], object], ...] = (MOMENT.match, bare_number, re.compile(r"\s*\S+@\S+\s*").fullmatch)


def second_header(table: Table) -> Line | None:
    """The first row, if it has words in every column that otherwise holds times, numbers or addresses, and reads as
    headings: it has two such columns, or repeats a heading.
    """
    if len(table.rows) < 3 or not any(column.heading for column in table.columns):
        return None
    first, rest, unlike = table.rows[0], table.rows[1:_SAMPLE], 0
    for column in table.columns:
        own, cells = column.cell(first), [cell for cell in map(column.cell, rest) if not is_empty(cell)]
        kind = next((kind for kind in _KINDS if len(cells) > 1 and all(map(kind, cells))), None)
        if kind and not is_empty(own):
            if kind(own) or fault_in(own):
                return None
            unlike += 1
    echoes = sum(bool(column.folded) and fold(column.cell(first)) == column.folded for column in table.columns)
    is_new = not any(c.cell(first).strip() and c.cell(first) in map(c.cell, rest) for c in table.columns)
    return first if is_new and unlike + echoes > 1 else None


def tallies(table: Table) -> list[Line]:
    """The rows at the end, or else the first, whose numbers are sums, counts or averages of the other rows."""
    rows = table.rows
    for many in range(min(_MOST_TALLIES, len(rows) - 2), 0, -1):
        body, last = rows[:-many], rows[-many:]
        if all(_is_a_tally(table, row, body, is_set_apart(table, last[0])) for row in last):
            return last
    return rows[:1] if len(rows) > 3 and _is_a_tally(table, rows[0], rows[1:], False) else []


def is_set_apart(table: Table, row: Line) -> bool:
    """Whether an empty line stands above this row, and none between the rows before it."""
    lines = [line for line, _ in table.rows if line < row[0]]
    return len(lines) > 1 and lines[-1] - lines[0] == len(lines) - 1 and row[0] > lines[-1] + 1


def _is_a_tally(table: Table, row: Line, body: list[Line], is_apart: bool) -> bool:
    label = first_cell(row)
    if sum(bool(cell.strip()) and not bare_number(cell) for cell in row[1]) > 1 or _is_like(label, body):
        return False
    if row[1][0].strip() and bare_number(label) and len(row[1]) > 1:  # it has a number for an id
        return False
    figures = {c: number for c in table.columns if (number := _figure(c.cell(row))) is not None}
    others = {column: _numbers(column, body) for column in figures}
    if not any(figures.values()):
        return False
    is_largest = [figures[column] > max(others[column], default=0) for column in figures]
    if all(is_largest) and all(isclose(figures[column], sum(others[column])) for column in figures):
        return True
    if not (is_apart or (any(is_largest) and len(figures) > 1)):  # small counts often match by chance
        return False
    counts = {column: Counter(others[column]) for column in figures}
    ways: list[Callable[[Column], float]] = [
        lambda column: sum(others[column]),
        lambda column: sum(bool(column.cell(other).strip()) for other in body),
        lambda column: sum(others[column]) / max(1, len(others[column])),
        lambda column: counts[column][max(max(numbers, default=0) for numbers in others.values())],
        *(lambda column, n=n: counts[column][n] for n in (1, 2, 3)),
    ]
    return any(all(abs(way(column) - figure) < 0.051 for column, figure in figures.items()) for way in ways)


def _figure(cell: str) -> float | None:
    """The cell's number, with 3,000 as thousands: as 3 it would pass for a count of the rows."""
    return rough_number(re.sub(r"(?<=\d),(?=\d{3}(?!\d))", "", cell))


def _numbers(column: Column, rows: list[Line]) -> list[float]:
    return [number for row in rows if (number := _figure(column.cell(row))) is not None]


def _is_like(label: str, body: list[Line]) -> bool:
    """Whether another row begins so, or the first does but for its numbers, as `P1` does beside `P3`."""
    is_numbered_alike = re.sub(r"\d+", "0", label) == re.sub(r"\d+", "0", first_cell(body[0]))
    return is_numbered_alike or any(first_cell(other) == label for other in body)
