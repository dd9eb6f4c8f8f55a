"""What a recipe could read without a fault, but that its author may never have seen: next year's sheets and rows."""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

from matchcli.files.tables.cells import Line, comparable, is_total, loosely
from matchcli.files.tables.table import TITLE_ROWS, Table, first_cell, lines_of
from matchcli.files.text.quoting import few, quote
from matchcli.importers.recipe.format.schema import Recipe, StudentsRecipe, TableRecipe
from matchcli.importers.recipe.tables.odd_rows import second_header, tallies
from matchcli.importers.recipe.tables.open_table import is_number, joined_ids
from matchcli.importers.recipe.tables.repeats import are_other_names, is_like_a_name
from matchcli.importers.recipe.tables.shape import titled
from matchcli.model.market import Market
from matchcli.model.questions import Question


class OddRows(NamedTuple):
    """Rows of one `part` of the recipe that were read as students or colleges, and what they look like."""

    part: str
    rows: list[Line]
    looks: str

    @property
    def labels(self) -> list[str]:
        return list(dict.fromkeys(map(first_cell, self.rows)))

    @property
    def text(self) -> str:
        return f"{few(self.labels)} on {lines_of(self.rows)} was read like any row, but looks like {self.looks}"


def odd_rows(recipe: Recipe, tables: Mapping[str, Table], market: Market) -> Iterator[OddRows]:
    """The odd rows of the tables, once they have been read. A college that somebody chose is no tally."""
    to_all = market.applications.to_all if market.applications else set()
    choosers = [student for student in market.students.values() if student.id not in to_all]
    chosen = {comparable(college) for student in choosers for college, _ in student.contracts}
    for part, table in tables.items():
        known = set(map(comparable, recipe.tables()[part].keep_rows)) | (chosen if part == "colleges" else set())
        totals = tallies(table) or [row for row in table.rows if is_total(first_cell(row))]
        for rows, looks in (([second_header(table)], "a second row of headings"), (totals, "a total of the others")):
            if unknown := [row for row in rows if row and comparable(first_cell(row)) not in known]:
                yield OddRows(part, unknown, looks)


def doubts_on(
    recipe: Recipe, tables: Mapping[str, Table], books: Mapping[str, Table], market: Market
) -> list[Question]:
    """A doubt on each surprise, which says what to write in the recipe. `books` has each table's whole workbook."""
    doubts = [
        Question(tables[odd.part].name, f"{odd.text}; add it to 'skip_rows' in the recipe, or else to 'keep_rows'", [])
        for odd in odd_rows(recipe, tables, market)
    ]
    parts = recipe.tables()
    for name, book in books.items():
        users = [part for other, part in parts.items() if books.get(other) is book]
        if new := _new_sheets(book, parts[name], users):
            advice = "name it as the 'sheet' in the recipe, or among its 'sheets' or its 'ignore_sheets'"
            doubts.append(
                Question(book.name, f"the sheet {few(new)} was not read, but fits the {name} too; {advice}", [])
            )
    return doubts + list(_merged_people(recipe.students, tables["students"]))


def _new_sheets(book: Table, part: TableRecipe, users: list[TableRecipe]) -> list[str]:
    """The sheets that no part of the recipe names, and that have this part's headings, or its width if it has none."""
    read = [titled(book, title) for title in (part.sheet, *part.sheets) if title]
    if not read:
        return []
    named = {
        titled(book, title) for user in users for title in (user.sheet, *user.sheets, *user.ignore_sheets) if title
    }
    wanted = {loosely(heading) for heading in part.headings() if heading not in part.ignore and not is_number(heading)}
    widths = {max(len(cells) for _, cells in book.sheets[title]) for title in read if title}

    def fits(rows: list[Line]) -> bool:
        if not wanted:
            return max(len(cells) for _, cells in rows) in widths
        return any(2 * len(wanted.intersection(map(loosely, cells))) > len(wanted) for _, cells in rows[:TITLE_ROWS])

    return [title for title, rows in book.sheets.items() if title not in named and len(rows) > 1 and fits(rows)]


def _merged_people(recipe: StudentsRecipe, table: Table) -> Iterator[Question]:
    """A doubt if rows were merged that differ in an unused column which holds a name for each student."""
    if recipe.name or recipe.number_rows or recipe.duplicates not in ("latest", "last", "first"):
        return
    columns = [column for column in table.columns if loosely(column.label) in map(loosely, recipe.id)]
    ids = joined_ids(table.afresh(), columns, table.rows)
    for column in table.free() if len(set(ids)) < len(ids) else ():
        names = [column.cell(row).strip() for row in table.rows]
        if len(set(names)) >= len(set(ids)) and all(map(is_like_a_name, names)):
            first: dict[str, str] = {}
            for id_, name in zip(ids, names):
                if are_other_names(first.setdefault(id_, name), recipe.spellings.get(name, name)):
                    text = (
                        f"the rows of {quote(id_)} were merged, but '{column.label}' has {few([first[id_], name])}; if "
                        "they are two people, add that column to 'id' in the recipe; if one, use 'spellings'"
                    )
                    yield Question(table.name, text, [])
                    break
