"""check-pairwise and check-coalitional."""

from typing import Annotated

from typer import Option

from matchcli import api
from matchcli.cli import options
from matchcli.cli.options import ROWS, TIME_LIMIT, Format, assumed
from matchcli.cli.run import Run
from matchcli.files.text.numbers import read_factor


def check_pairwise(
    market: options.MarketPath,
    matching: options.MatchingPath,
    limit: Annotated[int, Option("--limit", min=0, metavar="N", help="Witnesses to list; 0 for all.")] = 100,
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
    """Check whether any one student and a college block.

    The college may dismiss any set of its students to pay for her.

    \b
    Example:
      matchcli check-pairwise market.yaml allocation.csv
    """
    with Run(format_, output, strict, rows) as run:
        loaded = run.load(market, matching, fix=fix, column=column, decimal=decimal, time_limit=time_limit)
        result = api.check_pairwise(loaded.market, loaded.matching, limit=limit, assume=assumed(assume), **run.limits())
        run.finish(result)


def check_coalitional(
    market: options.MarketPath,
    matching: options.MatchingPath,
    max_size: options.MaxSize = None,
    factor: Annotated[
        str | None, Option("--factor", metavar="F", help="Count only gains above this factor; 1.05 is 5%.")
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
    """Check whether any group and a college block.

    Gives each blocked college's best deviation, and the stability factor.

    \b
    Example:
      matchcli solve-sda market.yaml | matchcli check-coalitional market.yaml -
    """
    with Run(format_, output, strict, rows) as run:
        tolerance = None if factor is None else read_factor(factor, "--factor")
        loaded = run.load(market, matching, fix=fix, column=column, decimal=decimal, time_limit=time_limit)
        result = api.check_coalitional(
            loaded.market, loaded.matching, max_size=max_size, factor=tolerance, assume=assumed(assume), **run.limits()
        )
        run.finish(result)
