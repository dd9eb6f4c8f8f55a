"""What every command does round its own work: inputs, the clock, warnings, errors, output and the exit code."""

import gc
import math
import signal
import sys
import threading
import time
from collections.abc import Iterable, Sequence
from types import TracebackType
from typing import NamedTuple, NoReturn, TypedDict

import typer

from matchcli.api.inputs import load_lottery, load_with_origin, market_notes, with_fixed
from matchcli.cli import exits
from matchcli.cli.console import is_a_terminal
from matchcli.cli.formats import RESULT, Formats
from matchcli.cli.interrupts import Interrupts
from matchcli.cli.option_sets import InputOptions, OutputOptions, WorkOptions
from matchcli.cli.options import ROWS, DecimalMark, mark
from matchcli.cli.printer import Printer
from matchcli.cli.progress import ProgressLine, wrapped
from matchcli.files.market.load import LoadedMarket, read_market
from matchcli.files.schema.market import MarketFile
from matchcli.files.text.document import Document
from matchcli.files.text.size_limits import OUT_OF_MEMORY
from matchcli.files.text.source import STDIN, Source, read_source, split_sheet
from matchcli.model.errors import ErrorResult, InputError, Problem, UnsuitableMarketError, bad_input
from matchcli.model.market import Market
from matchcli.model.origins import GivenDraw, LoadedMatching
from matchcli.model.progress import OnProgress, Progress
from matchcli.model.text import visible
from matchcli.render.labels import Advice, Labels


class JobControls(TypedDict):
    """The keywords by which the Python interface's long jobs are timed, watched and stopped."""

    time_limit: float
    progress: OnProgress
    stop: threading.Event


class Inputs(NamedTuple):
    market: Market
    matching: LoadedMatching
    file: MarketFile
    lottery: GivenDraw | None = None


