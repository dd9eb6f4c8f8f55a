"""What all layouts share: whose lists they hold, and whom those name."""

from dataclasses import dataclass

from matchcli.files.tables.cells import Names
from matchcli.files.tables.table import Column, Table
from matchcli.importers.propose.context.guess import Guess
from matchcli.importers.recipe.format.schema import ListsRecipe
from matchcli.importers.recipe.tables.name_finder import NameFinder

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
