"""The commands import table and import recipe, with their options."""

from enum import StrEnum
from typing import Annotated, Any

from typer import Argument, Context, Option

from matchcli.api import importing
from matchcli.cli import asking, formats, options
from matchcli.cli.import_ending import RecipeSaver, finish_import
from matchcli.cli.options import FileFormat
from matchcli.cli.run import Run

Duplicates = StrEnum("Duplicates", "last first latest apart error reviews")
GridKind = StrEnum("GridKind", "ranks scores")
ListKind = StrEnum("ListKind", "ranked tied")
Direction = StrEnum("Direction", "along down")
Unlisted = StrEnum("Unlisted", "last")
Repeats = StrEnum("Repeats", "add")
AppliesTo = StrEnum("AppliesTo", "all listed")
Combine = StrEnum("Combine", "mean sum complete")
TiedAwards = StrEnum("TiedAwards", "larger equal")


def _option(flag: str, metavar: str | None, words: str, **more: Any) -> Any:
    return Option(flag, metavar=metavar, help=words, **more)


Capacity = Annotated[int | None, _option("--capacity", "N", "Seats for each college that has none given.", min=0)]
ColumnNames = Annotated[
    list[str] | None,
    _option(
        "--column",
        "ROLE=HEADING",
        "Name a column; repeatable. Roles: student, name, email, college, alias, choices (once for each, best first), "
        "type, cost, least_cost, max_places, max_total, wage, highest_wage, rank, utility, merit, grid, fixed, "
        "forbidden, budget, capacity, max_students, shares, minimum, range, group, group_budget, "
        "group_capacity, ignore.",
    ),
]
Sure = Annotated[bool, _option("--sure", None, "Treat doubts as errors.")]
Many = list[str] | None
# The options that are not about how to read the tables.
_TABLES = ("students", "colleges", "rankings", "groups", "reviews")
_OWN = (*_TABLES, "ask", "sure", "write_recipe", "format_", "output", "strict")


