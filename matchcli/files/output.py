"""Writing files so that a failure leaves the old content in place, and success changes nothing but the content."""

import errno
import os
import re
import shutil
import stat
import sys
from collections.abc import Iterable
from contextlib import suppress

from matchcli.files.text.source import STDIN
from matchcli.model.errors import bad_input

_DESCRIPTOR = re.compile(r"(?:/dev|(?P<process>/proc/\d+)(?:/task/\d+)?)/fd/(?P<number>\d+)")
_ACCESS_LIST = "system.posix_acl_access"
_MOST_LINKS = 40
# The folder is not ours to change, or the file is mounted on its own, as in a container.
_CANNOT_BE_SWAPPED = (errno.EACCES, errno.EPERM, errno.EROFS, errno.EBUSY, errno.EXDEV)


def check_writable(path: str, taken: Iterable[str]) -> None:
    """Refuse now, not after a long run, a target that cannot be written or that is one of `taken`."""
    if os.path.isdir(path) or os.path.basename(path) in ("", ".", ".."):
        raise bad_input("is a directory; name a file to write", path or ".")
    if any(_same_file(path, other) for other in taken):
        raise bad_input("this command already reads or writes that file; choose another name", path)
    if _descriptor(path) is not None:
        return
    folder = os.path.dirname(os.path.realpath(path))
    if os.path.exists(path):
        if not os.access(path, os.W_OK):
            raise bad_input("cannot be written: it is read-only", path)
        _check_not_held(path)
    elif not os.path.isdir(folder):
        raise bad_input("cannot be written: its directory does not exist", path)
    elif not _takes_new_files(folder):
        raise bad_input("cannot be written: no permission to write in its directory", path)


def _create(folder: str, prefix: str, suffix: str, mode: int = 0o666) -> tuple[int, str]:
    """The descriptor and the path of a new file. Raises OSError.

    It tries once. On Windows, `tempfile` tries for ever in a folder that an access list makes read-only.
    """
    path = os.path.abspath(os.path.join(folder, f"{prefix}{os.urandom(6).hex()}{suffix}"))
    return os.open(path, os.O_WRONLY | os.O_CREAT | os.O_EXCL | getattr(os, "O_BINARY", 0), mode), path


def _takes_new_files(folder: str) -> bool:
    """Whether a file can be made there. Only trying shows it, as `os.access` knows nothing of Windows' access lists."""
    try:
        descriptor, path = _create(folder, ".matchcli-", ".tmp")
    except OSError as error:
        return error.errno not in (errno.EACCES, errno.EPERM, errno.EROFS)  # a disk that is full may not stay so
    os.close(descriptor)
    with suppress(OSError):
        os.unlink(path)
    return True


def _check_not_held(path: str) -> None:
    """Raise InputError if a program such as Excel holds the file, which on Windows only opening it can show."""
    try:
        if os.path.isfile(path):
            open(path, "r+b").close()
    except OSError as error:
        if not isinstance(error, PermissionError) or os.access(path, os.R_OK):
            why = error.strerror or error
            raise bad_input(f"cannot be written: {why}; if it is open in another program, close it", path) from None


def is_a_stream(path: str) -> bool:
    """Whether the path is a device, a pipe, or something that the shell has opened."""
    return _descriptor(path) is not None or (os.path.exists(path) and not os.path.isfile(path))


def rescue(path: str, content: str | bytes) -> str | None:
    """Save what could not be written to `path`: beside it, or else here, or among temporary files. Returns where."""
    import tempfile

    stem, extension = os.path.splitext(os.path.basename(path))
    for folder in [*([os.path.dirname(path) or os.curdir] if not is_a_stream(path) else []), os.curdir, None]:
        saved = None
        try:
            descriptor, saved = _create(folder or tempfile.gettempdir(), f"{stem[:100]}.rescued-", extension, 0o600)
            with open(descriptor, "wb") as stream:
                stream.write(_encoded(content))
            return saved
        except OSError:
            with suppress(OSError):
                os.unlink(saved or "")
    return None


def _encoded(content: str | bytes) -> bytes:
    return content.encode("utf-8", "backslashreplace") if isinstance(content, str) else content


