"""What the user has said of the tables, by options or by answering questions. A guess never goes against it."""

import csv
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, Literal, get_args

from matchcli.files.tables.headings import HEADINGS
from matchcli.files.tables.mapping import ColumnMap, Mapped, read_mappings
from matchcli.files.text.numbers import DecimalMark
from matchcli.importers.recipe.format.schema import Word
from matchcli.model.errors import bad_input, check_choice
from matchcli.model.imports import Duplicates
from matchcli.model.market import Rule
from matchcli.model.questions import Flag

_LISTS = ("choices", "grid", "ignore")
_PROMISES = ("fixed", "forbidden")
_GROUPING = ("group", "group_budget", "group_capacity")
_ROLES_IN = {
    "students": (
        "student",
        "name",
        "email",
        "college",
        "rank",
        "type",
        "wage",
        "utility",
        "merit",
        *_LISTS,
        *_PROMISES,
    ),
    "colleges": (
        "college",
        "name",
        "alias",
        "budget",
        "capacity",
        "max_students",
        "minimum",
        "wage",
        *_GROUPING,
        *_LISTS,
        *_PROMISES,
    ),
    "groups": ("group", "name", "budget", "capacity", *_LISTS),
    "rankings": ("college", "group", "student", "rank", "utility", *_LISTS),
}
ROLES = tuple(dict.fromkeys([*HEADINGS, "cost", *(role for roles in _ROLES_IN.values() for role in roles)]))
ACCEPTABLE = ("empty-lists", "named-once", "names-are-numbers", "other-sheets", "shape", "unplaceable")
_CHOICES = {
    "duplicates": (*get_args(Duplicates), None),
    "grid": ("ranks", "scores", None),
    "lists": ("ranked", "tied", None),
    "lists_run": ("along", "down", None),
    "unlisted": ("last", None),
    "colleges_unlisted": ("last", None),
    "repeats": ("add", None),
    "rule": (*get_args(Rule), None),
    "decimal": ("point", "comma", None),
}
_REPEATABLE = {"--column": "columns", "--skip-row": "skip_rows", "--keep-row": "keep_rows", "--weight": "weights"}


@dataclass(frozen=True)
class Hints:
    """The options of `import table`. `sheets` has the `FILE#SHEET` that an answer gave for a table."""

    capacity: int | None = None
    types: Sequence[str] | None = None
    columns: Sequence[str] = ()
    duplicates: Duplicates | None = None
    levels: Sequence[str] | None = None
    grid: Literal["ranks", "scores"] | None = None
    decimal: DecimalMark = None
    encoding: str | None = None
    unit: str | None = None
    lists: Literal["ranked", "tied"] | None = None
    lists_run: Literal["along", "down"] | None = None
    unlisted: Literal["last"] | None = None
    colleges_unlisted: Literal["last"] | None = None
    skip_cell: Sequence[str] = ()
    only: Sequence[str] = ()
    without: Sequence[str] = ()
    skip_rows: Sequence[str] = ()
    keep_rows: Sequence[str] = ()
    scale: Sequence[str] | None = None
    weights: Sequence[str] = ()
    blank: Sequence[str] = ()
    means: Sequence[str] = ()
    open_to: Sequence[str] = ()
    word: Sequence[str] = ()
    numbered_from: int | None = None
    group_capacity: int | None = None
    repeats: Literal["add"] | None = None
    accept: Sequence[str] = ()
    rule: Rule | None = None
    sheets: dict[str, str] = field(default_factory=dict)

    def __post_init__(self) -> None:
        for name, choices in _CHOICES.items():
            check_choice(name, getattr(self, name), choices)
        for name in self.accept:
            check_choice("accept", name, ACCEPTABLE)
        if min(self.capacity or 0, self.group_capacity or 0, self.numbered_from or 0) < 0:
            raise bad_input("capacity, group_capacity and numbered_from must be whole numbers of at least 0")
        self.mapped()
        self.own_words()

    def own_words(self) -> dict[Word, str]:
        given = dict(pairs(self.word, "--word"))
        for ours, theirs in given.items():
            if ours not in get_args(Word) or not theirs or ours.removesuffix("s") not in given:
                raise bad_input(
                    "--word takes student=, college=, group= or wage= with your word, and then also their plurals"
                )
        return {ours: given[ours] for ours in get_args(Word) if ours in given}

    def mapped(self) -> list[Mapped]:
        """The columns that were given a role. A weight makes its column a part of the score."""
        found = [
            m._replace(role="wage") if m.role == "cost" else m for m in read_mappings(self.columns, ROLES, _ROLES_IN)
        ]
        scores = {entry.heading for entry in found if entry.role in ("utility", "merit")}
        role = "merit" if any(entry.role == "merit" for entry in found) else "utility"
        return found + [
            Mapped(role, heading) for heading, _ in pairs(self.weights, "--weight") if heading not in scores
        ]

    def mapping(self, table: str) -> ColumnMap:
        others = {role for name, roles in _ROLES_IN.items() if name != table for role in roles}
        own = [entry for entry in self.mapped() if entry.table in (None, table) and entry.role in _ROLES_IN[table]]
        return ColumnMap(own, shared=others)

    def with_flags(self, flags: Iterable[Flag]) -> "Hints":
        """The hints as they would be with these options added to the command line."""
        hints = self
        for flag, value in flags:
            name = _REPEATABLE.get(flag, flag[2:].replace("-", "_"))
            changed: Any = value
            if name not in (*_ROLES_IN, *self.__dataclass_fields__):
                raise bad_input(f"import table has no option {flag}")
            if name in _ROLES_IN:
                name, changed = "sheets", hints.sheets | {name: value}
            elif name in ("types", "levels", "scale"):
                changed = split_list(value)
            elif name in ("capacity", "group_capacity", "numbered_from"):
                changed = int(value) if value.strip().isdecimal() else -1
            elif name not in (*_CHOICES, "encoding", "unit"):
                changed = list(dict.fromkeys([*getattr(hints, name), value]))
            hints = replace(hints, **{name: changed})
        return hints


def split_list(text: str) -> list[str]:
    """The words of a list with commas between them. A word that holds a comma stands in double quotes."""
    return next(csv.reader([text.replace("\n", " ")]), [])


def pairs(values: Sequence[str], flag: str) -> list[tuple[str, str]]:
    """Each `LEFT=RIGHT` as its two sides. Only the left may hold a `=` of its own."""
    if not all("=" in value[1:] for value in values):
        raise bad_input(f"{flag} takes two things with = between them")
    return [(left.strip(), right.strip()) for left, _, right in (value.rpartition("=") for value in values)]
