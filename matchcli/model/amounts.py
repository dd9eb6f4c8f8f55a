"""Exact amounts. Files and results hold integers or decimals; the engine counts whole units.

Nothing here does decimal arithmetic, because that would round to the context's precision.
"""

from collections.abc import Iterable
from decimal import Decimal
from fractions import Fraction

Amount = int | Decimal

FACTOR_PLACES = 12


def places_needed(amounts: Iterable[Amount]) -> int:
    """The number of decimal places at which all the amounts are whole units."""
    return max([0, *(-int(a.as_tuple().exponent) for a in amounts if isinstance(a, Decimal))])


def to_units(amount: Amount, places: int) -> int:
    """The amount in units of 10**-places, rounded up if it is finer than that."""
    numerator, denominator = amount.as_integer_ratio()
    scale: int = 10**places
    return -(-numerator * scale // denominator)


def from_units(units: int, places: int) -> Amount:
    """The amount that so many units stand for, without trailing zeros."""
    while places and units % 10 == 0:
        units, places = units // 10, places - 1
    return Decimal(f"{units}e-{places}") if places else units


def round_up(factor: Fraction) -> Amount:
    """A factor for display. Rounding up keeps it a true bound, and keeps 1 for stable alone."""
    return from_units(-(-factor.numerator * 10**FACTOR_PLACES // factor.denominator), FACTOR_PLACES)


def spell(amount: Amount) -> str:
    """All the digits, and never an exponent."""
    return str(amount) if isinstance(amount, int) else format(amount, "f")
