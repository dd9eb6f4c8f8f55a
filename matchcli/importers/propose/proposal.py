"""An office's own tables to a recipe, and from that to a market with its doubts.

1. The colleges' names come first, since the students' columns are known by holding them.
2. The students' table gives the lists, in whatever layout; then who they are, and their types, costs and scores.
3. The colleges' groups and amounts are read, and their own lists.
4. Every column that is left over is accounted for. Names and addresses are carried over.
5. The builder obeys the recipe, and the market that comes out is judged.
"""

import math
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from typing import TypeVar

from matchcli.files.tables.cells import Line, is_nothing, tidy_id
from matchcli.files.tables.headings import says
from matchcli.files.tables.mapping import called
from matchcli.files.tables.table import Table
from matchcli.files.text.quoting import few
from matchcli.importers.hints import Hints, pairs
from matchcli.importers.propose.clues import words
from matchcli.importers.propose.colleges import costs, groups, limits, odd_columns, rankings, rules
from matchcli.importers.propose.colleges.from_lists import colleges_named_in, note_shared_parts
from matchcli.importers.propose.colleges.id_column import SAME_CAPACITY, CollegeIds, Naming, mentioned_in
from matchcli.importers.propose.context.guess import (
    AnyGuess,
    CollegesGuess,
    Guess,
    NoListsError,
    StopError,
    StudentsGuess,
)
from matchcli.importers.propose.context.sources import TableSources, stop_at_encoding
from matchcli.importers.propose.layouts.side import Side
from matchcli.importers.propose.review import leftovers, names_and_emails, outcome
from matchcli.importers.propose.review.remedies import Remedies
from matchcli.importers.propose.review.unused_options import check_options
from matchcli.importers.propose.shape import sheets
from matchcli.importers.propose.students import columns as student_columns
from matchcli.importers.propose.students import identity, scores
from matchcli.importers.recipe.build import build
from matchcli.importers.recipe.format.schema import (
    CollegesRecipe,
    GroupsRecipe,
    RankingsRecipe,
    Recipe,
    StudentsRecipe,
    TableRecipe,
)
from matchcli.importers.recipe.tables.name_finder import NameFinder
from matchcli.importers.recipe.tables.open_table import joined_ids
from matchcli.importers.recipe.tables.shape import without_cells
from matchcli.model.errors import InputError, bad_input
from matchcli.model.imports import Imported
from matchcli.model.market import Market
from matchcli.model.questions import Answer, Blank, Question

T = TypeVar("T")
R = TypeVar("R", bound=TableRecipe)


class _NamingAttempt:
    """The students' lists, read with one way of naming the colleges. The one with the fewest `unknown` names wins."""

    def __init__(self, guess: StudentsGuess, listing: CollegeIds, naming: Naming) -> None:
        self.guess, self.naming = guess, naming
        self.outcome: Side | InputError
        try:
            self.outcome = student_columns.take_lists(guess, listing.finder(naming))
            self.unknown: float = len(student_columns.unknown_names(self.outcome))
        except InputError as error:
            self.outcome, self.unknown = error, math.inf if isinstance(error, NoListsError) else 0


