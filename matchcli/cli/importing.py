"""The command import, and its subcommands."""

import os
from typing import Annotated

import typer
from typer import Argument, Option

from matchcli.api import importing
from matchcli.cli import formats, options
from matchcli.cli.help import Command
from matchcli.cli.import_ending import finish_import
from matchcli.cli.import_table import Capacity, ColumnNames, recipe, table
from matchcli.cli.options import FileFormat
from matchcli.cli.run import Run
from matchcli.files.text.source import read_source
from matchcli.model.errors import bad_input
from matchcli.model.shell import for_the_shell

group = typer.Typer(
    no_args_is_help=True,
    rich_markup_mode=None,
    help="Import spreadsheets or other tools' files.\n\n"
    "Tables may be CSV, TSV, .xlsx, .xls or .ods; book.xlsx#Sheet picks a sheet. "
    "How they were read goes to standard error.\n\n"
    "\b\nExample:\n  matchcli import table --students form.csv --colleges labs.csv -o market.yaml",
)


group.command(cls=Command)(table)


@group.command(cls=Command)
def template(
    output: Annotated[str, Option("--output", "-o", metavar="FILE", help="The workbook to write.")] = "office.xlsx",
) -> None:
    """Write a workbook to fill in, which import table reads by itself.

    \b
    Example:
      matchcli import template -o office.xlsx
    """
    with Run("auto", output, formats=formats.WORKBOOK) as run:
        if run.printer.output is None:
            raise bad_input("a workbook cannot go to standard output; name a file, as in -o office.xlsx")
        run.check_paths()
        workbook = importing.import_template()
        if os.path.isfile(output) and read_source(output).data not in (b"", workbook):
            raise bad_input("this file exists, and may have been filled in; delete it, or name another", output)
        command = for_the_shell(["matchcli", "import", "table", "--students", output, "-o", "market.yaml"])
        run.finish(
            workbook, last_words=[f"wrote {output}. Its first sheet says how to fill it in. Then run:", f"  {command}"]
        )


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
    rule: options.StatedRule = None,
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
        imported = importing.import_matrix(
            **files,
            capacity=capacity,
            ranks=ranks,
            columns=column or (),
            decimal=options.mark(decimal),
            rule=options.stated(rule),
        )
        finish_import(run, imported)


group.command(cls=Command)(recipe)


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
        finish_import(run, importing.import_glasgow(*run.read(file), one_to_one=one_to_one))


@group.command(cls=Command)
def dicts(
    students: Annotated[str, Option("--students", "--residents", metavar="FILE", help="Resident preferences.")],
    capacities: Annotated[str, Option("--capacities", metavar="FILE", help="Hospital or project capacities.")],
    colleges: Annotated[
        str | None, Option("--colleges", "--hospitals", metavar="FILE", help="Hospital preferences.")
    ] = None,
    supervisors: Annotated[
        str | None, Option("--supervisors", metavar="FILE", help="Supervisor preferences, in place of --colleges.")
    ] = None,
    project_supervisors: Annotated[
        str | None, Option("--project-supervisors", metavar="FILE", help="Each project's supervisor.")
    ] = None,
    supervisor_capacities: Annotated[
        str | None, Option("--supervisor-capacities", metavar="FILE", help="Each supervisor's limit.")
    ] = None,
    format_: options.MarketFormat = FileFormat.auto,
    output: options.Output = None,
    strict: options.Strict = False,
) -> None:
    """Import the three or five mappings of the matching package.

    \b
    Example:
      matchcli import dicts --residents r.yml --hospitals h.yml --capacities c.yml
    """
    with Run(format_, output, strict, formats=formats.MARKET) as run:
        if colleges and not (supervisors or project_supervisors or supervisor_capacities):
            finish_import(run, importing.import_dicts(*run.read(students, colleges, capacities)))
        if colleges or not (supervisors and project_supervisors and supervisor_capacities):
            raise bad_input(
                "give either --colleges, or all of --supervisors, --project-supervisors and --supervisor-capacities"
            )
        files = run.read(students, supervisors, project_supervisors, capacities, supervisor_capacities)
        finish_import(run, importing.import_allocation_dicts(*files))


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
        finish_import(run, importing.import_preflib(*run.read(file), capacity=capacity))
