"""What all layouts share: whose lists they hold, and whom those name."""

from dataclasses import dataclass

from matchcli.files.tables.cells import Names
from matchcli.files.tables.table import Column, Table
from matchcli.importers.propose.context.guess import Guess
from matchcli.importers.recipe.format.schema import ListsRecipe, StudentsRecipe
from matchcli.importers.recipe.tables.name_finder import NameFinder
from matchcli.model.questions import Answer

SAMPLE = 2000  # rows


@dataclass
class Side:
    """The lists of each `owner` (student or college) in one table, which name the `targets`."""

    guess: Guess[ListsRecipe]
    owner: str
    targets: NameFinder
    owners: Names | None = None  # if they are known from another table
    are_funds: bool = False  # whether the targets give out money

    @property
    def table(self) -> Table:
        return self.guess.table

    @property
    def target(self) -> str:
        return "college" if self.owner == "student" else "student"

    def names_some(self, cell: str) -> bool:
        return self.targets.names_some(cell)

    def holds_names(self, column: Column) -> bool:
        return column.share(self.names_some) >= 0.5

    def holds_lists(self, column: Column) -> bool:
        return any(len(self.targets.parts(cell)) > 1 and self.names_some(cell) for cell in column.values)

    def doubt_the_order(self, text: str, ranked: str, tied: str) -> None:
        """Doubt students' lists that may have no order. At funds they are taken to have none, and elsewhere one."""
        answers = [Answer(ranked, [("--lists", "ranked")]), Answer(tied, [("--lists", "tied")])]
        if self.are_funds and not self.guess.hints.unlisted and isinstance(self.guess.recipe, StudentsRecipe):
            self.guess.recipe.applies_to = "listed"
            answers = [
                Answer("they have no order, and a larger award is better", [("--applies-to", "listed")]),
                answers[0],
            ]
        self.guess.doubt(text, *answers)
