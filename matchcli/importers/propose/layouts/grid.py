"""One column for each name on the other side, as Google Forms writes a grid. `grid_cells` says what its cells mean."""

import re
from collections import defaultdict
from collections.abc import Iterator

from matchcli.files.tables.cells import Names, fold
from matchcli.files.tables.headings import says
from matchcli.files.tables.table import Column
from matchcli.files.text.quoting import quote, suggest
from matchcli.importers.propose.clues import words
from matchcli.importers.propose.clues.meanings import has_a_role
from matchcli.importers.propose.layouts.grid_cells import read_cells
from matchcli.importers.propose.layouts.side import SAMPLE, Side
from matchcli.model.questions import Answer, Blank

_BREAK = re.compile(r"[\s\[\]():_\u2013-]+")
_CLOSERS = {"]": "[", ")": "("}
Grid = dict[Column, str]


def splits(heading: str) -> Iterator[tuple[str, str]]:
    """The ways to read a heading as a question and a name, as in `Rank the labs [Vision]`; longest name first."""
    text = heading.strip()
    yield "", text
    breaks = list(_BREAK.finditer(text))[-40:]
    for gap in breaks:
        name = text[gap.end() :]
        if name:
            yield fold(text[: gap.start()]), name
            if _CLOSERS.get(name[-1], "\0") in gap[0]:
                yield fold(text[: gap.start()]), name[:-1]
    for gap in reversed(breaks):
        yield "after" + fold(text[gap.end() :]), text[: gap.start()]


def grids_in(cells: list[str], targets: Names, least: int = 2) -> dict[str, dict[int, str]]:
    """For each question in a row of headings, the name that each of its columns has."""
    found: dict[str, dict[int, str]] = defaultdict(dict)
    for index, cell in enumerate(cells):
        for question, part in splits(cell):
            if (name := targets.find(part)) is not None:
                found[question][index] = name
                break
    least = min(least, len(targets.known))
    return {question: names for question, names in found.items() if len(set(names.values())) >= least}


def find_grid(side: Side, free: list[Column]) -> bool:
    """Take the headings that name the other side, over cells that do not. Returns whether there are any.

    Grids of different names count as one.
    """
    guess, headings = side.guess, [column.heading for column in free]

    def grids(least: int) -> dict[str, Grid]:
        found = grids_in(headings, side.targets, least).items()
        return {question: {free[index]: name for index, name in names.items()} for question, names in found}

    chosen = {q: grid for q, grid in grids(1).items() if any(guess.is_mapped(column, "grid") for column in grid)}
    if not chosen:
        chosen = {question: grid for question, grid in grids(2).items() if _is_grid(side, question, grid)}
        if len(chosen) > 1:
            _check_that_they_belong_together(side, list(chosen.values()))
    if not chosen:
        return False
    whole = {column: name for grid in chosen.values() for column, name in grid.items()}
    for question, grid in chosen.items():
        _check_headings(side, question, grid, whole)
    read_cells(side, whole, has_question=any(chosen))
    guess.recipe.grid = {guess.take(column, "grid"): name for column, name in whole.items()}
    return True


def _check_that_they_belong_together(side: Side, grids: list[Grid]) -> None:
    guess, firsts = side.guess, [next(iter(grid)) for grid in grids]
    shown = "; ".join(map(guess.show, firsts[:4]))
    each = [guess.answer(f"only the one with '{first.label}' has the preferences", "grid", first) for first in firsts]
    names = [name for grid in grids for name in grid.values()]
    if len(set(names)) < len(names):
        raise guess.stop(f"there are several grids: {shown}", *each)
    if any(sum(any(c.cell(row).strip() for c in grid) for grid in grids) > 1 for row in side.table.rows[:SAMPLE]):
        text = f"several grids were read as one list, in which equal places are tied: {shown}"
        guess.doubt(text, guess.answer("that is right", "grid", *firsts), *each)


