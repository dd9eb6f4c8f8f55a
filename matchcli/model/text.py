"""Users' text, made safe to show. Terminals and spreadsheets would otherwise act on some of it."""

import re
from collections.abc import Sequence

# Control characters, line separators, lone surrogates, and the marks that reorder text.
_ACTIVE = "[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff]"
_BEGINS_WITH_A_VOWEL = re.compile(r"(?i:(?!uni|use|eu|one)[aeiou]|hour|hono)|[AEFHILMNORSX][A-Z]")


def visible(text: str) -> str:
    r"""The text with each active character spelled out, as `\x1b`."""
    if text.isprintable():
        return text
    return re.sub(_ACTIVE, lambda match: match[0].encode("unicode_escape").decode(), text)


def as_cell(text: str) -> str:
    """The text as a CSV cell that no spreadsheet runs as a formula. Different texts give different cells."""
    cell = visible(text.replace("\\", "\\\\"))
    return "'" + cell if cell.startswith(("=", "+", "-", "@", "'")) or cell[:1].isspace() else cell


def as_merge_cell(text: str) -> str:
    """The text as a CSV cell that no spreadsheet runs, and that a mail merge shows as it was written, if it can."""
    cell = visible(text)
    return "'" + cell if re.match(r"'*[=+@\s-]", cell) else cell


def count(number: int, noun: str) -> str:
    """The number with the noun in the singular or the plural, such as `1,200 students`."""
    return f"{number:,} {noun}{'' if number == 1 else 's'}"


def joined(parts: Sequence[str], conjunction: str = "and") -> str:
    """The parts as `a, b and c`."""
    return f"{', '.join(parts[:-1])} {conjunction} {parts[-1]}" if len(parts) > 1 else "".join(parts)


def with_article(noun: str) -> str:
    """The noun after `a` or `an`."""
    return f"{'an' if _BEGINS_WITH_A_VOWEL.match(noun) else 'a'} {noun}"


def ordinal(number: int) -> str:
    """The number as a place in a list, such as `2nd`."""
    suffix = "th" if 10 < number % 100 < 14 else {1: "st", 2: "nd", 3: "rd"}.get(number % 10, "th")
    return f"{number}{suffix}"


def ordinal_word(number: int) -> str:
    """The number as a place in a list, in a word if it is low, such as `second`."""
    return ("first", "second", "third", "fourth", "fifth")[number - 1] if 1 <= number <= 5 else ordinal(number)


def naturally(id_: str) -> list[tuple[str, int, str]]:
    """A sort key that puts s2 before s10, for people to read. JSON keeps code-point order."""
    runs = re.findall(r"(\D*)(\d*)", id_)
    return [(text.casefold(), len(digits.lstrip("0")), digits.lstrip("0")) for text, digits in runs]
