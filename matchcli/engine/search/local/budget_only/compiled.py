"""The best responses and the descent as machine code, by Numba, for searches that last.

Until the `compiler` has delivered, and wherever it cannot, Python runs the same source. Both take the same path, so
only the speed depends on when the switch comes.
"""

import hashlib
import inspect
import sys
from collections.abc import Callable
from dataclasses import fields
from functools import cache
from operator import attrgetter
from pathlib import Path
from typing import Any, get_args, get_type_hints

from matchcli.engine.search.local.budget_only import best_roster, descent, dynamics, moves, records, responses
from matchcli.engine.search.local.budget_only.records import SearchState

Step = Callable[[SearchState, int, int], object]
"""A function that works on a search's state until its work reaches a given amount.

Its third argument is the descent's patience, or 0 for best responses.
"""

_SOURCES = (records, moves, best_roster, responses, dynamics, descent)
_DTYPES: dict[object, str] = {int: "i8", float: "f8", bool: "?"}


class _NotCachedError(Exception):
    """Numba was about to compile, which only the compiler's process may do."""


def interpreted(search: SearchState, until: int, patience: int) -> None:
    if patience:
        descent.descend(search, until, patience)
    else:
        dynamics.run_dynamics(search, until)


def is_disabled() -> bool:
    """Whether Numba is set not to compile.

    It would then run Python over arrays, which is far slower than over lists.
    """
    import numba

    return bool(getattr(numba.config, "DISABLE_JIT", False))


@cache
def version() -> int:
    """A number that differs between installations, and changes with the source, with Python and with Numba."""
    import numba

    digest = hashlib.sha256(repr((__file__, sys.version, numba.__version__)).encode())
    for file in (__file__, *map(inspect.getfile, _SOURCES)):
        digest.update(Path(file).read_bytes())
    return int(digest.hexdigest()[:15], 16)


def load(folder: Path) -> Step | None:
    """The compiled step, if this folder has it for this source and this processor. Never compiles."""
    from numba.core import event

    class Refusal(event.Listener):
        def on_start(self, started: Any) -> None:
            if started.data["dispatcher"].py_func.__module__ == __name__:
                raise _NotCachedError

        def on_end(self, ended: Any) -> None:
            """Nothing is left to refuse."""

    try:
        with event.install_listener("numba:compile", Refusal()):
            step = _through_cache(folder)
    except _NotCachedError:
        return None
    return step if step(_empty_state(), 0, 0) == version() else None


def compile_into(folder: Path) -> None:
    _through_cache(folder)
    if load(folder) is None:
        raise OSError(f"the compiled code could not be saved in {folder}")


def _through_cache(folder: Path) -> Step:
    import numba

    _register()
    own_version = version()

    def step(search: SearchState, until: int, patience: int) -> int:
        if until:
            interpreted(search, until, patience)
        return own_version

    state_type = numba.typeof(_empty_state())  # type: ignore[no-untyped-call]
    settings: Any = numba.config
    usual, settings.CACHE_DIR = settings.CACHE_DIR, str(folder)
    try:
        dispatcher = numba.njit(cache=True, nogil=True)(step)
    finally:
        settings.CACHE_DIR = usual
    dispatcher.compile((state_type, numba.int64, numba.int64))
    dispatcher.disable_compile()
    compiled: Step = dispatcher
    return compiled


@cache
def _register() -> None:
    from numba.extending import register_jitable

    for module in _SOURCES:
        for _, function in inspect.getmembers(module, inspect.isfunction):
            if function.__module__ == module.__name__:
                register_jitable(error_model="numpy")(function)
    register_jitable(interpreted)


def _empty_state() -> SearchState:
    return as_arrays(SearchState(*([] for _ in SearchState._fields)))


def as_arrays(lists: SearchState) -> SearchState:
    """The state with arrays in place of its lists, and NumPy's records in place of ours."""
    import numpy as np

    def array(members: Any, kind: Any) -> Any:
        if isinstance(members, np.ndarray):
            return members
        if kind is int:
            return np.array(members, np.int64)
        columns = [(field.name, _DTYPES[field.type]) for field in fields(kind)]
        rows = map(attrgetter(*(name for name, _ in columns)), members)
        return np.fromiter(rows, np.dtype(columns, align=True), len(members)).view(np.recarray)

    return SearchState(
        *(array(members, get_args(hint)[0]) for members, hint in zip(lists, get_type_hints(SearchState).values()))
    )


def column(records: Any, name: str) -> list[int]:
    """One field of every record, in a list or in an array."""
    return list(map(attrgetter(name), records)) if isinstance(records, list) else list(records[name].tolist())


def set_column(records: Any, name: str, values: list[int]) -> None:
    if isinstance(records, list):
        for record, value in zip(records, values):
            setattr(record, name, value)
    else:
        records[name] = values
