"""Writing files so that a failure leaves the old content in place."""

import os
import stat
from collections.abc import Iterable
from contextlib import suppress

from matchcli.model.errors import bad_input


def check_writable(path: str, taken: Iterable[str]) -> None:
    """Refuse now, not after a long run, a target that cannot be written or that is one of `taken`."""
    if os.path.isdir(path):
        raise bad_input("is a directory; name a file to write", path)
    if _is_stream(path):
        return
    target = os.path.realpath(path)
    if not os.path.isdir(os.path.dirname(target)):
        raise bad_input("cannot be written: its directory does not exist", path)
    if not os.access(os.path.dirname(target), os.W_OK):
        raise bad_input("cannot be written: no permission to write in its directory", path)
    if any(os.path.realpath(other) == target for other in taken):
        raise bad_input("this command already reads or writes that file; choose another name", path)


def write_atomically(path: str, text: str) -> None:
    data = text.encode("utf-8", "backslashreplace")
    try:
        if _is_stream(path):
            with open(path, "wb") as stream:
                stream.write(data)
        else:
            _replace(os.path.realpath(path), data)
    except OSError as error:
        raise bad_input(f"cannot be written: {error.strerror or error}", path) from None


def _is_stream(path: str) -> bool:
    """A device or a pipe must be written to, not replaced."""
    return os.path.exists(path) and (not os.path.isfile(path) or path.startswith(("/dev/std", "/dev/fd/")))


def _replace(target: str, data: bytes) -> None:
    temporary = os.path.join(os.path.dirname(target), f".matchcli-{os.urandom(6).hex()}.tmp")
    try:
        with open(temporary, "xb") as stream:
            if os.path.exists(target):
                os.chmod(temporary, stat.S_IMODE(os.stat(target).st_mode))
            stream.write(data)
            stream.flush()
            os.fsync(stream.fileno())
        os.replace(temporary, target)
    finally:
        with suppress(FileNotFoundError):
            os.unlink(temporary)
