"""The table of students: each one's applications, type, cost, score and promises."""

from collections.abc import Iterator
from dataclasses import dataclass

from matchcli.files.tables.cells import Line, comparable
from matchcli.files.tables.quantities import Quantity
from matchcli.files.tables.table import Column
from matchcli.files.text.quoting import few, quote, suggest
from matchcli.files.text.size_limits import MAX_GENERATED_PAIRS
from matchcli.importers.draft import Draft
from matchcli.importers.recipe.format.schema import StudentsRecipe
from matchcli.importers.recipe.tables.lists import Listed, Lists
from matchcli.importers.recipe.tables.name_finder import NameFinder
from matchcli.importers.recipe.tables.names_and_emails import add_names_and_emails
from matchcli.importers.recipe.tables.open_table import OpenTable
from matchcli.importers.recipe.tables.repeats import check_names, counted_rows
from matchcli.model.amounts import Amount, product, total


@dataclass(slots=True)
class Application:
    """One college on one student's list, from any layout."""

    row: Line
    student: str
    college: str
    rank: Amount
    wage: Quantity | None
    score: Amount | None


class Students:
    """Reads the table of students. `read` fills the draft, whose colleges must be there already.

    `rows` then has each student's first row that counts.
    """

    def __init__(self, source: OpenTable, recipe: StudentsRecipe, types: list[str], colleges: NameFinder) -> None:
        self.source, self._table, self._recipe = source, source.table, recipe
        self._lists = Lists(source, recipe, colleges, "college")
        self._types = source.finder(types)
        self._type, self._cost = source.optional(recipe.type, "type"), source.optional(recipe.cost, "wage")
        role = "utility" if recipe.best == "highest" else "merit, 1 is best"
        self._weights = {
            source.column(heading, role if weight == 1 else f"{role}, times {weight}"): weight
            for heading, weight in recipe.score.items()
        }
        self._choice_scores = [source.column(h, f"score of choice {n}") for n, h in enumerate(recipe.choice_scores, 1)]
        self._scale = {comparable(word): number for word, number in recipe.scale.items()}
        self._promises = [
            (kind, source.column(h, kind)) for kind in ("fixed", "forbidden") for h in getattr(recipe, kind)
        ]
        self._ticks = [
            (kind, source.column(heading, kind), {comparable(word): says for word, says in meanings.items()})
            for kind in ("fixed", "forbidden")
            for heading, meanings in getattr(recipe, f"{kind}_if").items()
        ]
        self._table.settle_mark([self._cost, *self._weights, *self._choice_scores])
        self.applications: list[Application] = []
        self.costs: dict[str, Quantity] = {}
        self.rows: dict[str, Line] = {}

    def read(self, draft: Draft) -> None:
        table, ids = self._table, self.source.ids("student")
        check_names(self.source, self._recipe, ids)
        rows = list(counted_rows(self.source, self._recipe, ids) if self._lists.one_row_each else zip(table.rows, ids))
        for row, id_ in rows:
            if id_:
                self._read_row(draft, row, id_)
            else:
                table.report(row, self.source.id_column(), "the student is missing", "no id")
        add_names_and_emails(self.source, self._recipe.name, self._recipe.email, rows, draft.students)
        if closed := {a.college for a in self.applications} - draft.colleges.keys():
            draft.notes.append(f"left out the choices of {few(sorted(closed))}, which take no part")
            self.applications = [a for a in self.applications if a.college not in closed]
        if self._recipe.unlisted == "last":
            self.applications += list(self._unlisted(draft))

    def _read_row(self, draft: Draft, row: Line, id_: str) -> None:
        table = self._table
        entry = draft.students.setdefault(id_, {"preferences": []})
        draft.origins.setdefault(("students", id_), table.locate(row))
        self.rows.setdefault(id_, row)
        if (name := self._type_of(row)) and entry.setdefault("type", name) != name:
            table.report(row, self._type, f"{quote(id_)} is of type {quote(entry['type'])} in an earlier row")
        wage, score, listed = table.quantity(row, self._cost), self._score(row), self._lists.read(row)
        for one in listed:
            own = self._number(row, self._choice_scores[int(one.rank)]) if self._choice_scores else score
            self.applications.append(
                Application(row, id_, one.name, 0 if self._recipe.all_tied else one.rank, wage, own)
            )
        if wage is not None:
            self.costs[id_] = wage
        for kind, column, college in self._promised(row, listed):
            if (kind == "fixed" or college in draft.colleges) and (fault := draft.promise(kind, id_, college)):
                table.report(row, column, fault)

    def _promised(self, row: Line, listed: list[Listed]) -> Iterator[tuple[str, Column, str]]:
        for kind, column in self._promises:
            yield from ((kind, column, college) for college in self._lists.names_in(row, column))
        for kind, column, meanings in self._ticks:
            cell = column.cell(row)
            if comparable(cell) not in meanings and not self.source.is_blank(cell):
                self._table.report(row, column, f"the recipe does not cover {quote(cell)}; add it to '{kind}_if'")
            elif meanings.get(comparable(cell)):
                yield from ((kind, column, one.name) for one in listed)

    def _type_of(self, row: Line) -> str | None:
        cell = self._table.text(row, self._type)
        name = self._types.find(cell) if cell else None
        if cell and name is None:
            hint = suggest(cell, self._types.known, f"; the types are {few(self._types.known)}")
            self._table.report(row, self._type, f"unknown type {quote(cell)}{hint}", "unknown type", cell)
        return name

    def _score(self, row: Line) -> Amount | None:
        """The row's weighted score; None if any part of it is blank."""
        parts = [(self._number(row, column), weight) for column, weight in self._weights.items()]
        if len(parts) == 1 and parts[0][1] == 1:
            return parts[0][0]
        weighed = [product(number, weight) for number, weight in parts if number is not None]
        return total(weighed) if weighed and len(weighed) == len(parts) else None

    def _number(self, row: Line, column: Column) -> Amount | None:
        on_scale = self._scale.get(comparable(column.cell(row))) if self._scale else None
        return self._table.amount(row, column) if on_scale is None else on_scale

    def _unlisted(self, draft: Draft) -> Iterator[Application]:
        """An application to each college that a student does not list, at the cost and the score in her first row."""
        if len(draft.students) * len(draft.colleges) > MAX_GENERATED_PAIRS:
            raise self._table.refuse(
                f"with unlisted colleges last, there would be over {MAX_GENERATED_PAIRS:,} choices"
            )
        last = 1 + max((application.rank for application in self.applications), default=0)
        listed = {(application.student, application.college) for application in self.applications}
        for id_, row in self.rows.items():
            wage, score = self._table.quantity(row, self._cost), self._score(row)
            yield from (Application(row, id_, c, last, wage, score) for c in draft.colleges if (id_, c) not in listed)
