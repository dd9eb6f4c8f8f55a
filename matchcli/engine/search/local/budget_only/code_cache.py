"""Where the compiled search is kept between runs.

Each version of the source has a folder of its own, so old code can never be taken for new. The folder is sealed with
a checksum once it is complete, so a damaged or half-written one is never loaded.
"""

import hashlib
import os
import shutil
import stat
import tempfile
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

from filelock import FileLock, Timeout
from platformdirs import user_cache_path


class CodeCache:
    """The folder for one version of the source. Numba writes in `code`, and whoever compiles holds `lock`."""

    def __init__(self, folder: Path) -> None:
        self.folder, self.code = folder, folder / "code"
        self.lock = FileLock(folder / "lock")
        self._seal, self._failure = folder / "seal", folder / "failure"

    def is_intact(self) -> bool:
        try:
            return self._seal.read_bytes() == self._checksum()
        except OSError:
            return False

    def is_being_filled(self) -> bool:
        try:
            with self.lock.acquire(timeout=0):
                return False
        except Timeout:
            return True

    def begin(self) -> None:
        """Make ready to compile. Sound code for another processor stays."""
        if not self.is_intact():
            shutil.rmtree(self.code, ignore_errors=True)
        self._seal.unlink(missing_ok=True)
        self._failure.unlink(missing_ok=True)

    def seal(self) -> None:
        self._seal.write_bytes(self._checksum())

    def record_failure(self, why: str) -> None:
        self._failure.write_text(why, "utf-8")

    def failure(self) -> str | None:
        with suppress(OSError):
            return self._failure.read_text("utf-8", "replace")
        return None

    def _checksum(self) -> bytes:
        digest = hashlib.sha256()
        for file in sorted(path for path in self.code.rglob("*") if path.is_file()):
            digest.update(os.fsencode(file.name) + file.read_bytes())
        return digest.hexdigest().encode()


def open_cache(version: int) -> CodeCache | None:
    """The cache for this version, in the first place that can be written; None if there is no such place."""
    for root in _roots():
        folder = root / f"search-{version:x}"
        with suppress(OSError):
            folder.mkdir(parents=True, exist_ok=True)
            # On Windows, `tempfile` would try for ever in a folder that an access list makes read-only.
            probe = folder / f"probe-{os.urandom(6).hex()}"
            probe.touch(exist_ok=False)
            probe.unlink()
            return CodeCache(folder)
    return None


def _roots() -> Iterator[Path]:
    if chosen := os.environ.get("NUMBA_CACHE_DIR"):
        yield Path(chosen).absolute() / "matchcli"
    with suppress(OSError, RuntimeError):  # the user may have no home
        yield user_cache_path("matchcli", appauthor=False)
    with suppress(OSError):
        yield _private_temporary_folder()


def _private_temporary_folder() -> Path:
    """A temporary folder that nobody else can write, since what is kept there will be run. Raises OSError."""
    user = os.getuid() if hasattr(os, "getuid") else None
    folder = Path(tempfile.gettempdir()) / f"matchcli-{user}"
    folder.mkdir(0o700, exist_ok=True)
    status = folder.lstat()
    if user is not None and (status.st_uid != user or not stat.S_ISDIR(status.st_mode) or status.st_mode & 0o022):
        raise PermissionError(folder)
    return folder
