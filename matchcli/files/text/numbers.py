"""Exact amounts from text, as people write them."""

import re
from decimal import Decimal
from typing import Literal

from matchcli.files.text.quoting import quote
from matchcli.files.text.size_limits import MAX_DIGITS, TOO_LONG
from matchcli.model.amounts import Amount
from matchcli.model.errors import bad_input, check_choice

Mark = Literal[".", ","]
DecimalMark = Literal["point", "comma"] | None

INT_LIMIT = 10**MAX_DIGITS

_PLAIN = re.compile(r"([+-]?)(?=\.?\d)(\d*)\.?(\d*)(?:[eE]([+-]?\d+))?", re.ASCII)
# These patterns are for rare cases, so `re` compiles them on first use and not at start-up.
_EITHER_WAY = r"[+-]?[1-9]\d{0,2}[.,]\d{3}"
GROUPING_SPACES = "_ '\u00a0\u2009\u202f\u2019"
_GROUPED = rf"([+-]?[1-9]\d{{0,2}}([,.{GROUPING_SPACES}])\d{{3}}(?:\2\d{{3}})*)(?:(?!\2)[.,](\d+))?"
_DECIMAL_COMMA = r"[+-]?\d+,\d+(?:[eE][+-]?\d+)?"


def read_amount(value: object, mark: Mark | None = None, *, doubt_points: bool = False) -> Amount:
    """The exact value of a number or its text. Raises ValueError, with a message for the user.

    `mark` is the decimal mark, if known. Without it `1,000` is refused, and so is `1.000` when
    `doubt_points` is set.
    """
    if type(value) is int:
        if abs(value) >= INT_LIMIT:
            raise ValueError(f"this number is too long: {TOO_LONG}")
        return value
    if isinstance(value, Decimal):  # one that was read before, on its way into a recipe
        return read_amount(str(value), ".")
    if not isinstance(value, str):
        raise ValueError(f"expected a number, found {quote(value)}")
    whole, point, fraction = value.partition(".")
    if whole.isdigit() and value.isascii() and len(value) <= MAX_DIGITS and mark != "," and not doubt_points:
        if not point:
            return int(whole)
        if fraction.isdigit() and fraction[-1] != "0":
            return Decimal(value)
    text = value.strip()
    if ("," in text or doubt_points or mark == ",") and re.fullmatch(_EITHER_WAY, text):
        whole, separator, rest = text[:-4], text[-4], text[-3:]
        if mark is None:
            raise ValueError(
                f"{quote(text)} is ambiguous: '{separator}' may separate thousands or decimals; "
                f"write {whole}{rest} or {whole}.{rest}0"
            )
        text = f"{whole}.{rest}" if separator == mark else whole + rest
    match = _PLAIN.fullmatch(text) or _PLAIN.fullmatch(_plain_spelling(text))
    if not match:
        if text.lower().lstrip("+-.") in ("nan", "inf", "infinity"):
            raise ValueError(f"{quote(text)} is not a finite number; write an integer or a decimal")
        raise ValueError(f"expected a number such as 3 or 2.5, found {quote(value)}")
    return _exact(text, *match.groups())


def mark_named(name: DecimalMark) -> Mark | None:
    check_choice("decimal", name, ("point", "comma", None))
    marks: dict[DecimalMark, Mark] = {"point": ".", "comma": ","}
    return marks.get(name)


def mark_shown_by(text: str) -> Mark | None:
    """The decimal mark that this number must be using, if its spelling settles that."""
    if re.fullmatch(_EITHER_WAY, text):
        return None
    if re.fullmatch(rf"[+-]?(\d[\d.{GROUPING_SPACES}]*,\d+|\d{{1,3}}(\.\d{{3}}){{2,}})", text):
        return ","
    if re.fullmatch(rf"[+-]?(\d[\d,{GROUPING_SPACES}]*\.\d+|\d{{1,3}}(,\d{{3}}){{2,}})", text):
        return "."
    return None


def _plain_spelling(text: str) -> str:
    text = text.replace("\u2212", "-")
    if re.fullmatch(_DECIMAL_COMMA, text) and not re.fullmatch(_EITHER_WAY, text):
        return text.replace(",", ".")
    if not _PLAIN.fullmatch(text) and (match := re.fullmatch(_GROUPED, text)):
        return f"{match[1].replace(match[2], '')}.{match[3] or ''}"
    return text


def _exact(text: str, sign: str, whole: str, fraction: str, exponent: str | None) -> Amount:
    digits = (whole + fraction).lstrip("0")
    significant = digits.rstrip("0")
    if not significant:
        return 0
    if exponent and len(exponent) > 9:
        raise ValueError(f"the exponent of {quote(text)} is absurd: {TOO_LONG}")
    power = int(exponent or 0) - len(fraction) + len(digits) - len(significant)
    if power < -MAX_DIGITS or len(significant) + power > MAX_DIGITS:
        raise ValueError(f"{quote(text)} is too large or too fine: {TOO_LONG}")
    return int(sign + significant + "0" * power) if power >= 0 else Decimal(f"{sign}{significant}e{power}")


def read_factor(text: str, name: str) -> Amount:
    """The stability factor that the option with this name gives. Raises InputError."""
    try:
        factor = read_amount(text)
    except ValueError as error:
        raise bad_input(f"{name}: {error}") from None
    if factor < 1:
        raise bad_input(f"{name} must be at least 1; 1.05 allows a gain of 5%")
    return factor
