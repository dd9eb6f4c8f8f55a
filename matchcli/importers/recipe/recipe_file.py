"""A recipe as commented YAML, and back."""

import os
import textwrap
from collections.abc import Collection, Iterator, Sequence
from typing import Any

from pydantic import BaseModel
from pydantic_core import ValidationError

from matchcli.files.schema.errors import report_errors
from matchcli.files.text.document import Document, parse_document
from matchcli.files.text.source import STDIN, Source
from matchcli.importers.recipe import schema
from matchcli.importers.recipe.schema import RECIPE_VERSION, ListsRecipe, Recipe
from matchcli.model.errors import Path
from matchcli.model.text import visible
from matchcli.render.as_yaml import to_yaml_entry

_WIDTH = 100
_TITLE = "How matchcli reads these tables. Edit it freely, and build the market with: matchcli import recipe FILE"
_LAST = ("not_enforced", "ignore")
_PARTS: dict[object, type[BaseModel]] = {
    "students": schema.StudentsRecipe,
    "colleges": schema.CollegesRecipe,
    "rankings": schema.RankingsRecipe,
    "groups": schema.GroupsRecipe,
    "open_to": schema.EligibilityRule,
}
# Keys that mean nothing without one of some others.
_NEEDS = {
    "rank": ("application",),
    "fixed_if": ("application",),
    "forbidden_if": ("application",),
    "unacceptable": ("grid",),
    "levels": ("grid", "rank"),
    "choice_scores": ("choices",),
    "group_budget": ("group",),
    "group_capacity": ("group",),
    "default_group_capacity": ("group",),
    "scale": ("score", "choice_scores"),
}


def to_text(recipe: Recipe, path: str, doubts: Sequence[str] = ()) -> str:
    """The recipe as a file at this path would hold it, with the tables' paths counted from there."""
    recipe, folder = recipe.model_copy(deep=True), os.path.dirname(os.path.realpath(path))
    for part in recipe.tables().values():
        part.file = _relative(part.file or "", folder)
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


def read_recipe(source: Source) -> tuple[Recipe, Document]:
    """The recipe in a file, and its document. Raises InputError, with the lines of the recipe."""
    document = parse_document(source)
    data = document.data
    if type(data) is not dict or not all(type(data.get(part)) is dict for part in ("students", "colleges")):
        raise document.refuse((), "expected a recipe, with the parts 'students' and 'colleges'")
    if str(data.get("version", RECIPE_VERSION)) != str(RECIPE_VERSION):
        raise document.refuse(("version",), f"this program reads recipes of version {RECIPE_VERSION}; upgrade matchcli")
    try:
        recipe = Recipe.model_validate(data)
    except ValidationError as error:
        report_errors(error, document, _keys_at)
    else:
        _check(recipe, document)
    document.raise_problems()
    return recipe, document


def _keys_at(path: Path) -> Collection[str]:
    kind = next((_PARTS[step] for step in reversed(path) if step in _PARTS), Recipe)
    return [field.alias or name for name, field in kind.model_fields.items()]


def _check(recipe: Recipe, document: Document) -> None:
    """Report the faults that span several keys."""
    for index, point in enumerate(recipe.open):
        document.report(("open", index), f"this is still open: {point}; settle it in the recipe, and delete this line")
    if recipe.open:
        return
    students, colleges, groups = recipe.students, recipe.colleges, recipe.groups
    for name, part in recipe.tables().items():
        _check_table(name, part, document)
    group_lists = groups and groups.has_lists
    preferences = (students.score, students.choice_scores, colleges.has_lists, recipe.rankings, group_lists)
    rules = {
        ("students",): (students.file is not None, "needs a 'file'"),
        ("rankings",): (
            not recipe.rankings or (recipe.rankings.file and recipe.rankings.has_lists),
            "needs a 'file' and lists",
        ),
        ("colleges",): ((colleges.file is None) == bool(colleges.names), "needs a 'file' or 'names', and not both"),
        ("colleges", "names"): (
            colleges.file or not list(colleges.headings()),
            "without a 'file' there are no columns",
        ),
        ("colleges", "capacity"): (
            colleges.budget or colleges.capacity or colleges.group or colleges.default_capacity is not None,
            "needs a 'budget', a 'capacity', a 'default_capacity' or a 'group'",
        ),
        ("groups",): (
            not groups or (groups.file and colleges.group),
            "needs a 'file', and a 'group' among the colleges",
        ),
        ("groups", "file"): (
            not groups or not (colleges.group_budget or colleges.group_capacity),
            "the groups' limits stand in this table, or in the colleges'; keep one",
        ),
        ("rankings", "of"): (
            not recipe.rankings or recipe.rankings.of == "colleges" or colleges.group,
            "needs a 'group' among the colleges",
        ),
        ("students", "choices"): (
            students.has_lists or students.unlisted == "last",
            "needs 'choices', 'ranking', 'grid' or 'application'; or 'unlisted: last' if all apply everywhere",
        ),
        ("students", "choice_scores"): (
            len(students.choice_scores) in (0, len(students.choices)),
            "needs one column for each of the choices",
        ),
        ("students", "score"): (
            sum(map(bool, preferences)) < 2,
            "the colleges go by one of 'score', 'choice_scores', their own lists and 'rankings'; keep one",
        ),
        ("students", "time"): (
            bool(students.time) == (students.duplicates == "latest"),
            "goes with 'duplicates: latest'",
        ),
        ("words",): (
            all(word.removesuffix("s") in recipe.words for word in recipe.words),
            "a plural needs its singular",
        ),
        ("students", "type"): (bool(students.type) == bool(recipe.types), "goes with 'types' at the top"),
    }
    for path, (holds, message) in rules.items():
        if not holds:
            document.report(path, message)
    for index, rule in enumerate(colleges.open_to):
        if bool(rule.among) == bool(rule.from_ or rule.to):
            document.report(("colleges", "open_to", index), "needs 'among', or else 'from', 'to' or both")


def _check_table(name: str, part: schema.TableRecipe, document: Document) -> None:
    if not part.id:
        document.report((name,), "needs an 'id'")
    if isinstance(part, ListsRecipe) and sum(map(bool, (part.choices, part.ranking, part.grid, part.application))) > 1:
        document.report((name,), "keep one of 'choices', 'ranking', 'grid' and 'application'")
    for key, others in _NEEDS.items():
        if getattr(part, key, None) and not any(getattr(part, other, None) for other in others):
            document.report((name, key), f"means nothing without '{others[0]}'")
    used = set(part.model_copy(update={"ignore": []}).headings())
    for heading in used.intersection(part.ignore):
        document.report((name, "ignore"), f"'{heading}' is both used and ignored; keep one")
