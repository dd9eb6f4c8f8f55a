"""One column for each name on the other side, holding ranks, scores or words, as Google Forms writes a grid."""

import re
from collections import defaultdict
from collections.abc import Iterator

from matchcli.files.tables import headings
from matchcli.files.tables.amounts import bare_number
from matchcli.files.tables.cells import Line, Names, fault_in, fold, is_nothing, loosely, words
from matchcli.files.tables.mapping import flag
from matchcli.files.tables.table import Column
from matchcli.files.text.wording import few, quote, suggest
from matchcli.importers.layouts.applications import place_in_words
from matchcli.importers.layouts.side import Listed, Side

_SAMPLE = 2000  # rows
_TICKS = frozenset(("x", "yes", "y", "true", "ja", "oui", "si", "sí", "✓", "✔"))
_REFUSALS = frozenset(("false", "n", "nein", "non", "notinterested", "unacceptable", "notranked", "unranked"))
_BREAK = re.compile(r"[\s\[\]():_\u2013-]+")
_CLOSERS = {"]": "[", ")": "("}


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


def grids_in(cells: list[str], targets: Names) -> dict[str, dict[int, str]]:
    """For each question in a row of headings, the name that each of its columns has."""
    found: dict[str, dict[int, str]] = defaultdict(dict)
    for index, cell in enumerate(cells):
        for question, part in splits(cell):
            if (name := targets.find(part)) is not None:
                found[question][index] = name
                break
    least = min(2, len(targets.known))
    return {question: names for question, names in found.items() if len(set(names.values())) >= least}


def find_grid(side: Side, free: list[Column]) -> "Grid | None":
    """A set of headings that name the other side, over cells that do not."""
    table, asked = side.table, [fold(heading) for heading in side.mapping.headings("grid")]
    grids = []
    for question, names in grids_in([column.heading for column in free], side.targets).items():
        columns = {free[index]: name for index, name in names.items()}
        if question in asked or any(column.folded in asked for column in columns):
            return Grid(side, question, columns)
        if _is_grid(side, question, columns):
            grids.append((question, columns))
    if len(grids) > 1:
        options = " or ".join(flag("grid", next(iter(columns))) for _, columns in grids)
        raise table.refuse(f"there are several grids; choose the one with the preferences by {options}")
    return Grid(side, *grids[0]) if grids else None


def _is_grid(side: Side, question: str, columns: dict[Column, str]) -> bool:
    if not any(column.values for column in columns) or (
        question and all(headings.says(c, headings.PAST) for c in columns)
    ):
        return False
    if len(columns) == 1 and question and "[" not in next(iter(columns)).heading:
        return False  # with one college, "Amount from the fund" is no grid
    if not all(side.holds_names(column) for column in columns if column.values):
        return not any(side.holds_names(column) and not column.is_numeric for column in columns)
    # Names that are numbers: is "Project 2" about project 2, or is "Wunsch 2" a second wish?
    if not all(column.is_numeric for column in columns if column.values):
        return False
    if any("[" in column.heading for column in columns) or any(
        column.share(side.names_some) < 1 for column in columns if column.values and not question
    ):
        return True
    if question and all(headings.says(column, headings.CHOICE) for column in columns):
        return False
    choices = " ".join(flag("choices", column) for column in list(columns)[:12])
    raise side.table.refuse(
        f"the numbers could be {side.target}s in order, or each {side.target}'s rank; "
        f"say which with {flag('grid', next(iter(columns)))} or with {choices}"
    )


