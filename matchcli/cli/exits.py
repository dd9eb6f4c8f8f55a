"""Exit codes, and the signals that end a run. Loaded before anything else, so it imports next to nothing."""

import os
import signal
import sys

BY_STATUS = {"unstable": 1, "infeasible": 1, "none": 1, "invalid": 2, "error": 2, "unknown": 3}
INTERNAL_ERROR = 70
SIGNALS = (signal.SIGINT, signal.SIGTERM)


def after_signal(number: int) -> int:
    """The exit code for this signal, as a shell gives it: 130 for Ctrl-C, and 143 for SIGTERM."""
    return 128 + number


def leave_on_signals() -> None:
    """Make signals end the process at once. At the start, an exception inside an import could become any other."""
    for number in SIGNALS:
        signal.signal(number, lambda received, _: os._exit(after_signal(received)))


def is_a_closed_pipe(error: BaseException | None) -> bool:
    """Whether writing failed because the reader has left, which Windows reports as an invalid argument."""
    from errno import EINVAL

    is_invalid = isinstance(error, OSError) and error.errno == EINVAL and error.filename is None
    return isinstance(error, BrokenPipeError) or (sys.platform == "win32" and is_invalid)


def internal_error(error: BaseException) -> str:
    """The message for an unexpected exception. With MATCHCLI_TRACEBACK set, the traceback is printed too."""
    if os.environ.get("MATCHCLI_TRACEBACK"):
        sys.excepthook(type(error), error, error.__traceback__)
    from matchcli.model.errors import MISSING_RUNTIME, lacks_the_runtime

    if lacks_the_runtime(error):
        return f"a library could not be loaded ({error}); {MISSING_RUNTIME}"
    return (
        f"internal error ({type(error).__name__}: {error}); this is a fault in matchcli or its installation, and no "
        "verdict on your input. Set MATCHCLI_TRACEBACK=1 for details to report"
    )
