"""The table of students: each one's applications, type, request, score, caps and promises."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import NamedTuple

from matchcli.files.tables.cells import Line, comparable
from matchcli.files.tables.table import Column
from matchcli.files.text.quoting import few, quote, suggest
from matchcli.files.text.size_limits import MAX_GENERATED_PAIRS
from matchcli.importers.draft import Draft
from matchcli.importers.recipe.format.schema import StudentsRecipe
from matchcli.importers.recipe.parts.scores import Score, ScoreColumns, as_decimals, mean
from matchcli.importers.recipe.tables.lists import Listed, Lists
from matchcli.importers.recipe.tables.name_finder import NameFinder
from matchcli.importers.recipe.tables.names_and_emails import add_names_and_emails
from matchcli.importers.recipe.tables.open_table import OpenTable
from matchcli.importers.recipe.tables.repeats import check_names, counted_rows
from matchcli.model.amounts import Amount, spell


class Request(NamedTuple):
    """What a student costs, in a `unit` that may be empty, and the `least` part of it that would help."""

    amount: Amount
    unit: str
    least: Amount | None = None


@dataclass(slots=True)
class Application:
    """One college on one student's list, from any layout."""

    row: Line
    student: str
    college: str
    rank: Amount
    wage: Request | None
    score: Amount | None = None


