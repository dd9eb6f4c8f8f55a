"""The user says what each column is, and the answers are the recipe.

1. The colleges come first, since the students' cells name them: who they are, their limits and their groups.
2. The students' table gives the lists, who a row is, the score and the cost.
3. The criteria are shown. Anything more is asked for, and then the colleges' own lists. All other columns and
   sheets are left out.
4. The market is built. Each fault is put to the user, with the changes that would settle it, and then the last
   points.
"""

from collections.abc import Mapping
from dataclasses import replace
from typing import TypeVar

from matchcli.files.tables.table import Table, read_table
from matchcli.files.text.document import python_document
from matchcli.files.text.source import Source
from matchcli.importers.awards.tied_awards import prefer_larger
from matchcli.importers.dialogue.colleges import CollegeQuestions, ask_for_a_table_of_groups
from matchcli.importers.dialogue.conversation import Conversation
from matchcli.importers.dialogue.criteria import CriteriaQuestions
from matchcli.importers.dialogue.last_points import LastPoints
from matchcli.importers.dialogue.lists import ListQuestions
from matchcli.importers.dialogue.no_table import ask_for_one_fund, ask_for_the_listed_colleges
from matchcli.importers.dialogue.questions import STOP, LetMeSay, tell_of
from matchcli.importers.dialogue.remedies import RecipeChanges
from matchcli.importers.dialogue.students import StudentQuestions
from matchcli.importers.dialogue.table import DescribedTable
from matchcli.importers.recipe.format.contradictions import check_recipe
from matchcli.importers.recipe.format.schema import (
    CollegesRecipe,
    GroupsRecipe,
    RankingsRecipe,
    Recipe,
    ReviewsRecipe,
    StudentsRecipe,
    TableRecipe,
)
from matchcli.importers.recipe.reading import ReadFiles, Reading, part_of_file
from matchcli.model.errors import InputError
from matchcli.model.imports import Imported

R = TypeVar("R", bound=TableRecipe)

_INTRODUCTION = (
    "A college is whatever students apply to, such as a fund, a project or a club. Columns that you do not name are "
    "left out. If the tables do not fit these questions, 'matchcli import template' writes a workbook to fill in."
)


