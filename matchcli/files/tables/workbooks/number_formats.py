"""What a number format adds to a number: the unit of an amount, or the letters and leading zeros of an id."""

import re
from contextlib import suppress
from functools import lru_cache

from matchcli.files.tables.cells import NumberAsId, StoredNumber
from matchcli.files.tables.quantities import read_quantity

_TOKEN = re.compile(r'"(?P<quoted>[^"]*)"|\\(?P<escaped>.)|\[\$(?P<sign>[^]-]*)[^]]*]|\[[^]]*]|[_*].|(?P<plain>.)')
_DIGIT = "\0"  # stands for a placeholder in a parsed format
_LOOKS_LIKE_AN_ID = re.compile(r"[^\W\d]+[-/]?\d.*|\D*0\d.*|.*\d-\d.*")


@lru_cache(maxsize=4096)
def layout_of(code: str) -> tuple[str, int] | None:
    """The text that an Excel format shows round the digits of a positive number, and the fewest digits that it shows.

    None if the format adds nothing, or is one for dates, fractions or text.
    """
    layout, zeros, is_amount = "", 0, False
    for token in _TOKEN.finditer(code):
        plain = token["plain"] or ""
        if plain == ";":
            break
        if plain and plain in "@?/dDmMyYhHsSeEgG":
            return None
        if plain and plain in "0#.,":
            zeros, is_amount, layout = zeros + (plain == "0"), is_amount or plain in ".,", layout + _DIGIT
        else:
            layout += plain or token["quoted"] or token["escaped"] or token["sign"] or ""
    if is_amount:
        layout, zeros = re.sub(f"{_DIGIT}+", _DIGIT, layout), 1
    return (layout, zeros) if _DIGIT in layout and (zeros > 1 or layout.strip(f"{_DIGIT} %")) else None


def formatted(number: StoredNumber, code: str) -> str:
    """The cell for a number that has this Excel format."""
    if (found := layout_of(code)) is None:
        return number
    layout, zeros = found
    first, *rest = layout.split(_DIGIT)
    digits = number.zfill(zeros) if number.isdigit() else "1"  # any other number can only get a unit
    spare = len(digits) - len(rest)
    filled = [digits[: spare + 1], *digits[spare + 1 :]] if spare >= 0 else [*[""] * -spare, *digits]
    return as_displayed(number, first + "".join(map(str.__add__, filled, rest)))


def as_displayed(number: StoredNumber, display: str) -> str:
    """The cell for a number that is displayed as this text."""
    display = display.strip()
    if display == number:
        return number
    is_whole = number.isdigit() and re.sub(r"\D", "", display).lstrip("0") == number.lstrip("0")
    if is_whole and display.isdigit():
        return StoredNumber(display)
    with suppress(ValueError):
        unit = read_quantity(re.sub(r"\d[\d.,'\s]*", "1 ", display), None, False).unit
        if unit:
            number = StoredNumber(number)
            number.unit = "" if "%" in display else unit
            return number
    if is_whole and _LOOKS_LIKE_AN_ID.fullmatch(display):
        id_ = NumberAsId(display)
        id_.number = number
        return id_
    return number
