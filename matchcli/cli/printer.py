"""Sending a result to standard output or to a file."""

import io
import os
import sys
from contextlib import suppress
from dataclasses import replace

from matchcli.cli import exits
from matchcli.cli.console import takes_escape_codes
from matchcli.cli.formats import Formats, on_terminal
from matchcli.files.output import check_writable, is_a_stream, rescue, write_atomically
from matchcli.files.text.document import Document
from matchcli.model.errors import ErrorResult, InputError, Problem, bad_input
from matchcli.model.shell import for_the_shell
from matchcli.render.as_json import to_json
from matchcli.render.labels import Advice, Labels


class Printer:
    def __init__(self, formats: Formats, output: str | None, asked: str = "auto", rows: int | None = None) -> None:
        self.format, self.output, self.rows = formats.choose(asked, output), output, rows
        self._formats, self._asked = formats, asked
        # Of the market: for annotations to point into, for suggested commands, and to choose the words.
        self.market = Document(None, None)
        self.flags: list[str] = []
        self.labels = Labels()
        self.advice = Advice()
        self.notes: list[str] = []  # on what was written, for standard error
        self._used_stdout = False

    @property
    def market_arguments(self) -> str:
        """The market's file and its flags, as a suggested command gives them."""
        name = self.market.name
        return for_the_shell([name if name and name != "<stdin>" else "MARKET", *self.flags])

    def check_output(self, taken: list[str]) -> None:
        """Refuse a file that cannot take this output, or that is one of `taken`, which it then joins."""
        if self.output is not None:
            check_writable(self.output, taken)
            self._formats.check_name(self._asked, self.output)
            taken.append(self.output)

    def print(self, result: object) -> None:
        """Render the result and write it; text and bytes are written as they are.

        If that fails, the error says where it was saved.
        """
        name = self.output or f"result.{'txt' if self.format in ('table', 'github') else self.format}"
        try:
            content = result if isinstance(result, str | bytes) else self._render(result)
        except InputError as error:  # more than this format holds
            raise _after_rescue(error, f"{os.path.splitext(name)[0]}.json", to_json(result)) from None
        try:
            if self.output is None:
                self._used_stdout = True
                _write(content)
            else:
                write_atomically(self.output, self._marked(result, content, self.output))
        except InputError as error:
            raise _after_rescue(error, name, content) from None

    def _marked(self, result: object, content: str | bytes, path: str) -> str | bytes:
        """The content, with the byte-order mark that Excel needs for a file of letters that is not plain ASCII.

        Scripts read our other CSV files, so those get none, and a note points people to the workbook.
        """
        if self.format != "csv" or not isinstance(content, str) or content.isascii() or is_a_stream(path):
            return content
        from matchcli.model.explanations import AllExplanations

        if isinstance(result, AllExplanations):
            return f"\ufeff{content}"
        instead = "write -o NAME.xlsx" if hasattr(result, "matching") else "use matchcli report -o NAME.xlsx"
        self.notes.append(f"note: Excel garbles the accents and signs in {path}; for Excel, {instead}")
        return content

    def print_error(self, error: ErrorResult) -> None:
        """Print the error as a result, if a program may be reading standard output and has had no result there."""
        for_program = self.format in ("json", "yaml") and not on_terminal()
        wanted = for_program or (self.format == "json" and self.output is None) or self.format == "github"
        if wanted and not self._used_stdout:
            with suppress(InputError):
                _write(self._render(error))

    def print_warnings(self, warnings: list[Problem]) -> None:
        if self.format == "github":
            from matchcli.render.as_github import annotations

            _write("".join(annotations("warning", "Warning", warnings)))

    def _render(self, result: object) -> str | bytes:
        if self.format == "xlsx":
            from matchcli.render.as_xlsx import to_workbook

            return to_workbook(result, self.labels)
        if self.format == "json":
            return to_json(result)
        if self.format == "yaml":
            from matchcli.render.as_yaml import to_yaml

            return to_yaml(result)
        if self.format == "csv":
            from matchcli.render.as_csv import to_csv

            return to_csv(result, self.labels)
        if self.format == "github":
            from matchcli.render.as_github import to_github

            return to_github(result, self._locate)
        if self.format == "html":
            from matchcli.model.handouts import Report
            from matchcli.render.page.build import to_page

            if isinstance(result, Report):
                return to_page(result)
        return self._tables(result)

    def _locate(self, entries: set[tuple[str, str]]) -> dict[tuple[str, str], Problem]:
        lines = self.market.lines(entries)
        return {entry: Problem(self.market.name, None, lines[entry], "") for entry in entries}

    def _tables(self, result: object) -> str:
        from rich.console import Console

        from matchcli.render.tables import show

        to_file = self.output is not None
        # The output is captured, so Rich cannot colour the classic console by its own means.
        is_plain = not to_file and on_terminal() and not takes_escape_codes(sys.stdout)
        console = Console(
            file=io.StringIO() if to_file else None,
            width=80 if to_file else None,
            color_system=None if is_plain else "auto",
            legacy_windows=False,
            highlight=False,
            emoji=False,
        )
        with console.capture() as captured:
            show(result, console, self.rows, self.labels, self.market_arguments, self.advice)
        return "".join(line.rstrip(" ") + "\n" for line in captured.get().splitlines())


def _after_rescue(error: InputError, name: str, content: str | bytes) -> InputError:
    saved = rescue(name, content)
    outcome = f"the result is saved in {saved}" if saved else "nor could the result be saved anywhere else"
    return InputError(replace(problem, message=f"{problem.message}; {outcome}") for problem in error.problems)


def _write(content: str | bytes) -> None:
    """Write to standard output.

    Pipes and files get UTF-8 whatever the locale, and a reader that has left is no error.
    """
    if sys.stdout is None:
        return
    encoding = sys.stdout.encoding if on_terminal() else "utf-8"
    data = memoryview(content.encode(encoding, "backslashreplace") if isinstance(content, str) else content)
    try:
        while data:  # an unbuffered stream may take only a part
            data = data[sys.stdout.buffer.write(data) :]
        sys.stdout.buffer.flush()
    except OSError as error:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        if not exits.is_a_closed_pipe(error):
            raise bad_input(f"cannot be written: {error.strerror}", "<stdout>") from None
