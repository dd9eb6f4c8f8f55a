"""The one place where input is read and decoded."""

import codecs
import os
import sys
from dataclasses import dataclass, field
from typing import BinaryIO

from matchcli.files.text.size_limits import MAX_BYTES
from matchcli.model.errors import Problem, bad_input

STDIN = "-"

# UTF-32 first: its little-endian mark begins with UTF-16's.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)
_TOO_BIG = f"larger than the limit of {MAX_BYTES // 2**30} GiB"


@dataclass
class Source:
    """One input file, and any sheet of it that was asked for. Whatever reads it adds to `warnings` and `notes`."""

    name: str
    data: bytes = field(repr=False)
    sheet: str | None = None
    warnings: list[Problem] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    encoding: str | None = None  # for text that does not show itself to be Unicode
    _text: str | None = field(default=None, repr=False)

    @property
    def suffix(self) -> str:
        return os.path.splitext(self.name)[1].lower()

    @property
    def cited_name(self) -> str:
        """The file's name without its folders, as a report cites it."""
        return os.path.basename(self.name) + ("" if self.sheet is None else f"#{self.sheet}")

    @property
    def is_workbook(self) -> bool:
        return self.data.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0"))

    def sha256(self) -> str:
        """The digest of the file's bytes. Ask for it before `text`, which lets them go."""
        import hashlib

        return hashlib.sha256(self.data).hexdigest()

    def text(self) -> str:
        """The content, with LF line ends. The bytes are let go, since they may be many."""
        if self.sheet is not None and not self.is_workbook:
            raise bad_input("only a workbook has sheets", self.name)
        if self._text is None:
            text = self._decode().lstrip("\ufeff").removesuffix("\x1a")
            if "\0" in text:
                raise bad_input("this is not a text file: it holds NUL bytes", self.name)
            if not text or text.isspace():
                hint = "; did the command before the pipe fail?" if self.name == "<stdin>" else ""
                raise bad_input(f"the input is empty{hint}", self.name, 1)
            self._text = text.replace("\r\n", "\n").replace("\r", "\n") if "\r" in text else text
            self.data = b""
        return self._text

    def _decode(self) -> str:
        data = self.data
        if self.is_workbook:
            raise bad_input("this is a workbook or a zip file, not text; see `matchcli import`", self.name)
        encoding = next((name for mark, name in _MARKS if data.startswith(mark)), None)
        if encoding is None and data[:200].count(0) > len(data[:200]) // 8:  # UTF-16 without its mark
            encoding = "utf-16-be" if data[:200:2].count(0) > data[1:200:2].count(0) else "utf-16-le"
        try:
            return data.decode(encoding or "utf-8")
        except UnicodeDecodeError as error:
            line = data.count(b"\n", 0, error.start) + 1
        if encoding is None and self.encoding:
            return self._decode_as(self.encoding)
        # A file with real UTF-8 in it is damaged or mixed; as Windows-1252 it would give wrong ids.
        if encoding is None and data.decode("utf-8", "ignore").isascii():
            try:
                text = data.decode("cp1252")
            except UnicodeDecodeError:
                pass
            else:
                message = "not UTF-8, so read as Windows-1252; if accents look wrong, save it as UTF-8"
                self.warnings.append(Problem(self.name, None, line, message))
                return text
        raise bad_input("the text encoding is damaged, mixed or unknown; save it as UTF-8", self.name, line)

    def _decode_as(self, encoding: str) -> str:
        try:
            return self.data.decode(encoding)
        except LookupError:
            raise bad_input(f"unknown encoding '{encoding}'; try shift_jis, gbk or cp1250, say", self.name) from None
        except UnicodeError as error:
            line = self.data.count(b"\n", 0, getattr(error, "start", 0)) + 1
            raise bad_input(f"this text is not {encoding}; name another encoding", self.name, line) from None


Readable = str | os.PathLike[str] | Source


def split_sheet(path: str) -> tuple[str, str | None]:
    """The file and the sheet that a name such as `book.xlsx#Colleges` stands for. Both may hold a `#` of their own."""
    if not os.path.exists(path):
        for at in reversed([at for at, character in enumerate(path) if character == "#"]):
            if os.path.isfile(path[:at]):
                return path[:at], path[at + 1 :]
    return path, None


def read_source(path: Readable) -> Source:
    """The content of a file, or of standard input for `-`. Raises InputError."""
    if isinstance(path, Source):
        return path
    name, sheet = split_sheet(os.fspath(path))
    if "\0" in name:
        raise bad_input("a file's name cannot hold a NUL character")
    try:
        if name == STDIN:
            name = "<stdin>"
            if sys.stdin is None or sys.stdin.isatty():
                raise bad_input("nothing is piped in; pipe a file, or name one in place of `-`", name)
            return Source(name, _read_within_limit(sys.stdin.buffer, name))
        with open(name, "rb") as stream:
            if os.fstat(stream.fileno()).st_size > MAX_BYTES:
                raise bad_input(_TOO_BIG, name)
            return Source(name, _read_within_limit(stream, name), sheet)
    except OSError as error:
        raise bad_input(f"cannot be read: {error.strerror or error}", name) from None


def _read_within_limit(stream: BinaryIO, name: str) -> bytes:
    chunks, size = [], 0
    while chunk := stream.read(2**24):
        size += len(chunk)
        if size > MAX_BYTES:
            raise bad_input(_TOO_BIG, name)
        chunks.append(chunk)
    return b"".join(chunks)
