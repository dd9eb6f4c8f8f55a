"""Getting the compiled search without ever waiting for it.

Compiling takes many seconds and cannot be interrupted. So it runs in a process of its own, on the second core, and
one such process serves every search on the machine. Only the cache tells whether it has succeeded: a process's exit
status is lost to a forked worker, and wherever SIGCHLD is ignored.
"""

import os
import subprocess
import time
from functools import cache
from pathlib import Path

from filelock import Timeout

from matchcli.engine.runtime import processes
from matchcli.engine.search.local.budget_only import compiled
from matchcli.engine.search.local.budget_only.code_cache import CodeCache, open_cache
from matchcli.model.errors import MISSING_RUNTIME, lacks_the_runtime

_LOOK_EVERY = 0.2  # seconds
_LOCK_PATIENCE = 0.5  # seconds; a search that only looks at the lock holds it for a moment


class CompiledStepLoader:
    """Watches the cache for the compiled step. `failure` says why there will be none, once that is known."""

    def __init__(self) -> None:
        self.failure: str | None = None
        self._step: compiled.Step | None = None
        self._cache: CodeCache | None = None
        self._process: subprocess.Popen[bytes] | None = None
        self._next_look = 0.0

    def step(self) -> compiled.Step | None:
        """The compiled step, if it can be had at once. The first call sets the compiler going if need be."""
        if self._step is None and self.failure is None and time.monotonic() >= self._next_look:
            try:
                self._look()
            except Exception as error:  # whatever it is, Python can still run the search
                self.failure = _described(error)
            self._next_look = time.monotonic() + _LOOK_EVERY
        return self._step

    def _look(self) -> None:
        if compiled.is_disabled():
            self.failure = "NUMBA_DISABLE_JIT is set"
            return
        self._cache = self._cache or open_cache(compiled.version())
        if self._cache is None:
            self.failure = "no folder for its cache can be written; name one in NUMBA_CACHE_DIR"
            return
        if (self._process and self._process.poll() is None) or self._cache.is_being_filled():
            return
        if self._cache.is_intact():
            self._step = compiled.load(self._cache.code)
        if self._step is None and self._process is None:
            self._process = processes.start(fill, str(self._cache.folder))
        elif self._step is None:
            self.failure = self._cache.failure() or f"the compiler left no code in {self._cache.folder}"


def loader() -> CompiledStepLoader:
    """The loader of this process. A forked worker gets a new one, as it cannot watch its parent's compiler."""
    return _loader_of(os.getpid())


@cache
def _loader_of(process: int) -> CompiledStepLoader:
    return CompiledStepLoader()


def fill(folder: str) -> None:
    """Compile the search into this cache, unless another process is doing so. This is the compiler's process.

    It goes on if the search ends first, or else short runs would never fill the cache.
    """
    code_cache = CodeCache(Path(folder))
    try:
        with code_cache.lock.acquire(timeout=_LOCK_PATIENCE):
            code_cache.begin()
            compiled.compile_into(code_cache.code)
            code_cache.seal()
    except Timeout:
        return
    except Exception as error:
        code_cache.record_failure(_described(error))


def _described(error: Exception) -> str:
    if isinstance(error, ModuleNotFoundError) and error.name == "numba":
        return "Numba is not installed, as on Intel Macs, for which it has no wheel"
    if lacks_the_runtime(error):
        return f"Numba could not be loaded; {MISSING_RUNTIME}"
    return f"{type(error).__name__}: {error}".splitlines()[0][:200]
