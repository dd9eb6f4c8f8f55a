"""A filled-in template to its recipe, and from that to its market."""

import re
from dataclasses import fields

from matchcli.files.tables.cells import comparable, fold, is_total, loosely
from matchcli.files.tables.table import first_cell
from matchcli.files.text.quoting import few
from matchcli.importers.awards.tied_awards import with_ties_settled
from matchcli.importers.hints import Hints, pairs
from matchcli.importers.propose.context.sources import TableSources
from matchcli.importers.recipe.format.schema import (
    CollegesRecipe,
    CriteriaRecipe,
    GroupsRecipe,
    RankingsRecipe,
    Recipe,
    StudentsRecipe,
    TableRecipe,
)
from matchcli.importers.recipe.reading import Reading
from matchcli.importers.recipe.surprises import odd_rows
from matchcli.importers.recipe.tables.odd_rows import tallies
from matchcli.importers.template.workbook import TemplateWorkbook
from matchcli.model import template
from matchcli.model.errors import bad_input
from matchcli.model.imports import Imported
from matchcli.model.questions import Answer, Question
from matchcli.model.shell import for_the_shell
from matchcli.model.template import COLLEGES, CRITERIA, GROUPS, SCORES, STUDENTS

_OPTIONS = (
    *("rule", "unit", "word", "unlisted", "colleges_unlisted", "capacity", "group_capacity"),
    *("decimal", "means", "blank", "duplicates", "columns", "accept", "skip_rows", "keep_rows"),
    *("step", "max_places", "seldom_met", "tied_awards"),
)
_LEAST_MONEY = 100  # a budget above this, and above the number of students, is hardly seats


