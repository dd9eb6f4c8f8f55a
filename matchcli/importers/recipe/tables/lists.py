"""The ranked lists in a table, in any of the recipe's four layouts."""

from collections.abc import Iterator
from typing import NamedTuple

from matchcli.files.tables.cells import Line, comparable, fault_in
from matchcli.files.tables.table import Column
from matchcli.files.text.quoting import quote, suggest
from matchcli.importers.recipe.format.schema import ListsRecipe
from matchcli.importers.recipe.tables.name_finder import NameFinder
from matchcli.importers.recipe.tables.open_table import OpenTable
from matchcli.model.amounts import Amount


class Listed(NamedTuple):
    """One name on a list. A lower rank is better; `score` is there if a grid gave scores."""

    name: str
    rank: Amount
    score: Amount | None = None


class Lists:
    """Reads one table's lists. `target` is what they name: college or student."""

    def __init__(self, source: OpenTable, recipe: ListsRecipe, targets: NameFinder, target: str) -> None:
        self._source, self._table, self._recipe = source, source.table, recipe
        self._targets, self._target = targets, target
        tied = not recipe.has_order
        self._choices = [
            source.column(heading, "choice, tied" if tied else f"choice {place}")
            for place, heading in enumerate(recipe.choices, 1)
        ]
        self._ranking = source.optional(recipe.ranking, "list, all tied" if tied else "list, best first")
        self._application = source.optional(recipe.application, target)
        self._rank = source.optional(recipe.rank, "rank")
        self._grid = {source.column(h, f"grid of {recipe.grid_holds}"): self._grid_name(h) for h in recipe.grid}
        self._levels = {comparable(word): place for word, place in recipe.levels.items()}
        self._unacceptable = set(map(comparable, recipe.unacceptable))
        if recipe.grid_holds == "scores":
            self._table.settle_mark(self._grid)

    @property
    def one_row_each(self) -> bool:
        return self._application is None

    def read(self, row: Line) -> list[Listed]:
        return list(self._read(row))

    def _read(self, row: Line) -> Iterator[Listed]:
        for place, column in enumerate(self._choices):
            for name in self.names_in(row, column):
                yield Listed(name, place)
        if self._ranking:
            for place, name in enumerate(self.names_in(row, self._ranking)):
                yield Listed(name, place)
        if self._application:
            for name in self.names_in(row, self._application):
                yield Listed(name, row[0] if self._rank is None else self._rank_in(row, self._rank))
        for column, name in self._grid.items():
            if (cell := column.cell(row)) and (listed := self._in_grid(row, column, cell, name)):
                yield listed

    def names_in(self, row: Line, column: Column) -> list[str]:
        """The names in a cell, in its order. Anything else in it is reported."""
        cell, targets = column.cell(row), self._targets
        if not cell:
            return []
        if not targets.in_labels and (name := targets.find(cell)) is not None:
            return [name]
        if self._source.is_blank(cell):
            return []
        if fault := fault_in(cell):
            self._table.report(row, column, fault)
            return []
        names: list[str] = []
        parts = targets.parts(cell)
        for before, part in zip(["", *parts], parts):
            if (name := targets.find(part)) is not None:
                is_its_title = names[-1:] == [name] and comparable(before) != comparable(part)  # CS 101 - Intro
                names += [] if is_its_title else [name]
            elif not self._source.is_blank(part):
                self._table.report(row, column, self._unknown(part.strip()), f"unknown {self._target}", part)
        return names

    def _unknown(self, name: str) -> str:
        hint = suggest(name, self._targets.known, f"; it is not among the {self._target}s")
        return f"unknown {self._target} {quote(name)}{hint}"

    def _grid_name(self, heading: str) -> str:
        name = self._targets.find(self._recipe.grid[heading])
        if name is None:
            raise self._table.refuse(f"in the recipe's grid: {self._unknown(self._recipe.grid[heading])}")
        return name

    def _rank_in(self, row: Line, column: Column) -> Amount:
        rank = self._levels.get(comparable(column.cell(row))) if self._levels else None
        rank = self._table.amount(row, column) if rank is None else rank
        if rank is None:
            self._table.report(row, column, "the rank is missing; 1 is best, and equal ranks are ties")
        return rank or 0

    def _in_grid(self, row: Line, column: Column, cell: str, name: str) -> Listed | None:
        if (self._levels or self._unacceptable) and not fault_in(cell):
            word = comparable(cell)
            if word in self._levels:
                return Listed(name, self._levels[word])
            if word in self._unacceptable or self._source.is_blank(cell):
                return None
            if self._levels:
                message = f"the recipe does not cover {quote(cell)}; add it to 'levels' or to 'unacceptable'"
                self._table.report(row, column, message)
                return None
        number = self._table.amount(row, column)
        if number is None or number <= 0:
            return None
        return Listed(name, -number, number) if self._recipe.grid_holds == "scores" else Listed(name, number)
