"""What to type to mend a YAML file. A repair is suggested only if the text then parses beyond the fault."""

import re
from collections.abc import Iterator

import yaml

_LARGEST = 200_000  # characters, since each try parses the text again
_LOOKED_BACK = 3  # lines


def advice_on(text: str, line: int) -> str | None:
    """Words on how to mend the fault that was found on this line, if a small change does."""
    if len(text) > _LARGEST:
        return None
    lines = text.split("\n")
    nearby = range(min(line, len(lines)) - 1, max(line - 1 - _LOOKED_BACK, -1), -1)
    for repairs in (_retyped, _indented):
        for at in nearby:
            for mended, advice in repairs(lines, at):
                if _parses("\n".join([*lines[:at], mended, *lines[at + 1 :]]), line):
                    return f"on line {at + 1}, {advice}"
    return None


def _retyped(lines: list[str], at: int) -> Iterator[tuple[str, str]]:
    line = lines[at]
    entry = re.fullmatch(r"(\s*(?:- )?[\w ]+:)(.+)", line)
    mended = []
    if entry and not entry[2].startswith(" "):
        mended.append((f"{entry[1]} {entry[2]}", "put a space after the colon"))
    if "\\" in line and "'" not in line:
        mended.append((line.replace('"', "'"), "put single quotes round text with backslashes"))
    if entry and entry[2].strip() and entry[2].strip()[0] not in "[{'\"":
        quoted = entry[2].strip().replace("'", "''")
        mended.append((f"{entry[1]} '{quoted}'", "put the value in quotes"))
    return ((text, f"{advice}, as in {text.strip()[:80]}") for text, advice in mended)


def _indented(lines: list[str], at: int) -> Iterator[tuple[str, str]]:
    """The line indented as the one above or below it is, unless it is the line above that stands out."""
    two_above, above, own, below = (_depth(lines, at + step) for step in (-2, -1, 0, 1))
    if two_above == own > above and not lines[at - 1].rstrip().endswith(":"):
        return
    for depth, where in ((above, "above"), (below, "below")):
        if depth not in (own, -1):
            yield " " * depth + lines[at].lstrip(" "), f"begin with {depth} spaces, like the line {where}"


def _depth(lines: list[str], at: int) -> int:
    """The spaces with which the line begins; -1 if it is empty, or if there is no such line."""
    return len(lines[at]) - len(lines[at].lstrip(" ")) if 0 <= at < len(lines) and lines[at].strip() else -1


def _parses(text: str, beyond: int) -> bool:
    try:
        for _ in yaml.parse(text, getattr(yaml, "CBaseLoader", yaml.BaseLoader)):
            pass
    except yaml.MarkedYAMLError as error:
        return error.problem_mark is not None and error.problem_mark.line > beyond + 1
    except (yaml.YAMLError, ValueError, OverflowError):
        return False
    return True
