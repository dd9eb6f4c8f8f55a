"""The colleges' table: where it begins, which column names them, and how else a choice might."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from matchcli.files.tables.cells import Line, fold, is_nothing, loosely, tidy_id
from matchcli.files.tables.headings import HEADINGS, says
from matchcli.files.tables.quantities import RANGE, bare_number
from matchcli.files.tables.table import TITLE_ROWS, Column, first_cell
from matchcli.files.text.quoting import few
from matchcli.importers.hints import pairs
from matchcli.importers.propose.clues import words
from matchcli.importers.propose.context.guess import CollegesGuess
from matchcli.importers.propose.layouts.choices import stem_of
from matchcli.importers.propose.shape import rows
from matchcli.importers.recipe.tables.name_finder import NameFinder, aliases_in
from matchcli.importers.recipe.tables.open_table import joined_ids
from matchcli.model.questions import Answer, Blank

_SAMPLE = 2000  # rows
_LIMITS = (*HEADINGS["budget"], *HEADINGS["capacity"])
_AMOUNTS = (words.BUDGET, words.CAPACITY, words.OTHER_CAPACITY, words.WAGE, words.PEOPLE, *words.MEASURES.values())
SAME_CAPACITY = Answer("every college has the same number of seats", blank=Blank("number", "--capacity"))


def mentioned_in(lines: list[Line]) -> set[str]:
    """The loose spelling of every cell near the top, and of its parts, were it a list or the heading of a grid."""
    cells = {cell for _, row in lines[:_SAMPLE] for cell in row if len(cell) < 2000}
    parts = {part for cell in cells for pattern in (r"[;,|\n\[\]{}]| - ", r"\s") for part in re.split(pattern, cell)}
    return {loosely(tidy_id(part)) for part in cells | parts} - {""}


class Naming(NamedTuple):
    """How choices name colleges, beside their ids: by other columns, within labels, or by the rows' numbers."""

    columns: list[Column]
    in_labels: bool = False
    numbered_from: int | None = None


