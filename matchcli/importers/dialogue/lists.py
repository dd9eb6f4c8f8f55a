"""Asking where a table has its ranked lists: the students' lists of colleges, or the colleges' of students."""

import re
from collections.abc import Callable, Collection
from itertools import takewhile

from matchcli.files.tables.cells import is_empty, loosely, tidy_id
from matchcli.files.tables.quantities import bare_number
from matchcli.importers.dialogue.blanks import CHOICES
from matchcli.importers.dialogue.table import DescribedTable
from matchcli.importers.recipe.format.schema import ListsRecipe, RankingsRecipe, StudentsRecipe
from matchcli.importers.recipe.tables.name_finder import NameFinder

_SEPARATORS = {";": "Semicolons", ",": "Commas", "\n": "Line breaks", "|": "Bars", ">": "Signs like >", "/": "Slashes"}


class ListQuestions:
    """The questions on lists that each `owner` has of the `target`, whose names are `known` unless that is None."""

    def __init__(
        self, table: DescribedTable[ListsRecipe], owner: str, target: str, known: Collection[str] | None
    ) -> None:
        self._table, self._talk, self._recipe = table, table.talk, table.recipe
        self._owner, self._target, self._known = owner, target, known

    def ask_for_the_layout(self, one_row_each: bool = False) -> Callable[[], None]:
        """The step that asks for the lists' columns, in the layout that the user names."""
        owner, target = self._owner, self._target
        layouts: list[tuple[str, Callable[[], None]]] = [
            (f"In a column for each place on the list: first {target}, second {target}, and so on", self._choices),
            ("In one cell, which holds the whole list", self._one_cell),
            (f"In a column for each {target}, with a rank, a score or a tick", self._grid),
        ]
        if not one_row_each:
            layouts.append((f"In several rows for each {owner}, with one {target} in each", self.applications))
        if isinstance(self._recipe, StudentsRecipe):
            where = "the one fund that there is" if self._known is None else "every college whose criteria they meet"
            layouts.append((f"Nowhere: everyone applies to {where}", self.everywhere))
        return self._talk.choose(f"Where does the table have each {owner}'s list of {target}s?", layouts)

    def _choices(self) -> None:
        self._recipe.choices = self._table.several(CHOICES)

    def _one_cell(self) -> None:
        self._recipe.ranking = self._table.one("Which column has the lists?")
        self._ask_for_ties()

    def everywhere(self) -> None:
        if isinstance(self._recipe, StudentsRecipe):
            self._recipe.unlisted = "last"

    def _ask_for_ties(self) -> None:
        options = [("Yes, the best comes first", False), ("No, the order means nothing", True)]
        self._recipe.all_tied = self._talk.choose(f"Are each {self._owner}'s {self._target}s in order?", options)

    def applications(self) -> None:
        recipe, table = self._recipe, self._table
        recipe.application = table.one(f"Which column has the {self._target}?")
        if isinstance(recipe, RankingsRecipe):
            recipe.score = table.one("Which column has the score, highest best?", "None")
            if recipe.score:
                return
        recipe.rank = table.one(f"Which column has that {self._target}'s place on the list, lowest best?", "None")
        if recipe.rank is None:
            self._ask_for_ties()
        elif not table.column(recipe.rank).is_numeric:
            in_order = self._talk.pick_several(
                f"Put the words of '{recipe.rank}' in order, best first.", table.values(recipe.rank)
            )
            recipe.levels = {word: place for place, word in enumerate(in_order, 1)}

    def _grid(self) -> None:
        recipe, table = self._recipe, self._table
        labels = table.several(f"Which columns are the {self._target}s?")
        recipe.grid = {label: name for label, name in zip(labels, self._heading_names(labels)) if name}
        cells = table.values(*recipe.grid)
        if 2 * sum(bool(bare_number(cell)) for cell in cells) > len(cells):
            options = [("The lowest, as with ranks", True), ("The highest, as with scores", False)]
            recipe.grid_holds = (
                "ranks"
                if self._talk.choose(f"Which number in the columns of {self._target}s is best?", options)
                else "scores"
            )
        elif cells:
            in_order = self._talk.pick_several("Which of these words mean yes, best first?", cells)
            recipe.levels = {word: place for place, word in enumerate(in_order, 1)}
            recipe.unacceptable = [cell for cell in cells if cell not in in_order]

    def _heading_names(self, labels: list[str]) -> list[str]:
        """Whom each of these columns is about; empty for one that is left out."""
        headings = [self._table.column(label).heading or label for label in labels]
        if self._known is None:
            shared = "".join(same[0] for same in takewhile(lambda same: len(set(same)) == 1, zip(*headings)))
            question = re.match(r".*(\[| - |: )", shared)
            start, end = (question.end(), "]" if question[1] == "[" else "") if question else (0, "")
            return [tidy_id(heading[start:].removesuffix(end)) for heading in headings]
        finder, names = NameFinder(self._known, in_labels=True), list[str]()
        for heading in headings:
            if not (name := finder.find(heading)):
                others = [
                    other for other in self._known if other not in names and other not in map(finder.find, headings)
                ]
                options = [*((one, one) for one in others), ("None; leave this column out", "")]
                name = self._talk.choose(f"Which {self._target} is '{heading}' about?", options)
            names.append(name)
        return names

    def names_in_lists(self) -> list[str]:
        """The names that the lists hold, for a market that has no table of them."""
        recipe, table = self._recipe, self._table
        if recipe.grid:
            return list(recipe.grid.values())
        cells = table.values(*recipe.choices, *filter(None, [recipe.ranking, recipe.application]))
        if marks := [(words, mark) for mark, words in _SEPARATORS.items() if any(mark in cell for cell in cells)]:
            whole = ("Nothing: a cell holds one name", "")
            options = [*marks, whole] if recipe.ranking else [whole, *marks]
            if mark := self._talk.choose("What stands between the names in one cell?", options):
                cells = [part for cell in cells for part in cell.split(mark)]
        return list({loosely(name): name for name in map(tidy_id, reversed(cells)) if not is_empty(name)}.values())[
            ::-1
        ]
