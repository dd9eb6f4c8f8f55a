"""The colleges of a market that has no table of them: whatever the students' lists name."""

import re
from collections import Counter
from collections.abc import Iterable

from matchcli.files.tables.cells import comparable, fault_in, is_nothing, is_total, loosely, tidy_id
from matchcli.files.tables.cells import words as words_of
from matchcli.files.tables.headings import HEADINGS, exactly, says
from matchcli.files.tables.table import QUALTRICS_MARKER, TITLE_ROWS, Column, Table
from matchcli.files.text.quoting import few
from matchcli.importers.hints import pairs
from matchcli.importers.propose.clues import words
from matchcli.importers.propose.clues.meanings import has_a_role, is_yes_or_no, place_in_words, places_in
from matchcli.importers.propose.context.guess import StudentsGuess
from matchcli.importers.propose.layouts import headerless
from matchcli.importers.propose.layouts.choices import picking_choices
from matchcli.importers.propose.layouts.grid_cells import levels_answer
from matchcli.importers.propose.layouts.header import names_a_list
from matchcli.importers.propose.layouts.side import Side
from matchcli.importers.propose.shape import rows, surveys
from matchcli.importers.recipe.tables.name_finder import NameFinder, in_braces
from matchcli.model.questions import Answer

_IN_A_GRID = re.compile(r"(.*)\[(.+)\]\s*|(.+) - (.+)", re.DOTALL)
_BETWEEN_PARTS = re.compile(r"^\d+[.)]\s+|\s+[-\u2013]\s+|\s*[():]\s*")
_MOST_LEVELS = 7


def colleges_named_in(guess: StudentsGuess) -> list[str]:
    """The colleges that the students' table names, as its headings and its shape tell. The guess is of no use
    afterwards.
    """
    headerless.split_lines_if_need_be(guess, None)
    side = Side(guess, "student", NameFinder(()))
    top = [cells for _, cells in guess.table.sheets[guess.sheet][:TITLE_ROWS]]
    header = next((at for at, cells in enumerate(top) if _is_header(side, cells)), None)
    if header is None:
        cells = _by_shape(guess)
        if not has_a_role(guess.table.columns[0]) and not guess.mapped("choices") and "shape" not in guess.hints.accept:
            text = (
                "no heading or table names the colleges, so they were taken to be "
                f"{few(dict.fromkeys(filter(None, cells)))}"
            )
            guess.doubt(text, Answer("that is so", [("--accept", "shape")]))
    else:
        guess.begin(header + any(row[0].startswith(QUALTRICS_MARKER) for row in top[header + 2 : header + 3]))
        rows.skip_rows(guess, lambda _: False)
        guess.mapping.drop_ignored(guess.table)
        surveys.ignore_survey_extras(guess)
        cells = _by_headings(guess)
    hints = guess.hints
    not_names = {*map(comparable, hints.blank), *(comparable(wrong) for wrong, _ in pairs(hints.means, "--means"))}
    counts = Counter(
        tidy_id(cell) for cell, times in Counter(cells).items() if _may_be_a_name(cell) for _ in range(times)
    )
    spellings: dict[str, str] = {}
    for name in sorted(counts, key=lambda name: (-counts[name], name)):
        if comparable(name) not in not_names and not _is_a_grids_cell(name):
            spellings.setdefault(loosely(name), name)
    if not spellings:
        levels = list(dict.fromkeys(cell.strip() for column in guess.table.columns[1:] for cell in column.cells))
        as_grid = [levels_answer(levels)] if 1 < len(levels) <= _MOST_LEVELS and not hints.levels else []
        raise guess.stop(
            "no column is known to hold colleges, and there is no table of them", picking_choices(side), *as_grid
        )
    return sorted(spellings.values())


def note_shared_parts(table: Table, names: list[str]) -> None:
    """Note the parts that several names share, as supervisors' names do in `Dr Ash - Kelp` and `Dr Ash - Moss`."""
    pieces = (set(_BETWEEN_PARTS.split(name)) for name in names if _BETWEEN_PARTS.search(name))
    counts = Counter(piece for own in pieces for piece in own if " " in piece)
    if shared := sorted(piece for piece, times in counts.items() if 1 < times < len(names)):
        table.note(
            f"several colleges have {few(shared)} in their names, but no limit is shared; if those are supervisors "
            "with limits, give a table of colleges, and add a column of supervisors to it"
        )


def _may_be_a_name(cell: str) -> bool:
    return not is_nothing(cell) and not fault_in(cell)


def _is_a_place(text: str) -> bool:
    """Whether the text is a place in a list. `2nd choice` is one, but `P2` may well be a college."""
    return (
        bool(place_in_words(text))
        and (any(map(words.CHOICE.has, words_of(text))) or not text[-1:].isdecimal())
        and len(text) > 2
    )


