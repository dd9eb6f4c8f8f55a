"""Validating many market files: each is read and classified alone, in several processes where that pays."""

import gc
import os
import signal
from collections.abc import Iterator, Sequence
from dataclasses import replace

from matchcli.engine.diagnosis.classify import describe
from matchcli.engine.diagnosis.notes import market_notes
from matchcli.engine.jobs import first_round
from matchcli.engine.prepare.promises import Promises
from matchcli.engine.structure.typed import overlap_warnings
from matchcli.files.market.discover import market_files
from matchcli.files.market.kinds import other_kind
from matchcli.files.market.load import load_document
from matchcli.files.text.document import parse_document
from matchcli.files.text.size_limits import OUT_OF_MEMORY
from matchcli.files.text.source import STDIN, read_source
from matchcli.model.errors import InputError, Problem, bad_input
from matchcli.model.progress import OnProgress, Progress
from matchcli.model.validations import FileReport, ValidateResult

_WORTH_A_PROCESS = 4_000_000  # bytes of JSON that take about as long as starting one
_YAML_COST = 8
_MOST_WORKERS = 61  # Windows cannot wait on more


def validate_files(
    paths: Sequence[str], strict: bool, only_markets: bool, parallel: bool, progress: OnProgress | None
) -> ValidateResult:
    named = {path: by_name and not only_markets for path, by_name in market_files(paths).items()}
    workers = _useful_workers(list(named)) if parallel else 1
    reports = _in_processes(named, workers) if workers > 1 else map(_report, named.items())
    files, skipped = [], []
    for done, (report, path) in enumerate(zip(reports, named), 1):
        if report is None:
            skipped.append(path)
        else:
            files.append(_without_tolerance(report) if strict else report)
        if progress:
            progress(Progress("validating", done, len(named)))
    if not files and not (only_markets and skipped):
        raise bad_input("no market files (.json, .yaml or .yml) were found here", next(iter(paths), None))
    valid = all(report.status == "valid" for report in files)
    return ValidateResult("valid" if valid else "invalid", files, skipped)


def _without_tolerance(report: FileReport) -> FileReport:
    if not report.warnings:
        return report
    return replace(report, status="invalid", errors=report.errors + report.warnings, warnings=[])


def _useful_workers(paths: list[str]) -> int:
    """How many processes to use: more than one only if there is enough work besides the largest file."""
    if STDIN in paths or sum(sorted(map(_cost, paths))[:-1]) < _WORTH_A_PROCESS:
        return 1
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    return min(cores, len(paths), _MOST_WORKERS)


def _cost(path: str) -> int:
    size = os.path.getsize(path) if os.path.isfile(path) else 0
    return size if path.endswith(".json") else size * _YAML_COST


def _in_processes(named: dict[str, bool], workers: int) -> Iterator[FileReport | None]:
    from concurrent.futures import BrokenExecutor, ProcessPoolExecutor
    from multiprocessing import get_context

    pool = ProcessPoolExecutor(workers, get_context("spawn"), _start_worker)
    try:
        yield from pool.map(_report, named.items())
    except BrokenExecutor:
        message = "a process that was validating files died, perhaps for lack of memory; validate them one at a time"
        raise bad_input(message) from None
    finally:
        pool.shutdown(cancel_futures=True)


def _start_worker() -> None:
    gc.disable()  # a market has no cycles
    signal.signal(signal.SIGINT, signal.SIG_DFL)  # Ctrl-C ends a worker without a traceback


def _report(entry: tuple[str, bool]) -> FileReport | None:
    """The report on one file; None for a file of another kind that need not be a market."""
    path, must_be_a_market = entry
    try:
        source = read_source(path)
        document = parse_document(source)
        if not must_be_a_market and other_kind(document.data):
            return None
        loaded = load_document(document)
        open_market = first_round(Promises(loaded.market))
        class_, sizes, sda = describe(open_market)
    except InputError as error:
        return FileReport(error.problems[0].file or path, "invalid", None, None, None, error.problems, [])
    except MemoryError:
        return FileReport(path, "invalid", None, None, None, [Problem(path, None, None, OUT_OF_MEMORY)], [])
    overlaps = [Problem(source.name, None, None, text) for text in overlap_warnings(open_market) if sda.applies]
    sizes.students = len(loaded.market.students)
    warnings = source.warnings + loaded.warnings + overlaps
    return FileReport(source.name, "valid", class_, sizes, sda, [], warnings, market_notes(loaded.market))
