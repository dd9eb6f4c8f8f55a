"""The students' scores: from one column or several, and from one row or a row for each review."""

from collections.abc import Collection, Hashable, Mapping
from fractions import Fraction
from itertools import count
from typing import TypeVar

from matchcli.files.tables.cells import Line, comparable
from matchcli.files.tables.table import Column
from matchcli.files.text.quoting import few, quote, suggest
from matchcli.importers.draft import Draft, Finding
from matchcli.importers.recipe.format.schema import ReviewsRecipe, StudentsRecipe
from matchcli.importers.recipe.tables.name_finder import NameFinder
from matchcli.importers.recipe.tables.open_table import OpenTable
from matchcli.model.amounts import Amount, from_units, product, total
from matchcli.model.imports import Combine
from matchcli.model.questions import Answer, Question

K = TypeVar("K", bound=Hashable)
Score = Amount | Fraction
"""A score as it was read, or the exact mean of several."""

MEANINGS_OF_A_BLANK: dict[Combine, str] = {
    "mean": "a reviewer gave no score, so the mean of the others counts",
    "sum": "it counts as 0, and the scores are added up",
    "complete": "the student is not accepted without it, and the others' scores are added up",
}
_FEWEST_DECIMALS = 2


class ScoreColumns:
    """Reads each row's score. `partly_scored` has the students whose rows had a blank beside other scores."""

    def __init__(self, source: OpenTable, weights: Mapping[str, Amount], recipe: StudentsRecipe) -> None:
        self._table, self._combine = source.table, recipe.combine
        role = "utility" if recipe.best == "highest" else "merit, 1 is best"
        self.weights = {
            source.column(heading, role if weight == 1 else f"{role}, times {weight}"): weight
            for heading, weight in weights.items()
        }
        self._scale = {comparable(word): number for word, number in recipe.scale.items()}
        self.partly_scored: dict[str, None] = {}

    def number(self, row: Line, column: Column) -> Amount | None:
        on_scale = self._scale.get(comparable(column.cell(row))) if self._scale else None
        return self._table.amount(row, column) if on_scale is None else on_scale

    def score(self, row: Line, student: str) -> Score | None:
        """The row's score; None if it has none."""
        parts = [(self.number(row, column), weight) for column, weight in self.weights.items()]
        if len(parts) == 1 and parts[0][1] == 1:
            return parts[0][0]
        filled = [(number, weight) for number, weight in parts if number is not None]
        if 0 < len(filled) < len(parts):
            self.partly_scored[student] = None
        if not filled or (len(filled) < len(parts) and self._combine in (None, "complete")):
            return None
        whole = total(product(number, weight) for number, weight in filled)
        weight = total(weight for _, weight in filled)
        return Fraction(whole) / Fraction(weight) if self._combine == "mean" and weight else whole

    def doubt_blanks(self, draft: Draft) -> None:
        """Doubt a blank beside other scores, unless the recipe says what it means."""
        if self.partly_scored and self._combine is None:
            question = on_blank_scores(self._table.name, self.weights, self.partly_scored, "complete")
            draft.findings.append(Finding(question, "set 'combine' in the recipe to mean, sum or complete"))


def on_blank_scores(file: str, columns: Collection[Column], students: Collection[str], read_as: Combine) -> Question:
    ways = sorted(MEANINGS_OF_A_BLANK, key=read_as.__ne__)
    text = (
        f"the score of {few(students)} has a blank among {few(column.label for column in columns)}, which was taken "
        f"to mean that {MEANINGS_OF_A_BLANK[read_as]}"
    )
    return Question(file, text, [Answer(MEANINGS_OF_A_BLANK[way], [("--combine", way)]) for way in ways])


def mean(scores: Collection[Score]) -> Fraction:
    return sum((Fraction(score) for score in scores), Fraction()) / len(scores)


def read_reviews(
    source: OpenTable, recipe: ReviewsRecipe, students: NameFinder, of_students: StudentsRecipe
) -> dict[str, Score]:
    """Each reviewed student's mean score. A review with no score does not count."""
    columns, reviews = ScoreColumns(source, recipe.score, of_students), dict[str, list[Score]]()
    source.table.settle_mark(columns.weights)
    for row, cell in zip(source.table.rows, source.ids("student")):
        if (student := students.find(cell)) is None:
            message = (
                f"unknown student {quote(cell)}{suggest(cell, students.known)}" if cell else "the student is missing"
            )
            source.table.report(row, source.id_column(), message, "unknown student" if cell else "no id", cell)
        elif (score := columns.score(row, student)) is not None:
            reviews.setdefault(student, []).append(score)
    for student in columns.partly_scored:
        source.table.note(f"left out a review of {quote(student)}, in which some scores are blank")
    return {student: mean(scores) for student, scores in reviews.items()}


def as_decimals(scores: Mapping[K, Score], draft: Draft) -> dict[K, Amount]:
    """The scores, with each mean rounded to the fewest decimals at which unequal scores stay unequal."""
    distinct = set(scores.values())
    if not any(isinstance(score, Fraction) for score in scores.values()):
        return dict(scores)  # type: ignore[arg-type]
    exact = {score: Fraction(score) for score in distinct}
    places = next(
        places
        for places in count(_FEWEST_DECIMALS)
        if len({round(score * 10**places) for score in exact.values()}) == len(exact)
    )
    rounded = {score: from_units(round(exact[score] * 10**places), places) for score in distinct}
    if any(Fraction(rounded[score]) != exact[score] for score in distinct):
        draft.notes.append(f"rounded the mean scores to {places} decimals, which changes no order and makes no tie")
    return {key: rounded[score] for key, score in scores.items()}
