"""Knowing the template among other workbooks, and finding its sheets, also those that are hidden."""

from dataclasses import replace

from matchcli.files.tables.cells import fold
from matchcli.files.tables.table import EMPTY_TABLE, Column, Table
from matchcli.files.text.quoting import few, quote, suggest
from matchcli.importers.hints import Hints
from matchcli.importers.propose.context.sources import TableSources
from matchcli.importers.recipe.reading import part_of_file
from matchcli.model import template
from matchcli.model.errors import InputError, bad_input
from matchcli.model.template import COLLEGES, CRITERIA, HEADINGS, SETTINGS, STUDENTS, Setting


def is_a_template(files: TableSources, hints: Hints) -> bool:
    """Whether the students' workbook has our sheets and headings, and no other file is given.

    Our settings or criteria show it to be one even if its tables were renamed, unless options say how to read those.
    """
    source = files.given["students"]
    if not source.is_workbook or any(other.sheet or other.data != source.data for other in files.given.values()):
        return False
    try:
        sheets = _with_hidden_sheets(files, hints).sheets
    except InputError:
        return False
    top = {title: set(map(fold, rows[0][1])) for title, rows in sheets.items()}
    has_our_tables = {"student", "choice1"} <= top.get(STUDENTS, set()) and "college" in top.get(COLLEGES, ())
    has_our_own = any(top.get(title) == set(map(fold, HEADINGS[title])) for title in (SETTINGS, CRITERIA))
    is_alone = len(files.given) == 1 and hints.capacity is None and not hints.sheets
    return is_alone + has_our_tables + has_our_own > 1


def _with_hidden_sheets(files: TableSources, hints: Hints) -> Table:
    book = files.table("students", hints)
    for title in filter(HEADINGS.__contains__, book.hidden_sheets):
        try:
            sheet = part_of_file(replace(files.given["students"], sheet=title), None, files.read)[1]
        except InputError as error:
            if error.problems[0].message != EMPTY_TABLE:
                raise
        else:
            book.sheets[title], book.margins[title] = sheet.sheets[title], sheet.margins[title]
    return book


class FilledSheet:
    """One of the template's tables, whose headings are in its first row. It may be missing."""

    def __init__(self, book: Table, title: str) -> None:
        self.table = book.afresh()
        if title in book.sheets:
            self.table.begin(title, 0)

    def label(self, heading: str) -> str | None:
        """What the recipe calls the column with this heading of ours, if it is there."""
        return next((column.label for column in self.table.columns if column.folded == fold(heading)), None)

    def is_filled(self, column: Column) -> bool:
        return any(column.cell(row).strip() for row in self.table.rows)

    def filled(self, *headings: str) -> str | None:
        """The label of the first of these columns that is not empty, if any."""
        columns = (c for heading in headings for c in self.table.columns if c.folded == fold(heading))
        return next((column.label for column in columns if self.is_filled(column)), None)

    def needed(self, title: str, heading: str) -> str:
        """The label of a column without which the sheet means nothing. Raises InputError."""
        if label := self.label(heading):
            return label
        ours = set(map(fold, HEADINGS[title]))
        others = [column.label for column in self.table.columns if column.heading and column.folded not in ours]
        advice = f"if it is now {quote(others[0])}, give it that heading again" if others else "add it again"
        raise self.table.refuse(f"the template's column {quote(heading)} is missing; {advice}")


class TemplateWorkbook:
    """The template's `sheets` by their titles. `others` has the titles of the visible sheets that are not ours."""

    def __init__(self, files: TableSources, hints: Hints) -> None:
        self.book = _with_hidden_sheets(files, hints)
        self.sheets = {title: FilledSheet(self.book, title) for title in HEADINGS}
        self.others = [title for title in self.book.sheets if title not in (template.INSTRUCTIONS, *HEADINGS)]
        if CRITERIA in self.book.sheets and not any(map(self.sheets[CRITERIA].label, ("Column", "Test"))):
            self.others.append(CRITERIA)  # an office's own sheet, in a template that came without ours
            self.sheets[CRITERIA].table.rows = []

    def check_the_tables(self) -> None:
        """Raise InputError if the students or the colleges are missing, or not filled in."""
        for title in (STUDENTS, COLLEGES):
            if title not in self.book.sheets:
                advice = f"if it is now {few(self.others)}, give it that name again" if self.others else "add it again"
                raise bad_input(f"the template's sheet {quote(title)} is missing; {advice}", self.book.name)
            sheet = self.sheets[title]
            sheet.needed(title, HEADINGS[title][0])
            if not sheet.table.rows:
                raise sheet.table.refuse(f"this sheet has no {title.lower()} yet; fill it in, and save it")

    def settings(self) -> dict[Setting, str]:
        """The settings that are filled in. Raises InputError."""
        table, known, values = self.sheets[SETTINGS].table, {fold(s.label): s for s in template.ALL_SETTINGS}, {}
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
