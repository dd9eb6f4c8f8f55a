"""Which format to write: the one asked for, or the one that the file's name or the terminal suggests."""

import os
import re
import sys
from dataclasses import dataclass

from matchcli.cli.console import is_a_terminal
from matchcli.model.errors import bad_input

_BY_EXTENSION = {
    ".json": "json",
    ".yaml": "yaml",
    ".yml": "yaml",
    ".csv": "csv",
    ".xlsx": "xlsx",
    ".html": "html",
    ".htm": "html",
}
# Other programs would take a file with one of these names for what it is not.
_OTHER_TEXT = re.compile(r"\.(tsv|tab|xml|toml|ini|md|tex|svg|sql|rtf)")
_OTHER_BINARY = re.compile(r"\.(xls[xmb]?|od[st]|numbers|docx?|pdf|png|jpe?g|parquet|sqlite|db|zip|gz|bz2|xz|zst)")


@dataclass(frozen=True)
class Formats:
    """What one kind of output can be saved as, the default first, and how a terminal shows it."""

    in_files: tuple[str, ...]
    on_terminal: str = "json"

    def choose(self, asked: str, path: str | None) -> str:
        if asked != "auto":
            return asked
        if path is None:
            return self.on_terminal if on_terminal() else self.in_files[0]
        named = _BY_EXTENSION.get(_extension(path))
        return named if named in self.in_files else self.in_files[0]

    def check_name(self, asked: str, path: str) -> None:
        """Raise InputError if the file's name promises another format.

        Any text name will do once `--format` is given.
        """
        extension = _extension(path)
        if _BY_EXTENSION.get(extension) in self.in_files and asked == "auto":
            return
        is_text = extension in _BY_EXTENSION or _OTHER_TEXT.fullmatch(extension)
        if _OTHER_BINARY.fullmatch(extension) or (is_text and asked == "auto"):
            choices = " or ".join(f".{name}" for name in self.in_files)
            raise bad_input(f"this output cannot be written as {extension}; name a {choices} file", path)


RESULT = Formats(("json", "yaml", "csv"), "table")
MARKET = Formats(("json", "yaml"), "yaml")
ALLOCATION = Formats(("json", "yaml", "csv", "xlsx"), "table")
REPORT = Formats(("html", "xlsx"))
RECIPE = Formats(("yaml",))
WORKBOOK = Formats(("xlsx",))
PROOF = Formats(("opb",))


def on_terminal() -> bool:
    return is_a_terminal(sys.stdout)


def _extension(path: str) -> str:
    return os.path.splitext(path)[1].lower()
