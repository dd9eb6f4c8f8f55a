"""An office's own tables to a recipe, and from that to a market with its doubts.

1. The colleges' names come first, since the students' columns are known by holding them.
2. The students' table gives the lists, in whatever layout; then who they are, and their types, costs and scores.
3. The colleges' groups and amounts are read, and their own lists.
4. Every column that is left over is accounted for. Names and addresses are carried over.
5. The builder obeys the recipe, and the market that comes out is judged.
"""

from dataclasses import replace

from matchcli.files.tables.cells import Line, is_nothing, tidy_id
from matchcli.files.tables.mapping import called
from matchcli.files.tables.table import Table
from matchcli.files.text.quoting import few
from matchcli.importers.awards.tied_awards import prefer_larger, with_ties_settled
from matchcli.importers.hints import Hints, pairs
from matchcli.importers.propose.colleges import costs, criteria, groups, limits, rankings, rules
from matchcli.importers.propose.colleges.id_column import CollegeIds
from matchcli.importers.propose.context.guess import (
    AnyGuess,
    CollegesGuess,
    StopError,
    StudentsGuess,
)
from matchcli.importers.propose.context.sources import TableSources, stop_at_encoding
from matchcli.importers.propose.find_lists import ListSearch, choose_sheets
from matchcli.importers.propose.layouts.side import Side
from matchcli.importers.propose.review import leftovers, names_and_emails, outcome
from matchcli.importers.propose.review.remedies import Remedies
from matchcli.importers.propose.review.unused_options import check_options
from matchcli.importers.propose.students import columns as student_columns
from matchcli.importers.propose.students import identity, scores
from matchcli.importers.propose.students.reviews import take_reviews
from matchcli.importers.propose.tables import GuessedTables
from matchcli.importers.recipe.build import build
from matchcli.importers.recipe.format.schema import (
    GroupsRecipe,
    RankingsRecipe,
    ReviewsRecipe,
)
from matchcli.importers.recipe.tables.name_finder import NameFinder
from matchcli.importers.recipe.tables.open_table import joined_ids
from matchcli.model.errors import InputError, bad_input
from matchcli.model.imports import Imported
from matchcli.model.questions import Answer, Blank, Question


class Proposal:
    """One pass of guessing. `recipe` is as far as it has come, also after a stop."""

    def __init__(self, files: TableSources, hints: Hints) -> None:
        self._tables, self._hints = GuessedTables(files, hints), hints
        self.recipe = self._tables.recipe
        self._findings: list[Question] = []
        self._listing: CollegeIds | None = None
        self._groups: groups.GroupsGuess | None = None
        self._ids: list[str] = []
        self._students: StudentsGuess
        self._side: Side

    def imported(self) -> Imported:
        """The market with its doubts. Raises InputError, which is a StopError if a question would settle it."""
        files, hints = self._tables.files, self._hints
        if hints.budget and "colleges" in files.parts(hints):
            raise bad_input("--budget stands for a table of one college, so leave out --budget or --colleges")
        self._tables.doubts += filter(None, (files.doubt_on_encoding(part, hints) for part in files.parts(hints)))
        try:
            found = ListSearch(self._tables)
            found.find(choose_sheets(self._tables))
            self._students, self._side, self._listing = found.students, found.side, found.listing
            self._read_the_rest()
            imported = with_ties_settled(self.recipe.students, hints.tied_awards, self._build)
        except InputError:
            if self._tables.doubts and self._tables.doubts[0].offers("--encoding"):  # all else follows from that
                raise stop_at_encoding(self._tables.doubts[0]) from None
            raise
        outcome.doubt_the_market(self._side, self._students, imported, self._listing is not None)
        if self._listing:
            outcome.doubt_the_seats(self._listing.guess, imported)
        self._tables.account_for_sheets(imported.market, self.doubts)
        self._findings = imported.doubts
        imported.doubts = self.doubts
        return imported

    @property
    def doubts(self) -> list[Question]:
        own = [doubt for guess in self._tables.guesses.values() for doubt in guess.doubts]
        return [*self._tables.doubts, *own, *self._findings, *leftovers.doubt_on_unused(self._tables.guesses.values())]

    def offers(self) -> list[Question]:
        """Questions that are worth asking once the market is built, though they are no doubts."""
        return identity.offer_the_number(self._students)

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
        for part in self._tables.guesses.values():
            names_and_emails.take_mapped(part)
        check_options(self._tables.guesses.values(), guess, self._tables.files.parts(self._hints))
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
        parts = self._tables.files.parts(self._hints)
        if "groups" not in parts:
            return groups.take_from_colleges(colleges, has_other_tables="rankings" in parts)
        self._groups = self._tables.from_a_sheet(
            "groups", GroupsRecipe, lambda guess: groups.take_table(guess, colleges)
        )[0]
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
        if "rankings" in self._tables.files.parts(hints):
            owners = self._side.targets, groups.names_in(self._listing.guess) if self._listing else None
            sides.append(
                self._tables.from_a_sheet(
                    "rankings", RankingsRecipe, lambda g: rankings.take_rankings(g, names, *owners)
                )[1]
            )
        ranking: list[AnyGuess] = [side.guess for side in sides if side.guess.recipe.has_lists]
        if "reviews" in self._tables.files.parts(hints):
            ranking.append(self._tables.from_a_sheet("reviews", ReviewsRecipe, lambda g: take_reviews(g, names))[0])
        if len(ranking) > 1:
            raise ranking[0].table.refuse(f"this table has lists of students, and so has --{ranking[1].part}; keep one")
        if ranking and (scored := guess.taken("utility", "merit")):
            other = "the reviews" if self.recipe.reviews else "the colleges' lists"
            raise guess.stop(f"{guess.show(scored[0])} and {other} both rank the students", guess.ignoring(*scored))
        return sides

    def _finish_recipe(self) -> None:
        self.recipe.words, self.recipe.rule = self._hints.own_words(), self._hints.rule
        own, colleges = self.recipe.students, self.recipe.colleges
        self.recipe.unit, colleges.unlisted = self._hints.stated_unit(), self._hints.colleges_unlisted or "never"
        if not own.has_lists and (own.least_cost or own.max_places or colleges.highest_wage or colleges.favours):
            prefer_larger(own)
        for guess in self._tables.guesses.values():
            guess.ignore_the_rest(rule.student for rule in colleges.criteria if guess is self._students)
            guess.recipe.spellings |= dict(pairs(self._hints.means, "--means"))

    def _build(self) -> Imported:
        files, hints = self._tables.files, self._hints
        tables = {part: files.table(part, hints) for part in self.recipe.tables()}
        try:
            draft = build(self.recipe, tables)
        except InputError as error:
            raise self._with_remedies(error, tables) from None
        for part, table in tables.items():
            table.notes = list(dict.fromkeys([*table.notes, *self._tables.guesses[part].table.notes]))
        sources = {id(source): source for source in (files.source(part, hints) for part in tables)}
        imported = draft.finish(sources.values(), list(tables.values()))
        imported.doubts = [finding.question for finding in draft.findings]
        return imported

    def _with_remedies(self, error: InputError, tables: dict[str, Table]) -> InputError:
        """The error with advice on the first fault of each kind, and with a question about the very first."""
        of_groups = [
            c for part in ("groups", "colleges") if part in tables for c in self._tables.guesses[part].taken("group")
        ]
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
                    and (question := remedies.question(self._tables.guesses[part], problem, fault))
                ):
                    questions[fault.kind] = question
                    problem = replace(problem, message=replace(question, text=problem.message).stop_message)
            problems.append(problem)
        return StopError(next(iter(questions.values())), problems) if questions else error
