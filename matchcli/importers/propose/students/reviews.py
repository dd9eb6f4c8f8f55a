"""A table with a row for each review: which column has the student, and which the score."""

from matchcli.files.tables.headings import says
from matchcli.files.tables.table import TITLE_ROWS
from matchcli.importers.propose.clues import words
from matchcli.importers.propose.context.guess import Guess, UnusedColumn
from matchcli.importers.recipe.format.schema import ReviewsRecipe
from matchcli.importers.recipe.tables.name_finder import NameFinder


def take_reviews(guess: Guess[ReviewsRecipe], students: NameFinder) -> None:
    top = guess.table.sheets[guess.sheet][:TITLE_ROWS]
    if not (first := next((at for at, (_, cells) in enumerate(top) if any(map(students.find, cells))), 0)):
        raise guess.table.refuse(
            f"the reviews need headings, and under them students such as '{next(iter(students.known))}'"
        )
    guess.begin(first - 1)
    guess.mapping.drop_ignored(guess.table)
    others = [column for column in guess.free() if not says(column, words.REVIEWER, words.SCORE)] or guess.table.columns
    who = guess.mapped("student") or [max(others, key=lambda c: (c.share(students.find), says(c, words.PERSON)))]
    guess.recipe.id = [guess.take(column, "student") for column in who]
    numbers = [column for column in guess.free() if column.is_numeric and not says(column, words.SERIAL)]
    found = guess.mapped("utility") or [column for column in numbers if says(column, words.SCORE)] or numbers
    if not found:
        raise guess.table.refuse("no column of the reviews holds numbers")
    if found[1:] and not guess.mapped("utility"):
        raise guess.choose("utility", "the score", found, guess.answer("they are added up", "utility", *found))
    guess.recipe.score = {guess.take(column, "utility"): 1 for column in found}
    guess.unused += [UnusedColumn(c, [guess.answer("it is added to the score", "utility", *found, c)]) for c in numbers]