class CollegeIds:
    """The `ids` of all the `rows` in the colleges' table, also of those that take no part.

    `students` has the rows of the students' table, if those may name colleges.
    """

    def __init__(self, guess: CollegesGuess, students: list[Line], has_groups: bool = False) -> None:
        self.guess, self._mentioned, table = guess, mentioned_in(students), guess.table
        self._in_answers = mentioned_in(students[1:])
        self._headings = {loosely(cell) for _, cells in students[:1] for cell in cells} - self._in_answers
        self._may_lack_limits = has_groups or guess.hints.group_capacity is not None
        self._usual: Column | None = None
        self._begin()
        rows.skip_rows(guess, self._is_mentioned)
        guess.mapping.drop_ignored(table)
        self._columns = guess.mapped("college") or [self._find_ids()]
        guess.recipe.id = [guess.take(column, "college") for column in self._columns]
        self._stop_at_seats_by_category()
        self.rows = list(table.rows)
        self.ids = joined_ids(table.afresh(), self._columns, self.rows)
        self._other_names = [column for column in guess.free() if self._may_name(column)]
        rows.filter_rows(guess)

    def _is_mentioned(self, row: Line) -> bool:
        is_a_last_total = row is self.guess.table.rows[-1] and fold(first_cell(row)).endswith("total")
        return loosely(row[1][0]) in self._mentioned and not is_a_last_total

    def namings(self) -> Iterator[Naming]:
        """The ways in which choices might name the colleges, the plainest first."""
        first, mapped = self.guess.hints.numbered_from, self.guess.mapped("alias")
        yield Naming(mapped, numbered_from=first)
        others = mapped or self._other_names
        if first is None and not mapped:
            yield from (Naming([column]) for column in others)
            yield from [Naming(others)] if len(others) > 1 else []
        yield Naming([column for column in others if not column.is_numeric], True, first)
        if first is None and not any(map(str.isdecimal, self.ids)):
            yield Naming([], numbered_from=1)

    def finder(self, naming: Naming) -> NameFinder:
        aliases = aliases_in(self.rows, self.ids, naming.columns, naming.numbered_from)
        return NameFinder(
            filter(None, self.ids),
            aliases | dict(pairs(self.guess.hints.means, "--means")),
            naming.in_labels,
            is_nothing,
        )

    def adopt(self, naming: Naming) -> None:
        guess, recipe = self.guess, self.guess.recipe
        recipe.known_by = [guess.take(column, "alias") for column in naming.columns]
        recipe.in_labels, recipe.numbered_from = naming.in_labels, naming.numbered_from
        if naming.numbered_from is not None and guess.hints.numbered_from is None:
            guess.doubt(
                f"the choices are numbers, and were read as the rows of {guess.show(self._columns[0])}, "
                "the first being 1",
                Answer("that is right", [("--numbered-from", "1")]),
                Answer("the first row is 0", [("--numbered-from", "0")]),
            )

    def _may_name(self, column: Column) -> bool:
        is_unique = len(column.values) == column.values.total() > len(self.rows) / 2
        return is_unique and (not column.is_numeric or not column.index or says(column, words.SERIAL))

    def _begin(self) -> None:
        guess = self.guess
        lines = guess.table.sheets[guess.sheet]
        top = [cells for _, cells in lines[:TITLE_ROWS]]
        for index, cells in enumerate(top):
            if len(cells) > 1 and (
                guess.mapping.names_any(cells, "budget", "capacity", "range") or set(_LIMITS) & {*map(fold, cells)}
            ):
                return guess.begin(index)
        for index, cells in enumerate(top):
            is_spoken_of = any(loosely(tidy_id(cell)) in self._mentioned and not bare_number(cell) for cell in cells)
            has_numbers = len(cells) > 1 and any(map(bare_number, cells if is_spoken_of else cells[1:]))
            needs_none = len(cells) == 1 or guess.hints.capacity is not None or self._may_lack_limits
            is_listed = needs_none and any(loosely(tidy_id(cell)) in self._mentioned for cell in cells)
            if has_numbers or (is_listed and not self._are_headings(top, index)):
                return guess.begin(*_top_of(lines, index))
        if guess.hints.capacity is not None or self._may_lack_limits:  # the choices name none of them as they stand
            return guess.begin(*_top_of(lines, min(1, len(lines) - 1)))
        if ranged := [index for index, cells in enumerate(top) if any(RANGE.fullmatch(c.strip()) for c in cells)]:
            return guess.begin(*_top_of(lines, ranged[0]))
        raise guess.stop("no column is named 'budget' or 'capacity', and none holds numbers", SAME_CAPACITY)

    def _are_headings(self, top: list[list[str]], index: int) -> bool:
        """Whether this row is a header, though the students' table has some of its words.

        It is if it says so, stands over numbers and names nobody's choice, or shares a heading with that table.
        """
        cells, headings = top[index], self._headings - {""}
        over = list(zip(cells, top[index + 1])) if top[index + 1 :] else []
        if any(map(_is_heading, cells)):
            return True
        if any(bare_number(below) and not is_nothing(cell) for cell, below in over[1:]):
            return not any(loosely(tidy_id(cell)) in self._in_answers for cell in cells)
        shares_a_heading = any(loosely(cell) in headings and loosely(below) not in headings for cell, below in over)
        return shares_a_heading and not index and loosely(cells[0]) not in self._mentioned

    def could_be_named_by(self, column: Column) -> bool:
        """Whether a column of the students' table that seems to name funds does, rather than sharing a criterion."""
        guess, own = self.guess, self._usual
        if own is None or says(column, words.CHOICE, words.BACKUP, words.FUND) or not stem_of(column):
            return True
        if column.share(NameFinder(map(tidy_id, own.values)).names_some) or guess.mapped("alias"):
            return True
        is_a_code = own.is_numeric or says(own, words.SERIAL)
        is_a_trait = says(column, words.BACKGROUND) and not (is_a_code and says(column, words.COLLEGE))
        return not says(own, words.FUND) and not is_a_trait and (is_a_code or says(column, words.COLLEGE))

    def _stop_at_seats_by_category(self) -> None:
        """Raise StopError if the only numbers are headed by values of the students' table, such as their categories."""
        guess = self.guess
        numeric = [column for column in guess.table.free() if column.is_numeric]
        are_categories = all(
            loosely(c.heading) in self._mentioned and c in guess.free() and not says(c, *_AMOUNTS) for c in numeric
        )
        if len(numeric) > 1 and are_categories and guess.hints.capacity is None and not self._may_lack_limits:
            raise guess.stop(
                f"no column is named 'budget' or 'capacity', and {few(column.label for column in numeric)} are also in "
                "the students' table; if these are seats reserved for categories, make a college for each category, "
                "with a row of its own",
                SAME_CAPACITY,
            )

    def _find_ids(self) -> Column:
        """The column that the students' table speaks of, or else the one that is named so, or else the first."""
        guess = self.guess

        def mentions(column: Column) -> int:
            return sum(loosely(tidy_id(cell)) in self._mentioned for cell in column.values)

        free = [c for c in guess.free() if not c.is_numeric or not c.index or says(c, words.ID_NUMBER)]
        usual = guess.named("college", "id", "name")
        unique = [
            c for c in free if len(c.values) == c.values.total() and not c.is_numeric and not says(c, words.CHOICE)
        ]
        if usual is None or (usual.folded not in ("id", "name") and not mentions(usual) == len(usual.values) > 1):
            usual = next(
                (c for c in unique if says(c, words.FUND) and (c is unique[0] or not says(unique[0], words.SERIAL))),
                usual,
            )
        usual = usual or next((c for c in free if c.folded not in (*_LIMITS, *HEADINGS["wage"])), None)
        self._usual = next((c for c in unique if says(c, words.FUND)), usual)
        fullest = max((len(column.values) for column in unique), default=0)
        spoken_of = max((c for c in unique if 2 * len(c.values) > fullest), key=mentions, default=None)
        is_usual_poor = usual is None or not mentions(usual) or usual.values.total() > len(usual.values)
        is_usual_chance = usual is not None and usual.is_numeric and not guess.recipe.header
        codes = [column for column in unique if says(column, words.SERIAL)]
        if usual and spoken_of and len(codes) == 1 and _counts_rows(usual) and mentions(spoken_of) > mentions(usual):
            return codes[0]
        if spoken_of and mentions(spoken_of) and (is_usual_poor or is_usual_chance):
            return spoken_of
        if usual is None:
            blank = Blank("one", "--column", "colleges.college=", [column.label for column in guess.table.free()])
            raise guess.stop("no column is known to hold the colleges", Answer("I name its column", blank=blank))
        return usual


def _counts_rows(column: Column) -> bool:
    return list(map(tidy_id, column.values)) == [str(number) for number in range(1, len(column.values) + 1)]


def _top_of(lines: list[Line], first: int) -> tuple[int, bool]:
    """Where the table that has this row begins, and whether that is a header."""
    width, top = len(lines[first][1]), first
    while top and (len(lines[top - 1][1]) > 1 or width == 1):
        top -= 1
    if width == 1:  # a bare list, in which some may have no applicants
        return top, _is_heading(lines[top][1][0])
    return top, top < first


def _is_heading(cell: str) -> bool:
    return fold(cell) in (*HEADINGS["college"], "id", "name")
