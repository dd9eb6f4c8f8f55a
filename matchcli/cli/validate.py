"""validate."""

import os
import signal
from collections.abc import Iterator
from contextlib import ExitStack
from dataclasses import replace
from typing import Annotated

from typer import Argument

from matchcli.cli import options
from matchcli.cli.options import ROWS, Format
from matchcli.cli.run import Run
from matchcli.cli.startup import tune
from matchcli.engine.classify import describe
from matchcli.engine.clock import Progress
from matchcli.engine.structure import overlap_warnings
from matchcli.files.market.discover import market_files
from matchcli.files.market.load import is_matching_document, load_document
from matchcli.files.text.document import parse_document
from matchcli.files.text.limits import OUT_OF_MEMORY
from matchcli.files.text.source import STDIN, read_source
from matchcli.model.errors import InputError, Problem, bad_input
from matchcli.model.reports import FileReport, ValidateResult

_WORTH_A_PROCESS = 4_000_000  # bytes of JSON that take about as long as starting one
_YAML_COST = 8


def validate(
    markets: Annotated[
        list[str], Argument(metavar="MARKET...", help="Market files, directories to search, or - for standard input.")
    ],
    format_: options.ResultFormat = Format.auto,
    output: options.Output = None,
    rows: options.Rows = ROWS,
    strict: options.Strict = False,
) -> None:
    """Check market files, and give each one's class.

    Goes on past bad files, and reports all their errors at once.

    \b
    Example:
      matchcli validate markets/ --format github
    """
    with Run(format_, output, strict, rows) as run:
        named = market_files(markets)
        run.check_paths(list(named))
        reports = _reports(named, run)
        files = [report for report in reports.values() if report]
        if not files:
            raise bad_input("no market files (.json, .yaml or .yml) were found here", markets[0])
        if strict:
            files = [
                replace(r, status="invalid", errors=r.errors + r.warnings, warnings=[]) if r.warnings else r
                for r in files
            ]
        for report in files:
            for level, problems in (("error", report.errors), ("warning", report.warnings)):
                for problem in problems:
                    run.tell(f"{level}: {problem}")
        valid = all(report.status == "valid" for report in files)
        skipped = [path for path, report in reports.items() if report is None]
        run.finish(ValidateResult("valid" if valid else "invalid", files, skipped))


def _reports(named: dict[str, bool], run: Run) -> dict[str, FileReport | None]:
    """In several processes if there is enough work beside the largest file."""
    costs = sorted(_cost(path) for path in named)
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    progress = Progress("validating", 0, len(named))
    run.progress.update(progress)
    reports = {}
    with ExitStack() as stack:
        results: Iterator[FileReport | None] = map(_report, named.items())
        if cores > 1 and sum(costs[:-1]) >= _WORTH_A_PROCESS and STDIN not in named:
            from concurrent.futures import ProcessPoolExecutor
            from multiprocessing import get_context

            pool = ProcessPoolExecutor(min(cores, len(named)), get_context("spawn"), _start_worker)
            stack.callback(pool.shutdown, cancel_futures=True)
            results = pool.map(_report, named.items())
        for path, report in zip(named, results):
            reports[path] = report
            progress.done += 1
    return reports


def _cost(path: str) -> int:
    size = os.path.getsize(path) if os.path.isfile(path) else 0
    return size if path.endswith(".json") else size * _YAML_COST


def _start_worker() -> None:
    tune()
    signal.signal(signal.SIGINT, signal.SIG_DFL)  # Ctrl-C ends a worker without a traceback


def _report(entry: tuple[str, bool]) -> FileReport | None:
    """None for a matching file that was only met in a directory."""
    path, by_name = entry
    try:
        source = read_source(path)
        document = parse_document(source)
        if not by_name and is_matching_document(document.data):
            return None
        loaded = load_document(document)
        class_, sizes, sda = describe(loaded.market)
    except InputError as error:
        return FileReport(error.problems[0].file or path, "invalid", None, None, None, error.problems, [])
    except MemoryError:
        return FileReport(path, "invalid", None, None, None, [Problem(path, None, None, OUT_OF_MEMORY)], [])
    overlaps = [Problem(source.name, None, None, text) for text in overlap_warnings(loaded.market) if sda.applies]
    return FileReport(source.name, "valid", class_, sizes, sda, [], source.warnings + loaded.warnings + overlaps)
