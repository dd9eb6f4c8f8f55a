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
from functools import partial
from typing import TypeVar

from matchcli.files.tables.cells import Line, is_nothing, tidy_id
from matchcli.files.tables.headings import says
from matchcli.files.tables.mapping import called
from matchcli.files.tables.table import Table
from matchcli.files.text.quoting import few
from matchcli.importers.awards.tied_awards import prefer_larger, with_ties_settled
from matchcli.importers.hints import Hints, pairs
from matchcli.importers.propose.clues import words
from matchcli.importers.propose.colleges import awards, costs, criteria, groups, limits, odd_columns, rankings, rules
from matchcli.importers.propose.colleges.from_lists import colleges_named_in, note_shared_parts
from matchcli.importers.propose.colleges.id_column import SAME_CAPACITY, CollegeIds, Naming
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
from matchcli.importers.propose.students.reviews import take_reviews
from matchcli.importers.recipe.build import build
from matchcli.importers.recipe.format.schema import (
    ONE_FUND,
    CollegesRecipe,
    GroupsRecipe,
    RankingsRecipe,
    Recipe,
    ReviewsRecipe,
    StudentsRecipe,
    TableRecipe,
)
from matchcli.importers.recipe.tables.name_finder import NameFinder
from matchcli.importers.recipe.tables.open_table import joined_ids
from matchcli.importers.recipe.tables.shape import joined_sheets, without_cells
from matchcli.model.errors import InputError, bad_input
from matchcli.model.imports import Imported
from matchcli.model.market import Market
from matchcli.model.questions import Answer, Blank, Question

T = TypeVar("T")
R = TypeVar("R", bound=TableRecipe)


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


