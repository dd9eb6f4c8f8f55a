"""What a number format does to a number, so that a workbook reads as the CSV of what it shows would.

A format may add a unit, make an id of the number with letters and leading zeros, or hide a zero.
"""

import re
from contextlib import suppress
from decimal import Decimal
from functools import lru_cache
from typing import NamedTuple

from matchcli.files.tables.cells import NumberAsId, StoredNumber
from matchcli.files.tables.quantities import read_quantity

_TOKEN = re.compile(
    r'"(?P<quoted>[^"]*)"|\\(?P<escaped>.)|\[\$(?P<sign>[^]-]*)[^]]*]|\[[^]]*]|[_*].|(?P<plain>(?i:general)|.)'
)
_DIGIT = "\0"  # stands for a placeholder in a parsed format
_LOOKS_LIKE_AN_ID = re.compile(r"[^\W\d]+[-/]?\d.*|\D*0\d.*|.*\d-\d.*")
_NUMBER = re.compile(r"\d[\d.,'\s]*")


class Layout(NamedTuple):
    """The `text` that a format shows round the digits of a positive number, and the fewest digits that it shows.

    One that `is_percentage` shows a hundred times the number, and one that `is_money` names a currency.
    """

    text: str
    zeros: int
    is_percentage: bool
    is_money: bool


def _sections(code: str) -> list[list[re.Match[str]]]:
    """The tokens for positive numbers, and for any of negative numbers, zero and text."""
    sections: list[list[re.Match[str]]] = [[]]
    for token in _TOKEN.finditer(code):
        if token["plain"] == ";":
            sections.append([])
        else:
            sections[-1].append(token)
    return sections


@lru_cache(maxsize=4096)
def _layout_of(code: str) -> Layout | None:
    """The layout of an Excel format. None if it adds nothing, or is one for dates, fractions or text."""
    tokens, text, zeros, is_amount = _sections(code)[0], "", 0, False
    for token in tokens:
        plain = token["plain"] or ""
        if len(plain) == 1 and plain in "@?/dDmMyYhHsSeEgG":
            return None
        if plain.casefold() in ("0", "#", ".", ",", "general"):
            zeros, is_amount, text = zeros + (plain == "0"), is_amount or plain in ".,", text + _DIGIT
        else:
            text += plain or token["quoted"] or token["escaped"] or token["sign"] or ""
    if is_amount:
        text, zeros = re.sub(f"{_DIGIT}+", _DIGIT, text), 1
    if _DIGIT not in text or (zeros <= 1 and not text.strip(f"{_DIGIT} ")):
        return None
    return Layout(text, zeros, any(token["plain"] == "%" for token in tokens), any(token["sign"] for token in tokens))


@lru_cache(maxsize=4096)
def _hides_zero(code: str) -> bool:
    sections = _sections(code)
    return len(sections) > 2 and not "".join(token[0] for token in sections[2]).strip('" ')


def changes_a_number(code: str) -> bool:
    return _layout_of(code) is not None or _hides_zero(code)


def formatted(number: StoredNumber, code: str) -> str:
    """The cell for a number that has this Excel format."""
    if number == "0" and _hides_zero(code):
        return ""
    if (layout := _layout_of(code)) is None:
        return number
    first, *rest = layout.text.split(_DIGIT)
    digits = number.zfill(layout.zeros) if number.isdigit() else "1"  # any other number can only get a unit
    spare = len(digits) - len(rest)
    filled = [digits[: spare + 1], *digits[spare + 1 :]] if spare >= 0 else [*[""] * -spare, *digits]
    display = first + "".join(map(str.__add__, filled, rest))
    return as_displayed(number, display, layout.is_percentage, layout.is_money)


def as_displayed(number: StoredNumber, display: str, is_percentage: bool, is_money: bool) -> str:
    """The cell for a number that is displayed as this text."""
    display = display.strip()
    if display == number:
        return number
    is_whole = number.isdigit() and re.sub(r"\D", "", display).lstrip("0") == number.lstrip("0")
    if is_whole and display.isdigit():
        return StoredNumber(display)
    if unit := _unit_in(display, is_money):
        has_a_mere_sign = "%" in display and not is_percentage  # 50 is shown as 50%
        amount = StoredNumber(format(Decimal(number).scaleb(-2), "f") if has_a_mere_sign else number)
        amount.unit = unit
        return amount
    if is_whole and _LOOKS_LIKE_AN_ID.fullmatch(display):
        id_ = NumberAsId(display)
        id_.number = number
        return id_
    return number


def _unit_in(display: str, is_money: bool) -> str:
    """The unit beside the displayed number. A currency's sign counts even if we do not know it."""
    for text in (display, _NUMBER.sub("1 ", display)):
        with suppress(ValueError):
            return read_quantity(text, None, False).unit
    return _NUMBER.sub("", display).strip("-() ") if is_money else ""
