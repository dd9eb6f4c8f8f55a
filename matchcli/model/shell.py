"""Commands as the user's own shell must have them, so that printed advice can be pasted."""

import re
import shlex
import sys
from collections.abc import Iterable


def for_the_shell(words: Iterable[str]) -> str:
    """The words as a command line: for cmd.exe and PowerShell on Windows, and elsewhere for a POSIX shell."""
    return " ".join(map(_for_windows if sys.platform == "win32" else shlex.quote, words))


def _for_windows(word: str) -> str:
    """The word in double quotes, if it needs any. Backslashes are doubled only before a quote, as C programs expect.

    Within those, PowerShell would act on a dollar sign, a backtick or a curly quote. It needs single quotes for such a
    word, which cmd.exe does not know.
    """
    if re.fullmatch(r"[\w./\\:=+-]+", word):
        return word
    if re.search("[$`\u201c-\u201e]", word) and not _is_in_cmd():
        return "'" + re.sub("(['\u2018-\u201b])", r"\1\1", word) + "'"
    return '"' + re.sub(r'(\\+)(?="|\Z)', r"\1\1", word).replace('"', '""') + '"'


def _is_in_cmd() -> bool:
    """Whether the nearest shell above this process is cmd.exe. Where none is found, PowerShell is the likelier."""
    import shellingham

    try:
        return bool(shellingham.detect_shell()[0] == "cmd")
    except (OSError, RuntimeError):
        return False
