"""Commands as the user's own shell must have them, so that printed advice can be pasted."""

import re
import shlex
import sys
from collections.abc import Iterable


def for_the_shell(words: Iterable[str]) -> str:
    """The words as a command line: for cmd.exe and PowerShell on Windows, and elsewhere for a POSIX shell."""
    return " ".join(map(_for_windows if sys.platform == "win32" else shlex.quote, words))


def _for_windows(word: str) -> str:
    """The word in double quotes, if it needs any. Backslashes are doubled only before a quote, as C programs expect."""
    if re.fullmatch(r"[\w./\\:=+-]+", word):
        return word
    return '"' + re.sub(r'(\\+)(?="|\Z)', r"\1\1", word).replace('"', '""') + '"'
