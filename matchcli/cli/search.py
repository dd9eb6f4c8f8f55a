"""find-coalitional and solve-near-stable."""

from contextlib import nullcontext
from enum import StrEnum
from typing import Annotated

from typer import Option

from matchcli.cli import options
from matchcli.cli.options import ROWS, TIME_LIMIT, Format
from matchcli.cli.printer import write_document
from matchcli.cli.run import Run
from matchcli.files.output import write_atomically
from matchcli.model.errors import bad_input

SearchSeed = Annotated[
    int | None, Option("--seed", metavar="N", help="Take another repeatable path through the search.")
]


class Budgets(StrEnum):
    keep = "keep"
    down = "down"
    up = "up"


def find_coalitional(
    market: options.MarketPath,
    max_size: options.MaxSize = None,
    all_: Annotated[bool, Option("--all", help="List the stable matchings of a small market.")] = False,
    limit: Annotated[
        int | None, Option("--limit", min=0, metavar="N", help="With --all, list at most N (100); 0 for all.")
    ] = None,
    proof: Annotated[
        str | None, Option("--proof", metavar="FILE", help="If there is none, write the infeasible model as OPB.")
    ] = None,
    seed: SearchSeed = None,
    assume: options.Assumption = None,
    time_limit: options.TimeLimit = TIME_LIMIT,
    format_: options.ResultFormat = Format.auto,
    output: options.Output = None,
    rows: options.Rows = ROWS,
    strict: options.Strict = False,
) -> None:
    """Find a coalitionally stable matching, if there is one.

    If not, the result has the proof, and the closest matching that the search saw.

    \b
    Example:
      matchcli find-coalitional market.yaml --time-limit 30 --proof none.opb
    """
    from matchcli.engine.search import find

    with Run(format_, output, strict, rows) as run:
        if limit is not None and not all_:
            raise bad_input("--limit only applies with --all")
        (source,) = run.read(market, time_limit=time_limit, also_writes=proof)
        model = run.market(source, assume)
        with run.interruptible() as clock:
            if all_:
                result = find.find_all(
                    model, clock, 100 if limit is None else limit or None, max_size, seed, bool(proof)
                )
            else:
                result = find.find_coalitional(model, clock, max_size, seed, bool(proof))
        if proof and result.proof and result.proof.opb:
            write_atomically(proof, result.proof.opb)
        elif proof:
            run.tell(f"note: {proof} was not written, since the status is {result.status}")
        if result.matching is None and run.printer.format == "csv":
            run.tell(f"note: the status is {result.status}, so there are no rows; JSON has the closest matching")
        run.finish(result)


def solve_near_stable(
    market: options.MarketPath,
    budgets: Annotated[
        Budgets,
        Option("--budgets", help="keep respects every budget; down and up change some a little, for exact stability."),
    ] = Budgets.keep,
    write_market: Annotated[
        str | None, Option("--write-market", metavar="FILE", help="Save the market with its new budgets.")
    ] = None,
    seed: SearchSeed = None,
    assume: options.Assumption = None,
    time_limit: options.TimeLimit = TIME_LIMIT,
    format_: options.ResultFormat = Format.auto,
    output: options.Output = None,
    rows: options.Rows = ROWS,
    strict: options.Strict = False,
) -> None:
    """Find a stable or nearly stable matching of any market.

    \b
    Example:
      matchcli solve-near-stable market.yaml --budgets up --write-market new.yaml
    """
    from matchcli.engine.search import near_stable
    from matchcli.files.market.amend import amended

    with Run(format_, output, strict, rows) as run:
        (source,) = run.read(market, time_limit=time_limit, also_writes=write_market)
        model = run.market(source, assume)
        # Only `keep` has a result part of the way; for the others, Ctrl-C just stops.
        with run.interruptible() if budgets is Budgets.keep else nullcontext(run.clock) as clock:
            result = near_stable.solve_near_stable(model, budgets.value, seed, clock)
        if write_market and run.loaded:
            write_document(write_market, amended(run.loaded.file, model, result.budgets))
        run.finish(result)
