"""The recipe: how an office's tables are read, as plain data. Each key's description is its comment in a saved one."""

from collections.abc import Iterator
from typing import Annotated, Any, Literal

from pydantic import BaseModel, BeforeValidator, ConfigDict, Field

from matchcli.files.schema.fields import UTILITY, Count, Id, Money, ValidatedBy
from matchcli.model.amounts import Amount
from matchcli.model.imports import AppliesTo, Combine, Duplicates
from matchcli.model.market import Rule

RECIPE_VERSION = 1
ONE_FUND = "The Fund"  # the name of a budget that no table gives a name


def _as_list(value: object) -> object:
    return [] if value is None else value if isinstance(value, list) else [value]


def _as_weights(value: object) -> object:
    return value if isinstance(value, dict) else dict.fromkeys(map(str, _as_list(value)), 1)  # type: ignore[call-overload]


Number = Annotated[Amount, ValidatedBy(UTILITY)]
Words = Annotated[list[Id], BeforeValidator(_as_list, json_schema_input_type=Id | list[Id])]
Weights = Annotated[
    dict[str, Number], BeforeValidator(_as_weights, json_schema_input_type=Id | list[Id] | dict[str, Number])
]
Word = Literal["student", "students", "college", "colleges", "group", "groups", "wage", "wages"]
_NAMES_COLUMNS = {"columns": True}


def _key(description: str, default: Any = None, **more: Any) -> Any:
    return Field(default, description=description, **more)


def _column(description: str, default: Any = None, **more: Any) -> Any:
    """A key whose value, items or own keys are headings."""
    return Field(default, description=description, json_schema_extra=_NAMES_COLUMNS, **more)  # type: ignore[arg-type]


class _Part(BaseModel):
    model_config = ConfigDict(extra="forbid", populate_by_name=True)


class TableRecipe(_Part):
    """Where a table is, and which of its rows count. A column is named by its heading, or as '#3' for the third."""

    file: Id | None = _key("The table, from this recipe's folder.")
    sheet: Id | None = _key("The workbook's sheet.")
    sheets: Words = _key("Several sheets that are one table, such as one for each class.", [])
    ignore_sheets: Words = _key("Sheets that are not read. Any other that fits this table is a doubt.", [])
    encoding: Id | None = _key("The encoding of text that is not UTF-8, such as shift_jis or gbk.")
    decimal: Literal["point", "comma"] | None = _key("The decimal mark.")
    split_at: Literal["spaces", "colon"] | None = _key("Lines such as 'ana Kelp Moss', or 'ana: Kelp, Moss'.")
    title_rows: Count = _key("Filled rows above the table. A header is found by its headings wherever it stands.", 0)
    turned: bool = _key("Rows and columns change places.", False)
    header: bool = _key("Whether the table has a row of headings.", True)
    skip_rows: Words = _key("Rows that begin so are left out, such as totals and section titles.", [])
    keep_rows: Words = _key("Rows that begin so count, though they look like totals or headings.", [])
    skip_cells: Words = _key("Stray cells that are left out, such as Z50.", [])
    only: dict[str, Words] = _column("Only rows with one of these values count.", {})
    without: dict[str, Words] = _column(
        "Rows with these values are left out. With 'only' too, others stop the import.", {}
    )
    blank: Words = _key("Words that mean the same as an empty cell.", [])
    spellings: dict[str, Id] = _key("What a misspelt name or type means.", {})
    id: Words = _column("Whose row it is. Several columns are joined.", [])
    number_rows: bool = _key("In place of an 'id', each row is called by its number, as in 'row 7'.", False)
    ignore: Words = _column("Columns that are not used. One that the recipe does not name stops the import.", [])
    not_enforced: Words = _column("Columns with rules that the market does not state.", [])

    def headings(self) -> Iterator[str]:
        """Every column that it gives a role."""
        for name, field in type(self).model_fields.items():
            if field.json_schema_extra == _NAMES_COLUMNS and (value := getattr(self, name)):
                yield from [value] if isinstance(value, str) else value

    def used_headings(self) -> set[str]:
        """Every column that it gives a role other than `ignore`."""
        return set(self.model_copy(update={"ignore": []}).headings())


class ListsRecipe(TableRecipe):
    """A table with ranked lists, in one of four layouts: `choices`, `ranking`, `grid` or `application`."""

    choices: Words = _column("A column for each choice, best first. Several names in one cell are tied.", [])
    ranking: Id | None = _column("One cell with the whole list, best first.")
    grid: dict[str, Id] = _column("A column for each name on the other side: its heading, and whom it is about.", {})
    grid_holds: Literal["ranks", "scores"] = _key("Of ranks the lowest is best, and of scores the highest.", "ranks")
    application: Id | None = _column("A row for each entry of a list: the column with the other side's name.")
    rank: Id | None = _column("That entry's place on the list; lowest is best. Without it, earlier rows are better.")
    levels: dict[str, Number] = _key("The place that each word in the grid, or in 'rank', stands for.", {})
    unacceptable: Words = _key("Words in the grid that rule a name out.", [])
    all_tied: bool = _key("All names on a list are equally good.", False)

    @property
    def has_order(self) -> bool:
        return not self.all_tied

    @property
    def has_lists(self) -> bool:
        return bool(self.choices or self.ranking or self.grid or self.application)