class Grid:
    one_row_each = True

    def __init__(self, side: Side, question: str, columns: dict[Column, str]) -> None:
        self._side, self._columns = side, columns
        self._check_headings(question)
        self._levels = self._word_ranks()
        self._scores = self._levels is None and self._holds_scores(question)
        side.table.settle_mark(columns if self._scores else ())
        kind = "scores" if self._scores else "ranks"
        for column in columns:
            column.role = f"grid of {kind}"

    def read(self, row: Line) -> Iterator[Listed]:
        table = self._side.table
        for column, name in self._columns.items():
            cell = column.cell(row)
            if not cell:
                continue
            if self._levels is not None and not fault_in(cell):
                if (level := self._levels.get(loosely(cell))) is not None:
                    yield Listed(name, level)
            elif (number := table.amount(row, column)) is not None and number > 0:
                yield Listed(name, -number, number) if self._scores else Listed(name, number)

    def _check_headings(self, question: str) -> None:
        """A column of the grid whose name is misspelt must not be left out in silence."""
        side, seen = self._side, set()
        first, last = min(c.index for c in self._columns), max(c.index for c in self._columns)
        for column, name in self._columns.items():
            if name in seen:
                raise side.table.refuse(f"{quote(name)} heads two columns; keep one, or use {flag('ignore', column)}")
            seen.add(name)
        unused = [name for name in side.targets.known if name not in seen]
        for column in side.mapping.unmapped(side.table):
            name = next((name for asks, name in splits(column.heading) if asks == question), "")
            if not name or column in self._columns or not column.values or headings.has_a_role(column):
                continue
            if not question and headings.says(column, headings.NOT_AN_AMOUNT, headings.DECOY, headings.TIME):
                continue
            hint = suggest(name.rstrip("])"), unused)
            if question or hint or (first < column.index < last and column.is_numeric):
                advice = hint or f"; add it to the table of {side.target}s, or use {flag('ignore', column)}"
                raise side.table.refuse(f"unknown {side.target} in the heading {quote(column.heading)}{advice}")

    def _word_ranks(self) -> dict[str, int] | None:
        """Each word's rank, or None if the grid holds numbers."""
        side = self._side
        cells = dict.fromkeys(cell.strip() for column in self._columns for cell in column.values if not fault_in(cell))
        if side.levels:
            return self._given_levels(side.levels, list(cells))
        if all(bare_number(cell) for cell in cells):
            return None
        cells = dict.fromkeys(cell for cell in cells if fold(cell) not in _REFUSALS)
        if all(cell.casefold() in _TICKS for cell in cells):
            return {loosely(cell): 1 for cell in cells}
        places = {
            loosely(cell): place_in_words(cell) or (int(cell) if cell.isdecimal() and len(cell) < 5 else 0)
            for cell in cells
        }
        if all(places.values()) and not all(cell.isdecimal() for cell in cells):
            return places
        if 2 * sum(bool(bare_number(cell)) for cell in cells) > len(cells):
            return None  # the rest are reported where they stand
        raise side.table.refuse(
            f"the grid holds the words {few(cells)}; give those that are acceptable, best first, with --levels A,B"
        )

    def _given_levels(self, levels: list[str], cells: list[str]) -> dict[str, int]:
        ranks = {loosely(level): rank for rank, level in enumerate(levels)}
        used, others = set(map(loosely, cells)), [cell for cell in cells if loosely(cell) not in ranks]
        for level in levels:
            if loosely(level) in used or is_nothing(level):
                continue
            misspelt = [cell for cell in others if suggest(level, [cell]) and abs(len(cell) - len(level)) <= 2]
            if misspelt or used.isdisjoint(ranks):
                advice = suggest(level, misspelt, f"; it holds {few(cells)}")
                raise self._side.table.refuse(f"--levels names {quote(level)}, which the grid does not hold{advice}")
        if others:
            self._side.table.note(f"read {few(others)} as unacceptable")
        return ranks

    def _holds_scores(self, question: str) -> bool:
        side = self._side
        if side.scores is not None:
            return side.scores
        column, name = next(iter(self._columns.items()))
        asked = [word for word in column.words if word not in words(name)] if question else []
        says_ranks, says_scores = (any(map(kind.fullmatch, asked)) for kind in (headings.RANK, headings.SCORE))
        rows = [[bare_number(c.cell(row)) for c in self._columns] for row in side.table.rows[:_SAMPLE]]
        lists = [sorted(filter(None, map(_rough, row))) for row in rows]
        if all(len(set(numbers)) <= 1 for numbers in lists) and side.owner == "student":
            return False  # nothing is put in order, so either reading gives the same
        if says_ranks != says_scores and (says_scores or all(n == int(n) for numbers in lists for n in numbers)):
            return says_scores
        if not says_scores and all(map(_is_a_ranking, lists)):
            side.table.note("read the grid as ranks, 1 being best, since each row counts up from 1; see --grid scores")
            return False
        raise side.table.refuse(
            "the grid's numbers could be ranks or scores; add --grid ranks if 1 is best, or --grid scores"
        )


def _rough(number: str | None) -> float:
    try:
        return float((number or "0").replace(",", "."))
    except ValueError:
        return 0.5


def _is_a_ranking(numbers: list[float]) -> bool:
    return numbers == list(range(1, len(numbers) + 1))