def table(
    context: Context,
    students: Annotated[
        str,
        Option(
            "--students",
            "--applications",
            metavar="FILE",
            help="The students, with their lists in any layout or with none; or a filled template.",
        ),
    ],
    colleges: Annotated[
        str | None, _option("--colleges", "FILE", "Each college's budget or capacity, its awards and criteria.")
    ] = None,
    budget: Annotated[
        str | None, _option("--budget", "AMOUNT", "In place of --colleges: one fund, to which everyone applies.")
    ] = None,
    rankings: Annotated[
        str | None, _option("--rankings", "FILE", "The colleges' or groups' lists of students, in any layout.")
    ] = None,
    groups: Annotated[
        str | None, _option("--groups", "FILE", "Groups of colleges, such as supervisors, with their limits.")
    ] = None,
    reviews: Annotated[
        str | None, _option("--reviews", "FILE", "A row for each review; a student's score is their mean.")
    ] = None,
    ask: Annotated[
        bool | None,
        _option("--ask/--no-ask", None, "Ask about every doubt, or never; else only about stops.", show_default=False),
    ] = None,
    sure: Sure = False,
    write_recipe: Annotated[
        str | None, _option("--write-recipe", "FILE", "Save the reading, for import recipe.")
    ] = None,
    rule: options.StatedRule = None,
    capacity: Capacity = None,
    award: Annotated[str | None, _option("--award", "AMOUNT", "What a college pays, if it has no wage given.")] = None,
    group_capacity: Annotated[
        int | None, _option("--group-capacity", "N", "The most students in each group that has no limit given.", min=0)
    ] = None,
    column: ColumnNames = None,
    all_sheets: Annotated[
        Many, _option("--all-sheets", "TABLE", "Read the sheets of the students, or the colleges, as one table.")
    ] = None,
    only: Annotated[Many, _option("--only", "HEADING=VALUE", "Only rows with this value count; repeatable.")] = None,
    without: Annotated[
        Many, _option("--without", "HEADING=VALUE", "Leave out rows with this value; repeatable.")
    ] = None,
    skip_row: Annotated[Many, _option("--skip-row", "TEXT", "Leave out the rows that begin so.")] = None,
    skip_cell: Annotated[
        Many, _option("--skip-cell", "TABLE.CELL", "Leave out a stray cell, such as students.Z50.")
    ] = None,
    keep_row: Annotated[Many, _option("--keep-row", "TEXT", "The rows that begin so are no titles or totals.")] = None,
    duplicates: Annotated[
        Duplicates | None, _option("--duplicates", None, "Which of a student's rows counts; apart keeps all.")
    ] = None,
    repeats: Annotated[Repeats | None, _option("--repeats", None, "Add up the limits in a college's rows.")] = None,
    applies_to: Annotated[
        AppliesTo | None, _option("--applies-to", None, "Nobody ranks anything, and a larger award is better.")
    ] = None,
    tied_awards: Annotated[
        TiedAwards | None, _option("--tied-awards", None, "Of two awards that a list ties, which is better.")
    ] = None,
    max_places: Annotated[
        int | None, _option("--max-places", "N", "The most places for each student who has no number given.", min=1)
    ] = None,
    step: Annotated[str | None, _option("--step", "AMOUNT", "A partial award is a multiple of this.")] = None,
    lists: Annotated[
        ListKind | None, _option("--lists", None, "Whether a student's list is in order, or all tied.")
    ] = None,
    lists_run: Annotated[
        Direction | None, _option("--lists-run", None, "Which way lists without a header run.")
    ] = None,
    unlisted: Annotated[
        Unlisted | None, _option("--unlisted", None, "Unlisted colleges are tied below the others.")
    ] = None,
    colleges_unlisted: Annotated[
        Unlisted | None,
        _option("--colleges-unlisted", None, "Students whom a college's list leaves out are tied below the others."),
    ] = None,
    levels: Annotated[
        str | None, _option("--levels", "A,B,...", "A grid's words, best first. Others mean unacceptable.")
    ] = None,
    grid: Annotated[GridKind | None, _option("--grid", None, "What a grid's numbers are; of ranks, 1 is best.")] = None,
    numbered_from: Annotated[
        int | None, _option("--numbered-from", "N", "Choices count the colleges' rows from N.", min=0)
    ] = None,
    means: Annotated[Many, _option("--means", "TEXT=NAME", "What a misspelt name means.")] = None,
    blank: Annotated[Many, _option("--blank", "TEXT", "A word that means the same as an empty cell.")] = None,
    types: Annotated[str | None, _option("--types", "A,B,...", "The student types, highest first.")] = None,
    scale: Annotated[str | None, _option("--scale", "A,B,...", "A score's letters or words, best first.")] = None,
    weight: Annotated[Many, _option("--weight", "HEADING=N", "The weight of one part of a score.")] = None,
    combine: Annotated[
        Combine | None, _option("--combine", None, "How several scores make one, also where some are blank.")
    ] = None,
    open_to: Annotated[
        Many, _option("--open-to", "OWN=THEIRS", "Who may apply: a student's column, and a college's or LOW..HIGH.")
    ] = None,
    favours: Annotated[Many, _option("--favours", "OWN=THEIRS", "As --open-to, but only preferred.")] = None,
    match_no: Annotated[
        Many, _option("--match-no", "HEADING", "In this criterion, a college's No asks for a student's No.")
    ] = None,
    seldom_met: Annotated[
        Many, _option("--seldom-met", "HEADING", "This criterion is right, though at most colleges nobody meets it.")
    ] = None,
    word: Annotated[Many, _option("--word", "OURS=YOURS", "Your word for student, college, group or wage.")] = None,
    unit: Annotated[
        str | None,
        _option("--unit", "UNIT", "What amounts are counted in, such as hours, if the cells do not show it."),
    ] = None,
    accept: Annotated[Many, _option("--accept", "NAME", "Settle a doubt about the whole market, as it says.")] = None,
    decimal: options.Decimals = None,
    encoding: Annotated[
        str | None, _option("--encoding", "NAME", "Of text that is not UTF-8, such as shift_jis or gbk.")
    ] = None,
    format_: options.MarketFormat = FileFormat.auto,
    output: options.Output = None,
    strict: options.Strict = False,
) -> None:
    """Import a form's export, or a scholarship office's tables.

    With --ask you need hardly any of the options below --write-recipe: they are the answers to questions. It also
    lets you say what each column is.

    \b
    Example:
      matchcli import table --students form.csv --colleges labs.csv --ask -o market.yaml
    """
    with Run(format_, output, strict, formats=formats.MARKET) as run:
        recipe_file = run.side_file(write_recipe, formats.RECIPE)
        paths = {name: context.params[name] for name in _TABLES}
        sources = run.read_named(**paths)
        dialogue = _dialogue_for(run, ask)
        save = RecipeSaver(run, recipe_file, dialogue, list(filter(None, paths.values())))
        flags = _flags(context)
        imported = importing.import_table(**sources, options=flags, sure=sure, dialogue=dialogue, on_recipe=save)  # type: ignore[arg-type]
        finish_import(run, imported, point_to_ask=not (ask and dialogue))


def recipe(
    file: Annotated[str, Argument(metavar="FILE", help="A recipe, as import table --write-recipe saves it.")],
    ask: Annotated[bool, _option("--ask", None, "Go on with the questions that were interrupted.")] = False,
    sure: Sure = False,
    format_: options.MarketFormat = FileFormat.auto,
    output: options.Output = None,
    strict: options.Strict = False,
) -> None:
    """Import tables as a recipe says, with no guessing.

    \b
    Example:
      matchcli import recipe office.recipe.yaml -o market.yaml
    """
    with Run(format_, output, strict, formats=formats.MARKET) as run:
        dialogue = _dialogue_for(run, ask)
        save = RecipeSaver(run, None, dialogue, [file])
        imported = importing.import_recipe(
            *run.read(file), sure=sure, before_reading=run.check_paths, dialogue=dialogue, on_recipe=save
        )
        finish_import(run, imported, point_to_ask=False)


def _dialogue_for(run: Run, ask: bool | None) -> asking.TerminalDialogue | None:
    """The dialogue, if there is a terminal and questions are wanted. With no word on that, only stops are asked."""
    if ask and not asking.can_ask():
        run.tell("note: questions need a terminal, so none will be asked")
    is_asking = asking.can_ask() if ask else ask is None and asking.asks_by_default()
    return asking.TerminalDialogue(run.progress, asks_doubts=bool(ask)) if is_asking else None


def _flags(context: Context) -> list[tuple[str, str]]:
    """The options about reading, in the form that an answer has them."""
    given = {name: value for name, value in context.params.items() if name not in _OWN and value is not None}
    return [
        (f"--{name.replace('_', '-')}", str(one))
        for name, value in given.items()
        for one in (value if isinstance(value, list | tuple) else [value])
    ]