class Students:
    """Reads the table of students. `read` fills the draft, whose colleges must be there already, and `score` ends it.

    `rows` then has each student's first row that counts, and `costs` and `scores` what she has at any college.
    """

    def __init__(self, source: OpenTable, recipe: StudentsRecipe, types: list[str], colleges: NameFinder) -> None:
        self.source, self._table, self.recipe = source, source.table, recipe
        self._lists = Lists(source, recipe, colleges, "college")
        self._types, self._type = source.finder(types), source.optional(recipe.type, "type")
        self._cost, self._least = source.optional(recipe.cost, "wage"), source.optional(recipe.least_cost, "least wage")
        self._caps = {
            "max_places": source.optional(recipe.max_places, "most places"),
            "max_total": source.optional(recipe.max_total, "most wages in all"),
        }
        self._score = ScoreColumns(source, recipe.score, recipe)
        self._choice_scores = [source.column(h, f"score of choice {n}") for n, h in enumerate(recipe.choice_scores, 1)]
        self._promises = [
            (kind, source.column(h, kind)) for kind in ("fixed", "forbidden") for h in getattr(recipe, kind)
        ]
        self._ticks = [
            (kind, source.column(heading, kind), {comparable(word): says for word, says in meanings.items()})
            for kind in ("fixed", "forbidden")
            for heading, meanings in getattr(recipe, f"{kind}_if").items()
        ]
        amounts = [self._cost, self._least, self._caps["max_total"]]
        self._table.settle_mark([*amounts, *self._score.weights, *self._choice_scores])
        self.applications: list[Application] = []
        self.costs: dict[str, Request] = {}
        self.scores: dict[str, Amount] = {}
        self.rows: dict[str, Line] = {}
        self._own_scores: dict[str, list[Score | None]] = defaultdict(list)
        self._applications_scores: dict[int, Score] = {}  # by the application's index

    def read(self, draft: Draft) -> None:
        table, ids = self._table, self.source.ids("student")
        check_names(self.source, self.recipe, ids)
        all_count = not self._lists.one_row_each or self.recipe.duplicates == "reviews"
        rows = list(zip(table.rows, ids) if all_count else counted_rows(self.source, self.recipe, ids))
        for row, id_ in rows:
            if id_:
                self._read_row(draft, row, id_)
            else:
                table.report(row, self.source.id_column(), "the student is missing", "no id")
        add_names_and_emails(self.source, self.recipe.name, self.recipe.email, rows, draft.students)
        self._score.doubt_blanks(draft)

    def score(self, draft: Draft, reviewed: Mapping[str, Score] | None) -> None:
        """Give the students and their applications their scores, which are the `reviewed` ones if there are any."""
        own, of_applications = self._scores_to_give(reviewed)
        scores = as_decimals({**own, **of_applications}, draft)
        self.scores = {student: scores[student] for student in own if student in draft.students}
        for index in of_applications:
            self.applications[index].score = scores[index]
        if self.recipe.duplicates == "reviews":
            first = {(a.student, a.college): a for a in reversed(self.applications)}
            self.applications = [a for a in self.applications if first[a.student, a.college] is a]
        if closed := {a.college for a in self.applications} - draft.colleges.keys():
            draft.notes.append(f"left out the choices of {few(sorted(closed))}, which take no part")
            self.applications = [a for a in self.applications if a.college not in closed]
        if self.recipe.unlisted == "last":
            self.applications += list(self._unlisted(draft))

    def _scores_to_give(self, reviewed: Mapping[str, Score] | None) -> tuple[Mapping[str, Score], Mapping[int, Score]]:
        """Each student's own score, and each application's by its index."""
        if reviewed is not None:
            return reviewed, {n: reviewed[a.student] for n, a in enumerate(self.applications) if a.student in reviewed}
        if self.recipe.duplicates != "reviews":
            firsts = {student: scores[0] for student, scores in self._own_scores.items()}
            return {student: score for student, score in firsts.items() if score is not None}, self._applications_scores
        given = {id_: [score for score in scores if score is not None] for id_, scores in self._own_scores.items()}
        pairs, of_pair = [(a.student, a.college) for a in self.applications], defaultdict(list)
        for index, score in self._applications_scores.items():
            of_pair[pairs[index]].append(score)
        return (
            {student: mean(scores) for student, scores in given.items() if scores},
            {index: mean(of_pair[pair]) for index, pair in enumerate(pairs) if pair in of_pair},
        )

    def _read_row(self, draft: Draft, row: Line, id_: str) -> None:
        table = self._table
        entry = draft.students.setdefault(id_, {"applies_to" if self.recipe.applies_to else "preferences": []})
        draft.origins.setdefault(("students", id_), table.locate(row))
        self.rows.setdefault(id_, row)
        if (name := self._type_of(row)) and entry.setdefault("type", name) != name:
            table.report(row, self._type, f"{quote(id_)} is of type {quote(entry['type'])} in an earlier row")
        request, score, listed = self._request(row, id_), self._score.score(row, id_), self._lists.read(row)
        self._own_scores[id_].append(score)
        for one in listed:
            own = self._score.number(row, self._choice_scores[int(one.rank)]) if self._choice_scores else score
            if own is not None:
                self._applications_scores[len(self.applications)] = own
            self.applications.append(Application(row, id_, one.name, 0 if self.recipe.all_tied else one.rank, request))
        for key, column in self._caps.items():
            if (cap := table.amount(row, column)) is not None and entry.setdefault(key, cap) != cap:
                table.report(row, column, f"an earlier row of {quote(id_)} has {spell(entry[key])}; keep one")
        for kind, column, college in self._promised(row, listed):
            if (kind == "fixed" or college in draft.colleges) and (fault := draft.promise(kind, id_, college)):
                table.report(row, column, fault)

    def _request(self, row: Line, id_: str) -> Request | None:
        table = self._table
        cost, least = table.quantity(row, self._cost), table.amount(row, self._least)
        if cost is None:
            return None
        if least is not None and least > cost.amount:
            table.report(row, self._least, f"this is more than the {spell(cost.amount)} that {quote(id_)} asks for")
        request = Request(cost.amount, cost.unit, least)
        if self._lists.one_row_each and (earlier := self.costs.get(id_, request)).amount != request.amount:
            table.report(row, self._cost, f"an earlier row of {quote(id_)} has {spell(earlier.amount)}; keep one")
        self.costs[id_] = request
        return request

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

    def _unlisted(self, draft: Draft) -> Iterator[Application]:
        """An application to each college that a student does not list, at the cost and the score in her first row."""
        if len(draft.students) * len(draft.colleges) > MAX_GENERATED_PAIRS:
            raise self._table.refuse(
                f"with unlisted colleges last, there would be over {MAX_GENERATED_PAIRS:,} choices"
            )
        last = 1 + max((application.rank for application in self.applications), default=0)
        listed = {(application.student, application.college) for application in self.applications}
        for id_, row in self.rows.items():
            wage, score = self._request(row, id_), self.scores.get(id_)
            yield from (Application(row, id_, c, last, wage, score) for c in draft.colleges if (id_, c) not in listed)
