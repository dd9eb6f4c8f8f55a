"""`import recipe`: the recipe's files are read, and the market is built with no guessing."""

import os
from collections.abc import Callable
from dataclasses import replace

from matchcli.files.tables.table import Table, read_table
from matchcli.files.text.source import STDIN, Source, read_source, split_sheet
from matchcli.importers.recipe.build import build
from matchcli.importers.recipe.recipe_file import read_recipe
from matchcli.importers.recipe.schema import TableRecipe
from matchcli.model.errors import InputError, Problem
from matchcli.model.imports import Imported

# What to change in the recipe, for each kind of fault in a table.
_ADVICE = {
    "mark": "or set 'decimal' in the recipe",
    "number": "if it means nothing, add it to 'blank' in the recipe",
    "unknown college": "mend the table, or add it to 'spellings' or 'blank' in the recipe",
    "unknown student": "mend the table, or add it to 'spellings' or 'blank' in the recipe",
    "unknown owner": "mend the table, or add it to 'spellings' or 'skip_rows' in the recipe",
    "unknown type": "add it to 'types' or 'spellings' in the recipe",
    "student twice": "keep one, or set 'duplicates' or a better 'id' in the recipe",
    "college twice": "keep one, or set 'repeats: add' in the recipe",
    "unknown group": "add its row to the table of groups, or add it to 'spellings' or 'blank' in the recipe",
    "no limit": "fill it in, or set 'default_capacity' in the recipe",
}


def follow(source: Source, before_reading: Callable[[list[str]], None] | None = None) -> Imported:
    """The market that the recipe describes. `before_reading` is told the tables' paths. Raises InputError."""
    recipe, _ = read_recipe(source)
    folder = "" if source.name == "<stdin>" else os.path.dirname(_unlinked(source.name))
    paths = {name: _path(folder, part) for name, part in recipe.tables().items()}
    if before_reading:
        before_reading(list(paths.values()))
    sources = {name: _source(paths[name], part) for name, part in recipe.tables().items()}
    tables = {name: read_table(one) for name, one in sources.items()}
    try:
        draft = build(recipe, tables)
    except InputError as error:
        raise InputError(_advised(problem, list(tables.values())) for problem in error.problems) from None
    return draft.finish([source, *sources.values()], list(tables.values()))


def _unlinked(path: str) -> str:
    return os.path.realpath(path) if os.path.realpath(path) != os.path.abspath(path) else path


def _path(folder: str, part: TableRecipe) -> str:
    path = STDIN if part.file == STDIN else os.path.normpath(os.path.join(folder, part.file or ""))
    path, sheet = split_sheet(path)
    part.sheet = part.sheet or sheet
    return path


def _source(path: str, part: TableRecipe) -> Source:
    return replace(read_source(path), sheet=part.sheet, encoding=part.encoding)


def _advised(problem: Problem, tables: list[Table]) -> Problem:
    kind = next((table.faults[problem].kind for table in tables if problem in table.faults), "")
    return replace(problem, message=f"{problem.message} ({_ADVICE[kind]})") if kind in _ADVICE else problem
