"""The tables of one pass of guessing, and the recipe that their guesses make together."""

from collections.abc import Callable
from typing import TypeVar

from matchcli.importers.hints import Hints
from matchcli.importers.propose.context.guess import (
    AnyGuess,
    Guess,
)
from matchcli.importers.propose.context.sources import TableSources
from matchcli.importers.propose.shape import sheets
from matchcli.importers.recipe.format.schema import (
    CollegesRecipe,
    Recipe,
    StudentsRecipe,
    TableRecipe,
)
from matchcli.importers.recipe.tables.shape import joined_sheets, without_cells
from matchcli.model.errors import InputError
from matchcli.model.market import Market
from matchcli.model.questions import Question

T = TypeVar("T")
R = TypeVar("R", bound=TableRecipe)


class GuessedTables:
    """`guesses` has the guess that was adopted for each part of the `recipe`, and `doubts` those on whole files.

    A `trial` reads only the first rows.
    """

    def __init__(self, files: TableSources, hints: Hints, trial: bool = False) -> None:
        self.files, self.hints, self._trial = files, hints, trial
        self.recipe = Recipe(students=StudentsRecipe(), colleges=CollegesRecipe(default_capacity=hints.capacity))
        self.guesses: dict[str, AnyGuess] = {}
        self.doubts: list[Question] = []

    def new_guess(self, part: str, kind: type[R], sheet: str | None) -> Guess[R]:
        files, hints = self.files, self.hints
        source, table = files.source(part, hints), files.table(part, hints)
        recipe = kind(file=source.name, decimal=hints.decimal, blank=list(hints.blank))
        recipe.sheet = sheet if len(table.sheets) > 1 or source.sheet else None
        recipe.encoding = None if source.is_workbook else hints.encoding
        recipe.skip_cells = [cell.removeprefix(f"{part}.") for cell in hints.skip_cell if cell.startswith(f"{part}.")]
        table.sheets = {
            title: without_cells(table, title, recipe.skip_cells) or rows for title, rows in table.sheets.items()
        }
        if part in hints.all_sheets and len(titles := sheets.alike(table.sheets)) > 1:
            recipe.sheet, recipe.sheets = None, titles
            table.sheets = {titles[0]: joined_sheets(table, {title: table.sheets[title] for title in titles}, recipe)}
        if self._trial and part == "students":
            table = sheets.first_rows(table)
        elsewhere = {
            heading for other in files.parts(hints) if other != part for heading in files.headings(other, hints)
        }
        return Guess(part, table, recipe, hints, elsewhere)

    def adopt(self, guess: Guess[R]) -> Guess[R]:
        self.guesses[guess.part] = guess
        setattr(self.recipe, guess.part, guess.recipe)
        return guess

    def from_a_sheet(self, part: str, kind: type[R], take: Callable[[Guess[R]], T]) -> tuple[Guess[R], T]:
        """The guess at the first sheet that `take` can read, and what that returned."""
        files, hints, errors = self.files, self.hints, []
        used = {guess.sheet for other, guess in self.guesses.items() if files.share_a_file(part, other, hints)}
        titles = sheets.candidates(files, part, hints)
        for title in [title for title in titles if title not in used] or titles:
            guess = self.adopt(self.new_guess(part, kind, title))
            try:
                return guess, take(guess)
            except InputError as error:
                errors.append(error)
        raise errors[0]

    def account_for_sheets(self, market: Market, all_doubts: list[Question]) -> None:
        """Doubt the unread sheets that seem to matter.

        Once none is in doubt, the recipe says that they are not read.
        """
        files, hints = self.files, self.hints
        used = {part: guess.recipe.sheets or [guess.sheet] for part, guess in self.guesses.items()}
        if any(doubt.offers(f"--{part}") for doubt in all_doubts for part in ("students", "colleges", "groups")):
            return
        if doubts := sheets.doubt_unused(files, hints, used, market):
            self.doubts += doubts
            return
        for part, guess in self.guesses.items():
            read = {title for other, own in used.items() if files.share_a_file(part, other, hints) for title in own}
            guess.recipe.ignore_sheets = [title for title in files.titles(part, hints) if title not in read]