class _Named(ListsRecipe):
    name: Words = _column("What people read in place of the id. Several columns are joined.", [])


class _WithPlacements(_Named):
    fixed: Words = _column("Placements that were promised in advance.", [])
    forbidden: Words = _column("Placements that may not be made.", [])


class StudentsRecipe(_WithPlacements):
    """The table with a row for each student, or for each application."""

    email: Id | None = _column("The student's own address, for letters.")
    fixed_if: dict[str, dict[str, bool]] = _column("Whether each word means that the row's application is fixed.", {})
    forbidden_if: dict[str, dict[str, bool]] = _column("Whether each word means that it is forbidden.", {})
    unlisted: Literal["never", "last"] = _key("With 'last', unlisted colleges are tied below the listed ones.", "never")
    applies_to: AppliesTo | None = _key(
        "Nobody ranks anything, and a larger award is better. Students apply to all colleges, or to those listed."
    )
    larger_first: bool = _key("Among colleges that a list ties, the one that pays more is better.", False)
    type: Id | None = _column("The student's type.")
    cost: Id | None = _column("What the student takes of a budget: a wage, hours or places.")
    least_cost: Id | None = _column("The least part of that cost which would help. Merit then decides the amount too.")
    step: Money | None = _key("A partial award is a multiple of this. Without it, a round step is chosen.")
    max_places: Id | None = _column("The most places that the student may have.")
    default_max_places: Count | None = _key("The most places for a student who has no number given. Without it, 1.")
    max_total: Id | None = _column("The most that the student's awards may add up to.")
    score: Weights = _column(
        "The score by which colleges choose. Several columns are added up, each times its weight.", {}
    )
    combine: Combine | None = _key(
        "Of several scores: the mean of those that are filled; their sum; or their sum only if they are complete."
    )
    choice_scores: Words = _column("A score for each of the choices, in their order.", [])
    scale: dict[str, Number] = _key("The number that each word or letter in a score stands for.", {})
    best: Literal["highest", "lowest"] = _key("The highest score gives utilities; the lowest only ranks.", "highest")
    duplicates: Duplicates | None = _key(
        "Of rows with one id: the latest by 'time', the last or the first counts; they are different people; or they "
        "are reviews, whose scores give a mean."
    )
    time: Id | None = _column("When the answer was given.")
    unfinished: dict[str, Words] = _column("A row with such a value counts only if its student has no other.", {})

    @property
    def has_order(self) -> bool:
        return not (self.all_tied or self.applies_to)


class EligibilityRule(_Part):
    """A criterion: a student's value is `among` the college's, or lies between its `from` and `to`."""

    student: Id = _key("A column of the students' table.", ...)
    among: Id | None = _key("A column of the colleges' table with the values that it takes; blank for all.")
    from_: Id | None = _key("A column with the lowest value that it takes.", alias="from")
    to: Id | None = _key("A column with the highest value that it takes; the same column for ranges such as 14-18.")
    match_no: bool | None = _key(
        "Whether a college's No asks for a student's No, or admits everyone. Without it, No admits everyone only under "
        "a heading such as 'Need required'."
    )

    @property
    def columns(self) -> list[str]:
        """The colleges' columns that it reads."""
        return list(dict.fromkeys(filter(None, (self.among, self.from_, self.to))))


