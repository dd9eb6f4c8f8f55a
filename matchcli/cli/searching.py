"""The commands find-coalitional and solve-near-stable."""

from enum import StrEnum
from typing import Annotated

from typer import Option

from matchcli.api import solving
from matchcli.cli import formats, options
from matchcli.cli.option_sets import OutputOptions, WorkOptions, with_shared_options
from matchcli.cli.options import assumed
from matchcli.cli.run import Run
from matchcli.model.errors import bad_input


class Budgets(StrEnum):
    keep = "keep"
    down = "down"
    up = "up"


class Goal(StrEnum):
    placed = "placed"
    students = "students"
    colleges = "colleges"
    worst_off = "worst-off"
    spent = "spent"


Preference = Annotated[
    Goal | None,
    Option(
        "--prefer",
        help="Choose the stable matching that places the most, spends the most, or is best for the students, the "
        "colleges or the worst off.",
    ),
]


@with_shared_options
def find_coalitional(
    market: options.MarketPath,
    prefer: Preference = None,
    max_size: options.MaxSize = None,
    all_: Annotated[bool, Option("--all", help="List the stable matchings of a small market.")] = False,
    limit: Annotated[
        int | None, Option("--limit", min=0, metavar="N", help="With --all, list at most N (100); 0 for all.")
    ] = None,
    proof: Annotated[
        str | None, Option("--proof", metavar="FILE", help="If there is none, write the infeasible model as OPB.")
    ] = None,
    write_closest: Annotated[
        str | None, Option("--write-closest", metavar="FILE", help="If none is found, save the closest matching.")
    ] = None,
    seed: options.Seed = None,
    lottery: options.Lottery = None,
    *,
    working: WorkOptions,
    showing: OutputOptions,
) -> None:
    """Find a coalitionally stable matching, if there is one.

    If not, the result has the proof, and the closest matching that the search saw.

    \b
    Example:
      matchcli find-coalitional market.yaml --time-limit 30 --proof none.opb
    """
    with Run.showing(showing, formats.ALLOCATION) as run:
        if limit is not None and not all_:
            raise bad_input("--limit only applies with --all")
        proof_file, closest_file = run.side_file(proof, formats.PROOF), run.side_file(write_closest, formats.ALLOCATION)
        loaded = run.load(working, market, lottery=lottery, seed=seed)
        result = solving.find_coalitional(
            loaded.market,
            prefer=prefer.value if prefer else None,
            max_size=max_size,
            all=all_,
            limit=100 if limit is None else limit,
            proof=bool(proof),
            seed=seed,
            lottery=loaded.lottery,
            assume=assumed(working.assume),
            **run.limits(),
        )
        if proof_file and result.proof and result.proof.opb:
            run.save(proof_file, result.proof.opb)
        elif proof:
            run.tell(f"note: {proof} was not written, since the status is {result.status}")
        if closest_file and result.closest:
            run.save(closest_file, result.closest)
        elif write_closest:
            run.tell(f"note: {write_closest} was not written, since the status is {result.status}")
        no_rows = result.matching is None and run.printer.format in ("csv", "xlsx")
        if no_rows:
            run.tell(_no_rows_note(result.status, run.printer.output, write_closest))
        run.finish(result, printed=not no_rows)


def _no_rows(output: str | None) -> str:
    return "there are no rows" if output is None else f"{output} was left as it was"


def _no_rows_note(status: str, output: str | None, closest: str | None) -> str:
    advice = f"is in {closest}" if closest else "is saved by --write-closest FILE, and is `closest` in --format json"
    return f"note: the status is {status}, so {_no_rows(output)}; the closest matching {advice}"


@with_shared_options
def solve_near_stable(
    market: options.MarketPath,
    prefer: Preference = None,
    budgets: Annotated[
        Budgets,
        Option("--budgets", help="keep respects every budget; down and up change some a little, for exact stability."),
    ] = Budgets.keep,
    least: Annotated[
        bool, Option("--least", help="With down or up, search for the smallest change of budgets in all.")
    ] = False,
    write_market: Annotated[
        str | None, Option("--write-market", metavar="FILE", help="Save the market with its new budgets.")
    ] = None,
    seed: options.Seed = None,
    lottery: options.Lottery = None,
    *,
    working: WorkOptions,
    showing: OutputOptions,
) -> None:
    """Find a stable or nearly stable matching of any market.

    \b
    Example:
      matchcli solve-near-stable market.yaml --budgets up --least
    """
    with Run.showing(showing, formats.ALLOCATION) as run:
        market_file = run.side_file(write_market, formats.MARKET)
        loaded = run.load(working, market, lottery=lottery, seed=seed)
        # Only a search has a result part of the way; otherwise Ctrl-C just stops.
        result = solving.solve_near_stable(
            loaded.market,
            budgets=budgets.value,
            least=least,
            prefer=prefer.value if prefer else None,
            seed=seed,
            lottery=loaded.lottery,
            assume=assumed(working.assume),
            **run.limits(interruptible=budgets is Budgets.keep or least or prefer is not None),
        )
        if market_file and result.status == "unknown":
            run.tell(f"note: {write_market} was not written, since the status is unknown")
        elif market_file:
            run.save(market_file, solving.amended_file(loaded.file, loaded.market, result, assumed(working.assume)))
        no_rows = result.status == "unknown" and run.printer.format in ("csv", "xlsx")
        if no_rows:
            advice = "--budgets keep gives the closest matching"
            run.tell(f"note: the status is unknown, so {_no_rows(run.printer.output)}; {advice}")
        run.finish(result, printed=not no_rows)