def _is_a_grids_cell(text: str) -> bool:
    return _is_a_place(text) and words.CHOICE.has(words_of(text)[-1])


def _is_header(side: Side, cells: list[str]) -> bool:
    names_lists = len(cells) > 1 and any(words.CHOICE.has(word) for cell in cells for word in words_of(cell))
    is_named = names_a_list(side, cells) and not side.guess.mapping.names_any(cells, "grid")  # which its shape shows
    return is_named or len(_grid_names(cells)) > 1 or names_lists


def _grid_names(cells: list[str]) -> list[str]:
    matches = [
        match for cell in cells if (match := _IN_A_GRID.fullmatch(cell)) and not _is_a_place(match[2] or match[4])
    ]
    questions = Counter(match[1] or match[3] for match in matches)
    return [match[2] or match[4] for match in matches if questions[match[1] or match[3]] > 1]


def _by_headings(guess: StudentsGuess) -> Iterable[str]:
    free = [column for column in guess.free() if not says(column, words.DECOY) and not _answers_yes_or_no(column)]
    columns = guess.mapped("choices") or guess.mapped("college")
    if not columns and (
        names := _grid_names([column.heading for column in guess.table.free()]) or _under_levels(guess)
    ):
        return names
    if not columns:
        called = [column for column in free if says(column, words.CHOICE) and not says(column, words.SCORE)]
        columns = [column for column in called if places_in(column.words)]
        columns = (
            columns or exactly(free, HEADINGS["college"]) or [column for column in called if not column.is_numeric]
        )
        columns += [column for column in free if columns and says(column, words.BACKUP) and column not in columns]
    promised = [column for column in free if len(column.words) == 1 and says(column, words.FIXED)] + guess.mapped(
        "fixed"
    )
    cells = [column.cell(row) for column in columns + promised for row in guess.table.rows]
    is_one_list = len(columns) == 1 and not places_in(columns[0].words) and not exactly(columns, HEADINGS["college"])
    return _split(cells) if is_one_list or any(map(in_braces, cells[:50])) else cells


def _answers_yes_or_no(column: Column) -> bool:
    """Whether the column holds the words for yes and no.

    Single characters may be colleges called X and Y, or 0 and 1.
    """
    return is_yes_or_no(column) and any(len(cell.strip()) > 1 for cell in column.values)


def _under_levels(guess: StudentsGuess) -> list[str]:
    levels = set(map(comparable, guess.hints.levels or ()))
    columns = [column for column in guess.free() if not levels.isdisjoint(map(comparable, column.values))]
    span = range(columns[0].index, columns[-1].index + 1) if columns else ()
    return [column.heading for column in guess.free() if column.index in span]


def _split(cells: list[str]) -> list[str]:
    if any(map(in_braces, cells)):
        return [name for cell in cells for name in in_braces(cell) or [cell.strip().strip("{}[]")]]
    separator = next((mark for mark in ";\n|>," if any(mark in cell for cell in cells)), None)
    return [part.strip(" '\"") for cell in cells for part in cell.strip().strip("[]").split(separator or "\0")]


def _by_shape(guess: StudentsGuess) -> Iterable[str]:
    """The cells that name colleges: in lists with no header, along the rows or down the columns, or above a grid."""
    table, lines = guess.table, [cells for _, cells in guess.table.sheets[guess.sheet]]
    top = next((at for at, cells in enumerate(lines) if len(cells) > 1), 0)
    first, below = lines[top], lines[top + 1 :]
    later, leftmost = {tidy_id(cell) for cells in below for cell in cells[1:]}, {tidy_id(cells[0]) for cells in below}
    guess.begin(top)
    has_no_heading = not has_a_role(table.columns[0])
    if guess.mapped("choices") or guess.hints.levels:
        has_header = later.isdisjoint(map(tidy_id, first[1:])) or not has_no_heading
        if has_header:
            return _by_headings(guess)
    if braced := [column for column in table.columns if column.share(in_braces) > 0.5]:
        return _split([braced[0].cell(row) for row in table.rows])
    if not later.isdisjoint(map(tidy_id, first[1:])) and has_no_heading and first[0].strip():
        return [cell for cells in lines[top:] for cell in cells[1:]]
    is_in_columns = has_no_heading and not later.isdisjoint(leftmost) and not table.columns[0].is_numeric
    wanted = [column for column in table.columns[1:] if not guess.is_mapped(column, "ignore")]
    figures = [column for column in wanted if _is_of_a_grid(column)]
    if len(figures) > 1 and len(figures) == len(wanted) and not is_in_columns:
        return [column.heading for column in figures if not is_total(column.heading)]
    return [cell for cells in below for cell in cells] if not later.isdisjoint(leftmost) and has_no_heading else ()


def _is_of_a_grid(column: Column) -> bool:
    return not has_a_role(column) and (not column.values or column.is_numeric or column.share(place_in_words) > 0.5)
