"""The first step of a guess: the sheets, the colleges' names, and the students' lists of them, if there are any."""

import math
from contextlib import suppress
from functools import partial

from matchcli.files.tables.cells import Line, is_nothing
from matchcli.files.tables.headings import says
from matchcli.files.text.quoting import few
from matchcli.importers.hints import Hints, pairs
from matchcli.importers.propose.clues import words
from matchcli.importers.propose.colleges import awards, costs, limits, odd_columns
from matchcli.importers.propose.colleges.from_lists import colleges_named_in, note_shared_parts
from matchcli.importers.propose.colleges.id_column import SAME_CAPACITY, CollegeIds, Naming
from matchcli.importers.propose.context.guess import (
    NoListsError,
    StudentsGuess,
)
from matchcli.importers.propose.context.sources import TableSources
from matchcli.importers.propose.layouts.side import Side
from matchcli.importers.propose.shape import sheets
from matchcli.importers.propose.students import columns as student_columns
from matchcli.importers.propose.tables import GuessedTables
from matchcli.importers.recipe.format.schema import (
    ONE_FUND,
    CollegesRecipe,
    StudentsRecipe,
)
from matchcli.importers.recipe.tables.name_finder import NameFinder
from matchcli.model.errors import InputError
from matchcli.model.questions import Answer, Blank


class _NamingAttempt:
    """The students' lists, read with one way of naming the colleges. The one with the fewest `unknown` names wins."""

    def __init__(self, guess: StudentsGuess, listing: CollegeIds, naming: Naming) -> None:
        self.guess, self.naming, self._listing, self._finder = guess, naming, listing, listing.finder(naming)
        self._are_funds = awards.is_about_money(listing.guess.table)
        self.outcome: Side | InputError
        try:
            self.outcome = student_columns.take_lists(guess, self._finder, self._are_funds)
            self.unknown: float = len(student_columns.unknown_names(self.outcome))
        except InputError as error:
            self.outcome, self.unknown = error, math.inf if isinstance(error, NoListsError) else 0

    @property
    def finds_no_funds(self) -> bool:
        """Whether the colleges are funds, and the students' table has no choices, or only shares criteria with them."""
        guess = self.guess
        if not self._are_funds or guess.mapping.headings("choices", "grid") or guess.hints.applies_to:
            return False
        if isinstance(self.outcome, NoListsError):
            return True
        holding = [
            c
            for c in guess.table.columns
            if c.role in ("choices", "college") or c.share(self._finder.names_some) >= 0.5
        ]
        is_clear = guess.recipe.grid or not guess.recipe.header or any(guess.is_mapped(c, "college") for c in holding)
        return bool(holding) and not is_clear and not any(map(self._listing.could_be_named_by, holding))