class Run:
    """One run of a command, as a context manager that ends with `finish`.

    Bad input becomes messages and exit code 2.
    """

    def __init__(
        self, format_: str, output: str | None, strict: bool = False, rows: int = ROWS, formats: Formats = RESULT
    ) -> None:
        self.printer = Printer(formats, None if output == STDIN else output, format_, rows or None)
        self.strict = strict
        self.progress = ProgressLine()
        self._side_files: list[Printer] = []
        self._deadline = math.inf
        self._interrupts = Interrupts()
        self._unwritten: list[Problem] = []

    @classmethod
    def showing(cls, showing: OutputOptions, formats: Formats = RESULT) -> "Run":
        return cls(showing.format_, showing.output, showing.strict, showing.rows, formats)

    def __enter__(self) -> "Run":
        self._interrupts.listen()
        return self

    def __exit__(self, kind: object, error: BaseException | None, traceback: TracebackType | None) -> None:
        self._interrupts.close()
        self.progress.stop()
        if error is None or isinstance(error, typer.Exit):
            return
        # Inside another library's code, KeyboardInterrupt may have become any other exception.
        if isinstance(error, KeyboardInterrupt) or (self._interrupts.exit_code and not isinstance(error, InputError)):
            self.tell("interrupted")
            raise typer.Exit(self._interrupts.exit_code or exits.after_signal(signal.SIGINT))
        if isinstance(error, MemoryError):
            from traceback import clear_frames

            clear_frames(traceback)  # lets go of what filled the memory
            error = bad_input(OUT_OF_MEMORY, self.market_name)
        if isinstance(error, UnsuitableMarketError):
            error = self.printer.market.refuse(("colleges", error.college), error.message)
        if isinstance(error, InputError):
            self._fail(error.problems, exits.BY_STATUS["error"])
        self._fail([Problem(None, None, None, exits.internal_error(error))], exits.INTERNAL_ERROR)

    def _fail(self, problems: list[Problem], code: int) -> NoReturn:
        for problem in problems:
            self.tell(f"error: {problem}")
        self.printer.print_error(ErrorResult("error", problems))
        raise typer.Exit(code)

    @property
    def market_name(self) -> str | None:
        return self.printer.market.name

    @property
    def tells_a_terminal(self) -> bool:
        return is_a_terminal(sys.stderr)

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
        """Refuse outputs that cannot be written, or that are among these inputs, before any work is done."""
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
        """The sources of those inputs that were given, under their names."""
        given = {name: path for name, path in paths.items() if path is not None}
        return dict(zip(given, self.read(*given.values(), time_limit=time_limit)))

    def load(
        self,
        reading: InputOptions,
        market: str,
        matching: str | None = None,
        lottery: str | None = None,
        seed: int | None = None,
    ) -> Inputs:
        """The market with what `--fix` names, and any matching. `--column` is for the matching if there is one."""
        time_limit = reading.time_limit if isinstance(reading, WorkOptions) else math.inf
        sources = self.read_named(
            market=market, matching=matching, fix=reading.fix, lottery=lottery, time_limit=time_limit
        )
        self.printer.flags = ["--assume", "borda"] if isinstance(reading, WorkOptions) and reading.assume else []
        self.printer.flags += [] if reading.fix is None else ["--fix", reading.fix]
        self.printer.flags += [] if lottery is None else ["--lottery", lottery]
        inputs = self.parse(sources, reading)
        if lottery is not None:
            inputs = inputs._replace(lottery=load_lottery(inputs.market, sources["lottery"], seed=seed))
            self._pass_on(sources["lottery"])
        return inputs

    def parse(self, sources: dict[str, Source], reading: InputOptions) -> Inputs:
        """The inputs in sources that have been read already, for a command that needs the sources too."""
        loaded, matching = self.market(sources["market"]), sources.get("matching")
        column = reading.column if matching is None else None
        model = self.with_fixed(loaded.market, sources.get("fix"), column, reading.decimal)
        placements = LoadedMatching([]) if matching is None else self.matching(model, matching, reading)
        return Inputs(model, placements, loaded.file)

    def market(self, source: Source) -> LoadedMarket:
        self.printer.market = Document(source.name, None)
        loaded = read_market(source)
        self.printer.market = loaded.document
        self.printer.labels = Labels(loaded.market.vocabulary, loaded.market.counts_seats())
        self.printer.advice = Advice.for_market(loaded.market)
        self.warn(loaded.warnings)
        return loaded

    def with_fixed(
        self, market: Market, fix: Source | None, column: list[str] | None = None, decimal: DecimalMark | None = None
    ) -> Market:
        """The market as it will be solved, about which any notes are now given."""
        if fix is not None:
            market = with_fixed(market, fix, columns=column or (), decimal=mark(decimal))
            self._pass_on(fix)
        for note in market_notes(market):
            self.tell(f"note: {note}")
        self.stage("working")
        return market

    def matching(self, market: Market, source: Source, reading: InputOptions) -> LoadedMatching:
        loaded = load_with_origin(market, source, columns=reading.column or (), decimal=mark(reading.decimal))
        self._pass_on(source)
        return loaded

    def _pass_on(self, source: Source) -> None:
        self.warn(source.warnings)
        for note in source.notes:
            self.tell(f"note: {note}")

    def limits(self, interruptible: bool = True) -> JobControls:
        """The keywords for the command's long job. From here on, a signal makes the engine return what it has."""
        # Long work may make cycles. The market, which has none, is kept out of the collector's sight.
        if not gc.isenabled():
            gc.freeze()
            gc.set_threshold(200_000)
            gc.enable()
        self._interrupts.keep = interruptible
        left = max(0.0, self._deadline - time.monotonic())
        return JobControls(time_limit=left, progress=self._on_progress, stop=self._interrupts.stop)

    def _on_progress(self, progress: Progress) -> None:
        if progress.note:
            self.tell(f"note: {progress.note}")
        else:
            self.progress.update(progress)

    def save(self, printer: Printer, result: object) -> bool:
        """Write one output, and return whether that worked. If not, the others still are, and `finish` reports it."""
        self._interrupts.keep = True
        try:
            printer.print(result)
        except InputError as error:
            self._unwritten += error.problems
            return False
        return True

    def finish(
        self, result: object, status: str = "", printed: bool = True, last_words: Sequence[str] = ()
    ) -> NoReturn:
        """Print the result, and exit with the code for its status, or for the one given."""
        self.progress.stop()
        if printed:
            self.save(self.printer, result)
        if self._unwritten:
            raise InputError(self._unwritten)
        if self.printer.output is not None and not isinstance(result, dict | bytes):
            from matchcli.render.headlines import summary_lines

            for line in summary_lines(result, self.printer.labels, self.printer.advice):
                self.tell(line)
        notes = getattr(result, "cautions", getattr(result, "notes", None)) or []  # a report's notes are told already
        for line in [*(f"note: {note}" for note in notes), *self.printer.notes, *last_words]:
            self.tell(line)
        code = exits.BY_STATUS.get(status or getattr(result, "status", ""), 0)
        raise typer.Exit(self._interrupts.exit_code or code)
