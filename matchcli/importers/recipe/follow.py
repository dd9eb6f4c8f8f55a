"""`import recipe`: the recipe's files are read, and the market is built with no guessing."""

import os
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from unicodedata import normalize

from matchcli.files.text.source import STDIN, Source, read_source, split_sheet
from matchcli.importers.recipe.format.recipe_file import read_recipe
from matchcli.importers.recipe.format.schema import Interrupted, Recipe, TableRecipe
from matchcli.importers.recipe.market.ties import unequal_awards_tied
from matchcli.importers.recipe.reading import Reading
from matchcli.importers.recipe.surprises import doubts_on
from matchcli.model.errors import InputError, Problem, bad_input
from matchcli.model.imports import Imported

# What to change in the recipe, for each kind of fault in a table.
_ADVICE = {
    "range": "if it is the fewest and the most students, name this column as the 'minimum' too in the recipe",
    "mark": "or set 'decimal' in the recipe",
    "number": "if it means nothing, add it to 'blank' in the recipe",
    "unknown college": "mend the table, or add it to 'spellings' or 'blank' in the recipe",
    "unknown student": "mend the table, or add it to 'spellings' or 'blank' in the recipe",
    "unknown owner": "mend the table, or add it to 'spellings' or 'skip_rows' in the recipe",
    "unknown type": "add it to 'types' or 'spellings' in the recipe",
    "student twice": "keep one, or set 'duplicates' or a better 'id' in the recipe",
    "college twice": "keep one, or set 'repeats: add' in the recipe",
    "unknown group": "add its row to the table of groups, or add it to 'spellings' or 'blank' in the recipe",
    "stray cell": "or add it to 'skip_cells' in the recipe",
    "two names": "if they are two people, add this column to 'id' in the recipe; if one, add the name to 'spellings'",
    "no limit": "fill it in, or set 'default_capacity' in the recipe",
}


def interrupted_tables(source: Source) -> tuple[Interrupted, dict[str, str]] | None:
    """What an interrupted dialogue saved in this recipe, and the paths of its tables; None if it is finished."""
    saved = read_recipe(source, may_be_interrupted=True)[0].interrupted
    if saved is None:
        return None
    if "students" not in saved.tables or saved.tables.keys() - Recipe.model_fields.keys():
        raise bad_input(
            "'interrupted' needs the 'tables' as they were saved; start again with import table", source.name
        )
    parts = {name: TableRecipe(file=file) for name, file in saved.tables.items()}
    paths = {name: _path(_folder_of(source), part) for name, part in parts.items()}
    return saved, {name: f"{path}#{parts[name].sheet}" if parts[name].sheet else path for name, path in paths.items()}


def follow(source: Source, before_reading: Callable[[list[str]], None] | None = None) -> Imported:
    """The market that the recipe describes. `before_reading` is told the tables' paths. Raises InputError."""
    recipe, _ = read_recipe(source)
    paths = {name: _path(_folder_of(source), part) for name, part in recipe.tables().items()}
    if before_reading:
        before_reading(list(paths.values()))
    files = {path: read_source(path) for path in dict.fromkeys(paths.values())}
    reading = Reading(recipe, {name: files[path] for name, path in paths.items()})
    try:
        imported = reading.imported()
    except InputError as error:
        raise InputError(_advised(problem, reading) for problem in error.problems) from None
    imported.warnings[:0] = source.warnings
    imported.doubts = doubts_on(recipe, reading.tables, reading.books, imported.market)
    imported.doubts += [finding.for_a_recipe() for finding in reading.findings]
    if tie := unequal_awards_tied(imported.market):
        remedy = "'larger_first: true'" if recipe.students.has_lists else "'applies_to: all' in place of 'unlisted'"
        imported.notes.append(
            f"the lists tie unequal awards, so that {tie}; if more is better, give the students {remedy} in the recipe"
        )
    return imported


def _folder_of(source: Source) -> str:
    return "" if source.name == "<stdin>" else os.path.dirname(_unlinked(source.name))


def _unlinked(path: str) -> str:
    return os.path.realpath(path) if os.path.realpath(path) != os.path.abspath(path) else path


def _path(folder: str, part: TableRecipe) -> str:
    path = STDIN if part.file == STDIN else os.path.normpath(os.path.join(folder, part.file or ""))
    if "#" in path and not os.path.exists(_as_stored(path)):
        file, _, title = path.rpartition("#")
        path = f"{_as_stored(file)}#{title}"
    path, sheet = split_sheet(_as_stored(path))
    part.sheet = part.sheet or sheet
    return path


def _as_stored(path: str) -> str:
    """The path with its accents as the disk has them. A recipe's are composed, and a Mac often stores them apart."""
    folder, name = os.path.split(path)
    if path.isascii() or os.path.exists(path) or not name:
        return path
    folder = _as_stored(folder)
    with suppress(OSError):
        name = next((one for one in os.listdir(folder or ".") if normalize("NFC", one) == name), name)
    return os.path.join(folder, name)


def _advised(problem: Problem, reading: Reading) -> Problem:
    """The problem with advice on what to change in the recipe, if there is any."""
    found = reading.fault_of(problem)
    advice = found and _ADVICE.get(found[1].kind)
    return replace(problem, message=f"{problem.message} ({advice})") if advice else problem
