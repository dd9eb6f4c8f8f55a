"""What every command does round its own work: inputs, the clock, warnings, errors, output and the exit code."""

import gc
import math
import signal
import sys
import threading
import time
from collections.abc import Iterable, Iterator, Sequence
from contextlib import ExitStack, contextmanager
from types import TracebackType
from typing import NamedTuple, NoReturn, TypedDict

import typer

from matchcli import api
from matchcli.cli.formats import RESULT, Formats
from matchcli.cli.options import ROWS, Assume, DecimalMark, mark
from matchcli.cli.printer import Printer
from matchcli.cli.progress import ProgressLine, wrapped
from matchcli.files.market.load import LoadedMarket, read_market
from matchcli.files.schema.market import MarketFile
from matchcli.files.text.document import Document
from matchcli.files.text.limits import OUT_OF_MEMORY
from matchcli.files.text.source import STDIN, Source, read_source, split_sheet
from matchcli.model.errors import ErrorResult, InputError, Problem, UnsuitableMarketError, bad_input
from matchcli.model.market import Market, Placement
from matchcli.model.progress import OnProgress, Progress
from matchcli.model.text import visible

_EXIT_CODES = {"unstable": 1, "infeasible": 1, "none": 1, "invalid": 2, "error": 2, "unknown": 3}
_INTERRUPTED = 130


class Limits(TypedDict):
    """The keywords by which the Python interface's long jobs are timed, watched and stopped."""

    time_limit: float
    progress: OnProgress
    stop: threading.Event


class Inputs(NamedTuple):
    market: Market
    matching: list[Placement]
    file: MarketFile