class Proposal:
    """One pass of guessing.

    `recipe` is as far as it has come, also after a stop. A `trial` reads only the first rows.
    """

    def __init__(self, files: TableSources, hints: Hints, trial: bool = False) -> None:
        self._files, self._hints, self._trial = files, hints, trial
        self.recipe = Recipe(students=StudentsRecipe(), colleges=CollegesRecipe(default_capacity=hints.capacity))
        self._guesses: dict[str, AnyGuess] = {}
        self._doubts: list[Question] = []
        self._findings: list[Question] = []
        self._listing: CollegeIds | None = None
        self._groups: groups.GroupsGuess | None = None
        self._ids: list[str] = []
        self._students: StudentsGuess
        self._side: Side

    def imported(self) -> Imported:
        """The market with its doubts. Raises InputError, which is a StopError if a question would settle it."""
        files, hints = self._files, self._hints
        if hints.budget and "colleges" in files.parts(hints):
            raise bad_input("--budget stands for a table of one college, so leave out --budget or --colleges")
        self._doubts += filter(None, (files.doubt_on_encoding(part, hints) for part in files.parts(hints)))
        try:
            self._find_lists(self._choose_sheets())
            self._read_the_rest()
            imported = with_ties_settled(self.recipe.students, hints.tied_awards, self._build)
        except InputError:
            if self._doubts and self._doubts[0].offers("--encoding"):  # all else follows from that
                raise stop_at_encoding(self._doubts[0]) from None
            raise
        outcome.doubt_the_market(self._side, self._students, imported, self._listing is not None)
        if self._listing:
            outcome.doubt_the_seats(self._listing.guess, imported)
        self._account_for_sheets(imported.market)
        self._findings = imported.doubts
        imported.doubts = self.doubts
        return imported

    @property
    def doubts(self) -> list[Question]:
        own = [doubt for guess in self._guesses.values() for doubt in guess.doubts]
        return [*self._doubts, *own, *self._findings, *leftovers.doubt_on_unused(self._guesses.values())]

    def offers(self) -> list[Question]:
        """Questions that are worth asking once the market is built, though they are no doubts."""
        return identity.offer_the_number(self._students)

    def _choose_sheets(self) -> sheets.SheetPair:
        """The likeliest sheets. If no colleges were given, a sheet beside the students' that has limits is theirs."""
        hints = self._hints
        if both := self._files.with_colleges_on_a_sheet(hints):
            pair, doubts = sheets.choose_pair(both, hints, partial(self._fit_of, both, needs_limits=True))
            if self._fit_of(both, pair, needs_limits=True):
                self._files = both
        if self._files is not both:
            pair, doubts = sheets.choose_pair(self._files, hints, partial(self._fit_of, self._files))
        self._doubts += doubts
        return pair

    def _account_for_sheets(self, market: Market) -> None:
        """Doubt the unread sheets that seem to matter.

        Once none is in doubt, the recipe says that they are not read.
        """
        files, hints = self._files, self._hints
        used = {part: guess.recipe.sheets or [guess.sheet] for part, guess in self._guesses.items()}
        if any(doubt.offers(f"--{part}") for doubt in self.doubts for part in ("students", "colleges", "groups")):
            return
        if doubts := sheets.doubt_unused(files, hints, used, market):
            self._doubts += doubts
            return
        for part, guess in self._guesses.items():
            read = {title for other, own in used.items() if files.share_a_file(part, other, hints) for title in own}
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
        if part in hints.all_sheets and len(titles := sheets.alike(table.sheets)) > 1:
            recipe.sheet, recipe.sheets = None, titles
            table.sheets = {titles[0]: joined_sheets(table, {title: table.sheets[title] for title in titles}, recipe)}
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

    def _fit_of(self, files: TableSources, pair: sheets.SheetPair, needs_limits: bool = False) -> int:
        """A score for the pair of sheets: 1 if the students' header is found, and more for each good sign."""
        trial, points = Proposal(files, self._hints, trial=True), 0
        with suppress(InputError):
            trial._find_lists(pair)
            recipe = trial.recipe.students
            points = (
                2
                + (not student_columns.unknown_names(trial._side))
                + bool(recipe.choices or recipe.grid or recipe.ranking)
            )
            points += any(says(column, words.PEOPLE) for column in trial._students.free()[:3])
            points += not any(says(c, words.REVIEWER) and not c.is_numeric for c in trial._students.free())
            if trial._listing:
                costs.take_limits(trial._listing.guess)
                points += 1
        if needs_limits and not (
            trial._listing and limits.has_plain_limits(trial._listing.guess) and pair[0] != pair[1]
        ):
            return 0
        found = trial._guesses.get("students")
        return points or int(found is not None and len(found.table.columns) > 1)

    def _find_lists(self, pair: sheets.SheetPair) -> None:
        if pair.colleges is None:
            return self._find_lists_without_a_table(pair.students)
        if self._hints.applies_to == "all" or not self._find_choices(pair):
            listing = self._list_colleges(pair.colleges, [])
            self._take_one_application(pair.students, listing.finder(Naming([])))
        return None

    def _list_colleges(self, sheet: str | None, students: list[Line]) -> CollegeIds:
        colleges = self._adopt(self._new_guess("colleges", CollegesRecipe, sheet))
        self._listing = CollegeIds(colleges, students, "groups" in self._files.parts(self._hints))
        return self._listing

    def _find_choices(self, pair: sheets.SheetPair) -> bool:
        """Take the students' lists. Returns False if the colleges are funds, and no column names them."""
        rows = self._new_guess("students", StudentsRecipe, pair.students).table.sheets[pair.students]
        listing, attempts = self._list_colleges(pair.colleges, rows), list[_NamingAttempt]()
        for naming in listing.namings():
            attempts.append(_NamingAttempt(self._new_guess("students", StudentsRecipe, pair.students), listing, naming))
            if attempts[-1].unknown == 0:
                break
        best = min(attempts, key=lambda attempt: attempt.unknown)
        self._students = self._adopt(best.guess)
        if best.finds_no_funds:
            return False
        if isinstance(best.outcome, InputError):
            raise best.outcome
        self._side = best.outcome
        listing.adopt(best.naming)
        return True

    def _take_one_application(self, sheet: str, colleges: NameFinder) -> None:
        self._students = self._adopt(self._new_guess("students", StudentsRecipe, sheet))
        self._students.recipe.applies_to = "all"
        self._side = student_columns.take_lists(self._students, colleges, self._are_funds)

    @property
    def _are_funds(self) -> bool:
        return self._listing is None or awards.is_about_money(self._listing.guess.table)

    def _find_lists_without_a_table(self, sheet: str) -> None:
        hints = self._hints
        if hints.budget:
            self.recipe.colleges.names = [ONE_FUND]
            return self._take_one_application(sheet, NameFinder([ONE_FUND]))
        guess = self._adopt(self._new_guess("students", StudentsRecipe, sheet))
        if hints.capacity is None or hints.applies_to == "all":
            text = "there is no table of colleges to give their seats or budgets; name one with --colleges"
            one_fund = Answer("there is one fund, to which everyone applies", blank=Blank("amount", "--budget"))
            raise guess.stop(text, *([] if hints.applies_to == "all" else [SAME_CAPACITY]), one_fund)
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
        return None

    def _read_the_rest(self) -> None:
        guess, colleges = self._students, self._listing and self._listing.guess
        everyone = list(guess.table.sheets[guess.sheet])
        expects_criteria = guess.recipe.applies_to == "all" or not (guess.recipe.has_lists or self._hints.unlisted)
        if colleges:
            self._take_groups(colleges)
            criteria.take_stated(guess, colleges)
        if colleges and expects_criteria:
            criteria.doubt_the_others(guess, colleges, are_enforced=True)
        is_assumed = not (self._hints.applies_to or self._hints.unlisted) and len(self._side.targets.known) > 1
        if colleges and guess.recipe.applies_to == "all" and is_assumed:
            outcome.doubt_applying_to_all(self._side, guess, colleges)
        self._ids = student_columns.take_other_columns(
            self._side, guess, lambda name: bool(colleges and limits.wage_column_of(colleges, name))
        )
        self._take_types()
        if colleges and not expects_criteria:
            criteria.doubt_the_others(guess, colleges, are_enforced=False)
        if colleges:
            costs.take_amounts(guess, colleges)
        elif self._hints.budget or self._hints.award:
            costs.take_one_fund(guess, self.recipe.colleges)
        sides = self._take_colleges_lists(everyone)
        has_lists = any(side.guess.recipe.has_lists for side in sides)
        is_ranked = has_lists or self.recipe.reviews is not None
        rules.doubt_unenforced_rules(guess)
        if not is_ranked and not guess.taken("utility", "merit"):
            scores.take_other_score(guess)
        for part in self._guesses.values():
            names_and_emails.take_mapped(part)
        check_options(self._guesses.values(), guess, self._files.parts(self._hints))
        leftovers.account_for_students(self._side, guess, is_ranked)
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
        ranking: list[AnyGuess] = [side.guess for side in sides if side.guess.recipe.has_lists]
        if "reviews" in self._files.parts(hints):
            ranking.append(self._from_a_sheet("reviews", ReviewsRecipe, lambda g: take_reviews(g, names))[0])
        if len(ranking) > 1:
            raise ranking[0].table.refuse(f"this table has lists of students, and so has --{ranking[1].part}; keep one")
        if ranking and (scored := guess.taken("utility", "merit")):
            other = "the reviews" if self.recipe.reviews else "the colleges' lists"
            raise guess.stop(f"{guess.show(scored[0])} and {other} both rank the students", guess.ignoring(*scored))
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
        own, colleges = self.recipe.students, self.recipe.colleges
        self.recipe.unit, colleges.unlisted = self._hints.stated_unit(), self._hints.colleges_unlisted or "never"
        if not own.has_lists and (own.least_cost or own.max_places or colleges.highest_wage or colleges.favours):
            prefer_larger(own)
        for guess in self._guesses.values():
            guess.ignore_the_rest(rule.student for rule in colleges.criteria if guess is self._students)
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
        imported = draft.finish(sources.values(), list(tables.values()))
        imported.doubts = [finding.question for finding in draft.findings]
        return imported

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
