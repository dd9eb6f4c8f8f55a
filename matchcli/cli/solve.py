"""solve-sda."""

from typing import Annotated

from typer import Option

from matchcli import api
from matchcli.cli import formats, options
from matchcli.cli.options import ROWS, Format
from matchcli.cli.run import Run
from matchcli.model.errors import Problem


def solve_sda(
    market: options.MarketPath,
    seed: options.Seed = None,
    trace: Annotated[bool, Option("--trace", help="Show each round's budgets, proposals and rejections.")] = False,
    fix: options.Fix = None,
    column: options.MatchingColumns = None,
    decimal: options.Decimals = None,
    format_: options.ResultFormat = Format.auto,
    output: options.Output = None,
    rows: options.Rows = ROWS,
    strict: options.Strict = False,
) -> None:
    """Find a pairwise stable matching of a typed market.

    Runs sequential deferred acceptance, under which no student gains by misreporting.

    \b
    Example:
      matchcli solve-sda market.yaml -o matching.json
    """
    with Run(format_, output, strict, rows, formats.ALLOCATION) as run:
        result = api.solve_sda(run.load(market, fix=fix, column=column, decimal=decimal).market, seed=seed, trace=trace)
        run.warn(Problem(run.market_name, None, None, warning) for warning in result.warnings)
        run.finish(result)
