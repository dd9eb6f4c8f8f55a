"""The command solve-sda."""

from typing import Annotated

from typer import Option

from matchcli.api import solving
from matchcli.cli import formats, options
from matchcli.cli.option_sets import InputOptions, OutputOptions, with_shared_options
from matchcli.cli.run import Run
from matchcli.model.errors import Problem


@with_shared_options
def solve_sda(
    market: options.MarketPath,
    seed: options.Seed = None,
    lottery: options.Lottery = None,
    trace: Annotated[bool, Option("--trace", help="Show each round's budgets, proposals and rejections.")] = False,
    *,
    reading: InputOptions,
    showing: OutputOptions,
) -> None:
    """Find a pairwise stable matching of a typed market.

    Runs sequential deferred acceptance, under which no student gains by misreporting.

    \b
    Example:
      matchcli solve-sda market.yaml -o matching.json
    """
    with Run.showing(showing, formats.ALLOCATION) as run:
        loaded = run.load(reading, market, lottery=lottery, seed=seed)
        result = solving.solve_sda(loaded.market, seed=seed, lottery=loaded.lottery, trace=trace)
        run.warn(Problem(run.market_name, None, None, warning) for warning in result.warnings)
        run.finish(result)
