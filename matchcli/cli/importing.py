"""import and its subcommands."""

from enum import StrEnum
from typing import Annotated, NoReturn

import typer
from typer import Argument, Option

from matchcli.cli import options
from matchcli.cli.options import FileFormat
from matchcli.cli.printer import file_format
from matchcli.cli.run import Run
from matchcli.files.tables.table import Table, read_table, split_sheet, tidy_id
from matchcli.files.text.document import parse_document
from matchcli.files.text.numbers import Mark
from matchcli.files.text.source import Source
from matchcli.importers.columns import Columns
from matchcli.importers.dicts import import_dicts
from matchcli.importers.draft import Draft
from matchcli.importers.glasgow import import_glasgow
from matchcli.importers.matrix import import_matrix
from matchcli.importers.students import import_table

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


_MARKS: dict[DecimalMark | None, Mark] = {DecimalMark.point: ".", DecimalMark.comma: ","}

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
    with Run(file_format(format_, output), output, strict) as run:
        sources, tables = _tables(run, [students, colleges, capacities, *([wages] if wages else [])], decimal)
        draft = import_matrix(
            tables[0], tables[1], tables[2], tables[3] if wages else None, ranks, Columns(column or ())
        )
        _finish(run, draft, sources, tables)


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
    with Run(file_format(format_, output), output, strict) as run:
        sources, tables = _tables(run, [students, colleges], decimal)
        order = [tidy_id(name) for name in types.split(",")] if types else None
        _finish(run, import_table(tables[0], tables[1], Columns(column or ()), order), sources, tables)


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
    with Run(file_format(format_, output), output, strict) as run:
        sources = run.read(file)
        _finish(run, import_glasgow(sources[0]), sources, [])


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
    with Run(file_format(format_, output), output, strict) as run:
        sources = run.read(students, colleges, capacities)
        _finish(run, import_dicts(*map(parse_document, sources)), sources, [])


def _tables(run: Run, paths: list[str], decimal: DecimalMark | None) -> tuple[list[Source], list[Table]]:
    files, sheets = zip(*map(split_sheet, paths))
    sources = run.read(*files)
    return sources, [read_table(source, sheet, _MARKS.get(decimal)) for source, sheet in zip(sources, sheets)]


def _finish(run: Run, draft: Draft, sources: list[Source], tables: list[Table]) -> NoReturn:
    loaded = draft.finish()
    run.warn([warning for source in sources for warning in source.warnings] + loaded.warnings)
    for note in [note for table in tables for note in table.notes] + draft.notes:
        run.tell(f"note: {note}")
    run.tell(f"imported {len(draft.students):,} students and {len(draft.colleges):,} colleges")
    run.finish(loaded.file)
