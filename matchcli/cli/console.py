"""What a standard stream can show, and the ways in which Windows' console differs from a terminal."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager
from typing import TextIO

_STD_OUTPUT_HANDLE = -11
_ENABLE_VIRTUAL_TERMINAL_PROCESSING = 4

if sys.platform == "win32":
    import ctypes
    import msvcrt
    import os

    def _handle(stream: TextIO) -> ctypes.c_void_p:
        return ctypes.c_void_p(msvcrt.get_osfhandle(stream.fileno()))

    def _console_mode(stream: TextIO) -> int | None:
        """The console's mode; None if the stream is no console."""
        mode = ctypes.c_ulong()
        return mode.value if ctypes.windll.kernel32.GetConsoleMode(_handle(stream), ctypes.byref(mode)) else None

    def _is_nul(stream: TextIO) -> bool:
        """Whether the stream is a device that only passes for a terminal, as NUL does."""
        try:
            return os.isatty(stream.fileno()) and _console_mode(stream) is None
        except (OSError, ValueError):
            return False

    def takes_escape_codes(stream: TextIO) -> bool:
        """Whether the terminal acts on escape codes. The classic console does from Windows 10, once it is asked to."""
        mode = (_console_mode(stream) or 0) | _ENABLE_VIRTUAL_TERMINAL_PROCESSING
        return sys.getwindowsversion().major >= 10 and bool(
            ctypes.windll.kernel32.SetConsoleMode(_handle(stream), mode)
        )

    @contextmanager
    def console_on_standard_error() -> Iterator[None]:
        """Let prompt_toolkit find the console, which it takes from standard output even if that goes to a file."""
        ctypes.windll.kernel32.SetStdHandle(_STD_OUTPUT_HANDLE, _handle(sys.stderr))
        try:
            yield
        finally:
            ctypes.windll.kernel32.SetStdHandle(_STD_OUTPUT_HANDLE, _handle(sys.stdout))

else:

    def _is_nul(stream: TextIO) -> bool:
        return False

    def takes_escape_codes(stream: TextIO) -> bool:
        return True

    @contextmanager
    def console_on_standard_error() -> Iterator[None]:
        yield


def is_a_terminal(stream: TextIO | None) -> bool:
    return stream is not None and stream.isatty() and not _is_nul(stream)