class Run:
    """Use as a context manager, and end with `finish`. Bad input inside it becomes messages and exit code 2."""

    def __init__(
        self, format_: str, output: str | None, strict: bool = False, rows: int = ROWS, formats: Formats = RESULT
    ) -> None:
        self.printer = Printer(formats, None if output == STDIN else output, format_, rows or None)
        self.strict = strict
        self.progress = ProgressLine()
        self._side_files: list[Printer] = []
        self._deadline = math.inf
        self._stop = threading.Event()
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

    @property
    def market_name(self) -> str | None:
        return self._document.name

    def tell(self, message: str) -> None:
        self.progress.write(wrapped(visible(message)) + "\n")

    def stage(self, words: str) -> None:
        self.progress.update(Progress(words))

    def warn(self, warnings: Iterable[Problem]) -> None:
        problems = list(warnings)
        if problems and self.strict:
            raise InputError(problems)
        for problem in problems:
            self.tell(f"warning: {problem}")
        self.printer.print_warnings(problems)

    def side_file(self, path: str | None, formats: Formats) -> Printer | None:
        """A file that the command writes beside its result, if one was named. Call this before reading."""
        if path is None:
            return None
        if path == STDIN:
            raise bad_input("standard output takes the result; name a file in place of -")
        self._side_files.append(Printer(formats, path))
        return self._side_files[-1]

    def check_paths(self, inputs: Sequence[str] = ()) -> None:
        """Refuse before any work is done, so that no result is lost and no input overwritten."""
        if list(inputs).count(STDIN) > 1:
            raise bad_input("only one file can be - (standard input)")
        taken = [split_sheet(path)[0] for path in inputs]
        for printer in (self.printer, *self._side_files):
            printer.check_output(taken)

    def read(self, *paths: str, time_limit: float = math.inf) -> list[Source]:
        """Read the inputs, then start the clock: waiting on a pipe does not count against the limit."""
        if math.isnan(time_limit):
            raise bad_input("--time-limit must be a number of seconds")
        self.check_paths(paths)
        if STDIN in paths and sys.stdin and not sys.stdin.isatty():
            self.progress.hide()  # the command before the pipe may be drawing its own
        sources = [read_source(path) for path in paths]
        self.stage("reading")
        self._deadline = time.monotonic() + time_limit
        self.progress.start_clock(time_limit)
        return sources

    def read_named(self, *, time_limit: float = math.inf, **paths: str | None) -> dict[str, Source]:
        """Those of these inputs that were given."""
        given = {name: path for name, path in paths.items() if path is not None}
        return dict(zip(given, self.read(*given.values(), time_limit=time_limit)))

    def load(
        self,
        market: str,
        matching: str | None = None,
        *,
        fix: str | None,
        column: list[str] | None,
        decimal: DecimalMark | None,
        assume: Assume | None = None,
        time_limit: float = math.inf,
    ) -> Inputs:
        """Read a market, what `--fix` names, and any matching. `column` is for the matching if there is one."""
        sources = self.read_named(market=market, matching=matching, fix=fix, time_limit=time_limit)
        self.printer.flags = (["--assume", "borda"] if assume else []) + (["--fix", fix] if fix is not None else [])
        return self.parse(sources, column, decimal)

    def parse(self, sources: dict[str, Source], column: list[str] | None, decimal: DecimalMark | None) -> Inputs:
        """The second half of `load`, for a command that needs the sources too."""
        loaded, matching = self.market(sources["market"]), sources.get("matching")
        model = self.with_fixed(loaded.market, sources.get("fix"), column if matching is None else None, decimal)
        placements = [] if matching is None else self.matching(model, matching, column, decimal)
        return Inputs(model, placements, loaded.file)

    def market(self, source: Source) -> LoadedMarket:
        self._document = Document(source.name, None)
        loaded = read_market(source)
        self.printer.market = self._document = loaded.document
        self.printer.seats = loaded.market.counts_seats()
        self.warn(loaded.warnings)
        return loaded

    def with_fixed(
        self, market: Market, fix: Source | None, column: list[str] | None = None, decimal: DecimalMark | None = None
    ) -> Market:
        """The market as it will be solved, about which any notes are now given."""
        if fix is not None:
            market = api.with_fixed(market, fix, columns=column or (), decimal=mark(decimal))
            self._pass_on(fix)
        for note in api.market_notes(market):
            self.tell(f"note: {note}")
        self.stage("working")
        return market

    def matching(
        self, market: Market, source: Source, column: list[str] | None, decimal: DecimalMark | None
    ) -> list[Placement]:
        placements = api.load_matching(market, source, columns=column or (), decimal=mark(decimal))
        self._pass_on(source)
        return placements

    def _pass_on(self, source: Source) -> None:
        self.warn(source.warnings)
        for note in source.notes:
            self.tell(f"note: {note}")

    @contextmanager
    def limited(self, interruptible: bool = True) -> Iterator[Limits]:
        """Inside this, Ctrl-C makes the engine return what it has. A second one stops at once."""

        def interrupt(*_: object) -> None:
            if self._stop.is_set():
                raise KeyboardInterrupt
            self._stop.set()

        # Long work may make cycles. The market, which has none, is kept out of the collector's sight.
        if not gc.isenabled():
            gc.freeze()
            gc.set_threshold(200_000)
            gc.enable()
        left = max(0.0, self._deadline - time.monotonic())
        with ExitStack() as stack:
            if interruptible and threading.current_thread() is threading.main_thread():
                stack.callback(signal.signal, signal.SIGINT, signal.signal(signal.SIGINT, interrupt))
            yield Limits(time_limit=left, progress=self.progress.update, stop=self._stop)

    def finish(self, result: object, status: str = "", printed: bool = True) -> NoReturn:
        """Print the result, and exit with the code for its status, or for the one given."""
        self.progress.stop()
        if printed:
            self.printer.print(result)
        if self.printer.output is not None and not isinstance(result, dict):
            from matchcli.render.headlines import summing_up

            for line in summing_up(result, self.printer.seats):
                self.tell(line)
        code = _EXIT_CODES.get(status or getattr(result, "status", ""), 0)
        raise typer.Exit(_INTERRUPTED if self._stop.is_set() else code)