def write_atomically(path: str, content: str | bytes) -> None:
    data = _encoded(content)
    try:
        if (descriptor := _descriptor(path)) is not None:
            is_ours = isinstance(descriptor, int)
            with open(descriptor, "wb" if is_ours else "ab", closefd=not is_ours) as stream:
                stream.write(data)
        elif os.path.exists(path) and not os.path.isfile(path):
            with open(path, "wb") as stream:  # a device or a pipe
                stream.write(data)
        elif not _replace(os.path.realpath(path), data):
            _overwrite(path, data)
    except OSError as error:
        raise bad_input(f"cannot be written: {error.strerror or error}", path) from None


def _same_file(path: str, other: str) -> bool:
    """Whether writing to `path` would change `other`, under whatever name that was opened."""
    with suppress(OSError, ValueError, AttributeError):
        theirs = os.fstat(sys.stdin.fileno()) if other == STDIN else os.stat(other)
        if theirs.st_ino or not stat.S_ISREG(theirs.st_mode):  # on WebDAV and some network drives, every inode is 0
            return stat.S_ISREG(theirs.st_mode) and os.path.samestat(os.stat(path), theirs)
    mine, its = (os.path.normcase(os.path.realpath(name)) for name in (path, other))
    return other != STDIN and mine == its


def _descriptor(path: str) -> int | str | None:
    """The open stream that a name such as /dev/stdout stands for: its number, or if it is another process's, its path.

    Writing it as a file would truncate a log.
    """
    for _ in range(_MOST_LINKS):
        folder = os.path.realpath(os.path.dirname(path))
        if match := _DESCRIPTOR.fullmatch(os.path.join(folder, os.path.basename(path))):
            is_ours = match["process"] in (None, os.path.realpath("/proc/self"))
            return int(match["number"]) if is_ours else match[0]
        if not os.path.islink(path):
            break
        path = os.path.join(folder, os.readlink(path))
    return None


def _replace(target: str, data: bytes) -> bool:
    """Swap in a new file.

    Returns False, and changes nothing, if it could not keep the old one's owner, access list or other names.
    """
    old = os.stat(target) if os.path.exists(target) else None
    if old and old.st_nlink > 1:
        return False
    temporary = ""
    try:
        descriptor, temporary = _create(os.path.dirname(target), ".matchcli-", ".tmp", 0o600 if old else 0o666)
        with open(descriptor, "wb") as stream:
            if old and not _inherit(temporary, target, old):
                return False
            stream.write(data)
            stream.flush()
            os.utime(temporary)
            os.fsync(stream.fileno())
        os.replace(temporary, target)
    except OSError as error:
        if old is None or error.errno not in _CANNOT_BE_SWAPPED:
            raise
        return False
    finally:
        with suppress(OSError):
            os.unlink(temporary)
    return True


def _inherit(new: str, target: str, old: os.stat_result) -> bool:
    """Give the new file the old one's owner, mode and access list, in place of what its folder gave it.

    Returns False if the file system refuses, and on systems where Python cannot see access lists.
    """
    if sys.platform != "linux":
        return False
    try:
        os.chown(new, old.st_uid, old.st_gid)
        if _access_list(new):
            os.removexattr(new, _ACCESS_LIST)
        shutil.copystat(target, new)
    except OSError:
        return False
    return _access_list(new) == _access_list(target)


def _access_list(path: str) -> bytes | None:
    if sys.platform == "linux":
        with suppress(OSError):
            return os.getxattr(path, _ACCESS_LIST)
    return None


def _overwrite(path: str, data: bytes) -> None:
    """Write in place. The file first grows to its new size, so a full disk stops this before anything is lost."""
    with open(path, "r+b", buffering=0) as stream:
        size = stream.seek(0, os.SEEK_END)
        try:
            _write_all(stream.fileno(), data[size:])
            os.fsync(stream.fileno())
        except BaseException:
            stream.truncate(size)
            raise
        stream.seek(0)
        _write_all(stream.fileno(), data[:size])
        stream.truncate(len(data))


def _write_all(descriptor: int, data: bytes) -> None:
    rest = memoryview(data)
    while rest:
        rest = rest[os.write(descriptor, rest) :]
