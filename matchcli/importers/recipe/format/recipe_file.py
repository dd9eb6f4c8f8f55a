"""A recipe as commented YAML, and back."""

import os
import textwrap
from collections.abc import Collection, Iterator, Sequence
from typing import Any

from pydantic import BaseModel
from pydantic_core import ValidationError

from matchcli.files.schema.errors import report_errors
from matchcli.files.text.document import Document, parse_document
from matchcli.files.text.quoting import suggest
from matchcli.files.text.source import STDIN, Source
from matchcli.importers.recipe.format import schema
from matchcli.importers.recipe.format.contradictions import check_recipe
from matchcli.importers.recipe.format.schema import RECIPE_VERSION, Recipe
from matchcli.model.errors import Path
from matchcli.model.text import visible
from matchcli.render.as_yaml import to_yaml_entry

_WIDTH = 100
_TITLE = "How matchcli reads these tables. Edit it freely, and build the market with: matchcli import recipe FILE"
_LAST = ("not_enforced", "ignore", "ignore_sheets")
_PARTS: dict[object, type[BaseModel]] = {
    "students": schema.StudentsRecipe,
    "colleges": schema.CollegesRecipe,
    "rankings": schema.RankingsRecipe,
    "groups": schema.GroupsRecipe,
    "criteria": schema.CriteriaRecipe,
    "reviews": schema.ReviewsRecipe,
    "interrupted": schema.Interrupted,
    "open_to": schema.EligibilityRule,
    "favours": schema.EligibilityRule,
}


def to_text(recipe: Recipe, path: str, doubts: Sequence[str] = ()) -> str:
    """The recipe as a file at this path would hold it, with the tables' paths counted from there."""
    recipe, folder = recipe.model_copy(deep=True), os.path.dirname(os.path.realpath(path))
    for part in recipe.tables().values():
        part.file = _relative(part.file or "", folder)
    if recipe.interrupted:
        recipe.interrupted.tables = {name: _relative(file, folder) for name, file in recipe.interrupted.tables.items()}
    lines = _comment(_TITLE, "")
    for doubt in doubts:
        lines += _comment(f"check: {doubt}", "")
    return "\n".join([*lines, f"version: {recipe.version}", *_entries(recipe, "")]) + "\n"


def _relative(file: str, folder: str) -> str:
    if file == "<stdin>":
        return STDIN
    try:
        return os.path.relpath(os.path.realpath(file), folder).replace(os.sep, "/")
    except ValueError:  # on another drive
        return os.path.realpath(file)


def _entries(part: BaseModel, indent: str) -> Iterator[str]:
    fields, plain = type(part).model_fields, part.model_dump(exclude_defaults=True, by_alias=True, warnings=False)
    for name in sorted(plain, key=_LAST.__contains__):
        value = getattr(part, name)
        yield from ([""] if not indent else []) + _comment(fields[name].description or "", indent)
        if isinstance(value, BaseModel):
            yield f"{name}:" if plain[name] else f"{name}: {{}}"
            yield from _entries(value, "  ")
        else:
            yield from (indent + line for line in to_yaml_entry(name, _shortest(name, plain[name])).splitlines())


def _shortest(name: str, value: Any) -> Any:
    if name == "score" and isinstance(value, dict) and list(value.values()) == [1]:
        return next(iter(value))
    return value[0] if name in ("id", "name", "fixed", "forbidden") and len(value) == 1 else value


def _comment(text: str, indent: str) -> list[str]:
    safe = "".join(character if character.isprintable() else "?" for character in visible(text))
    return [f"{indent}# {line}" for line in textwrap.wrap(safe, _WIDTH, break_long_words=False)]


def read_recipe(source: Source, may_be_interrupted: bool = False) -> tuple[Recipe, Document]:
    """The recipe in a file, and its document. Raises InputError, with the lines of the recipe.

    One that `may_be_interrupted`, and was, need not be complete.
    """
    document = parse_document(source)
    data = document.data
    if type(data) is not dict:
        raise document.refuse((), "expected a recipe, with the parts 'students' and 'colleges'")
    for part in ("students", "colleges"):
        if type(data.get(part)) is not dict:
            alike = next((key for key in data if key not in Recipe.model_fields and suggest(key, [part])), None)
            advice = (
                f"write '{part}:' in place of '{alike}:'" if alike else f"write '{part}:', and its keys indented below"
            )
            raise document.refuse((alike,) if alike else (), f"expected a recipe, with the part '{part}'; {advice}")
    if str(data.get("version", RECIPE_VERSION)) != str(RECIPE_VERSION):
        raise document.refuse(("version",), f"this program reads recipes of version {RECIPE_VERSION}; upgrade matchcli")
    try:
        recipe = Recipe.model_validate(data)
    except ValidationError as error:
        report_errors(error, document, _keys_at)
    document.raise_problems()
    if not (may_be_interrupted and recipe.interrupted):
        check_recipe(recipe, document)
    return recipe, document


def _keys_at(path: Path) -> Collection[str]:
    kind = next((_PARTS[step] for step in reversed(path) if step in _PARTS), Recipe)
    return [field.alias or name for name, field in kind.model_fields.items()]
