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
from matchcli.cli.progress import ProgressLine
from matchcli.files.market.load import read_market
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
    matchings: list[list[Placement]]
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
        return sources

    def read_named(self, **paths: str | None) -> dict[str, Source]:
        """Those of these inputs that were given."""
        given = {name: path for name, path in paths.items() if path is not None}
        return dict(zip(given, self.read(*given.values())))

    def load(
        self,
        market: str,
        *matchings: str,
        fix: str | None,
        assume: Assume | None = None,
        time_limit: float = math.inf,
        column: list[str] | None = None,
        decimal: DecimalMark | None = None,
    ) -> Inputs:
        """Read a market, with what `--fix` names, and any matchings of it."""
        sources = self.read(market, *matchings, *([fix] if fix is not None else []), time_limit=time_limit)
        self._document = Document(sources[0].name, None)
        loaded = read_market(sources[0])
        self._document = loaded.document
        self.warn(loaded.warnings)
        model, columns = loaded.market, column or ()
        if fix is not None:  # beside a matching, the columns that are named are that one's
            model = api.with_fixed(model, sources[-1], columns=() if matchings else columns, decimal=mark(decimal))
        given = sources[1 : 1 + len(matchings)]
        placements = [api.load_matching(model, source, columns=columns, decimal=mark(decimal)) for source in given]
        self.warn(warning for source in sources[1:] for warning in source.warnings)
        for note in [note for source in sources for note in source.notes] + api.market_notes(model):
            self.tell(f"note: {note}")
        flags = (["--assume", "borda"] if assume else []) + (["--fix", fix] if fix is not None else [])
        self.printer.about(self._document, flags)
        self.stage("working")
        return Inputs(model, placements, loaded.file)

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
        if self.printer.output is not None and hasattr(result, "status"):
            from matchcli.render.headlines import headline
            from matchcli.render.words import goal_words

            self.tell(f"{result.status}: {headline(result)}")
            if goal := getattr(result, "goal", None):
                self.tell(goal_words(goal))
        code = _EXIT_CODES.get(status or getattr(result, "status", ""), 0)
        raise typer.Exit(_INTERRUPTED if self._stop.is_set() else code)
