"""What the user has said of the tables, by options or by answering questions. A guess never goes against it."""

import csv
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, Literal, get_args

from matchcli.files.tables.headings import HEADINGS
from matchcli.files.tables.mapping import ColumnMap, Mapped, read_mappings
from matchcli.files.tables.quantities import Quantity, read_quantity
from matchcli.files.text.numbers import DecimalMark, mark_named
from matchcli.files.text.quoting import few
from matchcli.importers.recipe.format.schema import Word
from matchcli.model.amounts import Amount
from matchcli.model.errors import bad_input, check_choice
from matchcli.model.imports import AppliesTo, Combine, Duplicates
from matchcli.model.market import Rule
from matchcli.model.questions import Blank, Flag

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
        "least_cost",
        "max_places",
        "max_total",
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
        "highest_wage",
        "shares",
        "range",
        *_GROUPING,
        *_LISTS,
        *_PROMISES,
    ),
    "groups": ("group", "name", "budget", "capacity", *_LISTS),
    "rankings": ("college", "group", "student", "rank", "utility", *_LISTS),
    "reviews": ("student", "utility", "ignore"),
}
ROLES = tuple(dict.fromkeys([*HEADINGS, "cost", *(role for roles in _ROLES_IN.values() for role in roles)]))
ACCEPTABLE = (
    "budgets-are-seats",
    "empty-lists",
    "named-once",
    "names-are-numbers",
    "other-sheets",
    "shape",
    "unplaceable",
)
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
    "applies_to": (*get_args(AppliesTo), None),
    "combine": (*get_args(Combine), None),
    "tied_awards": ("larger", "equal", None),
}
_AMOUNTS = ("budget", "award", "step")
_COUNTS = ("capacity", "group_capacity", "numbered_from", "max_places")
_ORDERS = ("types", "levels", "scale")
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
    applies_to: AppliesTo | None = None
    favours: Sequence[str] = ()
    match_no: Sequence[str] = ()
    seldom_met: Sequence[str] = ()
    budget: str | None = None
    award: str | None = None
    step: str | None = None
    max_places: int | None = None
    combine: Combine | None = None
    tied_awards: Literal["larger", "equal"] | None = None
    all_sheets: Sequence[str] = ()
    sheets: dict[str, str] = field(default_factory=dict)

    def __post_init__(self) -> None:
        for name, choices in _CHOICES.items():
            check_choice(name, getattr(self, name), choices)
        for name in self.accept:
            check_choice("accept", name, ACCEPTABLE)
        for name in self.all_sheets:
            check_choice("all_sheets", name, ("students", "colleges"))
        if self.max_places is not None and self.max_places < 1:
            raise bad_input("--max-places must be a whole number of at least 1")
        if self.applies_to and (self.unlisted or self.lists == "ranked"):
            raise bad_input("--applies-to says that nobody ranks anything, so leave out --unlisted and --lists")
        for name in _AMOUNTS:
            self.quantity(name)
        if min(self.capacity or 0, self.group_capacity or 0, self.numbered_from or 0) < 0:
            raise bad_input("capacity, group_capacity and numbered_from must be whole numbers of at least 0")
        self.mapped()
        self.own_words()

    def quantity(self, name: str) -> Quantity | None:
        """The amount and the unit of `--budget`, `--award` or `--step`, if that option was given."""
        if (text := getattr(self, name)) is None:
            return None
        try:
            return amount_in(text, self.decimal)
        except ValueError as error:
            raise bad_input(f"--{name}: {error}") from None

    def amount(self, name: str) -> Amount | None:
        quantity = self.quantity(name)
        return None if quantity is None else quantity.amount

    def stated_unit(self) -> str | None:
        """The unit that `--unit` gives, or else the one beside the amounts of the other options."""
        shown = {quantity.unit for name in _AMOUNTS if (quantity := self.quantity(name))} - {""}
        if len(shown) > 1:
            raise bad_input(f"the options give amounts in {few(sorted(shown))}; use one unit")
        return self.unit or next(iter(shown), None)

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
            elif name in _ORDERS:
                changed = split_list(value)
            elif name in _COUNTS:
                changed = int(value) if value.strip().isdecimal() else -1
            elif name not in (*_CHOICES, *_AMOUNTS, "encoding", "unit"):
                changed = list(dict.fromkeys([*getattr(hints, name), value]))
            hints = replace(hints, **{name: changed})
        return hints

    def as_flags(self) -> list[Flag]:
        """The options from which `with_flags` makes these hints."""
        flags = [(f"--{part}", path) for part, path in self.sheets.items()]
        flag_of = {name: flag for flag, name in _REPEATABLE.items()}
        for name, value in vars(self).items():
            flag = flag_of.get(name, f"--{name.replace('_', '-')}")
            if name in _ORDERS and value:
                flags += Blank("order", flag, joined=True).filled(value)
            elif isinstance(value, str | int):
                flags.append((flag, str(value)))
            elif name != "sheets":
                flags += [(flag, one) for one in value or ()]
        return flags


def amount_in(text: str, decimal: DecimalMark = None) -> Quantity:
    """An amount above 0 as a user types it, such as `$2,500`. Raises ValueError, with a message for the user."""
    try:
        quantity = read_quantity(text, mark_named(decimal), doubt_points=True)
    except ValueError as error:
        advice = "; write it with its currency, or with no mark between thousands" * ("is ambiguous" in str(error))
        raise ValueError(f"{error}{advice}") from None
    if quantity.amount <= 0:
        raise ValueError("the amount must be above 0")
    return quantity


def split_list(text: str) -> list[str]:
    """The words of a list with commas between them. A word that holds a comma stands in double quotes."""
    return next(csv.reader([text.replace("\n", " ")]), [])


def pairs(values: Sequence[str], flag: str) -> list[tuple[str, str]]:
    """Each `LEFT=RIGHT` as its two sides. Only the left may hold a `=` of its own."""
    if not all("=" in value[1:] for value in values):
        raise bad_input(f"{flag} takes two things with = between them")
    return [(left.strip(), right.strip()) for left, _, right in (value.rpartition("=") for value in values)]
