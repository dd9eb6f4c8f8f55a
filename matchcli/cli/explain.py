"""The command explain."""

from typing import Annotated

from typer import Option

from matchcli.api import handouts
from matchcli.cli import options
from matchcli.cli.option_sets import OutputOptions, WorkOptions, with_shared_options
from matchcli.cli.options import Format, assumed
from matchcli.cli.run import Run
from matchcli.model.errors import bad_input
from matchcli.model.explanations import AllExplanations


@with_shared_options
def explain(
    market: options.MarketPath,
    matching: options.MatchingPath,
    student: Annotated[
        str | None, Option("--student", metavar="ID", help="Say why this student got nothing better.")
    ] = None,
    college: Annotated[
        str | None, Option("--college", metavar="ID", help="Show its roster, its spend, and who wanted in.")
    ] = None,
    all_: Annotated[bool, Option("--all", help="Explain every student, with a letter; as CSV, one row each.")] = False,
    anonymous: options.Anonymous = False,
    *,
    working: WorkOptions,
    showing: OutputOptions,
) -> None:
    """Explain the outcome for a student, a college, or all.

    \b
    Example:
      matchcli explain market.yaml matching.json --student ana
    """
    with Run.showing(showing) as run:
        if (student is not None) + (college is not None) + all_ != 1:
            raise bad_input("give one of --student ID, --college ID and --all")
        if showing.format_ is Format.github:
            raise bad_input("an explanation has no annotations; use --format table, json, yaml or csv")
        loaded = run.load(working, market, matching)
        result = handouts.explain(
            loaded.market,
            loaded.matching,
            student=student,
            college=college,
            all=all_,
            anonymous=anonymous,
            assume=assumed(working.assume),
            **run.limits(),
        )
        printer, notes = run.printer, []
        if isinstance(result, AllExplanations) and printer.format != "table":  # a table shows no letters
            from matchcli.render.before_sending import notes_on_letters

            notes = notes_on_letters(result, printer.labels, printer.market_arguments)
        is_cut_short = any(preferred.is_cut_short for preferred in result.wishes)
        run.finish(result, "unknown" if is_cut_short else "", last_words=notes)