class Proposal:
    """One pass of guessing.

    `recipe` is as far as it has come, also after a stop. A `trial` reads only the first rows.
    """

    def __init__(self, files: TableSources, hints: Hints, trial: bool = False) -> None:
        self._files, self._hints, self._trial = files, hints, trial
        self.recipe = Recipe(students=StudentsRecipe(), colleges=CollegesRecipe(default_capacity=hints.capacity))
        self._guesses: dict[str, AnyGuess] = {}
        self._doubts: list[Question] = []
        self._listing: CollegeIds | None = None
        self._groups: groups.GroupsGuess | None = None
        self._ids: list[str] = []
        self._students: StudentsGuess
        self._side: Side

    def imported(self) -> Imported:
        """The market with its doubts. Raises InputError, which is a StopError if a question would settle it."""
        files, hints = self._files, self._hints
        self._doubts += filter(None, (files.doubt_on_encoding(part, hints) for part in files.parts(hints)))
        try:
            pair, doubts = sheets.choose_pair(files, hints, self._fit_of)
            self._doubts += doubts
            self._find_lists(pair)
            self._read_the_rest()
            imported = self._build()
        except InputError:
            if self._doubts and self._doubts[0].offers("--encoding"):  # all else follows from that
                raise stop_at_encoding(self._doubts[0]) from None
            raise
        outcome.doubt_the_market(self._side, self._students, imported, self._listing is not None)
        if self._listing:
            outcome.doubt_the_seats(self._listing.guess, imported)
        self._account_for_sheets(imported.market)
        imported.doubts = self.doubts
        return imported

    @property
    def doubts(self) -> list[Question]:
        own = [doubt for guess in self._guesses.values() for doubt in guess.doubts]
        return [*self._doubts, *own, *leftovers.doubt_on_unused(self._guesses.values())]

    def offers(self) -> list[Question]:
        """Questions that are worth asking once the market is built, though they are no doubts."""
        return identity.offer_the_number(self._students)

    def _account_for_sheets(self, market: Market) -> None:
        """Doubt the unread sheets that seem to matter.

        Once none is in doubt, the recipe says that they are not read.
        """
        files, hints = self._files, self._hints
        used = {part: guess.sheet for part, guess in self._guesses.items()}
        if any(doubt.offers(f"--{part}") for doubt in self.doubts for part in ("students", "colleges", "groups")):
            return
        if doubts := sheets.doubt_unused(files, hints, used, market):
            self._doubts += doubts
            return
        for part, guess in self._guesses.items():
            read = {title for other, title in used.items() if files.share_a_file(part, other, hints)}
            guess.recipe.ignore_sheets = [title for title in files.titles(part, hints) if title not in read]

    def _new_guess(self, part: str, kind: type[R], sheet: str | None) -> Guess[R]:
        files, hints = self._files, self._hints
        source, table = files.source(part, hints), files.table(part, hints)
        recipe = kind(file=source.name, decimal=hints.decimal, blank=list(hints.blank))
        recipe.sheet = sheet if len(table.sheets) > 1 or source.sheet else None
        recipe.encoding = None if source.is_workbook else hints.encoding
        recipe.skip_cells = [cell.removeprefix(f"{part}.") for cell in hints.skip_cell if cell.startswith(f"{part}.")]
        table.sheets = {
            title: without_cells(table, title, recipe.skip_cells) or rows for title, rows in table.sheets.items()
        }
        if self._trial and part == "students":
            table = sheets.first_rows(table)
        elsewhere = {
            heading for other in files.parts(hints) if other != part for heading in files.headings(other, hints)
        }
        return Guess(part, table, recipe, hints, elsewhere)

    def _adopt(self, guess: Guess[R]) -> Guess[R]:
        self._guesses[guess.part] = guess
        setattr(self.recipe, guess.part, guess.recipe)
        return guess

    def _fit_of(self, pair: sheets.SheetPair) -> int:
        """A score for the pair of sheets: 1 if the students' header is found, and more for each good sign."""
        trial, points = Proposal(self._files, self._hints, trial=True), 0
        with suppress(InputError):
            trial._find_lists(pair)
            recipe = trial.recipe.students
            points = (
                2
                + (not student_columns.unknown_names(trial._side))
                + bool(recipe.choices or recipe.grid or recipe.ranking)
            )
            points += any(says(column, words.PEOPLE) for column in trial._students.free()[:3])
            if trial._listing:
                limits.take_limits(trial._listing.guess)
                points += 1
        found = trial._guesses.get("students")
        return points or int(found is not None and len(found.table.columns) > 1)

    def _find_lists(self, pair: sheets.SheetPair) -> None:
        hints = self._hints
        if pair.colleges is None:
            return self._find_lists_without_a_table(pair.students)
        table = self._files.table("students", hints)
        table.sheets = {pair.students: table.sheets[pair.students]}
        colleges = self._adopt(self._new_guess("colleges", CollegesRecipe, pair.colleges))
        self._listing = listing = CollegeIds(colleges, mentioned_in(table), "groups" in self._files.parts(hints))
        attempts: list[_NamingAttempt] = []
        for naming in listing.namings():
            attempts.append(_NamingAttempt(self._new_guess("students", StudentsRecipe, pair.students), listing, naming))
            if attempts[-1].unknown == 0:
                break
        best = min(attempts, key=lambda attempt: attempt.unknown)
        self._students = self._adopt(best.guess)
        if isinstance(best.outcome, InputError):
            raise best.outcome
        self._side = best.outcome
        return listing.adopt(best.naming)

    def _find_lists_without_a_table(self, sheet: str) -> None:
        hints = self._hints
        guess = self._adopt(self._new_guess("students", StudentsRecipe, sheet))
        if hints.capacity is None:
            text = "there is no table of colleges to give their seats; name one with --colleges"
            raise guess.stop(text, SAME_CAPACITY)
        names = colleges_named_in(guess)
        grid = odd_columns.without_a_stray(guess, names)
        self.recipe.colleges.names = names = grid.names
        self._doubts += [doubt for doubt in guess.doubts if doubt.offers("--accept")]  # the rest will come up again
        self._doubts += grid.doubts
        self._students = self._adopt(self._new_guess("students", StudentsRecipe, sheet))
        self._students.settled = grid.strays
        self._students.table.note(f"took the colleges from the lists: {few(names)}")
        note_shared_parts(self._students.table, names)
        self._side = student_columns.take_lists(
            self._students, NameFinder(names, dict(pairs(hints.means, "--means")), is_blank=is_nothing)
        )
        student_columns.unknown_names(self._side)

    def _read_the_rest(self) -> None:
        guess, colleges = self._students, self._listing and self._listing.guess
        everyone = list(guess.table.sheets[guess.sheet])
        if colleges:
            self._take_groups(colleges)
            rules.take_eligibility(guess, colleges)
        self._ids = student_columns.take_other_columns(
            self._side, guess, lambda name: bool(colleges and limits.wage_column_of(colleges, name))
        )
        self._take_types()
        if colleges:
            rules.doubt_eligibility(guess, colleges)
            costs.take_amounts(guess, colleges)
        sides = self._take_colleges_lists(everyone)
        has_lists = any(side.guess.recipe.has_lists for side in sides)
        rules.doubt_unenforced_rules(guess)
        if not has_lists and not guess.taken("utility", "merit"):
            scores.take_other_score(guess)
        for part in self._guesses.values():
            names_and_emails.take_mapped(part)
        check_options(self._guesses.values(), guess, self._files.parts(self._hints))
        leftovers.account_for_students(self._side, guess, has_lists)
        for side in sides:
            if colleges and side.guess is colleges:
                leftovers.account_for_colleges(side, colleges, guess)
            elif side.guess is self._groups:
                groups.account_for_groups(self._groups)
            else:
                leftovers.account_for_rankings(side)
        names_and_emails.guess_the_students(guess)
        if colleges:
            names_and_emails.guess_the_title(colleges)
        if self._groups:
            names_and_emails.guess_the_title(self._groups)
        if self._hints.colleges_unlisted and not has_lists:
            raise bad_input("--colleges-unlisted needs the colleges' own lists of students, and no table has any")
        self._finish_recipe()

    def _take_groups(self, colleges: CollegesGuess) -> None:
        parts = self._files.parts(self._hints)
        if "groups" not in parts:
            return groups.take_from_colleges(colleges, has_other_tables="rankings" in parts)
        self._groups = self._from_a_sheet("groups", GroupsRecipe, lambda guess: groups.take_table(guess, colleges))[0]
        return None

    def _take_types(self) -> None:
        guess, given = self._students, [tidy_id(name) for name in self._hints.types or ()]
        seen = student_columns.types_in(guess)
        if given and not guess.recipe.type:
            blank = Blank("one", "--column", "type=", [column.label for column in guess.free()])
            raise guess.stop(
                "--types is given, but no column is known to hold them", Answer("I name its column", blank=blank)
            )
        paid = limits.take_wages_by_type(self._listing.guess, given or seen) if self._listing else []
        self.recipe.types = given or list(dict.fromkeys([*paid, *seen]))
        if len(seen) > 1 and not given:
            guess.table.note(f"assumed this order of types, highest first: {few(self.recipe.types)}")
            by_pay = limits.types_by_pay(self._listing.guess) if self._listing and paid else None
            student_columns.doubt_the_types(guess, self.recipe.types, by_pay)

    def _take_colleges_lists(self, everyone: list[Line]) -> list[Side]:
        """Take the colleges' or groups' lists, which may name a student whose row was left out. Returns the tables'
        sides.
        """
        guess, hints = self._students, self._hints
        columns = [called(guess.table, label)[0] for label in guess.recipe.id]
        left_out = joined_ids(guess.table.afresh(), columns, everyone[1:]) if guess.recipe.without else []
        names = NameFinder(
            filter(None, [*self._ids, *left_out]), dict(pairs(hints.means, "--means")), is_blank=is_nothing
        )
        sides = [rankings.take_own_lists(self._listing.guess, names)] if self._listing else []
        sides += [rankings.take_groups_lists(self._groups, names)] if self._groups else []
        if "rankings" in self._files.parts(hints):
            owners = self._side.targets, groups.names_in(self._listing.guess) if self._listing else None
            sides.append(
                self._from_a_sheet("rankings", RankingsRecipe, lambda g: rankings.take_rankings(g, names, *owners))[1]
            )
        if len(listing := [side for side in sides if side.guess.recipe.has_lists]) > 1:
            raise listing[0].table.refuse(
                f"this table has lists of students, and so has --{listing[1].guess.part}; keep one"
            )
        if any(side.guess.recipe.has_lists for side in sides) and (scored := guess.taken("utility", "merit")):
            raise guess.stop(
                f"{guess.show(scored[0])} and the colleges' lists both rank the students", guess.ignoring(*scored)
            )
        return sides

    def _from_a_sheet(self, part: str, kind: type[R], take: Callable[[Guess[R]], T]) -> tuple[Guess[R], T]:
        """The guess at the first sheet that `take` can read, and what that returned."""
        files, hints, errors = self._files, self._hints, []
        used = {guess.sheet for other, guess in self._guesses.items() if files.share_a_file(part, other, hints)}
        titles = sheets.candidates(files, part, hints)
        for title in [title for title in titles if title not in used] or titles:
            guess = self._adopt(self._new_guess(part, kind, title))
            try:
                return guess, take(guess)
            except InputError as error:
                errors.append(error)
        raise errors[0]

    def _finish_recipe(self) -> None:
        self.recipe.words, self.recipe.rule = self._hints.own_words(), self._hints.rule
        self.recipe.unit, self.recipe.colleges.unlisted = self._hints.unit, self._hints.colleges_unlisted or "never"
        for guess in self._guesses.values():
            guess.ignore_the_rest(rule.student for rule in self.recipe.colleges.open_to if guess is self._students)
            guess.recipe.spellings |= dict(pairs(self._hints.means, "--means"))

    def _build(self) -> Imported:
        files, hints = self._files, self._hints
        tables = {part: files.table(part, hints) for part in self.recipe.tables()}
        try:
            draft = build(self.recipe, tables)
        except InputError as error:
            raise self._with_remedies(error, tables) from None
        for part, table in tables.items():
            table.notes = list(dict.fromkeys([*table.notes, *self._guesses[part].table.notes]))
        sources = {id(source): source for source in (files.source(part, hints) for part in tables)}
        return draft.finish(sources.values(), list(tables.values()))

    def _with_remedies(self, error: InputError, tables: dict[str, Table]) -> InputError:
        """The error with advice on the first fault of each kind, and with a question about the very first."""
        of_groups = [c for part in ("groups", "colleges") if part in tables for c in self._guesses[part].taken("group")]
        known = {
            "college": list(self._side.targets.known),
            "student": list(dict.fromkeys(self._ids)),
            "type": self.recipe.types,
            "group": list(map(tidy_id, of_groups[0].values)) if of_groups else [],
        }
        remedies, problems = Remedies(self._students, self._ids, known), []
        questions: dict[str, Question] = {}
        for problem in error.problems:
            for part, table in tables.items():
                fault = table.faults.get(problem)
                if (
                    fault
                    and fault.kind not in questions
                    and (question := remedies.question(self._guesses[part], problem, fault))
                ):
                    questions[fault.kind] = question
                    problem = replace(problem, message=replace(question, text=problem.message).stop_message)
            problems.append(problem)
        return StopError(next(iter(questions.values())), problems) if questions else error
