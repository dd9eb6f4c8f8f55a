"""Running one of our functions in a process of its own, for work that cannot be interrupted in this one."""

import subprocess
import sys
from collections.abc import Callable

_CREATE_NEW_PROCESS_GROUP, _CREATE_NO_WINDOW = 0x200, 0x8000000


def start(function: Callable[..., None], *arguments: str, piped: bool = False) -> "subprocess.Popen[bytes]":
    """A new process that runs the function. Raises OSError.

    It is out of Ctrl-C's reach, and needs no `__main__` guard in the caller's script.
    """
    path = [str(entry) for entry in sys.path]
    script = (
        f"import sys; sys.path[:] = {path!r}; "
        f"from {function.__module__} import {function.__name__} as function; function(*sys.argv[1:])"
    )
    stream = subprocess.PIPE if piped else subprocess.DEVNULL
    command = [sys.executable or "python", "-c", script, *arguments]
    # Windows has no sessions. There it gets a process group and a hidden console of its own.
    flags = _CREATE_NEW_PROCESS_GROUP | _CREATE_NO_WINDOW if sys.platform == "win32" else 0
    return subprocess.Popen(
        command, stdin=stream, stdout=stream, stderr=subprocess.DEVNULL, start_new_session=True, creationflags=flags
    )