class ListSearch:
    """Once it has run, `students` is the guess at their table and `side` their lists. `listing` has the colleges' ids,
    if there is a table of them.
    """

    def __init__(self, tables: GuessedTables) -> None:
        self._tables, self._hints = tables, tables.hints
        self.listing: CollegeIds | None = None
        self.students: StudentsGuess
        self.side: Side

    def find(self, pair: sheets.SheetPair) -> None:
        if pair.colleges is None:
            return self._find_lists_without_a_table(pair.students)
        if self._hints.applies_to == "all" or not self._find_choices(pair):
            listing = self._list_colleges(pair.colleges, [])
            self._take_one_application(pair.students, listing.finder(Naming([])))
        return None

    def _list_colleges(self, sheet: str | None, students: list[Line]) -> CollegeIds:
        colleges = self._tables.adopt(self._tables.new_guess("colleges", CollegesRecipe, sheet))
        self.listing = CollegeIds(colleges, students, "groups" in self._tables.files.parts(self._hints))
        return self.listing

    def _find_choices(self, pair: sheets.SheetPair) -> bool:
        """Take the students' lists. Returns False if the colleges are funds, and no column names them."""
        rows = self._tables.new_guess("students", StudentsRecipe, pair.students).table.sheets[pair.students]
        listing, attempts = self._list_colleges(pair.colleges, rows), list[_NamingAttempt]()
        for naming in listing.namings():
            attempts.append(
                _NamingAttempt(self._tables.new_guess("students", StudentsRecipe, pair.students), listing, naming)
            )
            if attempts[-1].unknown == 0:
                break
        best = min(attempts, key=lambda attempt: attempt.unknown)
        self.students = self._tables.adopt(best.guess)
        if best.finds_no_funds:
            return False
        if isinstance(best.outcome, InputError):
            raise best.outcome
        self.side = best.outcome
        listing.adopt(best.naming)
        return True

    def _take_one_application(self, sheet: str, colleges: NameFinder) -> None:
        self.students = self._tables.adopt(self._tables.new_guess("students", StudentsRecipe, sheet))
        self.students.recipe.applies_to = "all"
        are_funds = self.listing is None or awards.is_about_money(self.listing.guess.table)
        self.side = student_columns.take_lists(self.students, colleges, are_funds)

    def _find_lists_without_a_table(self, sheet: str) -> None:
        hints = self._hints
        if hints.budget:
            self._tables.recipe.colleges.names = [ONE_FUND]
            return self._take_one_application(sheet, NameFinder([ONE_FUND]))
        guess = self._tables.adopt(self._tables.new_guess("students", StudentsRecipe, sheet))
        if hints.capacity is None or hints.applies_to == "all":
            text = "there is no table of colleges to give their seats or budgets; name one with --colleges"
            one_fund = Answer("there is one fund, to which everyone applies", blank=Blank("amount", "--budget"))
            raise guess.stop(text, *([] if hints.applies_to == "all" else [SAME_CAPACITY]), one_fund)
        names = colleges_named_in(guess)
        grid = odd_columns.without_a_stray(guess, names)
        self._tables.recipe.colleges.names = names = grid.names
        self._tables.doubts += [
            doubt for doubt in guess.doubts if doubt.offers("--accept")
        ]  # the rest will come up again
        self._tables.doubts += grid.doubts
        self.students = self._tables.adopt(self._tables.new_guess("students", StudentsRecipe, sheet))
        self.students.settled = grid.strays
        self.students.table.note(f"took the colleges from the lists: {few(names)}")
        note_shared_parts(self.students.table, names)
        self.side = student_columns.take_lists(
            self.students, NameFinder(names, dict(pairs(hints.means, "--means")), is_blank=is_nothing)
        )
        student_columns.unknown_names(self.side)
        return None


def choose_sheets(tables: GuessedTables) -> sheets.SheetPair:
    """The likeliest sheets. If no colleges were given, a sheet beside the students' that has limits is theirs."""
    hints = tables.hints
    if both := tables.files.with_colleges_on_a_sheet(hints):
        pair, doubts = sheets.choose_pair(both, hints, partial(_fit_of, both, hints, True))
        tables.files = both if _fit_of(both, hints, True, pair) else tables.files
    if tables.files is not both:
        pair, doubts = sheets.choose_pair(tables.files, hints, partial(_fit_of, tables.files, hints, False))
    tables.doubts += doubts
    return pair


def _fit_of(files: TableSources, hints: Hints, needs_limits: bool, pair: sheets.SheetPair) -> int:
    """A score for the pair of sheets: 1 if the students' header is found, and more for each good sign."""
    tables, points = GuessedTables(files, hints, trial=True), 0
    trial = ListSearch(tables)
    with suppress(InputError):
        trial.find(pair)
        own, free = trial.students.recipe, trial.students.free()
        points = 2 + (not student_columns.unknown_names(trial.side)) + bool(own.choices or own.grid or own.ranking)
        points += any(says(column, words.PEOPLE) for column in free[:3])
        points += not any(says(column, words.REVIEWER) and not column.is_numeric for column in free)
        if trial.listing:
            costs.take_limits(trial.listing.guess)
            points += 1
    if needs_limits and not (trial.listing and limits.has_plain_limits(trial.listing.guess) and pair[0] != pair[1]):
        return 0
    found = tables.guesses.get("students")
    return points or int(found is not None and len(found.table.columns) > 1)
