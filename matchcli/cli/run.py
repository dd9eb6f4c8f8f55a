"""What every command does round its own work: inputs, the clock, warnings, errors, output and the exit code."""

import gc
import math
import signal
import sys
import threading
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from types import TracebackType
from typing import NoReturn

import typer

from matchcli.cli.options import ROWS, Assume
from matchcli.cli.printer import Printer
from matchcli.cli.progress import ProgressLine
from matchcli.engine.clock import Clock, Progress
from matchcli.files.market.load import LoadedMarket, load_document
from matchcli.files.output import check_writable
from matchcli.files.text.document import Document, parse_document
from matchcli.files.text.limits import OUT_OF_MEMORY
from matchcli.files.text.source import STDIN, Source, read_source
from matchcli.model.errors import ErrorResult, InputError, Problem, UnsuitableMarketError, bad_input
from matchcli.model.market import Market, Placement
from matchcli.model.text import visible

_EXIT_CODES = {"unstable": 1, "infeasible": 1, "none": 1, "invalid": 2, "error": 2, "unknown": 3}
_INTERRUPTED = 130


class Run:
    """Use as a context manager, and end with `finish`. Bad input inside it becomes messages and exit code 2."""

    def __init__(self, format_: str, output: str | None, strict: bool = False, rows: int = ROWS) -> None:
        self.printer = Printer(format_, None if output == STDIN else output, rows or None)
        self.strict = strict
        self.clock = Clock()
        self.loaded: LoadedMarket | None = None
        self.progress = ProgressLine()
        self._document = Document(None, None)

    def __enter__(self) -> "Run":
        return self

    def __exit__(self, kind: object, error: BaseException | None, traceback: TracebackType | None) -> None:
        self.progress.stop()
        if isinstance(error, KeyboardInterrupt):
            self.tell("interrupted")
            raise typer.Exit(_INTERRUPTED)
        if isinstance(error, MemoryError):
            from traceback import clear_frames

            clear_frames(traceback)  # lets go of what filled the memory
            error = bad_input(OUT_OF_MEMORY, self._document.name)
        if isinstance(error, UnsuitableMarketError):
            error = self._document.refuse(("colleges", error.college), error.message)
        if isinstance(error, InputError):
            for problem in error.problems:
                self.tell(f"error: {problem}")
            self.printer.print_error(ErrorResult("error", error.problems))
            raise typer.Exit(_EXIT_CODES["error"])

    def tell(self, message: str) -> None:
        self.progress.write(visible(message) + "\n")

    def stage(self, words: str) -> None:
        self.progress.update(Progress(words))

    def warn(self, warnings: Iterable[Problem]) -> None:
        problems = list(warnings)
        if problems and self.strict:
            raise InputError(problems)
        for problem in problems:
            self.tell(f"warning: {problem}")
        self.printer.print_warnings(problems)

    def check_paths(self, inputs: Sequence[str], also_writes: str | None = None) -> None:
        """Refuse before any work is done, so that no result is lost and no input overwritten."""
        if list(inputs).count(STDIN) > 1:
            raise bad_input("only one file can be - (standard input)")
        taken = [path for path in inputs if path != STDIN]
        if also_writes == STDIN:
            raise bad_input("standard output takes the result; name a file in place of -")
        for path in (self.printer.output, also_writes):
            if path is not None:
                check_writable(path, taken)
                taken.append(path)

    def read(self, *paths: str, time_limit: float = math.inf, also_writes: str | None = None) -> list[Source]:
        """Read the inputs, then start the clock: waiting on a pipe does not count against the limit."""
        if math.isnan(time_limit):
            raise bad_input("--time-limit must be a number of seconds")
        self.check_paths(paths, also_writes)
        if STDIN in paths and sys.stdin and not sys.stdin.isatty():
            self.progress.hide()  # the command before the pipe may be drawing its own
        sources = [read_source(path) for path in paths]
        self.stage("reading")
        self.clock = Clock(time_limit, self.progress.update)
        return sources

    def market(self, source: Source, assume: Assume | None = None) -> Market:
        self._document = parse_document(source)
        self.loaded = load_document(self._document)
        self.warn(source.warnings + self.loaded.warnings)
        self.printer.about(self._document, " --assume borda" if assume else "")
        self.stage("working")
        return self.loaded.market.assuming_borda() if assume else self.loaded.market

    def market_and_matching(
        self, market_path: str, matching_path: str, assume: Assume | None, time_limit: float
    ) -> tuple[Market, list[Placement]]:
        from matchcli.files.matching.load import read_matching

        first, second = self.read(market_path, matching_path, time_limit=time_limit)
        market = self.market(first, assume)
        matching = read_matching(second, market)
        self.warn(second.warnings)
        return market, matching

    @contextmanager
    def interruptible(self) -> Iterator[Clock]:
        """Inside this, Ctrl-C makes the engine return what it has. A second one stops at once."""

        def interrupt(*_: object) -> None:
            if self.clock.interrupted:
                raise KeyboardInterrupt
            self.clock.interrupted = True

        # Long work may make cycles. The market, which has none, is kept out of the collector's sight.
        if not gc.isenabled():
            gc.freeze()
            gc.set_threshold(200_000)
            gc.enable()
        if threading.current_thread() is not threading.main_thread():
            yield self.clock
            return
        before = signal.signal(signal.SIGINT, interrupt)
        try:
            yield self.clock
        finally:
            signal.signal(signal.SIGINT, before)

    def finish(self, result: object, status: str = "") -> NoReturn:
        """Print the result, and exit with the code for its status, or for the one given."""
        self.progress.stop()
        self.printer.print(result)
        code = _EXIT_CODES.get(status or getattr(result, "status", ""), 0)
        raise typer.Exit(_INTERRUPTED if self.clock.interrupted else code)
