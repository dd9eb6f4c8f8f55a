"""From a fault that was found in a described table to the changes of its recipe that would settle it."""

from collections.abc import Callable, Mapping
from difflib import get_close_matches
from typing import Any

from matchcli.files.tables.table import Fault, first_cell
from matchcli.importers.dialogue.table import DescribedTable
from matchcli.importers.hints import amount_in
from matchcli.importers.recipe.format.schema import Recipe, TableRecipe
from matchcli.importers.recipe.tables.repeats import MOMENT
from matchcli.model.errors import Problem

Change = tuple[str, Callable[[], object]]
"""What a change means to an office, and the step that makes it."""

_MOST_COMPARED = 5000


def _setting(words: str, part: TableRecipe, **keys: Any) -> Change:
    def make() -> None:
        for key, value in keys.items():
            setattr(part, key, value)

    return words, make


class RecipeChanges:
    """Offers the changes. `tables` has the described table of each part of the recipe."""

    def __init__(self, recipe: Recipe, tables: Mapping[str, DescribedTable[TableRecipe]]) -> None:
        self._recipe, self._tables = recipe, tables

    def settling(self, problem: Problem, part: str, fault: Fault) -> list[Change]:
        table = self._tables[part]
        changes = self._of_its_kind(table, fault)
        row = next((row for row in table.table.rows if table.table.locate(row)[1] == problem.line), None)
        if row and not table.recipe.sheets and not table.recipe.turned and table.is_alone_in_beginning_so(row):
            changes.append(
                _setting("Leave out that row", table.recipe, skip_rows=[*table.recipe.skip_rows, first_cell(row)])
            )
        return changes

    def _of_its_kind(self, table: DescribedTable[TableRecipe], fault: Fault) -> list[Change]:
        own, students, colleges = table.recipe, self._recipe.students, self._recipe.colleges
        nothing = _setting("It means the same as an empty cell", own, blank=[*own.blank, fault.value])
        without_blanks = {**own.without, fault.column.label: [""]} if fault.column else own.without
        match fault.kind:
            case "unknown college":
                return [*self._meanings(table, fault.value, "colleges"), nothing, *self._other_namings(fault.value)]
            case "unknown student" | "unknown group" | "unknown type":
                return [*self._meanings(table, fault.value, f"{fault.kind.split()[1]}s"), nothing]
            case "unknown owner":
                return self._meanings(table, fault.value, getattr(own, "of", "colleges"))
            case "number":
                return [nothing]
            case "mark":
                return [_setting(f"Decimals follow a {mark}", own, decimal=mark) for mark in ("point", "comma")]
            case "student twice":
                return self._on_repeats()
            case "two names":
                return [
                    _setting("They are two people", students, id=list(dict.fromkeys([*students.id, *students.name]))),
                    _setting("They are one person, so use no names", students, name=[]),
                ]
            case "college twice":
                return [_setting("Its rows add up to one college", colleges, repeats="add")]
            case "no limit":
                return [
                    ("I will give the seats of all that have none", self._ask_for_default_seats),
                    *([_setting("Leave out such colleges", own, without=without_blanks)] if fault.column else []),
                ]
            case "no id" if fault.column:
                return [_setting("Leave out the rows that have none", own, without=without_blanks)]
            case "range" if fault.column and fault.column.label == colleges.capacity and own is colleges:
                words = "Split it into the fewest and the most students with whom a college runs"
                return [_setting(words, colleges, minimum=colleges.capacity)]
            case "no wage":
                return self._on_a_missing_award()
            case "seats and pay":
                return [_setting("The seats count students, whatever they cost", colleges, capacity_counts="students")]
        return []

    def known(self, kind: str) -> list[str]:
        """The ids of the students, the colleges, the groups or the types."""
        colleges = self._recipe.colleges
        if kind in self._tables:
            return list(dict.fromkeys(filter(None, self._tables[kind].ids())))
        if kind == "groups":
            return self._tables["colleges"].values(colleges.group or "")
        return self._recipe.types if kind == "types" else colleges.names

    def _meanings(self, table: DescribedTable[TableRecipe], value: str, kind: str) -> list[Change]:
        known, spellings = self.known(kind), table.recipe.spellings

        def another() -> None:
            spellings[value] = table.talk.choose(f"What does '{value}' stand for?", [(name, name) for name in known])

        near = get_close_matches(value, known[:_MOST_COMPARED], 2, 0.6)
        changes = [_setting(f"It means '{name}'", table.recipe, spellings=spellings | {value: name}) for name in near]
        return [*changes, *([(f"It means one of the {kind}, which I will pick", another)] if known else [])]

    def _other_namings(self, value: str) -> list[Change]:
        """The other ways in which choices can name the colleges."""
        if (table := self._tables.get("colleges")) is None:
            return []
        colleges = self._recipe.colleges

        def by_column() -> None:
            colleges.known_by += table.pick(
                "Which column has what the choices call the colleges?", several="Several columns", any_column=True
            )

        changes: list[Change] = [
            ("Choices give another of the colleges' columns, such as a title or a code", by_column)
        ]
        if value.isdecimal():
            changes += [
                _setting(f"Choices count the colleges' rows from {n}", colleges, numbered_from=n) for n in (1, 0)
            ]
        elif not colleges.in_labels:
            changes.append(_setting("Choices hold other text beside the college", colleges, in_labels=True))
        return changes

    def _on_repeats(self) -> list[Change]:
        students, columns = self._recipe.students, self._tables["students"].unused()
        return [
            *(
                _setting(
                    f"It is one person, whose latest answer by '{c.label}' counts",
                    students,
                    duplicates="latest",
                    time=c.label,
                )
                for c in columns
                if c.share(MOMENT.match) > 0.9
            ),
            _setting("It is one person, whose last row counts", students, duplicates="last"),
            _setting("It is one person, whose first row counts", students, duplicates="first"),
            _setting("They are different people", students, duplicates="apart"),
            *[_setting("Each row is one review, and the mean score counts", students, duplicates="reviews")]
            * bool(students.score),
        ]

    def _on_a_missing_award(self) -> list[Change]:
        colleges, talk = self._recipe.colleges, self._tables["students"].talk

        def same_size() -> None:
            message = "How much is each award, where the table gives none?"
            colleges.default_wage = talk.enter(message, amount_in).amount

        shares = _setting("The budget is shared equally among its seats", colleges, equal_shares=True)
        return [
            ("I will give the size of the awards", same_size),
            *[shares] * bool(colleges.capacity and not colleges.wage),
        ]

    def _ask_for_default_seats(self) -> None:
        self._recipe.colleges.default_capacity = self._tables["students"].talk.whole_number(
            "How many seats does a college with a blank have?"
        )