def _is_grid(side: Side, question: str, grid: Grid) -> bool:
    filled = [column for column in grid if column.values]
    if question and all(column.heading[-1].isdecimal() for column in grid) and _are_called_by_number(side, grid):
        if all(says(column, words.CHOICE) and not column.is_numeric for column in filled):
            return False
        if _are_numbered_marks(side, grid):
            return False
        filled = [column for column in filled if not side.guess.is_constant(column)]  # such as a quiz's other questions
    if not filled or (question and all(says(column, words.PAST) for column in grid)):
        return False
    if len(grid) == 1 and question and "[" not in filled[0].heading:
        return False  # with one college, "Amount from the fund" is no grid
    if not all(map(side.holds_names, filled)):
        return not any(side.holds_names(column) and not column.is_numeric for column in grid)
    if not all(column.is_numeric for column in filled):
        return False
    return _is_grid_though_names_are_numbers(side, question, filled)


def _are_called_by_number(side: Side, grid: Grid) -> bool:
    return all(side.targets.find(column.words[-1]) == name for column, name in grid.items())


def _are_numbered_marks(side: Side, grid: Grid) -> bool:
    """Whether a column such as "Reviewer 2" or "Essay 2" holds a student's second mark, and is not about college 2.

    That is taken to be so if the headings speak of no college or preference, and the lists do not need the columns:
    others hold the choices, or the colleges are funds, to which everyone may apply.
    """
    hints, first = side.guess.hints, next(iter(grid))
    may_be_ticks = all(not column.is_numeric or column.values.keys() <= {"0", "1"} for column in grid)
    may_rate_colleges = says(first, words.SCORE) and grid[first].isdecimal()
    if hints.grid or may_be_ticks or may_rate_colleges or says(first, words.COLLEGE, words.ORDERED, words.CHOICE):
        return False
    has_choices = any(says(column, words.CHOICE) and side.holds_names(column) for column in side.guess.free())
    return has_choices or (side.are_funds and hints.numbered_from is None)


def _is_grid_though_names_are_numbers(side: Side, question: str, grid: list[Column]) -> bool:
    """Whether a heading such as "Project 2" is about project 2, and not a second choice. Raises StopError if unsure."""
    guess, first = side.guess, grid[0]
    holds_other_numbers = any(column.share(side.names_some) < 1 for column in grid if column.values)
    if any("[" in column.heading for column in grid) or (holds_other_numbers and not question):
        return True
    if question and all(says(column, words.CHOICE, words.ANSWER) for column in grid):
        return False
    raise guess.stop(
        f"the numbers under {guess.show(first)} could be {side.target}s in order, or each {side.target}'s rank",
        guess.answer(f"each column is about the {side.target} in its heading", "grid", first),
        guess.answer(f"they are {side.target}s, and the left column is best", "choices", *grid),
    )


def _check_headings(side: Side, question: str, grid: Grid, whole: Grid) -> None:
    """Raise StopError at a name that heads two columns, or that is misspelt and would be left out in silence."""
    guess, seen = side.guess, set()
    for column, name in whole.items():
        if name in seen:
            raise guess.stop(
                f"{quote(name)} heads two columns, the second being {guess.show(column)}", guess.ignoring(column)
            )
        seen.add(name)
    first, last = min(column.index for column in grid), max(column.index for column in grid)
    unused = [name for name in side.targets.known if name not in seen]
    for column in guess.free():
        name = next((name for asks, name in splits(column.heading) if asks == question), "").rstrip("])")
        if not name or column in whole or not column.values or has_a_role(column):
            continue
        if not question and says(column, words.NOT_AN_AMOUNT, words.DECOY, words.TIME):
            continue
        hint = suggest(name, unused)
        if question or hint or (first < column.index < last and column.is_numeric):
            means = Answer(f"it is one of the {side.target}s", blank=Blank("one", "--means", f"{name}=", unused))
            text = f"unknown {side.target} in the heading {quote(column.heading)}{hint}"
            raise guess.stop(text, *([means] if unused else []), guess.ignoring(column))
