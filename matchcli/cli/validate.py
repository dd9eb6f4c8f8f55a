"""The command validate."""

import sys
from glob import glob
from typing import Annotated

from typer import Argument, Option

from matchcli.api import validating
from matchcli.cli import options
from matchcli.cli.options import ROWS, Format
from matchcli.cli.run import Run
from matchcli.files.market.discover import market_files


def validate(
    markets: Annotated[
        list[str], Argument(metavar="MARKET...", help="Market files, directories to search, or - for standard input.")
    ],
    format_: options.ResultFormat = Format.auto,
    output: options.Output = None,
    rows: options.Rows = ROWS,
    strict: options.Strict = False,
    only_markets: Annotated[
        bool, Option("--only-markets", help="Skip matchings, results, recipes and schemas, even where they are named.")
    ] = False,
) -> None:
    """Check market files, and give each one's class.

    Goes on past bad files, and reports all their errors at once.

    \b
    Example:
      matchcli validate markets/ --format github
    """
    with Run(format_, output, strict, rows) as run:
        markets = _expanded(markets) if sys.platform == "win32" else markets
        if output is not None:
            run.check_paths(list(market_files(markets)))
        result = validating.validate(
            *markets, strict=strict, only_markets=only_markets, parallel=True, progress=run.progress.update
        )
        for report in result.files:
            for level, problems in (("error", report.errors), ("warning", report.warnings)):
                for problem in problems:
                    run.tell(f"{level}: {problem}")
            for note in report.notes:
                run.tell(f"note: {report.file}: {note}")
        run.finish(result)


def _expanded(patterns: list[str]) -> list[str]:
    """The files that patterns such as `*.yaml` stand for, which Windows' shells leave to the program."""
    return [
        path
        for pattern in patterns
        for path in (sorted(glob(pattern.replace("[", "[[]"))) if set(pattern) & set("*?") else []) or [pattern]
    ]