class CollegesRecipe(_WithPlacements):
    """The table with a row for each college. Without one, give their `names`."""

    names: Words = _key("The colleges, where there is no table of them.", [])
    known_by: Words = _column("Further columns by which a choice may name a college, such as a code or a title.", [])
    in_labels: bool = _key("A choice may hold more than the name, as in 'P12 - Coral growth (Dr Hale)'.", False)
    numbered_from: Count | None = _key("A choice may be the number of a college's row, counting from this.")
    repeats: Literal["error", "add"] = _key("With 'add', the limits in a college's several rows are added up.", "error")
    budget: Id | None = _column("What it can spend.")
    capacity: Id | None = _column("How many it can take. Beside a budget, it counts students.")
    minimum: Id | None = _column(
        "The fewest students with whom it runs; with fewer it closes. For ranges such as 4-7, the capacity's column."
    )
    default_budget: Money | None = _key("The budget of a college that has no limit given.")
    default_capacity: Count | None = _key("The capacity of a college that has none given.")
    capacity_counts: Literal["costs", "students"] = _key(
        "Whether wages and costs come out of a capacity, or it counts students whatever they are paid.", "costs"
    )
    wage: Id | None = _column("What it pays each student; several wages as 12/9.5.")
    default_wage: Money | None = _key("What a college pays each student, if it has no wage given.")
    wage_over_cost: bool = _key("A college with a wage pays that, also to a student who lists it with a cost.", False)
    equal_shares: bool = _key("A budget is shared equally among as many students as the capacity says.", False)
    highest_wage: Id | None = _column("The most that it pays one student, whatever the student's cost.")
    wage_by_type: dict[str, Id] = _column("Columns of wages, and the type of student that each is for.", {})
    group: Id | None = _column("Its group, such as its supervisor or department; blank for none.")
    group_budget: Id | None = _column("What its whole group can spend, in one or each of the group's rows.")
    group_capacity: Id | None = _column("How many students its whole group can take.")
    default_group_capacity: Count | None = _key("The most students in a group that has no limit given.")
    unlisted: Literal["never", "last"] = _key(
        "With 'last', students whom a college's list leaves out are acceptable, and tied below the others.", "never"
    )
    open_to: list[EligibilityRule] = _key("The criteria that a student must meet.", [])
    favours: list[EligibilityRule] = _key("Criteria that are only preferred. Those who meet them all come first.", [])
    seldom_met: Words = _key("Columns of criteria that are right, though at most colleges nobody meets them.", [])

    @property
    def criteria(self) -> list[EligibilityRule]:
        return [*self.open_to, *self.favours]

    def headings(self) -> Iterator[str]:
        yield from super().headings()
        yield from (heading for rule in self.criteria for heading in rule.columns)


class CriteriaRecipe(TableRecipe):
    """A table with a row for each criterion. Its `id` is the college."""

    column: Id = _column("The heading of the students' column that is tested.", ...)
    test: Id = _column("The test: 'is one of', 'at least' or 'at most'.", ...)
    value: Id = _column("The value, or several with semicolons between them.", ...)
    kind: Id | None = _column("Whether the criterion is 'required', as it is if blank, or 'preferred'.")


class ReviewsRecipe(TableRecipe):
    """A table with a row for each review. Its `id` is the student, whose score is the mean of the reviews."""

    score: Weights = _column("The review's score. Several columns are added up, each times its weight.", {})


class RankingsRecipe(ListsRecipe):
    """A table of the colleges' own lists."""

    score: Id | None = _column("With a row for each entry: its score, highest best.")
    of: Literal["colleges", "groups"] = _key("Whose lists these are.", "colleges")


class GroupsRecipe(_Named):
    """The table with a row for each group, and perhaps its list of students. A blank limit is none."""

    budget: Id | None = _column("What all its colleges can spend together.")
    capacity: Id | None = _column("How many students they can take together.")


class Interrupted(_Part):
    """All that is needed to put the same questions again, and to give the answers so far."""

    tables: dict[Id, Id] = _key("The file of each table, from this recipe's folder.", ...)
    options: list[tuple[Id, str]] = _key("The options of import table, each with its value.", [])
    answers: list[tuple[str, str]] = _key("Each question, and its answer.", [])


class Recipe(_Part):
    """How to read an office's tables as a market."""

    version: Count = _key("The format of this recipe.", RECIPE_VERSION)
    open: Words = _key("Points that must be settled in this file, and then deleted here, before it can be used.", [])
    rule: Rule | None = _key(
        "How a college chooses: by the highest total of scores, in order while they fit, or in a line that stops at "
        "the first who does not."
    )
    unit: Id | None = _key("What budgets and wages are counted in, such as hours. Without it, the cells may show one.")
    words: dict[Word, Id] = _key("What people read in place of student, college, group and wage.", {})
    types: Words = _key("The students' types, highest first.", [])
    students: StudentsRecipe = _key("The students and their choices.", ...)
    colleges: CollegesRecipe = _key("The colleges and their limits.", ...)
    groups: GroupsRecipe | None = _key("Groups of colleges, such as supervisors, and their limits.")
    rankings: RankingsRecipe | None = _key("The colleges' or groups' own lists of students.")
    criteria: CriteriaRecipe | None = _key("The colleges' criteria, with a row for each.")
    reviews: ReviewsRecipe | None = _key("The reviewers' scores, with a row for each review.")
    interrupted: Interrupted | None = _key("Unfinished questions. Go on with: matchcli import recipe FILE --ask")

    def tables(self) -> dict[str, TableRecipe]:
        """The parts that name a file."""
        parts = {name: getattr(self, name) for name in type(self).model_fields}
        return {name: part for name, part in parts.items() if isinstance(part, TableRecipe) and part.file is not None}