class FilledTemplate:
    """One reading of a template, whose `recipe` and `doubts` are as far as it has come, also after an error."""

    def __init__(self, files: TableSources, hints: Hints) -> None:
        self._files, self._hints, self._workbook = files, hints, TemplateWorkbook(files, hints)
        self._sheets, self._name = self._workbook.sheets, self._workbook.book.name
        self.recipe = Recipe(students=StudentsRecipe(), colleges=CollegesRecipe())
        self.doubts: list[Question] = []

    def imported(self) -> Imported:
        """The market. Raises InputError."""
        self._check_options()
        self._workbook.check_the_tables()
        self._describe_the_students()
        self._describe_the_colleges()
        self._describe_the_other_sheets()
        self._apply_the_settings()
        self._settle_where_students_apply()
        for part in self.recipe.tables().values():
            self._account_for_the_rest(part)
        imported = with_ties_settled(self.recipe.students, self._hints.tied_awards, self._read)
        self._doubt_the_rest(imported)
        imported.doubts, imported.reading = self.doubts, [column for column in imported.reading if column.sample]
        return imported

    def _read(self) -> Imported:
        sources = dict.fromkeys(self.recipe.tables(), self._files.given["students"])
        reading = Reading(self.recipe, sources, self._files.read)
        imported = reading.imported()
        imported.doubts = [finding.question for finding in reading.findings]
        for odd in odd_rows(self.recipe, reading.tables, imported.market):
            ways = (("it counts like any other row", "--keep-row"), ("leave it out", "--skip-row"))
            answers = [Answer(words, [(flag, label) for label in odd.labels]) for words, flag in ways]
            imported.doubts.append(Question(reading.tables[odd.part].name, odd.text, answers))
        return imported

    def _check_options(self) -> None:
        hints, plain = self._hints, Hints()
        given = [
            f.name for f in fields(hints) if f.name not in _OPTIONS and getattr(hints, f.name) != getattr(plain, f.name)
        ]
        given += ["column" for entry in hints.mapped() if entry.role != "ignore"]
        given += [f"duplicates {hints.duplicates}"] if hints.duplicates == "latest" else []
        if given:
            colleges = for_the_shell(["--colleges", f"{self._name}#{COLLEGES}"])
            option = f"--{given[0].replace('_', '-')}"
            raise bad_input(
                f"{option} has no use with the template; to read it like any other workbook, add {colleges}"
            )

    def _describe_the_students(self) -> None:
        hints, students = self._hints, self._sheets[STUDENTS]
        numbered = {
            int(n[1]): c.label for c in students.table.columns if (n := re.fullmatch(r"choice(\d{1,4})", c.folded))
        }
        self.recipe.students = own = StudentsRecipe(
            file=self._name,
            sheet=STUDENTS,
            id=[students.filled("Student", "Email", "Name") or students.needed(STUDENTS, "Student")],
            name=list(filter(None, [students.filled("Name")])),
            email=students.label("Email"),
            choices=[numbered[number] for number in sorted(numbered)],
            score=dict.fromkeys(filter(None, [students.label("Score")]), 1),
            cost=students.label("Cost"),
            least_cost=students.filled("Least cost"),
            step=hints.amount("step"),
            max_places=students.label("Most places"),
            default_max_places=hints.max_places,
            max_total=students.label("Most in all"),
            duplicates=hints.duplicates,
        )
        if own.least_cost and not students.filled("Cost"):
            raise students.table.refuse("a Least cost is the least part of a Cost, but no student has a Cost")
        if own.step and not own.least_cost:
            raise bad_input("--step is for partial awards, but no student has a Least cost")

    def _describe_the_colleges(self) -> None:
        hints, colleges = self._hints, self._sheets[COLLEGES]
        name = list(filter(None, [colleges.filled("Name")]))
        has_money = colleges.filled("Budget", "Award") or self._sheets[GROUPS].filled("Budget")
        self.recipe.colleges = CollegesRecipe(
            file=self._name,
            sheet=COLLEGES,
            id=[colleges.filled("College", "Name") or colleges.needed(COLLEGES, "College")],
            name=name,
            known_by=name,
            capacity=colleges.label("Seats"),
            budget=colleges.label("Budget"),
            wage=colleges.label("Award"),
            wage_over_cost=bool(colleges.filled("Award")),
            minimum=colleges.label("Minimum"),
            group=colleges.label("Group"),
            default_capacity=hints.capacity,
            default_group_capacity=hints.group_capacity,
            capacity_counts="students" if has_money else "costs",
            seldom_met=list(hints.seldom_met),
        )

    def _describe_the_other_sheets(self) -> None:
        recipe, file = self.recipe, self._name
        groups, scores, criteria = (self._sheets[title] for title in (GROUPS, SCORES, CRITERIA))
        if groups.table.rows and not self._sheets[COLLEGES].filled("Group"):
            raise groups.table.refuse(
                f"no college is in a group; pick each one's Group in {COLLEGES}, or clear this sheet"
            )
        if groups.table.rows:
            limits = {"capacity": groups.label("Seats"), "budget": groups.label("Budget")}
            id_ = groups.needed(GROUPS, "Group")
            recipe.groups = GroupsRecipe.model_validate({"file": file, "sheet": GROUPS, "id": id_, **limits})
        if scores.table.rows and self._sheets[STUDENTS].filled("Score"):
            raise scores.table.refuse(f"there are scores here, and also in the column Score of {STUDENTS}; keep one")
        if scores.table.rows:
            college, student, score = (scores.needed(SCORES, heading) for heading in template.HEADINGS[SCORES])
            recipe.rankings = RankingsRecipe(file=file, sheet=SCORES, id=[college], application=student, score=score)
            recipe.students.score = {}
        if criteria.table.rows:
            college, column, test, value = (criteria.needed(CRITERIA, h) for h in template.HEADINGS[CRITERIA][:4])
            kind = criteria.label("Kind")
            recipe.criteria = CriteriaRecipe(
                file=file, sheet=CRITERIA, id=[college], column=column, test=test, value=value, kind=kind
            )

    def _apply_the_settings(self) -> None:
        """Put the settings in the recipe. An option of the command comes before the workbook's own."""
        recipe, hints, settings = self.recipe, self._hints, self._workbook.settings()
        words = {ours: settings[setting] for ours, setting in template.WORDS.items() if setting in settings}
        stated = {"rule": hints.rule or settings.get(template.RULE), "unit": hints.unit or settings.get(template.UNIT)}
        for key, value in (stated | {"words": words | hints.own_words()}).items():
            setattr(recipe, key, value)
        if "last" in (hints.unlisted, settings.get(template.UNLISTED_COLLEGES)):
            recipe.students.unlisted = "last"
        if recipe.rankings and "last" in (hints.colleges_unlisted, settings.get(template.UNSCORED_STUDENTS)):
            recipe.colleges.unlisted = "last"
        elif hints.colleges_unlisted:
            raise bad_input(f"--colleges-unlisted needs the colleges' own scores, in the sheet {SCORES}")
        if settings.get(template.BEST_SCORE) == "lowest" and recipe.rankings:
            recipe.rankings.rank, recipe.rankings.score = recipe.rankings.score, None
        elif settings.get(template.BEST_SCORE) == "lowest":
            recipe.students.best = "lowest"

    def _settle_where_students_apply(self) -> None:
        """With no choices, everyone applies to all. Unless there are awards, a tied list of all may say the same."""
        recipe, own = self.recipe, self.recipe.students
        if self._sheets[STUDENTS].filled(*own.choices):
            return
        if own.unlisted == "never" or own.least_cost or recipe.criteria or self._sheets[COLLEGES].filled("Award"):
            own.choices, own.unlisted, own.applies_to = [], "never", "all"

    def _traits(self) -> set[str]:
        """The loose headings of the students' columns that the criteria test."""
        table = self._sheets[CRITERIA].table
        return {loosely(cell) for column in table.columns if column.folded == "column" for cell in column.values}

    def _account_for_the_rest(self, part: TableRecipe) -> None:
        hints, sheet = self._hints, self._sheets[part.sheet or ""]
        part.decimal, part.blank, part.spellings = hints.decimal, list(hints.blank), dict(pairs(hints.means, "--means"))
        self._settle_odd_rows(part)
        used = set(map(loosely, part.headings())) | (self._traits() if part is self.recipe.students else set())
        unused = [c for c in sheet.table.columns if loosely(c.label) not in used and (c.heading or sheet.is_filled(c))]
        part.ignore = [column.label for column in unused]
        read = {other.sheet for other in self.recipe.tables().values()}
        part.ignore_sheets = [title for title in self._workbook.book.sheets if title not in read]
        ignored = {fold(entry.heading) for entry in hints.mapped()}
        if filled := [c.label for c in unused if sheet.is_filled(c) and fold(c.label) not in ignored]:
            answer = Answer("that is right", [("--column", f"ignore={label}") for label in filled])
            self.doubts.append(
                Question(sheet.table.name, f"the template has no column {few(filled)}, so it was left out", [answer])
            )

    def _settle_odd_rows(self, part: TableRecipe) -> None:
        """Leave out the rows that the user named, and those that are called totals and add up to be so."""
        table = self._sheets[part.sheet or ""].table
        labels = {comparable(first_cell(row)): first_cell(row) for row in table.rows}
        totals = [first_cell(row) for row in tallies(table) if is_total(first_cell(row))]
        kept, skipped = (map(comparable, own) for own in (self._hints.keep_rows, [*self._hints.skip_rows, *totals]))
        part.keep_rows = [labels.pop(key) for key in kept if key in labels]
        part.skip_rows = [labels.pop(key) for key in skipped if key in labels]

    def _doubt_the_rest(self, imported: Imported) -> None:
        accepted, others = self._hints.accept, self._workbook.others
        self.doubts += imported.doubts
        if others and "other-sheets" not in accepted:
            answer = Answer("that is right", [("--accept", "other-sheets")])
            self.doubts.append(
                Question(self._name, f"the template has no sheet {few(others)}, so it was left out", [answer])
            )
        is_paid = self._sheets[STUDENTS].filled("Cost") or self._sheets[COLLEGES].filled("Award")
        is_large = imported.totals.seats > max(_LEAST_MONEY, imported.totals.students) * imported.totals.colleges
        if self._sheets[COLLEGES].filled("Budget") and is_large and not is_paid and "budgets-are-seats" not in accepted:
            text = f"there is no Cost and no Award, so the budgets were read as {imported.totals.seats:,} seats"
            self.doubts.append(
                Question(self._name, text, [Answer("that is right", [("--accept", "budgets-are-seats")])])
            )
