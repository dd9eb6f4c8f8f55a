"""The colleges of a market that has no table of them: whatever the students' lists name."""

import re
from collections import Counter
from collections.abc import Iterable
from dataclasses import replace

from matchcli.files.tables import headings
from matchcli.files.tables.cells import Names, fault_in, is_nothing, is_total, loosely, tidy_id, words
from matchcli.files.tables.mapping import ColumnMap
from matchcli.files.tables.table import Column, Table
from matchcli.importers.layouts import headerless
from matchcli.importers.layouts.applications import place_in_words
from matchcli.importers.layouts.header import names_a_list
from matchcli.importers.layouts.side import Side

_IN_A_GRID = re.compile(r"(.*)\[(.+)\]\s*|(.+) - (.+)", re.DOTALL)


def colleges_named_in(students: Table, mapping: ColumnMap) -> list[str]:
    """Without names to look for, only the headings and the shape can tell. Raises InputError."""
    headerless.split_at_spaces(students, None)
    table = replace(students, notes=[], problems=[])
    side = Side(table, mapping, "student", Names(()))

    def is_header(cells: list[str]) -> bool:
        return (
            names_a_list(side, cells)
            or len(_grid_names(cells)) > 1
            or (len(cells) > 1 and any(map(_names_lists, cells)))
        )

    if table.find_header(is_header):
        table.drop_totals()
        mapping.drop_ignored(table)
        cells = _by_headings(table, mapping)
    else:
        cells = _by_shape(table)
    spellings: dict[str, str] = {}
    counts = Counter(tidy_id(cell) for cell in cells if not is_nothing(cell) and not fault_in(cell))
    for name in sorted(counts, key=lambda name: (-counts[name], name)):
        spellings.setdefault(loosely(name), name)
    if not spellings:
        raise table.refuse(
            "no column is known to hold colleges; give --colleges, or --column choices=HEADING for each in order"
        )
    return sorted(spellings.values())


def _names_lists(cell: str) -> bool:
    return any(headings.CHOICE.fullmatch(word) for word in words(cell))


def _grid_names(cells: list[str]) -> list[str]:
    matches = [
        match for cell in cells if (match := _IN_A_GRID.fullmatch(cell)) and not place_in_words(match[2] or match[4])
    ]
    questions = Counter(match[1] or match[3] for match in matches)
    return [match[2] or match[4] for match in matches if questions[match[1] or match[3]] > 1]


def _by_headings(table: Table, mapping: ColumnMap) -> Iterable[str]:
    free = [column for column in mapping.unmapped(table) if not headings.says(column, headings.DECOY)]
    called = [column for column in free if headings.says(column, headings.CHOICE)]
    columns = mapping.mapped(table, "choices") or mapping.mapped(table, "college")
    if not columns and (names := _grid_names([column.heading for column in table.free()])):
        return names
    columns = columns or [column for column in called if headings.places_in(column.words)]
    columns = columns or headings.exactly(free, headings.HEADINGS["college"]) or [c for c in called if not c.is_numeric]
    promised = [c for c in free if len(c.words) == 1 and headings.says(c, headings.FIXED)] + mapping.mapped(
        table, "fixed"
    )
    lists = (
        len(columns) == 1
        and not headings.places_in(columns[0].words)
        and not headings.exactly(columns, headings.HEADINGS["college"])
    )
    cells = [column.cell(row) for column in columns + promised for row in table.rows]
    return _split(cells) if lists else cells


def _split(cells: list[str]) -> list[str]:
    separator = next((mark for mark in ";\n|>," if any(mark in cell for cell in cells)), None)
    return [part.strip(" '\"") for cell in cells for part in cell.strip().strip("[]").split(separator or "\0")]


def _by_shape(table: Table) -> Iterable[str]:
    """Lists with no header, along the rows or down the columns; or a grid of numbers under the colleges' names."""
    rows = [cells for _, cells in next(iter(table.sheets.values()))]
    top = next((at for at, cells in enumerate(rows) if len(cells) > 1), 0)
    first, below = rows[top], rows[top + 1 :]
    later = {tidy_id(cell) for cells in below for cell in cells[1:]}
    leftmost = {tidy_id(cells[0]) for cells in below}
    table.begin(next(iter(table.sheets)), top)
    if not later.isdisjoint(map(tidy_id, first[1:])) and not headings.has_a_role(table.columns[0]) and first[0].strip():
        return [cell for cells in rows[top:] for cell in cells[1:]]
    figures = [column for column in table.columns[1:] if _is_of_a_grid(column)]
    if len(figures) > 1 and len(figures) == len(table.columns) - 1:
        return [column.heading for column in figures if not is_total(column.heading)]
    if not later.isdisjoint(leftmost) and not headings.has_a_role(table.columns[0]):
        return [cell for cells in below for cell in cells]
    return ()


def _is_of_a_grid(column: Column) -> bool:
    return not headings.has_a_role(column) and (
        not column.values or column.is_numeric or column.share(place_in_words) > 0.5
    )
