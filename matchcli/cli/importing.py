"""import and its subcommands."""

from enum import StrEnum
from typing import Annotated, NoReturn

import typer
from typer import Argument, Option

from matchcli import api
from matchcli.cli import formats, options
from matchcli.cli.help import Command
from matchcli.cli.options import FileFormat
from matchcli.cli.run import Run
from matchcli.render.reading import reading_lines, totals_lines

group = typer.Typer(
    no_args_is_help=True,
    rich_markup_mode=None,
    help="Import spreadsheets or other tools' files.\n\n"
    "Tables may be CSV, TSV, .xlsx, .xls or .ods; book.xlsx#Sheet picks a sheet. "
    "How they were read goes to standard error.\n\n"
    "\b\nExample:\n  matchcli import table --students form.csv --colleges labs.csv -o market.yaml",
)


class Duplicates(StrEnum):
    last = "last"
    first = "first"
    error = "error"


class GridKind(StrEnum):
    ranks = "ranks"
    scores = "scores"


Capacity = Annotated[
    int | None, Option("--capacity", min=0, metavar="N", help="Seats for each college that has none given.")
]
ColumnNames = Annotated[
    list[str] | None,
    Option(
        "--column",
        metavar="ROLE=HEADING",
        help="Name a column; repeatable. Roles: student, college, choices (once for each, best first), type, "
        "cost, wage, rank, utility, merit, grid, fixed, forbidden, budget, capacity, ignore.",
    ),
]


@group.command(cls=Command)
def matrix(
    students: Annotated[str, Option("--students", metavar="FILE", help="The students' scores; one row for each.")],
    colleges: Annotated[
        str | None,
        Option("--colleges", metavar="FILE", help="The colleges' scores, laid out the same way, if they have any."),
    ] = None,
    capacities: Annotated[
        str | None, Option("--capacities", "--budgets", metavar="FILE", help="Each college's capacity or budget.")
    ] = None,
    capacity: Capacity = None,
    wages: Annotated[
        str | None, Option("--wages", metavar="FILE", help="A matrix of wages; blank is no offer.")
    ] = None,
    ranks: Annotated[bool, Option("--ranks", help="The matrices hold ranks, 1 being best, and not scores.")] = False,
    column: ColumnNames = None,
    decimal: options.Decimals = None,
    format_: options.MarketFormat = FileFormat.auto,
    output: options.Output = None,
    strict: options.Strict = False,
) -> None:
    """Import score matrices and a table of capacities.

    \b
    Example:
      matchcli import matrix --students s.csv --colleges c.csv --capacities n.csv
    """
    with Run(format_, output, strict, formats=formats.MARKET) as run:
        files = run.read_named(students=students, colleges=colleges, capacities=capacities, wages=wages)
        mark = options.mark(decimal)
        _finish(run, api.import_matrix(**files, capacity=capacity, ranks=ranks, columns=column or (), decimal=mark))


@group.command(cls=Command)
def table(
    students: Annotated[
        str,
        Option(
            "--students",
            "--applications",
            metavar="FILE",
            help="The students' lists, in any layout.",
        ),
    ],
    colleges: Annotated[
        str | None,
        Option("--colleges", metavar="FILE", help="Each college's budget or capacity, and perhaps its wages."),
    ] = None,
    rankings: Annotated[
        str | None, Option("--rankings", metavar="FILE", help="The colleges' lists of students, in any layout.")
    ] = None,
    capacity: Capacity = None,
    duplicates: Annotated[
        Duplicates | None, Option("--duplicates", help="Which row counts for a student who answered twice.")
    ] = None,
    levels: Annotated[
        str | None, Option("--levels", metavar="A,B,...", help="A grid's words, best first. Others mean unacceptable.")
    ] = None,
    grid: Annotated[GridKind | None, Option("--grid", help="What a grid's numbers are; of ranks, 1 is best.")] = None,
    types: Annotated[str | None, Option("--types", metavar="A,B,...", help="The student types, highest first.")] = None,
    column: ColumnNames = None,
    decimal: options.Decimals = None,
    format_: options.MarketFormat = FileFormat.auto,
    output: options.Output = None,
    strict: options.Strict = False,
) -> None:
    """Import a form's export, or a list of applications.

    \b
    Example:
      matchcli import table --students form.csv --colleges labs.csv \\
        --column "student=Your email" -o market.yaml
    """
    with Run(format_, output, strict, formats=formats.MARKET) as run:
        imported = api.import_table(
            **run.read_named(students=students, colleges=colleges, rankings=rankings),
            capacity=capacity,
            types=types.split(",") if types else None,
            columns=column or (),
            duplicates=duplicates.value if duplicates else None,
            levels=levels.split(",") if levels else None,
            grid=grid.value if grid else None,
            decimal=options.mark(decimal),
        )
        _finish(run, imported)


@group.command(cls=Command)
def glasgow(
    file: Annotated[str, Argument(metavar="FILE", help="The instance, or - for standard input.")],
    one_to_one: Annotated[
        bool | None,
        Option(
            "--one-to-one/--with-capacities", help="Whether the hospitals' lines lack a capacity.", show_default=False
        ),
    ] = None,
    format_: options.MarketFormat = FileFormat.auto,
    output: options.Output = None,
    strict: options.Strict = False,
) -> None:
    """Import the text format of algmatch and pyhrtc.

    \b
    Example:
      matchcli import glasgow instance.txt | matchcli solve-sda -
    """
    with Run(format_, output, strict, formats=formats.MARKET) as run:
        _finish(run, api.import_glasgow(*run.read(file), one_to_one=one_to_one))


@group.command(cls=Command)
def dicts(
    students: Annotated[str, Option("--students", "--residents", metavar="FILE", help="Resident preferences.")],
    colleges: Annotated[str, Option("--colleges", "--hospitals", metavar="FILE", help="Hospital preferences.")],
    capacities: Annotated[str, Option("--capacities", metavar="FILE", help="Hospital capacities.")],
    format_: options.MarketFormat = FileFormat.auto,
    output: options.Output = None,
    strict: options.Strict = False,
) -> None:
    """Import the three mappings of the matching package.

    \b
    Example:
      matchcli import dicts --residents r.yml --hospitals h.yml --capacities c.yml
    """
    with Run(format_, output, strict, formats=formats.MARKET) as run:
        _finish(run, api.import_dicts(*run.read(students, colleges, capacities)))


@group.command(cls=Command)
def preflib(
    file: Annotated[str, Argument(metavar="FILE", help="A .soc, .soi, .toc or .toi file, or - for standard input.")],
    capacity: Annotated[int, Option("--capacity", min=0, metavar="N", help="Seats at each alternative.")],
    format_: options.MarketFormat = FileFormat.auto,
    output: options.Output = None,
    strict: options.Strict = False,
) -> None:
    """Import PrefLib rankings: voters become students.

    \b
    Example:
      matchcli import preflib ballots.soi --capacity 2 -o market.yaml
    """
    with Run(format_, output, strict, formats=formats.MARKET) as run:
        _finish(run, api.import_preflib(*run.read(file), capacity=capacity))


def _finish(run: Run, imported: api.Imported) -> NoReturn:
    for line in reading_lines(imported.reading):
        run.tell(line)
    for note in imported.notes + api.market_notes(imported.market):
        run.tell(f"note: {note}")
    run.warn(imported.warnings)
    for line in totals_lines(imported.totals):
        run.tell(line)
    run.finish(imported.file)
