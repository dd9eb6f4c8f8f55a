"""Running one of our functions in a process of its own, for work that cannot be interrupted in this one."""

import subprocess
import sys
from collections.abc import Callable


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
    return subprocess.Popen(command, stdin=stream, stdout=stream, stderr=subprocess.DEVNULL, start_new_session=True)
