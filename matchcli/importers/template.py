"""A filled-in template to its recipe. Its sheets and headings are ours, so nothing is guessed."""

import re
from dataclasses import fields

from matchcli.files.tables.cells import fold
from matchcli.files.tables.table import Column, Table
from matchcli.files.text.quoting import few, quote, suggest
from matchcli.importers.propose.context.hints import Hints, pairs
from matchcli.importers.propose.context.sources import TableSources
from matchcli.importers.recipe.format.schema import (
    CollegesRecipe,
    GroupsRecipe,
    RankingsRecipe,
    Recipe,
    StudentsRecipe,
    TableRecipe,
)
from matchcli.importers.recipe.reading import Reading
from matchcli.model import template
from matchcli.model.errors import InputError, bad_input
from matchcli.model.imports import Imported
from matchcli.model.questions import Answer, Question
from matchcli.model.shell import for_the_shell
from matchcli.model.template import COLLEGES, GROUPS, SCORES, SETTINGS, STUDENTS, Setting

_OPTIONS = (
    *("rule", "unit", "word", "unlisted", "colleges_unlisted", "capacity", "group_capacity"),
    *("decimal", "means", "blank", "duplicates", "columns", "accept"),
)


def is_a_template(files: TableSources, hints: Hints) -> bool:
    """Whether the students' workbook has our sheets and headings, and no other file is given."""
    source = files.given["students"]
    if not source.is_workbook or any(other.sheet or other.data != source.data for other in files.given.values()):
        return False
    try:
        sheets = files.table("students", hints).sheets
    except InputError:
        return False
    top = {title: set(map(fold, rows[0][1])) for title, rows in sheets.items()}
    has_our_tables = {"student", "choice1"} <= top.get(STUDENTS, set()) and "college" in top.get(COLLEGES, ())
    is_alone = len(files.given) == 1 and hints.capacity is None and not hints.sheets
    return has_our_tables and (is_alone or top.get(SETTINGS) == set(map(fold, template.HEADINGS[SETTINGS])))


class _FilledSheet:
    """One of the template's tables, whose headings are in its first row. It may be missing."""

    def __init__(self, book: Table, title: str) -> None:
        self.title, self.table = title, book.afresh()
        if title in book.sheets:
            self.table.begin(title, 0)

    def label(self, heading: str) -> str | None:
        """What the recipe calls the column with this heading of ours, if it is there."""
        return next((column.label for column in self.table.columns if column.folded == fold(heading)), None)

    def is_filled(self, column: Column) -> bool:
        return any(column.cell(row).strip() for row in self.table.rows)

    def filled(self, *headings: str) -> list[str]:
        """The label of the first of these columns that is not empty, if any."""
        columns = (c for heading in headings for c in self.table.columns if c.folded == fold(heading))
        return [column.label for column in columns if self.is_filled(column)][:1]