class Description:
    """Fills in the `recipe`, which has at first only what holds for any reading, such as the rule and the encoding."""

    def __init__(
        self, conversation: Conversation, sources: Mapping[str, Source], recipe: Recipe, read: ReadFiles
    ) -> None:
        self._talk, self._given, self.recipe, self._read = conversation, sources, recipe, read
        self._sources: dict[str, Source] = {}
        self._tables: dict[str, DescribedTable[TableRecipe]] = {}
        self._changes = RecipeChanges(recipe, self._tables)
        self._encoding, self._decimal = recipe.students.encoding, recipe.students.decimal
        self._college_table: DescribedTable[CollegesRecipe]
        self._group_table: DescribedTable[GroupsRecipe]

    def imported(self) -> Imported:
        """The market. Raises InputError if the user stops at a fault, and LetMeSay to start again."""
        recipe = self.recipe
        self._talk.say(_INTRODUCTION)
        colleges = self._colleges()
        students = self._students(colleges)
        criteria = CriteriaQuestions(self._college_table, students) if colleges else None
        if colleges and criteria:
            colleges.ask_for_more(criteria, recipe, None if self._is_ranked else self._own_lists)
        self._reviews(self._given.get("reviews"))
        self._rankings()
        self._ask_what_the_answers_leave_open()
        return LastPoints(self._talk, recipe, self._built, criteria).settled()

    # Finding the tables

    def _book(self, source: Source) -> Table:
        book = part_of_file(replace(source, sheet=None), self._encoding, self._read)[1]
        if source.sheet is None or source.sheet in book.sheets:
            return book
        return replace(read_table(source), name=source.name)  # a hidden sheet

    def _spare_sheets(self) -> list[tuple[Source, str]]:
        """The sheets of the given workbooks that no table has taken."""
        taken = {
            (self._sources[part].name, t)
            for part, one in self._tables.items()
            for t in (one.recipe.sheet, *one.recipe.sheets)
        }
        taken |= {(source.name, source.sheet) for source in self._given.values()}
        books = {source.name: source for source in self._given.values() if len(self._book(source).sheets) > 1}
        return [(s, title) for s in books.values() for title in self._book(s).sheets if (s.name, title) not in taken]

    def _on_a_sheet(self, message: str, none: str = "") -> Source | None:
        options: list[tuple[str, Source | None]] = [
            (f"The sheet '{title}'", replace(source, sheet=title)) for source, title in self._spare_sheets()
        ]
        return self._talk.choose(message, options + ([(none, None)] if none else [])) if options else None

    def _open(self, part: str, recipe: R, source: Source, about: str) -> DescribedTable[R]:
        recipe.file, recipe.sheet, recipe.decimal = source.name, source.sheet, self._decimal
        recipe.encoding = None if source.is_workbook else self._encoding
        setattr(self.recipe, part, recipe)
        table = DescribedTable(self._talk, self._book(source), recipe, about)
        self._sources[part], self._tables[part] = source, table
        table.find()
        return table

    # Each table

    def _colleges(self) -> CollegeQuestions | None:
        if self.recipe.colleges.default_budget is not None:
            return None
        source = self._given.get("colleges") or self._on_a_sheet("Which sheet lists the colleges?", "None")
        if source is None:
            return None
        table = self._open("colleges", self.recipe.colleges, source, "the colleges")
        table.ask_who("college", may_number=False)
        questions = CollegeQuestions(table)
        questions.ask_for_the_limits(has_groups="groups" in self._given)
        if table.recipe.group and "groups" in self._given:
            self._groups()
        elif table.recipe.group:
            questions.ask_for_the_groups_limits(self._groups if self._spare_sheets() else None)
        self._college_table = table
        return questions

    def _groups(self) -> None:
        if source := self._given.get("groups") or self._on_a_sheet("Which sheet lists the groups?"):
            self._group_table = self._open("groups", GroupsRecipe(), source, "the groups")
            ask_for_a_table_of_groups(self._group_table)

    def _students(self, colleges: CollegeQuestions | None) -> DescribedTable[StudentsRecipe]:
        table = self._open("students", self.recipe.students, self._given["students"], "the students")
        lists = ListQuestions(table, "student", "college", self._changes.known("colleges") if colleges else None)
        is_one_fund = self.recipe.colleges.default_budget is not None
        ask_for_the_lists = lists.everywhere if is_one_fund else lists.ask_for_the_layout()
        table.ask_who("student", may_number=ask_for_the_lists != lists.applications)
        ask_for_the_lists()
        questions = StudentQuestions(table, self.recipe)
        if not self._given.keys() & {"rankings", "reviews"}:
            questions.ask_for_the_score()
        if not (colleges and colleges.gives_awards):
            questions.ask_for_the_cost()
        questions.ask_for_particulars()
        questions.ask_for_more()
        if not colleges and table.recipe.has_lists:
            ask_for_the_listed_colleges(self._talk, self.recipe, lists.names_in_lists())
        elif not colleges:
            ask_for_one_fund(self._talk, self.recipe)
        return table

    @property
    def _is_ranked(self) -> bool:
        students = self.recipe.students
        is_given = self._given.keys() & {"rankings", "reviews"} or self.recipe.reviews
        return bool(students.score or students.choice_scores or self.recipe.colleges.has_lists or is_given)

    def _reviews(self, source: Source | None) -> None:
        """Ask about the table with a row for each review, if one was given or a sheet is called so."""
        if not self._is_ranked and any("review" in title.casefold() for _, title in self._spare_sheets()):
            source = self._on_a_sheet("Does a sheet have a row for each review?", "No")
        if source:
            table = self._open("reviews", ReviewsRecipe(), source, "the reviews")
            table.ask_who("student", may_number=False)
            scores = table.pick("Which column has the review's score?", several="Several columns, added up")
            table.recipe.score = dict.fromkeys(scores, 1)
            if self._talk.choose("Which score is best?", [("The highest", False), ("The lowest", True)]):
                self.recipe.students.best = "lowest"

    def _own_lists(self) -> None:
        if not self._is_ranked:
            lists = ListQuestions(self._college_table, "college", "student", self._changes.known("students"))
            lists.ask_for_the_layout(one_row_each=True)()

    def _rankings(self) -> None:
        source, students = self._given.get("rankings"), self._changes.known("students")
        may_have_lists = not self._is_ranked and self.recipe.groups is not None and bool(self._group_table.unused())
        if may_have_lists and self._talk.choose(
            "Do the groups list students in their table?", [("No", False), ("Yes", True)]
        ):
            return ListQuestions(self._group_table, "group", "student", students).ask_for_the_layout(True)()
        if not self._is_ranked:
            source = self._on_a_sheet("Does a sheet have the colleges' own lists of students?", "No")
        if source is None:
            return None
        table = self._open("rankings", RankingsRecipe(), source, "the colleges' lists")
        if self.recipe.colleges.group:
            whose = [("The colleges'", False), (f"Each '{self.recipe.colleges.group}' has one", True)]
            table.recipe.of = (
                "groups" if self._talk.choose("Whose lists of students does this table have?", whose) else "colleges"
            )
        owner = table.recipe.of.removesuffix("s")
        ask_for_the_lists = ListQuestions(table, owner, "student", students).ask_for_the_layout()
        table.ask_who(owner, may_number=False)
        return ask_for_the_lists()

    def _ask_what_the_answers_leave_open(self) -> None:
        recipe, colleges = self.recipe, self.recipe.colleges
        if colleges.has_lists or recipe.rankings or (recipe.groups and recipe.groups.has_lists):
            options = [("The college does not accept them", False), ("They come last, all tied", True)]
            is_last = self._talk.choose("What becomes of students whom a college's list leaves out?", options)
            colleges.unlisted = "last" if is_last else "never"
        own, has_money = recipe.students, colleges.wage or colleges.default_budget or colleges.equal_shares
        if not own.has_lists and (has_money or colleges.criteria or colleges.highest_wage or own.least_cost):
            prefer_larger(own)
        has_seats = (colleges.capacity or colleges.default_capacity is not None) and colleges.capacity_counts == "costs"
        if has_seats and not colleges.budget and (recipe.students.cost or colleges.wage or colleges.wage_by_type):
            options = [("No, each student takes one seat", True), ("Yes, a student who costs 2 takes two seats", False)]
            is_in_heads = self._talk.choose("Do the costs come out of the seats?", options)
            colleges.capacity_counts = "students" if is_in_heads else "costs"

    # The market

    def _leave_out_the_rest(self) -> None:
        spare, deciding = self._spare_sheets(), [rule.student for rule in self.recipe.colleges.criteria]
        for part, table in self._tables.items():
            table.leave_out_the_rest(deciding if part == "students" else ())
            table.recipe.ignore_sheets = [title for source, title in spare if source.name == self._sources[part].name]

    def _built(self) -> Imported:
        while True:
            self._leave_out_the_rest()
            reading = Reading(self.recipe, self._sources, self._read)
            try:
                check_recipe(self.recipe, python_document({}))
                imported = reading.imported()
                imported.doubts = [finding.question for finding in reading.findings]
                return imported
            except InputError as error:
                self._settle(error, reading)

    def _settle(self, error: InputError, reading: Reading) -> None:
        problem = error.problems[0]
        found = reading.fault_of(problem)
        changes = self._changes.settling(problem, *found) if found else []
        tell_of(self._talk, InputError([problem]) if changes else error)

        def start_again() -> None:
            raise LetMeSay

        def stop() -> None:
            raise error

        self._talk.choose(
            "Which is right?", [*changes, ("Start again with the first table", start_again), (STOP, stop)]
        )()
