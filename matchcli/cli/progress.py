"""Standard error on a terminal: one line of live progress for long work, and messages that fit its width."""

import math
import os
import sys
import textwrap
import threading
import time
from contextlib import suppress

from matchcli.cli.console import is_a_terminal
from matchcli.model.progress import Progress
from matchcli.model.text import count

_QUIET_FOR = 0.7
_EVERY = 0.2
_ECHO = len("^C")  # which a terminal writes behind the line


def terminal_width() -> int | None:
    """The width of standard error; None unless that is a terminal."""
    try:
        width = int(os.environ.get("COLUMNS") or os.get_terminal_size(sys.stderr.fileno()).columns)
    except (OSError, ValueError, AttributeError):
        return None
    return width if is_a_terminal(sys.stderr) else None


def wrapped(message: str, indent: int = 2) -> str:
    """The message broken between words to fit standard error, if that is a terminal. A log gets one line."""
    width = terminal_width()
    if width is None or len(message) <= width or width < 20:
        return message
    return textwrap.fill(
        message,
        width,
        subsequent_indent=" " * (indent + len(message) - len(message.lstrip())),
        break_long_words=False,
        break_on_hyphens=False,
    )


class ProgressLine:
    """The line of progress. A thread draws it, so that it moves even while one long step runs."""

    def __init__(self) -> None:
        self._progress: Progress | None = Progress("reading")
        self._started = time.monotonic()
        self._limit = math.inf
        self._drawn = 0  # characters
        self._lock = threading.Lock()
        self._done = threading.Event()
        if is_a_terminal(sys.stderr) and os.environ.get("TERM") != "dumb":
            threading.Thread(target=self._run, daemon=True).start()

    def start_clock(self, limit: float) -> None:
        self._started, self._limit = time.monotonic(), limit

    def update(self, progress: Progress) -> None:
        self._progress = progress

    def hide(self) -> None:
        """Draw nothing until the next update."""
        self._progress = None

    def write(self, text: str) -> None:
        """Write to standard error, in place of the line."""
        with self._lock, suppress(OSError, AttributeError):
            sys.stderr.write(f"\r{' ' * (self._drawn + _ECHO)}\r{text}" if self._drawn else text)
            sys.stderr.flush()
            self._drawn = 0

    def stop(self) -> None:
        self._done.set()
        self.write("")

    def _run(self) -> None:
        self._done.wait(_QUIET_FOR)
        while not self._done.wait(_EVERY):
            with self._lock, suppress(OSError):
                if (progress := self._progress) and not self._done.is_set():
                    width = os.get_terminal_size(sys.stderr.fileno()).columns or 80
                    line = self._words(progress).ljust(self._drawn)  # not every console can erase a line
                    line = line[: max(0, width - 1 - _ECHO)]
                    sys.stderr.write(f"\r{line}")
                    sys.stderr.flush()
                    self._drawn = len(line)

    def _words(self, progress: Progress) -> str:
        limit = f" of {self._limit:g}" if self._limit < math.inf else ""
        parts = [f"{time.monotonic() - self._started:.0f}{limit} s", progress.stage]
        if progress.total:
            parts.append(f"{progress.done:,} of {progress.total:,}")
        elif progress.done:
            parts.append(count(progress.done, "step"))
        if progress.rounds is not None:
            parts.append(count(progress.rounds, "solver round"))
        if progress.value is not None and progress.bound is not None:
            parts.append(f"best {progress.value:,.10g}, bound {progress.bound:,.10g}")
        elif progress.change is not None:
            parts.append(f"least change so far {progress.change:,.10g}")
        elif progress.blocking is not None:
            parts.append(count(progress.blocking, "blocking student"))
        elif progress.factor is not None:
            parts.append(f"largest gain left {float(progress.factor - 1):.2%}")
        return " | ".join(parts)