class FilledTemplate:
    """One reading of a template. Its only `doubts` are on filled columns and sheets that are not ours."""

    def __init__(self, files: TableSources, hints: Hints) -> None:
        self._files, self._hints, self._book = files, hints, files.table("students", hints)
        self._sheets = {title: _FilledSheet(self._book, title) for title in template.HEADINGS}
        self.recipe = Recipe(students=StudentsRecipe(), colleges=CollegesRecipe())
        self.doubts: list[Question] = []

    def imported(self) -> Imported:
        """The market. Raises InputError."""
        self._check_options()
        for title in (STUDENTS, COLLEGES):
            if not self._sheets[title].table.rows:
                raise self._sheets[title].table.refuse(
                    f"this sheet has no {title.lower()} yet; fill it in, and save it"
                )
        self._describe_the_tables()
        self._apply_the_settings()
        parts = self.recipe.tables()
        for part in parts.values():
            self._account_for_the_rest(part)
        imported = Reading(
            self.recipe, dict.fromkeys(parts, self._files.given["students"]), self._files.read
        ).imported()
        others = [title for title in self._book.sheets if title not in (template.INSTRUCTIONS, *template.HEADINGS)]
        if others and "other-sheets" not in self._hints.accept:
            answer = Answer("that is right", [("--accept", "other-sheets")])
            self.doubts.append(
                Question(self._book.name, f"the template has no sheet {few(others)}, so it was left out", [answer])
            )
        imported.doubts, imported.reading = self.doubts, [column for column in imported.reading if column.sample]
        return imported

    def _check_options(self) -> None:
        hints, plain = self._hints, Hints()
        given = [
            f.name for f in fields(hints) if f.name not in _OPTIONS and getattr(hints, f.name) != getattr(plain, f.name)
        ]
        given += ["column" for entry in hints.mapped() if entry.role != "ignore"]
        given += ["duplicates latest"] if hints.duplicates == "latest" else []
        if given:
            colleges = for_the_shell(["--colleges", f"{self._book.name}#{COLLEGES}"])
            option = f"--{given[0].replace('_', '-')}"
            raise bad_input(
                f"{option} has no use with the template; to read it like any other workbook, add {colleges}"
            )

    def _describe_the_tables(self) -> None:
        recipe, hints, file = self.recipe, self._hints, self._book.name
        students, colleges, groups, scores = (self._sheets[title] for title in (STUDENTS, COLLEGES, GROUPS, SCORES))
        numbered = {
            int(n[1]): c.label for c in students.table.columns if (n := re.fullmatch(r"choice(\d{1,4})", c.folded))
        }
        recipe.students = StudentsRecipe(
            file=file,
            sheet=STUDENTS,
            id=students.filled("Student", "Email", "Name") or [students.label("Student") or ""],
            name=students.filled("Name"),
            email=students.label("Email"),
            choices=[numbered[number] for number in sorted(numbered)],
            score=dict.fromkeys(filter(None, [students.label("Score")]), 1) if not scores.table.rows else {},
            cost=students.label("Cost"),
            duplicates=hints.duplicates,
        )
        recipe.colleges = CollegesRecipe(
            file=file,
            sheet=COLLEGES,
            id=colleges.filled("College", "Name") or [colleges.label("College") or ""],
            name=colleges.filled("Name"),
            known_by=colleges.filled("Name"),
            capacity=colleges.label("Seats"),
            budget=colleges.label("Budget"),
            minimum=colleges.label("Minimum"),
            group=colleges.label("Group"),
            default_capacity=hints.capacity,
            default_group_capacity=hints.group_capacity,
            capacity_counts="students" if colleges.filled("Budget") or groups.filled("Budget") else "costs",
        )
        if groups.table.rows and not colleges.filled("Group"):
            raise groups.table.refuse(
                f"no college is in a group; pick each one's Group in {COLLEGES}, or clear this sheet"
            )
        if groups.table.rows:
            limits = {"capacity": groups.label("Seats"), "budget": groups.label("Budget")}
            recipe.groups = GroupsRecipe.model_validate({"file": file, "sheet": GROUPS, "id": "Group", **limits})
        if scores.table.rows and students.filled("Score"):
            raise scores.table.refuse(f"there are scores here, and also in the column Score of {STUDENTS}; keep one")
        if scores.table.rows:
            recipe.rankings = RankingsRecipe(
                file=file, sheet=SCORES, id=["College"], application="Student", score="Score"
            )

    def _settings(self) -> dict[Setting, str]:
        table, known, values = self._sheets[SETTINGS].table, {fold(s.label): s for s in template.ALL_SETTINGS}, {}
        for row in table.rows:
            label, value = (table.text(row, column) for column in [*table.columns, None, None][:2])
            setting = known.get(fold(label))
            if value and setting is None:
                hint = suggest(label, [one.label for one in template.ALL_SETTINGS])
                raise bad_input(f"unknown setting {quote(label)}{hint}", table.name, row[0])
            if value and setting and setting.choices and value.lower() not in setting.choices:
                raise bad_input(f"{setting.label} must be one of {few(setting.choices)}", table.name, row[0])
            if value and setting:
                values[setting] = value.lower() if setting.choices else value
        if table.problems:
            raise InputError(table.problems)
        return values

    def _apply_the_settings(self) -> None:
        """Put the settings in the recipe. An option of the command comes before the workbook's own."""
        recipe, hints, settings = self.recipe, self._hints, self._settings()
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

    def _account_for_the_rest(self, part: TableRecipe) -> None:
        hints, sheet = self._hints, self._sheets[part.sheet or ""]
        part.decimal, part.blank, part.spellings = hints.decimal, list(hints.blank), dict(pairs(hints.means, "--means"))
        used = set(part.headings())
        unused = [c for c in sheet.table.columns if c.label not in used and (c.heading or sheet.is_filled(c))]
        part.ignore = [column.label for column in unused]
        read = {other.sheet for other in self.recipe.tables().values()}
        part.ignore_sheets = [title for title in self._book.sheets if title not in read]
        ignored = {fold(entry.heading) for entry in hints.mapped()}
        if filled := [c.label for c in unused if sheet.is_filled(c) and fold(c.label) not in ignored]:
            answer = Answer("that is right", [("--column", f"ignore={label}") for label in filled])
            self.doubts.append(
                Question(sheet.table.name, f"the template has no column {few(filled)}, so it was left out", [answer])
            )
