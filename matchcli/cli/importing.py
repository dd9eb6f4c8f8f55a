"""import and its subcommands."""

from enum import StrEnum
from typing import Annotated, NoReturn

import typer
from typer import Argument, Option

from matchcli import api
from matchcli.cli import formats, options
from matchcli.cli.options import FileFormat
from matchcli.cli.run import Run

group = typer.Typer(
    no_args_is_help=True,
    rich_markup_mode=None,
    help="Import spreadsheets or other tools' files.\n\n"
    "Tables may be CSV, TSV or .xlsx; book.xlsx#Sheet picks a sheet. What was assumed goes to standard error.\n\n"
    "\b\nExample:\n  matchcli import table --students form.csv --colleges labs.csv -o market.yaml",
)


class DecimalMark(StrEnum):
    point = "point"
    comma = "comma"


Decimals = Annotated[
    DecimalMark | None, Option("--decimal", help="The decimal mark, for numbers such as 1,000 that do not show it.")
]
ColumnNames = Annotated[
    list[str] | None,
    Option(
        "--column",
        metavar="ROLE=HEADING",
        help="Name a column; repeatable. Roles: student, college, choices (once for each, best first), type, "
        "cost, wage, rank, utility, budget, capacity.",
    ),
]


@group.command()
def matrix(
    students: Annotated[str, Option("--students", metavar="FILE", help="The students' scores; one row for each.")],
    colleges: Annotated[str, Option("--colleges", metavar="FILE", help="The colleges' scores, laid out the same way.")],
    capacities: Annotated[
        str, Option("--capacities", "--budgets", metavar="FILE", help="Each college's capacity or budget.")
    ],
    wages: Annotated[
        str | None, Option("--wages", metavar="FILE", help="A matrix of wages; blank is no offer.")
    ] = None,
    ranks: Annotated[bool, Option("--ranks", help="The matrices hold ranks, 1 being best, and not scores.")] = False,
    column: ColumnNames = None,
    decimal: Decimals = None,
    format_: options.MarketFormat = FileFormat.auto,
    output: options.Output = None,
    strict: options.Strict = False,
) -> None:
    """Import two score matrices and a table of capacities.

    \b
    Example:
      matchcli import matrix --students s.csv --colleges c.csv --capacities n.csv
    """
    with Run(format_, output, strict, formats=formats.MARKET) as run:
        first, second, third, *pay = run.read(students, colleges, capacities, *([wages] if wages else []))
        imported = api.import_matrix(
            first,
            second,
            third,
            wages=pay[0] if pay else None,
            ranks=ranks,
            columns=column or (),
            decimal=decimal.value if decimal else None,
        )
        _finish(run, imported)


@group.command()
def table(
    students: Annotated[
        str,
        Option(
            "--students",
            "--applications",
            metavar="FILE",
            help="One row for each student, with choice columns; or one for each application.",
        ),
    ],
    colleges: Annotated[
        str, Option("--colleges", metavar="FILE", help="Each college's budget or capacity, and perhaps its wages.")
    ],
    types: Annotated[str | None, Option("--types", metavar="A,B,...", help="The student types, highest first.")] = None,
    column: ColumnNames = None,
    decimal: Decimals = None,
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
        first, second = run.read(students, colleges)
        order = types.split(",") if types else None
        _finish(
            run,
            api.import_table(
                first, second, types=order, columns=column or (), decimal=decimal.value if decimal else None
            ),
        )


@group.command()
def glasgow(
    file: Annotated[str, Argument(metavar="FILE", help="The instance, or - for standard input.")],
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
        _finish(run, api.import_glasgow(*run.read(file)))


@group.command()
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


def _finish(run: Run, imported: api.Imported) -> NoReturn:
    run.warn(imported.warnings)
    for note in imported.notes + api.market_notes(imported.market):
        run.tell(f"note: {note}")
    run.tell(f"imported {len(imported.market.students):,} students and {len(imported.market.colleges):,} colleges")
    run.finish(imported.file)
