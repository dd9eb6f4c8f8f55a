"""Amounts in a table's cells, with the signs and units that people write beside them."""

import re
import unicodedata
from contextlib import suppress
from decimal import Decimal
from fractions import Fraction
from typing import Literal, NamedTuple

from matchcli.files.tables.cells import NumberAsId, StoredNumber
from matchcli.files.text.numbers import Mark, read_amount
from matchcli.model.amounts import Amount, from_units, in_units
from matchcli.model.units import CURRENCY_SIGN

End = Literal["low", "high"]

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
    "rm": "RM",
    "rp": "Rp",
}
_CODES = "chf|cad|aud|nzd|sek|nok|dkk|pln|czk|huf|jpy|cny|brl|mxn|zar|sgd|hkd|kr|zł"
_RAND = r"(?-i:R)(?= ?\d[\d, ]*(?:\d0|\.\d\d)$|\s\d|\d+[, ]\d{3})"  # R7 and R101 are ids
_MONEY = rf"{CURRENCY_SIGN}|{'|'.join(filter(str.isalpha, _SIGNS))}|{_CODES}|{_RAND}"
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
_DURATION = re.compile(r"(\d{1,6}):([0-5]\d)(?::00)?")
RANGE = re.compile(r"(?P<low>\d+(?:\.\d+)?) ?(?:-|\u2013|to) ?(?P<high>\d+(?:\.\d+)?)")
_BOUNDS = {
    "low": re.compile(r"(?:>=|\u2265|at least|min\.?) ?(.+)|(.+?) ?(?:\+|(?:or|and) (?:more|higher|above))", re.I),
    "high": re.compile(r"(?:<=|\u2264|at most|up to|max\.?) ?(.+)|(.+?) (?:or|and) (?:less|lower|below)", re.I),
}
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
    if (number := bare_number(cell)) is None:
        return None
    with suppress(ValueError):
        if "%" not in cell and not cell.isdigit():
            return float(read_quantity(cell, None, False).amount)
    with suppress(ValueError):
        return float(number.replace(",", "."))
    return None


def read_quantity(cell: str, mark: Mark | None, doubt_points: bool) -> Quantity:
    """The amount and the unit in a cell. Raises ValueError, with a message for the user."""
    if isinstance(cell, StoredNumber | NumberAsId):
        number = cell.number if isinstance(cell, NumberAsId) else cell
        return Quantity(read_amount(number), number.unit)
    text = _narrow(cell)
    if text.isdigit() and text.isascii():
        return Quantity(read_amount(text))
    if share := _vulgar_fraction(text):
        return Quantity(Decimal(share.numerator) / share.denominator)
    if (duration := _DURATION.fullmatch(text)) and int(duration[2]) % 3 == 0:  # other minutes have no decimal
        return Quantity(read_amount(str(int(duration[1]) + Decimal(duration[2]) / 60), "."), "hours")
    match = len(text) < 300 and _WITH_UNIT.fullmatch(text)
    if not match and RANGE.fullmatch(text):
        raise ValueError(f"expected one number, found the range '{text}'")
    if not match:
        return Quantity(read_amount(cell, mark, doubt_points=doubt_points))
    digits, sign = match["number"], match["before"] or match["after"]
    if sign and not match["thousands"] and re.fullmatch(r"[1-9]\d{0,2}[.,]\d{3}", digits) and mark is None:
        mark = "." if "," in digits else ","  # money has no three decimals
    amount = read_amount(digits, mark, doubt_points=doubt_points)
    places = 3 * bool(match["thousands"]) - 2 * (match["measure"] == "%")
    return Quantity(_shifted(amount, places), _unit(sign, match["measure"], match["period"]))


def end_of_range(cell: str, end: End) -> str:
    """One end of a range such as `4-7`. A cell that holds no range is both of its ends."""
    ends = RANGE.fullmatch(_narrow(cell))
    return ends[end] if ends else cell


def without_sign_of_bound(cell: str, end: End) -> str:
    """The number of a lower bound such as `3.5+` or `>= 3.5`, or of an upper one. Any other cell stays as it is."""
    bound = _BOUNDS[end].fullmatch(cell.strip())
    return (bound[1] or bound[2]) if bound else cell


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
