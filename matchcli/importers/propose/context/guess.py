"""One table while its recipe is guessed: which columns are taken, and what is in doubt."""

from collections.abc import Collection, Container, Iterable
from dataclasses import dataclass, field
from typing import Generic, NamedTuple, TypeVar

from matchcli.files.tables.cells import is_empty, loosely
from matchcli.files.tables.mapping import ColumnMap, called
from matchcli.files.tables.table import Column, Table
from matchcli.files.text.quoting import quote
from matchcli.importers.hints import Hints
from matchcli.importers.recipe.format.schema import CollegesRecipe, StudentsRecipe, TableRecipe
from matchcli.model.errors import InputError, Problem
from matchcli.model.questions import Answer, Flag, Question

R = TypeVar("R", bound=TableRecipe, covariant=True)
TESTED = "tested"
_SHOWN = 4  # values of a column
_ROWS_SHOWN = 200


class StopError(InputError):
    """Raised when nothing more can be guessed until its question is answered."""

    def __init__(self, question: Question, problems: Iterable[Problem] = ()) -> None:
        super().__init__(list(problems) or [Problem(question.file, None, question.line, question.stop_message)])
        self.question = question


class NoListsError(StopError):
    """No cell names the other side, at least as it was looked for."""


class UnusedColumn(NamedTuple):
    """A column that was left out but could matter, with an answer for each use that it could have."""

    column: Column
    uses: list[Answer]
    remark: str = ""


@dataclass
class Guess(Generic[R]):
    """The guess at one table, whose name in the recipe is `part`. `elsewhere` has the headings that other tables may
    have, and `settled` those of columns that are known to be left out.
    """

    part: str
    table: Table
    recipe: R
    hints: Hints
    elsewhere: Collection[str] = ()
    doubts: list[Question] = field(default_factory=list)
    unused: list[UnusedColumn] = field(default_factory=list)
    settled: Container[str] = ()
    mapping: ColumnMap = field(init=False)

    def __post_init__(self) -> None:
        self.mapping = self.hints.mapping(self.part)

    @property
    def sheet(self) -> str:
        return self.recipe.sheet or next(iter(self.table.sheets))

    def begin(self, index: int, headed: bool = True) -> None:
        """Begin the table at this row. The recipe counts the rows above only where no heading can find it again."""
        self.table.begin(self.sheet, index, headed)
        self.recipe.header = headed
        if not self.recipe.turned and not any(column.label == column.heading for column in self.table.columns):
            self.recipe.title_rows = index

    def free(self) -> list[Column]:
        """The columns that neither the user nor a guess has given a role."""
        return [column for column in self.mapping.unmapped(self.table) if column.label not in self.settled]

    def free_or_tested(self) -> list[Column]:
        """The free columns, and those that a criterion tests, since such a column can be the score too."""
        free = self.free()
        return [column for column in self.table.columns if column in free or column.role == TESTED]

    def mapped(self, *roles: str) -> list[Column]:
        return self.mapping.mapped(self.table, *roles)

    def named(self, role: str, *other_names: str) -> Column | None:
        return self.mapping.named(self.table, role, *other_names)

    def is_mapped(self, column: Column, *roles: str) -> bool:
        return self.mapping.gives(self.table, column, *roles)

    def find(self, heading: str | None) -> Column | None:
        """The column that an option such as `--only` names, perhaps after this table's name and a point."""
        return next(iter(called(self.table, heading.removeprefix(f"{self.part}."))), None) if heading else None

    def take(self, column: Column, role: str) -> str:
        """Give the column this role. Returns what the recipe calls the column."""
        column.role = role
        return column.label

    def taken(self, *roles: str) -> list[Column]:
        return [column for column in self.table.columns if column.role in roles]

    def is_constant(self, column: Column) -> bool:
        rows = self.table.rows
        return len(rows) > 1 and all(column.cell(row) == column.cell(rows[0]) for row in rows)

    def ignore_the_rest(self, also_used: Iterable[str] = ()) -> None:
        """Give every column that the recipe does not name yet the role `ignore`."""
        used, rows = {*self.recipe.headings(), *also_used}, self.table.sheets[self.sheet]
        unused = [column for column in self.table.columns if column.label not in used]
        self.recipe.ignore = [c.label for c in unused if c.heading or any(c.cell(row).strip() for row in rows)]

    def show(self, column: Column) -> str:
        """The column as a question shows it: its whole heading and some values, with those such as "no" and "none"
        last.
        """
        first_cells = map(column.cell, self.table.rows[:_ROWS_SHOWN])
        cells = [*(column.values or column.cells), *(cell for cell in first_cells if not is_empty(cell))]
        values = list(dict.fromkeys(cell.strip() for cell in cells))
        between = " | " if any("," in value for value in values[:_SHOWN]) else ", "
        shown = between.join(
            [*(quote(value)[1:-1] for value in values[:_SHOWN]), *(["..."] if len(values) > _SHOWN else [])]
        )
        name = f"'{column.heading}'" if column.heading else f"column {column.index + 1}"
        return f"{name} ({shown or 'empty'})"

    def prefix(self, column: Column) -> str:
        """The table's name, where an option could otherwise reach another table too."""
        return f"{self.part}." if column.label != column.heading or loosely(column.heading) in self.elsewhere else ""

    def flags(self, role: str, *columns: Column) -> list[Flag]:
        return [("--column", f"{self.prefix(column)}{role}={column.label}") for column in columns]

    def answer(self, words: str, role: str, *columns: Column) -> Answer:
        return Answer(words, self.flags(role, *columns))

    def ignoring(self, *columns: Column) -> Answer:
        return self.answer(
            "leave this column out" if len(columns) == 1 else "leave these columns out", "ignore", *columns
        )

    def question(self, text: str, *answers: Answer) -> Question:
        return Question(self.table.name, text, list(answers), self.table.header_line)

    def doubt(self, text: str, *answers: Answer) -> None:
        self.doubts.append(self.question(text, *answers))

    def asks(self, option: str, start: str = "") -> bool:
        return any(doubt.offers(option, start) for doubt in self.doubts)

    def stop(self, text: str, *answers: Answer) -> StopError:
        return StopError(self.question(text, *answers))

    def choose(self, role: str, meaning: str, columns: list[Column], *more: Answer) -> StopError:
        """The stop for several columns that fit one role."""
        shown = "; ".join(map(self.show, columns[:_SHOWN]))
        answers = [self.answer(f"'{column.label}' is {meaning}", role, column) for column in columns[:6]]
        return self.stop(f"several columns could be the {role}: {shown}", *answers, *more)


AnyGuess = Guess[TableRecipe]
StudentsGuess = Guess[StudentsRecipe]
CollegesGuess = Guess[CollegesRecipe]
