"""The hunt and the descent as machine code, by Numba, for searches that last.

Compiling takes many seconds and cannot be interrupted. So it runs in a process of its own, on the second core,
which leaves the code in Numba's cache for this search and all later ones. Until then, and wherever that fails,
Python runs the same source. Both take the same path, so only the speed depends on when the switch comes.
"""

import hashlib
import inspect
import subprocess
import sys
from collections.abc import Callable
from dataclasses import fields
from functools import cache
from operator import attrgetter
from pathlib import Path
from typing import Any, get_args, get_type_hints

from matchcli.engine.search.local import board, choice, descent, hunt, moves, responses
from matchcli.engine.search.local.board import Board

Step = Callable[[Board, int, int], object]
"""Takes a board, the work to stop at, and the descent's patience, which is 0 for a hunt."""

_SOURCES = (board, moves, choice, responses, hunt, descent)
_DTYPES: dict[object, str] = {int: "i8", float: "f8", bool: "?"}
_COMPILE = f"import sys; sys.path[:] = sys.argv[1:]; from {__name__} import load; load()"


def interpreted(board: Board, until: int, patience: int) -> None:
    if patience:
        descent.descend(board, until, patience)
    else:
        hunt.hunt(board, until)


def is_ready() -> bool:
    """Whether the cache has the compiled step, so that `load` is quick. The first call sets that going."""
    compiler = _compiler()
    return compiler is not None and compiler.poll() == 0


@cache
def _compiler() -> "subprocess.Popen[bytes] | None":
    """It is left to finish if this process ends first, or else short runs would never fill the cache."""
    quiet = subprocess.DEVNULL
    try:
        command = [sys.executable, "-c", _COMPILE, *map(str, sys.path)]
        return subprocess.Popen(command, stdin=quiet, stdout=quiet, stderr=quiet, start_new_session=True)
    except (OSError, TypeError):
        return None


@cache
def load() -> Step:
    """The compiled step, from the cache, or compiled now."""
    import numba
    from numba.extending import register_jitable

    digest = hashlib.sha256()
    for module in _SOURCES:
        digest.update(Path(inspect.getfile(module)).read_bytes())
        for _, function in inspect.getmembers(module, inspect.isfunction):
            if function.__module__ == module.__name__:
                register_jitable(error_model="numpy")(function)
    register_jitable(interpreted)
    version = int(digest.hexdigest()[:15], 16)

    def step(board: Board, until: int, patience: int) -> int:
        interpreted(board, until, patience)
        return version  # Numba's cache watches only this file and what the function closes over

    board_type = numba.typeof(as_arrays(Board(*([] for _ in Board._fields))))  # type: ignore[no-untyped-call]
    compiled: Step = numba.njit((board_type, numba.int64, numba.int64), cache=True, nogil=True)(step)
    return compiled


def as_arrays(lists: Board) -> Board:
    """The board with arrays for its lists, and NumPy's records for ours."""
    import numpy as np

    def array(members: Any, kind: Any) -> Any:
        if isinstance(members, np.ndarray):
            return members
        if kind is int:
            return np.array(members, np.int64)
        columns = [(field.name, _DTYPES[field.type]) for field in fields(kind)]
        rows = map(attrgetter(*(name for name, _ in columns)), members)
        return np.fromiter(rows, np.dtype(columns, align=True), len(members)).view(np.recarray)

    return Board(*(array(members, get_args(hint)[0]) for members, hint in zip(lists, get_type_hints(Board).values())))
