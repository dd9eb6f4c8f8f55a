"""explain."""

from typing import Annotated

from typer import Option

from matchcli import api
from matchcli.cli import options
from matchcli.cli.options import ROWS, TIME_LIMIT, Format, assumed
from matchcli.cli.run import Run
from matchcli.model.errors import bad_input


def explain(
    market: options.MarketPath,
    matching: options.MatchingPath,
    student: Annotated[
        str | None, Option("--student", metavar="ID", help="Say why she did not get anything that she prefers.")
    ] = None,
    college: Annotated[
        str | None, Option("--college", metavar="ID", help="Show its roster, its spend, and who wanted in.")
    ] = None,
    fix: options.Fix = None,
    column: options.MatchingColumns = None,
    decimal: options.Decimals = None,
    assume: options.Assumption = None,
    time_limit: options.TimeLimit = TIME_LIMIT,
    format_: options.ResultFormat = Format.auto,
    output: options.Output = None,
    rows: options.Rows = ROWS,
    strict: options.Strict = False,
) -> None:
    """Explain one student's or one college's outcome.

    \b
    Example:
      matchcli explain market.yaml matching.json --student ana
    """
    with Run(format_, output, strict, rows) as run:
        if (student is None) == (college is None):
            raise bad_input("give either --student ID or --college ID")
        if format_ is Format.github:
            raise bad_input("an explanation has no annotations; use --format table, json, yaml or csv")
        model, (placements,) = run.load(
            market, matching, fix=fix, column=column, decimal=decimal, time_limit=time_limit
        )[:2]
        with run.limited() as limits:
            result = api.explain(model, placements, student=student, college=college, assume=assumed(assume), **limits)
        run.finish(result, "unknown" if any(wish.reason == "time_limit" for wish in result.wishes) else "")
