"""One reading of some files by a recipe."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace

from matchcli.files.tables.table import Fault, Table, read_table
from matchcli.files.text.source import Source
from matchcli.importers.draft import Finding
from matchcli.importers.recipe.build import build
from matchcli.importers.recipe.format.schema import Recipe, TableRecipe
from matchcli.importers.recipe.tables.shape import titled
from matchcli.model.errors import InputError, Problem
from matchcli.model.imports import Imported

ReadFiles = dict[tuple[str, bytes, str | None], tuple[Source, Table]]
"""Each file that has been read, by its name, content and encoding, with all its visible sheets."""


def _whole_file(source: Source, encoding: str | None, read: ReadFiles) -> tuple[Source, Table]:
    """The file as it is decoded, and all its visible sheets. It is read only once, and then kept in `read`."""
    if (key := (source.name, source.data, encoding)) not in read:
        own = replace(source, sheet=None, encoding=encoding, warnings=[], notes=[])
        read[key] = own, read_table(own)
    return read[key]


def whole_workbook(source: Source, read: ReadFiles) -> Table | None:
    """All the visible sheets; None if the file is no workbook, or if a sheet that may not be needed cannot be read."""
    with suppress(InputError):
        return _whole_file(source, None, read)[1] if source.is_workbook else None
    return None


def part_of_file(source: Source, encoding: str | None, read: ReadFiles) -> tuple[Source, Table]:
    """The file as it is decoded, and the sheet that the source names, or else all visible ones."""
    if source.sheet is None:
        return _whole_file(source, None if source.is_workbook else encoding, read)
    book = whole_workbook(source, read)
    if book is None or (title := titled(book, source.sheet)) is None:  # it is hidden, or else this says what is wrong
        return source, read_table(source)
    return source, replace(book, name=f"{book.name}#{title}", sheets={title: book.sheets[title]})


class Reading:
    """The `tables` of a recipe, from the source of each of its parts. `books` has each one's whole workbook, if any."""

    def __init__(self, recipe: Recipe, sources: Mapping[str, Source], read: ReadFiles | None = None) -> None:
        self.recipe, self._read = recipe, {} if read is None else read
        self._sources: dict[str, Source] = {}
        self.books: dict[str, Table] = {}
        self.findings: list[Finding] = []
        self.tables = {name: self._table(name, part, sources[name]) for name, part in recipe.tables().items()}

    def _table(self, name: str, part: TableRecipe, source: Source) -> Table:
        self._sources[source.name], table = part_of_file(replace(source, sheet=part.sheet), part.encoding, self._read)
        if book := whole_workbook(source, self._read):
            self.books[name] = book
        return table.afresh()

    def imported(self) -> Imported:
        """The market, after which `findings` has the builder's doubts. Raises InputError."""
        draft = build(self.recipe, self.tables)
        self.findings = draft.findings
        return draft.finish(self._sources.values(), list(self.tables.values()))

    def fault_of(self, problem: Problem) -> tuple[str, Fault] | None:
        """The part in whose table the problem is, and its kind, if that is known."""
        return next(((name, t.faults[problem]) for name, t in self.tables.items() if problem in t.faults), None)
