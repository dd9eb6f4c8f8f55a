"""The commands report and compare."""

from typing import Annotated

from typer import Argument, Option

from matchcli.api import handouts
from matchcli.cli import formats, options
from matchcli.cli.option_sets import OutputOptions, WorkOptions, with_shared_options
from matchcli.cli.options import TIME_LIMIT, Format, assumed
from matchcli.cli.run import Run
from matchcli.model.errors import bad_input
from matchcli.model.handouts import InputFile
from matchcli.render.labels import Labels
from matchcli.render.page import MOST_STUDENTS


@with_shared_options
def report(
    market: options.MarketPath,
    matching: options.MatchingPath,
    output: Annotated[str, Option("--output", "-o", metavar="FILE", help="The .html page or .xlsx workbook to write.")],
    anonymous: options.Anonymous = False,
    *,
    working: WorkOptions,
    strict: options.Strict = False,
) -> None:
    """Write a page or a workbook to hand out.

    It has the verdict, the figures, and the reasons for each student's outcome.

    \b
    Example:
      matchcli report market.yaml allocation.csv -o report.html
    """
    with Run("auto", output, strict, formats=formats.REPORT) as run:
        if not output.lower().endswith((".html", ".htm", ".xlsx")):
            raise bad_input("a report is a page or a workbook; name a .html or .xlsx file", output)
        sources = run.read_named(market=market, matching=matching, fix=working.fix, time_limit=working.time_limit)
        inputs = [InputFile(role, source.cited_name, source.sha256()) for role, source in sources.items()]
        loaded = run.parse(sources, working)
        most = MOST_STUDENTS if run.printer.format == "html" else None
        result = handouts.report(
            loaded.market,
            loaded.matching,
            anonymous=anonymous,
            most_students=most,
            inputs=inputs,
            assume=assumed(working.assume),
            **run.limits(),
        )
        result.options += [word for mapping in working.column or () for word in ("--column", mapping)]
        result.options += ["--decimal", working.decimal.value] if working.decimal else []
        result.options += ["--time-limit", f"{working.time_limit:g}"] if working.time_limit != TIME_LIMIT else []
        run.stage("writing")
        run.finish(result)


@with_shared_options
def compare(
    market: options.MarketPath,
    before: Annotated[str, Argument(metavar="BEFORE", help="The first matching.")],
    after: Annotated[str, Argument(metavar="AFTER", help="The second matching.")],
    before_market: Annotated[
        str | None, Option("--before-market", metavar="FILE", help="The first matching's market, if it differs.")
    ] = None,
    *,
    working: WorkOptions,
    showing: OutputOptions,
) -> None:
    """Show who gains and who loses between two allocations.

    \b
    Example:
      matchcli compare market.yaml sda.csv best.csv
    """
    with Run.showing(showing) as run:
        if showing.format_ is Format.github:
            raise bad_input("a comparison has no annotations; use --format table, json, yaml or csv")
        sources = run.read_named(
            market=market,
            before=before,
            after=after,
            earlier=before_market,
            fix=working.fix,
            time_limit=working.time_limit,
        )
        earlier = None
        if before_market is not None:
            earlier = run.with_fixed(run.market(sources["earlier"]).market, sources.get("fix"), decimal=working.decimal)
        model = run.with_fixed(run.market(sources["market"]).market, sources.get("fix"), decimal=working.decimal)
        first = run.matching(earlier or model, sources["before"], working)
        second = run.matching(model, sources["after"], working)
        if earlier:
            run.printer.labels = Labels(
                model.vocabulary.beside(earlier.vocabulary), model.counts_seats() and earlier.counts_seats()
            )
        result = handouts.compare(
            model, first, second, before_market=earlier, assume=assumed(working.assume), **run.limits()
        )
        run.finish(result)
