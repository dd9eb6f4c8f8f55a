"""The commands check-pairwise and check-coalitional."""

from typing import Annotated

from typer import Option

from matchcli.api import checking
from matchcli.cli import options
from matchcli.cli.option_sets import OutputOptions, WorkOptions, with_shared_options
from matchcli.cli.options import assumed
from matchcli.cli.run import Run
from matchcli.files.text.numbers import read_factor


@with_shared_options
def check_pairwise(
    market: options.MarketPath,
    matching: options.MatchingPath,
    limit: Annotated[int, Option("--limit", min=0, metavar="N", help="Witnesses to list; 0 for all.")] = 100,
    *,
    working: WorkOptions,
    showing: OutputOptions,
) -> None:
    """Check whether any one student and a college block.

    The college may dismiss any set of its students to pay for her.

    \b
    Example:
      matchcli check-pairwise market.yaml allocation.csv
    """
    with Run.showing(showing) as run:
        loaded = run.load(working, market, matching)
        result = checking.check_pairwise(
            loaded.market, loaded.matching, limit=limit, assume=assumed(working.assume), **run.limits()
        )
        run.finish(result)


@with_shared_options
def check_coalitional(
    market: options.MarketPath,
    matching: options.MatchingPath,
    max_size: options.MaxSize = None,
    factor: Annotated[
        str | None, Option("--factor", metavar="F", help="Count only gains above this factor; 1.05 is 5%.")
    ] = None,
    *,
    working: WorkOptions,
    showing: OutputOptions,
) -> None:
    """Check whether any group and a college block.

    Gives each blocked college's best deviation, and the stability factor.

    \b
    Example:
      matchcli solve-sda market.yaml | matchcli check-coalitional market.yaml -
    """
    with Run.showing(showing) as run:
        tolerance = None if factor is None else read_factor(factor, "--factor")
        loaded = run.load(working, market, matching)
        result = checking.check_coalitional(
            loaded.market,
            loaded.matching,
            max_size=max_size,
            factor=tolerance,
            assume=assumed(working.assume),
            **run.limits(),
        )
        run.finish(result)
