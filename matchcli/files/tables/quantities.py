"""Amounts in a table's cells, with the signs and units that people write beside them."""

import re
import unicodedata
from decimal import Decimal
from fractions import Fraction
from typing import NamedTuple

from matchcli.files.tables.cells import NumberAsId, StoredNumber
from matchcli.files.text.numbers import Mark, read_amount
from matchcli.model.amounts import Amount, from_units, in_units
from matchcli.model.units import CURRENCY_SIGN

_SIGNS = {
    "usd": "$",
    "us$": "$",
    "dollars": "$",
    "eur": "€",
    "euro": "€",
    "euros": "€",
    "gbp": "£",
    "inr": "₹",
    "rs": "₹",
}
_CODES = "chf|cad|aud|nzd|sek|nok|dkk|pln|czk|huf|jpy|cny|brl|mxn|zar|sgd|hkd|kr|zł"
_MONEY = rf"{CURRENCY_SIGN}|{'|'.join(filter(str.isalpha, _SIGNS))}|{_CODES}"
_MEASURES = {
    "FTE": "%|fte|vzä|etp",
    "hours": "h|hrs?|hours?|std|stunden|heures?|horas?|uur",
    "places": "places?|seats?|slots?|spots?|students?|people|persons?|plätze|plazas?|posti",
    "credits": "credits?|ects",
    "points": "points?|pts?",
}
_PERIOD = r"(?:\s*(?:/|per\s|an?\s|each\s)\s*(?P<period>[a-z]+)\.?)?"
_NUMBER = r"[-+\u2212]?[.,]?\d(?:[\d.,'_\u2019\s]*\d)?(?:e[-+]?\d+)?"
_WITH_UNIT = re.compile(
    rf"(?:(?P<before>{_MONEY})\.?\s*)?(?P<number>{_NUMBER})(?:[.,]-)?\s*(?P<thousands>k\b)?\s*"
    rf"(?:(?P<after>{_MONEY})|(?P<measure>{'|'.join(_MEASURES.values())})(?:\s*fte)?)?\.?{_PERIOD}",
    re.IGNORECASE,
)
_FULL_WIDTH = {code: code - 0xFEE0 for code in range(0xFF01, 0xFF5F)} | {0xFFE5: 0xA5}
RANGE = re.compile(r"\d+ ?(-|\u2013|to) ?\d+")
_EACH = ("student", "person", "place", "seat", "head")


class Quantity(NamedTuple):
    """An amount with its `unit`, which is empty if none was written. A percentage is a share of 1, and so counts in
    FTE.
    """

    amount: Amount
    unit: str = ""


def bare_number(cell: str) -> str | None:
    """The number in a cell without its unit, if that is all that the cell holds."""
    text = _narrow(cell)
    match = len(text) < 300 and _WITH_UNIT.fullmatch(text)
    if match:
        return match["number"]
    return text if _vulgar_fraction(text) else None


def rough_number(cell: str) -> float | None:
    """The cell's number, near enough to compare whatever its decimal mark; None if it holds no number."""
    try:
        return float((bare_number(cell) or "").replace(",", "."))
    except ValueError:
        return None


def read_quantity(cell: str, mark: Mark | None, doubt_points: bool) -> Quantity:
    """The amount and the unit in a cell. Raises ValueError, with a message for the user."""
    if isinstance(cell, StoredNumber | NumberAsId):
        return Quantity(read_amount(cell.number if isinstance(cell, NumberAsId) else cell))
    text = _narrow(cell)
    if text.isdigit() and text.isascii():
        return Quantity(read_amount(text))
    if share := _vulgar_fraction(text):
        return Quantity(Decimal(share.numerator) / share.denominator)
    match = len(text) < 300 and _WITH_UNIT.fullmatch(text)
    if not match and RANGE.fullmatch(text):
        raise ValueError(f"expected one number, found '{text}'; split a range into a column for each of its ends")
    if not match:
        return Quantity(read_amount(cell, mark, doubt_points=doubt_points))
    number, sign = match["number"], match["before"] or match["after"]
    if sign and not match["thousands"] and re.fullmatch(r"[1-9]\d{0,2}[.,]\d{3}", number) and mark is None:
        mark = "." if "," in number else ","  # money has no three decimals
    amount = read_amount(number, mark, doubt_points=doubt_points)
    places = 3 * bool(match["thousands"]) - 2 * (match["measure"] == "%")
    return Quantity(_shifted(amount, places), _unit(sign, match["measure"], match["period"]))


def _narrow(cell: str) -> str:
    """The cell without its margins, and with the full-width digits and signs of East Asian keyboards as plain ones."""
    return cell.strip() if cell.isascii() else cell.translate(_FULL_WIDTH).strip()


def is_money(unit: str) -> bool:
    return bool(unit) and unit.partition("/")[0] not in ("", *_MEASURES)


def _unit(sign: str | None, measure: str | None, period: str | None) -> str:
    unit = _SIGNS.get(sign.lower(), sign.upper()) if sign else ""
    if measure:
        unit = next(name for name, spellings in _MEASURES.items() if re.fullmatch(spellings, measure, re.IGNORECASE))
    return unit if period is None or period.lower() in _EACH else f"{unit}/{period.lower()}"


def _shifted(amount: Amount, places: int) -> Amount:
    (units,), decimals = in_units([amount])
    return from_units(units * 10 ** max(places, 0), decimals + max(-places, 0))


def _vulgar_fraction(text: str) -> Fraction | None:
    """The value of a sign such as ½, if a decimal can say the same."""
    if len(text) != 1 or "FRACTION" not in unicodedata.name(text, ""):
        return None
    share = Fraction(unicodedata.numeric(text, 0)).limit_denominator(100)
    return share if 1000 % share.denominator == 0 else None
