"""A table with a row for each review: which column has the student, and which the score."""

from matchcli.files.tables.cells import fold, is_nothing
from matchcli.files.tables.headings import HEADINGS, says
from matchcli.files.tables.quantities import bare_number
from matchcli.files.tables.table import TITLE_ROWS
from matchcli.importers.propose.clues import words
from matchcli.importers.propose.context.guess import Guess, UnusedColumn
from matchcli.importers.recipe.format.schema import ReviewsRecipe
from matchcli.importers.recipe.tables.name_finder import NameFinder


def take_reviews(guess: Guess[ReviewsRecipe], students: NameFinder) -> None:
    guess.begin(_header_of(guess, students))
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


def _header_of(guess: Guess[ReviewsRecipe], students: NameFinder) -> int:
    """The nearest row of headings above the first known student. Rows between them are reviews with a wrong name."""
    top = [cells for _, cells in guess.table.sheets[guess.sheet][:TITLE_ROWS]]
    first = next((at for at, cells in enumerate(top) if any(map(students.find, cells))), 0)
    for at in reversed(range(first)):
        filled = [cell for cell in top[at] if not is_nothing(cell)]
        if any(fold(cell) in HEADINGS["student"] for cell in filled) or (
            filled[1:] and not any(map(bare_number, filled))
        ):
            return at
    raise guess.table.refuse(
        f"the reviews need headings, and under them students such as '{next(iter(students.known))}'"
    )
